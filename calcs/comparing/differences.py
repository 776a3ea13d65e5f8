"""How two results, or two designs, differ."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose

from calcs.design.glossary import Group
from calcs.result import Check, Result
from calcs.units import UNIT_SYSTEMS, UnitSystem

_SAME = 1e-6


@dataclass(frozen=True)
class Change:
    title: str
    before: str
    after: str


def input_changes(before: list[Group], after: list[Group]) -> list[Change]:
    old, new = (
        {entry.path: (f"{group.title}: {entry.title}", entry.text) for group in groups for entry in group.entries}
        for groups in (before, after)
    )
    changes = [
        Change(
            (new.get(path) or old[path])[0], *(side[path][1] if path in side else "Not given" for side in (old, new))
        )
        for path in new | old
    ]
    return [change for change in changes if change.before != change.after]


def result_changes(before: Result, after: Result) -> list[Change]:
    """The verdict, the site's loads, each zone's forces and each check, where they have moved."""
    old, new = dict(_figures(before)), dict(_figures(after))
    changes = []
    for key in new | old:
        was, now = old.get(key), new.get(key)
        if was is None or now is None or not _same(was.values, now.values):
            title = (now or old[key]).title
            changes.append(Change(title, was.text if was else "None", now.text if now else "None"))
    return changes


@dataclass(frozen=True)
class _Figure:
    title: str
    text: str
    values: tuple[float | str | None, ...]


def _same(old: tuple[float | str | None, ...], new: tuple[float | str | None, ...]) -> bool:
    return all(
        isclose(a, b, rel_tol=_SAME, abs_tol=_SAME)
        if isinstance(a, int | float) and isinstance(b, int | float)
        else a == b
        for a, b in zip(old, new, strict=True)
    )


def _figures(result: Result) -> Iterator[tuple[str, _Figure]]:
    units = UNIT_SYSTEMS[result.basis.units]

    def quantity(title: str, value: float, unit: str) -> _Figure:
        return _Figure(title, units.show(value, unit, 4), (value,))

    yield "verdict", _Figure("Verdict", result.verdict.capitalize(), (result.verdict,))
    yield "wind", quantity("Peak wind pressure", result.wind.pressure_pa, "Pa")
    if result.snow:
        yield "snow", quantity("Snow on the ground", result.snow.ground_kpa, "kN/m²")
    for index, array in enumerate(result.arrays):
        for zone in dict.fromkeys(load.zone for load in array.zones):
            loads, where = [load for load in array.zones if load.zone == zone], f"{array.name}, zone {zone}"
            yield f"{index}.{zone}.up", quantity(f"{where}: uplift", min(load.uplift_n for load in loads), "N")
            yield f"{index}.{zone}.down", quantity(f"{where}: downward force", max(load.down_n for load in loads), "N")
        if array.quantities.fixings is not None:
            yield f"{index}.fixings", quantity(f"{array.name}: number of fixings", array.quantities.fixings, "")
        for name, load in array.roof_load.combinations.items():
            yield f"{index}.{name}", quantity(f"{array.name}: {array.roof_load.titles[name]}", load, "kN/m²")
    for path, owner, check in result.all_checks():
        title = f"{owner.name}: {check.title}" if owner else check.title
        yield path, _Figure(title, _check_in_words(check, units), (check.status, check.demand, check.resistance))


def _check_in_words(check: Check, units: UnitSystem) -> str:
    figures = [units.show(value, check.unit) for value in (check.demand, check.resistance) if value is not None]
    return check.status.capitalize() + (", " + " against ".join(figures) if figures else "")
