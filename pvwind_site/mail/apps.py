from importlib import import_module

from django.apps import AppConfig


class MailConfig(AppConfig):
    name = "pvwind_site.mail"

    def ready(self) -> None:
        import_module("pvwind_site.mail.upkeep")  # For its receiver.
