"""From sign-up to a PDF, for each class and each country's method."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import PHONE
from tests.designs import example
from tests.site.helpers import project_of, step_url

pytestmark = pytest.mark.browser


def digest(zone, altitude):
    return {"Altitude above": altitude, "Wind method": "BRE Digest 489", "Digest 489 wind zone": f"Zone {zone}"}


def duopitch(height, pitch=30):
    return {
        "Which is the client's": "Detached",
        "Roof shape": "Duopitch",
        "Length along": 10,
        "Depth on plan": 8,
        "Roof pitch": pitch,
        "How high": "I measured to the ridge",
        "Height to the top": height,
    }


def module(size, weight, rows=1, columns=1):
    sides = {"Size": size} if isinstance(size, str) else dict(zip(("Width", "Height, up"), size, strict=True))
    return sides | {"Weight,": weight, "Weight of the mounting": 0, "Rows": rows, "Columns": columns}


RAIL = {"Rafter spacing": 600, "Maker's largest span": 1400, "Maker's largest overhang": 500}
CLASSES = {
    # The Digest's two examples.
    "Above a pitched roof": (
        digest("II", 50),
        duopitch(10),
        module("2 m x 2,000 mm", 45) | {"Gap between the roof": 150},
        RAIL,
        ["1243 Pa", "−6464 N", "4972 N"],
    ),
    "PV tiles": (
        digest("III", 150),
        duopitch(7),
        module((1000, 325), 5) | {"Headlap": 75, "Area of one surrounding": "0,139"},
        {"Fixings for each tile": 2, "From the batten": 250},
        ["1600 Pa", "−263 N"],
    ),
    # 1 m² in zone I: 1243 × (−0.5 − 0.2) and 1243 × (0.4 + 0.3).
    "Integrated": (
        digest("II", 50),
        duopitch(10),
        module("1000 x 1000", 12),
        {"Fixings for each module": 4},
        ["−870 N", "870 N"],
    ),
    # 1 m² exposed and central: 1243 × −1.4 = −1740 N. Sliding: (1.5 × 1740 × (cos 30° + sin 30°/0.3)/0.9 − 98.1)/9.81.
    "Stands": (
        digest("II", 50),
        {"Length": 30, "Width": 20, "Height": 10},
        module("1000 x 1000", 10) | {"What do you have": "Neither", "Tilt": "30°", "Row pitch": 2000},
        {"Weight of one block": 25},
        ["−1740 N", "739 kg", "cannot make this roof work"],
    ),
}


@pytest.mark.parametrize("mounting", CLASSES)
def test_sign_up_to_pdf(open_browser, mounting):
    site, building, array, fixings, figures = CLASSES[mounting]
    person = open_browser(java_script_enabled=mounting != "PV tiles", **(PHONE if mounting == "Integrated" else {}))
    person.sign_up()
    person.start(mounting)
    person.step("Site", site)
    person.step("Building and roof", building)
    person.step("Array", array)
    person.step("Ballast" if mounting == "Stands" else "Fixings", fixings)
    person.sees("Incomplete", figures[0])
    text = person.report_text()
    assert [figure for figure in figures if figure not in text] == []


def test_from_a_postcode_or_the_map_to_a_pressure(open_browser, owner):
    person = open_browser(owner)
    person.start("Above a pitched roof")
    person.answer({"Postcode": "BT1 1AA"})
    person.press("Look up")
    with person.page.expect_navigation():
        person.page.locator("svg.map").last.click()
    expect(person.page.get_by_label("Map wind speed")).to_have_value(re.compile(r"^26\."))

    person.answer({"Postcode": "bn11aa"})
    with person.page.expect_navigation():
        person.page.keyboard.press("Enter")
    person.sees("Found BN1 1AA", "GSHHG", "With terrain data loaded")
    person.step("Site", {"Altitude": 25})
    person.step("Building and roof", duopitch(10))
    # q_b = 0.613 × (22.16 × 1.025)² = 316.3; from 240°, at 10 m and 1.09 km, c_e = 2.329 × 1.1714.
    person.sees("peak wind pressure on this roof is 863 Pa")


def test_an_older_project_takes_up_the_refinements_in_one_click(open_browser, owner):
    person = open_browser(owner)
    project = project_of(owner, example("house", {"wind_model": None, "snow.below_100_m": None}))
    person.page.goto(project.get_absolute_url())
    person.press(re.compile(r"Apply\s*: Use the refined wind model"))
    person.sees("Applied: use the refined wind model and the snow formula below 100 m.")
    expect(person.page.locator("#refinement")).to_have_count(0)


ABROAD = {
    # k_r = 0.19 × 4^0.07 = 0.2094; v_m = 0.2094 × ln(50) × 27 = 22.11; q = (1 + 7/ln 50) × 0.625 × 22.11².
    "The Netherlands": (
        "Integrated",
        {"Altitude": 0, "Wind area": "Area II", "Terrain": "II:"},
        duopitch(10),
        module("1000 x 1000", 12) | {"What is the roof's outer skin": "Overlapping", "What lies under it": "A stiff"},
        {"Fixings for each module": 4},
        ["853 Pa", "subclass 4", "Dutch annex"],
    ),
    # The Solar ABCs sample, before it rounds 18.7 psf up.
    "United States": (
        "Above a pitched roof",
        {
            "Wind method": "ASCE 7-05",
            "Ground elevation": 1100,
            "Basic wind speed": 90,
            "Ground snow": 0,
            "Exposure": "C:",
        },
        duopitch("22'9\"", 20) | {"Roof shape": "Gable", "Length along": 60, "Depth on plan": "30'"},
        module("5 ft x 2'", 26) | {"Gap between the roof": 5},
        {"Rafter spacing": 24, "Maker's largest span": 48, "Maker's largest overhang": 16},
        ["18.7 psf", "22.75 ft", "Solar ABCs"],
    ),
    # 0.6 × (45 × 0.91)².
    "Australia or New Zealand": (
        "Above a pitched roof",
        {"Altitude": 30, "Wind region": "A2", "Terrain category": 2},
        duopitch(5, 22.5) | {"Roof shape": "Gable"},
        module("1700 x 1000", 20, 1, 7) | {"Gap between the roof": 100},
        RAIL,
        ["1006 Pa", "panel by panel"],
    ),
}


@pytest.mark.parametrize("country", ABROAD)
def test_another_countrys_job_to_a_pdf(open_browser, owner, country):
    mounting, site, building, array, fixings, figures = ABROAD[country]
    person = open_browser(owner)
    person.start(mounting, country)
    for title, answers in (
        ("Site", site),
        ("Building and roof", building),
        ("Array", array),
        ("Attachments" if country == "United States" else "Fixings", fixings),
    ):
        assert "MCS" not in person.page.content()
        person.step(title, answers)
    text = person.report_text()
    assert [figure for figure in figures if figure not in text] == []
    assert not [rule for rule in ("MCS", "AD 541", "material alteration") if rule in text]


def test_leaving_a_step_with_unsaved_answers_asks_first(open_browser, owner):
    person, asked = open_browser(owner), []
    person.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    person.page.goto(step_url(project_of(owner), "job"))
    person.press("Building")
    person.answer({"Roof pitch": 40})
    person.press("Save and continue")
    person.press("Change answers")
    person.press("Roof survey")
    assert asked == []
    person.answer({"Condition of the structure": "Sagging"})
    person.press("Building")
    assert asked == ["beforeunload"]
