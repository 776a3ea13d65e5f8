"""Rails as continuous beams on hooks, which the installer gives or the product designs."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from math import ceil, floor, inf

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.loads import Load
from calcs.result import Check, HookLine, HookPlan, Need, Quantities, RailRow
from calcs.structure import beam, equal_share
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings import FixingForces, fixing_checks, fixings_of, resistance
from calcs.structure.forces import ModuleForces
from calcs.structure.holding import Holding, counted
from calcs.structure.hook_design import Designer, RunLayout
from calcs.structure.rail_run import Limits, Run, compression, largest_span, tension
from calcs.structure.screws import screw_group, screws_to_check
from calcs.terms import Term, metres

CLAUSE = "Three-moment equation"
_SPACING = Need("roof_structure.rafters.spacing_mm", "the rafter spacing")
# A hook this near a rafter's centre line is taken to be on it.
_ON_RAFTER_MM = 15
_REMEDY = "Add a rail to each row, move the array away from the edges"


def rail_positions(array: AboveRoof) -> list[float]:
    """Up the module from its low edge."""
    rails, height = array.rails or Rails(), array.module.height_mm
    inset = height / (2 * rails.per_row) if rails.inset_mm is None else rails.inset_mm
    return [inset + number * (height - 2 * inset) / (rails.per_row - 1) for number in range(rails.per_row)]


def rail_share(case: Case[AboveRoof]) -> Term:
    height, positions = case.array.module.height_mm, rail_positions(case.array)
    share = max(beam.Beam(((0, height, 1 / height),)).solve(positions).reactions)
    how = f"the module as a uniformly loaded beam on {len(positions)} rails"
    return case.work.solved("r", "Share of a module on its most loaded rail", how, share, "", CLAUSE)


def hold(case: Case[AboveRoof], rails: Rails, forces: ModuleForces, roof_accepts: Callable[[float], bool]) -> Holding:
    if rails.hooks_at_mm is None and (needs := _design_needs(case, rails)):
        return _without_a_plan(case, forces, Check("Hook plan", "incomplete", needs=needs))
    rows, rafters = _runs_by_row(case, forces), _rafters(case, rails)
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

    results = [_row(number, row, layouts) for number, row in rows.items()]
    span = max(largest_span(hooks) for layout in layouts.values() for hooks in (layout.odd_rails, layout.even_rails))
    overhang = max(
        run.overhang(hooks) for run, layout in layouts.items() for hooks in (layout.odd_rails, layout.even_rails)
    )
    checks = _hook_checks(case, results, forces) | _rail_checks(case, rails, results, span, overhang, forces)
    has_rafters = case.design.building.roof != "flat" and case.roof.construction != "steel-or-concrete"
    if rails.hooks_at_mm is not None and (has_rafters or rafters):
        checks["hooks_on_rafters"] = _on_rafters(case, rails, rails.hooks_at_mm)

    hooks = sum(layouts[run].hook_count(rails.per_row) for row in rows.values() for run in row)
    length_mm = sum(run.end - run.start for row in rows.values() for run in row) * rails.per_row
    _, row, rail, at = _worst_hook(results, tension)
    plan = HookPlan(rails.hooks_at_mm is None, rail_positions(case.array), list(rafters), span, row, rail, at)
    instruction = (
        f"Fit {counted(hooks, 'hook')} where the plan shows them, on {rails.per_row} rails to a row, "
        f"at most {case.work.show(span, 'mm')} apart."
    )
    if any(check.status == "fail" for check in checks.values()):
        instruction = "No layout of these hooks passes." if plan.designed else "The hook positions given do not pass."
    quantities = Quantities(case.array.count, hooks, rail_length_m=length_mm / 1000)
    return Holding(instruction, checks, quantities, results, plan, concentration=_concentration(case, rails, layouts))


def _rafter_needs(case: Case[AboveRoof], rails: Rails) -> list[Need]:
    first = case.need("rails.first_rafter_mm", "the position of the first rafter")
    return lacking((case.roof.rafters.spacing_mm, _SPACING), (rails.first_rafter_mm, first))


def _design_needs(case: Case[AboveRoof], rails: Rails) -> list[Need]:
    return _rafter_needs(case, rails) + lacking(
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
        checks = fixing_checks(case, unknown, "hook", _REMEDY)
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


def _runs_by_row(case: Case[AboveRoof], forces: ModuleForces) -> dict[int, list[Run]]:
    work, layout, of_cell = case.work, case.placement.layout, forces.loads.of_cell
    share, width = rail_share(case), metres(layout.module_width_mm, "w")

    def per_mm(force: Term, meaning: str) -> float:
        symbol = "q_" + force.symbol.replace("_", ",")
        return (
            work.step(symbol, f"Design line load on a rail, {meaning}", force * share / width, "N/m", "Statics").value
            / 1000
        )

    intensities: dict[Load, list[float]] = {
        load: [
            per_mm(forces.uplift(load.uplift), f"uplift, zone {load.zone.label}"),
            *(per_mm(force, f"downward, zone {load.zone.label}") for force in forces.downward(load.down)),
        ]
        for load in forces.loads.groups
    }
    along = per_mm(forces.down_slope, "down the slope")
    known: dict[tuple[int, tuple[Load, ...]], Run] = {}

    def run(first: int, loads: tuple[Load, ...]) -> Run:
        if (first, loads) not in known:
            starts = [(first - 1 + number) * layout.column_step_mm for number in range(len(loads))]
            by_case = zip(*([*intensities[load], along] for load in loads), strict=True)
            up, *downs, slope = (
                tuple((x, x + layout.module_width_mm, w) for x, w in zip(starts, values, strict=True))
                for values in by_case
            )
            known[first, loads] = Run(up, downs, slope)
        return known[first, loads]

    rows: dict[int, list[Run]] = {}
    # Along a row, column minus position stays the same until a module is left out.
    for (row, _), members in groupby(enumerate(case.placement.cells), lambda item: (item[1][0], item[1][1] - item[0])):
        cells = [cell for _, cell in members]
        rows.setdefault(row, []).append(run(cells[0][1], tuple(of_cell[cell] for cell in cells)))
    return rows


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


def _row(number: int, runs: list[Run], layouts: dict[Run, RunLayout]) -> RailRow:
    def joined(lines: list[HookLine]) -> HookLine:
        return HookLine(
            [x for line in lines for x in line.hooks_at_mm],
            [force for line in lines for force in line.uplift_n],
            [force for line in lines for force in line.down_n],
            [force for line in lines for force in line.shear_n],
            max(line.moment_nm for line in lines),
        )

    odd = joined([run.forces(layouts[run].odd_rails) for run in runs])
    even = joined([run.forces(layouts[run].even_rails) for run in runs])
    extents = [(run.start, run.end) for run in runs]
    staggered = None if even.hooks_at_mm == odd.hooks_at_mm else even
    return RailRow(odd.hooks_at_mm, odd.uplift_n, odd.down_n, odd.shear_n, odd.moment_nm, number, extents, staggered)


def _worst_hook(rows: list[RailRow], of: Callable[[HookLine], list[float]]) -> tuple[float, int, int, float]:
    """Its force, row, rail and position. Of hooks that differ only by rounding, the first."""
    hooks = (
        (force, row.row, rail + 1, at)
        for row in rows
        for rail in range(2 if row.staggered else 1)
        for force, at in zip(of(row.line(rail)), row.line(rail).hooks_at_mm, strict=True)
    )
    return max(hooks, key=lambda hook: round(hook[0], 6))


def _hook_checks(case: Case[AboveRoof], rows: list[RailRow], forces: ModuleForces) -> dict[str, Check]:
    def worst(symbol: str, words: str, of: Callable[[HookLine], list[float]]) -> Term:
        force, row, _, at = _worst_hook(rows, of)
        how = f"reaction in row {row}, {case.work.show(at, 'mm')} from the left"
        return case.work.solved(symbol, f"Design {words} on the worst hook", how, force, "N", CLAUSE)

    demands: dict[str, Term | None] = {
        "uplift": worst("U_Ed", "uplift", tension),
        "down": worst("D_Ed", "compression", compression),
        "shear": worst("V_Ed", "shear", lambda line: [abs(force) for force in line.shear_n]),
    }
    return fixing_checks(case, FixingForces(demands, (), forces.snow_needs), "hook", _REMEDY)


def _rail_checks(
    case: Case[AboveRoof], rails: Rails, rows: list[RailRow], span: float, overhang: float, forces: ModuleForces
) -> dict[str, Check]:
    case.work.note("assumption", "rigid-hooks", "Each rail is continuous along its run, on rigid hooks.")
    case.work.note("unchecked", "rail-joints", "Rail splices, and bending of the rail down the slope, are not checked.")
    largest, row = max((max(row.line(0).moment_nm, row.line(1).moment_nm), row.row) for row in rows)
    moment = case.work.solved(
        "M_Ed", "Design moment in the worst rail", f"largest in row {row}", largest, "N·m", CLAUSE
    )

    def check(title: str, demand: Term, name: str, words: str, remedy: str, *needs: Need) -> Check:
        limit = getattr(rails, name)
        missing = [*lacking((limit, case.need(f"rails.{name}", f"the rail's {words}"))), *needs]
        return compare(title, demand, limit and Term(limit, unit=demand.unit), remedy, missing)

    closer = "Put the hooks closer together, or use a stronger rail."
    return {
        "rail_bending": check(
            "Rail bending", moment, "moment_resistance_nm", "bending resistance", closer, *forces.snow_needs
        ),
        "rail_span": check("Rail span", Term(span, unit="mm"), "max_span_mm", "largest span", closer),
        "rail_overhang": check(
            "Rail overhang",
            Term(overhang, unit="mm"),
            "max_overhang_mm",
            "largest overhang",
            "Move the array sideways, so that each end of a rail comes nearer to a rafter.",
        ),
    }


def _on_rafters(case: Case[AboveRoof], rails: Rails, hooks: tuple[float, ...]) -> Check:
    title, spacing = "Hooks on rafters", case.roof.rafters.spacing_mm
    if spacing is None or rails.first_rafter_mm is None:
        return Check(title, "incomplete", needs=_rafter_needs(case, rails))
    for hook in hooks:
        from_the_first = case.placement.layout.left_mm + hook - rails.first_rafter_mm
        if abs(from_the_first - max(round(from_the_first / spacing), 0) * spacing) > _ON_RAFTER_MM:
            return Check(title, "fail", remark=f"The hook at {case.work.show(hook, 'mm')} is not over a rafter.")
    return Check(title, "pass", remark="Every hook is over a rafter.")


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
