"""Finding the table in a file: its headings, however many rows they take, and the rows under them."""

from dataclasses import dataclass
from itertools import zip_longest

from calcs.files.sheets import Sheet, read_sheets
from calcs.files.text import UnreadableFileError
from pvwind_site.catalogue.importing.headings import Meaning, meaning_of, qualifies
from pvwind_site.catalogue.importing.targets import SIDES

NO_HEADINGS = "No row has the headings of a list of modules. It needs columns called Name (or Model), Length and Width."
_BLANK = ("", "-", "–", "—", "n/a", "na", "#n/a", "nan", "null", "none", "?")
Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    meaning: Meaning

    def text(self, cells: list[str]) -> str:
        text = cells[self.index] if self.index < len(cells) else ""
        return "" if text.casefold() in _BLANK else text


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: Rows
    decimal_mark: str
    # The rows of a CSV file that an unquoted separator may have pushed under the wrong headings.
    shifted: frozenset[int]

    def sample(self, column: Column) -> list[str]:
        return [text for _, cells in self.rows[:500] if (text := column.text(cells))]


def find_table(content: bytes) -> Table:
    """The first with a name and a size among its headings. Failing that the likeliest, for the user to map."""
    likeliest: tuple[tuple[int, int], Sheet, int] | None = None
    for sheet in read_sheets(content):
        for position, (_, cells) in enumerate(sheet.rows[:50]):
            about = {target for cell in cells for target in meaning_of(cell).targets}
            if "model" in about and ("size" in about or about >= {"height_mm", "width_mm"}):
                return _table(sheet, position)
            score = (len(about & {*SIDES, "mass_kg"}), sum(cell[:1].isalpha() for cell in cells))
            if score[1] > 1 and position + 1 < len(sheet.rows) and (likeliest is None or score > likeliest[0]):
                likeliest = score, sheet, position
    if likeliest is None:
        raise UnreadableFileError(NO_HEADINGS)
    return _table(*likeliest[1:])


def _table(sheet: Sheet, position: int) -> Table:
    top = headings = sheet.rows[position][1]
    rows = [
        (number, cells)
        for number, cells in sheet.rows[position + 1 :]
        if cells != top and any(cell.casefold() not in _BLANK for cell in cells)
    ]
    if rows and _continues_the_headings(rows[0][1]):
        second = rows[0][1]
        headings, rows = _with_second_line(headings, second), [row for row in rows if row[1] != second]
    if rows and "[0]" in rows[0][1]:  # The CEC's list has a row of program names.
        rows = rows[1:]
    if position:
        headings = _with_groups(headings, sheet.rows[position - 1][1])
    width = len(headings)
    headings = headings + [""] * (max((len(cells) for _, cells in rows[:500]), default=0) - len(headings))
    columns = [
        Column(index, heading[:100] or f"Column {index + 1}", meaning_of(heading))
        for index, heading in enumerate(headings)
    ]
    shifted = frozenset(number for number, cells in rows if any(cells[width:]) and not sheet.is_workbook)
    return Table(columns, rows, sheet.decimal_mark, shifted)


def _continues_the_headings(cells: list[str]) -> bool:
    return any(map(qualifies, cells[1:])) and not any(cell[:1].isdigit() and "/" not in cell for cell in cells)


def _with_second_line(headings: list[str], second: list[str]) -> list[str]:
    """A merged cell leaves the headings after its first empty."""
    joined, spanning = [], ""
    for heading, below in zip_longest(headings, second, fillvalue=""):
        spanning = heading or spanning
        adds = below.casefold() not in _BLANK and meaning_of(heading).targets not in (("model",), ("maker",))
        joined.append(f"{spanning} ({below.strip('()[]')})" if adds else heading)
    return joined


def _with_groups(headings: list[str], above: list[str]) -> list[str]:
    """Such as "Pallet" over a length, a width and a weight. The first cell of a row is more likely a title."""
    joined, group = headings[:1], ""
    for heading, title in zip(headings[1:], [*above[1:], *[""] * len(headings)], strict=False):
        group = title or group
        applies = heading and group and (qualifies(group) or meaning_of(f"{group} {heading}").is_something_else)
        grouped = f"{group}: {heading}" if applies else heading
        is_text = meaning_of(heading).targets in (("model",), ("maker",), ("certificate",))
        # A title that runs on over a figure of another kind says nothing about it.
        says_more = not meaning_of(heading).targets or meaning_of(grouped).is_something_else
        joined.append(grouped if not is_text and (says_more or not meaning_of(grouped).doubt) else heading)
    return joined
