"""Short rails, seam clamps and hanger bolts, in drafts, kits and the catalogue."""

import copy

import pytest

from pvwind_site.catalogue.choosing import MountingField
from pvwind_site.catalogue.kit_file import KitFileError, kit_file, read_kits
from pvwind_site.catalogue.kit_values import kit_of
from pvwind_site.catalogue.models import Item, Kit
from pvwind_site.projects import services
from pvwind_site.projects.mountings import suited_to
from pvwind_site.projects.remounting import change_mounting
from pvwind_site.questions.steps.sheet_fixings import usual_points
from tests.designs import changed, example
from tests.site.helpers import error_beside, project_of, step_url, submit, text_of
from tests.site.test_kits import file_of, save_from, saved_kit

BARE = {
    "class": "above-roof",
    "module": {"name": "Example 400", "width_mm": 1134, "height_mm": 1722, "mass_kg": 21.5},
    "mounting_mass_kg": 1,
    "standoff_mm": 60,
}
FIXINGS = {"fixings": {"name": "Example fixing", "uplift_resistance_n": 1500, "resistance_basis": "design"}}
HOOKS = BARE | FIXINGS | {"rails": {"max_span_mm": 1200}}
COUNTED = BARE | {"fixings": FIXINGS["fixings"] | {"per_module": 4}}
BOLTS = BARE | FIXINGS | {"rails": {"direction": "up-slope", "max_span_mm": 1800}}
SHORT_RAILS = BARE | FIXINGS | {"points": {"rail_length_mm": 400}}
CLAMPS = BARE | FIXINGS | {"points": {}}
TRAPEZOIDAL, SEAM, TILES = "trapezoidal-sheet", "standing-seam", "clay-plain"


@pytest.mark.parametrize(
    ("array", "was", "covering", "mounting"),
    [
        (HOOKS, "", TRAPEZOIDAL, {"points": {}}),
        (HOOKS, TILES, "asbestos-cement", {"rails": {"direction": "up-slope"}}),
        (COUNTED, None, TRAPEZOIDAL, {"points": {}}),
        (COUNTED | {"tilt_deg": 10}, TILES, TRAPEZOIDAL, {"tilt_deg": 10}),
        (BOLTS, "", SEAM, {"points": {}}),
        (BOLTS, "", TILES, {"rails": {}}),
        (SHORT_RAILS, "", SEAM, {"points": {}}),
        (SHORT_RAILS, "", "fibre-cement-sheet", {"rails": {"direction": "up-slope"}}),
        (CLAMPS, None, TRAPEZOIDAL, {"points": {}}),
        (CLAMPS, SEAM, TRAPEZOIDAL, {"points": {}}),
        (CLAMPS, TRAPEZOIDAL, SEAM, {"points": {}}),
        (CLAMPS, "", "other", {"rails": {}}),
    ],
)
def test_a_mounting_that_does_not_fit_gives_way_with_its_figures(array, was, covering, mounting):
    array = copy.deepcopy(array)
    assert suited_to(array, covering, was)
    assert array == BARE | mounting


@pytest.mark.parametrize(
    ("array", "was", "covering"),
    [
        (HOOKS, None, TILES),
        (COUNTED, TILES, "natural-slate"),
        (COUNTED, TRAPEZOIDAL, TRAPEZOIDAL),
        (BOLTS, "fibre-cement-sheet", TRAPEZOIDAL),
        (SHORT_RAILS, None, "sandwich-panel"),
        (SHORT_RAILS, TRAPEZOIDAL, None),
        (CLAMPS, None, SEAM),
        (CLAMPS, "", TRAPEZOIDAL),
        (BARE | {"class": "add-on"}, TILES, SEAM),
    ],
)
def test_a_mounting_that_fits_is_left_alone(array, was, covering):
    draft = copy.deepcopy(array)
    assert not suited_to(draft, covering, was)
    assert draft == array


@pytest.mark.parametrize(
    ("kind", "own", "shown"),
    [
        ("short-rail", "points.rail_length_mm", "Length of one short rail: 400 mm"),
        ("seam-clamp", "fixings.shear_resistance_n", "Shear resistance of one fixing: 400 N"),
        ("hanger-bolt", "fixings.hanger_bolt.bending_resistance_nm", "of the bolt: 400 N·m"),
    ],
)
def test_the_catalogue_holds_each_part_within_the_designs_limits(web, kind, own, shown):
    typed = {"fixings.name": "Example part", "fixings.certificate": "EX-77", "fixings.uplift_resistance_n": "1.5 kN"}
    typed["fixings.resistance_basis"] = "design"
    url = f"/catalogue/{kind}/add/"
    assert error_beside(submit(web, url, typed | {own: "0"}), own)
    submit(web, url, typed | {own: "400"})
    assert Item.objects.get(kind=kind).values["fixings.uplift_resistance_n"] == 1500
    assert shown in text_of(web.get(f"/catalogue/{kind}/?q=EX-77"))
    assert "Example part" not in text_of(web.get("/catalogue/hook/"))


LANDSCAPE = {"module.width_mm": 1722, "module.height_mm": 1134}


def job_on(owner, covering, hardware, changes=None):
    array = changed(hardware, {"rows": 1, "columns": 3} | (changes or {}))
    return project_of(owner, example("house", {"roof_structure": {"covering": covering}, "arrays": [array]}))


