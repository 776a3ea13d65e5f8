from math import cos, radians, sin, tan

import pytest

from tests.designs import close, first, refusal, run, square_metre, stand

C, S, W = cos(radians(30)), sin(radians(30)), 98.1
# Zone 3 at 50 m is 0.5 kN/m²; drifted on a 30° slope, μ = 1.2.
SNOW_N = 600 * C**2
SCREWS = {
    "count": 1,
    "diameter_mm": 6,
    "thread_mm": 50,
    "load_offset_mm": 40,
    "bearing_mm": 80,
    "shear_resistance_n": 1000,
}
SCREWED = {
    "array.fixings.as_tested": False,
    "array.fixings.screws": SCREWS,
    "roof_structure.rafters": {"spacing_mm": 600, "width_mm": 50, "depth_mm": 100, "grade": "C16"},
}


@pytest.mark.parametrize(
    ("factors", "variable", "adding"), [("en1990", 1.5, 1.35), ("mcs", 1.35, 1.0), ("en1990-rc1", 1.35, 1.215)]
)
def test_equal_shares(factors, variable, adding):
    checks = first(square_metre({"partial_factors": factors})).checks
    assert checks["fixing_uplift"].demand == close((variable * 1300 - W * C) / 4)
    assert checks["fixing_down"].demand == close((adding * W * C + variable * (1000 + 0.5 * SNOW_N)) / 4)
    assert checks["fixing_shear"].demand == close((adding * W * S + variable * SNOW_N * tan(radians(30))) / 4)


@pytest.mark.parametrize(
    ("basis", "divisor"), [("design", 1), ("metal", 1.1), ("metal-pull-out", 1.25), ("timber", 1.44)]
)
def test_a_resistance_is_divided_once(basis, divisor):
    assert first(square_metre({"array.fixings.resistance_basis": basis})).checks["fixing_uplift"].resistance == close(
        2000 / divisor
    )


def test_says_how_many_fixings_are_needed():
    # 1.5 × 1300 − 85 = 1865 N on fixings of 400 N.
    array = first(square_metre({"array.fixings.uplift_resistance_n": 400}))
    assert array.quantities.fixings_needed_per_module == 5
    assert array.checks["fixing_uplift"].status == "fail"


@pytest.mark.parametrize(
    "missing",
    [
        "snow",
        "roof_structure",
        "roof_structure.condition",
        "roof_structure.inspected_by",
        "roof_structure.construction",
        "array.fixings",
        "array.fixings.per_module",
        "array.fixings.uplift_resistance_n",
        "array.fixings.makers_limits",
        "array.fixings.tested_rafter_width_mm",
        "array.fixings.as_tested",
        "array.fixings.clamps_certified",
        "array.module.test_load_pa",
    ],
)
def test_nothing_passes_unchecked(missing):
    assert run(square_metre()).verdict == "pass"
    result = run(square_metre({missing: None}))
    assert result.verdict == "incomplete"
    assert all(check.needs for _, _, check in result.all_checks() if check.status == "incomplete")


def test_a_failure_outranks_a_gap():
    assert run(square_metre({"snow": None, "array.fixings.down_resistance_n": 100})).verdict == "fail"


def test_a_mid_clamp_takes_a_quarter_of_each_neighbour():
    clamps = {"array.fixings.clamp_resistance_n": 900}
    assert first(square_metre(clamps)).checks["clamps"].demand == close((1950 - W * C) / 4)
    pair = first(square_metre(clamps | {"array.columns": 2})).checks["clamps"]
    assert (pair.demand, pair.status) == (close((1950 - W * C) / 2), "fail")


def test_screw_withdrawal_prising_and_shear():
    # F_Rk = 0.52 × 6^−0.5 × 50^−0.1 × 310^0.8 × 6 × 50 × 6/8 = 3179 N; the hook prises by 1 + 40/80.
    checks, tension = first(square_metre(SCREWED)).checks, (1950 - W * C) / 4 * 1.5
    assert (checks["screw_withdrawal"].demand, checks["screw_withdrawal"].resistance) == (
        close(tension),
        close(0.9 * 3179 / 1.3),
    )
    shear = (1.35 * W * S + 1.5 * SNOW_N * tan(radians(30))) / 4
    assert checks["screw_combined"].demand == close((tension / 2200.8) ** 2 + (shear / 1000) ** 2)
    assert (checks["screw_penetration"].demand, checks["screw_edge_distance"].demand) == (36, 24)
    two = first(square_metre(SCREWED | {"array.fixings.screws.count": 2})).checks["screw_withdrawal"]
    assert two.resistance == close(2**0.9 * 2200.8)


