"""Roof faces, and where modules lie on them.

Coordinates are millimetres along the eave from the left verge, and up the slope from the eave.
Zone widths are on plan.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby
from math import cos, hypot, radians, tan
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcs.design import Design, DesignError
from calcs.design.arrays import BaseArray
from calcs.design.building import Building
from calcs.result import Layout, Ring
from calcs.units import UnitSystem

Cell: TypeAlias = tuple[int, int]
Boxes: TypeAlias = NDArray[np.object_]

# A module must overlap a zone, an edge or a neighbour by more than this for it to count.
OVERLAP_MM = 1.0
EDGES = ("eave", "right", "ridge", "left")


@dataclass(frozen=True)
class Face:
    """One plane of a roof. The ridge of a monopitch or flat roof is its far edge."""

    length_mm: float
    plan_depth_mm: float
    hip_mm: float
    pitch_deg: float

    @property
    def slope_mm(self) -> float:
        return self.plan_depth_mm / cos(radians(self.pitch_deg))

    @property
    def plan_corners(self) -> Ring:
        length, depth, hip = self.length_mm, self.plan_depth_mm, self.hip_mm
        return [(0.0, 0.0), (length, 0.0), (length - hip, depth), (hip, depth)]

    @property
    def outline(self) -> Ring:
        return self.on_slope(self.plan_corners)

    def on_slope(self, plan: Ring) -> Ring:
        stretch = self.slope_mm / self.plan_depth_mm
        return [(x, y * stretch) for x, y in plan]

    def width_at(self, up_mm: float) -> tuple[float, float]:
        """Where the face starts and ends, this far up its slope."""
        inset = self.hip_mm * min(up_mm / self.slope_mm, 1)
        return inset, self.length_mm - inset

    @property
    def whole(self) -> BaseGeometry:
        return _whole(self)

    def strip(self, width_m: float, *edges: str) -> BaseGeometry:
        """The part of the face within this plan distance of any of the edges."""
        return _strip(self, width_m * 1000, edges)

    def clear_of(self, width_m: float, *edges: str) -> BaseGeometry:
        """The rest of the face."""
        return _clear_of(self, width_m * 1000, edges)


@lru_cache(maxsize=256)
def _whole(face: Face) -> BaseGeometry:
    return Polygon(face.outline)


@lru_cache(maxsize=1024)
def _strip(face: Face, width_mm: float, edges: tuple[str, ...]) -> BaseGeometry:
    corners, reach = face.plan_corners, face.length_mm + face.plan_depth_mm
    bands = []
    for edge in edges:
        index = EDGES.index(edge)
        (x0, y0), (x1, y1) = corners[index], corners[(index + 1) % len(corners)]
        length = hypot(x1 - x0, y1 - y0)
        if length > OVERLAP_MM:  # A triangular face has no ridge.
            dx, dy = (x1 - x0) / length, (y1 - y0) / length
            band = [(-reach, -reach), (2 * reach, -reach), (2 * reach, width_mm), (-reach, width_mm)]
            bands.append(Polygon(face.on_slope([(x0 + a * dx - b * dy, y0 + a * dy + b * dx) for a, b in band])))
    return face.whole & shapely.union_all(bands)


@lru_cache(maxsize=1024)
def _clear_of(face: Face, width_mm: float, edges: tuple[str, ...]) -> BaseGeometry:
    return face.whole - _strip(face, width_mm, edges)


def face_of(building: Building, name: str) -> Face:
    length, width = building.length_m * 1000, building.width_m * 1000
    if building.roof == "hipped":
        depth = min(length, width) / 2
        return Face(length if name in ("front", "back") else width, depth, depth, building.pitch_deg)
    return Face(length, width / 2 if building.roof == "duopitch" else width, 0.0, building.pitch_deg)


def own_part(building: Building, name: str) -> tuple[float, float]:
    """Where the client's part of a face starts and ends. Each face is seen from outside, so the back is mirrored."""
    face, start, end = face_of(building, name), building.own_from_m * 1000, building.own_to_m * 1000
    length = building.length_m * 1000
    if name in ("back", "right"):
        start, end = length - end, length - start
    if name in ("front", "back"):
        return start, end
    is_theirs = start < OVERLAP_MM and end > face.plan_depth_mm - OVERLAP_MM
    return 0.0, face.length_mm if is_theirs else 0.0


def own_region(building: Building, name: str) -> BaseGeometry:
    face, (start, end) = face_of(building, name), own_part(building, name)
    return face.whole & shapely.box(start, 0, end, face.slope_mm)


def rise_m(building: Building) -> float:
    """From the eave up to the top of the roof."""
    return face_of(building, "front").plan_depth_mm / 1000 * tan(radians(building.pitch_deg))


def height_fault(building: Building) -> str:
    if rise_m(building) <= building.height_m:
        return ""
    return "At this pitch and width the eaves would be below the ground. Check that the height is to the ridge."


@dataclass(frozen=True)
class Placement:
    """An array on its face. `boxes` are the footprints of `cells`, less the overlap that is ignored."""

    face: Face
    layout: Layout
    cells: list[Cell]
    boxes: Boxes

    @cached_property
    def runs(self) -> dict[int, list[range]]:
        """The columns of each unbroken line of modules, by row."""
        found: dict[int, list[range]] = {}
        # Along a row, column minus position stays the same until a module is left out.
        for (row, _), members in groupby(enumerate(self.cells), lambda item: (item[1][0], item[1][1] - item[0])):
            columns = [column for _, (_, column) in members]
            found.setdefault(row, []).append(range(columns[0], columns[-1] + 1))
        return found

    def extent(self, columns: range) -> tuple[float, float]:
        """From the left verge to each end of a run."""
        layout = self.layout
        return layout.corner(1, columns[0])[0], layout.corner(1, columns[-1])[0] + layout.module_width_mm

    def own_width_at(self, up_mm: float) -> tuple[float, float]:
        left, right = self.face.width_at(up_mm)
        start, end = self.layout.own_mm or (left, right)
        return max(left, start), min(right, end)

    def edge_distance_mm(self) -> float:
        return float(shapely.distance(self.face.whole.boundary, self.boxes).min()) - OVERLAP_MM


