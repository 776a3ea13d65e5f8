from importlib import import_module

from django.apps import AppConfig


class ReviewConfig(AppConfig):
    name = "pvwind_site.review"

    def ready(self) -> None:
        import_module("pvwind_site.review.notifications")  # For its receiver.
