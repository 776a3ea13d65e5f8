"""The Solar ABCs procedure: modules and clamps as cladding, rails and attachments as main structure."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from calcs.case import Case
from calcs.coefficients.common import module_area
from calcs.design.arrays import AboveRoof
from calcs.design.wind import Asce705
from calcs.result import ArrayResult, Extra, Pressures
from calcs.surface.geometry import EDGES
from calcs.surface.zones import Direction, Zone, Zoning
from calcs.terms import Term, greatest, interpolate, least
from calcs.wind.asce705 import roof_height

_INNER_ZONES, _END_ZONES = ("2", "3"), ("2E", "3E")


def zoning(case: Case[AboveRoof]) -> Zoning:
    work, choices = case.work, case.work.table("solar-abcs-rules")
    if case.array.tilt_deg:
        raise case.refusal(
            "tilt_deg", "The Solar ABCs procedure covers modules parallel to the roof only.", code="tilt-not-covered"
        )
    if case.array.standoff_mm > choices["greatest_standoff_mm"]:
        limit = work.show(choices["greatest_standoff_mm"], "mm")
        raise case.refusal(
            "standoff_mm", f"The Solar ABCs procedure covers a gap of up to {limit}.", code="gap-not-covered"
        )

    area, strip_m = module_area(case), _edge_strip(case)
    regions = _cladding_regions(case, strip_m)
    cladding = Zoning(
        _cladding_zones(case, regions, area),
        area,
        "GC_p",
        lambda external, direction: _net(case, external, direction),
        "ASCE 7-05, 6.5.12",
        name_by_uplift=True,
        least_pressure=work.table("asce-rules").term("least_pressure_psf", "p_min", "psf").to("Pa"),
    )
    quarter = Term(choices["clamp_area_fraction"] * area.value, "A_clamp", "m²")
    return replace(
        cladding,
        clamps=replace(cladding, zones=_cladding_zones(case, regions, quarter)),
        attachments=replace(cladding, zones=_structure_zones(case, strip_m), symbol="GC_pf"),
    )


def annotate(case: Case[AboveRoof], result: ArrayResult) -> None:
    """Every zone's pressures, before the minimum, as the publication's Tables 2 and 5 give them."""

    def pressures(uplift: Term, down: Term) -> Pressures:
        q = case.pressure.value
        return Pressures(q * _net(case, uplift, "uplift").value, q * _net(case, down, "down").value)

    area = Term(case.array.module.width_mm * case.array.module.height_mm / 1e6, "A", "m²")
    result.cladding_zones = {name: pressures(*_cladding(case, name, area)[:2]) for name in "123"}
    result.structure_zones = {
        name: pressures(_structure(case, name, case.pitch), _structure(case, name, case.pitch))
        for name in _INNER_ZONES + _END_ZONES
    }
    for title, zones in (
        ("Modules and clamps, as components and cladding", result.cladding_zones),
        ("Rails and attachments, as the main wind-force resisting system", result.structure_zones),
    ):
        rows = [[name, case.work.show(p.uplift_pa, "Pa"), case.work.show(p.down_pa, "Pa")] for name, p in zones.items()]
        remark = "Unfactored pressures at the roof's pitch, before the minimum pressure is applied."
        result.extras.append(Extra(title, remark, ["Zone", "Uplift", "Downward"], rows))


def _net(case: Case[AboveRoof], external: Term, direction: Direction) -> Term:
    wind = case.design.wind
    entered = wind.internal_coefficient if isinstance(wind, Asce705) else None
    internal = Term(
        case.work.table("solar-abcs-rules")["internal_coefficient"] if entered is None else entered, "GC_pi"
    )
    return external - internal if direction == "uplift" else external + internal


def _edge_strip(case: Case[AboveRoof]) -> float:
    building, rules = case.design.building, case.work.table("asce-rules")
    smaller = Term(min(building.length_m, building.width_m), "B", "m").to("ft")
    h = roof_height(case.work.scratch(), building)
    width = greatest(
        least(rules["edge_plan_fraction"] * smaller, rules["edge_height_fraction"] * h),
        rules["least_edge_fraction"] * smaller,
        rules["least_edge_ft"],
    )
    return case.work.step("a", "Width of the edge strip, on plan", width, "ft", "ASCE 7-05, Figure 6-10").to("m").value


def _cladding_regions(case: Case[AboveRoof], strip_m: float) -> dict[str, BaseGeometry]:
    building, face, rules = case.design.building, case.placement.face, case.work.table("asce-rules")
    along: tuple[str, ...] = ("eave", "ridge")
    ends: tuple[str, ...] = ("left", "right")
    if building.roof != "flat" and building.pitch_deg <= rules["low_slope_to_deg"]:
        along, ends = ("eave",), () if building.roof == "hipped" else ends
    regions = {"2": face.strip(strip_m, *along, *ends), "1": face.clear_of(strip_m, *along, *ends)}
    if building.roof == "hipped" and building.pitch_deg <= rules["hip_relief_to_deg"]:
        return regions
    corners = face.strip(strip_m, *along) & face.strip(strip_m, *ends)
    if building.roof == "hipped":  # The two hips of a triangular face cross at its apex.
        corners |= face.strip(strip_m, "left") & face.strip(strip_m, "right")
    return {"3": corners, **regions}


def _cladding_zones(case: Case[AboveRoof], regions: dict[str, BaseGeometry], area: Term) -> list[Zone]:
    return [Zone(name, region, *_cladding(case, name, area)) for name, region in regions.items()]


def _cladding(case: Case[AboveRoof], zone: str, area: Term) -> tuple[Term, Term, str]:
    rules, pitch = case.work.table("asce-rules"), case.design.building.pitch_deg
    if pitch > rules["mid_slope_to_deg"]:
        table, figure = case.work.table("asce-cladding-steep"), "6-11D"
    else:
        table, figure = case.work.table("asce-cladding"), "6-11C" if pitch > rules["low_slope_to_deg"] else "6-11B"

    def by_area(*key: str) -> Term:
        row = table.row(figure, *key)
        points = [(rules["small_area_ft2"], row["small_area"]), (rules["large_area_ft2"], row["large_area"])]
        return interpolate(area.to("ft²"), points, logarithmic=True)

    return by_area("uplift", zone), by_area("down", "all"), f"ASCE 7-05, Figure {figure}"


def _structure(case: Case[AboveRoof], zone: str, pitch: Term) -> Term:
    return interpolate(pitch, case.work.table("asce-structure").series(column=zone))


def _structure_zones(case: Case[AboveRoof], strip_m: float) -> list[Zone]:
    """The simplified approach: the worse of each pair of zones, with wind across the ridge and along it."""
    face, table = case.placement.face, case.work.table("asce-structure")
    width = case.work.table("asce-rules")["end_zone_ratio"] * strip_m
    edges = {"flat": EDGES, "hipped": ("eave",)}.get(case.design.building.roof, ("eave", "left", "right"))

    def zone(names: tuple[str, str], region: BaseGeometry) -> Zone:
        values = [
            Term(_structure(case, name, pitch).value, f"GC_{name},{wind}")
            for wind, pitch in (("across", case.pitch), ("along", Term(0)))
            for name in names
        ]
        return Zone(" and ".join(names), region, least(*values), greatest(*values), table.source)

    return [zone(_END_ZONES, face.strip(width, *edges)), zone(_INNER_ZONES, face.clear_of(width, *edges))]
