"""The part of a face that is open to an array."""

from math import sqrt

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from calcs.coefficients.low_tilt import is_chosen, setback_mm
from calcs.design import Design
from calcs.design.arrays import MOST_MODULES, AboveRoof, BaseArray, FlatStand
from calcs.design.building import Building
from calcs.methods import METHODS
from calcs.result import Obstruction
from calcs.structure.roof.strip import Numbers
from calcs.surface.geometry import OVERLAP_MM, face_of, own_part, own_region
from calcs.surface.obstacles import obstacles_on
from calcs.surface.placement import lay_out
from calcs.tables import Tables

HAIR_MM = 1e-6


def edge_margin_mm(design: Design, index: int, tables: Tables) -> float:
    """The wind method's margin, or the low-tilt coefficients' setback where they are used and it is more."""
    array = design.arrays[index]
    margin = METHODS[design.wind.method].edge_margin_mm(tables, array)
    if isinstance(array, FlatStand) and (is_chosen(design, array) or array.has_a_makers_plan):
        return max(margin, setback_mm(tables, design.building, array))
    return margin


def open_roof(design: Design, index: int, tables: Tables) -> BaseGeometry:
    """The client's part of the face, less the method's margin and the other arrays."""
    array, margin = design.arrays[index], edge_margin_mm(design, index, tables)
    room: BaseGeometry = face_of(design.building, array.face).whole.buffer(-margin, join_style="mitre")
    room &= own_region(design.building, array.face)
    for other in (other for number, other in enumerate(design.arrays) if number != index and other.face == array.face):
        room -= _taken_by(design.building, other).buffer(OVERLAP_MM, join_style="mitre")
    return room


def _taken_by(building: Building, array: BaseArray) -> BaseGeometry:
    """With the gaps between its rows, which are not room for another array."""
    boxes = lay_out(building, array).boxes
    return _hull(shapely.get_coordinates(boxes)) if array.is_turned else shapely.box(*shapely.total_bounds(boxes))


def party_walls_mm(building: Building, face: str) -> list[float]:
    """From the left verge."""
    length = face_of(building, face).length_mm
    return [end for end in own_part(building, face) if OVERLAP_MM < end < length - OVERLAP_MM]


def beside_party_walls(building: Building, face: str, rail_mm: float) -> BaseGeometry:
    top, walls = face_of(building, face).slope_mm, party_walls_mm(building, face) if rail_mm else []
    return shapely.union_all([shapely.box(wall - rail_mm, 0, wall + rail_mm, top) for wall in walls])


def closed_to_hooks(design: Design, index: int, tables: Tables) -> BaseGeometry:
    obstacles = obstacles_on(design.building, design.arrays[index].face)
    return shapely.union_all([_hull(_round_it(each, tables, "hook_mm")) for each in obstacles])


def closed_to_modules(design: Design, index: int, tables: Tables, rail_mm: float) -> BaseGeometry:
    """The obstacles with their working clearance, and along the rails room for a rail to run on by `rail_mm`."""
    array, regions = design.arrays[index], []
    if isinstance(array, AboveRoof) and array.rails:  # No pipe may come up between two modules, through their rails.
        rail_mm = max(rail_mm, array.spacing_mm / 2)
    beside = np.array([0, rail_mm] if isinstance(array, AboveRoof) and array.rails_run_up else [rail_mm, 0])
    for obstacle in obstacles_on(design.building, array.face):
        for_hooks = _round_it(obstacle, tables, "hook_mm")
        corners = np.concatenate([for_hooks - beside, for_hooks + beside, _round_it(obstacle, tables, "module_mm")])
        regions.append(_hull(corners))
    return shapely.union_all(regions)


def _hull(points: Numbers) -> BaseGeometry:
    return shapely.LineString(points).convex_hull


def _round_it(obstacle: Obstruction, tables: Tables, column: str) -> Numbers:
    """Points that enclose an obstacle and its clearance, which is kept both along the roof and up it."""
    clear = tables["obstacle-clearance"].row(obstacle.kind)[column]
    return np.array([(x + dx, y + dy) for x, y in obstacle.outline for dx in (-clear, clear) for dy in (-clear, clear)])


def within_the_limit(room: BaseGeometry, array: BaseArray) -> BaseGeometry:
    """The middle of a roof so large that a grid over all of it would be more than a design may hold."""
    left, bottom, right, top = room.bounds
    columns = max((right - left - array.module.width_mm) // array.column_step_mm + 1, 1)
    rows = max((top - bottom - array.bay_depth_mm) // array.row_step_mm + 1, 1)
    most = MOST_MODULES // array.rows_in_a_bay
    if rows * columns <= most:
        return room
    rows = min(rows, max(int(sqrt(most)), most // columns))
    width = (min(columns, most // rows) - 0.5) * array.column_step_mm + array.module.width_mm
    depth = (rows - 0.5) * array.row_step_mm + array.bay_depth_mm
    x, y = (left + right - width) / 2, (bottom + top - depth) / 2
    return room & shapely.box(x, y, x + width, y + depth)


def free_spans(room: BaseGeometry, bottoms: Numbers, depth_mm: float) -> tuple[Numbers, Numbers]:
    """For a row at each of these heights, the starts and ends of the stretches that lie wholly in the room.

    Each edge of the room blocks the stretch over which it crosses the row. What is left is all in or all out.
    A row with fewer stretches than another is padded with ones of no length.
    """
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(room)), return_index=True)
    if not len(points):
        return np.zeros((len(bottoms), 1)), np.zeros((len(bottoms), 1))
    is_edge = ring[:-1] == ring[1:]
    (x0, y0), (x1, y1) = points[:-1][is_edge].T, points[1:][is_edge].T
    low, high = bottoms[:, None] + HAIR_MM, bottoms[:, None] + depth_mm - HAIR_MM
    crosses = (np.maximum(y0, y1) > low) & (np.minimum(y0, y1) < high)
    slope = np.divide(x1 - x0, y1 - y0, out=np.zeros(len(x0)), where=y1 != y0)
    one, other = x0 + (np.clip(y0, low, high) - y0) * slope, x1 + (np.clip(y1, low, high) - y1) * slope
    far = points[:, 0].max()
    lefts, rights = (np.sort(np.where(crosses, end(one, other), far)) for end in (np.minimum, np.maximum))
    starts, ends = rights[:, :-1], lefts[:, 1:]
    is_free = ends > starts
    is_free[is_free] = shapely.contains_xy(
        room, ((starts + ends) / 2)[is_free], ((low + high) / 2 + 0 * starts)[is_free]
    )
    order = np.argsort(~is_free, axis=1, kind="stable")[:, : max(is_free.sum(axis=1).max(), 1)]
    return np.take_along_axis(starts * is_free, order, 1), np.take_along_axis(ends * is_free, order, 1)
