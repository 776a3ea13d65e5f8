"""The lengths of rail on a face, the rafters that they can reach, and what their hooks bring to those rafters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import ceil, floor, inf
from typing import TypeAlias

import numpy as np

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.structure.fixings.checks import fixings_of, resistance
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.hanger_bolts import bending_shear_n
from calcs.structure.fixings.screws import screw_group, screws_to_check
from calcs.structure.rails.course import course_of
from calcs.structure.rails.loads import rail_positions, runs_by_row
from calcs.structure.rails.obstacles import blocked_stretches, refuse_a_rail_across_an_obstacle
from calcs.structure.rails.run import Hooks, Limits, Run
from calcs.structure.roof.strip import Numbers
from calcs.surface.geometry import OVERLAP_MM
from calcs.surface.placement import Placement

_ROUNDING = 1e-6


class Railed:
    """An array on rails. `cladding` is a second set of forces, which its hooks should also carry."""

    def __init__(
        self, case: Case[AboveRoof], rails: Rails, forces: ModuleForces, cladding: ModuleForces | None
    ) -> None:
        self.case, self.rails, self.forces = case, rails, forces
        self.course = course_of(case)
        self.layout = self.course.placement.layout
        self.left_mm, self.rails_at_mm = self.layout.left_mm, rail_positions(case.array)
        self.rows = runs_by_row(case, forces)
        self.cladding_rows = runs_by_row(case.on_scratch(), cladding) if cladding else None

    @cached_property
    def limits(self) -> Limits:
        trial, rails = self.case.on_scratch(), self.rails
        strengths = (resistance(trial, direction) for direction in ("uplift", "down", "shear"))
        uplift, down, shear = (inf if strength is None else strength.value for strength in strengths)
        span, overhang = rails.max_span_mm or inf, rails.max_overhang_mm or inf
        limits = Limits(uplift, down, shear, rails.moment_resistance_nm or inf, span, overhang)
        limits = replace(limits, bending_shear=bending_shear_n(trial) or inf)
        if screws := screws_to_check(trial, fixings_of(trial)):
            group = screw_group(trial, screws)
            if group.withdrawal and group.prising:
                limits = replace(limits, screw_uplift=group.withdrawal.value / group.prising.value)
            if group.shear:
                limits = replace(limits, screw_shear=group.shear.value)
        return limits


@dataclass(frozen=True, eq=False)
class Length:
    """The rails under a run of modules, in every row where they are alike. `room` is where their hooks may be."""

    array: Railed
    run: Run
    cladding: Run | None
    room: tuple[float, float]
    rows: list[int]

    @property
    def rails(self) -> tuple[int, int]:
        """How many take the first layout of hooks, and how many the second."""
        per_row = self.array.rails.per_row
        return len(self.rows) * (per_row - per_row // 2), len(self.rows) * (per_row // 2)


# The hooks of the first, third and later rails of each row, and of those between them.
Pair: TypeAlias = tuple[Hooks, Hooks]
Plan: TypeAlias = Mapping[Length, Pair]


@dataclass(frozen=True)
class Grid:
    """A face's rafters, numbered from 0. `first_mm` is from the left verge."""

    first_mm: float
    spacing_mm: float

    def at(self, number: int, origin_mm: float = 0) -> float:
        return self.first_mm - origin_mm + number * self.spacing_mm

    def nearest(self, from_verge_mm: float) -> int:
        return max(round((from_verge_mm - self.first_mm) / self.spacing_mm), 0)

    def between(self, low_mm: float, high_mm: float) -> range:
        low, high = ((end - self.first_mm) / self.spacing_mm for end in (low_mm, high_mm))
        return range(max(ceil(low - _ROUNDING), 0), floor(high + _ROUNDING) + 1)

    def within_reach(self, length: Length) -> range:
        """Those under the run, and the next one at each end if there is room for its hook."""
        run, left, further = length.run, length.array.left_mm, self.spacing_mm - OVERLAP_MM / 100
        low, high = max(length.room[0], run.start - further), min(length.room[1], run.end + further)
        return self.between(left + low, left + high)

    def hooks(self, length: Length, numbers: Sequence[int]) -> Hooks:
        return tuple(self.at(number, length.array.left_mm) for number in numbers)


def lengths_of(array: Railed, neighbours: Sequence[Placement]) -> list[Length]:
    refuse_a_rail_across_an_obstacle(array.case)
    alike: dict[tuple[Run, Run | None, tuple[float, float]], list[int]] = {}
    blocks = _blocks([array.course.seen(each) for each in neighbours if each is not array.case.placement])
    for row, runs in array.rows.items():
        for number, room in enumerate(_rooms(array, row, blocks)):
            cladding = array.cladding_rows[row][number] if array.cladding_rows else None
            alike.setdefault((runs[number], cladding, room), []).append(row)
    return [Length(array, *key, rows) for key, rows in alike.items()]


def _blocks(placements: Sequence[Placement]) -> Numbers:
    """The left, right, bottom and top of every run of modules."""
    found = []
    for placement in placements:
        for row, runs in placement.runs.items():
            bottom = placement.layout.corner(row, 1)[1]
            found += [(*placement.extent(run), bottom, bottom + placement.layout.module_depth_mm) for run in runs]
    return np.array(found).reshape(-1, 4).T


def _rooms(array: Railed, row: int, blocks: Numbers) -> list[tuple[float, float]]:
    """A rail may go on to the roof's edge, an obstacle or another array, and towards the next in its row."""
    runs, course, left = array.rows[row], array.course, array.left_mm
    if not array.rails.may_extend:
        return [(run.start, run.end) for run in runs]
    low, high = (array.layout.corner(row, 1)[1] + array.rails_at_mm[end] for end in (0, -1))
    starts, ends = (blocks[:2, (blocks[2] <= high) & (blocks[3] >= low)] - left).tolist()
    blocked = [(start - left, end - left) for start, end in blocked_stretches(array.case, row)]
    roof = [edge - left for edge in course.roof_along(low, high)]
    most = course.spacing_mm or array.rails.max_span_mm or inf

    # Purlins are so far apart that a gap may have only one, which the rails on both sides of it need.
    gaps = [(one.end, other.start) for one, other in pairwise(runs)]
    gaps = gaps if course.runs_up else [(sum(gap) / 2, sum(gap) / 2) for gap in gaps]
    lows, highs = [-inf, *(gap[0] for gap in gaps)], [*(gap[1] for gap in gaps), inf]

    def room(run: Run, own: tuple[float, float]) -> tuple[float, float]:
        before = max((end for end in ends if end <= run.start + 2 * OVERLAP_MM), default=-inf)
        after = min((start for start in starts if start >= run.end - 2 * OVERLAP_MM), default=inf)
        before = max([before, *(end for start, end in blocked if start < run.start)])
        after = min([after, *(start for start, end in blocked if end > run.end)])
        return (
            min(max(roof[0], before, own[0] + OVERLAP_MM, run.start - most), run.start),
            max(min(roof[1], after, own[1] - OVERLAP_MM, run.end + most), run.end),
        )

    return list(map(room, runs, zip(lows, highs, strict=True)))
