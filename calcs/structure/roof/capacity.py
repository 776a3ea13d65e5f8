"""Whether the roof can take the array."""

from calcs.case import Case
from calcs.design.arrays import BaseArray, Integrated, Tile
from calcs.result import Check, Need
from calcs.structure.checks import RAFTER_SPACING_NEED, compare, lacking
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.roof.combinations import DEAD_LOAD_NEED, RoofActions
from calcs.structure.roof.rafters import rafter_checks
from calcs.structure.roof.snow import KPA, snow_need
from calcs.terms import Term, cos, greatest, interpolate


def capacity_checks(case: Case[BaseArray], actions: RoofActions, planned: Term | None) -> dict[str, Check]:
    """`planned` is the hook plan's concentration of load on one rafter, if there is a plan."""
    construction = case.roof.construction
    if construction == "unknown":
        return {
            "roof_capacity": Check("Roof capacity", "refer", remark="The roof's construction cannot be checked here.")
        }
    if not case.method.uk or construction in ("flat-deck", "steel-or-concrete"):
        return {"roof_capacity": _spare_capacity(case, actions)}
    if construction is None:
        need = Need("roof_structure.construction", "the roof's construction")
        return {"roof_capacity": Check("Roof capacity", "incomplete", needs=[need])}

    k, needs = _concentration(case, planned)
    needs += lacking((actions.dead, DEAD_LOAD_NEED), (actions.snow, snow_need(case)))
    if construction == "cut-rafters":
        return rafter_checks(case, actions, k, needs)
    return {"truss": _truss(case, actions, k, needs)}


def _concentration(case: Case[BaseArray], planned: Term | None) -> tuple[Term | None, list[Need]]:
    fixings, spacing = fixings_of(case), case.roof.rafters.spacing_mm
    rails = getattr(case.array, "rails", None)
    if planned is not None:
        return planned, []
    # Staggered hooks load trusses alike, but still put a whole span's load on one point of a cut rafter.
    alike = fixings.loads_every_rafter and not rails and case.roof.construction != "cut-rafters"
    if isinstance(case.array, Integrated | Tile) or alike:
        return Term(1, "k"), []
    needs = lacking((spacing, RAFTER_SPACING_NEED))
    if rails:
        return None, needs or [case.need("rails.first_rafter_mm", "a hook plan")]
    if spacing is None or fixings.hook_spacing_mm is None:
        return None, needs + lacking(
            (fixings.hook_spacing_mm, case.need("fixings.hook_spacing_mm", "the hook spacing"))
        )
    ratio = greatest(1, Term(fixings.hook_spacing_mm, "s_hook", "mm") / Term(spacing, "s_r", "mm"))
    return case.work.step("k", "Rafters' worth of the array on one rafter", ratio, "", "Statics"), []


def _truss(case: Case[BaseArray], actions: RoofActions, k: Term | None, needs: list[Need]) -> Check:
    work, c, title = case.work, cos(case.pitch), "Trussed rafters"
    if actions.dead is None or k is None or actions.imposed is None:
        return Check(title, "incomplete", needs=needs)
    variable = greatest(actions.snow.on_array, actions.imposed) if actions.snow else actions.imposed
    load = actions.dead.heavy_under_array + k * actions.pv + variable * c
    load = work.step("E_k", "Characteristic load on the truss, on the slope", load, KPA, "Comparison of loads")
    if own := case.roof.truss_loads:
        work.note("override", "truss-loads", f"The truss's own design loads were entered. Source: {own.source}")
        allowed, clause = Term(own.dead_kpa, "g_truss", KPA) + Term(own.imposed_kpa, "q_truss", KPA) * c, "As entered"
    else:
        table = work.table("truss-loads")
        work.note("assumption", "standard-truss", "The trusses were designed for a truss maker's standard loads.")
        share = interpolate(case.pitch, work.table("truss-imposed-share").series())
        allowed, clause = table["dead_kpa"] + table["imposed_kpa"] * share * c, table.source
    allowed = work.step("R_k", "Characteristic load that the truss was designed for", allowed, KPA, clause)
    remedy = "The trusses would carry more than they were designed for."
    if k.value > 1:
        remedy += " Hooks on every truss would spread the load."
    if actions.dead.light.value < actions.dead.heavy.value:
        remedy += " The heaviest covering of this type is assumed, so its real weight may help."
    return compare(title, load, allowed, remedy, needs, exceeded="refer")


