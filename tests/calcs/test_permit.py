"""The design criteria, and the pressures and attachment spacing by zone."""

import pytest

from calcs.units import NEWTONS_PER_POUND, PASCALS_PER_PSF
from tests.designs import ASCE7, changed, example, first, house, refusal, run

SPACING, PRESSURES = "Largest attachment spacing by zone", "Wind pressure on the attachments by zone, in psf"
BAY_MM = 609.6
HARDWARE = ("fixing_", "screw_", "rail_")


def bungalow(changes=None):
    """A 7-16 gable at 4 in 12, 14 ft to the ridge, at sea level. Its 36 × 72 in modules have 6 ft² to an attachment."""
    fixings = {f"{way}_resistance_n": 4000 for way in ("uplift", "down", "shear")}
    array = {
        "class": "above-roof",
        "rows": 1,
        "columns": 8,
        "standoff_mm": 100,
        "module": {"width_mm": 914.4, "height_mm": 1828.8, "mass_kg": 20, "test_load_pa": 9000},
        "mounting_mass_kg": 0,
        "fixings": fixings | {"as_tested": True, "tested_rafter_width_mm": 38, "clamps_certified": True},
        "rails": {"moment_resistance_nm": 3000, "max_span_mm": 1830, "max_overhang_mm": 600, "first_rafter_mm": 300},
    }
    building = {"roof": "duopitch", "length_m": 14, "width_m": 9, "height_m": 4.2672, "pitch_deg": 18.435}
    roof = {
        "roof_structure.rafters": {"spacing_mm": BAY_MM, "width_mm": 38.1, "depth_mm": 140},
        "roof_structure.dead_load_kpa": 0.7182,
    }
    site = {"site": {"altitude_m": 0}, "wind": ASCE7, "snow": {"ground_kpa": 0}, "building": building}
    return changed(house(site | roof | {"arrays": [array]}), changes)


def table(array, title):
    return next(extra for extra in array.extras if extra.title == title)


def cells(extra):
    return {row[0]: [cell.replace("\N{NO-BREAK SPACE}", " ") for cell in row[1:]] for row in extra.rows}


def criteria(design):
    return {name: value for name, (value,) in cells(run(design).extras[0]).items()}


def test_the_criteria_of_7_16():
    # K_z = 2.01 (15/900)^(2/9.5) = 0.849, and q = 0.00256 × 0.849 × 0.85 × 115² = 24.4 psf.
    # h = 14 ft − 1.5 m / 2 = 11.5 ft. p_f = 0.7 × 1.2 × 30 = 25.2 psf, under the unbalanced case's 30.
    # The module weighs 44.1 lb over 18 ft².
    found = criteria(bungalow({"snow.ground_kpa": 30 * PASCALS_PER_PSF / 1000}))
    expected = {
        "Standard": "ASCE 7-16",
        "Risk category": "II",
        "Basic wind speed, V": "115 mph",
        "Exposure category": "C",
        "Enclosure": "Enclosed (assumed)",
        "Mean roof height, h": "11.5 ft",
        "Roof slope": "18.4°, 4 in 12",
        "Exposure coefficient, K_z": "0.849",
        "Ground elevation factor, K_e": "1, at 0 ft",
        "Directionality factor, K_d": "0.85",
        "Velocity pressure, q": "24.4 psf, with K_d",
        "Ground snow load, p_g": "30 psf",
        "Thermal factor of the array, C_t": "1.2",
        "Flat roof snow load, p_f": "25.2 psf",
        "Design snow load on the array": "30 psf",
        "Roof live load, L_r": "20 psf",
        "Dead load of the existing roof": "15 psf",
        "Dead load of the array": "2.45 psf",
        "Load combinations": "Allowable stress (ASD)",
        "Seismic and tornado loads": "Not checked",
    }
    assert {name: found[name] for name in expected} == expected