@pytest.mark.parametrize(
    ("changes", "check", "status"),
    [
        ({"array.fixings.screws.thread_mm": 35}, "screw_penetration", "fail"),
        ({"roof_structure.rafters.width_mm": 38}, "screw_withdrawal", "incomplete"),
        ({"roof_structure.rafters.width_mm": 38}, "screw_edge_distance", "incomplete"),
        (
            {"roof_structure.rafters.width_mm": 38, "array.fixings.screws.edge_distance_mm": 18},
            "screw_edge_distance",
            "pass",
        ),
        (
            {"roof_structure.rafters.width_mm": 35, "array.fixings.screws.edge_distance_mm": 18},
            "screw_edge_distance",
            "fail",
        ),
        ({"array.fixings.screws.diameter_mm": 5}, "screw_withdrawal", "incomplete"),
        (
            {"array.fixings.screws.diameter_mm": 5, "array.fixings.screws.withdrawal_resistance_n": 1500},
            "screw_withdrawal",
            "pass",
        ),
        ({"array.fixings.screws.bearing_mm": None}, "screw_withdrawal", "incomplete"),
    ],
)
def test_the_screw_formula_is_used_only_where_it_holds(changes, check, status):
    assert first(square_metre(SCREWED | changes)).checks[check].status == status


@pytest.mark.parametrize(("width", "status"), [(50, "pass"), (38, "incomplete"), (None, "incomplete")])
def test_an_assembly_test_needs_a_rafter_as_wide(width, status):
    design = square_metre({"array.fixings.tested_rafter_width_mm": 50, "roof_structure.rafters.width_mm": width})
    assert first(design).checks["attachment"].status == status


def test_a_fixed_stands_anchors():
    # F = 1400 N, 0.75 m up the module; the base is 0.866 m and the weight is at its middle.
    design = stand({"array.ballast": None, "array.fixings": {"per_module": 4, "uplift_resistance_n": 1000}})
    checks = first(design).checks
    assert checks["fixing_uplift"].demand == close((1.5 * 1400 * 0.75 / C - W / 2) / 2)
    assert checks["fixing_shear"].demand == close(1.5 * 1400 * S / 4)
    design["arrays"][0]["fixings"]["per_module"] = 3
    assert refusal(design).field == "arrays.0.fixings.per_module"


def test_ballast_for_an_open_stand():
    needed = first(stand()).modules[0].ballast_for
    assert needed.lift_kg == close((1.5 * 1400 * C / 0.9 - W) / 9.81)
    assert needed.sliding_kg == close((1.5 * 1400 * (C + S / 0.3) / 0.9 - W) / 9.81)
    assert needed.overturning_kg == close((1.5 * 1400 * 0.75 / 0.9 - W * C / 2) / (C / 2) / 9.81)


def test_ballast_is_rounded_up_to_blocks_or_checked_as_provided():
    # Sliding needs 592.4 kg, as worked above.
    array = first(stand({"array.ballast": {"block_kg": 25}}))
    assert (array.modules[0].blocks, array.quantities.ballast_kg, array.ballast_plan.zones[0].governs) == (
        24,
        600,
        "sliding",
    )
    checks = first(stand({"array.ballast": {"provided_kg": 450}})).checks
    assert [checks[f"ballast_{mode}"].status for mode in ("lift", "sliding", "overturning")] == ["pass", "fail", "pass"]
    assert first(stand({"array.ballast": {"provided_kg": 0}})).checks["ballast_lift"].status == "fail"


def test_high_friction_needs_evidence():
    assert first(stand({"array.ballast": {"friction": 0.5}})).checks["ballast_sliding"].status == "incomplete"
    assert (
        first(stand({"array.ballast": {"friction": 0.5, "friction_source": "Example"}}))
        .checks["ballast_sliding"]
        .status
        == "pass"
    )
