"""The questions about rails and rafters, and the positions that must not travel."""

import pytest

from pvwind_site.projects.models import Project
from tests.designs import example, house
from tests.site.helpers import fields_of, project_of, step_url, submit, text_of

MEASURED = {"first_rafter_mm", "hooks_at_mm", "staggered_hooks_at_mm"}
SEMI = {
    "building.length_m": 20,
    "building.own_from_m": 10,
    "array.left_mm": 11_000,
    "array.rails.hooks_at_mm": [-200, 1000, 2200],
    "array.rails.staggered_hooks_at_mm": [-200, 400, 1600, 2200],
    "array.columns": 2,
}


def save(web, project, slug, answers=None):
    assert submit(web, step_url(project, slug), answers).status_code == 302
    project.refresh_from_db()
    return project.arrays[0]


def test_a_new_job_is_asked_about_rails_and_not_for_a_count(web):
    submit(web, "/projects/new/", {"class": "above-roof"})
    project = Project.objects.get()
    for _ in range(2):
        fields = fields_of(web.get(step_url(project, "fixings")))
        assert ("array-rails-max_span_mm" in fields, "array-fixings-per_module" in fields) == (True, False)
        assert save(web, project, "fixings")["rails"] == {}
    survey = fields_of(web.get(step_url(project, "roof")))
    assert "yes" not in survey.values()


def test_a_count_is_kept_until_the_rail_is_described(web, owner):
    fixings = {"makers_limits": None, "hook_spacing_mm": 600, "resistance_basis": "design"}
    project = project_of(owner, house({f"array.fixings.{name}": value for name, value in fixings.items()}))
    before, link = project.arrays[0], f"{step_url(project, 'fixings')}#question-array-rails-max_span_mm"
    assert f'href="{link}"' in web.get(project.get_absolute_url()).content.decode()
    assert save(web, project, "fixings") == before
    assert save(web, project, "fixings", {"array-rails-max_span_mm": "1400"})["fixings"] == before["fixings"]
    rest = {"array-rails-max_overhang_mm": "500", "array-rails-moment_resistance_nm": "600"}
    assert not {"per_module", "hook_spacing_mm"} & set(save(web, project, "fixings", rest)["fixings"])
    assert project.verdict == "pass"


def test_tilted_modules_take_a_count_in_place_of_rails(web, owner):
    project = project_of(owner, example("house"))
    save(web, project, "array", {"array-tilt_deg": "10"})
    array = save(web, project, "fixings", {"array-fixings-per_module": "4,5", "array-fixings-hook_spacing_mm": "600"})
    assert ("rails" in array, array["fixings"]["per_module"]) == (False, 4.5)
    assert project.verdict


def test_hooks_may_be_staggered_and_left_of_the_array(web, owner):
    typed = {"array-rails-hooks_at_mm": "−148; 1052", "array-rails-staggered_hooks_at_mm": "-148, 452"}
    rails = save(web, project_of(owner, example("house")), "fixings", typed)["rails"]
    assert (rails["hooks_at_mm"], rails["staggered_hooks_at_mm"]) == ([-148, 1052], [-148, 452])


def test_positions_go_to_no_other_face_or_building(web, owner):
    project = project_of(owner, example("house", SEMI))
    web.post(f"{project.get_absolute_url()}copy/", {"another-site": ""})
    submit(web, f"/projects/{project.pk}/arrays/add/")
    original, copied = Project.objects.order_by("pk")
    assert [MEASURED & set(array["rails"]) for array in (*original.arrays, *copied.arrays)] == [MEASURED, set(), set()]
    assert "own_from_m" not in copied.draft["building"]
    assert "left_mm" not in copied.arrays[0]


@pytest.mark.parametrize(
    ("slug", "answers", "kept"),
    [
        ("array", {"array-face": "back", "array-left_mm": ""}, set()),
        ("building", {"building-own_from_m": "0"}, set()),
        ("building", {"building-own_from_m": "10.1"}, MEASURED),
    ],
)
def test_positions_are_cleared_when_their_edge_changes(web, owner, slug, answers, kept):
    project = project_of(owner, example("house", SEMI))
    assert MEASURED & set(save(web, project, slug, answers)["rails"]) == kept
    assert ("so they are cleared" in text_of(web.get(step_url(project, "job")))) == (not kept)


def test_the_live_plan_names_an_exceeded_roof_check(web, owner):
    # 0.72 + 0.11 of roof, 0.12 of array and 0.4 × cos 35° imposed make 1.28 kN/m², against a standard truss's 1.20.
    project = project_of(
        owner, example("house", {"roof_structure.covering": "concrete-plain", "roof_structure.covering_kpa": None})
    )
    update = web.post(f"/projects/{project.pk}/arrays/1/plan/", fields_of(web.get(step_url(project, "array")))).json()
    assert "Over the limit: trussed rafters" in update["summary"]