@pytest.mark.parametrize(
    ("covering", "hardware", "of_the_roof", "summary"),
    [
        (TRAPEZOIDAL, SHORT_RAILS, LANDSCAPE | {"points.along": "columns"}, "Short rails on a metal sheet"),
        (SEAM, CLAMPS, {"fixings.as_tested": True}, "Clamps on a standing seam"),
        ("fibre-cement-sheet", BOLTS, {"fixings.hanger_bolt.free_length_mm": 90}, "Rails on hanger bolts"),
    ],
)
def test_a_sheet_job_makes_a_kit_that_survives_a_file_and_starts_another(
    web, owner, covering, hardware, of_the_roof, summary
):
    assert "Saved as the kit" in save_from(web, job_on(owner, covering, hardware, of_the_roof))
    kit = Kit.objects.get()
    assert kit.values == read_kits(kit_file([kit]).encode())[0].values == hardware
    assert summary in text_of(web.get(f"/catalogue/kits/{kit.pk}/"))
    started = services.start(owner, "uk", "above-roof", kit.values)
    lying_down = {TRAPEZOIDAL: {}, SEAM: LANDSCAPE | {"points.along": "columns"}}.get(covering, LANDSCAPE)
    assert (started.arrays, started.steps_done) == ([changed(hardware, lying_down)], [])


@pytest.mark.parametrize(
    ("covering", "hardware", "reason"),
    [
        (TRAPEZOIDAL, CLAMPS, "length of one short rail"),
        (SEAM, SHORT_RAILS, "no rail length"),
        (SEAM, COUNTED, "sheet roof has"),
    ],
)
def test_no_kit_is_saved_that_would_pass_for_another_fixing(web, owner, covering, hardware, reason):
    assert reason in save_from(web, job_on(owner, covering, hardware))
    assert not Kit.objects.exists()


@pytest.mark.parametrize(
    ("fixing", "array", "message"),
    [
        ("", CLAMPS, "fixing: Say which"),
        ("short-rail", CLAMPS, "needs their length"),
        ("seam-clamp", SHORT_RAILS, "has no rail"),
        ("short-rail", HOOKS, "only with points"),
        ("", changed(BOLTS, {"fixings.hanger_bolt.free_length_mm": 90}), "belongs to one roof"),
    ],
)
def test_a_kit_file_must_say_which_fixing_it_means(fixing, array, message):
    with pytest.raises(KitFileError, match=message):
        read_kits(file_of({"country": "uk", "fixing": fixing, "array": array}))


@pytest.mark.parametrize(
    ("covering", "offered"),
    [
        (None, "bolts clamps counted hooks short"),
        (TILES, "counted hooks"),
        (TRAPEZOIDAL, "bolts short"),
        (SEAM, "clamps"),
        ("fibre-cement-sheet", "bolts"),
    ],
)
def test_only_kits_that_suit_the_covering_are_offered(owner, covering, offered):
    kits = {"hooks": HOOKS, "counted": COUNTED, "bolts": BOLTS, "short": SHORT_RAILS, "clamps": CLAMPS}
    for name, values in kits.items():
        saved_kit(owner, name, kit_of(values))
    field = MountingField("Mounting", owner.company_id, "uk", ["above-roof"], covering=covering)
    assert [kit.name for kit in field.kits] == offered.split()
    assert field.for_other_coverings == 5 - len(offered.split())


def test_a_kits_clamps_stay_on_the_long_sides_of_a_landscape_module(owner):
    project = job_on(owner, TRAPEZOIDAL, BOLTS, LANDSCAPE)
    change_mounting(project, owner, 1, "above-roof", SHORT_RAILS)
    array = project.arrays[0]
    assert (array["points"], array["module"]["width_mm"]) == ({"rail_length_mm": 400, "along": "columns"}, 1722)
    assert "rails" not in array


@pytest.mark.parametrize(
    ("hardware", "kit", "mounting"),
    [
        (BOLTS, None, {"rails": {"direction": "up-slope"}}),
        (SHORT_RAILS, None, {"points": usual_points(TRAPEZOIDAL)}),
        (SHORT_RAILS, HOOKS, {"points": usual_points(TRAPEZOIDAL)}),
        (SHORT_RAILS, CLAMPS, {"points": usual_points(TRAPEZOIDAL)}),
    ],
)
def test_changing_the_mounting_never_leaves_figures_for_another_covering(owner, hardware, kit, mounting):
    project = job_on(owner, TRAPEZOIDAL, hardware)
    change_mounting(project, owner, 1, "above-roof", kit)
    assert {
        part: held for part, held in project.arrays[0].items() if part in ("rails", "points", "fixings")
    } == mounting
    assert services.step_id("fixings", 1) not in project.steps_done


def test_clamps_turn_with_the_module(web, owner):
    project = job_on(owner, TRAPEZOIDAL, SHORT_RAILS)
    for orientation, along in (("landscape", "columns"), ("landscape", "columns"), ("portrait", "rows")):
        assert submit(web, step_url(project, "array"), {"orientation": orientation}).status_code == 302
        project.refresh_from_db()
        assert project.arrays[0]["points"].get("along", "rows") == along


@pytest.mark.parametrize(
    ("covering", "hardware", "kept"),
    [(TRAPEZOIDAL, CLAMPS, False), (TRAPEZOIDAL, SHORT_RAILS, True), (SEAM, CLAMPS, True)],
)
def test_a_copy_keeps_no_figures_that_would_pass_for_another_fixings(owner, covering, hardware, kept):
    copied = services.duplicate_for_another_site(job_on(owner, covering, hardware), owner)
    assert ("fixings" in copied.arrays[0]) == kept
