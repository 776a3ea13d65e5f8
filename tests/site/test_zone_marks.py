"""Numbered zones and exposed modules on the plan, and a method's own tables on the page."""

import re
from itertools import pairwise

import pytest

from calcs.design import parse_design
from calcs.result import Result
from pvwind_site.core import svg
from pvwind_site.showing.drawings.canvas import PHONE, WIDE
from pvwind_site.showing.drawings.shades import severity
from pvwind_site.showing.presentation import Presentation
from tests.calcs.test_permit import bungalow
from tests.designs import example, run
from tests.site.helpers import project_of, text_of

FLAT = {"building": {"roof": "flat", "length_m": 30, "width_m": 20, "height_m": 5, "pitch_deg": 0}}


def drawing(design, canvas=WIDE, result=None):
    return Presentation(parse_design(design), result or run(design)).faces[0].plan.drawn_on(canvas)


def names(picture):
    return sorted(re.findall(r">([123][a-z]?(?:&#x27;)?)</text>", picture))


def flags(picture):
    return sum(path.count("Z") for path in re.findall(rf'<path[^>]*stroke="white"[^>]*fill="{svg.RED}"[^>]*>', picture))


@pytest.mark.parametrize("canvas", [WIDE, PHONE])
def test_every_piece_of_a_gables_six_zones_is_named(canvas):
    assert names(drawing(bungalow(), canvas)) == ["1", "2e", "2n", "2n", "2r", "3e", "3e", "3r", "3r"]


def test_a_flat_roofs_zones_are_named_and_darken_outwards():
    found = names(drawing(bungalow(FLAT | {"roof_structure.construction": "flat-deck"})))
    assert set(found) == {"1&#x27;", "1", "2", "3"}
    assert all(severity(inner) < severity(outer) for inner, outer in pairwise(["1'", "1", "2e", "3r"]))


def test_exposed_modules_are_flagged():
    # In 7-22 only the module at each end of the row is within reach of a side that is far from the roof's edge.
    picture = drawing(bungalow({"wind.edition": "7-22"}))
    assert flags(picture) == 2
    assert "Exposed module" in picture


def test_a_result_stored_without_these_fields_still_shows():
    stored = run(design := bungalow()).to_json()
    del stored["extras"]
    for each in stored["arrays"][0]["modules"] + stored["arrays"][0]["zones"]:
        del each["exposed"]
    assert "Exposed module" not in drawing(design, result=Result.from_json(stored))


def test_the_page_has_the_tables_only_where_the_method_gives_them(web, owner):
    titles = "Design criteria", "Wind pressure on the attachments by zone", "Largest attachment spacing by zone"
    us, uk = (text_of(web.get(project_of(owner, each).get_absolute_url())) for each in (bungalow(), example("house")))
    assert all(title in us and title not in uk for title in titles)
    assert "velocity pressure, ASCE 7-16" in us
    assert "Module thickness" in us
    assert "Module thickness" not in uk
