"""Section 29.4.4 of ASCE 7-16 and 7-22, worked by hand.

The module is 4 ft by 5 ft, so A = 20 ft², log(20/10) = 0.30103 and γ_a = 0.8 − 0.4 × 0.30103 = 0.67959.
The roof is 60 ft by 40 ft and 30 ft to its top, so a = 0.1 × 40 = 4 ft on plan. h_2 is 6 in.
"""

from math import cos, log10, radians

import pytest
import shapely

from calcs.coefficients import asce7
from calcs.design import parse_design
from calcs.loads.by_area import MeanPressures
from calcs.methods import METHODS, publications_of
from calcs.structure import array as stages
from calcs.structure.fixings.effective_area import area_for_span
from calcs.tables import shipped_tables
from tests.designs import ASCE7, changed, close, codes, first, refusal, run

IN, FT, FT2, PSF = 25.4, 304.8, 0.3048**2, 47.880259
GAMMA_A = 0.67959
NEW = {"wind.edition": "7-22"}
HIP, MONO = {"building.roof": "hipped"}, {"building.roof": "monopitch"}
FLAT = {"building.roof": "flat", "building.pitch_deg": 0, "building.height_m": 10 * 0.3048}
RAILS = {"array.rails": {}, "roof_structure": {"rafters": {"spacing_mm": 24 * IN}}}


def roof(changes=None, x=28, y=8):
    """One module, with its lower left corner so many feet along and up the face."""
    module = {"width_mm": 4 * FT, "height_mm": 5 * FT, "thickness_mm": 1 * IN, "mass_kg": 20}
    array = {"class": "above-roof", "rows": 1, "columns": 1, "standoff_mm": 5 * IN, "module": module}
    building = {"roof": "duopitch", "length_m": 18.288, "width_m": 12.192, "height_m": 9.144, "pitch_deg": 20}
    arrays = [array | {"left_mm": x * FT, "bottom_mm": y * FT}]
    design = {"format": 1, "site": {"altitude_m": 0}, "wind": ASCE7, "building": building, "arrays": arrays}
    return changed(design, changes)


def gcp(module):
    return module.uplift_coefficient / GAMMA_A / (1.5 if module.exposed else 1)


def at_20(small, large, small_ft2, large_ft2):
    return small + (large - small) * log10(20 / small_ft2) / log10(large_ft2 / small_ft2)


def step(design, symbol, meaning=""):
    return next(each.value for each in run(design).steps if each.symbol == symbol and meaning in each.meaning)


def exposed(design):
    return {(module.row, module.column) for module in first(design).modules if module.exposed}


def pitched(degrees):
    return {"building.pitch_deg": degrees}


@pytest.fixture
def loaded(monkeypatch):
    """An array as the engine has it once its loads are known."""

    def of(design):
        found, work_out = [], stages.wind_loads
        monkeypatch.setattr(
            stages, "wind_loads", lambda *given: found.append((given[0], work_out(*given))) or found[-1][1]
        )
        run(design)
        return found[0]

    return of


