"""Steps that several classes share."""

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.terms import Term, greatest, least, metres


def module_area(case: Case[BaseArray]) -> Term:
    module = case.array.module
    area = metres(module.width_mm, "w") * metres(module.height_mm, "l")
    return case.work.step("A", "Area of one module", area, "m²", "Geometry")


def digest_edge_width(case: Case[BaseArray], *, capped: bool = False) -> float:
    """The cap is the Eurocode's e/10, with e at its limit of twice the height. Without it a terrace is all edge."""
    building, rules = case.design.building, case.work.table("digest-class-rules")
    larger = greatest(Term(building.length_m, "length", "m"), Term(building.width_m, "width", "m"))
    width, clause = rules["edge_fraction"] * larger, rules.source
    if capped:
        refined = case.work.table("refined-wind")
        cap = greatest(
            refined["strip_height_fraction"] * Term(building.height_m, "h", "m"), refined["least_strip_cap_m"]
        )
        width, clause = least(width, cap), "Digest 489, capped as in EN 1991-1-4"
    return case.work.step("a", "Width of the edge strip, on plan", width, "m", clause).value
