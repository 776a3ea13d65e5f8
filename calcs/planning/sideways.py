"""Placing a fitted array along the eaves, so that the end of every rail is held, or every clamp has a rib.

Rails up the slope see the face with its axes swapped: their rafters are purlins, and the array moves up or down.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, sqrt
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calcs.design import Design
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.design.sheets import Purlins
from calcs.planning.grids import Flags
from calcs.planning.ribs import shifts_onto_the_ribs
from calcs.planning.room import HAIR_MM, closed_to_hooks, free_spans, party_walls_mm
from calcs.planning.trial import Changes, changed
from calcs.structure.roof.strip import Numbers
from calcs.surface.geometry import own_region
from calcs.surface.obstacles import obstacles_on
from calcs.surface.placement import lay_out
from calcs.tables import Tables

_STEP_MM = 10
# Modules are often laid out before the rafters are described. No check reads this.
_WIDEST_USUAL_SPACING_MM, _WIDEST_USUAL_PURLINS_MM = 600, 1800


class RailRoom(NamedTuple):
    """How far a rail should be able to run on towards each."""

    obstacle_mm: float
    party_wall_mm: float


@dataclass(frozen=True)
class _Ends:
    """What decides where a rail may end. It `is_hemmed` if it may run on, but something could stop it."""

    spacing_mm: float
    most_mm: float
    first_rafter_mm: float | None
    is_hemmed: bool
    runs_up: bool = False

    @property
    def overhangs_mm(self) -> list[float]:
        """If hemmed, first one that loads the last rafter no more than the others, and then the maker's limit.

        With an overhang a, that rafter takes (s + a)²/2s of the rail, and this is s when a = (√2 − 1)s.
        """
        if not self.is_hemmed:
            return [self.most_mm]
        return sorted({min((sqrt(2) - 1) * self.spacing_mm, self.most_mm), min(self.most_mm, self.spacing_mm)})


def _ends(design: Design, index: int) -> _Ends | None:
    array, building = design.arrays[index], design.building
    spacing = design.roof_structure and design.roof_structure.rafters.spacing_mm
    if not isinstance(array, AboveRoof) or array.tilt_deg or (building.roof == "flat" and not array.rails):
        return None
    rails, roof = array.rails or Rails(), design.roof_structure
    if roof and roof.is_sheet:
        return _on_purlins(design, index, rails, roof.purlins) if array.rails_run_up else None
    is_hemmed = rails.may_extend and bool(obstacles_on(building, array.face) or party_walls_mm(building, array.face))
    if not spacing:
        return _Ends(_WIDEST_USUAL_SPACING_MM, inf, None, is_hemmed)
    return _Ends(spacing, rails.max_overhang_mm or inf, rails.first_rafter_mm, is_hemmed)


def _on_purlins(design: Design, index: int, rails: Rails, purlins: Purlins) -> _Ends | None:
    if purlins.material == "other":  # A bolt may go anywhere.
        return None
    is_hemmed = rails.may_extend and bool(obstacles_on(design.building, design.arrays[index].face))
    if not purlins.spacing_mm:
        return _Ends(_WIDEST_USUAL_PURLINS_MM, inf, None, is_hemmed, runs_up=True)
    return _Ends(purlins.spacing_mm, rails.max_overhang_mm or inf, purlins.first_mm, is_hemmed, runs_up=True)


def rail_rooms(design: Design, index: int) -> list[RailRoom]:
    """In the order to try.

    With room for the rafters' spacing less an overhang, none is longer than that, wherever they are.
    """
    ends = _ends(design, index)
    if not (ends and ends.is_hemmed):
        return [RailRoom(0, 0)]
    further = [ends.spacing_mm - each for each in ends.overhangs_mm]
    rooms = [RailRoom(each, 0 if ends.runs_up else each) for each in further]
    if ends.first_rafter_mm is not None:
        return sorted({RailRoom(0, 0), *rooms})
    if party_walls_mm(design.building, design.arrays[index].face):  # The modules may fit only against the wall.
        rooms.append(RailRoom(rooms[-1].obstacle_mm, 0))
    return list(dict.fromkeys(rooms))


class _Moves:
    """Each run's start and end after each sideways move."""

    def __init__(self, design: Design, index: int, shifts: Sequence[float], *, runs_up: bool = False) -> None:
        placement = lay_out(design.building, design.arrays[index])
        self.face, self._runs_up = placement.layout.face, runs_up
        self.origin_mm = 0 if runs_up else placement.layout.own_from_mm
        placement = placement.transposed if runs_up else placement
        self.layout = layout = placement.layout
        runs = [
            (layout.corner(row, 1)[1], *placement.extent(run)) for row, own in placement.runs.items() for run in own
        ]
        self._bottoms, starts, stops = np.array(runs).T
        self._shifts = np.array(shifts)
        self.starts, self.ends = starts + self._shifts[:, None], stops + self._shifts[:, None]

    def spare_in(self, region: BaseGeometry) -> tuple[Numbers, Numbers]:
        """How far the region goes on before each run and after it. Both are -inf for a run that leaves it."""
        region = shapely.transform(region, np.fliplr) if self._runs_up else region
        low, high = free_spans(region, self._bottoms, self.layout.module_depth_mm)
        before, after = self.starts[..., None] - low + HAIR_MM, high - self.ends[..., None] + HAIR_MM
        is_inside = (before >= 0) & (after >= 0)
        return np.where(is_inside, before, -inf).max(axis=2), np.where(is_inside, after, -inf).max(axis=2)

    def stay_in(self, room: BaseGeometry) -> Flags:
        return np.asarray((self.spare_in(room)[0] >= 0).all(axis=1))

    def make(self, number: np.intp) -> Changes:
        return {
            "bottom_mm" if self._runs_up else "left_mm": round(self.layout.left_mm + float(self._shifts[number]), 1)
        }


