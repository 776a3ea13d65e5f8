"""Which modules parallel to a roof are near an exposed side of their array: ASCE 7, section 29.4.4."""

import numpy as np
import shapely

from calcs.case import Case
from calcs.coefficients.array_edges import Reaches, Sides, extent_of
from calcs.coefficients.asce7_limits import top_mm
from calcs.design.arrays import AboveRoof
from calcs.surface.geometry import OVERLAP_MM
from calcs.surface.placement import Boxes, Cell, lay_out
from calcs.terms import Term, metres
from calcs.wind.asce7 import cite, roof_height, wind_of


def exposed_modules(case: Case[AboveRoof]) -> frozenset[Cell]:
    """Unlike a stand's, each of the four sides reaches inwards."""
    placement, reaches = case.placement, _reaches(case)
    boxes = np.concatenate([placement.boxes, *_neighbours(case, 2 * reaches.neighbour_mm + reaches.end_mm)])
    # A polygon of our own, since testing points prepares it, and threads share the face's.
    roof = shapely.Polygon(placement.face.outline)
    tree, bounds, exposed = shapely.STRtree(boxes), shapely.bounds(boxes), np.zeros(len(boxes), bool)
    for axis in (0, 1):
        for outward in (-1, 1):
            sides = Sides(bounds, axis, outward, case.array.spacing_mm)
            far = sides.far_from_the_edge(roof, reaches.roof_mm)
            outer = np.flatnonzero(far & ~sides.face_the_next(placement, reaches.neighbour_mm))
            open_sides = sides.unsheltered(outer, tree, reaches.neighbour_mm)
            exposed[tree.query(sides.sight(open_sides, -reaches.end_mm - OVERLAP_MM), "intersects")[1]] = True
    return frozenset(cell for cell, flag in zip(placement.cells, exposed.tolist(), strict=False) if flag)


def _reaches(case: Case[AboveRoof]) -> Reaches:
    work, module, clause = case.work, case.array.module, cite(case.design, "29.4.4")
    rules = work.table("asce7-parallel")
    if wind_of(case.design).edition == "7-16":
        gap = Term(rules["shelter_ft"], "d_max", "ft").to("m")
        reach = rules["exposed_lengths"] * metres(max(module.width_mm, module.height_mm), "L_p")
    else:
        gap = reach = rules["exposed_heights"] * metres(top_mm(case.array), "h_2")
    edge = rules["exposed_roof_heights"] * roof_height(work.scratch(), case.design).to("m")
    lengths = (
        work.step("d_e", "Distance from the roof's edge beyond which a side can be exposed", edge, "m", clause),
        work.step("d_n", "Largest gap to a module that shelters a side", gap, "m", clause),
        work.step("d_r", "Reach of an exposed side into the array", reach, "m", clause),
    )
    return Reaches(*(1000 * length.value for length in lengths))


def _neighbours(case: Case[AboveRoof], within_mm: float) -> list[Boxes]:
    building, mine = case.design.building, shapely.box(*shapely.total_bounds(case.placement.boxes))
    return [
        lay_out(building, other).boxes
        for index, other in enumerate(case.design.arrays)
        if index != case.index
        and other.face == case.array.face
        and mine.distance(extent_of(building, other.model_copy(update={"tested_coefficients": None}))) <= within_mm
    ]
