from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from tqdm import tqdm

from calcs.files.text import UnreadableFileError
from pvwind_site.core.database import is_set_up, migrate
from pvwind_site.locations.models import TerrainTile
from pvwind_site.locations.terrain import pack
from pvwind_site.locations.terrain_files import sources


class Command(BaseCommand):
    help = "Import OS Terrain 50 (ASCII grid): the national zip, a folder, or single tiles. It is safe to run again."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")

    def handle(self, *_: Any, paths: list[Path], verbosity: int, **__: Any) -> None:
        for path in paths:
            if not path.exists():
                raise CommandError(f"There is no file or folder {path}.")
        found = [source for path in paths for source in sources(path)]
        if not found:
            raise CommandError("No .zip or .asc tiles were found there.")
        if not is_set_up():
            migrate()

        imported, damaged = 0, []
        for source in tqdm(found, unit="tile", disable=not verbosity):
            try:
                tiles = source.tiles()
            except UnreadableFileError as error:
                damaged.append(f"{source.name} was left out: {str(error).rstrip('.')}.")
                continue
            for key, heights in tiles:
                TerrainTile.objects.update_or_create(key=key, defaults={"heights": pack(heights)})
                imported += 1
        self.stdout.write(f"Tiles imported: {imported:,}. Tiles now held: {TerrainTile.objects.count():,}.")
        if damaged:
            raise CommandError("\n".join(["Some tiles are damaged. Any earlier copies of them are kept.", *damaged]))