def over_its_supports(
    design: Design, index: int, fitted: Changes, room: BaseGeometry, tables: Tables
) -> tuple[int, Changes]:
    """How many limits the array still misses, and the move that leaves it so."""
    design = changed(design, index, fitted)
    if not (shifts := shifts_onto_the_ribs(design, index, tables)):
        return _over_the_rafters(design, index, room, tables)
    moves = _Moves(design, index, shifts)
    stays = moves.stay_in(room)
    return (0, moves.make(stays.argmax())) if stays.any() else (1, {})


def _over_the_rafters(design: Design, index: int, room: BaseGeometry, tables: Tables) -> tuple[int, Changes]:
    """The least move that brings each rail's ends near enough to a rafter, and how many limits it still misses.

    If none is near enough, or the rafters are not measured, it is the move that makes the longest overhang least.
    """
    ends = _ends(design, index)
    if not ends or (ends.first_rafter_mm is None and not ends.is_hemmed):
        return 0, {}
    shifts = range(-round(ends.spacing_mm / _STEP_MM) * _STEP_MM, round(ends.spacing_mm), _STEP_MM)
    moves, limits = _Moves(design, index, sorted(shifts, key=abs), runs_up=ends.runs_up), ends.overhangs_mm
    for_hooks = own_region(design.building, moves.face) - closed_to_hooks(design, index, tables)
    longest = np.where(moves.stay_in(room), np.maximum(_longest_overhangs(moves, ends, for_hooks), limits[0]), inf)
    best = longest.round(3).argmin()
    missed = 0 if ends.first_rafter_mm is None else sum(longest[best] > limit for limit in limits)
    return int(missed), moves.make(best)


def _longest_overhangs(moves: _Moves, ends: _Ends, for_hooks: BaseGeometry) -> Numbers:
    """After each move. Hemmed rails have too many ends to lay each by a rafter, so one that can run on has none."""
    spacing, (on_left, on_right) = ends.spacing_mm, moves.spare_in(for_hooks)
    if ends.first_rafter_mm is None:
        return np.asarray(spacing - np.minimum(on_left, on_right).min(axis=1))
    first = moves.origin_mm + ends.first_rafter_mm
    before, after = np.maximum((first - moves.starts) % spacing, first - moves.starts), (moves.ends - first) % spacing
    if ends.is_hemmed:
        before = before * ((moves.starts < first) | (on_left < spacing - before))
        after = after * (on_right < spacing - after)
    return np.asarray(np.maximum(before, after).max(axis=1))
