"""The wizard on a roof of sheets. All the hardware is made up."""

import pytest

from calcs.design import parse_design
from calcs.design.glossary import list_inputs
from calcs.design.paths import value_at
from calcs.units import SI
from pvwind_site.catalogue.models import Item
from pvwind_site.wizard import answers
from pvwind_site.wizard.route import Stop, link_to, route, stop_for
from tests.designs import changed, example
from tests.site.helpers import error_beside, fields_of, project_of, step_url, submit, text_of
from tests.site.test_needs import WINDS, result_of, unsaved_project, with_gaps

pytestmark = pytest.mark.django_db

COVERING, WEIGHT = "roof_structure-covering", "roof_structure.covering_kpa"
TABLE = {"down_knpm": 4, "uplift_knpm": 3.5, "source": "Example"}
STEEL = {"material": "steel", "spacing_mm": 1200, "first_mm": 200, "span_m": 5, "load_table": TABLE}
TIMBER = STEEL | {"material": "timber", "width_mm": 75, "depth_mm": 225, "grade": "C24", "load_table": None}
OTHER = {"material": "other", "spacing_mm": 1200}
METAL = {"metal": "steel", "thickness_mm": 0.7}
FIXING = {"uplift_resistance_n": 3000, "down_resistance_n": 3000, "shear_resistance_n": 2000, "clamps_certified": True}
POINTS = {"points": {"most_per_side": 4}, "fixings": FIXING | {"least_sheet_mm": 0.5, "sheet_metal": "steel"}}
BOLTS = {
    "rails": {"direction": "up-slope", "max_span_mm": 1800, "max_overhang_mm": 500, "moment_resistance_nm": 900},
    "fixings": FIXING | {"as_tested": True, "hanger_bolt": {"free_length_mm": 80, "bending_resistance_nm": 60}},
}
THREAD = BOLTS | {"fixings.as_tested": False, "fixings.screws": {"count": 1, "diameter_mm": 10, "thread_mm": 80}}
ROOFS = {
    "short rails": ("trapezoidal-sheet", METAL | {"rib_pitch_mm": 250, "first_rib_mm": 100}, STEEL, POINTS),
    "seam": ("standing-seam", METAL | {"clip_resistance_n": 1400}, OTHER, POINTS),
    "bolts": ("sandwich-panel", METAL, STEEL, BOLTS),
    "thread": ("fibre-cement-sheet", {"may_predate_2000": False}, TIMBER, THREAD),
    "add-on": ("trapezoidal-sheet", METAL, STEEL, {"class": "add-on", "standoff_mm": None, "fixings.per_module": 4}),
    "tilted": ("trapezoidal-sheet", METAL, TIMBER, {"tilt_deg": 10, "fixings": FIXING | {"per_module": 4}}),
}


def shed(name="short rails", country="uk", changes=None):
    covering, sheet, purlins, mounting = ROOFS[name]
    survey = {
        "covering": covering,
        "sheet": sheet,
        "purlins": {field: value for field, value in purlins.items() if value},
        "condition": "sound",
        "altered": False,
        "traps_snow": False,
        "held_down": True,
        "inspected_by": "Example surveyor",
        "inspected_on": "2026-01-05",
    }
    if "metal" in sheet:
        survey["sheet_fixings_checked"] = True
    if purlins is not TIMBER:
        survey["spare_capacity"] = {"load_kpa": 0.3, "source": "Example", "covers_uplift": True, "covers_frame": True}
    parts = {
        "job.name": "Example shed",
        "wind": WINDS[country],
        "building": {"roof": "duopitch", "length_m": 14, "width_m": 10, "height_m": 5.5, "pitch_deg": 10},
        "building.enclosed": True,
        "roof_structure": survey,
        **({} if country == "uk" else {"snow": {"ground_kpa": 0.7}}),
        "array.rows": 1,
        "array.columns": 2,
        "array.rails": None,
        **{f"array.{path}": value for path, value in mounting.items()},
    }
    return changed(example("house", parts), changes or {})


