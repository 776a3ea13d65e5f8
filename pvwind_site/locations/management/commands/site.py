import json
import sys
from typing import Any

from django.core.management import BaseCommand, CommandParser

from calcs.design import DesignError
from calcs.editions.store import current_tables
from calcs.tables import shipped_tables
from pvwind_site.core.database import is_set_up
from pvwind_site.locations.look_up import look_up
from pvwind_site.locations.places import PlaceError


class Command(BaseCommand):
    help = "Print what is known about each postcode, as JSON. The exit status is 2 if any is not found."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "postcodes", nargs="+", metavar="POSTCODE", help="or a grid reference, or latitude,longitude"
        )

    def handle(self, *_: Any, postcodes: list[str], **__: Any) -> None:
        stored = is_set_up()
        tables = current_tables() if stored else shipped_tables()
        found = []
        for text in postcodes:
            try:
                found.append(look_up(text, tables, with_terrain=stored).to_json())
            except PlaceError as error:
                found.append(
                    {"postcode": text} | DesignError.at("postcode", str(error), code="unknown-place").to_json()
                )
        self.stdout.write(json.dumps(found, indent=2))
        if any("errors" in site for site in found):
            sys.exit(2)
