"""A kit's values: an array's hardware, in the design file's own names and within its limits."""

from dataclasses import replace
from typing import Any

from calcs.design import DesignError
from calcs.design.arrays import CLASS_NAMES, Array, BaseArray
from calcs.design.base import Part
from calcs.design.paths import value_at
from calcs.design.reading import parse_part
from calcs.design.sheets import SHEETS
from calcs.methods import METHODS
from calcs.units import UnitSystem
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.mountings import fixing_of, hardware_of
from pvwind_site.questions.steps.in_hand import LOW_TILT_ZONES, STEEP_ZONES

Values = dict[str, Any]
_STAND_ZONES = (*STEEP_ZONES, *LOW_TILT_ZONES)
_ON_SHEETS = {
    "short-rail": "Short rails on a metal sheet",
    "seam-clamp": "Clamps on a standing seam",
    "hanger-bolt": "Rails on hanger bolts",
}


class _Arrays(Part):
    arrays: tuple[Array, ...]


def as_an_array(values: Values) -> BaseArray:
    """Of one module. Raises `DesignError`, with paths that start at the array."""
    try:
        return parse_part(_Arrays, {"arrays": [values | {"rows": 1, "columns": 1}]}).arrays[0]
    except DesignError as error:
        faults = (replace(fault, field=fault.field.removeprefix("arrays.0.")) for fault in error.errors)
        raise DesignError(*faults) from None


def kit_of(array: Values) -> Values:
    """The same hardware always gives equal values, however it was written. Raises `DesignError`."""
    parsed = as_an_array(hardware_of(array))
    dumped = parsed.model_dump(mode="json", by_alias=True, exclude_defaults=True)
    # The defaults of these two are not safe to assume, so a kit always states them.
    dumped["mounting_mass_kg"] = parsed.mounting_mass_kg
    if parsed.fixings and dumped["fixings"]:
        dumped["fixings"]["resistance_basis"] = parsed.fixings.resistance_basis
    values: Values = _plain(hardware_of(dumped))
    return values


def why_no_kit(array: Values, covering: str | None) -> str:
    """Empty unless a job's array, away from its roof, would be taken for another fixing."""
    if array["class"] != "above-roof" or covering not in SHEETS:
        return ""
    if (fixing := fixing_of(array, covering)) == "hook":
        return "a kit for a sheet roof has short rails, seam clamps or rails on hanger bolts"
    if fixing == fixing_of(array):
        return ""
    return "give the length of one short rail" if fixing == "short-rail" else "a seam clamp has no rail length"


def mounting_name(values: Values) -> str:
    return _ON_SHEETS.get(fixing_of(values), CLASS_NAMES[values["class"]])


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(inner) for name, inner in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value


def size_of(values: Values, units: UnitSystem) -> str:
    short, long = sorted(values["module"][side] for side in ("width_mm", "height_mm"))
    return f"{units.number(long, 'mm', 4)} × {units.show(short, 'mm', 4)}"


def name_for(values: Values, country: str) -> str:
    module = values["module"].get("name") or f"Module {size_of(values, COUNTRIES[country].method.units)}"
    named = (value_at(values, path) for path in ("fixings.name", "rails.name", "ballast.block_name"))
    mounting, kind = next(filter(None, named), ""), mounting_name(values)
    name = module[:95] + (f" with {mounting[:95]}" if mounting else f" ({kind})")
    return " ".join(name.split())


def why_unsound(values: Values, made_for: str, country: str) -> str:
    """Empty if a kit that was described for one country can be used in the other."""
    there, here = COUNTRIES[made_for], COUNTRIES[country]
    if values["class"] not in here.classes:
        return "this country's method does not cover its mounting type"
    if there.method.factors is not here.method.factors:
        return "its resistances go with another country's load factors"
    if value_at(values, "fixings.resistance_basis") not in (None, "design") and not here.method.uk:
        return "it has characteristic resistances, and this country needs design ones"
    above_roof = tuple(dict.fromkeys(zone for name in here.methods for zone in METHODS[name].above_roof_zones))
    zones = {"above-roof": above_roof, "flat-stand": _STAND_ZONES}.get(values["class"])
    if zones and not set(value_at(values, "tested_coefficients.zones") or ()) <= set(zones):
        return f"its tested coefficients must be for this country's zones, which are {', '.join(zones)}"
    return ""
