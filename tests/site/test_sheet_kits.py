"""Short rails, seam clamps and hanger bolts, in drafts, kits and the catalogue."""

import copy

import pytest

from pvwind_site.catalogue.models import Item
from pvwind_site.projects.mountings import suited_to
from tests.site.helpers import error_beside, submit, text_of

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
