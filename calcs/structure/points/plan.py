"""An array's short rails or seam clamps as a result: where they go, their checks and the instruction to the fitter."""

from collections.abc import Sequence
from functools import cache

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Points
from calcs.design.sheets import TAKE_POINTS
from calcs.result import Check, Need, PointPlan, Quantities
from calcs.result.points import MoreClamps, PointGroup
from calcs.structure.fixings.cladding import cladding_check
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.sheet import force_checks, is_on_seams, sheet_checks, strengths_of
from calcs.structure.holding import Holding, Side, counted
from calcs.structure.points.counting import Counter
from calcs.structure.points.groups import Group, grouped, worst_of
from calcs.structure.points.off_centre import off_centre_check
from calcs.structure.points.ribs import Ribs, places_along
from calcs.structure.points.sides import Clamping, Joint

_PITCH = "roof_structure.sheet.rib_pitch_mm"


def hold(case: Case[AboveRoof], points: Points, forces: ModuleForces, cladding: ModuleForces | None) -> Holding:
    """`cladding` is a second set of forces, which the fixings should also carry."""
    clamping, pitch = Clamping(case, points), case.roof.sheet.rib_pitch_mm
    _refuse_a_zone_past_the_middle(clamping)
    ribs, joints = Ribs(clamping, pitch) if pitch else None, list(clamping.joints())
    counter = Counter(clamping, ribs, [forces, cladding] if cladding else [forces])
    sides = counter.sides(joints)
    groups, needed = grouped(forces, sides), counter.needed(sides)

    remedy = f"{needed} clamps to a side would pass." if needed and "uplift" in strengths_of(case) else ""
    checks = force_checks(case, worst_of(forces, groups), clamping.noun, remedy)
    if cladding:
        as_cladding = worst_of(cladding, grouped(cladding, sides))
        checks |= cladding_check(checks, force_checks(cladding.case, as_cladding, clamping.noun))
    if ribs:
        checks["ribs"] = ribs.check()
    elif clamping.needs_its_ribs:
        need = Need(_PITCH, f"the spacing of the {clamping.rib}s")
        checks["ribs"] = Check(f"Fixings on the {clamping.rib}s", "incomplete", needs=[need])
    if ribs and not clamping.in_rows:
        needs = dict.fromkeys(need for check in checks.values() for need in check.needs)
        checks |= off_centre_check(ribs, counter, sides, list(needs), remedy)
    _note_what_is_assumed(clamping, ribs)

    drawn = _placed(clamping, ribs, groups, joints, sides)
    under = ribs.under_the_array() if ribs else []
    plan = PointPlan(clamping.noun, points.along, points.per_side, drawn, _more(points, sides), under)
    quantities = _quantities(case, sides)
    checks |= sheet_checks(case)
    return Holding(_instruction(clamping, ribs, plan, quantities, checks), checks, quantities, points=plan, sides=sides)


def without_a_mounting(case: Case[AboveRoof]) -> Holding:
    """A typed number of fixings for each module cannot say which of them its neighbours share."""
    if case.roof.covering in TAKE_POINTS:
        name, need = "points", case.need("points.per_side", "the number of clamps along one side of a module")
    else:
        name, need = "hook_plan", case.need("rails.max_span_mm", "the rails, so that their hanger bolts can be planned")
    checks = {name: Check("Fixing plan", "incomplete", needs=[need])}
    return Holding("The fixings cannot be planned yet.", checks, Quantities(case.array.count))


def _refuse_a_zone_past_the_middle(clamping: Clamping) -> None:
    if 2 * (clamping.points.clamp_zone_from_mm or 0) >= clamping.side_mm:
        half = clamping.case.work.show(clamping.side_mm / 2, "mm")
        message = f"The clamping zone is measured from the nearer corner, so it must start within {half}."
        raise clamping.case.refusal("points.clamp_zone_from_mm", message, code="beyond-part")


