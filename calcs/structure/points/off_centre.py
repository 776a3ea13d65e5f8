"""Equal shares need clamps set evenly about a module's middle, which the ribs may not allow."""

from collections.abc import Sequence
from dataclasses import replace
from math import isfinite

from calcs.result import Check, Need
from calcs.structure.checks import TOLERANCE, compare
from calcs.structure.holding import Side
from calcs.structure.points.counting import Counter
from calcs.structure.points.ribs import Ribs
from calcs.terms import Term
from calcs.working import STATICS


def off_centre_check(
    ribs: Ribs, counter: Counter, sides: Sequence[Side], needs: Sequence[Need], remedy: str
) -> dict[str, Check]:
    """It adds nothing where equal shares are too much already, or a clamp may have no rib."""
    work, rib = ribs.clamping.case.work, ribs.clamping.rib
    kinds = sorted({(counter.worth_of(side) / side.clamps, side.clamps, side.column) for side in sides})
    uses = [(use, *ribs.unevenness(clamps, column)) for use, clamps, column in kinds]
    if not (0 < kinds[-1][0] <= 1 + TOLERANCE and all(isfinite(at_worst) for *_, at_worst in uses)):
        return {}
    use, _, factor = max(uses, key=lambda each: each[0] * each[2])
    meaning = f"Most loaded clamp's share over an equal one, on the {rib}s"
    uneven = work.solved("k_rib", meaning, "the module as a rigid body on its clamps", factor, "", STATICS)
    demand = work.step("η_rib", "The worst fixing, off centre", uneven * Term(use, "η_equal"), "", STATICS)
    over = f"The {rib}s can put a module's clamps off centre, which overloads the nearer one. {remedy}".strip()
    check = compare("Fixings off centre", demand, Term(1), over, needs, "refer")
    if check.status == "refer" and max(each * at_best for each, at_best, _ in uses) <= 1:
        check = replace(check, status="incomplete", needs=[ribs.first_need], referral=None)
    return {"fixing_off_centre": check}
