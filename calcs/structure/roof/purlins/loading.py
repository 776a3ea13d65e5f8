"""What each purlin of a face carries, from every array on it.

A purlin's loading is one column of numbers, as a rafter's is: 1 for the roof's own strip; the area of array, in m², at
each `Seat`; then the share of the strip that no module covers, in each band along the eaves.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import cast

import numpy as np

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.structure.points.sides import Clamping, evenly
from calcs.structure.roof.actions import Wind
from calcs.structure.roof.span import Line
from calcs.structure.roof.strip import Bearing, Numbers, Stretch

# Purlins that differ only beyond this are one.
_DECIMALS = 10


@dataclass(frozen=True)
class Bolts:
    """Those of one rail: its place along the eave, and each one's place up the slope and area of array."""

    array: int
    along_mm: float
    up_mm: tuple[float, ...]
    area_m2: tuple[float, ...]


@dataclass(frozen=True)
class Seat:
    """Where array load lands along a purlin, with its weight in kN/m²."""

    acts_mm: Stretch
    pv_kpa: float
    wind: Wind


@dataclass(frozen=True)
class Carried:
    """`loading` has a column for each different purlin."""

    line: Line
    seats: list[Seat]
    loading: Numbers


def with_no_array(spacing_mm: float, span_mm: float) -> Carried:
    return Carried(Line(span_mm, spacing_mm, [], [(0, span_mm)]), [], np.ones((2, 1)))


def skips_a_purlin(rails: Sequence[Bolts], spacing_mm: float) -> bool:
    layouts = {rail.up_mm for rail in rails}
    return any(round((high - low) / spacing_mm) > 1 for bolts in layouts for low, high in pairwise(bolts))


def through_the_sheet(bearing: Bearing, spacing_mm: float) -> float:
    """Purlins' worth of an array on one purlin: by the lever rule, with a line of its fixings right over it."""
    array = bearing.case.array
    period, lines = _lines_of_fixings(bearing)
    reach = ceil(spacing_mm / period)
    around = (np.arange(-reach, reach + 1)[:, None] * period + lines).ravel()
    taken = max(float(np.maximum(1 - np.abs(around - line) / spacing_mm, 0).sum()) for line in lines)
    share = taken * period / len(lines) / spacing_mm
    return share * array.module.height_mm / array.depth_mm  # A tilted module has more area than the roof under it.


def _lines_of_fixings(bearing: Bearing) -> tuple[float, list[float]]:
    """How often they repeat up the slope, and where they are in that length. A clamping zone can bunch them."""
    array = bearing.case.array
    if isinstance(array, AboveRoof) and (points := array.points):
        clamping = Clamping(cast(Case[AboveRoof], bearing.case), points)
        return array.depth_mm, evenly(array.depth_mm, clamping.zone_mm, points.per_side) if clamping.in_rows else [0]
    return max(array.depth_mm, (array.fixings and array.fixings.hook_spacing_mm) or 0), [0]


