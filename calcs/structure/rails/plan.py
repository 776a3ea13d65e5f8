"""An array's hooks as a result: its rails, their checks, the quantities and the instruction to the fitter."""

from dataclasses import replace
from math import inf

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.result import Check, HookLine, HookPlan, HookRule, Quantities, RailRow
from calcs.structure.fixings import equal_share
from calcs.structure.fixings.checks import FixingForces, fixing_checks, fixings_of
from calcs.structure.fixings.cladding import cladding_check
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.hanger_bolts import bending_checks
from calcs.structure.holding import Holding, counted
from calcs.structure.rails.checks import hook_checks, rail_checks, worst_hook
from calcs.structure.rails.course import course_of
from calcs.structure.rails.fitting import Fitting, agreement_check
from calcs.structure.rails.given import hooks_on_rafters
from calcs.structure.rails.lengths import Length, Plan, Railed
from calcs.structure.rails.obstacles import stopping_short
from calcs.structure.rails.run import Run, largest_span, tension


def hold(array: Railed, fitting: Fitting) -> Holding:
    case, lengths = array.case, fitting.lengths[array]
    by_plan = [_rows(lengths, plan) for plan in fitting.plans]
    lines = [(length, hooks) for plan in fitting.plans for length in lengths for hooks in plan[length]]
    span = max(largest_span(hooks) for _, hooks in lines)
    overhang = max(length.run.overhang(hooks) for length, hooks in lines)
    checks = _checks(array, fitting, [row for rows in by_plan for row in rows], span, overhang)
    fitting.await_measurement(case, checks)
    _note_a_hook_by_a_party_wall(array, fitting, [hook for _, hooks in lines for hook in (hooks[0], hooks[-1])])
    if any(hooks[0] < length.run.start or hooks[-1] > length.run.end for length, hooks in lines):
        _note_a_rail_that_runs_on(array)

    worst = [worst_hook(rows, tension) for rows in by_plan]
    number = worst.index(max(worst))
    _, row, rail, at = worst[number]
    rafters = _rafters(array, fitting, number)
    plan = HookPlan(not array.rails.hooks_at_mm, array.rails_at_mm, rafters, span, row, rail, at, fitting.rule)
    plan.direction = array.rails.direction
    quantities = _quantities(array, by_plan)
    return Holding(_instruction(array, plan, quantities, checks), checks, quantities, by_plan[number], plan)


def without_a_plan(case: Case[AboveRoof], forces: ModuleForces, why: Check) -> Holding:
    hook = course_of(case).names.hook
    if fixings_of(case).per_module:
        holding = equal_share.hold(case, forces, None)
    else:
        unknown = FixingForces(dict.fromkeys(("uplift", "down", "shear")), why.needs, forces.snow_needs)
        holding = Holding(
            f"The {hook}s cannot be planned yet.", fixing_checks(case, unknown, hook), Quantities(case.array.count)
        )
    plan = {"hook_plan": replace(why, title=f"{hook.capitalize()} plan")}
    holding.checks = plan | holding.checks | bending_checks(case, (), why.needs)
    return holding


def _checks(array: Railed, fitting: Fitting, rows: list[RailRow], span: float, overhang: float) -> dict[str, Check]:
    case, rails = array.case, array.rails
    checks = hook_checks(case, rows, array.forces, placed=not fitting.rule) | rail_checks(
        case, rails, rows, span, overhang, array.forces
    )
    if array.cladding_rows:
        as_cladding = [row for plan in fitting.plans for row in _rows(fitting.lengths[array], plan, cladding=True)]
        checks |= cladding_check(checks, hook_checks(case.on_scratch(), as_cladding, array.forces))
    if rails.hooks_at_mm and (array.course.has_supports or fitting.measured):
        checks["hooks_on_rafters"] = hooks_on_rafters(array, fitting.measured)
    return checks | agreement_check(case, fitting.measured)


def _note_a_rail_that_runs_on(array: Railed) -> None:
    rafter, runs_up = array.course.names.rafter, array.course.runs_up
    usual = "no roof light or vent" if runs_up else "no roof window, vent or chimney"
    unseen = "nothing that the plan leaves out" if array.layout.obstacles else usual
    apart = "side by side, each on its own hanger bolt" if runs_up else f"{array.course.names.a_hook}'s length apart"
    text = (
        f"Where a rail runs on past its modules to a {rafter}, {unseen} is in its way. "
        f"Two rails that end on one {rafter} are set {apart}."
    )
    array.case.work.note("assumption", "rail-extended", text)


