"""How far to move an array along the eaves, so that its short rails or seam clamps reach measured ribs."""

from math import ceil, floor

import numpy as np

from calcs.design import Design
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Points
from calcs.structure.points.sliding import Edge, wherever_the_ribs_are
from calcs.surface.geometry import own_part
from calcs.surface.placement import lay_out
from calcs.tables import Tables


def shifts_onto_the_ribs(design: Design, index: int, tables: Tables) -> list[float]:
    """To the right, the best first. There are none if the ribs are not measured, or no move would help."""
    array, roof = design.arrays[index], design.roof_structure
    if not (isinstance(array, AboveRoof) and array.points and roof):
        return []
    if not (pitch := roof.sheet.rib_pitch_mm) or roof.sheet.first_rib_mm is None:
        return []
    placement, (start, end) = lay_out(design.building, array), own_part(design.building, array.face)
    first, columns = start + roof.sheet.first_rib_mm, sorted({column for _, column in placement.cells})
    lefts = [placement.layout.corner(1, column)[0] - first for column in columns]
    if array.points.along == "columns":
        return _under_each_module(_edge(array, array.points, pitch, tables), lefts)
    gaps = [left + at - array.spacing_mm / 2 for left in lefts for at in (0, array.column_step_mm)]
    if roof.covering == "standing-seam":
        return _under_each_gap(gaps, pitch, tables["short-rails"]["seam_play_mm"])
    least, most = ceil(-gaps[0]), floor((end - first) // pitch * pitch - gaps[-1])  # A rib beyond each outer clamp.
    return [min(max(0, least), most)] if least <= most else []


def _edge(array: AboveRoof, points: Points, pitch_mm: float, tables: Tables) -> Edge:
    side = array.module.width_mm
    near = max(points.clamp_zone_from_mm or 0, tables["short-rails"]["corner_mm"])
    return Edge(side, (near, max(near, min(points.clamp_zone_to_mm or side, side / 2))), pitch_mm, points.per_side)


def _under_each_module(edge: Edge, lefts: list[float]) -> list[float]:
    """Those that share the load most evenly come first, and of them the shortest."""
    uneven, pitch = wherever_the_ribs_are(edge, lefts), edge.pitch_mm
    # A millimetre each way is allowed for, as the positions are rounded to that.
    uneven = np.maximum.reduce([np.roll(uneven, step) for step in (-1, 0, 1)]).round(1)
    found = [
        (uneven[place], round(back - place * pitch / len(uneven)))
        for place in np.flatnonzero(np.isfinite(uneven)).tolist()
        for back in (0, pitch)
    ]
    ranked = sorted(found, key=lambda each: (each[0], abs(each[1])))
    return [shift for _, shift in ranked if lefts[0] + shift > -pitch or edge.seats(-lefts[0] - shift)]


def _under_each_gap(gaps: list[float], pitch_mm: float, play_mm: float) -> list[float]:
    drift = [(gap - gaps[0] + pitch_mm / 2) % pitch_mm - pitch_mm / 2 for gap in gaps]
    if max(drift) - min(drift) > 2 * play_mm:
        return []
    middle = gaps[0] + (max(drift) + min(drift)) / 2
    seam = max(floor(middle / pitch_mm), 0)
    return sorted((round(number * pitch_mm - middle, 1) for number in (seam, seam + 1)), key=abs)
