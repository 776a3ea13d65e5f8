from importlib import import_module

from django.apps import AppConfig
from django.db.models.signals import post_migrate


class LeavingConfig(AppConfig):
    name = "pvwind_site.leaving"

    def ready(self) -> None:
        from pvwind_site.leaving.projects import skip_retired_numbers  # noqa: PLC0415  Models load after this module.

        post_migrate.connect(skip_retired_numbers, sender=self)
        import_module("pvwind_site.leaving.departure")  # For its receiver.
