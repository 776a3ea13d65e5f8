"""Where an array's modules lie on its face."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TypeAlias, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from calcs.design import Design, DesignError
from calcs.design.arrays import BaseArray, FlatStand
from calcs.design.building import Building
from calcs.result import Layout
from calcs.surface.geometry import OVERLAP_MM, Face, face_of, own_part
from calcs.surface.obstacles import obstacles_on, refuse_misplaced_obstacles
from calcs.units import UnitSystem

Cell: TypeAlias = tuple[int, int]
Boxes: TypeAlias = NDArray[np.object_]
Shapes = TypeVar("Shapes", BaseGeometry, Boxes)


@dataclass(frozen=True)
class Placement:
    """An array on its face. `square_boxes` are the footprints of `cells` before turning, less the ignored overlap."""

    face: Face
    layout: Layout
    cells: list[Cell]
    square_boxes: Boxes

    @cached_property
    def boxes(self) -> Boxes:
        """The true footprints."""
        return turn(self.square_boxes, self.layout.rotation_deg, self.layout.centre)

    @cached_property
    def transposed(self) -> "Placement":
        """The modules and obstacles with their axes swapped. The `face` is not: ask the original about its edges."""
        layout, cells = self.layout.transposed(), sorted((column, row) for row, column in self.cells)
        return Placement(self.face, layout, cells, footprints(layout, cells))

    def to_own_frame(self, shapes: Shapes) -> Shapes:
        """Anything on the face, as it lies against `square_boxes`."""
        return turn(shapes, -self.layout.rotation_deg, self.layout.centre)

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
        if self.layout.is_turned:  # A corner leads, and it was cut back by more than a side was.
            ends = [(row, column) for row, runs in self.runs.items() for column in (runs[0][0], runs[-1][-1])]
            whole = footprints(self.layout, ends, 0)  # A face is convex, so a row's end is nearest to its edge.
            return float(shapely.distance(self.to_own_frame(self.face.whole.boundary), whole).min())
        return float(shapely.distance(self.face.whole.boundary, self.boxes).min()) - OVERLAP_MM


def turn(shapes: Shapes, angle_deg: float, about: tuple[float, float] = (0, 0)) -> Shapes:
    """Anticlockwise. Rounding keeps a quarter turn exactly square."""
    if not angle_deg % 360:
        return shapes
    cos, sin = np.round([np.cos(np.radians(angle_deg)), np.sin(np.radians(angle_deg))], 15)
    matrix = np.array([[cos, sin], [-sin, cos]])
    return shapely.transform(shapes, lambda points: (points - about) @ matrix + about)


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
        obstacles=obstacles_on(building, array.face),
    )
    if isinstance(array, FlatStand):
        layout.rotation_deg, layout.ridge_gap_mm = array.rotation_deg, array.ridge_gap_mm if array.is_paired else None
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


def footprints(layout: Layout, cells: Sequence[Cell], less_mm: float = OVERLAP_MM) -> Boxes:
    x, y = np.array([layout.corner(*cell) for cell in cells]).T
    right, top = x + layout.module_width_mm, y + layout.module_depth_mm
    return np.asarray(shapely.box(x + less_mm, y + less_mm, right - less_mm, top - less_mm))


def place_arrays(design: Design, units: UnitSystem) -> list[Placement]:
    """Place every array, refusing one that leaves its face, or overlaps another or an obstacle."""
    refuse_misplaced_obstacles(design.building, units)
    placements: list[Placement] = []
    for index, array in enumerate(design.arrays):
        placement = lay_out(design.building, array)
        _refuse_if_on_a_neighbours_roof(placement, f"arrays.{index}", units)
        _refuse_if_off_the_face(placement, f"arrays.{index}", units)
        _refuse_if_on_an_obstacle(placement, f"arrays.{index}")
        neighbours = [(n, other) for n, other in enumerate(placements) if other.layout.face == array.face]
        tree = shapely.STRtree(placement.boxes) if neighbours else None
        for number, other in neighbours:
            if tree and tree.query(other.boxes, "intersects").size:
                raise DesignError.at(
                    f"arrays.{index}.left_mm",
                    f"This array overlaps {design.array_name(number)}. Move it, or put it on another face.",
                    code="arrays-overlap",
                )
        placements.append(placement)
    return placements


def _refuse_if_on_an_obstacle(placement: Placement, path: str) -> None:
    for obstacle in placement.layout.obstacles:
        hits = np.flatnonzero(shapely.intersects(shapely.Polygon(obstacle.outline), placement.boxes))
        if hits.size:
            row, column = placement.cells[hits[0]]
            others = f", and so {'does 1 other' if hits.size == 2 else f'do {hits.size - 1} others'}" * (hits.size > 1)
            raise DesignError.at(
                f"{path}.omit",
                f"The module at row {row}, column {column} overlaps {obstacle.name}{others}. "
                f"Leave {'them' if others else 'it'} out, or move the array.",
                code="on-obstacle",
            )


def _refuse_if_on_a_neighbours_roof(placement: Placement, path: str, units: UnitSystem) -> None:
    layout = placement.layout
    if layout.own_mm is None:
        return
    (start, end), (left, _, right, _) = layout.own_mm, shapely.total_bounds(placement.boxes)
    if start == end:
        raise DesignError.at(f"{path}.face", "This hip is not on the client's part of the block.", code="off-own-part")
    if layout.is_turned:
        _refuse_if_turned_beyond(placement, path, units, "left_mm", start, end)
    if right - left > end - start:
        needed, room = units.show(layout.width_mm, "mm"), units.show(end - start, "mm")
        message = f"The array needs {needed} along the eaves and the client's part has {room}. Use fewer columns."
        raise DesignError.at(f"{path}.columns", message, code="array-too-large")
    if left < start or right > end:
        least, most = units.show(start, "mm"), units.show(max(start, end - layout.width_mm), "mm")
        message = f"The array runs off the client's part of the roof. This can be from {least} to {most}."
        raise DesignError.at(f"{path}.left_mm", message, code="off-own-part")


def _refuse_if_off_the_face(placement: Placement, path: str, units: UnitSystem) -> None:
    face, layout = placement.face, placement.layout
    inside = shapely.covers(face.whole, placement.boxes)
    if inside.all():
        return
    if layout.is_turned:
        _refuse_if_turned_beyond(placement, path, units, "left_mm", 0, face.length_mm)
        _refuse_if_turned_beyond(placement, path, units, "bottom_mm", 0, face.slope_mm)
    else:
        _refuse_if_beyond(placement, path, units)
    row, column = placement.cells[int(inside.argmin())]
    raise DesignError.at(
        f"{path}.columns",
        f"The module at row {row}, column {column} crosses a hip. Leave it out, move the array or make it smaller.",
        code="crosses-hip",
    )


def _refuse_if_beyond(placement: Placement, path: str, units: UnitSystem) -> None:
    face, layout = placement.face, placement.layout
    for count, offset, size, room, direction in (
        ("columns", "left_mm", layout.width_mm, face.length_mm, "along the eaves"),
        ("rows", "bottom_mm", layout.depth_mm, face.slope_mm, "from the eave to the top"),
    ):
        if size > room + OVERLAP_MM:
            raise DesignError.at(
                f"{path}.{count}",
                f"The array needs {units.show(size, 'mm')} {direction} and the roof has {units.show(room, 'mm')}. "
                f"Use fewer {count}.",
                code="array-too-large",
            )
        if getattr(layout, offset) + size > room + OVERLAP_MM:
            raise DesignError.at(
                f"{path}.{offset}",
                f"The array runs off the roof. This can be at most {units.show(room - size, 'mm')}.",
                code="off-roof",
            )


def _refuse_if_turned_beyond(
    placement: Placement, path: str, units: UnitSystem, offset: str, start: float, end: float
) -> None:
    """Only the modules that are there count: the corners of a turned grid are often left out."""
    layout, is_along = placement.layout, offset == "left_mm"
    lows, highs = shapely.bounds(placement.boxes).T[0 if is_along else 1 :: 2]
    beyond = np.flatnonzero((lows < start) | (highs > end))
    if not beyond.size:
        return
    what, code = ("the client's part", "off-own-part") if is_along and layout.own_mm else ("the roof", "off-roof")
    (row, column), low, high = placement.cells[beyond[0]], lows.min() - OVERLAP_MM, highs.max() + OVERLAP_MM
    off = f"the module at row {row}, column {column} is" if beyond.size == 1 else f"{beyond.size:,} modules are"
    fault = f"With the array turned, {off} off {what}."
    if high - low > end - start + 2 * OVERLAP_MM:
        needed, room = units.show(high - low, "mm"), units.show(end - start, "mm")
        message = (
            f"{fault} It needs {needed} {'from side to side' if is_along else 'from front to back'}, and there is "
            f"{room}. Leave modules out, or use fewer rows or columns."
        )
        raise DesignError.at(f"{path}.{'columns' if is_along else 'rows'}", message, code="array-too-large")
    least, most = (units.show(getattr(layout, offset) + move, "mm") for move in (start - low, end - high))
    raise DesignError.at(f"{path}.{offset}", f"{fault} This can be from {least} to {most}.", code=code)
