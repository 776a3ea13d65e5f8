"""The checks of a hook plan, whoever made it."""

from collections.abc import Callable

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.result import Check, HookLine, Need, RailRow
from calcs.structure.checks import RAFTER_SPACING_NEED, compare, lacking
from calcs.structure.fixings.checks import FixingForces, fixing_checks
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.rails.loads import CLAUSE
from calcs.structure.rails.run import compression, tension
from calcs.terms import Term

# A hook this near a rafter's centre line is taken to be on it.
_ON_RAFTER_MM = 15
REMEDY = "Add a rail to each row, move the array away from the edges"


def worst_hook(rows: list[RailRow], of: Callable[[HookLine], list[float]]) -> tuple[float, int, int, float]:
    """Its force, row, rail and position. Of hooks that differ only by rounding, the first."""
    hooks = (
        (force, row.row, rail + 1, at)
        for row in rows
        for rail in range(2 if row.staggered else 1)
        for force, at in zip(of(row.line(rail)), row.line(rail).hooks_at_mm, strict=True)
    )
    return max(hooks, key=lambda hook: round(hook[0], 6))


def hook_checks(case: Case[AboveRoof], rows: list[RailRow], forces: ModuleForces) -> dict[str, Check]:
    def worst(symbol: str, words: str, of: Callable[[HookLine], list[float]]) -> Term:
        force, row, _, at = worst_hook(rows, of)
        how = f"reaction in row {row}, {case.work.show(at, 'mm')} from the left"
        return case.work.solved(symbol, f"Design {words} on the worst hook", how, force, "N", CLAUSE)

    demands: dict[str, Term | None] = {
        "uplift": worst("U_Ed", "uplift", tension),
        "down": worst("D_Ed", "compression", compression),
        "shear": worst("V_Ed", "shear", lambda line: [abs(force) for force in line.shear_n]),
    }
    given = case.array.rails and case.array.rails.hooks_at_mm
    remedy = "Add hooks, move the array away from the edges" if given else REMEDY
    return fixing_checks(case, FixingForces(demands, (), forces.snow_needs), "hook", remedy)


def rail_checks(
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


def rafter_needs(case: Case[AboveRoof], rails: Rails) -> list[Need]:
    first = case.need("rails.first_rafter_mm", "the position of the first rafter")
    return lacking((case.roof.rafters.spacing_mm, RAFTER_SPACING_NEED), (rails.first_rafter_mm, first))


def hooks_on_rafters(case: Case[AboveRoof], rails: Rails, hooks: tuple[float, ...]) -> Check:
    title, spacing = "Hooks on rafters", case.roof.rafters.spacing_mm
    if spacing is None or rails.first_rafter_mm is None:
        return Check(title, "incomplete", needs=rafter_needs(case, rails))
    first, show = rails.first_rafter_mm - case.placement.layout.left_mm, case.work.show
    nearest = {hook: first + max(round((hook - first) / spacing), 0) * spacing for hook in hooks}
    if astray := [hook for hook, rafter in nearest.items() if abs(hook - rafter) > _ON_RAFTER_MM]:
        hook = astray[0]
        remark = f"The hook at {show(hook, 'mm')} is not over a rafter: the nearest is at {show(nearest[hook], 'mm')}."
        return Check(title, "fail", remark=remark + f" {len(astray)} hooks miss in all." * (len(astray) > 1))
    return Check(title, "pass", remark="Every hook is over a rafter.")
