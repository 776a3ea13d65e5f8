"""Reading editions."""

from functools import lru_cache

from django.db import connection

from calcs.models import Edition
from calcs.tables import Tables, shipped_tables
from calcs.tables.content import tables_from

# Every calculation asks this, so it is spared the cost of building a query.
_CURRENT = (
    f"SELECT id, number, digest FROM {Edition._meta.db_table} WHERE number IS NOT NULL ORDER BY number DESC LIMIT 1"
)


def published() -> "list[Edition]":
    return list(Edition.objects.exclude(number=None).defer("content"))


def current_edition() -> Edition:
    """Most callers want only its number, so its content is read on demand."""
    return Edition.objects.exclude(number=None).defer("content").latest("number")


def current_tables() -> Tables:
    """Asks the database each time, so every worker uses a new edition from its next request."""
    with connection.cursor() as cursor:
        cursor.execute(_CURRENT)
        return _load(*cursor.fetchone())


def tables_of(edition: Edition) -> Tables:
    return _load(edition.pk, edition.number, edition.digest)


def numbered_tables(number: int) -> Tables:
    """Raises `Edition.DoesNotExist`."""
    return tables_of(Edition.objects.defer("content").get(number=number))


@lru_cache(maxsize=16)
def _load(pk: int, number: int | None, _digest: str) -> Tables:
    content = Edition.objects.values_list("content", flat=True).get(pk=pk)
    return tables_from(content, str(number or "draft"), shipped_tables())
