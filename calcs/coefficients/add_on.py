"""Anything else fixed to a roof: TNO's subclass 1, one force coefficient wherever it stands."""

from calcs.case import Case
from calcs.coefficients.common import module_area
from calcs.design.arrays import AddOn
from calcs.surface.zones import Zone, Zoning
from calcs.terms import Term


def zoning(case: Case[AddOn]) -> Zoning:
    usual = case.work.table("tno-rules")["add_on_force"]
    c_f = Term(case.array.force_coefficient or usual, "c_f")
    if c_f.value < usual:
        case.work.note(
            "override",
            "force-coefficient",
            f"The force coefficient is {c_f.value:g}, in place of {usual:g}. It should come from a test.",
        )
    return Zoning([Zone("all", case.placement.face.whole, -c_f, c_f, "TNO, subclass 1")], module_area(case))
