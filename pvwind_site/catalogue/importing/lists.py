"""Lists of modules in CSV or XLSX, the California Energy Commission's among them."""

from dataclasses import dataclass, field
from typing import Any

from calcs.files.numbers import NumberError
from pvwind_site.catalogue.importing.figures import figures
from pvwind_site.catalogue.importing.found import Found, full_name
from pvwind_site.catalogue.importing.mapping import Mapping, unit_for
from pvwind_site.catalogue.importing.table import Column, Table
from pvwind_site.catalogue.importing.targets import TARGETS

_SHIFTED = "it has more cells than there are headings. Put quotation marks round any cell that holds a comma."


@dataclass
class Reading:
    """What a mapping makes of a table. `notes` and `questions` are by target, and any question stops the reading."""

    found: Found = field(default_factory=Found)
    notes: dict[str, str] = field(default_factory=dict)
    questions: dict[str, str] = field(default_factory=dict)


def read_list(table: Table, mapping: Mapping) -> Reading:
    columns = {target: table.columns[index] for target, index in mapping.columns.items()}
    reading, units = Reading(questions=_gaps(columns)), {}
    for target, column in columns.items():
        if TARGETS[target].units:
            chosen = mapping.units.get(target)
            units[target], why = (chosen, "as you chose") if chosen else unit_for(table, target, column)
            if units[target]:
                reading.notes[target] = f"“{column.heading}” is read in {units[target]}, {why}."
            else:
                reading.questions[target] = f"“{column.heading}” {why}. Give its unit."
    if not reading.questions:
        for number, cells in table.rows:
            if number in table.shifted:
                reading.found.problems.append(f"Row {number} ({cells[0][:60]}): {_SHIFTED}")
            elif not _is_a_note(cells):
                _read_row(reading.found, number, cells, columns, units, table.decimal_mark)
    return reading


def _gaps(columns: dict[str, Column]) -> dict[str, str]:
    needed = ["model"] if "size" in columns else ["model", "height_mm", "width_mm"]
    return {
        target: f"No column is clearly the {TARGETS[target].title.lower()}."
        for target in needed
        if target not in columns
    }


def _is_a_note(cells: list[str]) -> bool:
    return len(cells[0]) > 60 and not any(cells[1:])


def _read_row(
    found: Found, number: int, cells: list[str], columns: dict[str, Column], units: dict[str, str], decimal_mark: str
) -> None:
    texts = {target: column.text(cells) for target, column in columns.items()}
    name = full_name(texts.get("maker", ""), texts["model"])
    values: dict[str, Any] = {"name": name, "certificate": texts.get("certificate")}
    for target, unit in units.items():
        try:
            values |= figures(target, texts[target], unit, decimal_mark) if texts[target] else {}
        except NumberError as error:
            cell = f"“{texts[target][:40]}” under “{columns[target].heading}”"
            found.problems.append(f"Row {number} ({name[:60]}): {cell}. {error}")
            return
    found.add(f"Row {number}", values)
