"""The array step's plan of the roof face, and its buttons."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django.http import QueryDict

from calcs.design import Design, DesignError, parse_design
from calcs.design.arrays import FlatStand
from calcs.design.building import Building
from calcs.design.paths import value_at
from calcs.editions.store import current_tables
from calcs.planning.trial import zones_of_the_face
from calcs.result import ArrayResult, Layout, Verdict, ZoneArea
from calcs.surface.geometry import OVERLAP_MM, face_of, own_part
from calcs.surface.obstacles import obstacles_on
from calcs.surface.placement import lay_out
from pvwind_site.projects.drafts import evaluate
from pvwind_site.showing.drawings.roof_plan import Drawn, Plan
from pvwind_site.showing.stands import cannot_be_built
from pvwind_site.wizard import counting, obstacle_tools, turning
from pvwind_site.wizard.fitting import fill, with_finished_arrays
from pvwind_site.wizard.page import Page
from pvwind_site.wizard.wording import in_the_wizard

_WAITING = "The modules appear once the module, its mounting and the number are filled in."


@dataclass(frozen=True)
class LivePlan:
    roof: Plan | None = None
    problem: str = ""
    # The problem is only that an answer has yet to be given.
    waiting: bool = False
    verdict: Verdict | None = None
    array: ArrayResult | None = None
    failing: list[str] = field(default_factory=list)
    exceeded: list[str] = field(default_factory=list)
    fall_deg: float = 0

    @property
    def cannot_be_built(self) -> bool:
        return self.array is not None and cannot_be_built(self.array)


def plan_of(page: Page) -> LivePlan:
    (reading, draft), stop, tables = page.read(), page.stop, current_tables()
    (draft, index), units = with_finished_arrays(draft, stop.index), stop.project.units
    # The number's own problems are given beside it.
    errors = {name: message for name, message in reading.errors.items() if name != counting.COUNT}
    if mistyped := next((ask for ask, _ in stop.asks if ask.name in errors and page.texts[ask.name]), None):
        return LivePlan(_bare(page, draft, index), f"{mistyped.title}: {errors[mistyped.name]}")
    if errors or not {"rows", "columns"} <= set(draft["arrays"][index]):
        return LivePlan(_bare(page, draft, index), _WAITING, waiting=True)

    outcome = evaluate(draft, tables, units)
    if outcome.design is None:
        if not outcome.errors[0].field.startswith("arrays"):
            return LivePlan(_bare(page, draft, index), "Finish the site and the building to see the plan.", True)
        return LivePlan(_bare(page, draft, index), in_the_wizard(outcome.errors[0]))

    design = outcome.design
    on_face = _on_face(design, design.arrays[index].face)
    live = partial(_live, page, design.building, design.arrays[index].face, focus=on_face.index(index))
    if result := outcome.result:
        array = result.arrays[index]
        drawn = [Drawn.from_result(result.arrays[n], n + 1, on_stands=_on_stands(design, n)) for n in on_face]
        failing = [check.title for check in array.checks.values() if check.status == "fail"]
        return LivePlan(
            live(drawn, array.zone_areas),
            verdict=result.verdict,
            array=array,
            failing=failing,
            exceeded=_exceeded(array),
            fall_deg=design.building.fall_deg,
        )

    zones = []
    with suppress(DesignError):
        zones = zones_of_the_face(design, index, tables)
    return LivePlan(live(_uncalculated(design, on_face), zones), in_the_wizard(outcome.errors[0]))


def _live(page: Page, building: Building, face: str, drawn: list[Drawn], zones: list[ZoneArea], focus: int = 0) -> Plan:
    project, measured, bearing = page.stop.project, building.obstacles, building.bearing_of(face)
    return Plan(
        drawn, zones, project.units, focus, live=True, measured=measured, bearing_deg=bearing, words=project.words
    )


def _on_face(design: Design, face: str) -> list[int]:
    return [number for number, array in enumerate(design.arrays) if array.face == face]


def _on_stands(design: Design, number: int) -> bool:
    return isinstance(design.arrays[number], FlatStand)


def _uncalculated(design: Design, numbers: list[int]) -> list[Drawn]:
    placements = {number: lay_out(design.building, design.arrays[number]) for number in numbers}
    return [
        Drawn(placement.layout, dict.fromkeys(placement.cells, 0.0), on_stands=_on_stands(design, number))
        for number, placement in placements.items()
    ]


def _bare(page: Page, draft: dict[str, Any], index: int) -> Plan | None:
    """The face with its obstacles and any other arrays, while this one cannot be drawn."""
    building, face = obstacle_tools.building_of(page), draft["arrays"][index].get("face", "front")
    if building is None or face not in building.faces or (empty := _empty_layout(building, face)) is None:
        return None
    drawn = [Drawn(empty, {})]
    with suppress(DesignError):
        others = parse_design(draft | {"arrays": draft["arrays"][:index] + draft["arrays"][index + 1 :]})
        drawn += _uncalculated(others, _on_face(others, face))
    return _live(page, building, face, drawn, [])


def _empty_layout(building: Building, name: str) -> Layout | None:
    face, (start, end) = face_of(building, name), own_part(building, name)
    if start == end:
        return None
    own = (start, end) if end - start < face.length_mm - OVERLAP_MM else None
    return Layout(name, face.outline, start, 0, 0, 0, 0, 0, 0, 0, own, obstacles_on(building, name))


def _exceeded(array: ArrayResult) -> list[str]:
    """Checks that are over their limit without failing, even if they still lack another answer."""
    return [
        check.title
        for check in array.checks.values()
        if (check.referral and check.referral.cause == "exceeded")
        or (check.status == "incomplete" and (check.utilisation or 0) > 1)
    ]


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if a button of the plan was pressed, or there is something to see before the step is saved."""
    action = data.get("plan")
    if action == "turn":
        module = value_at(page.read()[1], page.stop.design_path("array.module")) or {}
        if {"width_mm", "height_mm"} <= set(module):
            fill(page, {"module.width_mm": module["height_mm"], "module.height_mm": module["width_mm"]})
    elif action == "centre":
        fill(page, {"left_mm": None, "bottom_mm": None})
    page.context["has_turn_button"] = page.stop.project.arrays[page.stop.index]["class"] in ("tile", "add-on")
    redraw = obstacle_tools.prepare(page, data)
    redraw |= turning.prepare(page, data)
    redraw |= counting.prepare(page, data)
    return redraw or action is not None
