"""Whatever the engine asks for has a question, and saving a step loses nothing, in every kind of job."""

from contextlib import suppress

import pytest

from calcs.design import DesignError, parse_design
from calcs.design.paths import value_at
from calcs.examples import examples
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.models import Project
from pvwind_site.wizard import answers
from pvwind_site.wizard.route import link_to, route, stop_for
from tests.calcs import test_purlins
from tests.calcs.test_tables import SCREWS
from tests.designs import ASCE, ASCE7, ASNZS, EUROCODE, changed, example, run
from tests.site.helpers import project_of, submit

WINDS = {
    "uk": example("house")["wind"],
    "nl": {"method": "eurocode", "annex": "nl", "area": "II", "terrain": "II"},
    "europe": EUROCODE,
    "us": ASCE7,
    "us 7-05": ASCE,
    "au-nz": ASNZS,
}
RAILS = example("house")["arrays"][0]["rails"]
ABOVE = {"class": "above-roof", "standoff_mm": 100}
STAND = {"class": "flat-stand", "tilt_deg": 15, "row_pitch_mm": 2500}
COUNT = {"fixings.per_module": 2.5, "fixings.hook_spacing_mm": 1200, "fixings.loads_every_rafter": True}
TILE = COUNT | {"class": "tile", "headlap_mm": 75, "surrounding_tile_area_m2": 0.139, "fixing_lever_mm": 250}
OWN_HOOKS = {"rails.hooks_at_mm": [-100, 1100, 2300], "rails.staggered_hooks_at_mm": [-100, 500, 1700, 2300]}
LOW_TILT = {"coefficients": "low-tilt", "fixings": None, "ballast.friction": 0.5, "ballast.friction_source": "Example"}
TESTED_ZONE = {"uplift": -0.5, "down": 0.4}
PLAN = {"reference": "Example", "pressure_pa": 2000, "friction": 0.5, "total_kg": 200, "heaviest_kg": 60}
MOUNTINGS = {
    "rails": ABOVE | {"rails": RAILS},
    "short rails": ABOVE | {"rails": RAILS, "rails.may_extend": False, "columns": 1, "module.width_mm": 500},
    "own hooks": ABOVE | {"rails": RAILS} | OWN_HOOKS,
    "screws": ABOVE | {"rails": RAILS, "fixings.as_tested": False, "fixings.screws": SCREWS},
    "count": ABOVE | COUNT,
    "tilted": ABOVE | COUNT | {"tilt_deg": 10},
    "integrated": COUNT | {"class": "integrated"},
    "equalised": COUNT | {"class": "integrated", "subclass": 4, "equalisation": 0.7, "equalisation_source": "Example"},
    "tile": TILE | {"module.height_mm": 325},
    "large tile": TILE,
    "add-on": COUNT | {"class": "add-on"},
    "ballast": STAND | {"fixings": None, "ballast": {"friction": 0.5, "friction_source": "Example"}},
    "joined": STAND | LOW_TILT | {"ballast.joined": {"rows": 1, "columns": 2, "reach": 1, "reference": "Example"}},
    "tested": STAND | LOW_TILT | {"tested_coefficients": {"source": "Example", "zones": {"3": TESTED_ZONE}}},
    "plan": STAND | LOW_TILT | {"layout": "east-west", "rows": 2, "row_pitch_mm": 3600, "ballast.makers_plan": PLAN},
    "anchors": STAND | {"fixings.per_module": 4},
}
CONSTRUCTIONS = ("trussed-rafters", "cut-rafters", "flat-deck", "steel-or-concrete", "unknown", None)
SURVEY = {
    "covering_original": True,
    "covering_evidence": "Example",
    "lining_kpa": 0.1,
    "deck": "slab",
    "rafters": {"spacing_mm": 600, "width_mm": 47, "depth_mm": 97, "span_m": 2, "grade": "C24", "plasterboard": True},
    "truss_loads": {"dead_kpa": 0.8, "imposed_kpa": 0.75, "source": "Example"},
    "spare_capacity": {"load_kpa": 0.3, "source": "Example"},
    "hips_or_valleys": False,
    "asymmetric_on_purlins": False,
    "held_down": False,
    "straps_to_fit": True,
    "strap_resistance_n": 9000,
}
ON_RIBS = {"roof_structure.sheet.rib_pitch_mm": 250, "roof_structure.sheet.first_rib_mm": 100}
SEAM = {"roof_structure.covering": "standing-seam", "roof_structure.sheet.clip_resistance_n": 3000}
CEMENT = {
    "roof_structure.covering": "fibre-cement-sheet",
    "roof_structure.covering_kpa": None,
    "roof_structure.sheet": {"may_predate_2000": False},
}
BOLT = dict.fromkeys(
    ("array.fixings.least_sheet_mm", "array.fixings.sheet_metal", "roof_structure.sheet_fixings_checked")
)
POINT = {"array.fixings.as_tested": None}
ON_SHEETS = {
    "sheet: short rails": (test_purlins.shed, POINT | ON_RIBS | {"array.points.rail_length_mm": 400}),
    "sheet: seam clamps": (test_purlins.shed, POINT | ON_RIBS | SEAM | {"array.points.along": "columns"}),
    "sheet: hanger bolts": (test_purlins.bolted, BOLT | CEMENT),
    "sheet: tilted": (
        test_purlins.shed,
        POINT | {"array.points": None, "array.tilt_deg": 10, "array.fixings.per_module": 4},
    ),
}


def fully_answered(country, mounting):
    return (on_sheets if mounting in ON_SHEETS else on_a_house)(country, mounting)


