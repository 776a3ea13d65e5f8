"""Modules that are part of the roof: external pressure coefficients less the pressure inside."""

from collections.abc import Callable
from dataclasses import replace

from calcs.case import Case
from calcs.coefficients import roof_zones
from calcs.coefficients.common import module_area
from calcs.design import DesignError
from calcs.design.arrays import BaseArray, Integrated
from calcs.result import Check
from calcs.surface.zones import INNER_ZONES, Direction, Zone, Zoning
from calcs.tables import Table
from calcs.terms import Term, interpolate, metres

_DEFAULT_SUBCLASS = 7
_EQUALISED_SUBCLASSES = (4, 9, 10)
_AIRTIGHT_BENEATH_SUBCLASSES = (4, 9)


def uk_module_zoning(case: Case[Integrated]) -> Zoning:
    for name, default in (("subclass", None), ("equalisation", 1)):
        if getattr(case.array, name) != default:
            raise case.refusal(name, "This applies to the eurocode method only.", code="not-applicable")
    return uk_zoning(case, module_area(case))


def uk_zoning(case: Case[BaseArray], area: Term) -> Zoning:
    table = case.work.table(f"uk-cpe-{case.design.building.roof}")
    if case.design.wind.method in ("digest489", "bs6399"):
        case.work.note(
            "assumption",
            "cpe-stand-in",
            "The UK annex's roof coefficients stand in for those of BS 6399-2, which they follow closely.",
        )
    zones = _zones(case, table, lambda keys, letter: _at_slope(case, table, keys, letter))
    return Zoning(
        zones,
        area,
        "c_pe",
        lambda c_pe, direction: c_pe - _internal(case, direction),
        roof_zones.CLAUSE,
        name_by_uplift=True,
    )


def eurocode_module_zoning(case: Case[Integrated]) -> Zoning:
    array = case.array
    subclass = array.subclass or _DEFAULT_SUBCLASS
    zoning = subclass_zoning(case, module_area(case), subclass, array.equalisation)
    if array.equalisation == 1:
        return zoning
    if subclass not in _EQUALISED_SUBCLASSES:
        raise case.refusal(
            "equalisation", "Pressure equalisation applies to subclasses 4, 9 and 10 only.", code="not-applicable"
        )
    evidence = Check("Evidence for pressure equalisation", "pass", remark=f"Test report: {array.equalisation_source}")
    if not array.equalisation_source:
        need = case.need("equalisation_source", "the test report for the equalisation factor")
        evidence = Check(evidence.title, "incomplete", needs=[need])
    case.work.note(
        "override",
        "equalisation",
        f"A pressure equalisation factor of {array.equalisation:g} was entered. "
        f"Source: {array.equalisation_source or 'none given'}",
    )
    return replace(zoning, checks={"equalisation": evidence})


def subclass_zoning(case: Case[BaseArray], area: Term, subclass: int, equalisation: float) -> Zoning:
    table, rules = case.work.table(f"en-cpe-{case.design.building.roof}"), case.work.table("roof-zones")
    case.work.note("assumption", "subclass", f"The array is in TNO's subclass {subclass}.")
    if subclass == 6:
        case.work.note("refer", "flexible-skin", "The Eurocode's roof coefficients do not cover a tent or membrane.")

    def c_pe(keys: tuple[str, ...], letter: str) -> Term:
        local, overall = (_at_slope(case, table, keys, f"{letter} {column}") for column in ("cpe1", "cpe10"))
        if subclass == 8:
            return local
        by_area = [
            (rules["local_area_m2"], Term(local.value, "c_pe,1")),
            (rules["overall_area_m2"], Term(overall.value, "c_pe,10")),
        ]
        return interpolate(area, by_area, logarithmic=True)

    def net(external: Term, direction: Direction) -> Term:
        if subclass in _EQUALISED_SUBCLASSES:
            external = external * Term(equalisation, "c_eq")
        return external if subclass in _AIRTIGHT_BENEATH_SUBCLASSES else external - _internal(case, direction)

    return Zoning(_zones(case, table, c_pe), area, "c_pe", net, f"TNO, subclass {subclass}", name_by_uplift=True)


def _internal(case: Case[BaseArray], direction: Direction) -> Term:
    return case.work.table("roof-zones").term(
        "internal_pressure" if direction == "uplift" else "internal_suction", "c_pi"
    )


def _zones(case: Case[BaseArray], table: Table, c_pe: Callable[[tuple[str, ...], str], Term]) -> list[Zone]:
    roof, face = case.design.building.roof, case.placement.face
    reaches = roof_zones.reaches(case)
    if roof == "hipped":
        case.work.note(
            "assumption",
            "hipped-zones",
            "The standard's zone figure for hipped roofs was not available. Near an eave, hip or ridge the worst of "
            "all zones is taken, and elsewhere the worst of the face zones.",
        )
        perimeter = roof_zones.hipped_perimeter(face, *reaches)
        letters = dict.fromkeys(column.split()[0] for column in table.columns)
        patches = [roof_zones.Patch("", name, face.whole if name in INNER_ZONES else perimeter) for name in letters]
    else:
        patches = list(roof_zones.patches(roof, face, *reaches))

    def zone(patch: roof_zones.Patch) -> Zone:
        wind = (patch.wind_deg,) if patch.wind_deg else ()
        suction, pressure = (c_pe((*wind, sign), patch.letter) for sign in ("suction", "pressure"))
        return Zone(patch.letter, patch.region, suction, pressure, table.source, f"wind at {wind[0]}°" if wind else "")

    return [zone(patch) for patch in patches]


def _at_slope(case: Case[BaseArray], table: Table, keys: tuple[str, ...], column: str) -> Term:
    building, points = case.design.building, table.series(*keys, column=column)
    if building.roof == "flat":
        return interpolate(metres(building.parapet_mm, "h_p") / Term(building.height_m, "h", "m"), points)
    low, high = points[0][0], points[-1][0]
    if not low <= building.pitch_deg <= high:
        raise DesignError.at(
            "building.pitch_deg",
            f"The coefficients for a {building.roof} roof cover pitches of {low:g}° to {high:g}°.",
            code="pitch-not-covered",
        )
    return interpolate(case.pitch, points)
