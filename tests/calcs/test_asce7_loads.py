"""ASCE 7-16 and 7-22: combinations, snow and tilted arrays. The arithmetic is in feet and pounds."""

from math import cos, radians, sin

import pytest

from calcs.design import parse_design
from calcs.structure.roof.us_snow import snow_figures
from calcs.tables import shipped_tables
from calcs.working import Working
from tests.calcs.test_purlins import WHOLE, shed
from tests.designs import ASCE7, abroad, changed, close, codes, first, refusal, run, stand

PSF, FOOT, G = 47.880259, 0.3048, 9.81
NEW, STRENGTH = {"wind.edition": "7-22"}, {"wind.combinations": "strength"}
ANCHORED = {"array.ballast": None, "array.fixings": {"per_module": 4}}


def gable(ground_psf, pitch, changes=None):
    """16.4 ft from eave to ridge, with one module of 1 m² and 10 kg on four attachments."""
    module = {"width_mm": 1000, "height_mm": 1000, "mass_kg": 10, "test_load_pa": 5400}
    one = {"array.module": module, "array.mounting_mass_kg": 0, "array.rows": 1, "array.columns": 1}
    site = {"snow": {"ground_kpa": ground_psf * PSF / 1000}, "building.pitch_deg": pitch}
    return changed(abroad(ASCE7, one | site), changes)


def flat(ground_psf=0, changes=None):
    """A stand of 1 m² and 10 kg at 10°, in the middle of a roof 100 ft square and 15 ft high."""
    building = {"roof": "flat", "length_m": 100 * FOOT, "width_m": 100 * FOOT, "height_m": 15 * FOOT}
    site = {"wind": ASCE7, "site": {"altitude_m": 0}, "building": building, "array.tilt_deg": 10}
    return changed(stand(site | {"snow": {"ground_kpa": ground_psf * PSF / 1000}}), changes)


def figures(design):
    return snow_figures(Working(shipped_tables()), parse_design(design))


def values(result, symbol):
    return [step.value for step in result.steps if step.symbol == symbol]


MONO, HIP, SLIDES = {"building.roof": "monopitch"}, {"building.roof": "hipped"}, {"snow.slides_clear": True}


@pytest.mark.parametrize(
    ("ground", "pitch", "changes", "psf"),
    [
        (50, 40, {}, 0.7 * 1.2 * 50),
        (50, 55, {}, 0.7 * 1.2 * 50 * 15 / 25),
        (50, 70, {}, 0),
        (50, 40, SLIDES, 0.7 * 1.2 * 50 * 30 / 55),
        (50, 40, SLIDES | {"snow.guards": True}, 0.7 * 1.2 * 50),
        (50, 40, {"wind.category": "IV"}, 0.7 * 1.2 * 1.2 * 50),
        (50, 40, NEW | {"wind.category": "IV"}, 0.7 * 1.2 * 50),
        (50, 40, {"snow.exposure": "sheltered", "wind.exposure": "B"}, 0.7 * 1.2 * 1.2 * 50),
        (50, 40, {"snow.exposure": "partly-exposed", "wind.exposure": "D"}, 0.7 * 0.9 * 1.2 * 50),
        (50, 40, {"wind.exposure": "D"}, 0.7 * 1.2 * 50),
        # The low-slope minimum.
        (22, 14.9, MONO, 20),
        (22, 15, MONO, 0.7 * 1.2 * 22),
        (10, 10, MONO | {"wind.category": "III"}, 1.1 * 10),
        (33, 10, MONO | NEW, 30),
        (42, 10, MONO | NEW | {"wind.category": "IV"}, 40),
        # Rain, which is not added to the minimum. 32.8 ft/50 = 0.656°.
        (20, 0.65, MONO, 0.7 * 1.2 * 20 + 5),
        (20, 0.66, MONO, 20),
        (20.1, 0.65, MONO, 20),
        (30, 0.65, MONO | NEW, 0.7 * 1.2 * 30 + 8),
        (30.1, 0.65, MONO | NEW, 30),
        # The unbalanced case.
        (50, 2.37, {}, 0.7 * 1.2 * 50),
        (50, 2.38, {}, 50),
        (50, 30.2, {"wind.category": "III"}, 1.1 * 50),
        (50, 30.3, {}, 0.7 * 1.2 * 50),
        (50, 25, {"building.width_m": 40 * FOOT}, 50),
        (50, 25, {"building.width_m": 40.1 * FOOT}, 0.7 * 1.2 * 50),
        (50, 25, HIP, 50),  # Unbalanced, as on a gable
    ],
)
def test_snow_on_the_modules(ground, pitch, changes, psf):
    assert figures(gable(ground, pitch, changes)).governing.value == close(psf)


