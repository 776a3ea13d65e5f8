"""Questions in the installer's terms, and the design that they give."""

import pytest
from django.utils import timezone

from pvwind_site.projects import services
from tests.designs import example
from tests.site.helpers import error_beside, fields_of, project_of, step_url, submit, text_of

SITE = {"site-altitude_m": "50", "wind-basic_speed_ms": "22", "wind-sea_distance_km": "50", "snow-zone": "3"}
SEMI = {
    "house": "semi-right",
    "building-roof": "duopitch",
    "house_width_m": "6",
    "building-width_m": "8",
    "building-pitch_deg": "45",
    "height": "6",
}


def new_job(web, owner, kind="above-roof"):
    project = services.start(owner, "uk", kind)
    submit(web, step_url(project, "job"), {"job-name": "Example job"})
    assert submit(web, step_url(project, "site"), SITE).url == step_url(project, "house")
    return project


@pytest.fixture
def job(web, owner):
    return new_job(web, owner)


def saved(web, project, slug, answers):
    response = submit(web, step_url(project, slug), answers)
    assert response.status_code == 302, text_of(response)[:700]
    project.refresh_from_db()
    return project.draft


@pytest.mark.parametrize(
    ("answers", "block"),
    [
        ({}, (12, 6, 6)),
        ({"house": "semi-left"}, (12, None, 6)),
        ({"house": "detached", "building-length_m": "9"}, (9, None, None)),
        ({"house": "end-left", "houses": "4"}, (24, None, 6)),
        ({"house": "end-right", "houses": "4"}, (24, 18, 6)),
        ({"house": "mid", "houses": "5", "house_number": "3"}, (30, 12, 6)),
    ],
)
def test_the_block_follows_from_the_house(web, job, answers, block):
    building = saved(web, job, "house", SEMI | answers)["building"]
    assert tuple(map(building.get, ("length_m", "own_from_m", "own_length_m"))) == block
    assert fields_of(web.get(step_url(job, "building"))).items() >= (SEMI | answers).items()


@pytest.mark.parametrize(
    ("answers", "width", "ridge"),
    [
        ({}, 8, 6 + 4),
        ({"height": "eaves", "eaves_m": "5,2"}, 8, 5.2 + 4),
        ({"height": "ridge", "building-height_m": "8.5"}, 8, 8.5),
        # 5 m at 30° is 4.330 m on plan and 2.5 m of rise.
        ({"depth": "slope", "slope_m": "5", "building-pitch_deg": "30"}, 8.66, 6 + 2.5),
        ({"depth": "slope", "slope_m": "5", "building-pitch_deg": "30", "building-roof": "monopitch"}, 4.33, 6 + 2.5),
    ],
)
def test_the_ridge_follows_from_the_eaves(web, job, answers, width, ridge):
    building = saved(web, job, "house", SEMI | answers)["building"]
    assert (building["width_m"], building["height_m"]) == (width, ridge)


def test_a_new_pitch_moves_the_ridge_and_a_new_house_type_drops_the_old_part(web, job):
    saved(web, job, "house", SEMI)
    changes = {"building-pitch_deg": "30", "house": "detached", "building-length_m": "9"}
    # 6 + 4 tan 30°.
    assert saved(web, job, "building", changes)["building"] == {
        "roof": "duopitch",
        "length_m": 9,
        "width_m": 8,
        "pitch_deg": 30,
        "height_m": 8.31,
    }


def test_answers_that_no_longer_give_the_design_are_not_shown(web, owner, job):
    saved(web, job, "house", SEMI)["building"]["height_m"] = 11
    services.save(job, owner)
    shown = fields_of(web.get(step_url(job, "building")))
    assert (shown["house"], shown["height"], shown["building-height_m"]) == ("block", "ridge", "11")


def test_the_sketch_shows_the_block_and_saves_nothing(web, job):
    page = text_of(submit(web, step_url(job, "house"), SEMI | {"sketch": ""}))
    assert "12 m long and 8 m deep. The top of the roof is 10 m up, and the slope is 5.66 m long" in page
    job.refresh_from_db()
    assert "building" not in job.draft


@pytest.mark.parametrize(
    ("kind", "answers", "name", "message"),
    [
        ("above-roof", {"building-pitch_deg": "3"}, "building-pitch_deg", "counts as flat"),
        ("tile", {"building-pitch_deg": "3"}, "building-pitch_deg", "counts as flat"),
        ("above-roof", {"height": "eaves", "eaves_m": "55"}, "eaves_m", "stop at 50"),
        ("above-roof", {"house": "mid", "houses": "4", "house_number": "4"}, "house_number", "from 2 to 3"),
        ("above-roof", {"house_width_m": "6000"}, "house_width_m", "from 2"),
        ("above-roof", {"roof_structure-covering": "clay-plain", "covering_kg_m2": "5"}, "covering_kg_m2", "usually"),
    ],
)
def test_an_answer_is_refused_on_its_own_step(web, owner, kind, answers, name, message):
    project = new_job(web, owner, kind)
    assert message in error_beside(submit(web, step_url(project, "house"), SEMI | answers), name)


