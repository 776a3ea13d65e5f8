"""Clients that stall, trickle, never read or send too much, against our own server on loopback."""

import select
import socket
import time
from contextlib import ExitStack, suppress
from http.client import HTTPConnection, HTTPResponse, IncompleteRead

import pytest

from benchmarks.server import MANAGE, Browser, serving
from tests.deployment.conftest import eventually

pytestmark = pytest.mark.deployment

POST = b"POST /accounts/login/ HTTP/1.1\r\nHost: localhost\r\n"
HALF_THE_HEADERS = POST + b"X-Unfinished: "
HALF_AN_UPLOAD = POST + b"Content-Type: multipart/form-data; boundary=x\r\nContent-Length: 1000000\r\n\r\n--x"
LARGE_DOWNLOAD = b"GET /static/admin/js/vendor/xregexp/xregexp.js HTTP/1.1\r\nHost: localhost\r\n\r\n"
MB = 1024 * 1024


@pytest.fixture
def start(installation):
    """Starts a server with one web process, and gives its port and a way to send it the start of a request."""
    with ExitStack() as stack:

        def start(timeout=600, before=()):
            environment = installation(sqlite=True) | {"PVWIND_WORKERS": "1", "PVWIND_CLIENT_TIMEOUT": str(timeout)}
            port = stack.enter_context(serving(environment, [*before, *MANAGE, "serve"])).port

            def send(data):
                client = stack.enter_context(socket.socket())
                client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
                client.settimeout(45)
                client.connect(("127.0.0.1", port))
                client.sendall(data)
                return client

            return port, send

        yield start


def is_dropped(client):
    """For a client that has not finished asking, and so has nothing to read but the end."""
    watch = select.poll()
    watch.register(client, select.POLLIN)
    return bool(watch.poll(0))


def answer_to(client):
    response = HTTPResponse(client)
    response.begin()
    return response


def test_the_site_answers_behind_hundreds_of_stalled_clients(start):
    port, send = start()
    stalled = [send(data) for data in [HALF_AN_UPLOAD] * 300 + [HALF_THE_HEADERS] * 100]
    unread = [send(LARGE_DOWNLOAD * 10) for _ in range(50)]
    assert b"Sign in" in Browser(port).get("/accounts/login/").body
    assert not any(map(is_dropped, stalled))
    answer = answer_to(unread[0])
    assert (answer.headers["Connection"], len(answer.read())) == ("close", int(answer.headers["Content-Length"]))


def test_a_full_server_drops_its_oldest_stalled_client_for_a_newcomer(start):
    port, send = start(before=["prlimit", "--nofile=200"])  # Room for 50.
    stalled = [send(HALF_AN_UPLOAD) for _ in range(80)]
    assert Browser(port).get("/healthz").status == 200
    assert (is_dropped(stalled[0]), is_dropped(stalled[-1])) == (True, False)


def test_stalling_and_trickling_clients_are_dropped_but_a_steady_one_is_not(start):
    _, send = start(timeout=3)
    unread = answer_to(send(LARGE_DOWNLOAD))
    stalled = [send(data) for data in (b"", HALF_THE_HEADERS, HALF_AN_UPLOAD, HALF_AN_UPLOAD + bytes(900_000))]
    trickling = {send(HALF_THE_HEADERS): b"x", send(HALF_AN_UPLOAD): b"x", send(b""): b"\r\n\r\n"}

    def trickle():
        for client, data in trickling.items():
            with suppress(OSError):
                client.sendall(data)
        return all(map(is_dropped, [*stalled, *trickling]))

    eventually(trickle)
    steady = send(POST + b"Content-Length: 100000\r\n\r\n")
    for _ in range(50):  # 20 kB a second, for longer than the timeout.
        steady.sendall(bytes(2000))
        time.sleep(0.1)
    assert answer_to(steady).status == 403  # It has no CSRF token.
    with pytest.raises(IncompleteRead):
        unread.read()


def test_an_oversized_request_gets_our_own_page_however_it_is_sent(start):
    port, send = start()
    for expect in (b"", b"Expect: 100-continue\r\n"):
        unsent = send(POST + expect + b"Content-Length: 10000000000\r\n\r\n")
        with unsent.makefile("rb") as stream:
            page = stream.read()
        assert (page[:12], b"That upload is too large" in page) == (b"HTTP/1.1 413", True)
    for headers in ({"Content-Length": str(300 * MB)}, {}):  # Whole, as a browser sends it, and then in chunks.
        connection = HTTPConnection("127.0.0.1", port, timeout=45)
        connection.request("POST", "/accounts/login/", (bytes(MB) for _ in range(300)), headers)
        response = connection.getresponse()
        assert (response.status, b"That upload is too large" in response.read()) == (413, True)
