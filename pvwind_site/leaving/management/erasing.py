"""What the commands that cannot be undone have in common."""

from typing import TypeVar

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.db.models import Model, QuerySet

ModelT = TypeVar("ModelT", bound=Model)


def the_one(found: QuerySet[ModelT], asked: str) -> ModelT:
    rows = list(found.order_by("pk"))
    if not rows:
        raise CommandError(f"There is no {found.model._meta.verbose_name} “{asked}”.")
    if len(rows) > 1:
        raise CommandError(f"“{asked}” fits several. Give its number: {', '.join(f'{r.pk} ({r})' for r in rows)}.")
    return rows[0]


class ErasingCommand(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--confirm", metavar="NAME", help="Give the name here instead of being asked for it.")

    def confirm(self, consequences: str, name: str, given: str | None) -> None:
        self.stdout.write(f"{consequences} This cannot be undone.")
        try:
            typed = input(f"Type “{name}” to go on: ") if given is None else given
        except EOFError:
            typed = ""
        if typed.strip() != name:
            raise CommandError(f"That is not “{name}”. Nothing has changed.")
        if connection.vendor == "sqlite":
            with connection.cursor() as cursor:  # Otherwise the text may stay in the file's free pages.
                cursor.execute("PRAGMA secure_delete = ON")
