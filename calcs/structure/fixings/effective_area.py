"""The area of modules that one attachment carries, for a code whose coefficients depend on it."""

from itertools import pairwise

from calcs.case import Case
from calcs.coefficients.common import module_area
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Points, Rails
from calcs.structure.points.sides import Clamping
from calcs.structure.rails.checks import plan_needs
from calcs.structure.rails.course import course_of
from calcs.structure.rails.loads import rail_share
from calcs.terms import Term, metres


def attachment_area(case: Case[AboveRoof]) -> Term:
    return case.work.step("A_a", "Effective wind area of an attachment", _area(case.on_scratch()), "m²", "Statics")


def area_for_span(case: Case[AboveRoof], span_mm: float) -> Term:
    """Under the most loaded rail, with attachments this far apart."""
    return Term(_under_a_rail(case.on_scratch(), span_mm).value, "A_a", "m²")


def _under_a_rail(case: Case[AboveRoof], span_mm: float) -> Term:
    across = metres(case.array.across_the_rails_mm, "w" if case.array.rails_run_up else "l")
    return metres(span_mm, "s") * across * rail_share(case)


def _area(case: Case[AboveRoof]) -> Term:
    """A smaller area has the worse coefficient, so the closest spacing that a plan could use is taken."""
    array, module = case.array, module_area(case)
    if array.points:
        return module / Term(_fixings_to_a_module(case, array.points), "n")
    count = array.fixings and array.fixings.per_module
    span = array.rails and _closest_mm(case, array.rails)
    if array.rails and span and not (count and plan_needs(case, array.rails)):
        return _under_a_rail(case, span)
    return module / Term(count, "n") if count else case.work.table("asce7-parallel")["clamp_area_fraction"] * module


def _closest_mm(case: Case[AboveRoof], rails: Rails) -> float | None:
    given = (rails.hooks_at_mm or (), rails.staggered_hooks_at_mm or ())
    gaps = [after - before for hooks in given for before, after in pairwise(sorted(hooks))]
    return course_of(case).spacing_mm or min(gaps, default=None)


def _fixings_to_a_module(case: Case[AboveRoof], points: Points) -> int:
    """A shared fixing carries a part of two modules. Where a module has no neighbour, its own carry half as much."""
    shared = {cell for cells, _ in Clamping(case, points).joints() if len(cells) > 1 for cell in cells}
    return (points.most_per_side or points.per_side) * (1 if len(shared) == case.array.count else 2)
