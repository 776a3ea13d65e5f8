"""Turning a demand and a resistance into a `Check`."""

from collections.abc import Sequence

from calcs.result import Check, Need, Referral, Today, Verdict
from calcs.terms import Term

# Designed ballast equals its demand, and must not fail on the last binary digit.
TOLERANCE = 1e-9
EXCEEDED = Referral("exceeded")
RAFTER_SPACING_NEED = Need("roof_structure.rafters.spacing_mm", "the rafter spacing")
RAFTER_WIDTH_NEED = Need("roof_structure.rafters.width_mm", "the rafter width")


def compare(
    title: str,
    demand: Term | None,
    resistance: Term | None,
    if_over: str,
    needs: Sequence[Need] = (),
    exceeded: Verdict = "fail",
    remark: str = "",
) -> Check:
    """`needs` lists the inputs that are missing. A demand that is already too high fails without them.

    `if_over` replaces the `remark` once the limit is exceeded. It may name only a remedy that the figures prove:
    any other is for `calcs.planning` to try.
    """
    unit = next((term.unit for term in (demand, resistance) if term is not None), "")
    check = Check(title, "incomplete", unit=unit, needs=list(needs), remark=remark)
    check.demand = None if demand is None else max(demand.value, 0.0)
    check.resistance = None if resistance is None else resistance.value
    if check.demand is None or check.resistance is None:
        return check
    if check.resistance > TOLERANCE:
        check.utilisation = check.demand / check.resistance
    elif not check.demand:
        check.utilisation = 0.0
    if check.utilisation is None or check.utilisation > 1 + TOLERANCE:
        check.remark = if_over
        if exceeded == "fail" or not needs:
            check.status = exceeded
            check.referral = EXCEEDED if exceeded == "refer" else None
    elif not needs:
        check.status = "pass"
    return check


def lacking(*wanted: tuple[object, Need]) -> list[Need]:
    """The needs whose answers are missing."""
    return [need for answer, need in wanted if answer is None or answer == ""]


def with_today(check: Check, demand: Term, resistance: Term) -> Check:
    """Adds the same check of the roof with no array."""
    check.today = Today(max(demand.value, 0), resistance.value, max(demand.value, 0) / resistance.value)
    return check
