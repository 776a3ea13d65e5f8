"""Where the zones of components and cladding lie on a face: ASCE 7-16 and 7-22, Figures 30.3-2 and 30.3-5."""

from functools import lru_cache
from typing import TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from calcs.coefficients.asce7_gcp import WHOLE_ROOF, is_zoned_as_flat
from calcs.design import Setting
from calcs.surface.geometry import EDGES, Face
from calcs.terms import Term, greatest, least
from calcs.wind.asce7 import cite, roof_height, wind_of
from calcs.working import Working

# From the corners inwards, so that of two zones with one coefficient a module is named after the outer.
Regions: TypeAlias = dict[str, BaseGeometry]


def strip_width(work: Working, setting: Setting) -> Term:
    """The width a, in feet. A roof that is zoned as flat makes no use of it."""
    building, rules = setting.building, work.table("asce7-zones")
    smaller = Term(min(building.length_m, building.width_m), "B", "m").to("ft")
    h = roof_height(work.scratch(), setting)
    width = greatest(
        least(rules["strip_plan_fraction"] * smaller, rules["strip_height_fraction"] * h),
        rules["least_strip_fraction"] * smaller,
        rules["least_strip_ft"],
    )
    return work.step("a", "Width of the edge strips, on plan", width, "ft", cite(setting, "Figure 30.3-2"))


def regions_of(work: Working, setting: Setting, face: Face) -> Regions:
    building, is_7_16 = setting.building, wind_of(setting).edition == "7-16"
    if is_zoned_as_flat(work.tables, setting):
        return _flat(work, setting, face)
    if building.roof == "monopitch":
        return {WHOLE_ROOF: face.whole}
    a = strip_width(work, setting).to("m").value
    if building.roof == "hipped":
        return _hip_7_16(face, a) if is_7_16 else _hip_7_22(face, a)
    if is_7_16:
        return _gable_7_16(face, a)
    return _gable_7_22(face, a, has_a_ridge_strip=building.pitch_deg <= work.table("asce7-zones")["ridge_strip_to_deg"])


def _on_plan(face: Face, left: float, low: float, right: float, high: float) -> BaseGeometry:
    """A rectangle in millimetres on plan, as it lies in the plane of the face."""
    if right <= left or high <= low:
        return shapely.Polygon()
    return shapely.Polygon(face.on_slope([(left, low), (right, low), (right, high), (left, high)]))


def _flat(work: Working, setting: Setting, face: Face) -> Regions:
    rules, h = work.table("asce7-zones"), roof_height(work.scratch(), setting)
    corner, edge, inner = (
        work.step(symbol, meaning, rules[name] * h, "ft", cite(setting, "Figure 30.3-2A")).to("mm").value
        for symbol, meaning, name in (
            ("a_3", "Depth of zone 3, on plan", "flat_corner_heights"),
            ("a_2", "Width of zone 2 and length of zone 3, on plan", "flat_edge_heights"),
            ("a_1", "From the building's edges to zone 1', on plan", "flat_inner_heights"),
        )
    )
    halves = 1 if setting.building.roof in ("flat", "monopitch") else 2
    return _rings(face, halves * face.plan_depth_mm, corner, edge, inner)


@lru_cache(maxsize=64)
def _rings(face: Face, depth: float, corner: float, edge: float, inner: float) -> Regions:
    """`depth` is the building's. On a hipped roof the near eave is always the nearest edge, so any more will do."""
    length = face.length_mm

    def inside(margin: float) -> BaseGeometry:
        return _on_plan(face, margin, margin, length - margin, depth - margin)

    squares = [_on_plan(face, x, y, x + edge, y + edge) for x in (0, length - edge) for y in (0, depth - edge)]
    corners = (shapely.union_all(squares) & inside(0)) - inside(corner)
    rings = {"3": corners, "2": inside(0) - inside(edge) - corners, "1": inside(edge) - inside(inner)}
    # Cut to the face last, or a sloping hip would leave spikes along its line.
    return {name: _areas(face.whole & ring) for name, ring in (rings | {"1'": inside(inner)}).items()}


def _areas(region: BaseGeometry) -> BaseGeometry:
    """Without the lines and slivers that are left where two boundaries meet."""
    return shapely.MultiPolygon([part for part in shapely.get_parts(region) if part.area > 1])


@lru_cache(maxsize=64)
def _gable_7_16(face: Face, a: float) -> Regions:
    eave, ridge, rakes = face.strip(a, "eave"), face.strip(a, "ridge"), face.strip(a, "left", "right")
    regions = {"3r": ridge & rakes, "3e": eave & rakes, "2r": ridge - rakes, "2n": rakes - eave - ridge}
    regions |= {"2e": eave - rakes, "1": face.clear_of(a, *EDGES)}
    return {name: _areas(region) for name, region in regions.items()}


@lru_cache(maxsize=64)
def _gable_7_22(face: Face, a: float, *, has_a_ridge_strip: bool) -> Regions:
    edges = ("left", "right", "ridge") if has_a_ridge_strip else ("left", "right")
    corners = _areas(face.strip(a, "left", "right") & face.strip(a, "ridge" if has_a_ridge_strip else "eave"))
    return {"3": corners, "2": _areas(face.strip(a, *edges) - corners), "1": _areas(face.clear_of(a, *edges))}


@lru_cache(maxsize=64)
def _hip_7_16(face: Face, a: float) -> Regions:
    """Where a hip's strip crosses the eave's, the worse governs."""
    side = 1000 * a
    corners = shapely.union_all([_on_plan(face, x, 0, x + side, side) for x in (0, face.length_mm - side)])
    regions = {"3": face.whole & corners, "2r": face.strip(a, "ridge", "left", "right") - corners}
    regions |= {"2e": face.strip(a, "eave") - corners, "1": face.clear_of(a, *EDGES)}
    return {name: _areas(region) for name, region in regions.items()}


@lru_cache(maxsize=64)
def _hip_7_22(face: Face, a: float) -> Regions:
    eave = face.strip(a, "eave")
    regions = {"3": eave, "2": face.strip(a, "ridge", "left", "right") - eave, "1": face.clear_of(a, *EDGES)}
    return {name: _areas(region) for name, region in regions.items()}
