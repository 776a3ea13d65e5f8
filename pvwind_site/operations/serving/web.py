"""A web process: waitress, on a socket that it shares with the others."""

import logging
import resource
import socket
import sys
import time
from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from waitress import wasyncore
from waitress.server import create_server

from pvwind_site.background import WAITING_THREADS, stopping
from pvwind_site.operations.serving.connection import Connection

_MOST_CONNECTIONS = 1000
_FILES_A_CONNECTION = 4  # Its socket, a spooled request, a spooled answer, and one to spare.
_TICK_SECONDS = 0.2
_KB = 1024
_OPTIONS: dict[str, Any] = {
    "threads": 4 + WAITING_THREADS,
    "ident": "",
    # The settings decide what to believe of X-Forwarded-For and X-Forwarded-Proto.
    "clear_untrusted_proxy_headers": False,
    # `_drop_the_slow` makes room instead of turning newcomers away.
    "connection_limit": sys.maxsize,
    # A thread never waits for a client to read. What is large waits in a temporary file.
    "outbuf_high_watermark": sys.maxsize,
    "outbuf_overflow": 256 * _KB,
    "inbuf_overflow": 64 * _KB,
    "max_request_header_size": 64 * _KB,
    "recv_bytes": 64 * _KB,
    "log_socket_errors": False,
}


def listen(host: str, port: int) -> socket.socket:
    six = ":" in host
    family = socket.AF_INET6 if six else socket.AF_INET
    listener = socket.create_server((host.strip("[]"), port), family=family, dualstack_ipv6=six)
    # Connections inherit this. Behind a buffer of megabytes, a slow reader would look like a stalled one.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 128 * _KB)
    return listener


def serve(application: WSGIHandler, listener: socket.socket, patience: int) -> None:
    """Until asked to stop, and then until the answers in hand have gone."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # It warns whenever a request waits for a thread.
    room, watched = _room_for_connections(), dict[int, Any]()
    limits: dict[str, Any] = {"channel_timeout": patience, "max_request_body_size": settings.MOST_REQUEST_BYTES + 1}
    server: Any = create_server(application, watched, sockets=[listener], **_OPTIONS, **limits)
    server.channel_class = Connection
    server.maintenance = lambda _: None  # Its own time limit lets a client trickle, or never read, for ever.
    connections = server.active_channels.values()
    while not stopping.asked():
        wasyncore.poll2(_TICK_SECONDS, watched)
        _drop_the_slow(connections, room)
    server.del_channel()
    listener.close()
    while any(connection.requests or connection.total_outbufs_len for connection in connections):
        wasyncore.poll2(_TICK_SECONDS, watched)


def _drop_the_slow(connections: Iterable[Connection], room: int) -> None:
    """Those out of time, and when there is no room, those nearest to it."""
    everyone, now = sorted(connections, key=lambda each: each.deadline), time.monotonic()
    for place, connection in enumerate(each for each in everyone if not each.requests):
        if connection.deadline > now and len(everyone) - place <= room:
            return
        connection.handle_close()


def _room_for_connections() -> int:
    files, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _MOST_CONNECTIONS * _FILES_A_CONNECTION
    allowed = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
    if 0 <= files < allowed:
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, most))
    return allowed // _FILES_A_CONNECTION
