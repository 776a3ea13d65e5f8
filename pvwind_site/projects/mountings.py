"""Which of an array's fields are its hardware, and so make a kit, and which belong to one roof.

Every field is in exactly one of the four lists, and a test fails for a new one until it is placed.
"""

import copy
from collections.abc import Iterable
from typing import Any

from calcs.design.arrays import HELD_BY, HOLDING_PARTS
from calcs.design.paths import put, value_at
from calcs.design.sheets import SHEETS, TAKE_HANGER_BOLTS, TAKE_POINTS


def _within(part: str, *names: str) -> tuple[str, ...]:
    return tuple(f"{part}.{name}" for name in names)


IN_A_KIT = (
    "class",
    *_within("module", "name", "certificate", "width_mm", "height_mm", "mass_kg", "test_load_pa", "down_test_load_pa"),
    *("module.thickness_mm", "mounting_mass_kg", "spacing_mm", "standoff_mm", "force_coefficient"),
    *("tilt_deg", "enclosed", "row_pitch_mm", "front_height_mm", "layout", "ridge_gap_mm"),
    *("headlap_mm", "hang_mm", "fixing_lever_mm", "permeability"),
    *_within("fixings", "name", "certificate", "per_module", "uplift_resistance_n", "uplift_resistance_pa"),
    *_within("fixings", "tested_area_m2", "down_resistance_n", "shear_resistance_n", "resistance_basis"),
    *_within("fixings", "tested_rafter_width_mm", "clamp_resistance_n", "clamps_certified"),
    *_within("fixings.screws", "name", "certificate", "count", "diameter_mm", "thread_mm", "load_offset_mm"),
    *_within("fixings.screws", "bearing_mm", "shear_resistance_n", "withdrawal_resistance_n", "edge_distance_mm"),
    *_within("fixings.makers_limits", "source", "uplift_pa", "down_pa"),
    *_within("fixings", "least_sheet_mm", "sheet_metal", "combined_rule"),
    "fixings.hanger_bolt.bending_resistance_nm",
    *_within(
        "points", "per_side", "along", "most_per_side", "rail_length_mm", "clamp_zone_from_mm", "clamp_zone_to_mm"
    ),
    "rails.direction",
    *_within("rails", "name", "certificate", "per_row", "moment_resistance_nm", "max_span_mm", "max_overhang_mm"),
    *_within("ballast", "block_name", "certificate", "block_kg", "base_mm", "lever_mm"),
    *_within("ballast.joined", "rows", "columns", "reach", "reference"),
    *_within("tested_coefficients", "source", "zones"),
)
LAYOUT = ("name", "face", "rows", "columns", "omit", "left_mm", "bottom_mm", "rotation_deg")
# These hold for any hardware of the same class on this roof.
OF_THE_ROOF = (
    *("may_block", "surrounding_tile_area_m2", "counter_batten_mm", "subclass", "coefficients"),
    *_within("rails", "first_rafter_mm", "may_extend"),
)
# These hold only for this hardware on this roof.
OF_BOTH = (
    *("equalisation", "equalisation_source"),
    *_within("fixings", "as_tested", "loads_every_rafter", "hook_spacing_mm", "hanger_bolt.free_length_mm"),
    *_within("rails", "inset_mm", "hooks_at_mm", "staggered_hooks_at_mm"),
    *_within("ballast", "provided_kg", "friction", "friction_source"),
    *_within("ballast.makers_plan", "reference", "pressure_pa", "friction", "total_kg", "heaviest_kg"),
)
# A tile's laps and a stand's geometry hold only with the module the way round that it was described.
_ONE_WAY_ROUND = ("tile", "flat-stand")
# The coverings that each fixing goes on, a covering's usual fixing first. Every other covering takes hooks.
GOES_ON = {
    "seam-clamp": ("standing-seam",),
    "short-rail": tuple(covering for covering in TAKE_POINTS if covering != "standing-seam"),
    "hanger-bolt": TAKE_HANGER_BOLTS,
}
_OF_THE_FIXING = ("fixings", "rails", "points", "tested_coefficients")


def new_array(kind: str) -> dict[str, Any]:
    return {"class": kind} | ({HELD_BY[kind]: {}} if kind in HELD_BY else {})


def covering_of(draft: dict[str, Any]) -> str | None:
    """The covering that a kit must suit. A flat roof's is left behind by any array that needs a pitched one."""
    return None if value_at(draft, "building.roof") == "flat" else value_at(draft, "roof_structure.covering")


def usual_fixing(covering: str | None) -> str:
    return next((fixing for fixing, coverings in GOES_ON.items() if covering in coverings), "hook")


def fixing_of(array: dict[str, Any], covering: str | None = None) -> str:
    """What holds an above-roof array. Away from a roof, as in a kit, a short rail is known by having a length."""
    if array.get("points") is None:
        return "hanger-bolt" if value_at(array, "rails.direction") == "up-slope" else "hook"
    if covering in TAKE_POINTS:
        return usual_fixing(covering)
    return "short-rail" if value_at(array, "points.rail_length_mm") else "seam-clamp"