def _note_a_hook_by_a_party_wall(array: Railed, fitting: Fitting, end_hooks: list[float]) -> None:
    work, placement = array.case.work, array.course.placement
    walls = [edge for edge in placement.layout.own_mm or () if 1 < edge < placement.face.length_mm - 1]
    nearest = min((abs(array.left_mm + hook - wall) for hook in end_hooks for wall in walls), default=inf)
    if not fitting.rule and nearest < work.table("load-path")["party_wall_mm"]:
        hook, distance = array.course.names.a_hook.capitalize(), work.show(nearest, "mm")
        text = f"{hook} is {distance} from the middle of the party wall. Check that a rafter is there."
        work.note("warning", "hook-at-party-wall", text)


def _rows(lengths: list[Length], plan: Plan, *, cladding: bool = False) -> list[RailRow]:
    by_row: dict[int, list[Length]] = {}
    for length in sorted(lengths, key=lambda length: length.run.start):
        for row in length.rows:
            by_row.setdefault(row, []).append(length)

    def run_of(length: Length) -> Run:
        return (cladding and length.cladding) or length.run

    def rail_row(number: int, own: list[Length]) -> RailRow:
        odd, even = (_joined([run_of(length).forces(plan[length][side]) for length in own]) for side in (0, 1))
        forces = odd.hooks_at_mm, odd.uplift_n, odd.down_n, odd.shear_n, odd.moment_nm
        extents = [(length.run.start, length.run.end) for length in own]
        staggered = None if even.hooks_at_mm == odd.hooks_at_mm else even
        return RailRow(*forces, number, extents, staggered, area_m2=odd.area_m2, lengths_mm=odd.lengths_mm)

    return [rail_row(number, by_row[number]) for number in sorted(by_row)]


def _joined(lines: list[HookLine]) -> HookLine:
    return HookLine(
        [x for line in lines for x in line.hooks_at_mm],
        [force for line in lines for force in line.uplift_n],
        [force for line in lines for force in line.down_n],
        [force for line in lines for force in line.shear_n],
        max(line.moment_nm for line in lines),
        area_m2=[area for line in lines for area in line.area_m2],
        lengths_mm=[ends for line in lines for ends in line.lengths_mm],
    )


def _rafters(array: Railed, fitting: Fitting, number: int) -> list[float]:
    """Those under the array or its hooks, from its left edge."""
    if not (fitting.measured or fitting.rule):
        return []
    grid, left = fitting.grids[number], array.left_mm
    ends = [
        hooks[end] for length in fitting.lengths[array] for hooks in fitting.plans[number][length] for end in (0, -1)
    ]
    numbers = grid.between(left + min(0, *ends), left + max(array.layout.width_mm, *ends))
    return [grid.at(number, left) for number in numbers]


def _quantities(array: Railed, by_plan: list[list[RailRow]]) -> Quantities:
    """Under a rule, enough for wherever the rafters turn out to be."""
    each = [[row.line(rail) for row in rows for rail in range(array.rails.per_row)] for rows in by_plan]
    hooks = max(sum(len(line.hooks_at_mm) for line in lines) for lines in each)
    length_mm = max(sum(end - start for line in lines for start, end in line.lengths_mm) for lines in each)
    return Quantities(array.case.array.count, hooks, rail_length_m=length_mm / 1000)


def _instruction(array: Railed, plan: HookPlan, quantities: Quantities, checks: dict[str, Check]) -> str:
    names = array.course.names
    if any(check.status == "fail" for check in checks.values()):
        if plan.designed:
            return f"No layout of these {names.hook}s passes."
        return f"The {names.hook} positions given do not pass."
    if plan.rule and any(need.field == array.course.first_field for check in checks.values() for need in check.needs):
        return f"The {names.hook}s cannot be planned until the first {names.rafter} is measured."
    hooks, rails = counted(quantities.fixings or 0, names.hook), f"on {array.rails.per_row} rails to a {names.row}"
    if plan.rule:
        return f"Fit up to {hooks}, {rails}. {_rule_in_words(plan.rule, array)}"
    span = array.case.work.show(plan.largest_span_mm, "mm")
    return f"Fit {hooks} where the plan shows them, {rails}, at most {span} apart."


def _rule_in_words(rule: HookRule, array: Railed) -> str:
    hook, rafter, start = array.course.names.hook, array.course.names.rafter, array.course.names.start
    every = rule.rafters.removesuffix("rafter") + rafter
    # A bolt at the very end of a rail would go into bare sheet.
    ends = "in each rail's first and last purlin" if array.case.array.rails_run_up else "one at each rail's end"
    sentences = [f"Put {array.course.names.a_hook} on {every}, counting from the {start}, and {ends}."]
    if rule.staggered:
        sentences.append(f"Stagger every second rail by making its first span one {rafter} bay.")
    if array.rails.may_extend:
        sentences.append(f"Take each rail on to the next {rafter} beyond its modules, wherever there is room.")
        sentences += filter(None, [stopping_short(array.case)])
    else:
        sentences.append(f"End each rail's {hook}s on the outermost {rafter}s under its modules.")
    return " ".join(sentences)
