"""Which stands are at an exposed edge of their array, looking along the array's own axes."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from calcs.case import Case
from calcs.design.arrays import FlatStand
from calcs.design.building import Building
from calcs.surface.geometry import OVERLAP_MM
from calcs.surface.placement import Boxes, Cell, Placement, lay_out

Numbers = NDArray[np.intp]
_ALONG_ROWS, _ACROSS_ROWS = 0, 1
# Keeps a distance that is exactly at its limit from turning on the last binary digit.
_HAIR_MM = OVERLAP_MM / 1000


@dataclass(frozen=True)
class Reaches:
    """How far a side looks for the roof's edge and for a neighbour, and how far an exposed end counts along its row."""

    roof_mm: float
    neighbour_mm: float
    end_mm: float


def exposed_cells(case: Case[FlatStand], reaches: Reaches) -> frozenset[Cell]:
    placement = case.placement
    others = _other_stands(case, 2 * reaches.neighbour_mm + reaches.end_mm)
    boxes = np.concatenate([placement.square_boxes, *(placement.to_own_frame(each) for each in others)])
    # A polygon of our own, since testing points prepares it, and threads share the face's.
    roof = placement.to_own_frame(shapely.Polygon(placement.face.outline))
    tree, bounds, exposed = shapely.STRtree(boxes), shapely.bounds(boxes), np.zeros(len(boxes), bool)
    for axis in (_ALONG_ROWS, _ACROSS_ROWS):
        for outward in (-1, 1):
            sides = Sides(bounds, axis, outward, case.array.spacing_mm)
            outer = sides.far_from_the_edge(roof, reaches.roof_mm) & ~sides.face_the_next(
                placement, reaches.neighbour_mm
            )
            open_sides = sides.unsheltered(np.flatnonzero(outer), tree, reaches.neighbour_mm)
            exposed[open_sides] = True
            if axis == _ALONG_ROWS:
                exposed[tree.query(sides.sight(open_sides, -reaches.end_mm - OVERLAP_MM), "intersects")[1]] = True
    return frozenset(cell for cell, flag in zip(placement.cells, exposed.tolist(), strict=False) if flag)


class Sides:
    """The same side of every module."""

    def __init__(self, bounds: NDArray[np.float64], axis: int, outward: int, joint_mm: float) -> None:
        self.axis, self.outward = axis, outward
        low, high = bounds[:, :2], bounds[:, 2:]
        self.at = (high if outward > 0 else low)[:, axis] + outward * OVERLAP_MM
        self.opposite = (low if outward > 0 else high)[:, axis] - outward * OVERLAP_MM
        self.start, self.end = low[:, 1 - axis], high[:, 1 - axis]
        self.half_sight = np.minimum(joint_mm / 2 + 2 * OVERLAP_MM, (self.end - self.start) / 2)

    def far_from_the_edge(self, roof: BaseGeometry, distance_mm: float) -> NDArray[np.bool_]:
        """From either end of the side, which differ once the array is turned."""
        out = self.at + self.outward * (distance_mm + _HAIR_MM)
        ends = [shapely.contains_xy(roof, *self._point(out, across)) for across in (self.start, self.end)]
        return np.asarray(ends[0] | ends[1])

    def face_the_next(self, placement: Placement, distance_mm: float) -> NDArray[np.bool_]:
        """Those that the next module in their own grid shelters. That is nearly all, and they need no search."""
        rows, columns = np.array(placement.cells).T
        numbers = np.full((rows.max() + 2, columns.max() + 2), -1)
        numbers[rows, columns] = np.arange(len(rows))
        step = (0, self.outward) if self.axis == _ALONG_ROWS else (self.outward, 0)
        following, found = numbers[rows + step[0], columns + step[1]], np.zeros(len(self.at), bool)
        gaps = self.outward * (self.opposite[following] - self.at[: len(rows)])
        found[: len(rows)] = (following >= 0) & (gaps <= distance_mm)
        return found

    def unsheltered(self, which: Numbers, tree: shapely.STRtree, distance_mm: float) -> Numbers:
        looking, seen = tree.query(self.sight(which, distance_mm + OVERLAP_MM + _HAIR_MM), "intersects")
        return np.setdiff1d(which, which[looking][which[looking] != seen])

    def sight(self, which: Numbers, distance_mm: float) -> Boxes:
        """Straight out from the middle, just too wide to slip through a joint. A corner alone gives no shelter."""
        at, middle, half = self.at[which], (self.start + self.end)[which] / 2, self.half_sight[which]
        near, far = self._point(at, middle - half), self._point(at + self.outward * distance_mm, middle + half)
        return np.asarray(shapely.box(*near, *far))

    def _point(
        self, out: NDArray[np.float64], across: NDArray[np.float64]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        return (out, across) if self.axis == _ALONG_ROWS else (across, out)


def _other_stands(case: Case[FlatStand], within_mm: float) -> list[Boxes]:
    building, arrays = case.design.building, case.design.arrays
    others = [each for index, each in enumerate(arrays) if index != case.index and isinstance(each, FlatStand)]
    if not others:
        return []
    mine = shapely.box(*shapely.total_bounds(case.placement.boxes))
    return [
        lay_out(building, other).boxes
        for other in others
        if mine.distance(extent_of(building, other.model_copy(update={"tested_coefficients": None}))) <= within_mm
    ]


@lru_cache(maxsize=1000)
def extent_of(building: Building, stand: FlatStand) -> BaseGeometry:
    """Remembered, so that each array is not laid out again for every other."""
    return shapely.box(*shapely.total_bounds(lay_out(building, stand).boxes))
