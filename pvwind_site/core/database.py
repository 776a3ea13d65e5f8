from django.core.management import call_command
from django.db import Error, connection

_MIGRATION_LOCK = 489


def is_set_up() -> bool:
    """Whether the database can be reached and has been migrated."""
    try:
        return {"calcs_edition", "locations_terraintile"} <= set(connection.introspection.table_names())
    except Error:
        return False


def migrate() -> None:
    """On PostgreSQL, servers that start together take turns."""
    shared = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        if shared:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            call_command("migrate", verbosity=0, interactive=False)
        finally:
            if shared:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
