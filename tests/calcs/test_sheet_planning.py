"""Fitting modules to a sheet roof, and what would help there."""

import re

import pytest

from calcs.design import parse_design
from calcs.planning.clamps import clamp_changes
from calcs.planning.fit import fit
from calcs.planning.improvements import improvements
from calcs.planning.limits import limits
from calcs.tables import shipped_tables
from tests.designs import changed, example, first, given, run

FIXING = {"uplift_resistance_n": 4000, "down_resistance_n": 8000, "shear_resistance_n": 4000, "clamps_certified": True}
MODULE = {"width_mm": 1134, "height_mm": 1722, "mass_kg": 21.5, "test_load_pa": 9000}
TABLE = {"down_knpm": 9, "uplift_knpm": 9, "source": "Example"}
BOLTS = {
    "array.points": None,
    "array.rails": {"direction": "up-slope", "moment_resistance_nm": 4000, "max_span_mm": 2000, "max_overhang_mm": 400},
    "array.fixings": FIXING | {"as_tested": True, "hanger_bolt": {"free_length_mm": 80, "bending_resistance_nm": 200}},
}
SEAM = {
    "roof_structure.covering": "standing-seam",
    "roof_structure.sheet.clip_resistance_n": 4000,
    "array.points.rail_length_mm": None,
}
# Columns repeat every 1154, so each gap can lie over every second seam.
SEAMS_AT_THE_GAPS = SEAM | {"roof_structure.sheet.rib_pitch_mm": 577, "roof_structure.sheet.first_rib_mm": 100}


def shed(changes=None):
    """30 × 16 m at 10°, so a face is 30,000 × 8,123 mm, with 3 × 6 modules on short rails. It passes."""
    roof = {
        "covering": "trapezoidal-sheet",
        "sheet": {"metal": "steel", "thickness_mm": 0.7},
        "purlins": {"material": "steel", "spacing_mm": 1500, "span_m": 5, "load_table": TABLE},
        "spare_capacity": {"load_kpa": 1, "source": "Example", "covers_uplift": True, "covers_frame": True},
        "condition": "sound",
        "inspected_by": "Example surveyor",
        "inspected_on": "2025-01-01",
    }
    roof |= {"sheet_fixings_checked": True, "held_down": True, "altered": False, "traps_snow": False}
    array = {"class": "above-roof", "module": MODULE, "standoff_mm": 80, "rows": 3, "columns": 6}
    array |= {"points": {"rail_length_mm": 400}, "fixings": FIXING | {"least_sheet_mm": 0.5, "sheet_metal": "steel"}}
    building = {"roof": "duopitch", "length_m": 30, "width_m": 16, "height_m": 7, "pitch_deg": 10, "enclosed": True}
    parts = {"wind": given(800), "snow": {"ground_kpa": 0.4}, "wind_model": None, "building": building}
    return changed(example("house", parts | {"roof_structure": roof, "arrays": [array]}), changes)


def applied(design, changes):
    return changed(design, {f"array.{path}": value for path, value in changes.items()})


def fitted(design, **options):
    return applied(design, fit(parse_design(design), 0, shipped_tables(), use_edge_zones=True, **options))


def offered(design):
    found = improvements(parse_design(design), run(design), shipped_tables())
    assert not any(re.search("hook|rafter|strap", item.action + item.effect) for item in found)
    return {item.code: item for item in found}


def failing(design):
    return {name for name, check in first(design).checks.items() if check.status == "fail"}


def roof_lights():
    size = {"kind": "roof-light", "face": "front", "bottom_mm": 3300, "width_mm": 1000, "height_mm": 1500}
    return {"building.obstacles": [size | {"left_mm": left} for left in (4000, 12_000, 20_000)]}


@pytest.mark.parametrize("first_mm", [None, 200, 700, 1200])
@pytest.mark.parametrize("lights", [{}, roof_lights()], ids=["bare", "roof-lights"])
def test_fitted_rails_end_near_enough_to_a_purlin(first_mm, lights):
    design = fitted(shed(BOLTS | lights | {"roof_structure.purlins.first_mm": first_mm}), count=30, may_turn=False)
    array = first(design)
    assert array.quantities.modules == 30
    assert array.checks["rail_overhang"].status == "pass"


def test_short_rails_need_no_room_to_run_on_beside_a_roof_light():
    # Between lights, 7000 - 2 × 300 takes 5 columns of 1154; the ends take 2 and 7; and there are 4 rows of 1742.
    assert first(fitted(shed(roof_lights()), may_turn=False)).quantities.modules >= 4 * (2 + 5 + 5 + 7) - 4


@pytest.mark.parametrize(
    "roof",
    [
        SEAMS_AT_THE_GAPS,
        SEAM
        | {"roof_structure.sheet.rib_pitch_mm": 577, "roof_structure.sheet.first_rib_mm": 330}
        | {"array.points": {"along": "columns", "clamp_zone_from_mm": 200, "clamp_zone_to_mm": 350}},
    ],
    ids=["gaps", "sides"],
)
def test_clamps_are_fitted_or_moved_onto_measured_seams(roof):
    assert first(fitted(shed(roof), count=12, may_turn=False)).checks["ribs"].status == "pass"
    astray = shed(roof | {"array.left_mm": 10_200})
    assert failing(astray) == {"ribs"}
    move = next(item for code, item in offered(astray).items() if code.startswith("move"))
    assert not failing(applied(astray, move.changes))


