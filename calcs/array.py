"""One array, from its zones to its checks."""

from functools import cache
from typing import Any

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray, FlatStand
from calcs.loads import Loads, wind_loads, with_tested_coefficients
from calcs.result import ArrayResult, ModuleLoad, ZoneLoad
from calcs.structure.fixings import equal_share
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.module_rating import clamp_check, count_parts, module_checks
from calcs.structure.holding import Holding
from calcs.structure.rails import plan as rails
from calcs.structure.roof.capacity import capacity_checks, hold_down_check, mcs_allowances
from calcs.structure.roof.combinations import roof_actions, roof_load
from calcs.structure.roof.snow import RoofSnow, roof_snow
from calcs.structure.stands import ballast
from calcs.terms import Term
from calcs.zone_areas import zone_areas


def calculate_array(case: Case[Any]) -> ArrayResult:
    work, array = case.work, case.array
    zoning = with_tested_coefficients(case, case.method.classes[array.kind](case))
    loads = wind_loads(case, zoning)
    structural = wind_loads(case, zoning.attachments, "attachments") if zoning.attachments else loads
    _note_edge_margin(case)

    work.section = "Snow on the array"
    snow = roof_snow(case)

    work.section = "Ballast" if isinstance(array, FlatStand) and array.ballast else "Fixings"
    holding = _hold(case, structural, snow)
    checks = zoning.checks | holding.checks

    work.section = "The module"
    if isinstance(array, AboveRoof):
        checks["clamps"] = clamp_check(case, loads)
        count_parts(case, holding.quantities)
    checks |= module_checks(case, loads, snow)

    work.section = "The roof"
    actions = roof_actions(
        case, structural, snow, max((zone.placed_kg for zone in holding.ballast.values()), default=0)
    )
    load = roof_load(case, actions)
    checks |= capacity_checks(case, actions, holding.concentration) | {
        "hold_down": hold_down_check(case, actions, holding.concentration)
    }
    load.remarks += mcs_allowances(case, actions)
    for name, check in checks.items():
        if check.status == "refer":
            work.note("refer", name.replace("_", "-"), check.remark)

    result = ArrayResult(
        case.design.array_name(case.index),
        holding.instruction,
        case.placement.layout,
        holding.quantities,
        *_module_loads(case, loads, holding),
        zone_areas(zoning),
        checks,
        load,
        holding.rails,
        holding.hook_plan,
        holding.ballast_plan,
    )
    if case.method.annotate:
        case.method.annotate(case, result)
    return result


def _hold(case: Case[Any], loads: Loads, snow: RoofSnow | None) -> Holding:
    array, forces = case.array, ModuleForces(case, loads, snow)
    if isinstance(array, FlatStand) and array.ballast:
        return ballast.hold(case, array.ballast, loads)
    if not (isinstance(array, AboveRoof) and array.rails):
        return equal_share.hold(case, forces)

    trial = case.on_scratch()
    actions = roof_actions(trial, loads, snow)

    @cache
    def roof_accepts(concentration: float) -> bool:
        checks = capacity_checks(trial, actions, Term(concentration, "k"))
        return all((check.utilisation or 0) <= 1 for check in checks.values())

    return rails.hold(case, array.rails, forces, roof_accepts)


def _note_edge_margin(case: Case[BaseArray]) -> None:
    if not case.method.uk:
        return
    margin = case.work.table("uk-guidance")["edge_margin_mm"]
    if (distance := round(case.placement.edge_distance_mm(), 3)) < margin:
        text = (
            f"A module is {case.work.show(max(distance, 0), 'mm')} from an edge of the roof. "
            f"MCS asks for a margin of {case.work.show(margin, 'mm')}."
        )
        case.work.note("warning", "edge-margin", text)


def _module_loads(case: Case[BaseArray], loads: Loads, holding: Holding) -> tuple[list[ModuleLoad], list[ZoneLoad]]:
    values = {
        load: (
            load.uplift.coefficient.value,
            load.down.coefficient.value,
            load.uplift.pressure.value,
            load.down.pressure.value,
            load.uplift.force.value,
            load.down.force.value,
        )
        for load in loads.groups
    }
    modules = []
    for cell in case.placement.cells:
        load = loads.of_cell[cell]
        module = ModuleLoad(*cell, load.zone.name, *values[load])
        if zone := holding.ballast.get(load):
            module.ballast_kg, module.ballast_for, module.blocks = zone.required_kg, zone.ballast_for, zone.blocks
        modules.append(module)
    return modules, [ZoneLoad(load.zone.name, len(load.cells), *values[load]) for load in loads.groups]