def saved(web, project, slug, given=None):
    response = submit(web, step_url(project, slug), given)
    assert response.status_code == 302, text_of(response)
    project.refresh_from_db()
    return text_of(web.get(response.url))


JOBS = [*((name, "nl" if name == "add-on" else "uk") for name in ROOFS), ("short rails", "us"), ("thread", "nl")]


@pytest.mark.parametrize(("name", "country"), JOBS)
def test_every_need_links_to_a_question(name, country):
    needed = set()
    for design in with_gaps(shed(name, country)):
        design["building"].pop("enclosed")
        result, project = result_of(design), unsaved_project(country, design)
        for field in {need.field for _, _, check in result.all_checks() for need in check.needs} if result else ():
            stop = stop_for(project, field)
            shown = {
                f"{stop.url}#question-{ask.name}": map(stop.design_path, (ask.path, *ask.given_paths))
                for ask in answers.applicable(stop)
            }
            assert field in shown.get(link_to(project, field), ()), (field, design)
            needed.add(field)
    assert {"building.enclosed", "arrays.0.fixings.uplift_resistance_n"} <= needed


@pytest.mark.parametrize(("name", "country"), JOBS)
def test_saving_a_step_untouched_drops_no_field(name, country):
    design = shed(name, country, {WEIGHT: 0.08})
    for stop in route(unsaved_project(country, design)):
        reading = answers.read(stop, answers.stored_texts(stop))
        assert reading.errors == {}
        assert parse_design(answers.written(stop, reading)).model_dump() == parse_design(design).model_dump(), stop.id


def test_a_change_of_covering_takes_the_mounting_with_it(web, owner):
    project = project_of(owner, example("house"))
    rows = project.arrays[0]["rows"]
    assert "Describe the short rails" in saved(web, project, "roof", {COVERING: "sheet", "sheet": "trapezoidal-sheet"})
    roof = project.draft["roof_structure"]
    assert not roof.keys() & {"construction", "rafters", "covering_kpa", "held_down"}
    assert (project.arrays[0]["points"], project.verdict) == ({"most_per_side": 4}, "incomplete")

    saved(web, project, "fixings", {"array-fixings-name": "Example", "array-points-rail_length_mm": "400"})
    assert "Describe the seam clamps" in saved(
        web, project, "roof", {"sheet": "standing-seam", "sheet_covering_kpa": "0.06"}
    )
    assert (project.arrays[0]["points"]["along"], "fixings" in project.arrays[0]) == ("columns", False)

    saved(web, project, "roof", {COVERING: "natural-slate", "covering_kg_m2": ""})
    array = project.arrays[0]
    assert (array["rails"], array["rows"], "points" in array, project.verdict) == ({}, rows, False, "incomplete")
    assert value_at(project.draft, WEIGHT) is None


def test_what_was_said_of_purlins_is_not_offered_for_rafters(web, owner):
    fields = fields_of(web.get(step_url(project_of(owner, shed(changes={WEIGHT: 0.08})), "roof")))
    assert (fields["purlins_held_down"], fields["roof_structure-held_down"]) == ("yes", "none")
    assert not fields.get("covering_kg_m2")


def test_leaving_the_covering_open_strands_nothing(web, owner):
    project = project_of(owner, shed())
    assert "figures are cleared" in saved(web, project, "roof", {COVERING: "none"})
    assert project.verdict == "incomplete"


def test_sheets_need_their_kind(web, owner):
    project = project_of(owner, example("house"))
    assert error_beside(submit(web, step_url(project, "roof"), {COVERING: "sheet"}), "sheet").strip()


def test_a_roof_outside_the_uk_can_be_of_sheets(web, owner):
    project = project_of(owner, example("phoenix"))
    saved(web, project, "roof", {"sheeted": "yes", "sheet": "standing-seam"})
    assert (project.draft["roof_structure"]["covering"], "points" in project.arrays[0]) == ("standing-seam", True)
    saved(web, project, "roof", {"sheeted": "no"})
    assert (value_at(project.draft, "roof_structure.covering"), "points" in project.arrays[0]) == (None, False)