def on_sheets(country, mounting):
    """A design for each kind of purlin."""
    make, changes = ON_SHEETS[mounting]
    small = {"job.name": "Example", "wind": WINDS[country], "array.rows": 2, "array.columns": 2}
    for purlins in (test_purlins.STEEL, test_purlins.TIMBER, {"material": "other", "spacing_mm": 1200}):
        design = changed(make(small | changes), {f"roof_structure.purlins.{key}": None for key in test_purlins.STEEL})
        design = changed(design, {f"roof_structure.purlins.{key}": value for key, value in purlins.items()})
        if country in ("uk", "us", "us 7-05") and result_of(design):
            yield design


def on_a_house(country, mounting):
    """A design for each roof and construction that the method takes this mounting on."""
    for roof in ("duopitch", "flat"):
        for construction in CONSTRUCTIONS:
            survey = SURVEY | {"construction": construction}
            if roof == "flat":
                survey |= {"covering": "single-ply", "covering_kpa": None}
            if roof == "flat" or country != "uk":
                survey["dead_load_kpa"] = 0.75
            changes = {
                "wind": WINDS[country],
                "building": {"roof": roof, "length_m": 14, "width_m": 10, "height_m": 5.5, "own_from_m": 1},
                "building.pitch_deg": None if roof == "flat" else 25,
                **({} if country == "uk" else {"snow": {"ground_kpa": 0.7}}),
                **{f"roof_structure.{name}": value for name, value in survey.items()},
                "array.rows": 1,
                "array.columns": 2,
                "array.rails": None,
                "array.standoff_mm": None,
                **{f"array.{path}": value for path, value in MOUNTINGS[mounting].items()},
            }
            design = example("house", changes)
            if result_of(design):
                yield design


def result_of(design):
    with suppress(DesignError):
        return run(design)


def paths_in(part, path):
    yield path
    for name, inner in part.items() if isinstance(part, dict) else ():
        yield from paths_in(inner, f"{path}.{name}")


def with_gaps(design):
    """Each answer and each part left out in turn, and then all that can be."""
    paths = [path for part in ("snow", "roof_structure", "arrays.0") for path in paths_in(value_at(design, part), part)]
    yield from (changed(design, {path: None}) for path in paths if path != "arrays.0")
    yield changed(design, dict.fromkeys(("snow", "roof_structure", "array.fixings", "array.module.test_load_pa")))


def unsaved_project(country, design):
    project = Project(pk=1, country=country.split()[0], draft=design, array_keys=[1])
    project.steps_done = [stop.id for stop in route(project)]
    return project


JOBS = [
    (country, mounting)
    for country in WINDS
    for mounting in (*MOUNTINGS, *ON_SHEETS)
    if any(fully_answered(country, mounting))
]


def test_the_jobs_cover_every_class_of_every_country():
    offered = {(key, kind) for key, country in COUNTRIES.items() for kind in country.classes}
    assert offered <= {(country, MOUNTINGS[mounting]["class"]) for country, mounting in JOBS if mounting in MOUNTINGS}


@pytest.mark.django_db
@pytest.mark.parametrize(("country", "mounting"), JOBS)
def test_every_need_links_to_a_question(country, mounting):
    needed = set()
    for design in (gapped for whole in fully_answered(country, mounting) for gapped in with_gaps(whole)):
        result, project = result_of(design), unsaved_project(country, design)
        for field in {need.field for _, _, check in result.all_checks() for need in check.needs} if result else ():
            stop = stop_for(project, field)
            shown = {
                f"{stop.url}#question-{ask.name}": map(stop.design_path, (ask.path, *ask.given_paths))
                for ask in answers.applicable(stop)
            }
            assert field in shown.get(link_to(project, field), ()), (field, design)
            needed.add(field)
    structure = "roof_structure.purlins.material" if mounting in ON_SHEETS else "roof_structure.construction"
    assert {structure, "arrays.0.module.test_load_pa"} <= needed


@pytest.mark.django_db
@pytest.mark.parametrize(("country", "mounting"), JOBS)
def test_saving_a_step_untouched_drops_no_field(country, mounting):
    for design in fully_answered(country, mounting):
        for stop in route(unsaved_project(country, design)):
            reading = answers.read(stop, answers.stored_texts(stop))
            assert reading.errors == {}
            saved = answers.written(stop, reading)
            if mounting in ("integrated", "equalised"):  # Its default is written out.
                saved["arrays"][0]["subclass"] = design["arrays"][0].get("subclass")
            assert parse_design(saved).model_dump() == parse_design(design).model_dump(), stop.id


@pytest.mark.parametrize("name", examples())
def test_the_links_anchors_are_on_the_pages(web, owner, name):
    design = example(name, dict.fromkeys(("snow", "roof_structure", "array.fixings", "array.module.test_load_pa")))
    project = project_of(owner, design)
    needs = {need.field for _, _, check in run(design).all_checks() for need in check.needs}
    assert needs
    for field in needs:
        url, _, anchor = link_to(project, field).partition("#")
        assert f'id="{anchor}"' in web.get(url).content.decode(), field


def test_a_second_arrays_need_links_to_its_own_page(web, owner):
    design = example("house", {"array.rows": 1, "array.bottom_mm": 500})
    design["arrays"].append(changed(design["arrays"][0], {"bottom_mm": 2500, "rails.first_rafter_mm": 450}))
    project = project_of(owner, design)
    link = f"/projects/{project.pk}/arrays/2/steps/fixings/#question-array-rails-first_rafter_mm"
    assert f'href="{link}"' in web.get(project.get_absolute_url()).content.decode()
    submit(web, link.partition("#")[0], {"array-rails-first_rafter_mm": "200"})
    project.refresh_from_db()
    assert project.verdict != "incomplete"
