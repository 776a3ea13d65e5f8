"""Modules parallel to the roof: ASCE 7-16 and 7-22, section 29.4.4."""

from dataclasses import dataclass, replace

import shapely

from calcs.case import Case
from calcs.coefficients import asce7_limits as limits
from calcs.coefficients.asce7_exposure import exposed_modules
from calcs.coefficients.asce7_gcp import WHOLE_ROOF, figure_for
from calcs.coefficients.asce7_zones import Regions, regions_of
from calcs.coefficients.common import module_area
from calcs.design.arrays import AboveRoof
from calcs.surface.placement import Cell
from calcs.surface.zones import Zone, Zoning
from calcs.terms import Term, interpolate
from calcs.wind.asce7 import cite, wind_of


@dataclass(frozen=True)
class ZonePressures:
    """One zone at one effective wind area. Pressures are at strength level, with the minimum; uplift is negative."""

    name: str
    gcp_up: float
    gcp_down: float
    gamma_a: float
    uplift_pa: float
    exposed_uplift_pa: float
    down_pa: float


def zoning(case: Case[AboveRoof]) -> Zoning:
    limits.refuse_outside_the_section(case)
    limits.note_the_conditions(case)
    work, rules, area = case.work, case.work.table("asce7-parallel"), module_area(case)
    regions = regions_of(work, case.design, case.placement.face)
    if WHOLE_ROOF in regions:
        work.note("assumption", "worst-zone", "The whole of a monoslope roof takes the coefficient of its worst zone.")
    is_covered = not any(limits.faults(case))
    if is_covered and _is_vented(case):
        _note_the_venting(case)
    coefficients = _Coefficients(case, regions, _zones_in_use(case, regions), is_covered)
    modules = Zoning(
        coefficients.zones(area, "a module"),
        area,
        name_by_uplift=True,
        exposed=(rules.term("edge_factor", "γ_E"), _exposed(case, is_covered=is_covered)),
        least_pressure=_least_pressure(case),
    )
    if not (case.array.fixings and case.array.fixings.clamp_resistance_n):
        return replace(modules, for_area=coefficients.of_an_attachment)
    quarter = work.step("A_c", "Effective wind area of a clamp", rules["clamp_area_fraction"] * area, "m²", "Statics")
    clamps = replace(modules, zones=coefficients.zones(quarter, "a clamp"))
    return replace(modules, for_area=coefficients.of_an_attachment, clamps=clamps)


def pressures_by_zone(case: Case[AboveRoof], area: Term) -> list[ZonePressures]:
    """Every zone of this kind of roof, from the middle outwards, as published. Nothing is written on the sheet."""
    case = case.on_scratch()
    figure, is_covered = figure_for(case.work, case.design, area), not any(limits.faults(case))
    gamma_a, gamma_e = _equalisation(case, area, is_covered).value, case.work.table("asce7-parallel")["edge_factor"]
    scale, least = case.pressure.value * gamma_a, _least_pressure(case).value
    unexposed = 1 if is_covered and not wind_of(case.design).all_exposed else gamma_e

    def row(name: str) -> ZonePressures:
        up, down = figure.uplift[name].value, figure.down_in(name).value
        uplift, exposed = (min(scale * up * factor, -least) for factor in (unexposed, gamma_e))
        return ZonePressures(name, up, down, gamma_a, uplift, exposed, max(scale * down, least))

    return [row(name) for name in reversed(regions_of(case.work, case.design, case.placement.face))]


@dataclass(frozen=True)
class _Coefficients:
    case: Case[AboveRoof]
    regions: Regions
    # The zones whose working is shown.
    in_use: frozenset[str]
    is_covered: bool

    def of_an_attachment(self, area: Term) -> list[Zone]:
        return self.zones(area, "an attachment")

    def zones(self, area: Term, of: str) -> list[Zone]:
        work, design, clause = self.case.work, self.case.design, cite(self.case.design, "29.4.4")
        figure, factor = figure_for(work, design, area), _equalisation(self.case, area, self.is_covered)
        reading = "" if self.is_covered else "the array is outside the section's conditions"
        factor = work.step("γ_a", f"Pressure equalization factor for {of}", factor, "", clause, reading)
        downs: dict[float, Term] = {}
        zones = []
        for name, region in self.regions.items():
            sheet, down = work if name in self.in_use else work.scratch(), figure.down_in(name)
            meaning = f"External uplift coefficient for {of}, zone {name}"
            uplift = sheet.step("GC_p", meaning, figure.uplift[name], "", figure.clause)
            if name in self.in_use and down.value not in downs:
                meaning = f"External downward coefficient for {of}" + ", behind the parapet" * (down is not figure.down)
                downs[down.value] = work.step("GC_p", meaning, down, "", figure.clause)
            zones.append(Zone(name, region, factor * uplift, factor * downs.get(down.value, down), clause))
        return zones


def _zones_in_use(case: Case[AboveRoof], regions: Regions) -> frozenset[str]:
    if not case.work.keeps_steps:
        return frozenset()
    return frozenset(name for name, region in regions.items() if shapely.intersects(region, case.placement.boxes).any())


def _equalisation(case: Case[AboveRoof], area: Term, is_covered: bool) -> Term:
    if not is_covered:
        return Term(1)
    rules = case.work.table("asce7-parallel")
    start = rules["vented_factor" if _is_vented(case) else "small_area_factor"]
    points = [(rules["small_area_ft2"], start), (rules["large_area_ft2"], rules["large_area_factor"])]
    return interpolate(area.to("ft²"), points, logarithmic=True)


def _is_vented(case: Case[AboveRoof]) -> bool:
    rules, array = case.work.table("asce7-parallel"), case.array
    return (
        wind_of(case.design).edition == "7-22"
        and round(array.spacing_mm, 6) >= limits.limit_mm(rules, "vented_gap_in")
        and round(limits.top_mm(array), 6) <= limits.limit_mm(rules, "vented_height_in")
    )


def _note_the_venting(case: Case[AboveRoof]) -> None:
    """The default gap earns this, so an installer who never entered one must still be told."""
    rules, show = case.work.table("asce7-parallel"), case.work.show
    gap, height = (show(limits.limit_mm(rules, name), "mm") for name in ("vented_gap_in", "vented_height_in"))
    text = (
        f"The wind loads rely on gaps of at least {gap} between the modules, both ways, and on their upper face being "
        f"at most {height} above the roof. Many clamps leave a narrower gap, which adds up to "
        f"{rules['small_area_factor'] / rules['vented_factor'] - 1:.0%} to the wind. If yours do, enter that gap."
    )
    case.work.note("warning", "vented-array", text)


def _exposed(case: Case[AboveRoof], *, is_covered: bool) -> frozenset[Cell]:
    if wind_of(case.design).all_exposed or not is_covered:
        return frozenset(case.placement.cells)
    text = (
        "A side of the array is exposed if it is far from the roof's edge and has no module close beside it. All four "
        "sides count, and a module that is partly within reach of one is exposed as a whole. This is an interpretation."
    )
    case.work.note("assumption", "exposed-sides", text)
    return exposed_modules(case)


def _least_pressure(case: Case[AboveRoof]) -> Term:
    return case.work.table("asce7-wind").term("least_pressure_psf", "p_min", "psf").to("Pa")
