"""Writes that a page can do without, so that reading never waits for a writer."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.db import OperationalError, connection, transaction

ResultT = TypeVar("ResultT")
# Long enough for an ordinary write to finish, and too short to notice.
_PATIENCE_MS = 50
_LOCK_NOT_AVAILABLE = "55P03"


def unless_busy(write: Callable[[], ResultT]) -> ResultT | None:
    """Does the write in a transaction, or gives None and writes nothing if another holds a lock that it needs."""
    try:
        with _impatient_transaction():
            return write()
    except OperationalError as error:
        cause = error.__cause__
        locked = getattr(cause, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
        if locked or getattr(cause, "sqlstate", "") == _LOCK_NOT_AVAILABLE:
            return None
        raise


@contextmanager
def _impatient_transaction() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with transaction.atomic():
            connection.connection.execute(f"SET LOCAL lock_timeout = {_PATIENCE_MS}")
            yield
        return
    connection.ensure_connection()
    driver = connection.connection
    (usual,) = driver.execute("PRAGMA busy_timeout").fetchone()
    driver.execute(f"PRAGMA busy_timeout = {_PATIENCE_MS}")
    try:
        with transaction.atomic():
            yield
    finally:
        driver.execute(f"PRAGMA busy_timeout = {usual}")
