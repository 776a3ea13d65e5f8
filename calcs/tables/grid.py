"""A table as a grid of text: writing it to a spreadsheet, reading it back, and checking what was typed."""

import re
import unicodedata
from collections.abc import Mapping
from itertools import pairwise
from typing import TypeAlias

from calcs.files import sheets
from calcs.files.numbers import NumberError, readings
from calcs.files.text import UnreadableFileError
from calcs.tables.table import Key, Table
from calcs.units import figure

Place: TypeAlias = tuple[Key, str]
LARGE_CHANGE = 0.25


def cell_text(value: float) -> str:
    return f"{value:.12g}"


def as_rows(table: Table) -> list[list[sheets.Cell]]:
    meaning = ["meaning"] if table.meanings else []
    rows: list[list[sheets.Cell]] = [[*table.key_names, *table.columns, *meaning]]
    for key, row in table.rows.items():
        rows.append([*key, *(row.get(column) for column in table.columns), *(table.meanings[key] for _ in meaning)])
    return rows


def _folded(text: str) -> str:
    """A spreadsheet may write the heading 0.1 as 0,10, and change any heading's case."""
    try:
        return cell_text(min(readings(text), key=abs))
    except NumberError:
        text = unicodedata.normalize("NFKC", text)
        return re.sub(r"[\s_]+", " ", text.replace("–", "-").replace("−", "-")).strip().casefold()


def read_upload(table: Table, content: bytes) -> tuple[dict[Place, str], str, list[str]]:
    """Each cell's text, the file's decimal mark, and the faults in its layout."""
    names = {_folded(name): name for name in (*table.key_names, *table.columns)}
    for sheet in sheets.read_sheets(content):
        for position, (_, cells) in enumerate(sheet.rows[:50]):
            headings = [names.get(_folded(cell)) for cell in cells]
            if set(table.key_names) <= set(headings) and set(table.columns) & set(headings):
                found, faults = _read_cells(table, headings, sheet.rows[position + 1 :])
                return found, sheet.decimal_mark, faults
    raise UnreadableFileError(f"No row has this table's headings: {', '.join(names.values())}.")


def _read_cells(
    table: Table, headings: list[str | None], rows: list[tuple[int, list[str]]]
) -> tuple[dict[Place, str], list[str]]:
    keys = {tuple(map(_folded, key)): key for key in table.rows}
    faults = [f"Column {name} appears more than once." for name in table.columns if headings.count(name) > 1]
    found: dict[Place, str] = {}
    seen: dict[Key, int] = {}
    for number, cells in rows:
        row = {heading: cell for heading, cell in zip(headings, cells, strict=False) if heading}
        typed = [row.get(name, "") for name in table.key_names]
        key = keys.get(tuple(map(_folded, typed)))
        if key is None:
            is_heading = all(_folded(text) == _folded(name) for name, text in row.items())
            # A line with no figures is a remark, or gives the units.
            if any(re.match(r"\W*\d", row.get(column, "")) for column in table.columns) and not is_heading:
                faults.append(f"Row {number}: this table has no row “{', '.join(typed)[:80]}”.")
        elif key in seen:
            faults.append(f"Row {number} repeats the cells of “{', '.join(key)}”, from row {seen[key]}.")
        else:
            seen[key] = number
            for column in table.columns:
                if column in table.rows[key]:
                    found[key, column] = row.get(column, "")
                elif row.get(column, "").strip("-–—") and row[column].upper() not in ("NA", "N/A"):
                    faults.append(f"Row {number}: {table.cell_name(key, column)} does not apply, and must stay empty.")
    return found, faults[:50]


def parse_cells(
    table: Table, shipped: Table, typed: Mapping[Place, str], decimal_mark: str = ""
) -> tuple[dict[Place, float], dict[Place, str]]:
    """The values, and an error for each cell that is missing, not a number or of the wrong sign."""
    values, errors = {}, {}
    for key, column, present in table.cells():
        text, name = typed.get((key, column), "").strip(), table.cell_name(key, column)
        try:
            options = _meanings(text, decimal_mark, present) if text else []
        except NumberError:
            errors[key, column] = f"{name}: “{text[:40]}” is not a number."
            continue
        if not options:
            errors[key, column] = f"{name}: the value is missing."
        elif len(options) > 1:
            errors[key, column] = f"{name}: “{text}” could mean {' or '.join(figure(v, 9) for v in options)}."
        elif fault := _sign_fault(shipped, key, column, options[0]):
            errors[key, column] = f"{name}: {fault}"
        else:
            values[key, column] = options[0]
    return values, errors


def _meanings(text: str, decimal_mark: str, present: float) -> list[float]:
    """1.243 and 1,243 can each be read two ways. The value that is there now settles it, if the file does not."""
    both = [readings(text, mark)[0] for mark in ".,"]
    if present in both:
        return [present]
    options = readings(text, decimal_mark)
    return [value for value in options if present and 0.1 < value / present < 10] or options


def _sign_fault(shipped: Table, key: Key, column: str, value: float) -> str:
    original = shipped.rows[key][column]
    if abs(value) > 1e6:
        return "this is far too large."
    if shipped.any_sign:
        return ""
    if original < 0 or (not original and _is_for_a_suction(shipped, key, column)):
        return "this is a suction or a negative constant, so it cannot be positive." if value > 0 else ""
    if original and value <= 0 and not re.search("pressure|down", " ".join((*key, column)) * (not shipped.meanings)):
        return "this must be more than 0."
    return "this cannot be negative." if value < 0 else ""


def _is_for_a_suction(shipped: Table, key: Key, column: str) -> bool:
    """A table of load factors has a row for uplift too, but no negative figure."""
    is_named_so = re.search("suction|uplift", " ".join((*key, column)))
    return bool(is_named_so) and any(value < 0 for _, _, value in shipped.cells())


def warnings(before: Table, after: Table) -> list[str]:
    found = [
        f"{after.cell_name(key, column)} changes by more than {LARGE_CHANGE:.0%}, "
        f"from {after.amount(key, column, old)} to {after.amount(key, column, new)}."
        for key, column, new in after.cells()
        if abs(new - (old := before.rows[key][column])) > LARGE_CHANGE * abs(old) + 1e-12
    ]
    if after.rises_with_height and after.rows != before.rows:
        for (low_key, low), (high_key, high) in pairwise(after.rows.items()):
            found += [
                f"{after.cell_name(high_key, column)} falls with height, "
                f"from {after.amount(low_key, column, low[column])} to {after.amount(high_key, column, value)}."
                for column, value in high.items()
                if low_key[:-1] == high_key[:-1] and value < low[column]
            ]
    return found