@pytest.mark.parametrize(
    ("changes", "x", "y", "zone", "right"),
    [
        ({}, 28, 8, "1", -2),
        ({}, 28, 2, "2e", -2),
        ({}, 2, 2, "3e", at_20(-3, -1, 10, 250)),
        (pitched(20.1), 28, 8, "1", -1.5),
        (pitched(25), 2, 15, "3r", at_20(-3.6, -1.8, 4, 50)),
        (NEW, 2, 2, "2", at_20(-2.7, -1, 10, 200)),
        (NEW | pitched(27), 2, 15, "3", at_20(-3, -1.4, 10, 100)),
        (NEW | pitched(28), 28, 16, "1", at_20(-1.8, -0.8, 10, 100)),
        (NEW | pitched(28), 2, 2, "3", at_20(-2.5, -1, 10, 200)),
        (HIP, 28, 8, "1", -1.8),
        (HIP, 28, 2, "2e", at_20(-2.6, -1.4, 10, 200)),
        (HIP, 28, 15, "2r", at_20(-2.4, -1.3, 10, 200)),
        (HIP, 15, 8, "2r", at_20(-2.4, -1.3, 10, 200)),
        (HIP | pitched(25), 28, 8, "1", at_20(-1.4, -0.8, 10, 100)),
        # At 30°, zone 1 runs from −0.6175 − 0.02 × 30 to −0.095 − 0.0135 × 30.
        (HIP | pitched(30), 28, 8, "1", at_20(-1.2175, -0.5, 10, 200)),
        # Zone 2e runs from 0.2 − 0.067 × 30 to −0.8, at 280 − 5 × 30 ft².
        (HIP | pitched(30), 28, 2, "2e", at_20(-1.81, -0.8, 3, 130)),
        (HIP | NEW, 28, 2, "3", at_20(-2.6, -1.4, 10, 200)),
        (HIP | NEW, 15, 8, "2", at_20(-2.4, -1.3, 10, 200)),
        # 36° is half way from 27° to 45°.
        (HIP | NEW | pitched(36), 28, 2, "3", (at_20(-2, -1, 10, 100) + at_20(-2.4, -1, 10, 100)) / 2),
        (MONO | NEW | pitched(10), 28, 15, "all", at_20(-2.6, -1.6, 10, 100)),
        (MONO | NEW | pitched(30), 28, 15, "all", at_20(-2.9, -2, 10, 100)),
        # The eave is 27.9 ft up, so zone 2 is 16.7 ft wide.
        (MONO | pitched(3), 28, 8, "2", at_20(-2.3, -1.4, 10, 500)),
        # With h = 10 ft, zone 3 is 2 ft deep and 6 ft long, zone 2 is 6 ft wide, and zone 1 reaches 12 ft.
        (FLAT, 1.5, 5, "3", at_20(-3.2, -1.4, 10, 500)),
        (FLAT, 2.5, 2.5, "2", at_20(-2.3, -1.4, 10, 500)),
        (FLAT, 28, 7, "1", at_20(-1.7, -1, 10, 500)),
        (FLAT, 28, 13, "1'", -0.9),
        # The eave is 7.5 ft up, and the ridge has no strip.
        (FLAT | HIP | pitched(7), 28, 13.5, "1'", -0.9),
    ],
)
def test_zone_and_coefficient(changes, x, y, zone, right):
    module = first(roof(changes, x, y)).modules[0]
    assert (module.zone, gcp(module)) == (zone, close(right))
    assert zone in METHODS["asce7"].above_roof_zones


@pytest.mark.parametrize("edition", ["7-16", "7-22"])
@pytest.mark.parametrize("changes", [{}, pitched(5), pitched(35), HIP, HIP | pitched(5), HIP | pitched(35), FLAT])
def test_the_drawn_zones_cover_the_face_once(edition, changes):
    result, area = first(roof(changes | {"wind.edition": edition})), 0
    for zone in result.zone_areas:
        region = shapely.Polygon()
        for ring in zone.rings:
            region ^= shapely.Polygon(ring)
        area += region.area
    assert area == close(shapely.Polygon(result.layout.outline).area)


def test_a_hips_corner_zones_are_half_a_square_each():
    corners = next(zone for zone in first(roof(HIP)).zone_areas if zone.zone == "3")
    assert sum(shapely.Polygon(ring).area for ring in corners.rings) == close((4 * FT) ** 2 / cos(radians(20)))


@pytest.mark.parametrize(
    ("parapet_in", "y", "right"), [(36, 3, at_20(1, 0.7, 10, 500)), (35, 3, 0.26990), (36, 7, 0.26990)]
)
def test_a_parapet_raises_the_downward_pressure_beside_it(parapet_in, y, right):
    module = first(roof(FLAT | {"building.parapet_mm": parapet_in * IN}, y=y)).modules[0]
    assert module.down_coefficient == close(GAMMA_A * right)


def test_the_least_pressure_is_16_psf_each_way():
    module = first(roof(FLAT | {"wind.basic_speed_ms": 38}, y=13)).modules[0]
    assert (module.uplift_pa, module.down_pa) == (close(-16 * PSF), close(16 * PSF))


@pytest.mark.parametrize(
    ("edition", "standoff_in", "gap_in", "right"),
    [
        ("7-22", 4, 0.75, 0.6 - 0.2 * 0.30103),
        ("7-22", 4.1, 0.75, GAMMA_A),
        ("7-22", 4, 0.7, GAMMA_A),
        ("7-16", 4, 1, GAMMA_A),
    ],
)
def test_a_low_array_with_wide_gaps_equalises_more_in_7_22(edition, standoff_in, gap_in, right):
    changes = {"wind.edition": edition, "array.standoff_mm": standoff_in * IN, "array.spacing_mm": gap_in * IN}
    assert step(roof(changes), "γ_a", "a module") == close(right)


