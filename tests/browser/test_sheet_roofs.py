"""Sheds and standing seams, from "New project" to an issued report. All the hardware is made up."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import PHONE
from tests.browser.test_two_minutes import MODULE, SITE
from tests.designs import first

pytestmark = pytest.mark.browser

SHED = {
    "Which is the client's": "Detached",
    "Roof shape": "Duopitch",
    "Length along the eaves": 40,
    "Depth on plan": 20,
    "Roof pitch": 10,
    "How high": "Two storeys",
}
METAL = {"Metal of the sheet": "Steel", "Thickness of the sheet": 0.7, "Has the sheets' own hold": "Yes"}
PURLINS = {"What carries the sheets": "Steel", "Purlin spacing": 1500, "Purlin span": 6}
FOUND = {"Is the building closed": "Yes", "Did you find any of these": "No, none", "Are the purlins fixed": "Yes"}
TABLE = {
    "How does the table give": "As a total",
    "Total design load on a span, downward": 30,
    "Total design load on a span, in uplift": 27,
    "Source of the purlin's": "Example load table",
}
SPARE = {
    "Spare capacity": 0.25,
    "Source of the spare": "Example calculation",
    "Does that source also cover": "Yes",
    "Does it also cover the frame": "Yes",
}
FIXING = {
    "Resistance in uplift": 1500,
    "Resistance in compression": 2500,
    "Resistance in shear": 1500,
    "What kind of figure": "Design",
    "Does the system's certificate": "Yes",
}
APPROVED = {"Metal that the approval": "Steel", "Thinnest sheet": 0.5}
BOLT = {
    "Does the approval cover": "Yes",
    "Bolt's free length": 80,
    "Design bending resistance of the bolt": 60,
    "Maker's largest span": 1800,
    "Maker's largest overhang": 500,
    "Design bending resistance of the rail": 900,
}


def sheets(kind):
    return {"Roof covering": "Sheets", "Which kind of sheet": kind}


def as_far_as_the_building(person):
    person.page.goto("/projects/")
    person.press("New project")
    person.answer({"Site address": "Example Farm, Leicester LE2 1TE"})
    person.press("Start")
    person.step("Site", SITE)


def says_nothing_of_tiled_roofs(person):
    shown = person.page.locator("#step").inner_text().lower()
    survey = shown.rpartition("which kind of sheet")[2]
    assert not [word for word in ("rafter", "batten", "hook", "wall plate", "for each module") if word in survey]


def issues_a_report(person):
    expect(person.page.get_by_label("Verdict")).to_contain_text("Every check passes")
    design = json.loads(person.download("design file"))
    person.issue()
    person.sees("Revision 1")
    return design


def test_a_trapezoidal_shed_with_120_modules(open_browser, owner):
    person = open_browser(owner)
    as_far_as_the_building(person)
    person.answer(SHED | sheets("Trapezoidal") | METAL | PURLINS | TABLE | SPARE | FOUND)
    says_nothing_of_tiled_roofs(person)
    person.press("Save and continue")
    person.step("Array", MODULE | {"How many modules": 120})
    expect(person.page.get_by_role("radio", name="Short rails")).to_be_checked()
    says_nothing_of_tiled_roofs(person)
    person.step("Fixings", FIXING | APPROVED | {"Length of one short rail": 400})

    design = issues_a_report(person)
    # 30 kN and 27 kN, each over 6 m.
    assert design["roof_structure"]["purlins"]["load_table"].items() >= {"down_knpm": 5, "uplift_knpm": 4.5}.items()
    assert design["arrays"][0]["points"] == {"most_per_side": 4, "rail_length_mm": 400}
    assert first(design).quantities.modules == 120


def test_a_standing_seam_at_3_degrees(open_browser, owner):
    person = open_browser(owner, **PHONE)
    as_far_as_the_building(person)
    person.step("Building and roof", SHED | {"Roof pitch": 3})
    person.sees("If this is one, choose its covering")
    clip = {"Design uplift resistance of one hidden clip": 1400, "Spacing of the ribs": 400}
    person.step("Building and roof", sheets("Standing seam") | METAL | clip | PURLINS | TABLE | SPARE | FOUND)
    person.step("Array", MODULE | {"How many modules": 24})
    expect(person.page.get_by_text("How are the modules held?")).to_have_count(0)
    person.step("Fixings", FIXING | APPROVED)

    design = issues_a_report(person)
    array = design["arrays"][0]
    assert (design["building"]["pitch_deg"], array["points"]["along"]) == (3, "columns")
    assert array["module"]["width_mm"] == 1722


def test_asbestos_is_warned_of_at_once_and_referred(open_browser, owner):
    person = open_browser(owner, **PHONE)
    as_far_as_the_building(person)
    warning = person.page.get_by_text("Do not drill").locator("visible=true")
    person.answer(SHED | sheets("Corrugated fibre cement"))
    expect(warning).to_have_count(0)
    person.answer({"Could the sheets date": "Yes"})
    expect(warning).to_have_count(1)
    person.answer(sheets("Asbestos"))
    expect(warning).to_have_count(1)
    stronger = {"Total design load on a span, downward": 40, "Total design load on a span, in uplift": 35}
    person.step("Building and roof", PURLINS | TABLE | stronger | SPARE | FOUND)
    person.step("Array", MODULE | {"How many modules": 12})
    expect(warning).to_have_count(1)
    says_nothing_of_tiled_roofs(person)
    person.step("Fixings", FIXING | BOLT | {"Resistance in uplift": 4000, "Resistance in compression": 4000})

    expect(person.page.get_by_label("Verdict")).to_contain_text("Refer")
    person.sees("Asbestos: do not drill")
