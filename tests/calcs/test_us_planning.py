"""Fitting, suggestions and limits under ASCE 7-16 and 7-22."""

import re

import pytest

from calcs.design import parse_design
from calcs.planning.fit import fit
from calcs.planning.improvements import improvements
from calcs.planning.limits import limits
from calcs.planning.unknowns import entered
from calcs.surface.placement import lay_out
from calcs.tables import shipped_tables
from tests.designs import ASCE7, changed, codes, example, first, run

TABLES = shipped_tables()
EDITIONS = pytest.mark.parametrize("edition", ["7-16", "7-22"])
FLAT = {"building": {"roof": "flat", "length_m": 30, "width_m": 24, "height_m": 6}}
ROOFS = {"gable": {}, "hip": {"building.roof": "hipped"}, "flat": FLAT | {"roof_structure": None}}
# Twice h2: 88.9 mm of stand-off and 35 mm of module.
SETBACK_MM = 247.8
UNKNOWN_ALTITUDE = {"site": {"altitude_m": 0, "altitude_known": False}}


def home(changes=None):
    return example("us-house", changes)


def applied(design, changes):
    return changed(design, {f"array.{path}": value for path, value in changes.items()})


def fitted(design, **options):
    return applied(design, fit(parse_design(design), 0, TABLES, **options))


def edge_distance_mm(design):
    parsed = parse_design(design)
    return lay_out(parsed.building, parsed.arrays[0]).edge_distance_mm()


def offered(design):
    return improvements(parse_design(design), run(design), TABLES)


def limits_of(design):
    return limits(parse_design(design), run(design), TABLES)


def test_the_example_house_passes():
    assert run(home()).verdict == "pass"


@EDITIONS
@pytest.mark.parametrize("roof", ROOFS)
def test_a_full_face_keeps_twice_the_arrays_height_from_every_edge(edition, roof):
    design = fitted(home({"wind.edition": edition} | ROOFS[roof]), use_edge_zones=True)
    assert edge_distance_mm(design) >= SETBACK_MM
    assert "edge-setback" not in codes(run(design), "refer")


@EDITIONS
@pytest.mark.parametrize("roof", ROOFS)
def test_a_few_modules_go_in_the_inner_zones(edition, roof):
    modules = first(fitted(home({"wind.edition": edition} | ROOFS[roof]), use_edge_zones=True, count=4)).modules
    assert len(modules) == 4
    assert {module.zone for module in modules} <= {"1", "1'"}


def test_stands_are_fitted_inside_their_setback_whatever_coefficients_they_name():
    design = example("flat-roof", {"wind": ASCE7, "snow": {"ground_kpa": 1}, "array.coefficients": None})
    # The least setback of section 29.4.3 is 4 ft.
    assert edge_distance_mm(fitted(design, use_edge_zones=True)) >= 1219
    assert "low-tilt" not in [item.code for item in offered(changed(design, {"array.tilt_deg": 5}))]


@pytest.mark.parametrize(
    ("change", "code"), [({"array.bottom_mm": 100}, "edge-setback"), ({"array.spacing_mm": 3}, "narrow-gaps")]
)
def test_a_referral_for_the_layout_is_ended_by_the_first_suggestion(change, code):
    design = home(change)
    assert code in codes(run(design), "refer")
    best = offered(design)[0]
    assert best.effect.startswith("ends the referral")
    assert run(applied(design, best.changes)).verdict == "pass"


@EDITIONS
def test_suggestions_for_a_weak_attachment_are_proved_and_in_us_words(edition):
    design = home({"wind.edition": edition, "snow.ground_kpa": 0, "array.rails.hooks_at_mm": [100, 4500, 9000]})
    assert run(design).verdict == "fail"
    found = offered(design)
    assert "Let PVWind place the attachments" in [item.action for item in found]
    assert not any(re.search(r"hook|\d\s(mm|kg|m)\b", item.action + item.effect) for item in found)
    assert run(applied(design, found[0].changes)).verdict == "pass"


@EDITIONS
def test_an_unknown_resistance_is_sized_in_pounds_for_sea_level_where_the_air_is_densest(edition):
    unknown = {"wind.edition": edition, "snow.ground_kpa": 0, "array.fixings.uplift_resistance_n": None}
    design = home(unknown | UNKNOWN_ALTITUDE)
    found = limits_of(design)
    altitude, uplift = found.limits
    assert (found.outcome, altitude.has_a_floor, altitude.has_a_ceiling) == ("pass", False, False)
    assert uplift.unknown.unit == "lbf"
    assert run(changed(design, entered({uplift.unknown: uplift.least, altitude.unknown: 0}))).verdict == "pass"


def test_a_module_too_weak_at_sea_level_has_a_least_altitude():
    """K_e = exp(−0.0000362 z) is 0.95 at 1417 ft, or 432 m."""
    windy = {"wind.basic_speed_ms": 67, "snow.ground_kpa": 0} | UNKNOWN_ALTITUDE
    use = first(home(windy)).checks["module_uplift"].utilisation
    (altitude,) = limits_of(home(windy | {"array.module.test_load_pa": 0.95 * use * 4000})).limits
    assert altitude.least == 440
    assert not altitude.has_a_ceiling