def test_no_snow_has_no_figures_and_no_rain():
    assert figures(flat(0)) is None
    assert first(flat(0)).roof_load.snow_kpa == 0


@pytest.mark.parametrize(("changes", "today"), [({}, 0.7 * 1.1 * 50 * 30 / 32.5), (NEW, 0.7 * 1.2 * 50)])
def test_the_roof_today_has_its_own_factors(changes, today):
    result = run(gable(50, 40, changes))
    assert values(result, "s_roof") == [close(today)]
    assert result.arrays[0].roof_load.snow_kpa == close(42 * PSF / 1000)
    assert [values(result, symbol) for symbol in ("C_e", "C_t", "I_s", "C_s")] == [[1], [1.2], [1], [1]]
    assert "snow-stand-in" not in codes(result, "refer")


@pytest.mark.parametrize(
    ("design", "referred"),
    [
        (gable(50, 25, {"building.width_m": 40 * FOOT}), set()),
        (gable(50, 25, {"building.width_m": 40.1 * FOOT}), {"unbalanced-snow"}),
        (gable(50, 35, {"building.width_m": 40.1 * FOOT}), set()),
        (gable(0, 25, {"building.width_m": 40.1 * FOOT}), set()),
        (flat(20, {"building.parapet_mm": 600}), {"parapet-drift", "row-drift"}),
        (flat(0, {"building.parapet_mm": 600}), set()),
    ],
)
def test_wide_gables_and_drifts_are_referred(design, referred):
    assert codes(run(design), "refer") & {"unbalanced-snow", "parapet-drift", "row-drift"} == referred


ROWS = [
    ({}, {"snow": (1, 0, 1), "wind": (1, 0.6, 0), "snow_wind": (1, 0.45, 0.75)}, (0.6, 0.6)),
    (NEW, {"snow": (1, 0, 0.7), "wind": (1, 0.6, 0), "snow_wind": (1, 0.45, 0.525)}, (0.6, 0.6)),
    (STRENGTH, {"dead": (1.4, 0, 0), "snow_wind": (1.2, 0.5, 1.6), "wind_snow": (1.2, 1, 0.5)}, (0.9, 1)),
    (NEW | STRENGTH, {"dead": (1.4, 0, 0), "snow_wind": (1.2, 0.5, 1), "wind_snow": (1.2, 1, 0.3)}, (0.9, 1)),
]


@pytest.mark.parametrize("ground", [0, 10, 60])
@pytest.mark.parametrize(("changes", "rows", "uplift"), ROWS)
def test_each_row_reaches_the_anchors_and_the_roof(changes, rows, uplift, ground):
    array = first(flat(ground, ANCHORED | changes | {"roof_structure.dead_load_kpa": 0.6}))
    load, module = array.roof_load, array.modules[0]
    # On a flat roof, with the module's force and weight spread over the same area.
    wind, lift = (force * load.pv_kpa / (10 * G) for force in (module.down_pa, module.uplift_pa))
    expected = {name: d * (0.6 + load.pv_kpa) + w * wind + s * load.snow_kpa for name, (d, w, s) in rows.items()}
    assert load.combinations == close(expected | {"uplift": uplift[0] * (0.6 + load.pv_kpa) + uplift[1] * lift})
    # An open stand's wind acts three quarters of the way up, and half of the weight is on each line of two anchors.
    lever = 0.75 / cos(radians(10))
    press = max(d * 5 * G + w * module.down_pa * lever + s * 500 * load.snow_kpa for d, w, s in rows.values())
    assert array.checks["fixing_down"].demand == close(press / 2)
    assert array.checks["fixing_uplift"].demand == close(
        (-uplift[1] * module.uplift_pa * lever - uplift[0] * 5 * G) / 2
    )


