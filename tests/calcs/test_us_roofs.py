"""Lag screws to the NDS, and the 5% rule for an existing US roof. The arithmetic is in inches, pounds and psf."""

import pytest

from tests.designs import ASCE7, close, codes, example, first, run

INCH, POUND, PSF = 25.4, 4.448222, 0.04788026
LAG = {"count": 1, "diameter_mm": 5 / 16 * INCH, "thread_mm": 2.5 * INCH, "load_offset_mm": 0}
# 55 lb with its rails, on 1134 × 1722 mm.
PV = 24.5 * 2.204623 / (1.134 * 1.722 / 0.3048**2)


def us_house(changes=None):
    """Shingles at 6 in 12 on 2x4 trusses at 24 in, with L-feet up to 48 in apart on one 5/16 in lag screw."""
    feet = {f"{way}_resistance_n": pounds * POUND for way, pounds in (("uplift", 900), ("down", 1200), ("shear", 400))}
    house = {
        "wind": ASCE7,
        "wind_model": None,
        "snow": {"ground_kpa": 0},
        "building": {"roof": "duopitch", "length_m": 14, "width_m": 10, "height_m": 5.5, "pitch_deg": 26.565},
        "roof_structure.covering": None,
        "roof_structure.covering_kpa": None,
        "roof_structure.held_down": None,
        "roof_structure.dead_load_kpa": 10 * PSF,
        "roof_structure.rafters": {"spacing_mm": 24 * INCH, "width_mm": 1.5 * INCH, "depth_mm": 3.5 * INCH},
        "array.module.test_load_pa": 5400,
        "array.fixings": feet | {"clamps_certified": True, "screws": LAG | {"shear_resistance_n": 400 * POUND}},
        "array.rails.max_span_mm": 48 * INCH,
        "array.rails.moment_resistance_nm": 900,
    }
    return example("house", house | (changes or {}))


def counted(k, changes=None):
    """With no plan, and attachments on every kth truss."""
    plain = {"array.rails": None, "array.fixings.per_module": 20, "array.fixings.hook_spacing_mm": k * 24 * INCH}
    return us_house(plain | (changes or {}))


def step(result, symbol):
    return next(each.value for each in result.steps if each.symbol == symbol)


def withdrawal(changes=None):
    return first(us_house(changes)).checks["screw_withdrawal"]


def test_a_five_sixteenths_lag_in_douglas_fir_holds_the_published_266_pounds_an_inch():
    result = run(us_house({"roof_structure.rafters.species": "douglas-fir-larch"}))
    assert step(result, "W_ref") == close(266)
    assert result.arrays[0].checks["screw_withdrawal"].resistance == close(266 * 2.5 * 1.6 * POUND)


def test_the_american_wood_councils_half_inch_lag_in_southern_pine_holds_955_pounds():
    screw = {"array.fixings.screws.diameter_mm": INCH / 2, "array.fixings.screws.thread_mm": 2.1875 * INCH}
    check = withdrawal(screw | {"roof_structure.rafters.species": "southern-pine"})
    assert check.resistance == close(955 * 1.6 * POUND)


def test_unknown_wood_is_spruce_pine_fir_and_two_lags_hold_twice_as_much():
    # 1800 × 0.42^1.5 × 0.3125^0.75 = 204.8 lb/in.
    assert withdrawal({"array.fixings.screws.count": 2}).resistance == close(2 * 204.8 * 2.5 * 1.6 * POUND)


def test_strength_design_never_uses_less_of_a_lag_than_allowable_stress_design():
    hooks = {"array.rails.hooks_at_mm": [100 + 24 * INCH * number for number in range(12)]}
    allowable, strength = (withdrawal(hooks | {"wind.combinations": name}) for name in ("asd", "strength"))
    assert strength.resistance == close(204.8 * 2.5 * 1.6 / 0.6 * POUND)
    assert allowable.utilisation < strength.utilisation < 1.02 * allowable.utilisation