def goes_on(fixing: str, covering: str | None) -> bool:
    return covering in GOES_ON[fixing] if fixing in GOES_ON else covering not in SHEETS


def kit_goes_on(kit: dict[str, Any], covering: str | None) -> bool:
    """Any kit may go on a roof whose covering is still to be chosen."""
    return kit["class"] != "above-roof" or not covering or goes_on(fixing_of(kit), covering)


def suited_to(array: dict[str, Any], covering: str | None, was: str | None = "") -> bool:
    """Gives a draft's array the covering's usual mounting, with no figures, if its own does not fit. True if so.

    Pass as `was` the draft's covering before this answer, None included: it tells short rails from seam clamps.
    """
    if array["class"] != "above-roof" or not covering or _fits(array, covering, covering if was == "" else was):
        return False
    before = copy.deepcopy(array)
    for part in _OF_THE_FIXING:
        array.pop(part, None)
    if not array.get("tilt_deg"):
        array |= bare_mounting(usual_fixing(covering))
    return array != before


def _fits(array: dict[str, Any], covering: str, was: str | None) -> bool:
    if array.get("rails") is None and array.get("points") is None:  # Fixings that are only counted go on anything.
        return usual_fixing(was) == usual_fixing(covering)
    if covering == "standing-seam" and value_at(array, "points.rail_length_mm"):
        return False
    return goes_on(fixing_of(array, was), covering)


def bare_mounting(fixing: str) -> dict[str, Any]:
    if fixing in ("short-rail", "seam-clamp"):
        return {"points": {}}
    return {"rails": {"direction": "up-slope"} if fixing == "hanger-bolt" else {}}


def only(array: dict[str, Any], paths: Iterable[str]) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for path in paths:
        put(kept, path, copy.deepcopy(value_at(array, path)))
    return kept


def hardware_of(array: dict[str, Any]) -> dict[str, Any]:
    hardware = only(array, IN_A_KIT)
    for part in HOLDING_PARTS:
        if array.get(part) is not None:
            hardware.setdefault(part, {})
    lay_the_module(hardware, landscape=False)
    return hardware


def is_landscape(array: dict[str, Any]) -> bool:
    width, height = (value_at(array, f"module.{side}_mm") for side in ("width", "height"))
    return bool(width and height and width > height)


def lay_the_module(array: dict[str, Any], *, landscape: bool) -> None:
    """Does nothing where the mounting decides which way round it goes. Clamps stay on the same sides of it."""
    module = array.get("module", {})
    sized = module.keys() >= {"width_mm", "height_mm"}
    if sized and array["class"] not in _ONE_WAY_ROUND and is_landscape(array) != landscape:
        module["width_mm"], module["height_mm"] = module["height_mm"], module["width_mm"]
        _turn_the_clamps(array)


def _turn_the_clamps(array: dict[str, Any]) -> None:
    if array.get("points") is not None:
        was = array["points"].pop("along", "rows")
        array["points"] |= {} if was == "columns" else {"along": "columns"}


def keep_the_clamped_sides(before: dict[str, Any], array: dict[str, Any]) -> None:
    """Test loads and clamping zones are for one pair of a module's sides, so the clamps turn with it."""
    described = "fixings" in before and value_at(before, "module.width_mm")
    if described and is_landscape(before) != is_landscape(array):
        _turn_the_clamps(array)


def array_from(kit: dict[str, Any]) -> dict[str, Any]:
    array = copy.deepcopy(kit)
    held = "points" in array or array.get("tilt_deg") or value_at(array, "fixings.per_module")
    if array["class"] == "above-roof" and not held:
        array.setdefault("rails", {})
    if _lies_down(kit):
        lay_the_module(array, landscape=True)
    return array


def _lies_down(kit: dict[str, Any]) -> bool:
    """A kit is kept in portrait, but seams and rails up the slope hold a module by its lower and upper sides."""
    return fixing_of(kit) in ("seam-clamp", "hanger-bolt") and value_at(kit, "points.along") != "columns"


def forget_a_nameless_fixing(array: dict[str, Any], covering: str | None) -> None:
    """Away from its roof, a short rail with no length would be taken for a seam clamp."""
    if fixing_of(array, covering) != fixing_of(array):
        for part in _OF_THE_FIXING:
            array.pop(part, None)
        array["points"] = {}


def settles_the_fixings(kit: dict[str, Any]) -> bool:
    """False where that step has more to ask: ballast's friction, or how the fixings meet the rafters or the sheet."""
    if fixing_of(kit) != "hook":
        return False
    counted = kit["class"] == "above-roof" and ("rails" not in kit or value_at(kit, "fixings.per_module"))
    return "fixings" in kit and kit["class"] != "add-on" and not counted