def test_short_rails_and_bolts_replace_each_other(web, owner):
    project = project_of(owner, shed())
    saved(web, project, "fixings", {"held_by": "bolts"})
    assert (project.arrays[0]["rails"], "points" in project.arrays[0]) == ({"direction": "up-slope"}, False)
    saved(web, project, "fixings", {"held_by": "points"})
    assert (project.arrays[0]["points"], "rails" in project.arrays[0]) == ({"most_per_side": 4}, False)


@pytest.mark.parametrize("name", ["short rails", "bolts"])
def test_tilting_the_modules_and_back_strands_nothing(web, owner, name):
    project = project_of(owner, shed(name))
    for tilt in ("10", "0"):
        saved(web, project, "array", {"array-tilt_deg": tilt})
        saved(web, project, "fixings", {"array-points-rail_length_mm": "400"})
        assert project.verdict


@pytest.mark.parametrize(("name", "part"), [("short rails", "points"), ("seam", "points"), ("thread", "rails")])
def test_a_design_files_count_gives_way_to_a_mounting(web, owner, name, part):
    counted = {"array.points": None, "array.rails": None, "array.fixings.per_module": 4}
    project = project_of(owner, shed(name, changes=counted))
    saved(web, project, "fixings")
    assert (part in project.arrays[0], "per_module" in project.arrays[0]["fixings"]) == (True, False)


def test_a_load_table_by_area_is_multiplied_by_the_spacing(web, owner):
    project = project_of(owner, shed())
    by_area = {"table_gives": "area", "area_down": "2", "area_uplift": "1.5"}
    refused = submit(web, step_url(project, "roof"), by_area | {"roof_structure-purlins-spacing_mm": ""})
    assert "spacing above" in error_beside(refused, "table_gives")
    saved(web, project, "roof", by_area)
    # 2 and 1.5 kN/m², over 1.2 m.
    assert project.draft["roof_structure"]["purlins"]["load_table"] == TABLE | {"down_knpm": 2.4, "uplift_knpm": 1.8}
    assert answers.stored_texts(Stop(project, "roof"))["area_down"] == "2"


def test_a_second_array_is_held_as_the_covering_needs(web, owner):
    project = project_of(owner, shed("seam"))
    url = f"/projects/{project.pk}/arrays/add/"
    assert "PV tiles" not in text_of(web.get(url))
    assert submit(web, url).status_code == 302
    project.refresh_from_db()
    assert "points" in project.arrays[1]


def test_a_short_rail_is_picked_from_the_catalogue(web, owner):
    values = {"fixings.name": "Example", "fixings.uplift_resistance_n": 1234, "points.rail_length_mm": 400}
    item = Item.objects.create(company=owner.company, kind="short-rail", name="Example", values=values)
    fields = fields_of(submit(web, step_url(project_of(owner, shed()), "fixings"), {"pick": item.pk}))
    assert (fields["array-fixings-uplift_resistance_n"], fields["array-points-rail_length_mm"]) == ("1234", "400")


@pytest.mark.parametrize("name", ["short rails", "seam", "bolts", "thread"])
def test_the_answers_say_nothing_of_tiled_roofs(web, owner, name):
    text = text_of(web.get(f"/projects/{project_of(owner, shed(name)).pk}/check/")).lower()
    assert "kind of sheet" in text
    assert not [word for word in ("rafter", "batten", "hook", "wall plate") if word in text]


def titles_of(design):
    return " ".join(entry.title for group in list_inputs(parse_design(design), SI, "") for entry in group.entries)


def test_a_reports_inputs_are_in_the_roofs_own_words():
    on_sheets = titles_of(shed("thread", changes={"array.rails.hooks_at_mm": [100, 1300]})).lower()
    assert "bolt positions" in on_sheets
    assert not [word for word in ("rafter", "hook", "plate") if word in on_sheets]
    assert not [
        words for words in ("pull with shear", "Direction of the rails") if words in titles_of(example("house"))
    ]


def test_roof_lights_are_offered_on_sheets_and_not_on_tiles(web, owner):
    for design, offered in ((shed(), True), (example("house"), False)):
        assert ("Roof light" in text_of(web.get(step_url(project_of(owner, design), "array")))) == offered
