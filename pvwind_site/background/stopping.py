"""Being asked to stop. A process finishes what it is doing, however many times it is asked."""

import signal

_requests: set[int] = set()


def listen() -> None:
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _: _requests.add(received))


def ask() -> None:
    _requests.add(signal.SIGTERM)


def asked() -> bool:
    return bool(_requests)
