"""A real server on loopback, and a minimal browser for it. The deployment tests use these too."""

import html
import os
import re
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection, RemoteDisconnected
from http.cookies import SimpleCookie
from pathlib import Path
from urllib.parse import urlencode

MANAGE = (sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py"))


@dataclass(frozen=True)
class Server:
    port: int
    process: subprocess.Popen[bytes]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    environment: Mapping[str, str], command: Sequence[str] = (*MANAGE, "serve"), folder: Path | None = None
) -> Iterator[Server]:
    port = free_port()
    process = subprocess.Popen(
        command, env={**environment, "PORT": str(port)}, cwd=folder, stdout=subprocess.DEVNULL, start_new_session=True
    )
    try:
        for _ in range(600):
            try:
                if Browser(port).get("/healthz").status == 200:
                    break
            except OSError:
                if process.poll() is not None:
                    raise RuntimeError("The server stopped as it started.") from None
                time.sleep(0.1)
        yield Server(port, process)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@dataclass(frozen=True)
class Reply:
    status: int
    location: str
    body: bytes

    def fields(self) -> dict[str, str]:
        """What the page's inputs would post if nothing were touched."""
        found = {}
        for tag in re.findall(r"<input[^>]*>", self.body.decode()):
            attributes = dict(re.findall(r'([\w-]+)="([^"]*)"', tag))
            if "name" in attributes and (attributes["type"] not in ("radio", "checkbox") or " checked" in tag):
                found[attributes["name"]] = html.unescape(attributes.get("value", ""))
        return found


class Browser:
    def __init__(self, port: int, headers: Mapping[str, str] | None = None) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self._headers = dict(headers or {})
        self._cookies = SimpleCookie()

    def on_port(self, port: int) -> "Browser":
        """The same person, with the same cookies, at another server."""
        other = Browser(port, self._headers)
        other._cookies = self._cookies
        return other

    def get(self, path: str) -> Reply:
        return self._send("GET", path, None)

    def post(self, path: str, fields: Mapping[str, object]) -> Reply:
        token = {"csrfmiddlewaretoken": self._cookies["csrftoken"].value}
        return self._send("POST", path, urlencode({**fields, **token}).encode())

    def submit(self, path: str, answers: Mapping[str, object]) -> str:
        """Open a form, fill it in, and return where it leads."""
        reply = self.post(path, {**self.get(path).fields(), **answers})
        if reply.status != 302:
            problems = re.findall(r'<p class="error"[^>]*>(.*?)</p>', reply.body.decode())
            raise RuntimeError(f"{path} answered {reply.status}: {problems}")
        return reply.location

    def _send(self, method: str, path: str, body: bytes | None) -> Reply:
        cookies = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in self._cookies.items())
        headers = self._headers | {"Cookie": cookies, "Content-Type": "application/x-www-form-urlencoded"}
        was_idle = self._connection.sock is not None
        try:
            self._connection.request(method, path, body, headers)
            response = self._connection.getresponse()
        except (RemoteDisconnected, ConnectionResetError, BrokenPipeError):
            self._connection.close()
            if not was_idle:
                raise
            return self._send(method, path, body)  # The server had closed the idle connection, as browsers also find.
        for cookie in response.headers.get_all("Set-Cookie", []):
            self._cookies.load(cookie)
        return Reply(response.status, response.headers.get("Location", ""), response.read())