def _note_what_is_assumed(clamping: Clamping, ribs: Ribs | None) -> None:
    work, rib = clamping.case.work, clamping.rib
    if ribs is None and not clamping.needs_its_ribs:
        text = f"The spacing of the {rib}s is not given. Every fixing is taken to reach them where the plan shows it."
        work.note("assumption", "ribs-not-given", text)
    elif not clamping.in_rows and clamping.points.clamp_zone_to_mm is None:
        text = (
            f"The module's clamping zone is not given. An outer clamp may go on any {rib} in its own half of the side. "
            "Check that the module's manual allows this."
        )
        work.note("assumption", "zone-not-given", text)
    if not clamping.is_shared:
        text = "The gap between the modules is too wide for one clamp, so each module has its own fixings."
        work.note("assumption", "clamps-not-shared", text)


def _placed(
    clamping: Clamping, ribs: Ribs | None, groups: Sequence[Group], joints: Sequence[Joint], sides: Sequence[Side]
) -> list[PointGroup]:
    along = cache(lambda column, clamps: places_along(clamping, ribs, column, clamps))

    def places(number: int) -> list[tuple[float, float]]:
        (x, y), side = clamping.start_of(joints[number]), sides[number]
        return [(x, y + at) if clamping.in_rows else (x + at, y) for at in along(side.column, side.clamps)]

    return [
        PointGroup(
            group.label,
            group.description,
            group.shared,
            uplift_n=group.demands["uplift"].value,
            down_n=group.demands["down"].value,
            shear_n=group.demands["shear"].value,
            at_mm=[place for number in group.members for place in places(number)],
        )
        for group in groups
    ]


def _more(points: Points, sides: Sequence[Side]) -> list[MoreClamps]:
    found = []
    for clamps in sorted({side.clamps for side in sides} - {points.per_side}):
        own = [side for side in sides if side.clamps == clamps]
        modules = sorted({cell for side in own for cell in side.cells})
        found.append(MoreClamps(clamps, modules, len(own) * (clamps - points.per_side)))
    return found


def _quantities(case: Case[AboveRoof], sides: Sequence[Side]) -> Quantities:
    fixings, ends = sum(side.clamps for side in sides), sum(side.clamps for side in sides if len(side.cells) == 1)
    return Quantities(case.array.count, fixings, end_clamps=ends, mid_clamps=fixings - ends)


def _instruction(
    clamping: Clamping, ribs: Ribs | None, plan: PointPlan, quantities: Quantities, checks: dict[str, Check]
) -> str:
    noun, rib = clamping.noun, clamping.rib
    if "ribs" in checks and checks["ribs"].status == "fail":
        return f"These {noun}s cannot all reach the {rib}s."
    if any(check.status == "fail" for check in checks.values()):
        return f"These {noun}s do not pass."
    if ribs and any(ribs.first_need in check.needs for check in checks.values()):
        return f"The {noun}s cannot be placed until the first {rib} is measured."
    if ribs is None and clamping.needs_its_ribs:
        return f"The {noun}s cannot be placed until the spacing of the {rib}s is measured."
    sentences = [
        f"Fit {counted(quantities.fixings or 0, noun)}: {plan.per_side} on each of a module's "
        f"{clamping.sides_in_words}{', shared between neighbours' * bool(quantities.mid_clamps)}."
    ]
    if plan.more:
        added, counts = sum(more.added for more in plan.more), " or ".join(str(more.per_side) for more in plan.more)
        sentences.append(f"That includes {added:,} more, to make {counts} to a side where the plan shows them.")
    if not clamping.in_rows:
        sentences.append(f"Put each on its own {rib}, as evenly about the module's middle as the {rib}s allow.")
    elif not is_on_seams(clamping.case):
        length = f", {clamping.case.work.show_at_least(ribs.least_rail_mm, 'mm')} or longer," if ribs else ""
        sentences.append(f"Fix each rail{length} across two ribs, with its clamp between them.")
    return " ".join(sentences)
