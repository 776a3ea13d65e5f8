"""The choices that a new UK job starts with, tried on a design that does without them."""

from collections.abc import Iterator
from dataclasses import dataclass

from calcs.calculate import calculate
from calcs.comparing.differences import Change
from calcs.design import Design, DesignError, parse_design
from calcs.design.arrays import AboveRoof
from calcs.design.paths import put
from calcs.methods import METHODS
from calcs.result import Check, Result
from calcs.tables import Tables
from calcs.units import UNIT_SYSTEMS, UnitSystem, percent

WIND_MODEL, LOW_SNOW = "wind_model", "snow.below_100_m"
USUAL = {WIND_MODEL: "refined", LOW_SNOW: "formula"}
# The refined model departs from the Digest, so it does not go with the Digest's own method.
REFINED_METHODS = tuple(name for name, method in METHODS.items() if method.uk and name != "digest489")
_NAMES = {WIND_MODEL: "the refined wind model", LOW_SNOW: "the snow formula below 100 m"}

# Text by array and title.
_Figures = dict[tuple[int, str], str]


@dataclass(frozen=True)
class Refinement:
    """`changes` are by path within the design."""

    changes: dict[str, str]
    effects: list[Change]

    @property
    def action(self) -> str:
        return "Use " + " and ".join(_NAMES[path] for path in self.changes)


def refinement(design: Design, result: Result, tables: Tables) -> Refinement | None:
    """Whichever of the choices move the verdict, the fixings or a check, for better or worse."""
    changes: dict[str, str] = {}
    latest = result
    for path in _not_yet_chosen(design, tables):
        tried = _with(design, changes | {path: USUAL[path]}, tables)
        if tried and _moved(latest, tried):
            changes[path], latest = USUAL[path], tried
    return Refinement(changes, _effects(result, latest)) if changes and _moved(result, latest) else None


def _not_yet_chosen(design: Design, tables: Tables) -> Iterator[str]:
    """Each trial is a whole calculation, so a choice that cannot apply is not tried."""
    above_the_roof = any(isinstance(array, AboveRoof) for array in design.arrays)
    if design.wind_model != USUAL[WIND_MODEL] and design.wind.method in REFINED_METHODS and above_the_roof:
        yield WIND_MODEL
    snow, is_low = design.snow, design.site.altitude_m < tables["uk-ground-snow"]["base_altitude_m"]
    if snow and snow.zone and snow.below_100_m != USUAL[LOW_SNOW] and is_low:
        yield LOW_SNOW


def _with(design: Design, changes: dict[str, str], tables: Tables) -> Result | None:
    data = design.to_json()
    for path, value in changes.items():
        put(data, path, value)
    try:
        return calculate(parse_design(data), tables, keep_steps=False)
    except DesignError:
        return None


def _moved(before: Result, after: Result) -> bool:
    """Figures are compared as they are shown, so a change too small to see is none."""
    return any(row.before != row.after for row in _effects(before, after))


def _effects(before: Result, after: Result) -> list[Change]:
    """The verdict and the fixings, and then the checks that move."""
    checks = _side_by_side(_checks(before), _checks(after))
    return [
        Change("Verdict", before.verdict.capitalize(), after.verdict.capitalize()),
        *_side_by_side(_fixings(before), _fixings(after)),
        *(row for row in checks if row.before != row.after),
    ]


def _side_by_side(old: _Figures, new: _Figures) -> list[Change]:
    return [Change(key[1], old.get(key, "None"), new.get(key, "None")) for key in new | old]


def _key(result: Result, index: int, title: str) -> tuple[int, str]:
    return index, f"{result.arrays[index].name}: {title.lower()}" if len(result.arrays) > 1 else title


def _fixings(result: Result) -> _Figures:
    return {
        _key(
            result, index, "Hooks" if array.hook_plan and array.hook_plan.direction == "across" else "Fixings"
        ): f"{array.quantities.fixings:,}"
        for index, array in enumerate(result.arrays)
        if array.quantities.fixings is not None
    }


def _checks(result: Result) -> _Figures:
    return {
        _key(result, index, check.title): _in_words(check, UNIT_SYSTEMS[result.basis.units])
        for index, array in enumerate(result.arrays)
        for check in array.checks.values()
    }


def _in_words(check: Check, units: UnitSystem) -> str:
    status = check.status.capitalize()
    if check.utilisation is not None:
        return f"{status}, {percent(check.utilisation)}"
    return status if check.demand is None else f"{status}, {units.show(check.demand, check.unit)}"