@pytest.mark.parametrize(("changes", "rows", "uplift"), ROWS)
def test_the_load_down_the_slope_takes_the_worst_row(changes, rows, uplift):
    weight, snow = 10 * G * sin(radians(40)), 42 * PSF * cos(radians(40)) * sin(radians(40))
    shear = first(gable(50, 40, changes)).checks["fixing_shear"].demand
    assert shear == close(max(d * weight + s * snow for d, _, s in rows.values()) / 4)


@pytest.mark.parametrize("ground", [0, 10, 60])
@pytest.mark.parametrize(("changes", "on_snow"), [({}, 1), (STRENGTH, 1), (NEW, 0.7), (NEW | STRENGTH, 0.7)])
def test_ratings_and_makers_tables_meet_allowable_stress_loads(changes, on_snow, ground):
    table = {"array.fixings.makers_limits": {"source": "Example", "uplift_pa": 9000, "down_pa": 9000}}
    array = first(flat(ground, ANCHORED | table | changes))
    module, snow = array.modules[0], on_snow * 1000 * array.roof_load.snow_kpa
    down = max(snow, 0.6 * module.down_pa, 0.75 * (0.6 * module.down_pa + snow))
    for part in ("module", "makers"):
        assert array.checks[f"{part}_uplift"].demand == close(-0.6 * module.uplift_pa)
        assert array.checks[f"{part}_down"].demand == close(down)
    assert array.checks["module_uplift"].resistance == close(5400 / 1.5)


def test_the_working_names_its_level_and_edition():
    result = run(flat(20, ANCHORED | NEW))
    assert "D + 0.7S; D + 0.6W; D + 0.45W + 0.525S; and in uplift 0.6D + 0.6W" in result.basis.factors
    assert "earthquake-tornado" in codes(result, "unchecked")
    assert not [step for step in result.steps if "7-16" in step.clause]
    meanings = {step.symbol: step.meaning for step in result.steps}
    assert meanings["U_rear"].startswith("Allowable-stress")
    assert meanings["S"].startswith("Strength-level")


def test_a_tilted_module_takes_the_codes_own_coefficients():
    # q = 0.00256 × 0.849 × 0.85 × 115² = 24.43 psf. A_n = 1000 × 10.76/15² = 47.8, which is 0.622 of the way to 500.
    # c_nom = the mean of 1.5 − 1.15 × 0.622 and 2 − 1.44 × 0.622 = 0.944. γ_p = 0.9, γ_c = 0.8 and γ_E = 1.5.
    result = run(flat())
    assert result.arrays[0].modules[0].uplift_pa == close(-24.43 * PSF * 0.944 * 0.9 * 0.8 * 1.5, 3e-3)
    assert "low-tilt-pairing" not in codes(result, "refer")
    assert first(flat(0, {"array.coefficients": "low-tilt"})).modules == result.arrays[0].modules


@pytest.mark.parametrize("name", ["digest489", "tno"])
def test_european_coefficients_are_refused(name):
    error = refusal(flat(0, {"array.coefficients": name}))
    assert (error.field, error.code) == ("arrays.0.coefficients", "not-applicable")


def test_stands_on_an_open_building_are_refused():
    assert refusal(flat(0, {"building.enclosed": False})).field == "building.enclosed"
    assert "enclosed" in codes(run(flat()), "assumption")


