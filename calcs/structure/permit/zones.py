"""An array's wind pressures and attachment spacing, zone by zone."""

from typing import Any

from calcs.case import Case
from calcs.coefficients.asce7 import ZonePressures, pressures_by_zone
from calcs.coefficients.common import module_area
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.result import ArrayResult, Check, Extra, HookPlan, Pressures
from calcs.structure.fixings.effective_area import attachment_area
from calcs.structure.permit.spacing import Spacings
from calcs.structure.rails.course import course_of
from calcs.structure.rails.given import ON_RAFTER_MM
from calcs.structure.roof.sheet_survey import may_hold_asbestos
from calcs.terms import Term
from calcs.units import figure
from calcs.wind.asce7 import wind_of

# The checks of the hardware, by the starts of their names, and those of them that no spacing can change.
_OF_THE_HARDWARE = ("fixing_", "screw_", "rail_", "bolt_", "attachment")
_AT_ANY_SPACING = ("screw_penetration", "screw_edge_distance", "attachment")
# The spacings take several times as long as the rest of a calculation, so a larger job goes without them.
_MOST_MODULES = 500


def annotate(case: Case[Any], result: ArrayResult) -> None:
    """Like the working, these are only for reading, so a trial goes without."""
    if not (case.work.keeps_steps and isinstance(case.array, AboveRoof)):
        return
    area = attachment_area(case.on_scratch())
    zones = pressures_by_zone(case, area)
    result.extras.append(_pressures(case, zones, area))
    if case.array.rails and result.hook_plan and not may_hold_asbestos(case.roof):
        result.extras.append(_spacings(case, case.array.rails, zones, result.hook_plan, result.checks))


def _pressures(case: Case[AboveRoof], zones: list[ZonePressures], area: Term) -> Extra:
    units, factors = case.work.units, case.factors
    rows = [
        [
            zone.name,
            f"{figure(zone.gcp_up, 3)} / {figure(zone.gcp_down, 3)}",
            *(units.number(each, "Pa") for each in (zone.uplift_pa, zone.exposed_uplift_pa, zone.down_pa)),
        ]
        for zone in zones
    ]
    least, edge = case.work.table("asce7-wind")["least_pressure_psf"], case.work.table("asce7-parallel")["edge_factor"]
    remark = (
        f"p = q GC_p γ_E γ_a, with K_d in q, and at least {least:g} psf. The effective wind area is "
        f"{units.show(area.value, 'm²')}, γ_a is {figure(zones[0].gamma_a, 3)}, and γ_E is {edge:g} for uplift on an "
        f"exposed module. These are at strength level: the combinations take {factors.wind.value:g} of the uplift."
    )
    if all(zone.uplift_pa == zone.exposed_uplift_pa for zone in zones) and wind_of(case.design).all_exposed:
        remark += " Every module is taken as exposed."
    title = f"Wind pressure on the attachments by zone, in {units.unit('Pa')}"
    return Extra(title, remark, ["Zone", "GC_p", "Uplift", "Uplift, exposed", "Down"], rows)


def _spacings(
    case: Case[AboveRoof], rails: Rails, zones: list[ZonePressures], plan: HookPlan, checks: dict[str, Check]
) -> Extra:
    title, course, show = "Largest attachment spacing by zone", course_of(case), case.work.show
    if sum(array.count for array in case.design.arrays) > _MOST_MODULES:
        return Extra(title, f"This is not tabled for a job of over {_MOST_MODULES} modules. Follow the plan.", [], [])
    if course.spacing_mm is None:
        return Extra(title, f"No spacing is given without {course.spacing_need.text}.", [], [])
    if unsettled := _unsettled(checks):
        return Extra(title, f"No spacing is given until these checks are settled: {'; '.join(unsettled)}.", [], [])
    spacings, bay_mm = Spacings(case, rails), course.spacing_mm
    planned = max(int((plan.largest_span_mm + ON_RAFTER_MM) // bay_mm), 1)

    def cell(on_hooks: Pressures, on_modules: Pressures) -> str:
        is_covered = "makers_uplift" not in checks or spacings.is_within_the_makers_table(on_modules)
        if not (bays := is_covered * spacings.bays(on_hooks)):
            return "None"
        return show(min(bays, planned) * bay_mm, "mm") + f" ({show(bays * bay_mm, 'mm')})" * (bays > planned)

    pairs = list(zip(zones, pressures_by_zone(case, module_area(case)), strict=True))
    worst_first = [[*map(cell, _exposed_first(zone), _exposed_first(own)), zone.name] for zone, own in reversed(pairs)]
    rows = [row[::-1] for row in reversed(worst_first)]
    return Extra(title, _how_to_read(case, plan, checks, rows), ["Zone", "Not exposed", "Exposed"], rows)


def _exposed_first(zone: ZonePressures) -> list[Pressures]:
    return [Pressures(uplift, zone.down_pa) for uplift in (zone.exposed_uplift_pa, zone.uplift_pa)]


def _unsettled(checks: dict[str, Check]) -> list[str]:
    """Those whose limit is not known, and those that do not pass at any spacing."""

    def is_settled(name: str, check: Check) -> bool:
        if check.status == "pass" or not name.startswith(_OF_THE_HARDWARE):
            return True
        has_a_limit = check.resistance is not None or "makers_uplift" in checks
        return has_a_limit and not check.needs and name not in _AT_ANY_SPACING

    return [check.title.lower() for name, check in checks.items() if not is_settled(name, check)]


def _how_to_read(case: Case[AboveRoof], plan: HookPlan, checks: dict[str, Check], rows: list[list[str]]) -> str:
    rafter, cells = course_of(case).names.rafter, [cell for row in rows for cell in row[1:]]
    fails, span = any(check.status == "fail" for check in checks.values()), case.work.show(plan.largest_span_mm, "mm")
    sentences = [
        f"A check fails, so build neither to this table nor to the plan, whose largest span is {span}."
        if fails
        else f"Build to the plan, whose largest span is {span}: only it was checked with the roof, which may need "
        "attachments closer or staggered.",
        "The table is what the attachment, its screws and the rail allow, up to that span, with each rail evenly held "
        "at the least spacing of any zone that it crosses, and overhanging no more than its maker allows.",
        "A plan that is laid out span by span may have longer spans than the table." * (plan.rule is None),
        "A figure in parentheses is for the hardware alone, and is not to be built." * ("(" in "".join(cells)),
        f"None: not shown to hold, even on every {rafter}." * ("None" in cells),
    ]
    return " ".join(filter(None, sentences))
