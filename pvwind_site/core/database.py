from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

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


def skip_past(model: Any, number: object) -> None:
    """Makes sure that the model's next row gets a higher key than this."""
    if not isinstance(number, int):
        return
    table, column = model._meta.db_table, model._meta.pk.column
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT setval(counter, %s) FROM pg_get_serial_sequence(%s, %s) counter "
                "WHERE COALESCE(pg_sequence_last_value(counter::regclass), 0) < %s",
                [number, table, column, number],
            )
            return
        cursor.execute("UPDATE sqlite_sequence SET seq = MAX(seq, %s) WHERE name = %s", [number, table])
        if not cursor.rowcount:
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, number])