def test_7_22_gives_q_before_k_d_and_an_unknown_is_not_a_zero():
    # K_z = 2.41 (15/2460)^(2/9.8) = 0.851, q = 0.00256 × 0.851 × 115² = 28.8 psf, and × 0.85 = 24.5.
    found = criteria(bungalow({"wind.edition": "7-22", "snow": None}))
    assert found["Velocity pressure, q"] == "28.8 psf; 24.5 psf with K_d"
    assert found["Ground snow load, p_g"] == "Not given"


def test_pressures_by_zone():
    # γ_a = 0.8 at 6 ft². Zone 1: 24.43 × 0.8 × −2 = −39.1 psf, and × 1.5 = −58.6. Downward, the 16 psf minimum.
    found = cells(table(first(bungalow()), PRESSURES))
    assert sorted(found) == ["1", "2e", "2n", "2r", "3e", "3r"]
    assert found["1"][1:] == ["−39.1", "−58.6", "16"]
    assert found["3r"][1:3] == ["−70.4", "−106"]  # GC_p = −3.6


def test_the_spacing_follows_the_attachments_resistance():
    # A rail carries 3 ft of module: w = 3 (0.6 p − 0.6 × 2.45 cos 18.4°), so 66.2 lb/ft in zone 1, 101 if exposed,
    # and 122 and 186 in zone 3r. The worst reaction is from w L to 1.25 w L, and the attachment allows 345 lb.
    # Zone 1 at 4 ft: at most 331, and at 6 ft at least 397. Exposed at 4 ft: at least 404. 3r exposed at 2 ft: 372.
    found = table(first(bungalow({"array.fixings.uplift_resistance_n": 345 * NEWTONS_PER_POUND})), SPACING)
    spacings = {zone: [cell.rpartition("(")[2].rstrip(")") for cell in row] for zone, row in cells(found).items()}
    assert spacings["1"] == ["48 in", "24 in"]
    assert spacings["3r"] == ["24 in", "None"]
    assert "Build to the plan" in found.remark


def test_the_table_of_a_plan_that_fails_is_not_to_be_built():
    found = table(first(bungalow({"array.fixings.uplift_resistance_n": 300})), SPACING)
    assert cells(found)["1"] == ["None", "None"]
    assert found.remark.startswith("A check fails, so build neither")


def test_a_large_job_says_that_it_has_no_table():
    size = {"building.length_m": 60, "building.width_m": 50, "building.height_m": 14}
    found = table(first(bungalow(size | {"array.rows": 11, "array.columns": 46})), SPACING)
    assert (found.rows, "over 500 modules" in found.remark) == ([], True)


def test_no_spacing_wider_than_the_plans_is_allowed():
    array = first(bungalow({"array.rails.hooks_at_mm": [300 + BAY_MM * n for n in range(12)]}))
    found = table(array, SPACING)
    assert cells(found)["1"] == ["24 in (72 in)", "24 in (72 in)"]
    assert "is not to be built" in found.remark


