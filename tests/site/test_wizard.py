import json

import pytest

from calcs.design import parse_design
from pvwind_site.projects.models import Project
from pvwind_site.wizard.route import route
from tests.calcs.test_tables import VARIED_DESIGNS
from tests.conftest import client_of
from tests.designs import ASCE, EUROCODE, abroad, example, house, run
from tests.site.helpers import error_beside, fields_of, project_of, step_url, submit, text_of, upload


@pytest.fixture
def project(owner):
    return project_of(owner)


def draft_of(project):
    project.refresh_from_db()
    return project.draft


@pytest.mark.parametrize("design", VARIED_DESIGNS)
def test_saving_every_step_untouched_changes_no_figure(web, owner, design):
    project = project_of(owner, {"job": {"name": "Example"}} | design)
    for stop in route(project):
        response = submit(web, stop.url)
        assert response.status_code == 302, (stop.id, text_of(response)[:600])
    before, after = run(design), run(draft_of(project))
    assert [array.modules for array in after.arrays] == [array.modules for array in before.arrays]
    assert (after.verdict, after.wind, after.snow) == (before.verdict, before.wind, before.snow)
    assert (
        web.get(f"/projects/{project.pk}/").status_code == web.get(f"/projects/{project.pk}/check/").status_code == 200
    )


def test_a_half_done_job_resumes_on_another_device(web, owner):
    job = submit(web, "/projects/new/", {"class": "tile"}).url
    site = submit(web, job, {"job-name": "Example job"}).url
    project = Project.objects.get()
    assert client_of(owner).get(f"/projects/{project.pk}/").url == site
    assert "Site: finish this step" in text_of(web.get(f"/projects/{project.pk}/check/"))
    assert web.get(f"/projects/{project.pk}/report.pdf").status_code == 302


@pytest.mark.parametrize(
    ("slug", "name", "text", "message"),
    [
        ("building", "building-height_m", "", "needed"),
        ("building", "building-height_m", "tall", "Enter a number"),
        ("building", "building-height_m", "NaN", "Enter a number"),
        ("building", "building-height_m", "-4", "at least 1"),
        ("building", "building-height_m", "8000", "enter 8"),
        ("building", "building-height_m", "60", "stop at 50 m"),
        ("building", "building-length_m", "1e300", "at most"),
        ("site", "wind-basic_speed_ms", "45", "gust"),
        ("site", "site-altitude_m", "1,200", "could mean 1200 or 1.2"),
        ("site", "snow-ground_kpa", "0.6", "not both"),
        ("job", "job-name", "x" * 5000, "at most 200"),
        ("job", "job-name", "a\x00b", "Null"),
        ("roof", "roof_structure-inspected_on", "2999-01-01", "future"),
        ("array", "module-size", "1.722 x 1.134", "enter 1134"),
        ("array", "module-size", "1722", "an x between them"),
        ("array", "module-loads", "5400", "the rear load"),
        ("array", "module-loads", "2400 / 5400", "front (snow) load first"),
        ("roof", "covering_kg_m2", "0.5", "from 2\xa0kg/m²"),
        ("array", "array-rows", "2.5", "whole number"),
        ("array", "array-columns", "9", "fewer columns"),
        ("array", "array-omit", "9,9", "row 9"),
        ("array", "array-omit", "left one", "row and a column"),
        ("fixings", "array-fixings-uplift_resistance_n", "2", "enter 2000"),
        ("fixings", "array-fixings-resistance_basis", "", "Choose an answer"),
    ],
    ids=lambda value: value[:24].replace("\x00", ""),
)
def test_bad_input_is_explained_beside_its_field_and_kept(web, project, slug, name, text, message):
    before = project.draft
    response = submit(web, step_url(project, slug), {name: text})
    assert message in error_beside(response, name)
    assert f'href="#question-{name}"' in response.content.decode()
    assert fields_of(response).get(name, "") == text
    assert draft_of(project) == before


@pytest.mark.parametrize("text", ["", "0", "-1", "1e9", "inf", "<b>", "1,2;3", "٣"])
@pytest.mark.parametrize("name", ["house", "flat-roof", "carlisle", "phoenix"])
def test_no_text_in_every_field_at_once_causes_a_server_error(web, owner, name, text):
    project = project_of(owner, example(name))
    for stop in route(project):
        typed = {ask.name: text for ask, _ in stop.asks if not ask.options}
        assert submit(web, stop.url, typed).status_code in (200, 302)
    assert web.get(f"/projects/{project.pk}/", follow=True).status_code == 200