def test_7_22_prints_q_without_the_directionality_factor():
    # K_z = 2.41 × (26.36/2460)^(2/9.8) = 0.9549, and q = 0.00256 × 0.9549 × 115² = 32.33 psf.
    assert step(roof(NEW), "q") == close(32.33)
    assert run(roof(NEW)).wind.pressure_pa == close(0.85 * 32.33 * PSF)


# A 5 × 7 array on a flat roof 10 ft high. Only its right and top sides are more than 5 ft from the edge.
FIELD = FLAT | {"array.rows": 5, "array.columns": 7}
CELLS = {(row, column) for row in range(1, 6) for column in range(1, 8)}


def test_7_16_reaches_one_and_a_half_lengths_in_from_each_exposed_side():
    assert exposed(roof(FIELD, 2, 2)) == {(row, column) for row, column in CELLS if row >= 4 or column >= 6}


def test_7_22_reaches_only_the_outer_modules_and_those_round_a_hole():
    outer = {(row, column) for row, column in CELLS if row == 5 or column == 7}
    assert exposed(roof(FIELD | NEW, 2, 2)) == outer
    assert exposed(roof(FIELD | NEW | {"array.omit": [[2, 3]]}, 2, 2)) == outer | {(1, 3), (3, 3), (2, 2), (2, 4)}


@pytest.mark.parametrize(("gap_in", "columns"), [(11, set()), (13, {7})])
def test_another_array_within_twice_h_2_shelters_a_side(gap_in, columns):
    design = roof(FIELD | NEW, 2, 2)
    design["arrays"].append(design["arrays"][0] | {"columns": 2, "left_mm": 30 * FT + 6 * 20 + gap_in * IN})
    assert {column for row, column in exposed(design) if row < 5} == columns


def test_every_module_can_be_taken_as_exposed():
    assert exposed(roof(FIELD | {"wind.all_exposed": True}, 2, 2)) == CELLS


@pytest.mark.parametrize(
    ("changes", "field", "code"),
    [
        ({"building.height_m": 19.5}, "building.height_m", "height-not-covered"),
        (pitched(45.5), "building.pitch_deg", "pitch-not-covered"),
        (MONO | pitched(3.5), "building.pitch_deg", "pitch-not-covered"),
        (MONO | NEW | pitched(31), "building.pitch_deg", "pitch-not-covered"),
        ({"array.standoff_mm": 9.1 * IN}, "arrays.0.standoff_mm", "gap-not-covered"),
        ({"array.tilt_deg": 2.5}, "arrays.0.tilt_deg", "tilt-not-covered"),
        ({"building.enclosed": False}, "building.enclosed", "roof-not-covered"),
    ],
)
def test_refusals(changes, field, code):
    error = refusal(roof(changes))
    assert (error.field, error.code) == (field, code)


LIMITS = {"narrow-gaps", "long-modules", "edge-setback"}


def test_each_limit_is_itself_covered():
    at = {"array.standoff_mm": 9 * IN, "array.spacing_mm": IN / 4, "array.module.height_mm": 6.7 * FT}
    assert not LIMITS & codes(run(roof(at | pitched(45) | {"array.tilt_deg": 2}, x=20 / 12)), "refer")


@pytest.mark.parametrize(
    ("changes", "y", "code"),
    [
        ({"array.spacing_mm": 6}, 8, "narrow-gaps"),
        ({"array.module.height_mm": 8 * FT, "array.module.width_mm": 2.5 * FT}, 8, "long-modules"),
        ({}, 11 / 12, "edge-setback"),
    ],
)
def test_outside_a_condition_there_is_no_equalisation_and_the_job_is_referred(changes, y, code):
    result = run(roof(changes, y=y))
    assert LIMITS & codes(result, "refer") == {code}
    module = result.arrays[0].modules[0]
    assert (module.uplift_coefficient, module.down_coefficient) == (close(-2 * 1.5), close(at_20(0.7, 0.3, 2, 100)))


