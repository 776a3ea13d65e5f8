"""Starting a job, adding an array and changing a mounting, with a kit and without."""

import re

import pytest
from django.urls import reverse

from pvwind_site.catalogue.kit_values import kit_of
from pvwind_site.projects import services
from pvwind_site.projects.models import Project
from tests.designs import example
from tests.site.helpers import error_beside, fields_of, project_of, step_url, submit, text_of
from tests.site.test_kits import HARDWARE, hardware, saved_kit

NEW = "/projects/new/"
ADDRESS = "12 Example Road,\r\nBrighton\r\nBN1 1AA"
STANDS = kit_of(example("flat-roof")["arrays"][0])
IN_ROOF = kit_of(example("in-roof")["arrays"][0])
WINDOW = {"kind": "roof-window", "face": "back", "left_mm": 1000, "bottom_mm": 1000, "width_mm": 780, "height_mm": 980}


def offered(response):
    return re.findall(r'type="radio" name="(?:class|kind)" value="([^"]+)"', response.content.decode())


def test_the_first_page_is_the_jobs_step(web):
    assert fields_of(web.get(NEW))["class"] == "above-roof"
    after = submit(web, NEW, {"job-address": ADDRESS, "job-client": "Example client"})
    project = Project.objects.get()
    assert after.url == step_url(project, "site")
    assert project.draft["job"] == {
        "name": "12 Example Road",
        "address": "12 Example Road,\nBrighton\nBN1 1AA",
        "client": "Example client",
    }


@pytest.mark.parametrize(("typed", "slug"), [({}, "job"), ({"job-client": "A"}, "job"), ({"job-name": "A"}, "site")])
def test_the_jobs_step_waits_for_an_address_or_a_name(web, typed, slug):
    assert web.post(NEW, {"class": "tile"} | typed).url == step_url(Project.objects.get(), slug)


def test_a_kit_fills_the_array_and_the_project_keeps_its_own_copy(web, owner):
    kit = saved_kit(owner)
    submit(web, NEW, {"job-address": ADDRESS})
    kit.delete()
    project = Project.objects.get()
    assert (project.arrays, project.steps_done) == ([HARDWARE], ["job", "fixings-1"])


@pytest.mark.parametrize(
    "values", [STANDS, hardware({"rails": None, "fixings.per_module": 4}), hardware({"fixings": None})], ids=range(3)
)
def test_a_fixings_step_with_more_to_ask_is_left_open(web, owner, values):
    saved_kit(owner, values=values)
    submit(web, NEW)
    assert (Project.objects.get().arrays, Project.objects.get().steps_done) == ([values], [])


def test_the_last_kit_used_comes_first_however_many_there_are(web, owner):
    kits = [saved_kit(owner, f"Kit {n:02}", hardware({"standoff_mm": 100 + n})) for n in range(50)]
    for kit in (kits[30], kits[40]):
        submit(web, NEW, {"class": f"kit-{kit.pk}"})
    page = web.get(NEW)
    assert offered(page)[:3] == [f"kit-{kits[n].pk}" for n in (40, 30, 0)]
    assert fields_of(page)["class"] == f"kit-{kits[40].pk}"
    assert "46 more kits" in text_of(page)


def test_a_kit_that_is_not_on_offer_starts_nothing_and_loses_nothing(web, owner, outsider):
    for country, kit in (("uk", saved_kit(outsider)), ("us", saved_kit(owner))):
        refused = web.post(NEW, {"country": country, "class": f"kit-{kit.pk}", "job-address": "1 Example Road"})
        assert "not on offer" in error_beside(refused, "class")
        assert fields_of(refused)["job-address"] == "1 Example Road"
    assert "at most 200" in error_beside(submit(web, NEW, {"job-client": "x" * 201}), "job-client")
    assert not Project.objects.exists()


def test_choosing_another_country_keeps_what_was_typed(web, owner):
    saved_kit(owner)
    page = submit(web, NEW, {"job-address": "1 Example Street", "other-country": "us"})
    assert (offered(page), Project.objects.count()) == (["above-roof", "flat-stand"], 0)
    assert "do not hold in this country: 1" in text_of(page)
    submit(web, NEW, page=page)
    assert (Project.objects.get().country, Project.objects.get().name) == ("us", "1 Example Street")


def added(web, project, answers=None):
    submit(web, f"/projects/{project.pk}/arrays/add/", answers)
    project.refresh_from_db()
    key = project.array_keys[-1]
    return [slug for slug in ("array", "fixings") if f"{slug}-{key}" in project.steps_done]


def test_a_second_face_needs_only_its_layout(web, owner):
    assert added(web, project_of(owner, example("house"))) == ["fixings"]
    assert added(web, project_of(owner, example("house")), {"kind": "integrated"}) == []
    assert added(web, services.start(owner, "uk", "above-roof")) == []


def test_another_array_can_come_from_a_kit_that_suits_the_roof(web, owner):
    project, kit = project_of(owner, example("house")), saved_kit(owner, values=IN_ROOF)
    saved_kit(owner, "Stands", STANDS)
    page = web.get(f"/projects/{project.pk}/arrays/add/")
    assert offered(page) == ["above-roof", "integrated", "tile", f"kit-{kit.pk}"]
    assert added(web, project, {"kind": f"kit-{kit.pk}"}) == ["fixings"]
    assert project.arrays[1] == IN_ROOF | {"face": "back"}