class Cover:
    """The face, cut along the eaves at the ends of every run of modules. `Bearing.k` is for arrays with no bolts."""

    def __init__(self, bearings: Sequence[Bearing], spacing_mm: float, span_mm: float) -> None:
        self._bearings, self._spacing = {bearing.case.index: bearing for bearing in bearings}, spacing_mm
        self._blocks = {index: np.array(list(_blocks(bearing))) for index, bearing in self._bearings.items()}
        self._length = max(bearings[0].case.placement.face.length_mm, span_mm)
        edges = {edge for blocks in self._blocks.values() for edge in blocks[:, :2].ravel().tolist()}
        self._bands = list(pairwise(sorted({0, self._length} | edges)))
        middles = np.array(self._bands).mean(axis=1)[:, None]
        self._over = {index: (each[:, 0] < middles) & (middles < each[:, 1]) for index, each in self._blocks.items()}

    def carried(self, plans: Sequence[Sequence[Bolts]]) -> Carried:
        """There is one plan of all the bolts for each place that the purlins could be."""
        bolted = {rail.array for plan in plans for rail in plan}
        at_bolts = {(rail.array, rail.along_mm) for plan in plans for rail in plan}
        seats = [self._seat(index, (along, along)) for index, along in sorted(at_bolts)]
        for index in sorted(self._bearings.keys() - bolted):
            seats += [self._seat(index, self._bands[band]) for band in self._over[index].any(axis=1).nonzero()[0]]
        places = {seat: place for place, seat in enumerate(dict.fromkeys(seats), 1)}
        columns = [_distinct(self._loading(plan, places, bolted)) for plan in plans or [[]]]
        line = Line(self._length, self._spacing, [seat.acts_mm for seat in places], self._bands)
        return Carried(line, list(places), _distinct(np.hstack(columns)))

    def _seat(self, index: int, acts_mm: Stretch) -> Seat:
        actions = self._bearings[index].actions
        return Seat(acts_mm, actions.pv.value, actions.wind)

    def _purlins(self, plan: Sequence[Bolts]) -> Numbers:
        """Up the slope. With no bolts to place them, each one whose strip begins or ends with a row."""
        blocks, spacing = np.concatenate(list(self._blocks.values())), self._spacing
        if not plan:
            return np.unique([blocks[:, 2] + spacing / 2, blocks[:, 3] - spacing / 2])
        ends = [end for rail in plan for end in (rail.up_mm[0], rail.up_mm[-1])]
        low, high, one = min(blocks[:, 2].min(), *ends), max(blocks[:, 3].max(), *ends), ends[0]
        return np.asarray(one + spacing * np.arange(round((low - one) / spacing), ceil((high - one) / spacing) + 1))

    def _loading(self, plan: Sequence[Bolts], places: dict[Seat, int], bolted: set[int]) -> Numbers:
        purlins, spacing, first_band = self._purlins(plan), self._spacing, 1 + len(places)
        loading = np.ones((first_band + len(self._bands), len(purlins)))
        loading[1:first_band] = 0
        strips = purlins - spacing / 2, purlins + spacing / 2
        for index, blocks in self._blocks.items():
            depths = np.minimum(blocks[:, 3:], strips[1]) - np.maximum(blocks[:, 2:3], strips[0])
            covered = self._over[index] @ np.maximum(depths, 0) / spacing
            loading[first_band:] -= covered
            for band in () if index in bolted else covered.any(axis=1).nonzero()[0]:
                low, high = self._bands[band]
                area = self._bearings[index].k * spacing * (high - low) / 1e6
                loading[places[self._seat(index, (low, high))]] += area * covered[band]
        for rail in plan:
            nearest = np.rint((np.array(rail.up_mm) - purlins[0]) / spacing).astype(int).clip(0, len(purlins) - 1)
            np.add.at(loading[places[self._seat(rail.array, (rail.along_mm, rail.along_mm))]], nearest, rail.area_m2)
        # A purlin that no array bears on is no worse off than it is today.
        return np.maximum(loading[:, loading[1:first_band].any(axis=0)], 0)


def _blocks(bearing: Bearing) -> Iterator[tuple[float, float, float, float]]:
    """The left, right, bottom and top of each run of modules. Narrow gaps count as covered."""
    placement, layout = bearing.case.placement, bearing.case.placement.layout
    closed = bearing.case.work.table("load-path")["closed_gap_mm"]
    rows_meet = layout.row_step_mm - layout.module_depth_mm <= closed
    columns_meet = layout.column_step_mm - layout.module_width_mm <= closed
    for row, runs in placement.runs.items():
        low = layout.corner(row, 1)[1]
        high = low + (layout.row_step_mm if rows_meet and row + 1 in placement.runs else layout.module_depth_mm)
        for length in runs if columns_meet else [range(column, column + 1) for run in runs for column in run]:
            yield (*placement.extent(length), low, high)


def _distinct(loading: Numbers) -> Numbers:
    return np.array(list({column.tobytes(): column for column in loading.round(_DECIMALS).T + 0.0}.values())).T