def test_fitting_keeps_twice_h_2_clear():
    assert METHODS["asce7"].edge_margin_mm(shipped_tables(), parse_design(roof()).arrays[0]) == close(12 * IN)


def test_an_overhang_and_an_unanswered_enclosure_are_noted():
    eaves = {"building.overhang_mm": 2 * FT}
    assert "over-overhang" in codes(run(roof(eaves, y=1.5)), "warning")
    assert "over-overhang" not in codes(run(roof(eaves, y=15)), "warning")
    assert "enclosed" in codes(run(roof()), "assumption")
    assert "enclosed" not in codes(run(roof({"building.enclosed": True})), "assumption")


SHEET = {"roof_structure": {"covering": "trapezoidal-sheet", "purlins": {"spacing_mm": 5 * FT}}}


@pytest.mark.parametrize(
    ("changes", "right_ft2"),
    [
        (RAILS, 2 * 5 / 2),
        (RAILS | {"array.fixings": {"per_module": 2.5}}, 20 / 2.5),
        ({"array.fixings": {"per_module": 4}}, 20 / 4),
        (SHEET | {"array.rails": {"direction": "up-slope"}}, 5 * 4 / 2),
        (SHEET | {"array.points": {}, "array.columns": 2}, 20 / 2),
        (SHEET | {"array.points": {"most_per_side": 3}, "array.columns": 2}, 20 / 3),
        (SHEET | {"array.points": {}}, 20 / 4),
    ],
)
def test_an_attachments_effective_area(changes, right_ft2):
    assert step(roof(changes), "A_a") == close(right_ft2)


def test_attachments_and_clamps_take_their_own_areas_and_no_second_check():
    design = roof({"array.fixings": {"per_module": 4, "uplift_resistance_n": 5000, "clamp_resistance_n": 5000}})
    result = run(design)
    # Each has 5 ft², so γ_a = 0.8 and GC_p = −2. The module is exposed.
    lift = 0.6 * result.wind.pressure_pa * 2 * 1.5 * 0.8 * 20 * FT2 - 0.6 * 20 * 9.81 * cos(radians(20))
    checks = result.arrays[0].checks
    assert (checks["fixing_uplift"].demand, checks["clamps"].demand) == (close(lift / 4), close(lift / 4))
    assert "fixing_cladding" not in checks


@pytest.mark.parametrize(("uplift", "referred"), [(-1, False), (-2.5, True)])
def test_tested_coefficients_never_lighten_the_attachments(uplift, referred):
    plain = roof({"array.fixings": {"per_module": 4, "uplift_resistance_n": 5000}})
    tested = {"source": "Example", "zones": {"1": {"uplift": uplift, "down": 0.3}}}
    result = run(changed(plain, {"array.tested_coefficients": tested}))
    assert result.arrays[0].modules[0].uplift_coefficient == uplift
    assert result.arrays[0].checks["fixing_uplift"].demand == first(plain).checks["fixing_uplift"].demand
    assert ("tested-attachments" in codes(result, "refer")) == referred


def test_a_modules_mean_pressure_has_the_edge_factor_and_the_minimum(loaded):
    case, loads = loaded(roof(x=2))  # Half in 2n and half in 1.
    means, right = MeanPressures(case, loads), 1.5 * GAMMA_A * (at_20(-3, -1, 10, 250) - 2) / 2
    assert means.worst("uplift").value == close(case.pressure.value * right)
    assert means.worst("down").value == close(16 * PSF)


def test_pressures_by_zone(loaded):
    case, _ = loaded(roof(RAILS | NEW))
    rows = asce7.pressures_by_zone(case, area_for_span(case, 4 * FT))  # 4 × 5/2 = 10 ft²
    assert [(row.name, row.gcp_up) for row in rows] == [("1", close(-2)), ("2", close(-2.7)), ("3", close(-3.6))]
    plain = -3.6 * 0.8 * case.pressure.value
    assert (rows[2].uplift_pa, rows[2].exposed_uplift_pa) == (close(plain), close(1.5 * plain))
    assert (rows[2].gamma_a, rows[2].down_pa) == (close(0.8), close(16 * PSF))


def test_only_the_edition_in_use_is_named():
    assert publications_of(parse_design(roof(NEW)))[0].startswith("ASCE 7-22, Minimum")