def test_typing_is_taken_as_it_comes(web, project):
    submit(
        web,
        step_url(project, "array"),
        {"array-module-height_mm": "1,700", "array-module-width_mm": "1.1 m", "array-module-mass_kg": "20,5"},
    )
    assert draft_of(project)["arrays"][0]["module"] | {"name": ""} == {
        "name": "",
        "height_mm": 1700,
        "width_mm": 1100,
        "mass_kg": 20.5,
        "test_load_pa": 2400,
    }


def test_feet_come_back_as_typed(web, owner):
    project = project_of(owner, abroad(ASCE))
    url = step_url(project, "building")
    submit(web, url, {"building-height_m": "17'3\"", "building-length_m": "60"})
    shown = fields_of(web.get(url))
    assert (shown["building-height_m"], shown["building-length_m"]) == ("17'3\"", "60")
    assert draft_of(project)["building"] == {
        "roof": "duopitch",
        "height_m": 5.2578,
        "length_m": 18.288,
        "width_m": 10,
        "pitch_deg": 25,
    }
    assert "ft" in error_beside(submit(web, url, {"building-length_m": "1"}), "building-length_m")


def test_the_country_is_remembered_and_decides_the_questions(web):
    submit(web, "/projects/new/?country=nl", {"class": "add-on"})
    assert "Country: The Netherlands" in text_of(web.get("/projects/new/"))
    page = web.get(step_url(Project.objects.get(), "site"))
    assert "Wind area" in text_of(page)
    assert "Postcode" not in text_of(page)
    assert fields_of(page)["snow-ground_kpa"] == "0.7"


@pytest.mark.parametrize(
    ("answers", "subclass"),
    [
        ({"skin": "overlapping", "under": "stiff"}, 4),
        ({"skin": "overlapping", "under": "flexible"}, 5),
        ({"skin": "tent"}, 6),
        ({"skin": "sealed"}, 7),
        ({"skin": "overlapping", "under": "nothing"}, 8),
        ({"skin": "membrane", "deck": "airtight"}, 9),
        ({"skin": "membrane", "deck": "permeable"}, 10),
    ],
)
def test_plain_questions_find_the_subclass(web, owner, answers, subclass):
    project = project_of(owner, example("netherlands", {"wind": EUROCODE}))
    submit(web, step_url(project, "array"), answers)
    assert draft_of(project)["arrays"][0]["subclass"] == subclass
    assert answers.items() <= fields_of(web.get(step_url(project, "array"))).items()


def test_too_tall_for_the_digest_offers_the_eurocode_and_keeps_the_answers(web, owner):
    project = project_of(owner, example("brighton"))
    refused = submit(web, step_url(project, "building"), {"building-height_m": "18"})
    assert 'name="switch-to" value="uk-eurocode"' in refused.content.decode()
    site = submit(web, step_url(project, "building"), {"switch-to": "uk-eurocode"}, page=refused).url
    submit(
        web, step_url(project, "site"), {"wind-basic_speed_ms": "22", "wind-sea_distance_km": "1"}, page=web.get(site)
    )
    assert (draft_of(project)["wind"]["method"], project.draft["building"]["height_m"]) == ("uk-eurocode", 18)
    assert fields_of(web.get(step_url(project, "site")))["wind-zone"] == "II"


def test_zone_four_offers_the_eurocode(web, owner):
    url = step_url(project_of(owner, example("brighton")), "site")
    refused = submit(web, url, {"wind-zone": "IV", "site-altitude_m": "12"})
    shown = fields_of(submit(web, url, {"switch-to": "uk-eurocode"}, page=refused))
    assert (shown["wind-method"], shown["site-altitude_m"]) == ("uk-eurocode", "12")


def test_two_people_on_one_step_are_warned_and_neither_loses_anything(web, colleague, project):
    url = step_url(project, "building")
    mine = web.get(url)
    submit(client_of(colleague), url, {"building-length_m": "11", "building-height_m": "9"})
    warned = submit(web, url, {"building-height_m": "7", "building-width_m": "9"}, page=mine)
    assert "Example colleague changed this step" in text_of(warned)
    assert "is now 9 ; you entered 7" in text_of(warned)
    assert draft_of(project)["building"]["height_m"] == 9
    submit(web, url, page=warned)
    assert [draft_of(project)["building"][name] for name in ("length_m", "width_m", "height_m")] == [11, 9, 7]


def test_two_people_on_different_steps_are_both_saved(web, colleague, project):
    mine = web.get(step_url(project, "job"))
    submit(client_of(colleague), step_url(project, "building"), {"building-length_m": "11"})
    after = web.get(submit(web, step_url(project, "job"), {"job-name": "Renamed"}, page=mine).url)
    assert "Example colleague also changed this project" in text_of(after)
    assert (draft_of(project)["building"]["length_m"], project.name) == (11, "Renamed")


