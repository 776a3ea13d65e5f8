"""Database triggers that refuse to change or delete a permanent record, whatever code asks.

A model opts in with `permanent_when`, an SQL condition on the OLD row. The triggers are put back after every
`migrate`, because SQLite loses them whenever a migration rebuilds a table.

`erase` and `amend` are the only exceptions. The triggers stay on for them too: each row gets a permit, which is made
and removed within one transaction, so no other connection sees it and no crash can leave it behind.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import connection, transaction
from django.db.models import QuerySet

_REFUSAL = "This record is permanent: it cannot be changed or deleted."
_EVENTS = ("update", "delete")
_PERMITS = "core_permit"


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


def _unpermitted(table: str) -> str:
    """An SQL condition, given an SQL expression for the table's name."""
    if _PERMITS not in connection.introspection.table_names():
        return "1 = 1"
    return f"NOT EXISTS (SELECT 1 FROM {_PERMITS} WHERE table_name = {table} AND row_id = OLD.id)"


def _action(table: str) -> str:
    if connection.vendor == "postgresql":
        return "EXECUTE FUNCTION pvwind_refuse_change()"
    return f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}') WHERE {_unpermitted(repr(table))}; END"


@transaction.atomic
def install_triggers() -> None:
    drop_triggers()
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "CREATE OR REPLACE FUNCTION pvwind_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                f"IF {_unpermitted('TG_TABLE_NAME')} THEN "
                f"RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END IF; "
                "IF TG_OP = 'DELETE' THEN RETURN OLD; END IF; RETURN NEW; END $$"
            )
        for table, condition in _permanent_tables():
            for event in _EVENTS:
                cursor.execute(
                    f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} "
                    f"FOR EACH ROW WHEN ({condition}) {_action(table)}"
                )


@contextmanager
def _permitted(rows: QuerySet[Any]) -> Iterator[None]:
    permit, table = apps.get_model("core.Permit"), rows.model._meta.db_table
    with transaction.atomic():
        permit.objects.bulk_create(permit(table_name=table, row_id=pk) for pk in rows.values_list("pk", flat=True))
        yield
        permit.objects.all().delete()


def erase(rows: QuerySet[Any]) -> None:
    with _permitted(rows):
        rows.only("pk").delete()


def amend(rows: QuerySet[Any], **values: str) -> None:
    with _permitted(rows):
        rows.update(**values)
