"""One client's connection.

Waitress reads a whole request before a thread sees it, and buffers the answer, so a slow client holds only a socket.
This adds a pace that the client must keep, and lets the site answer an oversized request in its own words.
"""

import socket
import time
from contextlib import suppress
from io import BytesIO
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.task import WSGITask
from waitress.utilities import RequestEntityTooLarge

_LEAST_BYTES_A_SECOND = 2000


class _Request(HTTPRequestParser):
    oversized = False

    def received(self, data: bytes) -> int:
        consumed = super().received(data)
        if not isinstance(self.error, RequestEntityTooLarge):
            return consumed
        # The site gets its size and no body, and refuses it.
        self.oversized, self.error, self.expect_continue = True, None, False
        self.headers = {**self.headers, "CONTENT_LENGTH": str(max(self.content_length, self.body_bytes_received))}
        return len(data)

    def get_body_stream(self) -> BytesIO:
        return BytesIO() if self.oversized else super().get_body_stream()


class _Answer(WSGITask):
    channel: "Connection"
    request: _Request  # type: ignore[assignment]

    def execute(self) -> None:
        self.channel.discarding = self.request.oversized
        # Otherwise answers would pile up for a client that sends many requests at once and reads none.
        if self.request.oversized or len(self.channel.requests) > 1:
            self.set_close_on_finish()
        super().execute()

    def get_environment(self) -> Any:
        environ = dict(super().get_environment())
        # A proxy on this machine is believed even outside production, where the settings believe any.
        if environ["REMOTE_ADDR"] in ("127.0.0.1", "::1") and environ.get("HTTP_X_FORWARDED_PROTO") == "https":
            environ["wsgi.url_scheme"] = "https"
        return environ


class Connection(HTTPChannel):
    """A client starts with `channel_timeout` seconds in hand. Moving bytes earns time back, up to that much."""

    parser_class = _Request
    task_class = _Answer
    discarding = False

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._between_requests = True
        self._renew()

    def received(self, data: bytes) -> bool:
        if self._between_requests:
            self._between_requests = False
            self._renew()
        self._earn(len(data))
        return self.discarding or super().received(data)

    def send(self, data: bytes, do_close: bool = True) -> int:
        sent = super().send(data, do_close)
        self._earn(sent)
        return sent

    def service(self) -> None:
        self.deadline = float("inf")  # The site's own time is not held against the client.
        try:
            super().service()
        finally:
            self._between_requests = True
            self._renew()

    def handle_close(self) -> None:
        if self.discarding and self.will_close and self.socket and not self.total_outbufs_len:
            # A browser reads nothing until it has sent everything, so closing now would hide the refusal.
            self.will_close = False
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)
        else:
            super().handle_close()

    def _renew(self) -> None:
        self.deadline = time.monotonic() + self.adj.channel_timeout

    def _earn(self, moved: int) -> None:
        if not self.requests:
            earned = self.deadline + moved / _LEAST_BYTES_A_SECOND
            self.deadline = min(earned, time.monotonic() + self.adj.channel_timeout)
