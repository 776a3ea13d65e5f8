"""Doing only as much of a long job as one request has time for."""

import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

RowT = TypeVar("RowT")


def within(seconds: float, rows: Iterable[RowT]) -> Iterator[RowT]:
    """Gives at least one row, so that repeated requests always reach the end."""
    deadline = time.monotonic() + seconds
    for row in rows:
        yield row
        if time.monotonic() > deadline:
            return
