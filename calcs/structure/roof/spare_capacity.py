"""A roof whose members are not calculated: what the array adds, against what the roof is said to have to spare."""

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Check, Need, Referral, Today
from calcs.structure.checks import compare, lacking
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.snow import KPA, snow_need
from calcs.terms import Term, cos

_CONSTRUCTION_NEED = Need("roof_structure.construction", "the roof's construction")


def capacity_check(case: Case[BaseArray], actions: RoofActions) -> Check:
    construction, title = case.roof.construction, "Roof capacity"
    if construction == "unknown":
        return Check(title, "refer", remark="The roof's construction cannot be checked here.", referral=Referral())
    if construction is None and case.method.uk:
        return Check(title, "incomplete", needs=[_CONSTRUCTION_NEED])
    return _against_the_spare_capacity(case, actions)


def _against_the_spare_capacity(case: Case[BaseArray], actions: RoofActions) -> Check:
    spare, title, added = case.roof.spare_capacity, "Spare capacity of the roof", _added_load(case, actions)
    if spare and not spare.known:
        remark = "The roof's spare capacity is not known. Finding it is an engineer's job."
        return Check(title, "refer", added.value, unit=KPA, remark=remark, referral=Referral(), today=Today(0))
    load_kpa = spare.load_kpa if spare else None
    needs = lacking(
        (case.roof.construction, _CONSTRUCTION_NEED),
        (load_kpa, Need("roof_structure.spare_capacity.known", "the roof's spare capacity")),
        (
            spare.source if spare and load_kpa is not None else True,
            Need("roof_structure.spare_capacity.source", "the source of the spare capacity"),
        ),
        (actions.snow, snow_need(case)),
    )
    capacity = None if load_kpa is None else Term(load_kpa, unit=KPA)
    check = compare(title, added, capacity, "The array adds more than the roof has to spare.", needs)
    check.today = Today(0, load_kpa, None if load_kpa is None else 0)
    return check


def _added_load(case: Case[BaseArray], actions: RoofActions) -> Term:
    added = actions.pv
    if actions.snow and actions.snow.on_array.value > actions.snow.on_bare_roof.value:
        added = added + (actions.snow.on_array - actions.snow.on_bare_roof) * cos(case.pitch)
    return case.work.step("g_added", "Characteristic load that the array adds", added, KPA, "Statics")