def test_an_offset_prises_the_lag_and_only_then_needs_a_bearing_length():
    offset = {"array.fixings.screws.load_offset_mm": 20}
    assert withdrawal().status == "pass"
    assert [need.field for need in withdrawal(offset).needs] == ["arrays.0.fixings.screws.bearing_mm"]
    checks = first(us_house(offset | {"array.fixings.screws.bearing_mm": 40})).checks
    assert checks["screw_withdrawal"].demand == close((1 + 20 / 40) * checks["fixing_uplift"].demand)


def test_a_lag_needs_one_and_a_half_diameters_to_the_edge_and_its_makers_shear():
    checks = first(us_house({"array.fixings.screws.shear_resistance_n": None})).checks
    assert checks["screw_edge_distance"].utilisation == close(1.5 * 0.3125 / 0.75)
    assert [need.field for need in checks["screw_combined"].needs] == ["arrays.0.fixings.screws.shear_resistance_n"]


def test_a_screw_thinner_than_any_lag_needs_its_own_value():
    needs = withdrawal({"array.fixings.screws.diameter_mm": 5}).needs
    assert [need.field for need in needs] == ["arrays.0.fixings.screws.withdrawal_resistance_n"]


@pytest.mark.parametrize(("pitch", "live"), [(10, 20), (18.435, 20), (33.69, 16), (45, 12)])
def test_with_no_snow_the_array_takes_the_place_of_the_live_load(pitch, live):
    check = first(counted(2, {"building.pitch_deg": pitch})).checks["load_increase"]
    assert check.status == "pass"
    assert (check.demand, check.resistance) == (close((10 + 2 * PV) * PSF), close(1.05 * (10 + live) * PSF))
    assert f"dead load alone rises by {100 * 2 * PV / 10:.0f}%" in check.remark


def test_more_than_two_rafters_worth_is_referred_though_the_total_falls():
    check = first(counted(3)).checks["load_increase"]
    assert (check.status, check.demand, check.resistance) == ("refer", close(3), 2)


def test_a_spare_capacity_is_set_against_the_worst_rafter():
    def check(psf, source="Example"):
        spare = {"load_kpa": psf * PSF, "source": source}
        return first(counted(3, {"roof_structure.spare_capacity": spare})).checks["load_increase"]

    assert (check(8).status, check(8).demand) == ("pass", close(3 * PV * PSF))
    assert (check(7).status, check(8, source="").status) == ("fail", "incomplete")


@pytest.mark.parametrize("spacing", [16, 24])
@pytest.mark.parametrize("first_rafter_mm", [200, None])
def test_an_ordinary_house_passes_and_says_what_is_not_checked(spacing, first_rafter_mm):
    framing = {"roof_structure.rafters.spacing_mm": spacing * INCH, "array.rails.first_rafter_mm": first_rafter_mm}
    result = run(
        us_house(framing | {"roof_structure.dead_load_kpa": None, "roof_structure.roofing": "asphalt-shingles"})
    )
    array = result.arrays[0]
    assert result.verdict == "pass"
    assert array.checks["load_increase"].today.demand == close((5 + 18) * PSF)
    assert array.hook_plan.largest_span_mm == close(48 * INCH)
    assert step(result, "k") <= 2
    assert "hold_down" not in array.checks
    assert "roof-wind" in codes(result, "unchecked")
    assert {"five-percent", "usual-roof-weight"} <= codes(result, "assumption")
    assert "hook" not in " ".join([array.instruction, *(note.text for note in result.notes)]).lower()


@pytest.mark.parametrize("construction", ["trussed-rafters", "cut-rafters"])
def test_hips_are_no_reason_to_refer(construction):
    roof = {"building.roof": "hipped", "roof_structure.construction": construction, "array.columns": 3}
    assert run(us_house(roof)).verdict == "pass"


@pytest.mark.parametrize("path", ["roof_structure.dead_load_kpa", "roof_structure.construction", "snow"])
def test_the_rule_never_passes_with_an_answer_missing(path):
    check = first(us_house({path: None})).checks["load_increase"]
    assert check.status == "incomplete"
    assert [need.field.removesuffix(".ground_kpa") for need in check.needs] == [path]


