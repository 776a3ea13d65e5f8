from typing import Any

from django.apps import AppConfig
from django.core.management import call_command
from django.db.models.signals import post_migrate, pre_migrate

from pvwind_site.core import permanence


class CoreConfig(AppConfig):
    name = "pvwind_site.core"

    def ready(self) -> None:
        pre_migrate.connect(_before_migrating, sender=self)
        post_migrate.connect(_after_migrating, sender=self)


def _before_migrating(plan: list[Any] | None = None, **_: Any) -> None:
    if plan:
        permanence.drop_triggers()


def _after_migrating(using: str, **_: Any) -> None:
    call_command("createcachetable", database=using, verbosity=0)
    permanence.install_triggers()