def test_the_site_is_refused_before_the_building_is_known(web, job):
    assert "1500" in error_beside(submit(web, step_url(job, "site"), {"site-altitude_m": "1600"}), "site-altitude_m")


def test_an_unfinished_array_hides_nothing_about_another(web, owner):
    project = project_of(owner)
    services.add_array(project, owner, "above-roof", "back")
    refused = submit(web, step_url(project, "array"), {"array-columns": "9"})
    assert "fewer columns" in error_beside(refused, "array-columns")


def test_one_page_answers_the_building_and_the_survey(web, job):
    assert submit(web, step_url(job, "house"), SEMI).url == step_url(job, "array")


def test_a_flat_roof_gets_its_own_survey(web, owner):
    project = services.start(owner, "nl", "integrated")
    project.steps_done = ["job", "site"]
    services.save(project, owner)
    assert submit(web, step_url(project, "house"), SEMI | {"building-roof": "flat"}).url == step_url(project, "roof")


def test_the_inspector_and_date_are_suggested_and_no_finding_is(web, owner, job):
    survey = saved(web, job, "house", SEMI)["roof_structure"]
    assert survey == {"inspected_by": owner.name, "inspected_on": str(timezone.localdate())}


def test_finding_nothing_answers_three_questions_but_never_overrules_one(web, job):
    survey = saved(web, job, "house", SEMI | {"findings": "nothing"})["roof_structure"]
    assert [survey.get(name) for name in ("condition", "altered", "traps_snow", "held_down")] == [
        "sound",
        False,
        False,
        None,
    ]
    both = submit(web, step_url(job, "roof"), {"roof_structure-condition": "sagging"})
    assert "A finding is recorded" in error_beside(both, "findings")


@pytest.mark.parametrize(
    ("answers", "kg_m2"),
    [
        ({"covering_kg_m2": "51"}, 51),
        ({"covering_kg_m2": "0.5 kN/m2"}, 500 / 9.80665),
        ({"weighed": "tile", "tile_kg": "4,9", "tiles_m2": "9.7"}, 4.9 * 9.7),
        ({"weighed": "unknown", "covering_kg_m2": "51"}, 0),
    ],
)
def test_the_coverings_weight(web, job, answers, kg_m2):
    survey = saved(web, job, "house", SEMI | answers)["roof_structure"]
    assert survey.get("covering_kpa", 0) == pytest.approx(kg_m2 * 9.80665 / 1000)
    assert fields_of(web.get(step_url(job, "roof"))).items() >= answers.items()


@pytest.mark.parametrize(
    "size", ["1700x1100x30", "1100 × 1700 mm", "1700*1100*35mm", "1700 1100", "1.7 by 1.1 m", "1,700 X 1,100"]
)
def test_a_size_as_datasheets_write_it(web, owner, size):
    module = saved(web, project_of(owner), "array", {"module-size": size})["arrays"][0]["module"]
    assert (module["width_mm"], module["height_mm"]) == (1100, 1700)


def test_landscape_puts_the_long_side_along_the_eaves(web, owner):
    answers = {"orientation": "landscape", "array-columns": "4"}
    module = saved(web, project_of(owner), "array", answers)["arrays"][0]["module"]
    assert (module["width_mm"], module["height_mm"]) == (1722, 1134)


@pytest.mark.parametrize(
    ("text", "loads"),
    [
        ("5400/2400", (5400, 2400)),
        ("+5400 / -2400 Pa", (5400, 2400)),
        ("5400 2400", (5400, 2400)),
        ("5.4 / 2.4 kN/m²", (5400, 2400)),
        ("5400 / ?", (5400, None)),
        ("", (None, None)),
    ],
)
def test_front_and_rear_loads_together(web, owner, text, loads):
    module = saved(web, project_of(owner), "array", {"module-loads": text})["arrays"][0]["module"]
    assert (module.get("down_test_load_pa"), module.get("test_load_pa")) == loads


def test_a_certificate_in_kpa_replaces_one_in_newtons(web, owner):
    answers = {
        "certified": "pressure",
        "array-fixings-uplift_resistance_pa": "3,0",
        "array-fixings-tested_area_m2": "0.96",
    }
    fixings = saved(web, project_of(owner, example("house")), "fixings", answers)["arrays"][0]["fixings"]
    assert (fixings["uplift_resistance_pa"], fixings["tested_area_m2"]) == (3000, 0.96)
    assert "uplift_resistance_n" not in fixings


def test_an_altitude_that_is_not_known_stays_empty_until_it_is(web, owner):
    project = project_of(owner)
    assert saved(web, project, "site", {"site-altitude_m": ""})["site"] == {"altitude_m": 0, "altitude_known": False}
    assert (project.verdict, fields_of(web.get(step_url(project, "site")))["site-altitude_m"]) == ("incomplete", "")
    assert saved(web, project, "site", {"site-altitude_m": "0"})["site"] == {"altitude_m": 0}


def test_an_earlier_forms_covering_weight_is_kept_beside_the_sheets_own_question(web, owner):
    project = project_of(owner)
    submit(web, step_url(project, "roof"), {"roof_structure-covering_kpa": "0.55"})
    project.refresh_from_db()
    assert project.draft["roof_structure"]["covering_kpa"] == pytest.approx(0.55, abs=0.001)
