from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate


class CalcsConfig(AppConfig):
    name = "calcs"
    verbose_name = "Coefficient tables"

    def ready(self) -> None:
        post_migrate.connect(_take_in_the_shipped_tables, sender=self)


def _take_in_the_shipped_tables(**_: Any) -> None:
    from calcs.editions.releases import reconcile  # noqa: PLC0415  Models are not loaded when this module is.
    from calcs.tables import shipped_tables  # noqa: PLC0415

    if "calcs_edition" in connection.introspection.table_names():
        reconcile(shipped_tables())