def test_fit_turns_modules_on_long_rails_but_not_off_their_clamped_sides():
    # A slope of 3452 takes one row of 1722, or two of 1134.
    narrow = {"building.width_m": 6.8, "array.rows": 1}
    assert fitted(shed(narrow | BOLTS))["arrays"][0]["module"]["width_mm"] == 1722
    assert fitted(shed(narrow))["arrays"][0]["module"]["width_mm"] == 1134


def test_more_clamps_are_offered_at_the_edges_or_everywhere_and_each_cures():
    at_the_verge = {"array.left_mm": 500}
    demand = first(shed(at_the_verge)).checks["fixing_uplift"].demand
    design = shed(at_the_verge | {"array.fixings.uplift_resistance_n": 0.9 * demand})
    found = offered(design)
    assert "fixing_uplift" in failing(design)
    assert found["edge-clamps"].changes == {"points.most_per_side": 3}
    # 3 rows of 6 modules have 3 × 7 sides, each with one more clamp.
    assert "21 more short rails" in found["more-clamps"].effect
    assert not any(failing(applied(design, item.changes)) for item in found.values())


def test_the_short_sides_are_offered_only_with_the_modules_test_loads_asked_again():
    design = shed({"roof_structure.sheet.rib_pitch_mm": 333, "array.points.rail_length_mm": 100})
    assert failing(design) == {"ribs"}
    after = first(applied(design, offered(design)["other-sides"].changes))
    assert (after.checks["ribs"].status, after.checks["module_uplift"].status) == ("pass", "incomplete")


def test_a_third_rail_goes_under_each_column():
    measured = BOLTS | {"roof_structure.purlins.first_mm": 200}
    demand = first(shed(measured)).checks["fixing_uplift"].demand
    design = shed(measured | {"array.fixings.uplift_resistance_n": 0.95 * demand})
    assert failing(design)
    assert offered(design)["add-rail"].action == "Use 3 rails to a column"


def test_an_overhanging_rail_is_moved_up_or_down_the_slope():
    # From 1000 to 6206, with purlins at 200, 1700 and so on: the lower end overhangs by 700.
    short = {"roof_structure.purlins.first_mm": 200, "array.rails.may_extend": False, "array.bottom_mm": 1000}
    design = shed(BOLTS | short)
    found = offered(design)
    assert found["extend-rails"].action == "Run the rails on to the next purlin"
    move = next(item for item in found.values() if item.changes.keys() == {"bottom_mm"})
    assert failing(design)
    assert not failing(applied(design, move.changes))


NO_RESISTANCES = {f"array.fixings.{way}_resistance_n": None for way in ("uplift", "down", "shear")}


def limits_of(design):
    found = limits(parse_design(design), run(design), shipped_tables())
    return found, {limit.unknown.kind: limit for limit in found.limits}


def at(design, found, share=1):
    entered = (limit.unknown.entered(share * limit.least) for limit in found)
    return changed(design, {path: value for each in entered for path, value in each.items()})


def test_a_short_rails_limits_hold_together_and_none_is_absurd():
    design = shed(NO_RESISTANCES)
    found, by_kind = limits_of(design)
    assert (found.outcome, list(by_kind)) == ("pass", ["uplift", "down", "shear"])
    assert run(at(design, found.limits)).verdict == "pass"
    assert "fixing_combined" in failing(at(design, found.limits, 0.9))
    assert by_kind["shear"].least < by_kind["uplift"].least


def test_a_sheet_has_no_weight_or_straps_to_search_for():
    design = shed({"roof_structure.straps_to_fit": True})
    assert limits(parse_design(design), run(design), shipped_tables()) is None


def test_a_large_shed_on_hanger_bolts_is_not_searched(monkeypatch):
    monkeypatch.setattr("calcs.planning.supposing.calculate", lambda *_, **__: pytest.fail("A trial was begun."))
    large = {"building.length_m": 40, "array.rows": 4, "array.columns": 30}
    assert limits_of(shed(BOLTS | NO_RESISTANCES | large))[0].outcome == "not-found"


NO_TABLE = {"roof_structure.purlins.load_table": None, "roof_structure.spare_capacity": None}
NO_CLIP = SEAMS_AT_THE_GAPS | {"roof_structure.sheet.clip_resistance_n": None, "roof_structure.sheet.first_rib_mm": 575}
NO_BENDING = BOLTS | {"array.fixings.hanger_bolt.bending_resistance_nm": None, "roof_structure.purlins.first_mm": 200}


@pytest.mark.parametrize(
    ("lacking", "kinds", "outcome"),
    [(NO_TABLE, ["purlin-down", "purlin-up"], "rule"), (NO_CLIP, ["clip"], "pass"), (NO_BENDING, ["bolt"], "pass")],
)
def test_the_limit_on_a_purlin_clip_or_bolt_is_where_it_stops_failing(lacking, kinds, outcome):
    design = shed(lacking)
    found, by_kind = limits_of(design)
    assert (list(by_kind), found.outcome) == (kinds, outcome)
    assert not any(limit.characteristic for limit in found.limits)
    assert not failing(at(design, found.limits))
    assert failing(at(design, found.limits, 0.9))


def test_clamps_between_columns_are_offered_on_seams_only_with_their_condition():
    wide = {"array.module.width_mm": 1722, "array.module.height_mm": 1134, "array.points.along": "columns"}
    design = shed(SEAM | wide)
    troubles = {"fixing_uplift"}
    points = parse_design(design).arrays[0].points

    def action(on_seams):
        found = clamp_changes(points, first(design), troubles, on_seams=on_seams)
        return next(action for code, action, _ in found if code == "other-sides")

    assert action(on_seams=True).endswith("and every gap between the columns can lie over a seam")
    assert "seam" not in action(on_seams=False)
