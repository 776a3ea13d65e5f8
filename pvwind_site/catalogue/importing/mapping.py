"""Which column is read as what, and in which unit. Where that is not clear the column is left out, with the reason."""

from contextlib import suppress
from dataclasses import dataclass, field
from math import isclose
from statistics import median

from calcs.files.numbers import NumberError, split_quantity
from pvwind_site.catalogue.importing.figures import PLAUSIBLE, figures, sides
from pvwind_site.catalogue.importing.table import Column, Table
from pvwind_site.catalogue.importing.targets import LOADS, SIDES, TARGETS


@dataclass
class Mapping:
    """By target, a column's index and any unit that the user chose. By index, why a column was not taken."""

    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    reasons: dict[int, str] = field(default_factory=dict)


def propose(table: Table) -> Mapping:
    mapping = Mapping(reasons={column.index: column.meaning.doubt for column in table.columns if column.meaning.doubt})
    for target in TARGETS:
        rivals = _rivals(table, target, mapping.reasons)
        if len(rivals) > 1 and not _agree(table, target, rivals):
            for column in rivals:
                others = " and ".join(f"“{other.heading}”" for other in rivals if other is not column)
                mapping.reasons.setdefault(column.index, f"it competes with {others}")
        elif rivals and not rivals[0].meaning.doubt:
            mapping.columns[target] = rivals[0].index
    if {"height_mm", "width_mm"} <= set(mapping.columns):
        mapping.columns.pop("size", None)
    elif "size" in mapping.columns:
        mapping.columns = {target: index for target, index in mapping.columns.items() if target not in SIDES[:2]}
    return mapping


def _rivals(table: Table, target: str, reasons: dict[int, str]) -> list[Column]:
    """A load that is not understood may be the lower one, for another way of clamping, so it still competes."""
    rivals = [
        column
        for column in table.columns
        if column.meaning.targets == (target,)
        and not column.meaning.is_something_else
        and (target in LOADS or not column.meaning.doubt)
    ]
    rivals = [column for column in rivals if table.sample(column)] or rivals[:1]
    if target == "height_mm" and len(rivals) > 1:
        thin = [column for column in rivals if _is_thickness(table, column, rivals)]
        reasons |= {column.index: "its figures are those of a frame's thickness" for column in thin}
        rivals = [column for column in rivals if column not in thin]
    best = min((column.meaning.rank for column in rivals), default=0)
    return [column for column in rivals if column.meaning.rank == best]


def _is_thickness(table: Table, column: Column, rivals: list[Column]) -> bool:
    """As in "Length, Width, Height". One with no unit is taken to share its neighbour's."""
    longest = max(rivals, key=lambda rival: _usual_number(table, rival) or 0)
    unit = column.meaning.unit or unit_for(table, "height_mm", longest)[0]
    if column is longest and not column.meaning.unit:
        return False
    lengths = []
    for text in table.sample(column):
        with suppress(NumberError):
            lengths.append(figures("height_mm", text, unit, table.decimal_mark)["height_mm"])
    return bool(lengths) and median(lengths) < PLAUSIBLE["mm"][0]


def _agree(table: Table, target: str, rivals: list[Column]) -> bool:
    """The same figures twice, as in kilograms and in pounds, leave nothing to choose."""
    if not TARGETS[target].units or any(column.meaning.doubt for column in rivals):
        return False
    units = [unit_for(table, target, column)[0] for column in rivals]
    try:
        for _, cells in table.rows:
            if any(texts := [column.text(cells) for column in rivals]):
                first, *rest = (figures(target, *each, table.decimal_mark) for each in zip(texts, units, strict=True))
                if not all(isclose(first[name], other[name], rel_tol=0.01) for other in rest for name in first):
                    return False
    except NumberError:
        return False
    return True


def unit_for(table: Table, target: str, column: Column) -> tuple[str, str]:
    """The unit of a column's bare numbers and how it is known, or no unit and the question to ask."""
    units = TARGETS[target].units
    if column.meaning.unit in units:
        return column.meaning.unit, "as its heading says"
    if column.meaning.unit:
        return "", f"is headed {column.meaning.unit}, which is not a unit for this"
    if (usual := _usual_number(table, column)) is None:
        return units[0], "unless a cell gives its own unit"
    if target in SIDES:  # Metres and millimetres cannot be confused.
        if 3 <= usual < 300:
            return "", "could be in centimetres or inches"
        return "m" if usual < 3 else "mm", "as no unit is given"
    if target == "mass_kg" and any(other.meaning.unit in ("in", "ft", "psf") for other in table.columns):
        return "", "could be in kilograms or pounds"
    if target in LOADS and 20 < usual < PLAUSIBLE["Pa"][0]:  # 2.400 is 2400 Pa, whether in kPa or with a separator.
        return "", "has no unit, and is too small to be in pascals"
    return units[0], "as no unit is given"


def _usual_number(table: Table, column: Column) -> float | None:
    """Among the cells that have no unit of their own."""
    numbers = []
    for parts in map(sides, table.sample(column)):
        with suppress(NumberError):
            if not split_quantity(parts[-1])[1]:
                readings = split_quantity(parts[0], table.decimal_mark)[0]
                numbers.append(abs(readings[0]))
    return median(filter(None, numbers)) if any(numbers) else None
