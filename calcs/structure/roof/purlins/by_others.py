"""What rests on somebody else's word: a stated spare capacity, and the frame."""

from collections.abc import Sequence
from dataclasses import replace

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Check, Need, Referral
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.purlins.line_loads import LINE, LineLoad
from calcs.structure.roof.snow import KPA

_FRAME, _UPLIFT = "Frame under the purlins", "Purlins in uplift"
_COVERED = "Not calculated here. The source of the spare capacity covers it."


def _level(case: Case[BaseArray]) -> str:
    return "at strength level" if case.method.us_codes else "before any load factor"


def frame_check(case: Case[BaseArray], actions: RoofActions) -> Check:
    spare = case.roof.spare_capacity
    if spare and spare.load_kpa is not None:
        if spare.covers_frame:
            return Check(_FRAME, "pass", remark=_COVERED)
        if spare.covers_frame is None:
            need = Need("roof_structure.spare_capacity.covers_frame", "whether the spare capacity covers the frame")
            return Check(_FRAME, "incomplete", needs=[need])
    remark = (
        "The frame under the purlins is not checked. An engineer must confirm that it, its bracing and its bases "
        f"can take the array's {case.work.show(actions.pv.value, KPA)}, with the snow and wind."
    )
    return Check(_FRAME, "refer", remark=remark, referral=Referral())


def uplift_covered(case: Case[BaseArray], actions: RoofActions, *, skips: bool) -> Check:
    """A spare capacity is an even load, so it says nothing of a purlin that takes its neighbour's share too."""
    spare = case.roof.spare_capacity
    if spare is None or spare.covers_uplift is None:
        need = Need("roof_structure.spare_capacity.covers_uplift", "whether the spare capacity covers wind uplift")
        return Check(_UPLIFT, "incomplete", needs=[need])
    uplift = f"The array's wind uplift is {case.work.show(abs(actions.wind.up), KPA)}, {_level(case)}."
    if not spare.covers_uplift:
        remark = (
            f"The spare capacity does not cover wind uplift, so an engineer must check the purlins for it. {uplift}"
        )
    elif skips:
        remark = "The bolts skip purlins, which a spare capacity does not allow for. Put a bolt on every purlin."
    else:
        return Check(_UPLIFT, "pass", remark=f"{_COVERED} {uplift}")
    return Check(_UPLIFT, "refer", remark=remark, referral=Referral())


def for_an_engineer(
    case: Case[BaseArray], actions: RoofActions, loads: tuple[LineLoad, LineLoad] | None, needs: Sequence[Need]
) -> Check:
    """For purlins with no table, no sizes and no stated capacity."""
    show, level = case.work.show, case.factors.levels.combined.lower()
    if loads:
        down, up = (show(each.load.value, LINE) for each in loads)
        before = " and ".join(show(each.today.value, LINE) for each in loads)
        figures = f"{level} line loads of {down} down and {up} up. With no array they are {before}."
    else:
        figures = (
            f"the array's weight of {show(actions.pv.value, KPA)} and its wind of {show(actions.wind.down, KPA)} down "
            f"and {show(abs(actions.wind.up), KPA)} up, {_level(case)}, with the snow."
        )
    remark = f"What the purlins can carry is not known. An engineer must check them for {figures}"
    check = Check("Purlins", "refer", remark=remark, referral=Referral())
    return replace(check, status="incomplete", remark="", referral=None, needs=list(needs)) if needs else check
