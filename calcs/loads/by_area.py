"""Which zone governs each part of a face: for drawings, and for a module's mean pressure."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.loads.on_modules import SUBSCRIPTS, WORDS, Loads, in_naming_order, pressure_of, when_exposed, worst_first
from calcs.result import Ring, ZoneArea
from calcs.surface.geometry import OVERLAP_MM, rings
from calcs.surface.zones import Direction, Zone, Zoning
from calcs.terms import Term, total

# The zones that one module lies in, each with its share of the module's area.
Shares = list[tuple[Zone, float]]


@lru_cache(maxsize=256)
def _without_overlaps(regions: tuple[BaseGeometry, ...]) -> tuple[BaseGeometry, ...]:
    """Each region, less those before it. Threads share these, so none may be prepared: GEOS would crash."""
    return tuple(region - shapely.union_all(regions[:index]) for index, region in enumerate(regions))


@lru_cache(maxsize=256)
def _outlines(regions: tuple[BaseGeometry, ...]) -> list[list[Ring]]:
    return [rings(part) for part in _without_overlaps(regions)]


def zone_areas(zoning: Zoning) -> list[ZoneArea]:
    zones = in_naming_order(zoning)
    return [
        ZoneArea(zone.label, zoning.net_value(zone, "uplift"), outline)
        for zone, outline in zip(zones, _outlines(tuple(zone.region for zone in zones)), strict=True)
        if outline
    ]


class MeanPressures:
    """The worst module's pressure each way, when one that straddles zones takes each in proportion."""

    def __init__(self, case: Case[BaseArray], loads: Loads) -> None:
        self.case, self.loads = case, loads
        self._by_order: dict[tuple[Zone, ...], list[Shares]] = {}

    def worst(self, direction: Direction) -> Term:
        case, zoning = self.case, self.loads.zoning
        order = tuple(worst_first(zoning.zones, direction))
        if order not in self._by_order:
            self._by_order[order] = self._candidates(order)
        candidates = self._by_order[order]
        nets = {
            zone: zoning.net_value(zone, direction) for zone in {zone for shares in candidates for zone, _ in shares}
        }
        worst = max(candidates, key=lambda shares: abs(sum(nets[zone] * share for zone, share in shares)))
        if len(worst) > 1:
            case.work.note(
                "assumption",
                "area-weighted",
                "For its own rating alone, a module that straddles zones takes their area-weighted coefficient. "
                "This is an interpretation.",
            )
        mean = total(
            [Term(share, f"share_{n}") * Term(nets[zone], f"C_{n}") for n, (zone, share) in enumerate(worst, 1)]
        )
        meaning = f"{case.method.unfactored} {WORDS[direction]} pressure on the worst module, by area in "
        meaning += ", ".join(zone.label for zone, _ in worst)
        pressure = pressure_of(case, zoning, mean, direction)
        return case.work.step(f"p_{SUBSCRIPTS[direction]},mean", meaning, pressure, "Pa", "Interpretation")

    def _candidates(self, zones: tuple[Zone, ...]) -> list[Shares]:
        placement, zoning = self.case.placement, self.loads.zoning
        parts, sheltered = _without_overlaps(tuple(zone.region for zone in zones)), zoning.sheltered
        left = np.array([not (sheltered and self.loads.of_cell[cell].zone is sheltered[0]) for cell in placement.cells])
        found: list[Shares] = [[(sheltered[0], 1)]] if sheltered and not left.all() else []
        if zoning.exposed:
            factor, cells = zoning.exposed
            exposed = np.array([cell in cells for cell in placement.cells])
            found += self._shares([when_exposed(zone, factor) for zone in zones], parts, left & exposed)
            left &= ~exposed
        return found + self._shares(zones, parts, left)

    def _shares(self, zones: Sequence[Zone], parts: Sequence[BaseGeometry], left: NDArray[np.bool_]) -> list[Shares]:
        """Of the modules marked: one entry for each zone that holds whole ones, and one for each that straddles."""
        placement, layout = self.case.placement, self.case.placement.layout
        found: list[Shares] = []
        for zone, part in zip(zones, parts, strict=True):
            if (within := left & shapely.covers(part, placement.boxes)).any():
                found.append([(zone, 1)])
                left = left & ~within
        regions = placement.to_own_frame(np.array(parts))
        for index in np.flatnonzero(left).tolist():
            x, y = layout.corner(*placement.cells[index])
            inside = shapely.clip_by_rect(regions, x, y, x + layout.module_width_mm, y + layout.module_depth_mm)
            areas = [pair for pair in zip(zones, shapely.area(inside).tolist(), strict=True) if pair[1] > OVERLAP_MM]
            found.append([(zone, area / sum(other for _, other in areas)) for zone, area in areas])
        return found