@pytest.mark.parametrize("uplift_n", [1300, 1900, 2600, 3300])
@pytest.mark.parametrize("left_mm", [400, 3000])
def test_the_plans_own_checks_pass_at_the_tables_spacing(uplift_n, left_mm):
    screws = {"count": 1, "diameter_mm": 7.9375, "thread_mm": 90, "load_offset_mm": 0, "shear_resistance_n": 1500}
    changes = {"array.fixings.uplift_resistance_n": uplift_n, "array.left_mm": left_mm, "array.rails.may_extend": False}
    design = bungalow(changes | {"array.fixings.as_tested": None, "array.fixings.screws": screws})
    array = first(design)
    found = cells(table(array, SPACING))
    allowed = [found[module.zone][module.exposed].rpartition("(")[2].rstrip(" in)") for module in array.modules]
    if "None" in allowed:
        assert array.checks["fixing_uplift"].status == "fail"
        return
    rafters = [at for at in array.hook_plan.rafters_at_mm if 0 <= at <= array.layout.width_mm]
    hooks = sorted({*rafters[:: min(map(int, allowed)) // 24], rafters[-1]})
    checks = first(changed(design, {"array.rails.hooks_at_mm": hooks})).checks
    assert {check.status for name, check in checks.items() if name.startswith(HARDWARE)} == {"pass"}


@pytest.mark.parametrize(
    ("path", "check"),
    [
        ("array.fixings.down_resistance_n", "attachment in compression"),
        ("array.rails.moment_resistance_nm", "rail bending"),
        ("array.fixings.as_tested", "hold on the roof"),
    ],
)
def test_no_spacing_is_given_while_a_resistance_is_unknown(path, check):
    found = table(first(bungalow({path: None})), SPACING)
    assert not found.rows
    assert check in found.remark


def test_a_makers_span_table_allows_only_the_zones_within_it():
    # At allowable-stress level a module takes 0.6 × 24.43 × 0.7 × 2 = 20.5 psf in zone 1, and over 30 in zone 3r.
    limits = {"source": "Example", "uplift_pa": 25 * PASCALS_PER_PSF, "down_pa": 9000}
    design = bungalow({"array.rails.moment_resistance_nm": None, "array.fixings.makers_limits": limits})
    found = cells(table(first(design), SPACING))
    assert "72 in" in found["1"][0]
    assert found["3r"] == ["None", "None"]


def test_the_engine_speaks_us_english_but_quotes_the_user_as_typed():
    limits = {"source": "The Hook Centre's aluminium hooks", "uplift_pa": 9000, "down_pa": 9000}
    design = bungalow({"array.rails.moment_resistance_nm": None, "array.fixings.makers_limits": limits})
    (note,) = (note.text for note in run(design).notes if note.code == "makers-limits")
    assert note.startswith("The attachments and rails")
    assert note.endswith("Source: The Hook Centre's aluminium hooks")


def test_a_refusal_is_in_us_words_too():
    error = refusal(example("phoenix", {"array.rails": {"hooks_at_mm": [-3000, 90_000]}}))
    assert "attachment" in error.message
    assert error.field.endswith("hooks_at_mm")


@pytest.mark.parametrize("edition", ["7-16", "7-22"])
def test_a_rail_through_several_zones_holds_wherever_the_rafters_are(edition):
    changes = {"wind.edition": edition, "array.left_mm": 400, "array.fixings.uplift_resistance_n": 2600}
    design = bungalow(changes | {"array.rails.first_rafter_mm": None, "array.rails.may_extend": False})
    array = first(changed(design, {"array.rails.max_overhang_mm": 620}))
    found = cells(table(array, SPACING))
    every = min(int(found[each.zone][each.exposed].rpartition("(")[2].rstrip(" in)")) for each in array.modules) // 24
    assert len({(each.zone, each.exposed) for each in array.modules}) > 1
    for start in (0, 150, 300, 450, 600):
        rafters = [at for n in range(13) if (at := start + n * BAY_MM) <= array.layout.width_mm]
        given = changed(design, {"array.rails.hooks_at_mm": sorted({*rafters[::every], rafters[-1]})})
        assert first(given).checks["fixing_uplift"].status == "pass"


def test_the_spacing_holds_for_a_rail_that_overhangs_its_last_attachment():
    # Zone 1, exposed: w = 101 lb/ft. A fitter may stop at the two rafters under one module, which take
    # w × 3 ft = 304 lb. At 0.1 and 2.1 ft, the second takes 304 × 1.4/2 = 213 lb. That is over the 210 allowed.
    place = {"array.columns": 1, "array.left_mm": 300 + 10 * BAY_MM - 30.48, "wind.all_exposed": True}
    design = bungalow(place | {"array.fixings.uplift_resistance_n": 210 * NEWTONS_PER_POUND})
    given = first(changed(design, {"array.rails.hooks_at_mm": [30.48, 30.48 + BAY_MM]})).checks["fixing_uplift"]
    assert given.demand == pytest.approx(213 * NEWTONS_PER_POUND, rel=0.01)
    assert cells(table(first(design), SPACING))["1"] == ["None", "None"]
    # Where the maker allows no such overhang, the rail must run on.
    assert "None" not in cells(table(first(changed(design, {"array.rails.max_overhang_mm": 200})), SPACING))["1"]
