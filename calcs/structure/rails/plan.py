"""Rails on hooks, which the installer gives or the product designs."""

from collections.abc import Callable
from dataclasses import replace
from math import ceil, floor, inf

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.result import Check, HookPlan, Need, Quantities
from calcs.structure.checks import lacking
from calcs.structure.fixings import equal_share
from calcs.structure.fixings.checks import FixingForces, fixing_checks, fixings_of, resistance
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.screws import screw_group, screws_to_check
from calcs.structure.holding import Holding, counted
from calcs.structure.rails.checks import REMEDY, hook_checks, hooks_on_rafters, rafter_needs, rail_checks, worst_hook
from calcs.structure.rails.designer import Designer, RunLayout
from calcs.structure.rails.loads import rail_positions, rail_row, runs_by_row
from calcs.structure.rails.run import Limits, Run, largest_span, tension
from calcs.terms import Term


def hold(case: Case[AboveRoof], rails: Rails, forces: ModuleForces, roof_accepts: Callable[[float], bool]) -> Holding:
    if rails.hooks_at_mm is None and (needs := _design_needs(case, rails)):
        return _without_a_plan(case, forces, Check("Hook plan", "incomplete", needs=needs))
    rows, rafters = runs_by_row(case, forces), _rafters(case, rails)
    runs = list(dict.fromkeys(run for row in rows.values() for run in row))
    if rails.hooks_at_mm is not None:
        layouts = _given_layouts(case, rails.hooks_at_mm, runs)
    elif any(len(_within(run, rafters)) < 2 for run in runs):
        remedy = "A length of rail crosses fewer than two rafters. Move the array sideways, or lengthen that row."
        return _without_a_plan(case, forces, Check("Hook plan", "fail", remark=remedy))
    else:
        designer = Designer(
            _limits(case, rails), rails.per_row, case.roof.rafters.spacing_mm or 0, _on_trusses(case), roof_accepts
        )
        layouts = {run: designer.design(run, _within(run, rafters)) for run in runs}

    results = [rail_row(number, row, layouts) for number, row in rows.items()]
    span = max(largest_span(hooks) for layout in layouts.values() for hooks in (layout.odd_rails, layout.even_rails))
    overhang = max(
        run.overhang(hooks) for run, layout in layouts.items() for hooks in (layout.odd_rails, layout.even_rails)
    )
    checks = hook_checks(case, results, forces) | rail_checks(case, rails, results, span, overhang, forces)
    has_rafters = case.design.building.roof != "flat" and case.roof.construction != "steel-or-concrete"
    if rails.hooks_at_mm is not None and (has_rafters or rafters):
        checks["hooks_on_rafters"] = hooks_on_rafters(case, rails, rails.hooks_at_mm)

    hooks = sum(layouts[run].hook_count(rails.per_row) for row in rows.values() for run in row)
    length_mm = sum(run.end - run.start for row in rows.values() for run in row) * rails.per_row
    _, row, rail, at = worst_hook(results, tension)
    plan = HookPlan(rails.hooks_at_mm is None, rail_positions(case.array), list(rafters), span, row, rail, at)
    instruction = (
        f"Fit {counted(hooks, 'hook')} where the plan shows them, on {rails.per_row} rails to a row, "
        f"at most {case.work.show(span, 'mm')} apart."
    )
    if any(check.status == "fail" for check in checks.values()):
        instruction = "No layout of these hooks passes." if plan.designed else "The hook positions given do not pass."
    quantities = Quantities(case.array.count, hooks, rail_length_m=length_mm / 1000)
    return Holding(instruction, checks, quantities, results, plan, concentration=_concentration(case, rails, layouts))


def _design_needs(case: Case[AboveRoof], rails: Rails) -> list[Need]:
    return rafter_needs(case, rails) + lacking(
        (
            fixings_of(case).uplift_resistance_n,
            case.need("fixings.uplift_resistance_n", "the hook's uplift resistance"),
        ),
        (rails.max_span_mm, case.need("rails.max_span_mm", "the rail's largest span")),
        (rails.max_overhang_mm, case.need("rails.max_overhang_mm", "the rail's largest overhang")),
    )


def _without_a_plan(case: Case[AboveRoof], forces: ModuleForces, why: Check) -> Holding:
    if fixings_of(case).per_module:
        holding = equal_share.hold(case, forces)
    else:
        unknown = FixingForces(dict.fromkeys(("uplift", "down", "shear")), why.needs, forces.snow_needs)
        checks = fixing_checks(case, unknown, "hook", REMEDY)
        holding = Holding("The hooks cannot be planned yet.", checks, Quantities(case.array.count))
    return replace(holding, checks={"hook_plan": why} | holding.checks)


def _rafters(case: Case[AboveRoof], rails: Rails) -> tuple[float, ...]:
    """Those under the array, from its left edge."""
    spacing, layout = case.roof.rafters.spacing_mm, case.placement.layout
    if spacing is None or rails.first_rafter_mm is None:
        return ()
    first = rails.first_rafter_mm - layout.left_mm
    numbers = range(max(0, ceil(-first / spacing)), floor((layout.width_mm - first) / spacing) + 1)
    return tuple(first + number * spacing for number in numbers)


def _within(run: Run, positions: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(x for x in positions if run.start - 1e-6 <= x <= run.end + 1e-6)


def _given_layouts(case: Case[AboveRoof], hooks_at_mm: tuple[float, ...], runs: list[Run]) -> dict[Run, RunLayout]:
    show, hooks, length = case.work.show, tuple(sorted(hooks_at_mm)), case.placement.layout.width_mm
    if hooks[-1] > length + 1e-6:
        message = f"The hook at {show(hooks[-1], 'mm')} is beyond the end of the rail, at {show(length, 'mm')}."
        raise case.refusal("rails.hooks_at_mm", message)
    for run in runs:
        if len(_within(run, hooks)) < 2:
            message = f"The rail from {show(run.start, 'mm')} to {show(run.end, 'mm')} needs at least two hooks."
            raise case.refusal("rails.hooks_at_mm", message)
    return {run: RunLayout(_within(run, hooks), _within(run, hooks)) for run in runs}


def _limits(case: Case[AboveRoof], rails: Rails) -> Limits:
    trial = case.on_scratch()
    strengths = (resistance(trial, direction) for direction in ("uplift", "down", "shear"))
    uplift, down, shear = (inf if strength is None else strength.value for strength in strengths)
    span, overhang = rails.max_span_mm or inf, rails.max_overhang_mm or inf
    limits = Limits(uplift, down, shear, rails.moment_resistance_nm or inf, span, overhang)
    if screws := screws_to_check(trial, fixings_of(trial)):
        group = screw_group(trial, screws)
        if group.withdrawal and group.prising:
            limits = replace(limits, screw_uplift=group.withdrawal.value / group.prising.value)
        if group.shear:
            limits = replace(limits, screw_shear=group.shear.value)
    return limits


def _on_trusses(case: Case[AboveRoof]) -> bool:
    return case.roof.construction == "trussed-rafters"


def _concentration(case: Case[AboveRoof], rails: Rails, layouts: dict[Run, RunLayout]) -> Term | None:
    spacing = case.roof.rafters.spacing_mm
    if spacing is None:
        return None
    k = round(
        max(
            layout.concentration(run, rails.per_row, spacing, trusses=_on_trusses(case))
            for run, layout in layouts.items()
        ),
        9,
    )
    how = (
        "the hooks load every rafter alike"
        if k == 1
        else "the widest strip that one hook carries, over the rafter spacing"
    )
    return case.work.solved("k", "Rafters' worth of the array on one rafter", how, k, "", "Hook plan")
