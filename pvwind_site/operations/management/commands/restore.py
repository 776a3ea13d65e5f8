import zipfile
import zlib
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.core.serializers.base import DeserializationError

from pvwind_site.core.database import migrate
from pvwind_site.operations.backup import BackupError, restore


class Command(BaseCommand):
    help = "Load a backup into an empty database, SQLite or PostgreSQL, and check every issued PDF's hash."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *_: Any, file: Path, **__: Any) -> None:
        migrate()
        try:
            reports = restore(file)
        except BackupError as error:
            raise CommandError(str(error)) from None
        except (OSError, KeyError, zipfile.BadZipFile, zlib.error, DeserializationError) as error:
            raise CommandError(f"{file} is not a whole PVWind backup ({error}). Nothing was restored.") from None
        self.stdout.write(f"Restored. Issued reports whose PDFs match their hashes: {reports}.")
