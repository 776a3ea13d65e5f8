"""Changes to try on an array that is held by short rails or seam clamps."""

from collections.abc import Iterator
from math import ceil

from calcs.design.hardware import MOST_PER_SIDE, Module, Points
from calcs.planning.trial import Changes
from calcs.result import ArrayResult

OTHER_SIDES = "other-sides"


def clamp_changes(
    points: Points, result: ArrayResult, troubles: set[str], *, on_seams: bool
) -> Iterator[tuple[str, str, Changes]]:
    if not troubles:
        return
    has = points.most_per_side or points.per_side
    uses = [check.utilisation or 0 for name, check in result.checks.items() if name.startswith(("fixing_", "clamps"))]
    enough = min(ceil(has * max(uses, default=0)), MOST_PER_SIDE)
    if enough > has:
        action = f"Add clamps only where they are needed, up to {enough} to a side"
        yield "edge-clamps", action, {"points.most_per_side": enough}
    # More clamps everywhere also spread the load over the purlins.
    if (everywhere := max(enough, points.per_side + 1)) <= MOST_PER_SIDE:
        same: Changes = {"points.per_side": everywhere, "points.most_per_side": has if has > everywhere else None}
        yield "more-clamps", f"Use {everywhere} clamps on every clamped side", same
    if not any(name.startswith("module_") for name in troubles):
        yield _other_sides(points, on_seams=on_seams)


def _other_sides(points: Points, *, on_seams: bool) -> tuple[str, str, Changes]:
    """A clamping zone is for one pair of sides."""
    along, sides = ("columns", "lower and upper") if points.along == "rows" else ("rows", "left and right")
    changes: Changes = {"points.along": along, "points.clamp_zone_from_mm": None, "points.clamp_zone_to_mm": None}
    action = f"Clamp the {sides} sides, if the module's manual allows it"
    if on_seams and along == "rows":
        action += " and every gap between the columns can lie over a seam"
    return OTHER_SIDES, action, changes


def with_test_loads_to_confirm(module: Module, changes: Changes, effect: str) -> tuple[Changes, str]:
    """A module is weaker when it is held by its short sides, so the test loads that were given no longer hold."""
    by_the_short_sides = (changes["points.along"] == "columns") == (module.width_mm < module.height_mm)
    if not (by_the_short_sides and (module.test_load_pa or module.down_test_load_pa)):
        return changes, effect
    cleared = dict.fromkeys(("module.test_load_pa", "module.down_test_load_pa"))
    return changes | cleared, f"{effect}; the module's test loads are asked again, for its short sides"
