"""The array step's plan of the roof face, and its buttons."""

from contextlib import suppress
from dataclasses import dataclass, field

from django.http import QueryDict
from django.utils.safestring import SafeString

from calcs.design import DesignError, parse_design
from calcs.editions.store import current_tables
from calcs.planning.fit import fit
from calcs.planning.trial import zones_of_the_face
from calcs.result import ArrayResult, Verdict
from calcs.surface.placement import lay_out
from pvwind_site.projects.drafts import evaluate
from pvwind_site.showing.drawings.roof_plan import Drawn, roof_plan
from pvwind_site.wizard.page import Page
from pvwind_site.wizard.wording import in_the_wizard

_WAITING = "The plan appears once the module, its mounting, and the rows and columns are filled in."


@dataclass(frozen=True)
class Plan:
    drawing: SafeString | None = None
    problem: str = ""
    verdict: Verdict | None = None
    array: ArrayResult | None = None
    failing: list[str] = field(default_factory=list)
    exceeded: list[str] = field(default_factory=list)


def plan_of(page: Page) -> Plan:
    (reading, draft), stop, tables = page.read(), page.stop, current_tables()
    if reading.errors:
        name, message = next(iter(reading.errors.items()))
        title = next(ask.title for ask, _ in stop.asks if ask.name == name)
        return Plan(problem=f"{title}: {message}" if page.texts[name] else _WAITING)

    # An array that has only just been added has no layout yet, and must not hold up this one's plan.
    index, units = stop.index, stop.project.units
    kept = [number for number, array in enumerate(draft["arrays"]) if number == index or "rows" in array]
    draft["arrays"], index = [draft["arrays"][number] for number in kept], kept.index(index)
    outcome = evaluate(draft, tables, units)
    if outcome.design is None:
        if not outcome.errors[0].field.startswith("arrays"):
            return Plan(problem="Finish the site and the building to see the plan.")
        return Plan(problem=in_the_wizard(outcome.errors[0]))

    design, face = outcome.design, outcome.design.arrays[index].face
    on_face = [number for number, array in enumerate(design.arrays) if array.face == face]
    if result := outcome.result:
        array = result.arrays[index]
        drawn = [Drawn.from_result(result.arrays[number]) for number in on_face]
        drawing = roof_plan(drawn, array.zone_areas, units, focus=on_face.index(index), live=True)
        failing = [check.title for check in array.checks.values() if check.status == "fail"]
        return Plan(drawing, "", result.verdict, array, failing, _exceeded(array))

    zones = []
    with suppress(DesignError):
        zones = zones_of_the_face(design, index, tables)
    placements = [lay_out(design.building, design.arrays[number]) for number in on_face]
    drawn = [Drawn(placement.layout, dict.fromkeys(placement.cells, 0.0)) for placement in placements]
    drawing = roof_plan(drawn, zones, units, focus=on_face.index(index), live=True)
    return Plan(drawing, in_the_wizard(outcome.errors[0]))


def _exceeded(array: ArrayResult) -> list[str]:
    """Checks that are over their limit without failing, even if they still lack another answer."""
    return [
        check.title
        for check in array.checks.values()
        if (check.referral and check.referral.cause == "exceeded")
        or (check.status == "incomplete" and (check.utilisation or 0) > 1)
    ]


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if a button of the plan was pressed."""
    action = data.get("plan")
    if action == "turn":
        texts, width, height = page.texts, "array-module-width_mm", "array-module-height_mm"
        texts[width], texts[height] = texts[height], texts[width]
    elif action in ("fit", "fit-inner"):
        _fit(page, use_edge_zones=action == "fit")
    elif action == "centre":
        page.fill({"array.left_mm": None, "array.bottom_mm": None})
    return action is not None


def _fit(page: Page, *, use_edge_zones: bool) -> None:
    trial = Page(page.stop, dict(page.texts), page.seen)
    trial.fill(
        {"array.rows": 1, "array.columns": 1, "array.omit": None, "array.left_mm": None, "array.bottom_mm": None}
    )
    reading, draft = trial.read()
    if reading.errors:
        page.errors = reading.errors
        return
    try:
        design = parse_design(draft, page.stop.project.units)
        changes = fit(design, page.stop.index, current_tables(), use_edge_zones=use_edge_zones)
    except DesignError as error:
        page.context["plan_message"] = in_the_wizard(error.errors[0])
    else:
        page.fill({f"array.{path}": value for path, value in changes.items()})
