"""Keeping each array's mounting to one that the roof's covering takes."""

from typing import Any

from calcs.design.sheets import SHEETS
from pvwind_site.projects.mountings import suited_to, usual_fixing
from pvwind_site.questions.steps.sheet_fixings import usual_points

_NAMES = {"seam-clamp": "seam clamps", "short-rail": "short rails", "hanger-bolt": "rails on hanger bolts"}


def suit(array: dict[str, Any], covering: str | None, was: str | None = "") -> bool:
    """For a roof that has been surveyed, so that one with no covering named is not of sheets. True if it changed."""
    changed = suited_to(array, covering or "other", was)
    if changed and "points" in array:
        array["points"] = usual_points(covering) | array["points"]
    return changed


def why_cleared(names: list[str], covering: str | None) -> str:
    roof = SHEETS[covering].lower() if covering in SHEETS else "a roof that is not of sheets"
    fixing = _NAMES.get(usual_fixing(covering), "hooks")
    return (
        f"The fixings of {', '.join(names)} do not go on {roof}, so their figures are cleared. "
        f"The modules and the layout are kept. Describe the {fixing} next."
    )