def _spare_capacity(case: Case[BaseArray], actions: RoofActions) -> Check:
    spare, title = case.roof.spare_capacity, "Spare capacity of the roof"
    added = actions.pv_where_it_bears
    if actions.snow and actions.snow.on_array.value > actions.snow.on_bare_roof.value:
        added = added + (actions.snow.on_array - actions.snow.on_bare_roof) * cos(case.pitch)
    added = case.work.step("g_added", "Characteristic load that the array adds", added, KPA, "Statics")
    if spare and not spare.known:
        remark = "The roof's spare capacity is not known. Finding it is an engineer's job."
        return Check(title, "refer", added.value, unit=KPA, remark=remark)
    load_kpa = spare.load_kpa if spare else None
    needs = lacking(
        (load_kpa, Need("roof_structure.spare_capacity.known", "the roof's spare capacity")),
        (
            spare.source if spare and load_kpa is not None else True,
            Need("roof_structure.spare_capacity.source", "the source of the spare capacity"),
        ),
        (actions.snow, snow_need(case)),
    )
    capacity = None if load_kpa is None else Term(load_kpa, unit=KPA)
    return compare(title, added, capacity, "Lighten the array or spread it out, or have the roof strengthened.", needs)


def hold_down_check(case: Case[BaseArray], actions: RoofActions, planned: Term | None) -> Check:
    title, dead, factors = "Roof held down", actions.dead, actions.factors
    if dead is None:
        need = DEAD_LOAD_NEED
        if case.design.building.roof == "flat" or not case.method.uk:
            need = Need("roof_structure.dead_load_kpa", "the weight of the roof")
        return Check(title, "incomplete", needs=[need])
    k, needs = _concentration(case.on_scratch(), planned)
    if case.roof.construction not in ("trussed-rafters", "cut-rafters"):
        needs = []
    k = k or Term(1, "k")
    weight = k * actions.pv
    # Where the array replaces a covering of unknown weight, none of the old roof's weight can be counted on.
    if dead.covering or not isinstance(case.array, Integrated | Tile):
        weight = dead.light_under_array + weight
    lift = greatest(0, factors.wind * k * abs(actions.wind_up) - factors.relieving * weight * cos(case.pitch))
    net = case.work.step("U_net", "Design net uplift where the array is fixed", lift, KPA, factors.clause).value
    if net and case.roof.held_down:
        remark = "The survey confirms clips or straps; their strength is not checked."
        if k.value > 1:
            remark += " The figure is for the rafters that carry hooks."
        return Check(title, "pass", net, unit=KPA, remark=remark)
    if net:
        remark = (
            "Wind uplift exceeds the roof's weight, and the survey does not confirm that clips or straps hold it down."
        )
        return Check(title, "refer", net, unit=KPA, remark=remark)
    if needs and not case.roof.held_down:
        return Check(title, "incomplete", net, unit=KPA, needs=needs)
    return Check(title, "pass", net, unit=KPA, remark="The roof's weight outweighs the uplift.")


def mcs_allowances(case: Case[BaseArray], actions: RoofActions) -> list[str]:
    """The two figures that assessors know. Each ignores a load, so neither decides."""
    if not (case.method.uk and case.roof.construction == "trussed-rafters"):
        return []
    if not (actions.dead and actions.dead.covering and actions.snow):
        return []
    work, table = case.work, case.work.table("uk-guidance")
    dead = table["dead_allowance_kpa"] - Term(actions.dead.covering[1], "g_covering", KPA)
    dead = work.step("a_dead", "MCS allowance for PV, from the covering (for information)", dead, KPA, "MCS PV guide")
    imposed = table["imposed_allowance_kpa"] - actions.snow.on_array
    imposed = work.step("a_snow", "MCS allowance for PV, from the snow (for information)", imposed, KPA, "MCS PV guide")
    return [
        f"The MCS guide's two allowances for PV are {work.show(dead.value, KPA)} from the covering and "
        f"{work.show(imposed.value, KPA)} from the snow. Each ignores a load, so neither decides."
    ]