def test_a_steel_roof_needs_its_spare_capacity():
    checks = first(us_house({"roof_structure.construction": "steel-or-concrete"})).checks
    assert "load_increase" not in checks
    assert checks["roof_capacity"].status == "incomplete"


def test_a_roof_entered_as_unusually_heavy_is_pointed_out():
    assert "roof-weight" in codes(run(us_house({"roof_structure.dead_load_kpa": 40 * PSF})), "override")


def snowy(edition, ground_psf, changes=None):
    """At 8 in 12, where L_r is 16 psf, there is no unbalanced snow, and snow that cannot slide lies in full."""
    snow = {"wind.edition": edition, "snow.ground_kpa": ground_psf * PSF, "building.pitch_deg": 33.69}
    return snow | (changes or {})


@pytest.mark.parametrize(
    ("edition", "ground", "on_modules", "today", "status"),
    [
        # 0.7 × 1.2 × 10 on the modules; 0.7 × 1.1 × 10 today is under the live load.
        ("7-16", 10, 8.4, 16, "pass"),
        ("7-16", 40, 33.6, 30.8, "refer"),
        # 0.7 × 0.7 × 1.2 × p_g on both.
        ("7-22", 20, 11.76, 16, "pass"),
        ("7-22", 40, 23.52, 23.52, "refer"),
    ],
)
def test_snow_is_compared_at_allowable_stress_level(edition, ground, on_modules, today, status):
    for combinations in ("asd", "strength"):
        design = counted(1, snowy(edition, ground, {"wind.combinations": combinations}))
        check = first(design).checks["load_increase"]
        assert check.status == status
        assert (check.demand, check.today.demand) == (close((10 + PV + on_modules) * PSF), close((10 + today) * PSF))


def test_a_referral_names_the_spare_capacity_that_passes():
    # The PV and 33.6 − 30.8 psf of snow come to 5.4 psf.
    assert "6\N{NO-BREAK SPACE}psf would pass" in first(counted(1, snowy("7-16", 40))).checks["load_increase"].remark
    spare = {"roof_structure.spare_capacity": {"load_kpa": 6 * PSF, "source": "Example"}}
    check = first(counted(1, snowy("7-16", 40, spare))).checks["load_increase"]
    assert (check.status, check.demand) == ("pass", close((PV + 2.8) * PSF))


def test_the_designer_spreads_the_attachments_when_that_is_what_passes():
    close_rafters = {"roof_structure.rafters.spacing_mm": 16 * INCH}
    bare, snowed_on = (run(us_house(snowy("7-22", ground, close_rafters))) for ground in (0, 20))
    most_k = (1.05 * (10 + 16) - 10) / (PV + 11.76)
    assert (bare.verdict, snowed_on.verdict) == ("pass", "pass")
    assert step(snowed_on, "k") <= most_k < step(bare, "k") <= 2


def test_a_roof_that_must_be_referred_is_still_loaded_fairly_evenly():
    result = run(us_house(snowy("7-16", 40, {"roof_structure.rafters.spacing_mm": 16 * INCH})))
    assert result.verdict == "refer"
    assert step(result, "k") <= 1.25


def test_a_spare_capacity_that_the_array_exceeds_is_pointed_out_though_the_rule_passes():
    result = run(us_house({"roof_structure.spare_capacity": {"load_kpa": PSF, "source": "Example"}}))
    assert result.verdict == "pass"
    assert "over-spare-capacity" in codes(result, "warning")


def test_a_screw_that_is_hopelessly_weak_fails():
    """Prising of 1 + 300/5 on 20 N: the squares of the combined check pass a million."""
    screws = {"withdrawal_resistance_n": 20, "load_offset_mm": 300, "bearing_mm": 5}
    assert withdrawal({f"array.fixings.screws.{name}": value for name, value in screws.items()}).status == "fail"
