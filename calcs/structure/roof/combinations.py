"""Even loads on the roof under an array, combined as SCI AD 541 describes or as the method's own code does."""

from calcs.case import Case, Combination
from calcs.design.arrays import BaseArray
from calcs.result import Extra, RoofLoad
from calcs.structure.roof.actions import AD_541, RoofActions
from calcs.structure.roof.dead_load import DeadLoad, replaces_the_covering
from calcs.structure.roof.snow import KPA
from calcs.terms import Term, cos, total

TITLES = {
    "imposed_without_pv": "The roof today, with imposed load",
    "imposed": "PV and imposed load",
    "dead": "PV alone",
    "snow": "PV and snow",
    "wind": "PV and wind",
    "snow_wind": "PV and snow, with wind",
    "wind_snow": "PV and wind, with snow",
    "parapet_drift": "PV and parapet drift (accidental)",
    "uplift": "PV and wind uplift",
}
# The verdict is not known yet. Whatever shows the result says which case it is.
WHICH_CHECK = "A report that passes is that check."
_OTHER_NATIONS_RULES: dict[str | None, str] = {
    "scotland": "In Scotland, a house of one or two storeys is reported to need a building warrant only if it must be "
    "strengthened. Confirm this with building standards.",
    "northern-ireland": "In Northern Ireland, ask the council whether the work needs its approval.",
    "isle-of-man": "The Isle of Man has its own rules: ask its building control whether the work needs approval.",
    "channel-islands": "Each Channel Island has its own rules: ask there whether the work needs approval.",
}


def downward_actions(case: Case[BaseArray], actions: RoofActions) -> dict[str, tuple[Term, Term]]:
    """Each downward combination's factor on the weight, and its variable part, normal to the roof."""
    factors, found = actions.factors, {}
    if actions.imposed is not None:
        found["imposed"] = factors.adding, factors.wind * actions.imposed * cos(case.pitch) ** 2
    if actions.snow is not None:
        found |= {each.name: (each.dead, _variable(case, actions, each)) for each in factors.downward}
    return found


def variable_actions(case: Case[BaseArray], actions: RoofActions) -> dict[str, tuple[Term, Term]]:
    """For the Eurocode's timber checks: each combination's variable part, factored and characteristic."""
    working = {each.name: _variable(case, actions, each) for each in actions.factors.rated}
    if actions.imposed is not None:
        working["imposed"] = actions.imposed * cos(case.pitch) ** 2
    return {name: (load, working[name]) for name, (_, load) in downward_actions(case, actions).items()}


def _variable(case: Case[BaseArray], actions: RoofActions, combination: Combination) -> Term:
    snow = actions.snow.on_array * cos(case.pitch) ** 2 if actions.snow else None
    return total(combination.parts(actions.wind_down, snow) or [Term(0)])


def _combinations(case: Case[BaseArray], actions: RoofActions, dead: DeadLoad) -> dict[str, Term]:
    factors, c, permanent = actions.factors, cos(case.pitch), dead.heavy_under_array + actions.pv
    loads = {name: factor * permanent * c + load for name, (factor, load) in downward_actions(case, actions).items()}
    if actions.snow and actions.snow.at_parapet:
        loads["parapet_drift"] = permanent * c + actions.snow.at_parapet * c**2
    loads["uplift"] = (
        factors.relieving * (dead.light_under_array + actions.holding_pv) * c + factors.wind * actions.wind_up
    )
    return loads


def roof_load(case: Case[BaseArray], actions: RoofActions) -> RoofLoad:
    work, dead, bare = case.work, actions.dead, actions.without_the_array()
    result = RoofLoad(actions.pv.value, actions.snow.on_array.value if actions.snow else None)
    result.mean_pv_kpa = actions.mean.pv.value if actions.mean else None
    if dead is None or bare.dead is None:
        return result
    meaning = "PV as a share of the existing roof's weight"
    result.increase_percent = work.step("Δ", meaning, 100 * actions.pv / dead.light, "%", "Statics").value
    result.dead_load = dead.parts

    loads, today = _combinations(case, actions, dead), _combinations(case, bare, bare.dead)
    result.combinations_today = {name: load.value for name, load in today.items()}
    if actions.snow is not None:
        result.governing = max(loads, key=lambda name: (name != "uplift", loads[name].value))
    if "imposed" in today:
        result.today = "imposed_without_pv"
        loads = {result.today: today["imposed"]} | loads

    clause, level = AD_541 if case.method.uk else actions.factors.clause, actions.factors.levels.combined
    for number, (name, load) in enumerate(loads.items(), 1):
        result.titles[name] = TITLES[name]
        meaning = f"{level} load on the roof: {TITLES[name].replace('The roof', 'the roof')}"
        result.combinations[name] = work.step(f"E_{number}", meaning, load, KPA, clause).value
    if mean := actions.on_average():
        for number, (name, load) in enumerate(_combinations(case, mean, dead).items(), 1):
            meaning = f"{level} load on the roof, mean over the array: {TITLES[name]}"
            result.combinations_mean[name] = work.step(f"E_mean,{number}", meaning, load, KPA, clause).value
    if case.method.uk:
        result.remarks.append(_alteration_remark(case, actions.pv, dead))
    return result


def mean_and_heaviest(case: Case[BaseArray], load: RoofLoad) -> list[Extra]:
    """What an engineer takes from a maker's plan: one load for the whole roof, and one for the deck."""
    if load.mean_pv_kpa is None:
        return []
    levels = case.factors.levels
    pairs = {f"PV and ballast alone, {levels.weight.lower()}": (load.mean_pv_kpa, load.pv_kpa)}
    pairs |= {TITLES[name]: (mean, load.combinations[name]) for name, mean in load.combinations_mean.items()}
    rows = [[title, *(case.work.show(value, KPA) for value in pair)] for title, pair in pairs.items()]
    remark = (
        "The mean is for beams, walls and the roof as a whole. The worst module is for the deck and joists under it. "
        f"Combinations are {levels.combined.lower()} loads, with the roof's own weight."
    )
    return [Extra("The maker's plan on the roof", remark, ["Load", "Mean over the array", "At the worst module"], rows)]


def _alteration_remark(case: Case[BaseArray], pv: Term, dead: DeadLoad) -> str:
    removed = dead.covering[0] if dead.covering and replaces_the_covering(case.array) else 0
    percent = 100 * (pv.value - removed) / dead.light.value
    rule = _OTHER_NATIONS_RULES.get(case.design.site.nation) or _material_alteration(case, percent)
    if removed:
        change = f"{abs(percent):.1f}% {'heavier' if percent > 0 else 'lighter'}"
        return f"The array replaces the covering, so the roof under it becomes {change}. {rule}"
    return rule


def _material_alteration(case: Case[BaseArray], percent: float) -> str:
    """England and Wales's rule, with a warning if it is reached. It names them, as the nation may not be known."""
    trigger = case.work.table("uk-guidance")["material_alteration_percent"]
    rule = (
        f"In England and Wales, building control treats {trigger:g}% or more as a material alteration. "
        f"That calls for a check of the roof. {WHICH_CHECK}"
    )
    if case.design.site.nation is None:
        rule += " Elsewhere, ask the building authority."
    if percent >= trigger:
        case.work.note("warning", "material-alteration", f"The PV adds {percent:.1f}% to the roof's weight. {rule}")
    return rule
