"""The checks of a hook plan, whoever made it."""

from collections.abc import Callable

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.result import Check, HookLine, Need, RailRow
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.checks import FixingForces, fixing_checks, resistance_needs
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.hanger_bolts import BoltForces, bending_checks
from calcs.structure.rails.course import course_of
from calcs.structure.rails.loads import CLAUSE
from calcs.structure.rails.run import compression, tension
from calcs.terms import Term


def plan_needs(case: Case[AboveRoof], rails: Rails) -> list[Need]:
    """What the designer lacks before it can place any hook."""
    if rails.hooks_at_mm:
        return []
    course = course_of(case)
    return [
        *lacking((course.spacing_mm, course.spacing_need)),
        *resistance_needs(case, "uplift", course.names.hook),
        *lacking(
            (rails.max_span_mm, case.need("rails.max_span_mm", "the rail's largest span")),
            (rails.max_overhang_mm, case.need("rails.max_overhang_mm", "the rail's largest overhang")),
        ),
    ]


def worst_hook(rows: list[RailRow], of: Callable[[HookLine], list[float]]) -> tuple[float, int, int, float]:
    """Its force, row, rail and position. Of hooks that differ only by rounding, the first."""
    lines = [(row.row, rail + 1, row.line(rail)) for row in rows for rail in range(2 if row.staggered else 1)]
    forces = [of(line) for _, _, line in lines]
    near = max(map(max, forces)) - 1e-6
    return next(
        (force, row, rail, at)
        for (row, rail, line), own in zip(lines, forces, strict=True)
        if max(own) >= near
        for force, at in zip(own, line.hooks_at_mm, strict=True)
        if force >= near
    )


def hook_checks(
    case: Case[AboveRoof], rows: list[RailRow], forces: ModuleForces, *, placed: bool = True
) -> dict[str, Check]:
    names = course_of(case).names

    def worst(symbol: str, words: str, of: Callable[[HookLine], list[float]]) -> Term:
        force, row, _, at = worst_hook(rows, of)
        where = f"{case.work.show(at, 'mm')} from the {names.start}" if placed else f"wherever the {names.rafter}s are"
        how = f"reaction in {names.row} {row}, {where}"
        meaning = f"{case.factors.levels.combined} {words} on the worst {names.hook}"
        return case.work.solved(symbol, meaning, how, force, "N", CLAUSE)

    demands: dict[str, Term | None] = {
        "uplift": worst("U_Ed", "uplift", tension),
        "down": worst("D_Ed", "compression", compression),
        "shear": worst("V_Ed", "shear", lambda line: [abs(force) for force in line.shear_n]),
    }
    lines = [line for row in rows for line in (row, row.staggered) if line]
    bolts = [
        BoltForces(*own) for line in lines for own in zip(tension(line), compression(line), line.shear_n, strict=True)
    ]
    each = [(bolt.pull, bolt.shear) for bolt in bolts]
    checks = fixing_checks(case, FixingForces(demands, (), forces.snow_needs, each), names.hook)
    return checks | bending_checks(case, bolts, forces.snow_needs)


def _note_the_model(case: Case[AboveRoof]) -> None:
    course, note = course_of(case), case.work.note
    note("assumption", "rigid-hooks", f"Each rail is continuous along its run, on rigid {course.names.hook}s.")
    if not course.runs_up:
        note("unchecked", "rail-joints", "Rail splices, and bending of the rail down the slope, are not checked.")
        return
    note("unchecked", "rail-joints", "Rail splices, and the force along the rail, are not checked.")
    text = (
        "The load down the slope runs along each rail. A hanger bolt takes an equal share of it, "
        "or that of the modules it carries if this is more."
    )
    note("assumption", "shear-shared", text)


def rail_checks(
    case: Case[AboveRoof], rails: Rails, rows: list[RailRow], span: float, overhang: float, forces: ModuleForces
) -> dict[str, Check]:
    _note_the_model(case)
    largest, row = max((max(row.line(0).moment_nm, row.line(1).moment_nm), row.row) for row in rows)
    moment = case.work.solved(
        "M_Ed",
        f"{case.factors.levels.combined} moment in the worst rail",
        f"largest in {course_of(case).names.row} {row}",
        largest,
        "N·m",
        CLAUSE,
    )

    def check(title: str, demand: Term, name: str, words: str, *needs: Need) -> Check:
        limit = getattr(rails, name)
        missing = [*lacking((limit, case.need(f"rails.{name}", f"the rail's {words}"))), *needs]
        enough = f"A rail whose {words} is {case.work.show_at_least(demand.value, demand.unit)} or more would pass."
        return compare(title, demand, limit and Term(limit, unit=demand.unit), enough, missing)

    return {
        "rail_bending": check("Rail bending", moment, "moment_resistance_nm", "bending resistance", *forces.snow_needs),
        "rail_span": check("Rail span", Term(span, unit="mm"), "max_span_mm", "largest span"),
        "rail_overhang": check("Rail overhang", Term(overhang, unit="mm"), "max_overhang_mm", "largest overhang"),
    }