def test_adding_and_removing_arrays(web, colleague, project):
    second = submit(web, f"/projects/{project.pk}/arrays/add/").url
    submit(web, submit(web, second, {"array-rows": "1", "array-columns": "3"}).url)
    assert [(array.get("face"), array["columns"]) for array in draft_of(project)["arrays"]] == [(None, 6), ("back", 3)]
    assert project.verdict == "pass"

    first_page = web.get(step_url(project, "array"))
    client_of(colleague).post(f"/projects/{project.pk}/arrays/1/remove/")
    gone = submit(web, step_url(project, "array"), {"array-columns": "5"}, page=first_page)
    assert "Columns 5" in text_of(gone)
    assert [array["columns"] for array in draft_of(project)["arrays"]] == [3]


def test_the_plans_buttons_work_without_scripts_and_save_nothing(web, project):
    url = step_url(project, "array")
    assert fields_of(submit(web, url, {"plan": "turn"}))["orientation"] == "landscape"
    fitted = fields_of(submit(web, url, {"plan": "fit", "array-rows": "", "array-columns": ""}))
    assert (fitted["array-rows"], fitted["array-columns"]) == ("3", "5")
    assert draft_of(project)["arrays"][0]["columns"] == 6


def test_the_live_plan_still_draws_an_array_that_is_off_the_roof(web, project):
    fields = fields_of(web.get(step_url(project, "array")))
    update = web.post(f"/projects/{project.pk}/arrays/1/plan/", fields | {"array-left_mm": "5000"}).json()
    assert "runs off the roof" in update["summary"]
    assert 'class="movable"' in update["drawing"]


def test_a_suggestion_is_applied_in_one_click_but_not_to_a_changed_project(web, owner):
    project = project_of(owner, house({"array.fixings.uplift_resistance_n": 1200, "array.fixings.per_module": 2}))
    assert "Put hooks on every rafter, 4 to each module" in text_of(web.get(project.get_absolute_url()))
    for version, verdict in ((project.version + 1, "fail"), (project.version, "pass")):
        web.post(f"/projects/{project.pk}/improve/", {"change": "0 every-rafter", "version": version})
        project.refresh_from_db()
        assert project.verdict == verdict


def test_an_incomplete_job_says_which_step_to_finish(web, owner):
    page = text_of(web.get(project_of(owner, house({"snow": None, "roof_structure": None})).get_absolute_url()))
    assert "Site The snow load" in page
    assert "The roof's construction" in page.partition("Steps to finish")[2].partition("Roof survey")[2]


def test_the_list_searches_pages_archives_and_copies(web, owner, outsider):
    projects = [project_of(owner, house({"job.name": f"Example Ærø {n}"})) for n in range(27)]
    project_of(outsider, house({"job.name": "Another company's"}))
    assert "Example Ærø 26" in text_of(web.get("/projects/"))
    assert "Example Ærø 0 " in text_of(web.get("/projects/?page=2"))
    assert text_of(web.get("/projects/", {"q": f"æRØ {projects[3].reference}"})).count("Example Ærø") == 1
    for query in ("another", "%", "\x00' OR 1=1"):
        assert "No project matches" in text_of(web.get("/projects/", {"q": query, "page": "x"}))

    web.post(f"/projects/{projects[26].pk}/archive/")
    assert "Example Ærø 26" in text_of(web.get("/projects/?archived=1"))
    assert "No project matches" in text_of(web.get("/projects/", {"q": projects[26].reference}))
    web.post(f"/projects/{projects[26].pk}/restore/")
    assert "Nothing is archived" in text_of(web.get("/projects/?archived=1"))
    web.post(f"/projects/{projects[0].pk}/copy/")
    assert Project.objects.get(name="Copy of Example Ærø 0").draft["arrays"] == projects[0].draft["arrays"]


def test_the_design_file_goes_down_and_up_again(web, project):
    content = web.get(f"/projects/{project.pk}/design.json").content
    assert parse_design(json.loads(content)) == parse_design(house())
    web.post("/projects/upload/", {"file": upload("job.json", content)})
    assert Project.objects.last().draft == project.draft
    wrong = json.dumps(house({"building.hieght_m": 9})).encode()
    assert "building.hieght_m" in error_beside(
        web.post("/projects/upload/", {"file": upload("job.json", wrong)}), "file"
    )


def test_examples_are_added_in_one_click(web):
    web.post("/projects/examples/")
    brighton = text_of(web.get(Project.objects.get(name__contains="Brighton").get_absolute_url()))
    assert all(figure in brighton for figure in ("1243 Pa", "−6464 N", "4972 N"))
    assert Project.objects.filter(name__contains="Carlisle").exists()
