from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from pvwind_site.core.database import is_set_up
from pvwind_site.operations.backup import BackupError, back_up


class Command(BaseCommand):
    help = "Write everything in the database to one zip file. The site can keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *_: Any, file: Path, **__: Any) -> None:
        if not is_set_up():
            raise CommandError("There is no PVWind database here. Check DATABASE_URL and PVWIND_DATA_DIR.")
        try:
            reports = back_up(file)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from None
        self.stdout.write(f"Backed up to {file}. Issued reports: {reports}.")
