import json
import sys
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from calcs.calculate import calculate
from calcs.design import DesignError, read_json
from calcs.design.reading import MOST_LIST_BYTES, parse_listed_design
from calcs.editions.store import numbered_tables
from calcs.models import Edition
from calcs.tables import Tables, shipped_tables
from pvwind_site.core.database import is_set_up
from pvwind_site.showing.pdf import Cover, report_pdf
from pvwind_site.showing.presentation import Presentation


class Command(BaseCommand):
    help = (
        "Calculate a design file, or a list of designs, and print the result as JSON. An invalid design exits with 2."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the design file, or - for standard input")
        parser.add_argument(
            "--pdf", type=Path, metavar="OUT", help="also write a draft report; a list gives OUT-1, OUT-2..."
        )
        parser.add_argument(
            "--edition", type=int, metavar="N", help="use a stored edition in place of the shipped tables"
        )

    def handle(self, *_: Any, file: str, pdf: Path | None, edition: int | None, **__: Any) -> None:
        tables = shipped_tables() if edition is None else _stored(edition)
        try:
            data = read_json(_read(file))
        except DesignError as error:
            results: Any = error.to_json()
        else:
            if isinstance(data, list):
                results = [
                    _result(item, tables, pdf and pdf.with_stem(f"{pdf.stem}-{n}")) for n, item in enumerate(data, 1)
                ]
            else:
                results = _result(data, tables, pdf)
        self.stdout.write(json.dumps(results, indent=1, allow_nan=False))
        if any("errors" in result for result in (results if isinstance(results, list) else [results])):
            sys.exit(2)


def _stored(number: int) -> Tables:
    try:
        if is_set_up():
            return numbered_tables(number)
    except Edition.DoesNotExist:
        pass
    raise CommandError(f"The database has no edition {number}.", returncode=2)


def _read(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(MOST_LIST_BYTES + 1)
    except OSError as error:
        raise DesignError.at("file", f"{file} cannot be read: {error.strerror}.", code="unreadable-file") from None


def _result(data: Any, tables: Tables, pdf: Path | None) -> dict[str, Any]:
    try:
        design = parse_listed_design(data)
        result = calculate(design, tables)
    except DesignError as error:
        return error.to_json()
    if pdf:
        content = report_pdf(Presentation(design, result), Cover())
        try:
            pdf.write_bytes(content)
        except OSError as error:
            raise CommandError(f"{pdf} cannot be written: {error.strerror}.") from None
    return result.to_json()
