"""Database triggers that refuse to change or delete a permanent record, whatever code asks.

A model opts in with `permanent_when`, an SQL condition on the OLD row. The triggers are put back after every
`migrate`, because SQLite loses them whenever a migration rebuilds a table.
"""

from collections.abc import Iterator

from django.apps import apps
from django.db import connection, transaction

_REFUSAL = "This record is permanent: it cannot be changed or deleted."
_EVENTS = ("update", "delete")


def _permanent_tables() -> Iterator[tuple[str, str]]:
    existing = connection.introspection.table_names()
    for model in apps.get_models():
        if (condition := getattr(model, "permanent_when", None)) and model._meta.db_table in existing:
            yield model._meta.db_table, condition


def drop_triggers() -> None:
    with connection.cursor() as cursor:
        for table, _ in _permanent_tables():
            on_table = f" ON {table}" if connection.vendor == "postgresql" else ""
            for event in _EVENTS:
                cursor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event}{on_table}")


@transaction.atomic
def install_triggers() -> None:
    drop_triggers()
    with connection.cursor() as cursor:
        action = f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        if connection.vendor == "postgresql":
            action = "EXECUTE FUNCTION pvwind_refuse_change()"
            cursor.execute(
                "CREATE OR REPLACE FUNCTION pvwind_refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$"
            )
        for table, condition in _permanent_tables():
            for event in _EVENTS:
                cursor.execute(
                    f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} "
                    f"FOR EACH ROW WHEN ({condition}) {action}"
                )
