"""A roof whose members are not calculated: what the array adds, against what the roof is said to have to spare."""

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Check, Need, Referral, Today
from calcs.structure.checks import compare, lacking, with_today
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.snow import KPA, snow_need
from calcs.terms import Term, cos, greatest
from calcs.working import STATICS

CONSTRUCTION_NEED = Need("roof_structure.construction", "the roof's construction")
SOURCE_NEED = Need("roof_structure.spare_capacity.source", "the source of the spare capacity")


def capacity_checks(case: Case[BaseArray], actions: RoofActions) -> dict[str, Check]:
    """The further checks need a figure to compare with. Without one, the first already says what is wanted."""
    checks = {"roof_capacity": capacity_check(case, actions)}
    local = checks["roof_capacity"]
    if local.resistance is None:
        return checks
    if mean := actions.on_average():
        added = _added_load(case, mean, "g_added,mean", ", mean over the array")
        whole = _against_the_spare_capacity(case, mean, added, "Spare capacity, mean over the array")
        checks["roof_capacity_mean"], local.title = whole, "Spare capacity, at the heaviest module"
        if local.status == "fail" and whole.status != "fail":
            local.remark = "The mean is within the spare capacity, but the heaviest module adds more than that."
    if case.design.building.roof == "flat" and (drift := _drift_check(case, actions, local.resistance, local.needs)):
        checks["parapet_drift"] = drift
    return checks


def capacity_check(case: Case[BaseArray], actions: RoofActions) -> Check:
    construction, title = case.roof.construction, "Roof capacity"
    if construction == "unknown":
        return Check(title, "refer", remark="The roof's construction cannot be checked here.", referral=Referral())
    if construction is None and case.method.uk:
        return Check(title, "incomplete", needs=[CONSTRUCTION_NEED])
    return stated_capacity_check(case, actions)


def stated_capacity_check(case: Case[BaseArray], actions: RoofActions) -> Check:
    return _against_the_spare_capacity(case, actions, _added_load(case, actions), "Spare capacity of the roof")


def _against_the_spare_capacity(case: Case[BaseArray], actions: RoofActions, added: Term, title: str) -> Check:
    spare = case.roof.spare_capacity
    if spare and not spare.known:
        remark = "The roof's spare capacity is not known. Finding it is an engineer's job."
        return Check(title, "refer", added.value, unit=KPA, remark=remark, referral=Referral(), today=Today(0))
    load_kpa = spare.load_kpa if spare else None
    needs = lacking(
        (case.roof.is_sheet or case.roof.construction, CONSTRUCTION_NEED),
        (load_kpa, Need("roof_structure.spare_capacity.known", "the roof's spare capacity")),
        (
            spare.source if spare and load_kpa is not None else True,
            SOURCE_NEED,
        ),
        (actions.snow, snow_need(case)),
    )
    capacity = None if load_kpa is None else Term(load_kpa, unit=KPA)
    check = compare(title, added, capacity, "The array adds more than the roof has to spare.", needs)
    check.today = Today(0, load_kpa, None if load_kpa is None else 0)
    return check


def _added_load(case: Case[BaseArray], actions: RoofActions, symbol: str = "g_added", where: str = "") -> Term:
    added = actions.pv
    if actions.snow and actions.snow.on_array.value > actions.snow.on_bare_roof.value:
        more, factor = (actions.snow.on_array - actions.snow.on_bare_roof) * cos(case.pitch), actions.factors.rated_snow
        added = added + (more if factor.value == 1 else factor * more)
    return case.work.step(symbol, f"Characteristic load that the array adds{where}", added, KPA, STATICS)


def _drift_check(case: Case[BaseArray], actions: RoofActions, spare_kpa: float, needs: list[Need]) -> Check | None:
    """The drift is unfactored, and takes the place of the factored load that the roof must carry anyway.

    The roof has the drift today, and its spare capacity may already allow for it. So too much is only a referral.
    """
    work, snow = case.work, actions.snow
    if snow is None or snow.at_parapet is None or actions.imposed is None:
        return None
    meaning = "Accidental load at the parapet: the heaviest PV under the deepest drift"
    demand = work.step("E_drift", meaning, actions.pv + snow.at_parapet, KPA, STATICS)
    room = Term(spare_kpa, "g_spare", KPA) + actions.factors.snow * greatest(snow.on_bare_roof, actions.imposed)
    meaning = "Room for it: the spare capacity, and the design load that the drift replaces"
    room = work.step("R_drift", meaning, room, KPA, "Assumed")
    over = (
        "The array and the snow drift at the parapet come to more than the roof is known to carry. The roof has the "
        "drift today, so ask whether its spare capacity already allows for it."
    )
    remark = "Accidental, against the spare capacity and the ordinary snow or imposed load that the drift replaces."
    check = compare("Snow drift at the parapet", demand, room, over, needs, "refer", remark)
    return with_today(check, snow.at_parapet, room)
