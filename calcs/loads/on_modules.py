"""Characteristic wind loads on each module, from the zones that it overlaps."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import shapely

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.hardware import TestedCoefficients
from calcs.surface.placement import Cell
from calcs.surface.zones import Direction, Zone, Zoning
from calcs.terms import Term, greatest, least
from calcs.working import Working

WORDS: dict[Direction, str] = {"uplift": "uplift", "down": "downward"}
SUBSCRIPTS: dict[Direction, str] = {"uplift": "up", "down": "down"}


@dataclass(frozen=True, eq=False)
class Effect:
    """What the wind does to one module in one direction."""

    zone: Zone
    coefficient: Term
    pressure: Term
    force: Term


@dataclass(frozen=True, eq=False)
class Load:
    """The modules that share a zone and both effects."""

    zone: Zone
    uplift: Effect
    down: Effect
    cells: list[Cell]
    # Every zone that one of them overlaps.
    touched: dict[Zone, None] = field(default_factory=dict)

    @property
    def is_exposed(self) -> bool:
        return self.uplift.zone.edge_factor is not None


@dataclass(frozen=True)
class Loads:
    zoning: Zoning
    groups: list[Load]
    of_cell: dict[Cell, Load]

    @property
    def worst_uplift(self) -> Effect:
        return min((load.uplift for load in self.groups), key=lambda effect: effect.force.value)

    @property
    def worst_down(self) -> Effect:
        return max((load.down for load in self.groups), key=lambda effect: effect.force.value)


def with_tested_coefficients(case: Case[BaseArray], zoning: Zoning) -> Zoning:
    tested = case.array.tested_coefficients
    if tested is None:
        return zoning
    names = dict.fromkeys(zone.name for zone in [*zoning.zones, *(zoning.sheltered or ())[:1]])
    for name in tested.zones:
        if name not in names:
            raise case.refusal(
                f"tested_coefficients.zones.{name}", f"The zones here are {', '.join(names)}.", code="unknown-choice"
            )
    _note_the_test(case, tested)
    if zoning.exposed:
        text = (
            "A tested coefficient is used as it stands for every module in its zone, with no factor for an exposed "
            "edge and no reduction for joining. It must be that of the zone's worst module."
        )
        case.work.note("assumption", "tested-as-given", text)

    def swap(zone: Zone) -> Zone:
        if (values := tested.zones.get(zone.name)) is None:
            return zone
        uplift, down = Term(values.uplift), Term(values.down)
        return replace(zone, uplift=uplift, down=down, clause="Tested", cautions=(), together=None, is_tested=True)

    sheltered = zoning.sheltered and (swap(zoning.sheltered[0]), zoning.sheltered[1])
    clamps = zoning.clamps and replace(zoning.clamps, zones=[swap(zone) for zone in zoning.clamps.zones])
    zones = [swap(zone) for zone in zoning.zones]
    if zoning.for_area:
        text = "Tested coefficients are used for modules and clamps. The attachments and roof take the code's."
        case.work.note("assumption", "tested-modules-only", text)
    if (zoning.attachments or zoning.for_area) and any(
        new.uplift.value < old.uplift.value or new.down.value > old.down.value
        for old, new in zip(zoning.zones, zones, strict=True)
    ):
        text = "The tested coefficients are worse than the code's, which the attachments and roof still use."
        case.work.note("refer", "tested-attachments", text)
    return replace(zoning, zones=zones, sheltered=sheltered, clamps=clamps)


def _note_the_test(case: Case[BaseArray], tested: TestedCoefficients) -> None:
    listed = "; ".join(f"{name} {zone.uplift:+g} and {zone.down:+g}" for name, zone in tested.zones.items())
    case.work.note(
        "override",
        "tested-coefficients",
        f"Tested coefficients replace the published ones: {listed}. Source: {tested.source}",
    )
    smallest = case.work.scratch().table("plausible-inputs")["least_tested_uplift"]
    if any(-zone.uplift < smallest for zone in tested.zones.values()):
        text = f"A tested uplift coefficient is smaller than {smallest:g}, which is too small to take on trust."
        case.work.note("refer", "tested-too-small", text)


def wind_loads(case: Case[BaseArray], zoning: Zoning, on: str = "") -> Loads:
    """`on` names what is loaded, where that is not the module itself."""
    effects: dict[tuple[Zone, Direction], Effect] = {}
    groups: dict[tuple[Zone, Zone, Zone], Load] = {}

    def effect(zone: Zone, direction: Direction) -> Effect:
        if (zone, direction) not in effects:
            effects[zone, direction] = _effect(case, zoning, zone, direction, on)
        return effects[zone, direction]

    for touched, cells in _cells_by_zones(case, zoning).items():
        key = touched[0], worst_first(touched, "uplift")[0], worst_first(touched, "down")[0]
        if key not in groups:
            groups[key] = Load(key[0], effect(key[1], "uplift"), effect(key[2], "down"), [])
        groups[key].cells.extend(cells)
        groups[key].touched.update(dict.fromkeys(touched))
        for zone in touched:
            for caution in zone.cautions:
                case.work.note(*caution)
    loads = sorted(groups.values(), key=lambda load: (load.uplift.force.value, -load.down.force.value))
    return Loads(zoning, loads, {cell: load for load in loads for cell in load.cells})


def worst_first(zones: Sequence[Zone], direction: Direction) -> list[Zone]:
    sign = 1 if direction == "uplift" else -1
    return sorted(zones, key=lambda zone: sign * zone.coefficient(direction).value)


def in_naming_order(zoning: Zoning) -> Sequence[Zone]:
    return worst_first(zoning.zones, "uplift") if zoning.name_by_uplift else zoning.zones


def _cells_by_zones(case: Case[BaseArray], zoning: Zoning) -> dict[tuple[Zone, ...], list[Cell]]:
    zones, placement = in_naming_order(zoning), case.placement
    touches = [shapely.intersects(zone.region, placement.boxes).tolist() for zone in zones]
    by_touches: dict[tuple[bool, ...], list[Cell]] = {}
    for cell, flags in zip(placement.cells, zip(*touches, strict=True), strict=True):
        by_touches.setdefault(flags, []).append(cell)
    found = {
        tuple(zone for zone, touched in zip(zones, flags, strict=True) if touched): cells
        for flags, cells in sorted(by_touches.items(), reverse=True)
    }
    if zoning.sheltered:
        shelter, surrounded = zoning.sheltered
        central = found.pop((zones[-1],), [])
        found[zones[-1],] = [cell for cell in central if cell not in surrounded]
        found[shelter,] = [cell for cell in central if cell in surrounded]
    if zoning.exposed:
        found = _split_by_exposure(found, *zoning.exposed)
    return {touched: cells for touched, cells in found.items() if cells}


def _split_by_exposure(
    found: dict[tuple[Zone, ...], list[Cell]], factor: Term, exposed: frozenset[Cell]
) -> dict[tuple[Zone, ...], list[Cell]]:
    at_an_edge = {zone: when_exposed(zone, factor) for touched in found for zone in touched}
    split: dict[tuple[Zone, ...], list[Cell]] = {}
    for touched, cells in found.items():
        raised = tuple(at_an_edge[zone] for zone in touched)
        for cell in cells:
            split.setdefault(raised if cell in exposed else touched, []).append(cell)
    return split


def when_exposed(zone: Zone, factor: Term) -> Zone:
    if zone.is_tested:
        return zone
    uplift = -(factor * zone.down) if zone.together else factor * zone.uplift
    return replace(zone, qualifier="exposed", uplift=uplift, edge_factor=factor)


def uplift_together(work: Working, load: Load, count: int) -> Term:
    """The size of a module's uplift coefficient when `count` act together. A tested one does not change."""

    def size(zone: Zone, shown: bool) -> Term:
        if zone.together is None:
            return abs(zone.uplift)
        shared = zone.together(count, shown)
        return zone.edge_factor * shared if zone.edge_factor else shared

    return size(max(load.touched, key=lambda zone: size(zone, False).value), work.keeps_steps)


