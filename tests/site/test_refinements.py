"""What a new UK job starts with, and the offer of the same to an older project."""

import pytest

from calcs.units import percent
from pvwind_site.projects.models import Project
from tests.designs import ASCE, abroad, example, run
from tests.site.helpers import fields_of, project_of, step_url, submit, text_of

SITE = {"site-altitude_m": "50", "wind-basic_speed_ms": "22", "wind-sea_distance_km": "50", "snow-zone": "3"}
DIGEST = {"wind-method": "digest489", "wind-zone": "II"}
OLDER = {"wind_model": None, "snow.below_100_m": None}


def saved(web, project, answers=None):
    assert submit(web, step_url(project, "site"), answers).status_code == 302
    project.refresh_from_db()
    return choices_of(project)


def choices_of(project):
    return project.draft.get("wind_model"), project.draft.get("snow", {}).get("below_100_m")


@pytest.fixture
def new_job(web):
    submit(web, "/projects/new/", {"class": "above-roof"})
    return Project.objects.get()


def test_a_new_job_has_both_and_can_change_them(web, new_job):
    assert "<details open" not in web.get(step_url(new_job, "site")).content.decode()
    assert saved(web, new_job, SITE) == ("refined", "formula")
    assert saved(web, new_job, {"wind_model": "envelope", "snow-below_100_m": "held"}) == (None, None)
    assert saved(web, new_job) == (None, None)


def test_the_snow_zone_can_wait(web, new_job):
    for _ in range(2):
        saved(web, new_job, SITE | {"snow-zone": "none"})
        assert "snow" not in new_job.draft
        assert saved(web, new_job, {"snow-zone": "2"}) == ("refined", "formula")


def test_the_digest_never_gets_the_refined_model(web, new_job):
    for _ in range(2):
        assert saved(web, new_job, SITE | DIGEST) == (None, "formula")
        assert saved(web, new_job) == (None, "formula")
        assert saved(web, new_job, {"wind-method": "uk-eurocode"}) == ("refined", "formula")


def test_moving_the_site_keeps_them(web, new_job):
    saved(web, new_job, SITE)
    fields = fields_of(submit(web, step_url(new_job, "site"), {"place": "BN1 1AA", "look-up": ""}))
    assert (fields["wind_model"], fields["snow-below_100_m"]) == ("refined", "formula")


def test_a_copy_for_another_building_is_a_new_job(web, owner):
    web.post(f"{project_of(owner, example('house', OLDER)).get_absolute_url()}copy/", {"another-site": ""})
    assert saved(web, Project.objects.latest("pk"), SITE) == ("refined", "formula")


def test_a_job_abroad_has_neither(web):
    submit(web, "/projects/new/?country=nl", {"class": "above-roof"})
    assert choices_of(Project.objects.get()) == (None, None)


@pytest.mark.parametrize(
    ("changes", "choices"),
    [(OLDER, (None, None)), ({"wind": {"method": "digest489", "zone": "II"}}, ("refined", "formula"))],
)
def test_a_file_keeps_what_it_has(web, owner, changes, choices):
    assert saved(web, project_of(owner, example("house", changes))) == choices


def test_an_older_project_is_offered_both_with_their_effect(web, owner):
    project = project_of(owner, example("house", OLDER))
    before, after = (run(example("house", changes)).arrays[0].checks["truss"] for changes in (OLDER, {}))
    page = text_of(web.get(project.get_absolute_url()))
    assert "Use the refined wind model and the snow formula below 100 m" in page
    assert " ".join(f"{check.status.capitalize()}, {percent(check.utilisation)}" for check in (before, after)) in page

    for version, choices in ((project.version + 1, (None, None)), (project.version, ("refined", "formula"))):
        web.post(f"/projects/{project.pk}/improve/", {"change": "refinement", "version": version})
        project.refresh_from_db()
        assert choices_of(project) == choices
    assert "What a new job would use" not in text_of(web.get(project.get_absolute_url()))


@pytest.mark.parametrize(
    ("design", "offer"),
    [
        (example("house", OLDER | {"site.altitude_m": 150}), "Use the refined wind model."),
        (example("house", OLDER | {"wind.sea_distance_km": 2}), "Use the refined wind model."),
        (example("in-roof"), "Use the snow formula below 100 m."),
        (example("in-roof", {"wind.sea_distance_km": 2}), None),
        (example("house", OLDER | {"wind": {"method": "digest489", "zone": "II"}}), None),
        (example("house", {"wind_model": None, "array.tilt_deg": 10, "array.rails": None}), None),
        (abroad(ASCE), None),
    ],
)
def test_only_what_changes_something_is_offered(web, owner, design, offer):
    page = text_of(web.get(project_of(owner, design).get_absolute_url()))
    assert offer in page if offer else "What a new job would use" not in page
