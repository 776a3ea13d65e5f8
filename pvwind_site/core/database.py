from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import Error, connection

_MIGRATION_LOCK = 489


def is_set_up() -> bool:
    """Whether the database can be reached and has been migrated."""
    try:
        return {"calcs_edition", "locations_terraintile"} <= set(connection.introspection.table_names())
    except Error:
        return False


@contextmanager
def migration_lock() -> Iterator[None]:
    """On PostgreSQL, processes that would change the layout together take turns."""
    shared = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if shared:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            if shared:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])


def migrate() -> None:
    with migration_lock():
        call_command("migrate", verbosity=0, interactive=False)