def pressure_of(case: Case[BaseArray], zoning: Zoning, coefficient: Term, direction: Direction) -> Term:
    pressure = case.pressure * coefficient
    if zoning.least_pressure is None:
        return pressure
    return (
        least(pressure, -zoning.least_pressure) if direction == "uplift" else greatest(pressure, zoning.least_pressure)
    )


def _effect(case: Case[BaseArray], zoning: Zoning, zone: Zone, direction: Direction, on: str) -> Effect:
    # Some classes have no downward coefficient, and four lines of zeros would only confuse.
    absent = direction == "down" and zoning.turns_on_batten and not zone.down.value
    work = case.work.scratch() if absent else case.work
    words, sub = WORDS[direction], SUBSCRIPTS[direction]
    where = f"zone {zone.label}" + (f", for {on}" if on else "")
    meaning = f"{words.capitalize()} coefficient, {where}"
    coefficient = work.step(zoning.symbol, meaning, zone.coefficient(direction), "", zone.clause)
    if zoning.net:
        meaning = f"Net {words} coefficient, {where}"
        coefficient = work.step("C_net", meaning, zoning.net(coefficient, direction), "", zoning.net_clause)
    pressure = pressure_of(case, zoning, coefficient, direction)
    level = case.method.unfactored
    clause = "Size factor of 1" if zoning.least_pressure is None else "With the code's minimum pressure"
    pressure = work.step(f"p_{sub}", f"{level} {words} pressure, {where}", pressure, "Pa", clause)
    force = work.step(
        f"F_{sub}", f"{level} {words} force on one module, {where}", pressure * zoning.area, "N", "Statics"
    )
    return Effect(zone, coefficient, pressure, force)