def test_obstacles_go_to_no_other_building(owner):
    project = project_of(owner, example("house", {"building.obstacles": [WINDOW]}))
    assert "obstacles" not in services.duplicate_for_another_site(project, owner).draft["building"]
    assert project.draft["building"]["obstacles"]


@pytest.fixture
def job(owner):
    landscape = {"array.module.width_mm": 1722, "array.module.height_mm": 1134, "array.columns": 4}
    measured = {"array.rails.first_rafter_mm": 300, "array.left_mm": 900, "building.obstacles": [WINDOW]}
    project = project_of(owner, example("house", landscape | measured))
    project.typed = {step: {"a": {"text": "1", "value": None}} for step in project.steps_done}
    project.save()
    return project


def change(web, project, kind):
    """Returns where it leads, the steps that are open, and the parts of the draft that changed."""
    before, steps = project.draft, project.steps_done
    url = submit(web, reverse("projects:change-mounting", args=[project.pk, 1]), {"kind": kind}).url
    project.refresh_from_db()
    assert web.get(url).status_code == 200
    differing = {part for part in before if before[part] != project.draft.get(part)}
    return url, [step for step in steps if step not in project.steps_done], differing


LAYOUT = {"rows": 2, "columns": 4, "left_mm": 900}


def test_another_type_keeps_the_module_and_layout_and_no_other_hardware(web, job):
    module = job.arrays[0]["module"]
    assert change(web, job, "integrated") == (step_url(job, "array"), ["array-1", "fixings-1"], {"arrays"})
    assert job.arrays == [{"class": "integrated", "module": module, **LAYOUT}]
    assert set(job.typed) == {"job", "site", "building", "roof"}
    assert job.verdict != "pass"


def test_tiles_take_neither_a_module_nor_its_layout(web, job):
    change(web, job, "tile")
    assert job.arrays == [{"class": "tile"}]


def test_another_kit_keeps_the_rafters_and_the_way_round_but_not_the_old_confirmation(web, owner, job):
    assert job.arrays[0]["fixings"]["as_tested"]
    assert change(web, job, f"kit-{saved_kit(owner).pk}") == (step_url(job, "array"), ["array-1"], {"arrays"})
    kept = {"module.width_mm": 1722, "module.height_mm": 1134, "rails.first_rafter_mm": 300}
    assert job.arrays == [hardware(LAYOUT | kept)]
    assert "fixings-1" not in job.typed
    assert job.verdict != "pass"


def test_after_another_kit_one_page_gives_a_verdict(web, owner, job):
    kit = saved_kit(owner, values=kit_of(example("house")["arrays"][0]))
    before = job.verdict
    submit(web, change(web, job, f"kit-{kit.pk}")[0], {"array-fixings-as_tested": "yes"})
    job.refresh_from_db()
    assert (job.verdict, len(job.steps_done)) == (before, 6)


def test_a_page_left_open_brings_back_none_of_the_old_hardware(web, owner, job):
    url = step_url(job, "fixings")
    page = web.get(url)
    change(web, job, f"kit-{saved_kit(owner).pk}")
    submit(web, url, page=page)
    job.refresh_from_db()
    assert job.arrays[0]["fixings"] == HARDWARE["fixings"]


def test_a_flat_roof_is_measured_and_surveyed_again(web, job):
    module = job.arrays[0]["module"]
    url, reopened, differing = change(web, job, "flat-stand")
    assert (url, reopened) == (step_url(job, "house"), ["building", "roof", "array-1", "fixings-1"])
    assert differing == {"building", "roof_structure", "arrays"}
    assert job.draft["building"] == {"roof": "flat", "length_m": 10, "width_m": 8}
    assert set(job.draft["roof_structure"]) <= {"inspected_by", "inspected_on", "remarks"}
    assert job.arrays == [{"class": "flat-stand", "ballast": {}, "module": module}]
    assert (set(job.typed), job.verdict) == ({"job", "site"}, "")


def test_so_is_a_pitched_one(web, owner):
    project = project_of(owner, example("flat-roof"))
    assert change(web, project, f"kit-{saved_kit(owner).pk}")[1] == ["building", "roof", "array-1"]
    assert set(project.draft["building"]) == {"length_m", "width_m"}
    assert not {"tilt_deg", "ballast", "rows"} & set(project.arrays[0])


def test_one_of_several_arrays_cannot_change_the_roof(web, owner, job):
    key = services.add_array(job, owner, "above-roof", "back")
    url = reverse("projects:change-mounting", args=[job.pk, key])
    assert "remove the others first" in text_of(web.get(url))
    assert "not on offer" in error_beside(web.post(url, {"kind": "flat-stand"}), "kind")
    assert "Choose an answer" in error_beside(submit(web, url), "kind")
    web.post(url, {"kind": "integrated"})
    job.refresh_from_db()
    assert [(array["class"], array.get("face")) for array in job.arrays] == [
        ("above-roof", None),
        ("integrated", "back"),
    ]
    assert web.get(reverse("projects:change-mounting", args=[job.pk, 99])).status_code == 404
