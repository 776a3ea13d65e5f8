"""A US house followed by hand from the wind to its lag screw and rafter, and what its report must say."""

from math import cos, radians

import pytest

from calcs.units import NEWTONS_PER_POUND as LB
from calcs.units import PASCALS_PER_PSF as PSF
from tests.designs import close, codes, example, first, run

IN = 25.4
NARROW = {"array.spacing_mm": 0.5 * IN}


def lone_module(changes=None):
    """3 by 6 ft and 54 lb, in zone 1 of a 7-22 gable at 6 in 12. Each rail has two attachments, 6 in from its ends."""
    site = {"site.altitude_m": 0, "wind.basic_speed_ms": 150 * 0.44704, "wind.exposure": "C", "wind.all_exposed": True}
    module = {"width_mm": 36 * IN, "height_mm": 72 * IN, "mass_kg": 54 * LB / 9.81, "test_load_pa": 9000}
    array = {
        "rows": 1,
        "columns": 1,
        "module": module,
        "mounting_mass_kg": 0,
        "left_mm": 246 * IN,
        "bottom_mm": 60 * IN,
    }
    array["rails.hooks_at_mm"] = [6 * IN, 30 * IN]
    return example("us-house", site | {f"array.{name}": value for name, value in array.items()} | (changes or {}))


@pytest.mark.parametrize(("changes", "gamma_a"), [({}, 0.6), (NARROW, 0.8)])
@pytest.mark.parametrize(("combinations", "wind", "dead"), [("asd", 0.6, 0.6), ("strength", 1, 0.9)])
def test_an_attachments_pull_and_its_lag_screw(changes, gamma_a, combinations, wind, dead):
    q = 0.00256 * 2.41 * (15 / 2460) ** (2 / 9.8) * 0.85 * 150**2
    # A = 2 ft × 3 ft is under 10 ft², so GC_p = −1.5. Each of the four takes a quarter of 18 ft².
    pull = (wind * q * 1.5 * 1.5 * gamma_a * 18 - dead * 54 * cos(radians(26.57))) / 4
    allowable = 1800 * 0.42**1.5 * (5 / 16) ** 0.75 * 2.5 * 1.6
    checks = first(lone_module(changes | {"wind.combinations": combinations})).checks
    assert checks["fixing_uplift"].demand == close(pull * LB)
    # Prising is 1 + 0.75/1.5, and the screw always meets 0.6 of the wind.
    assert checks["screw_withdrawal"].utilisation == close(1.5 * pull * 0.6 / wind / allowable)


@pytest.mark.parametrize("combinations", ["asd", "strength"])
def test_the_five_percent_rule_does_not_follow_the_combinations(combinations):
    # Each rafter takes 18 in of module, so k = 0.75, and a quarter of its 24 in strip is still bare.
    # Today: 10 + max(L_r = 18, 0.7 × 20) = 28. With the array: 10 + 0.75 (3 + 0.7 × 20) + 0.25 × 18 = 27.25.
    check = first(lone_module({"wind.combinations": combinations})).checks["load_increase"]
    assert (check.demand, check.resistance) == (close(27.25 * PSF / 1000), close(1.05 * 28 * PSF / 1000))


def test_a_narrow_array_does_not_take_the_snow_off_the_roof_beside_it():
    # 25 psf lies on the modules and the roof alike, so the rise is 0.75 × 3 = 2.25 psf, or 6.4% of 35.
    snowy = lone_module({"wind.edition": "7-16", "snow.ground_kpa": 25 * PSF / 1000})
    check = first(snowy).checks["load_increase"]
    assert (check.status, check.demand) == ("refer", close(37.25 * PSF / 1000))


def test_a_narrow_array_adds_its_share_of_deeper_snow_to_a_spare_capacity():
    # At 35°, 50 psf on the ground is 0.7 × 1.2 × 50 = 42 on the modules, and 0.7 × 1.1 × 50 = 38.5 today.
    site = {"wind.edition": "7-16", "snow.ground_kpa": 50 * PSF / 1000, "building.pitch_deg": 35}
    spare = {"roof_structure.spare_capacity": {"load_kpa": 4 * PSF / 1000, "source": "Example"}}
    check = first(lone_module(site | spare)).checks["load_increase"]
    assert (check.status, check.demand) == ("fail", close(0.75 * (3 + 42 - 38.5) * PSF / 1000))


@pytest.mark.parametrize(("combinations", "kind"), [("asd", "an allowable load"), ("strength", "a design strength")])
def test_a_stronger_attachment_is_named_at_the_level_of_its_load(combinations, kind):
    weak = lone_module({"wind.combinations": combinations, "array.fixings.uplift_resistance_n": 100})
    assert f"One with {kind} of" in first(weak).checks["fixing_uplift"].remark


@pytest.mark.parametrize(
    ("changes", "warns"),
    [({}, True), (NARROW, False), ({"array.standoff_mm": 4 * IN}, False), ({"wind.edition": "7-16"}, False)],
)
def test_the_lower_factor_for_wide_gaps_is_never_taken_silently(changes, warns):
    texts = [note.text for note in run(lone_module(changes)).notes if note.code == "vented-array"]
    assert ["33%" in text for text in texts] == [True] * warns  # 0.8/0.6


@pytest.mark.parametrize(
    ("changes", "assumed"), [({}, True), ({"snow.exposure": "sheltered"}, False), ({"snow.ground_kpa": 0}, False)]
)
def test_an_unanswered_snow_exposure_is_a_stated_assumption(changes, assumed):
    assert ("snow-exposure" in codes(run(lone_module(changes)), "assumption")) == assumed
