"""What saving a step would do. It is worked out here, calculation included, and nothing is written."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calcs.design import FieldError
from calcs.editions.store import current_tables
from calcs.methods import METHODS
from calcs.surface.geometry import height_fault
from pvwind_site.projects.coverings import suit
from pvwind_site.projects.drafts import Assessment, assess
from pvwind_site.projects.measured import forget_what_has_moved, move_with_the_own_part
from pvwind_site.projects.mountings import covering_of
from pvwind_site.projects.naming import rename_with_the_address
from pvwind_site.wizard import answers, confirming
from pvwind_site.wizard.answers import Reading
from pvwind_site.wizard.conflicts import Seen, merge
from pvwind_site.wizard.foresight import foreseen
from pvwind_site.wizard.house_sketch import parsed_building
from pvwind_site.wizard.page import Page
from pvwind_site.wizard.route import Stop
from pvwind_site.wizard.wording import with_advice


@dataclass(frozen=True)
class Proposal:
    """It holds for the version of the project that it was made from."""

    reading: Reading
    draft: dict[str, Any]
    assessment: Assessment
    forgot_the_rafters: bool
    # The wind method that the user has accepted in place of one that refuses these answers.
    switch_to: str | None
    # The arrays, by index, whose mountings did not go on the covering.
    remounted: list[int]
    # Resistances that were of the other kind, by path.
    set_aside: dict[str, float]


def propose(page: Page, data: Mapping[str, Any]) -> Proposal | None:
    """None if the page must be shown again, with the clashes or errors that it now holds."""
    stop, project, switch_to = page.stop, page.stop.project, data.get("switch-to") or None
    page.texts, page.clashes = merge(stop, page.seen, page.texts)
    if page.clashes:
        page.seen = Seen.now(stop)
        return None

    reading, draft = page.read()
    page.confirmations = {each: each.is_given(data) for each in confirming.wanted(stop, reading, draft)}
    set_aside = confirming.set_aside(stop, draft)
    confirming.clear_tested_coefficients(stop, draft)
    rename_with_the_address(project.draft, draft)
    move_with_the_own_part(project.draft, draft)
    forgot_the_rafters = forget_what_has_moved(project.draft, draft)
    remounted = _suit_the_covering(stop, draft)
    assessment = assess(draft, current_tables(), project.units)
    errors = assessment.outcome.errors
    faults = answers.own_errors(stop, reading, errors)
    if errors and not (faults or reading.errors or stop.slug == "job"):
        faults = answers.own_errors(stop, reading, foreseen(stop, draft))
    if "building-height_m" in reading.values:
        faults = faults or answers.own_errors(stop, reading, _eaves_below_the_ground(draft, reading))
    page.errors = _unconfirmed(page) | _errors(page, reading, faults, switch_to, draft)
    offered = [fault.alternative for fault in faults.values() if fault.alternative]
    if page.errors:
        page.context["alternative"] = {"name": offered[0], "title": METHODS[offered[0]].title} if offered else None
        return None
    return Proposal(
        reading,
        draft,
        assessment,
        forgot_the_rafters,
        switch_to if switch_to in offered else None,
        remounted,
        set_aside,
    )


def _unconfirmed(page: Page) -> dict[str, str]:
    waiting = [each for each, given in page.confirmations.items() if not given]
    return {one.question: " ".join(each.why for each in waiting if each.question == one.question) for one in waiting}


def _suit_the_covering(stop: Stop, draft: dict[str, Any]) -> list[int]:
    if not any(part.slug == "roof" for part in stop.parts):
        return []
    covering, was = covering_of(draft), covering_of(stop.project.draft)
    return [index for index, array in enumerate(draft["arrays"]) if suit(array, covering, was)]


def _eaves_below_the_ground(draft: dict[str, Any], reading: Reading) -> tuple[FieldError, ...]:
    """A design file is only referred for this. Someone who is typing it can put it right."""
    building = None if reading.errors else parsed_building(draft)
    too_low = building and height_fault(building)
    return (FieldError("building.height_m", too_low, code="roof-reaches-ground"),) if too_low else ()


def _errors(
    page: Page, reading: Reading, faults: dict[str, FieldError], switch_to: str | None, draft: dict[str, Any]
) -> dict[str, str]:
    errors = {name: with_advice(fault, draft) for name, fault in faults.items() if fault.alternative != switch_to}
    if reading.errors:  # A field that could not be read would be reported again as missing, perhaps on a neighbour.
        answered = {name for name in errors if page.texts[name] and faults[name].code != "missing"}
        return {name: text for name, text in errors.items() if name in answered} | reading.errors
    return errors
