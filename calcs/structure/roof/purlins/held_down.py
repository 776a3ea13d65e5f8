"""Whether the purlins stay on the frame. A sheet roof is light, so they are nearly always pulled."""

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Check, Need, Referral, Today
from calcs.structure.checks import TOLERANCE
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.criteria import shear
from calcs.structure.roof.dead_load import DeadLoad
from calcs.structure.roof.hold_down import net_uplift
from calcs.structure.roof.purlins.beam import Purlin, upward
from calcs.structure.roof.snow import KPA
from calcs.terms import Term

TITLE = "Purlins held down"
_NEED = Need("roof_structure.held_down", "whether the purlins are fixed down to the frame")


def held_down_check(
    case: Case[BaseArray], actions: RoofActions, dead: DeadLoad, purlin: Purlin | None, *, skips: bool
) -> Check:
    work, level = case.work, case.factors.levels.combined
    net = net_uplift(case, actions, Term(1), dead.light + actions.pv)
    net = work.step("U_net", f"{level} net uplift under the array", net, KPA, case.factors.clause)
    today = Today(net_uplift(case, actions, Term(1), dead.light).value)
    check = Check(TITLE, "pass", net.value, unit=KPA, today=today)
    pull = purlin.worst(shear, upward).written(work, "the worst purlin").value if purlin else 0
    force = (
        f" The {level.lower()} pull at the end of one span is up to {work.show_at_least(pull, 'N')}."
        if pull > 0
        else ""
    )
    is_gathered = skips and (
        purlin is None or purlin.share_of_the_wind() > work.table("load-path")["held_down_share"] + TOLERANCE
    )
    if not (net.value or force or (skips and purlin is None)):
        check.remark = "The roof's weight outweighs the uplift."
    elif case.roof.held_down is None:
        check.status, check.needs = "incomplete", [_NEED]
    elif case.roof.held_down and not is_gathered:
        check.remark = (
            "Net uplift is usual on a sheet roof. On the installer's word, every purlin is fixed down to the frame. "
            f"The strength of those fixings is not checked.{force}"
        )
    else:
        why = "The survey did not find the purlins fixed down to the frame, and the wind lifts them."
        if case.roof.held_down:
            why = "The bolts skip purlins, so one takes more of the uplift than it does today."
        check.status, check.referral = "refer", Referral()
        check.remark = f"{why} An engineer must check their fixing to the frame.{force}"
    return check