def lay_out(building: Building, array: BaseArray) -> Placement:
    face = face_of(building, array.face)
    layout = Layout(
        array.face,
        face.outline,
        0,
        0,
        array.module.width_mm,
        array.depth_mm,
        array.column_step_mm,
        array.row_step_mm,
        array.rows,
        array.columns,
    )
    own = own_part(building, array.face)
    layout.own_mm = own if own[1] - own[0] < face.length_mm - OVERLAP_MM else None
    layout.bottom_mm = (face.slope_mm - layout.depth_mm) / 2 if array.bottom_mm is None else array.bottom_mm
    layout.left_mm = _centred(face, layout, *own) if array.left_mm is None else array.left_mm
    omitted = set(array.omit)
    cells = [
        (row, column)
        for row in range(1, array.rows + 1)
        for column in range(1, array.columns + 1)
        if (row, column) not in omitted
    ]
    return Placement(face, layout, cells, footprints(layout, cells))


def _centred(face: Face, layout: Layout, start: float, end: float) -> float:
    """Between a hip and a party wall, the room is that at the array's top."""
    left, right = face.width_at(layout.bottom_mm + layout.depth_mm)
    centred = (max(left, start) + min(right, end) - layout.width_mm) / 2
    return min(max(centred, start), end - layout.width_mm) if layout.width_mm < end - start else centred


def footprints(layout: Layout, cells: Sequence[Cell]) -> Boxes:
    x, y = np.array([layout.corner(*cell) for cell in cells]).T
    right, top = x + layout.module_width_mm, y + layout.module_depth_mm
    return np.asarray(shapely.box(x + OVERLAP_MM, y + OVERLAP_MM, right - OVERLAP_MM, top - OVERLAP_MM))


def place_arrays(design: Design, units: UnitSystem) -> list[Placement]:
    """Place every array, refusing one that leaves its face or overlaps another."""
    placements: list[Placement] = []
    for index, array in enumerate(design.arrays):
        placement = lay_out(design.building, array)
        _refuse_if_on_a_neighbours_roof(placement, f"arrays.{index}", units)
        _refuse_if_off_the_face(placement, f"arrays.{index}", units)
        neighbours = [(n, other) for n, other in enumerate(placements) if other.layout.face == array.face]
        tree = shapely.STRtree(placement.boxes) if neighbours else None
        for number, other in neighbours:
            if tree and tree.query(other.boxes).size:
                raise DesignError.at(
                    f"arrays.{index}.left_mm",
                    f"This array overlaps {design.array_name(number)}. Move it, or put it on another face.",
                )
        placements.append(placement)
    return placements


def _refuse_if_on_a_neighbours_roof(placement: Placement, path: str, units: UnitSystem) -> None:
    layout = placement.layout
    if layout.own_mm is None:
        return
    (start, end), (left, _, right, _) = layout.own_mm, shapely.total_bounds(placement.boxes)
    if start == end:
        raise DesignError.at(f"{path}.face", "This hip is not on the client's part of the block.")
    if right - left > end - start:
        needed, room = units.show(layout.width_mm, "mm"), units.show(end - start, "mm")
        message = f"The array needs {needed} along the eaves and the client's part has {room}. Use fewer columns."
        raise DesignError.at(f"{path}.columns", message)
    if left < start or right > end:
        least, most = units.show(start, "mm"), units.show(max(start, end - layout.width_mm), "mm")
        message = f"The array runs off the client's part of the roof. This can be from {least} to {most}."
        raise DesignError.at(f"{path}.left_mm", message)


def _refuse_if_off_the_face(placement: Placement, path: str, units: UnitSystem) -> None:
    face, layout = placement.face, placement.layout
    inside = shapely.covers(face.whole, placement.boxes)
    if inside.all():
        return
    for count, offset, size, room, direction in (
        ("columns", "left_mm", layout.width_mm, face.length_mm, "along the eaves"),
        ("rows", "bottom_mm", layout.depth_mm, face.slope_mm, "from the eave to the top"),
    ):
        if size > room + OVERLAP_MM:
            raise DesignError.at(
                f"{path}.{count}",
                f"The array needs {units.show(size, 'mm')} {direction} and the roof has {units.show(room, 'mm')}. "
                f"Use fewer {count}.",
            )
        if getattr(layout, offset) + size > room + OVERLAP_MM:
            raise DesignError.at(
                f"{path}.{offset}", f"The array runs off the roof. This can be at most {units.show(room - size, 'mm')}."
            )
    row, column = placement.cells[int(inside.argmin())]
    raise DesignError.at(
        f"{path}.columns",
        f"The module at row {row}, column {column} crosses a hip. Leave it out, move the array or make it smaller.",
    )


def rings(region: BaseGeometry) -> list[Ring]:
    """The outer and inner boundaries of a region's polygons."""
    return [
        [(x, y) for x, y in ring.coords[:-1]]
        for part in shapely.get_parts(region)
        if isinstance(part, Polygon) and part.area > OVERLAP_MM
        for ring in (part.exterior, *part.interiors)
    ]
