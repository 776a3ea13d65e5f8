from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from pvwind_site.operations.backup import BackupError, restore


class Command(BaseCommand):
    help = (
        "Load a backup from this release or an earlier one into an empty database, SQLite or PostgreSQL, "
        "and check every issued PDF's hash."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *_: Any, file: Path, **__: Any) -> None:
        try:
            reports = restore(file)
        except BackupError as error:
            raise CommandError(f"{error} Nothing was restored.") from None
        self.stdout.write(f"Restored. Issued reports whose PDFs match their hashes: {reports}.")
