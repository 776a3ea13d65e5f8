"""CSV and XLSX files, read as people save them and written so that text stays text."""

import csv
import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from calcs.files.text import UnreadableFileError, decode_text

Cell: TypeAlias = str | float | None

MOST_BYTES = 20 * 1024 * 1024
MOST_UNPACKED_BYTES = 100 * 1024 * 1024
MOST_ROWS = 50_000
MOST_COLUMNS = 200
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SEPARATORS = ",;\t|"


@dataclass(frozen=True)
class Sheet:
    """The rows that hold anything, each with its number in the file. The decimal mark is "" if nothing shows it."""

    rows: list[tuple[int, list[str]]]
    decimal_mark: str
    is_workbook: bool = False


def read_sheets(content: bytes) -> Iterator[Sheet]:
    """A CSV file's one sheet, or each sheet of a workbook."""
    if len(content) > MOST_BYTES:
        raise UnreadableFileError(f"The limit is {MOST_BYTES // 2**20} MB for a spreadsheet.")
    if not content.strip():
        raise UnreadableFileError("This file is empty.")
    if content.startswith(_OLD_EXCEL):
        raise UnreadableFileError("This is an old or password-protected Excel file. Save it as XLSX or CSV.")
    is_workbook = content.startswith(b"PK\x03\x04")
    for rows in _workbook(content) if is_workbook else [_delimited(decode_text(content))]:
        numbered = list(enumerate(islice(rows, MOST_ROWS + 1), 1))
        if len(numbered) > MOST_ROWS and any(numbered[-1][1]):
            raise UnreadableFileError(f"The limit is {MOST_ROWS:,} rows.")
        filled = [(number, cells) for number, cells in numbered if any(cells)]
        yield Sheet(filled, _decimal_mark(cell for _, cells in filled[:2000] for cell in cells), is_workbook)


def _clean(cell: str) -> str:
    if cell.startswith('="') and cell.endswith('"'):  # How some programs make Excel keep text.
        cell = cell[2:-1]
    return " ".join(cell.replace("\u200b", "").replace("\ufeff", "").split())


def _delimited(text: str) -> Iterator[list[str]]:
    def columns(separator: str) -> tuple[int, int]:
        """How many of the first lines agree on a number of columns, and that number."""
        lines = islice(csv.reader(io.StringIO(text[:50_000]), delimiter=separator, skipinitialspace=True), 60)
        widths = Counter(len(line) for line in lines if len(line) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    try:
        declared = re.match(r'"?sep=(.)', text, re.IGNORECASE)
        separator = declared[1] if declared and declared[1] in _SEPARATORS else max(reversed(_SEPARATORS), key=columns)
        for line in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True):
            yield [_clean(cell) for cell in line[:MOST_COLUMNS]]
    except csv.Error:
        raise UnreadableFileError("This is not a CSV file, or it has a quotation mark that is never closed.") from None


def _workbook(content: bytes) -> Iterator[Iterator[list[str]]]:
    import openpyxl  # noqa: PLC0415  Slow to import, and seldom needed.

    damaged = UnreadableFileError("This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.")

    def rows(values: Iterable[Sequence[object]]) -> Iterator[list[str]]:
        try:
            for row in values:
                # A number is written with an exponent so that no guess about decimal marks can touch it.
                yield ["" if v is None else f"{v!r}e0" if _needs_marking(v) else _clean(str(v)) for v in row]
        except Exception:  # noqa: BLE001  openpyxl lets through whatever its XML and zip readers raise.
            raise damaged from None

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except zipfile.BadZipFile:
        raise damaged from None
    if unpacked > min(MOST_UNPACKED_BYTES, 2**20 + 100 * len(content)):
        raise UnreadableFileError("This workbook unpacks to more than the limit: 100 MB, or 100 times its own size.")
    try:
        sheets = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets
    except Exception:  # noqa: BLE001
        raise damaged from None
    for sheet in sheets[:20]:
        sheet.reset_dimensions()  # Some programs record the wrong size.
        yield rows(row[:MOST_COLUMNS] for row in sheet.iter_rows(values_only=True))


def _needs_marking(value: object) -> bool:
    return isinstance(value, float) and bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", repr(value)))


def _decimal_mark(cells: Iterable[str]) -> str:
    """The mark in numbers that can be read only one way, such as 0,5 or 1.25."""
    votes = Counter(
        found[1] or found[2]
        for cell in cells
        if (found := re.fullmatch(r"[-−]?(?:0([.,])\d+|\d+([.,])(?:\d{1,2}|\d{4,}))", cell))
    )
    return votes.most_common(1)[0][0] if votes else ""


def write_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    def safe(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return (
                "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r")) else cell
            )
        return int(cell) if isinstance(cell, float) and cell.is_integer() else cell

    out = io.StringIO()
    csv.writer(out).writerows([safe(cell) for cell in row] for row in rows)
    # Without the byte-order mark, Excel takes UTF-8 for its own code page.
    return out.getvalue().encode("utf-8-sig")


def write_xlsx(rows: Iterable[Sequence[Cell]]) -> bytes:
    import openpyxl  # noqa: PLC0415

    workbook = openpyxl.Workbook()
    sheet = workbook.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, value)
            if isinstance(value, str):
                cell.data_type = "s"
            sheet.column_dimensions[cell.column_letter].width = 22
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()
