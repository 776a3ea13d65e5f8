"""Arrays on any roof but sheets: placing their hooks with the rafters in mind, and checking what carries them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from calcs.result import Check, Need
from calcs.structure.array import LoadedArray
from calcs.structure.checks import RAFTER_SPACING_NEED
from calcs.structure.holding import Holding
from calcs.structure.rails.fitting import Fitting
from calcs.structure.rails.lengths import Railed
from calcs.structure.roof import five_percent
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.hold_down import evenly_held
from calcs.structure.roof.spare_capacity import CONSTRUCTION_NEED, capacity_check, capacity_checks
from calcs.structure.roof.strip import Bearing
from calcs.structure.roof.timber_face import Finding, TimberFace
from calcs.structure.roof.unplanned import from_the_count
from calcs.surface.geometry import OVERLAP_MM


def hook_and_check(timber: TimberFace | None, fitting: Fitting) -> dict[str, Finding]:
    fitting.place_hooks(timber)
    return timber.findings(fitting.loaded(timber.strip) if timber.is_calculated else []) if timber else {}


def timber_face(
    actions: dict[LoadedArray, RoofActions], railed: dict[LoadedArray, Railed], holdings: dict[LoadedArray, Holding]
) -> TimberFace | None:
    if not next(iter(actions)).case.roof.is_timber:
        return None
    bearings: list[Bearing] = []
    needs: list[Need] = []
    for array, own in actions.items():
        case = array.case
        case.begin("Load on the roof")
        if array in railed:
            bearing = Bearing(case, own, railed[array].rails_at_mm)
            lacks = [] if case.roof.rafters.spacing_mm else [RAFTER_SPACING_NEED]
        else:
            bearing, lacks = _unplanned(array, own, holdings[array].checks)
        bearings.append(bearing)
        needs += lacks
    return TimberFace(bearings, needs)


def _unplanned(array: LoadedArray, actions: RoofActions, checks: dict[str, Check]) -> tuple[Bearing, list[Need]]:
    case, down = array.case, checks.get("fixing_down")
    is_hooked = case.array.kind in ("above-roof", "add-on")
    bearing, needs = from_the_count(Bearing(case, actions, hook_force_n=(is_hooked and down and down.demand) or 0))
    if needs and "hook_plan" in checks:  # It is the plan that is wanted, and not a number of fixings.
        needs = checks["hook_plan"].needs or [case.need("left_mm", "a layout in which every rail reaches two rafters")]
    return bearing, needs


def roof_checks(array: LoadedArray, actions: RoofActions, shared: dict[str, Check]) -> dict[str, Check]:
    """The UK's timber roofs are calculated member by member. Even so, a stated spare capacity can fail one."""
    case = array.case
    case.begin("Load on the roof")
    if five_percent.is_parallel_in_the_us(case):
        return _under_parallel_modules_in_the_us(array, actions, shared)
    if not (shared and case.method.uk):
        return capacity_checks(case, actions) | (shared or {"hold_down": evenly_held(case, actions)})
    if case.roof.spare_capacity and capacity_check(case.on_scratch(), actions).status == "fail":
        return {"roof_capacity": replace(capacity_check(case, actions), needs=[])} | shared
    return shared


def _under_parallel_modules_in_the_us(
    array: LoadedArray, actions: RoofActions, shared: dict[str, Check]
) -> dict[str, Check]:
    """Modules that lie close to the roof leave it with about the wind that it has today."""
    case = array.case
    if "hold_down" not in shared:
        five_percent.note_the_wind(case)
    if five_percent.NAME in shared:
        return shared
    if five_percent.applies(case) and case.roof.construction is None:
        return {five_percent.NAME: Check(five_percent.TITLE, "incomplete", needs=[CONSTRUCTION_NEED])}
    return capacity_checks(case, actions) | shared


def note_arrays_that_abut(on_rails: Sequence[LoadedArray]) -> None:
    for one, other in permutations([array.case for array in on_rails], 2):
        left, right = one.placement.layout, other.placement.layout
        gap = right.left_mm - left.left_mm - left.width_mm
        if left.bottom_mm == right.bottom_mm and -OVERLAP_MM <= gap <= one.work.table("load-path")["closed_gap_mm"]:
            one.begin("Fixings")
            text = f"Its rails stop at {one.design.array_name(other.index)}. Enter arrays that share rails as one."
            one.work.note("warning", "arrays-abut", text)
