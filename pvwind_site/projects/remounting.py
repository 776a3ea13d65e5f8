"""Giving an array another mounting, and keeping as much of the job as still holds."""

from typing import Any

from calcs.design.arrays import HOLDING_PARTS
from calcs.design.paths import put, value_at
from pvwind_site.accounts.models import User
from pvwind_site.projects import mountings, services
from pvwind_site.projects.models import Project
from pvwind_site.questions.steps import step_id
from pvwind_site.questions.steps.in_hand import suited_coefficients
from pvwind_site.questions.steps.sheet_fixings import usual_points

# What is still worth showing when a flat roof takes the place of a pitched one, or the reverse.
_ON_ANY_ROOF = (
    *(f"building.{name}" for name in ("length_m", "width_m", "own_from_m", "own_length_m")),
    *(f"roof_structure.{name}" for name in ("inspected_by", "inspected_on", "remarks")),
)


def classes_open_to(project: Project) -> list[str]:
    """A lone array may take the roof's shape with it. One of several may not."""
    return project.classes if len(project.arrays) == 1 else services.classes_for(project)


def change_mounting(project: Project, user: User, key: int, kind: str, kit: dict[str, Any] | None = None) -> bool:
    """Returns True if the roof must be described again."""
    index = project.array_keys.index(key)
    old, another_roof = project.arrays[index], kind not in services.classes_for(project)
    if another_roof:
        _change_the_roof(project, flat=kind == "flat-stand")
    elif kind == "flat-stand" and all(array["class"] != kind for array in project.arrays):
        _reopen(project, step_id("roof", None))  # Only stands are asked what carries the deck.
    covering = mountings.covering_of(project.draft)
    array = project.arrays[index] = _remounted(old, kind, kit, covering, another_roof=another_roof)
    as_the_kit_says = not mountings.suited_to(array, covering, was=None if kit else covering)
    if "points" in array and not (kit and as_the_kit_says):
        array["points"] = usual_points(covering)
    if kind == "flat-stand" and array.get("coefficients") in (None, "worst", "low-tilt"):  # The tilt may be another.
        suited = suited_coefficients(array, in_a_city=value_at(project.draft, "wind.terrain") == "IV")
        put(array, "coefficients", None if suited == "worst" else suited)
    _reopen(project, step_id("array", key), step_id("fixings", key))
    if kit and as_the_kit_says and mountings.settles_the_fixings(kit):
        project.steps_done.append(step_id("fixings", key))
    services.save(project, user)
    return another_roof


def _remounted(
    old: dict[str, Any], kind: str, kit: dict[str, Any] | None, covering: str | None, *, another_roof: bool
) -> dict[str, Any]:
    # Tiles and modules are different things, of very different sizes.
    same_units = (old["class"] == "tile") == (kind == "tile")
    array = mountings.array_from(kit) if kit else mountings.new_array(kind)
    if not kit and kind == old["class"] == "above-roof":
        array = {"class": kind} | mountings.bare_mounting(mountings.fixing_of(old, covering))
    if kit and same_units:
        mountings.lay_the_module(array, landscape=mountings.is_landscape(old))
    elif same_units:
        array |= mountings.only(old, ["module"])
    if another_roof:
        return array | mountings.only(old, ["name"])
    if kind == old["class"]:
        _keep_the_roofs_answers(old, array)
    return array | mountings.only(old, mountings.LAYOUT if same_units else ["name", "face"])


def _keep_the_roofs_answers(old: dict[str, Any], array: dict[str, Any]) -> None:
    for path in mountings.OF_THE_ROOF:
        part = path.partition(".")[0]
        if part in array or part not in HOLDING_PARTS:
            put(array, path, value_at(old, path))


def _change_the_roof(project: Project, *, flat: bool) -> None:
    kept = mountings.only(project.draft, _ON_ANY_ROOF)
    for part in ("building", "roof_structure"):
        put(project.draft, part, kept.get(part))
    put(project.draft, "building.roof", "flat" if flat else None)
    _reopen(project, step_id("building", None), step_id("roof", None))


def _reopen(project: Project, *steps: str) -> None:
    project.steps_done = [step for step in project.steps_done if step not in steps]
    project.typed = {step: texts for step, texts in project.typed.items() if step not in steps}
