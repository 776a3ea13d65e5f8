"""The file in which kits are handed out. docs/kits.md gives its format."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from calcs.design import DesignError, FieldError, read_json
from calcs.design.base import Flag, Part, Text
from calcs.design.paths import value_at
from calcs.design.reading import parse_part
from pvwind_site.catalogue.kit_values import Values, as_an_array, kit_of, name_for, why_unsound
from pvwind_site.catalogue.kits import MOST_KITS
from pvwind_site.catalogue.models import Kit
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.mountings import LAYOUT, OF_BOTH, OF_THE_ROOF, fixing_of

_MARK, _FORMAT = "pvwind_kits", 1
_MOST_PROBLEMS = 10
_WORDING = {
    "not-text": "This is not a kit file, which is JSON text.",
    "file-too-large": "The limit is 2 MB for a kit file.",
    "nested-too-deeply": "This is nested far more deeply than any kit.",
}


class KitFileError(Exception):
    def __init__(self, *problems: str) -> None:
        super().__init__(" ".join(problems))
        self.problems = problems


class _Entry(Part):
    name: Text = ""
    country: Text
    fixing: Text = ""
    allowable: Flag = False
    array: dict[str, Any]


def kit_file(kits: Iterable[Kit], indent: int | None = 2) -> str:
    entries = [{"name": kit.name, "country": kit.country, **_particulars(kit), "array": kit.values} for kit in kits]
    return json.dumps({_MARK: _FORMAT, "kits": entries}, indent=indent, ensure_ascii=False) + "\n"


def _particulars(kit: Kit) -> dict[str, Any]:
    fixing: dict[str, Any] = {"fixing": fixing_of(kit.values)} if "points" in kit.values else {}
    return fixing | ({"allowable": True} if kit.allowable else {})


def read_kits(content: bytes) -> list[Kit]:
    """Unsaved, and of no company. Raises `KitFileError` unless every kit is sound."""
    kits, problems = [], []
    for number, entry in enumerate(_entries(content), 1):
        try:
            kits.append(_kit(entry))
        except DesignError as error:
            name = value_at(entry, "name")
            which = f"Kit {number} ({name[:60]})" if isinstance(name, str) and name.strip() else f"Kit {number}"
            problems += [
                f"{which}{', ' if fault.field else ''}{fault.field}: {fault.message}" for fault in error.errors
            ]
    if len(problems) > _MOST_PROBLEMS:
        problems[_MOST_PROBLEMS:] = [f"Further problems: {len(problems) - _MOST_PROBLEMS}."]
    if problems:
        # JSON can spell half of a character, which no page can carry.
        raise KitFileError(*(problem.encode(errors="replace").decode() for problem in problems))
    return kits


def _entries(content: bytes) -> list[Any]:
    try:
        data = read_json(content)
    except DesignError as error:
        fault = error.errors[0]
        raise KitFileError(fault.worded(_WORDING) if fault.field == "file" else str(error)) from None
    if isinstance(data, dict) and "arrays" in data:
        raise KitFileError("This is a design file. Start a project from it, and save its kit from the result page.")
    if not isinstance(data, dict) or _MARK not in data:
        raise KitFileError(f'This is not a kit file, which is a JSON object with "{_MARK}": {_FORMAT} and "kits".')
    if data[_MARK] not in (_FORMAT, str(_FORMAT)):
        raise KitFileError(f'This PVWind reads only kit files with "{_MARK}": {_FORMAT}.')
    if not isinstance(entries := data.get("kits"), list) or not entries:
        raise KitFileError('This file has no kits. "kits" should be a list of them.')
    if len(entries) > MOST_KITS:
        raise KitFileError(f"The limit is {MOST_KITS} kits in one file, and this has {len(entries):,}.")
    return entries


def _kit(data: Any) -> Kit:
    entry = parse_part(_Entry, data)
    if (country := entry.country.lower()) not in COUNTRIES:
        raise DesignError.at("country", f"Choose one of {', '.join(COUNTRIES)}.", code="unknown-choice")
    if faults := [*_of_one_roof(entry.array), *_unstated(entry.array), *_refused(entry.array)]:
        raise DesignError(*faults)
    values = kit_of(as_an_array(entry.array).model_dump(mode="json", by_alias=True))
    if fault := _mistaken(entry.fixing.strip().lower(), values):
        raise DesignError(fault)
    if reason := why_unsound(values, country, country):
        raise DesignError.at("country", f"It cannot be used in “{country}”: {reason}.", code="not-applicable")
    if entry.allowable and not COUNTRIES[country].has_allowable:
        raise DesignError.at("allowable", f"A job in “{country}” takes no allowable values.", code="not-applicable")
    return Kit(country=country, values=values, allowable=entry.allowable).called(
        entry.name or name_for(values, country)
    )


def _mistaken(stated: str, values: Values) -> FieldError | None:
    """Both have `points`, so the file must say which it means."""
    if "points" not in values:
        return (
            FieldError("fixing", "This goes only with points. Leave it out.", code="not-applicable") if stated else None
        )
    if stated not in ("short-rail", "seam-clamp"):
        return FieldError("fixing", "Say which the points are: short-rail or seam-clamp.", code="unknown-choice")
    if stated == fixing_of(values):
        return None
    if stated == "short-rail":
        return FieldError("points.rail_length_mm", "A kit of short rails needs their length.", code="missing")
    return FieldError("points.rail_length_mm", "A seam clamp has no rail. Leave it out.", code="not-applicable")


def _of_one_roof(array: Values) -> Iterator[FieldError]:
    for path in (*LAYOUT, *OF_THE_ROOF, *OF_BOTH):
        if value_at(array, path) is not None:
            yield FieldError(path, "This belongs to one roof, not to a kit. Leave it out.", code="not-applicable")


def _unstated(array: Values) -> Iterator[FieldError]:
    if "mounting_mass_kg" not in array:
        yield FieldError("mounting_mass_kg", "This is needed, even if it is 0.", code="missing")
    if isinstance(fixings := array.get("fixings"), dict) and fixings and "resistance_basis" not in fixings:
        yield FieldError(
            "fixings.resistance_basis",
            "Say what kind the resistances are: design, metal, metal-pull-out or timber.",
            code="missing",
        )


def _refused(array: Values) -> tuple[FieldError, ...]:
    try:
        as_an_array(array)
    except DesignError as error:
        return error.errors
    return ()
