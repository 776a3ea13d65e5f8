"""An ordinary US house on a phone, typed as its installer has it, from "New project" to an issued report."""

import json

import pytest

from tests.browser.conftest import PHONE
from tests.browser.test_two_minutes import has_the_verdict
from tests.site.helpers import pdf_pages

pytestmark = pytest.mark.browser

SITE = {"Ground elevation": 600, "Exposure category": "B:"}
MAPS = {
    "7-16": {"Edition": "ASCE 7-16", "Basic wind speed": 107, "Ground snow load": 5},
    "7-22": {"Edition": "ASCE 7-22", "Basic wind speed": 107, "Ground snow load": 8},
}
HOUSE = {
    "Which is the client's": "Detached",
    "Roof shape": "Gable",
    "Length along": "48 ft",
    "Depth on plan": "32 ft 6 in",
    "Roof pitch": "5:12",
    "How high": "One story",
    "Is the building closed": "Yes",
    "What is the roofing": "Asphalt shingles",
    "Roof construction": "Trusses",
    "Rafter spacing": 24,
    "Rafter width": "1 1/2",
    "Did you find any of these": "No, none",
}
# Made-up hardware, with only what a datasheet and a racking maker's engineering letter would give.
MODULE = {
    "Size": "67.8 x 44.6",
    "Weight,": 47,
    "Test loads": "5400 / 2400 Pa",
    "Weight of the mounting": 6,
    "Gap between the roof": 4,
}
SAME_SCREWS = {"Will you use the same screws": "Yes"}
HARDWARE = {
    "Allowable resistance in uplift": "700 lb",
    **SAME_SCREWS,
    "Width of the rafter that was": 1.5,
    "Does the system's certificate": "Yes",
    "Maker's largest span": 48,
    "Maker's largest overhang": 19,
    "Manual that gives": "Example manual",
    "Uplift that the manual": 45,
    "Wind and snow that the manual": 50,
}


def as_far_as_the_array(person, edition):
    person.page.goto("/projects/")
    person.pages, person.answers = [], 0
    person.press("New project")
    person.answer({"Site address": "1 Example Street"})
    person.press("Start")
    person.step("Site", MAPS[edition] | SITE)
    person.step("Building and roof", HOUSE)


@pytest.mark.parametrize("edition", MAPS)
def test_a_house_to_an_issued_report_and_then_one_with_its_kit(open_browser, owner, record_property, edition):
    owner.company.country = "us"
    owner.company.save()
    person = open_browser(owner, **PHONE)
    as_far_as_the_array(person, edition)
    person.step("Array", MODULE | {"How many modules": 16})
    person.step("Attachments", HARDWARE)
    has_the_verdict(person, "Every check passes")
    record_property("first job", (len(person.pages), person.answers))
    assert (len(person.pages) <= 6, person.answers <= 33) == (True, True)
    building = json.loads(person.download("design file"))["building"]
    assert (building["pitch_deg"], building["width_m"]) == (22.62, 9.906)  # atan(5/12), and 32.5 × 0.3048

    person.press("Save as a kit")
    person.issue()
    report = " ".join(pdf_pages(person.download("Download")))
    assert [words for words in (f"ASCE {edition}", "Design criteria", "107 mph") if words not in report] == []

    as_far_as_the_array(person, edition)
    person.step("Array", {"How many modules": 16} | SAME_SCREWS)
    has_the_verdict(person, "Every check passes")
    record_property("with a kit", (len(person.pages), person.answers))
    assert (len(person.pages) <= 5, person.answers <= 20) == (True, True)