@pytest.mark.parametrize("ballast", [{}, {"makers_plan": {"total_kg": 30, "heaviest_kg": 30}}])
def test_a_tilt_over_35_degrees_is_refused_with_no_european_way_on(ballast):
    assert first(flat(0, {"array.tilt_deg": 35, "array.ballast": ballast})).modules
    error = refusal(flat(0, {"array.tilt_deg": 36, "array.ballast": ballast}))
    assert error.code == "tilt-not-covered"
    assert "Digest" not in error.message


@pytest.mark.parametrize(("gap_mm", "referred"), [(6.35, False), (6.3, True)])
def test_a_quarter_inch_gap_is_enough(gap_mm, referred):
    result = run(flat(0, {"array.columns": 2, "array.spacing_mm": gap_mm}))
    assert ("low-tilt-gaps" in codes(result, "refer")) == referred


@pytest.mark.parametrize("changes", [{}, STRENGTH])
@pytest.mark.parametrize("joined", [None, {"rows": 4, "columns": 4, "reach": 1, "reference": "Example"}])
def test_ballast_takes_at_least_16_psf(joined, changes):
    calm = {"wind.basic_speed_ms": 40, "wind.exposure": "B", "array.rows": 4, "array.columns": 4}
    array = first(flat(0, calm | changes | {"array.ballast": {"joined": joined}, "array.enclosed": True}))
    # q is 10 psf, so every force is 16 psf on 1 m², and the same on a rear wall of sin 10° m².
    force, c, s = 16 * PSF, cos(radians(10)), sin(radians(10))
    assert {(round(each.uplift_pa), round(each.down_pa)) for each in array.modules} == {(-766, 766)}
    for module in array.modules:
        assert module.ballast_for.lift_kg == close(force * c / (0.9 * G) - 10)
        assert module.ballast_for.sliding_kg == close(force * (c + 2 * s / 0.3) / (0.9 * G) - 10)


def test_every_stand_can_be_taken_as_exposed():
    block = {"array.rows": 3, "array.columns": 7, "array.row_pitch_mm": 1500}
    ratios = [
        {round(each.uplift_coefficient / each.down_coefficient, 6) for each in first(flat(0, block | choice)).modules}
        for choice in ({}, {"wind.all_exposed": True})
    ]
    assert ratios == [{-1, -1.5}, {-1.5}]


def test_only_ballast_is_referred_for_earthquake():
    assert "earthquake-sliding" in codes(run(flat()), "refer")
    assert "earthquake-sliding" not in codes(run(flat(0, ANCHORED)), "refer")


def test_a_makers_plan_is_compared_at_strength_level():
    plan = {"reference": "A1", "pressure_pa": 1100, "friction": 0.3, "total_kg": 30, "heaviest_kg": 30}
    result = run(flat(0, {"array.ballast": {"makers_plan": plan}}))
    check = result.arrays[0].checks["plan_pressure"]
    assert (check.status, check.demand) == ("fail", close(24.43 * PSF))
    assert "25\N{NO-BREAK SPACE}psf or more" in check.remark
    assert values(result, "c_plan") == [close(0.9 * 40 * G / (24.43 * PSF))]
    assert "earthquake-sliding" in codes(result, "refer")


@pytest.mark.parametrize("ground_kpa", [0, 2])
@pytest.mark.parametrize(("changes", "rows", "uplift"), ROWS)
def test_a_purlin_with_no_array_takes_the_worst_row(changes, rows, uplift, ground_kpa):
    # Purlins 1.2 m apart under 0.13 kN/m² at 10°. The gable is wide, so its snow is 0.7 C_t p_g.
    result = run(changed(shed(WHOLE | {"wind": ASCE7, "snow.ground_kpa": ground_kpa}), changes))
    c, snow = cos(radians(10)), 0.7 * (1.2 if NEW.items() <= changes.items() else 1.1) * ground_kpa
    wind = 16 * PSF / 1000  # The minimum governs downward.
    worst = max(d * 0.13 * c + w * wind + s * snow * c**2 for d, w, s in rows.values())
    assert result.arrays[0].checks["purlin_down"].today.demand == close(1.2 * worst)
    assert not [step for step in result.steps if "EN 1990" in step.clause]
