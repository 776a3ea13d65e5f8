"""Lists of modules in CSV or XLSX, the California Energy Commission's among them."""

import re
from contextlib import suppress
from statistics import median
from typing import Any

from calcs.files.numbers import NumberError, parse_quantity, split_quantity, unit_named
from calcs.files.sheets import Sheet, read_sheets
from calcs.files.text import UnreadableFileError
from calcs.units import unit_of
from pvwind_site.catalogue.importing.found import Found, full_name
from pvwind_site.catalogue.importing.headings import Column, columns_in

_SIDES = ("width_mm", "height_mm", "size")
_BLANK = ("", "-", "–", "—", "n/a", "na", "#n/a", "nan", "null", "none", "?")
# No real module is outside these, so they settle what 1,722 means.
_PLAUSIBLE = {"mm": (100, 4000), "kg": (0.5, 150), "Pa": (500, 20_000)}
Rows = list[tuple[int, list[str]]]


def read_list(content: bytes) -> Found:
    for sheet in read_sheets(content):
        for position, (_, cells) in enumerate(sheet.rows[:50]):
            if columns := columns_in(cells):
                return _read(sheet, columns, [row for row in sheet.rows[position + 1 :] if row[1] != cells])
    raise UnreadableFileError(
        "No row has the headings of a list of modules. It needs columns called Name (or Model), Length and Width."
    )


def _cell(cells: list[str], column: Column | None) -> str:
    text = cells[column.index] if column and column.index < len(cells) else ""
    return "" if text.casefold() in _BLANK else text


def _read(sheet: Sheet, columns: dict[str, Column], rows: Rows) -> Found:
    found, figures = Found(), {name: column for name, column in columns.items() if unit_of(name) or name == "size"}
    rows = [row for row in rows if any(cell.casefold() not in _BLANK for cell in row[1])]
    rows = _after_the_units(rows, columns["model"], figures)
    for name, column in figures.items():
        guessed = column.unit is None
        column.unit = column.unit or (_unit_of_sizes(rows, column, sheet) if name in _SIDES else unit_of(name))
        found.remarks.append(
            f"“{column.heading}” is read in {column.unit}{', as no unit is given' if guessed else ''}."
        )

    for number, cells in rows:
        if (
            sum(map(bool, cells)) == 1
            and not any(_cell(cells, column) for column in figures.values())
            and len(cells[0]) > 60
        ):
            continue  # A footnote.
        name = full_name(_cell(cells, columns.get("maker")), _cell(cells, columns["model"]))
        values: dict[str, Any] = {"name": name, "certificate": _cell(cells, columns.get("certificate"))}
        try:
            for field, column in figures.items():
                if text := _cell(cells, column):
                    values |= _figures(field, text, column, sheet)
        except NumberError as error:
            found.problems.append(f"Row {number} ({name[:60]}): “{text[:40]}” under “{column.heading}”. {error}")
        else:
            found.add(f"Row {number}", values)
    return found


def _after_the_units(rows: Rows, model: Column, figures: dict[str, Column]) -> Rows:
    """Take units from a row under the headings, and skip the row of program names that follows it in the CEC's list."""
    if rows and any(unit_named(_cell(rows[0][1], column).strip("()[]")) for column in figures.values()):
        for column in figures.values():
            column.unit = column.unit or unit_named(_cell(rows[0][1], column).strip("()[]"))
        rows = rows[1:]
    return rows[1:] if rows and _cell(rows[0][1], model) == "[0]" else rows


def _sides(text: str) -> list[str]:
    return re.split(r"\s*[x×*]\s*", text.lower())[:3]


def _unit_of_sizes(rows: Rows, column: Column, sheet: Sheet) -> str:
    """Metres and millimetres cannot be confused. Centimetres and inches can, so they must be stated."""
    sizes = []
    for _, cells in rows[:500]:
        with suppress(NumberError):
            sides = _sides(_cell(cells, column))
            if not split_quantity(sides[-1])[1]:
                sizes.append(split_quantity(sides[0], sheet.decimal_mark)[0][0])
    usual = median(sizes) if sizes else 1000
    if 3 <= usual < 300:
        raise UnreadableFileError(
            f"“{column.heading}” could be in centimetres or inches. Add the unit to its heading: {column.heading} (cm)."
        )
    return "m" if usual < 3 else "mm"


def _figures(field: str, text: str, column: Column, sheet: Sheet) -> dict[str, float]:
    unit = unit_of(field) or "mm"
    if field != "size":
        return {field: _figure(text, unit, column.unit, sheet)}
    sides = _sides(text)
    if len(sides) < 2:
        raise NumberError("Give the length and the width, as in 1722 x 1134.")
    typed_in = split_quantity(sides[-1])[1] or column.unit
    height, width = sorted((_figure(side, unit, typed_in, sheet) for side in sides), reverse=True)[:2]
    return {"width_mm": width, "height_mm": height}


def _figure(text: str, unit: str, typed_in: str | None, sheet: Sheet) -> float:
    low, high = _PLAUSIBLE[unit]
    options = [
        parse_quantity(text, unit, typed_in=typed_in, decimal_mark=mark)
        for mark in (sheet.decimal_mark or ".", ".", ",")
    ]
    return round(next((value for value in options if low <= value <= high), options[0]), 3)
