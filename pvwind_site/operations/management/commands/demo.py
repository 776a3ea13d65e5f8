from typing import Any

from django.core.management import BaseCommand, CommandError

from pvwind_site.core.database import migrate
from pvwind_site.operations import demo
from pvwind_site.operations.backup import holds_work


class Command(BaseCommand):
    help = "Fill an empty database with example accounts and jobs in every state, and print the sign-ins."

    def handle(self, *_: Any, **__: Any) -> None:
        migrate()
        if holds_work():
            raise CommandError(
                "This database already holds accounts or work. Point PVWIND_DATA_DIR at an empty folder."
            )
        for role, email, password in demo.fill():
            self.stdout.write(f"{role:14} {email:28} {password}")
