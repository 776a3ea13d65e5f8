"""One array, from its zones to its checks. `calcs.face` takes it through these stages beside its neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray, FlatStand
from calcs.loads.by_area import zone_areas
from calcs.loads.on_modules import Loads, wind_loads, with_tested_coefficients
from calcs.result import ArrayResult, Check, ModuleLoad, ZoneLoad
from calcs.structure.fixings import equal_share, in_roof
from calcs.structure.fixings.effective_area import attachment_area
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.makers_limits import with_makers_limits
from calcs.structure.fixings.module_rating import clamp_check, count_parts, module_checks
from calcs.structure.holding import Holding
from calcs.structure.points import plan as points
from calcs.structure.rails import plan
from calcs.structure.rails.checks import plan_needs
from calcs.structure.rails.lengths import Railed
from calcs.structure.roof.actions import RoofActions, pitched_array_load, roof_actions
from calcs.structure.roof.combinations import mean_and_heaviest, roof_load
from calcs.structure.roof.snow import RoofSnow, roof_snow
from calcs.structure.roof.trusses import mcs_allowances
from calcs.structure.stands import ballast, makers_plan, plan_wind
from calcs.structure.stands.spread import stand_load
from calcs.surface.zones import INNER_ZONES

# An array's working, in the order that it is read.
SECTIONS = ("Wind on the modules", "Snow on the array", "Ballast", "Fixings", "The module", "Load on the roof")


@dataclass(frozen=True, eq=False)
class LoadedArray:
    """`forces` are for the fixings. Where a code gives the module others, `cladding` has those."""

    case: Case[Any]
    loads: Loads
    snow: RoofSnow | None
    forces: ModuleForces
    cladding: ModuleForces | None

    @property
    def touches_an_edge_zone(self) -> bool:
        return any(load.zone.name not in INNER_ZONES for load in self.loads.groups)


def load_array(case: Case[Any]) -> LoadedArray:
    case.begin("Wind on the modules")
    published = plan_wind.zoning if makers_plan.plan_of(case.array) else case.method.classes[case.array.kind]
    zoning = with_tested_coefficients(case, published(case))
    loads = wind_loads(case, zoning)
    structural = _on_the_attachments(case, loads)
    _note_edge_margin(case)
    case.begin("Snow on the array")
    snow = roof_snow(case)
    cladding = ModuleForces(case.on_scratch(), loads, snow) if zoning.attachments else None
    return LoadedArray(case, loads, snow, ModuleForces(case, structural, snow), cladding)


def _on_the_attachments(case: Case[Any], loads: Loads) -> Loads:
    zoning = loads.zoning
    if zoning.for_area:
        return wind_loads(case, replace(zoning, zones=zoning.for_area(attachment_area(case))), "attachments")
    return wind_loads(case, zoning.attachments, "attachments") if zoning.attachments else loads


def hold(loaded: LoadedArray) -> Holding | Railed:
    """Rails are left for the face to put hooks on."""
    case, array = loaded.case, loaded.case.array
    if isinstance(array, FlatStand) and array.ballast:
        case.begin("Ballast")
        if array.ballast.makers_plan:
            return makers_plan.hold(case, array.ballast, array.ballast.makers_plan)
        return ballast.hold(case, array.ballast, loaded.forces.loads)
    case.begin("Fixings")
    if array.is_certified_whole:
        return in_roof.hold(case, loaded.forces)
    if isinstance(array, AboveRoof) and array.points:
        return points.hold(case, array.points, loaded.forces, loaded.cladding)
    if isinstance(array, AboveRoof) and case.roof.is_sheet and not (array.rails or array.tilt_deg):
        return points.without_a_mounting(case)
    if not (isinstance(array, AboveRoof) and array.rails):
        return equal_share.hold(case, loaded.forces, loaded.cladding)
    if needs := plan_needs(case, array.rails):
        return plan.without_a_plan(case, loaded.forces, Check("Hook plan", "incomplete", needs=needs))
    return Railed(case, array.rails, loaded.forces, loaded.cladding)


def actions_of(loaded: LoadedArray, holding: Holding | None, face: Sequence[LoadedArray]) -> RoofActions:
    case, loads = loaded.case, loaded.forces.loads
    case.begin("Load on the roof")
    if isinstance(case.array, FlatStand):
        stands = [each.case for each in face if isinstance(each.case.array, FlatStand)]
        load = stand_load(case, loads, holding, stands)
    else:
        load = pitched_array_load(case, loads, any_edge=any(each.touches_an_edge_zone for each in face))
    return roof_actions(case, loads, loaded.snow, load)


def array_result(
    loaded: LoadedArray, holding: Holding, actions: RoofActions, of_the_roof: dict[str, Check]
) -> ArrayResult:
    case, loads = loaded.case, loaded.loads
    checks = _own_checks(loaded, holding) | of_the_roof
    case.begin("Load on the roof")
    load = roof_load(case, actions)
    load.remarks += mcs_allowances(case, actions)
    for name, check in checks.items():
        if check.status == "refer":
            case.work.note("refer", name.replace("_", "-"), check.remark, check.referral)
    result = ArrayResult(
        case.design.array_name(case.index),
        holding.instruction,
        case.placement.layout,
        holding.quantities,
        *_module_loads(case, loads, holding),
        zone_areas(loads.zoning),
        checks,
        load,
        holding.rails,
        holding.hook_plan,
        holding.ballast_plan,
        points=holding.points,
    )
    if case.method.annotate:
        case.method.annotate(case, result)
    if given := makers_plan.plan_of(case.array):
        case.begin("Ballast")
        result.makers_plan = makers_plan.summary(case, given)
        result.extras += mean_and_heaviest(case, load)
    return result


def _own_checks(loaded: LoadedArray, holding: Holding) -> dict[str, Check]:
    case, loads = loaded.case, loaded.loads
    case.begin("Fixings")
    # A span table says nothing of a fixing's hold in a sheet.
    held = holding.checks if holding.points else with_makers_limits(case, loads, loaded.snow, holding.checks)
    checks = loads.zoning.checks | held
    case.begin("The module")
    if isinstance(case.array, AboveRoof):
        checks["clamps"] = clamp_check(case, loads, holding.sides)
        count_parts(case, holding.quantities)
    return checks | module_checks(case, loads, loaded.snow)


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
        module = ModuleLoad(*cell, load.zone.name, *values[load], exposed=load.is_exposed)
        if zone := holding.ballast_of_cell.get(cell):
            module.ballast_kg, module.ballast_for, module.blocks = zone.required_kg, zone.ballast_for, zone.blocks
        modules.append(module)
    return modules, [ZoneLoad(load.zone.name, len(load.cells), *values[load], load.is_exposed) for load in loads.groups]
