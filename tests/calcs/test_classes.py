"""Zones from geometry, and each PV class's coefficients."""

from math import cos, radians

import pytest

from tests.designs import changed, close, codes, example, first, given, house, refusal, run, square_metre, stand

EAVE_STRIP_MM = 1000 / cos(radians(30))


@pytest.mark.parametrize(
    ("changes", "zone"),
    [
        ({"array.left_mm": 999.1}, "central"),
        ({"array.left_mm": 998.9}, "edge"),
        ({"array.left_mm": 8001.1}, "edge"),
        ({"array.bottom_mm": EAVE_STRIP_MM}, "central"),
        ({"array.bottom_mm": EAVE_STRIP_MM - 2}, "edge"),
        # The top left corner is 2 m up on plan, so the hip is 2 m in and its strip a further √2 m along the eave.
        (
            {"building.roof": "hipped", "array.bottom_mm": 2000 / cos(radians(30)) - 1000, "array.left_mm": 3415},
            "central",
        ),
        ({"building.roof": "hipped", "array.bottom_mm": 2000 / cos(radians(30)) - 1000, "array.left_mm": 3405}, "edge"),
    ],
)
def test_a_module_takes_a_zone_that_it_overlaps_by_more_than_a_millimetre(changes, zone):
    assert first(square_metre(changes)).modules[0].zone == zone


@pytest.mark.parametrize(
    ("standoff", "may_block", "left", "uplift"),
    [
        (301, False, 4000, -0.7),
        (300, False, 4000, -1.3),
        (301, True, 4000, -1.3),
        (301, False, 500, -1.4),
        (100, True, 500, -2.2),
    ],
)
def test_above_roof_is_open_only_when_high_and_clear(standoff, may_block, left, uplift):
    design = square_metre({"array.standoff_mm": standoff, "array.may_block": may_block, "array.left_mm": left})
    assert first(design).modules[0].uplift_coefficient == uplift


def test_slight_tilt_never_goes_below_the_parallel_values():
    # At 1° the canopy gives 0.56 down in zone A, and −1.52 blocked.
    module = first(square_metre({"array.tilt_deg": 1})).modules[0]
    assert (module.uplift_coefficient, module.down_coefficient) == (close(-1.52), 1.0)


@pytest.mark.parametrize(
    ("design", "field"),
    [
        (square_metre({"array.tilt_deg": 31}), "arrays.0.tilt_deg"),
        (house({"array.columns": 9}), "arrays.0.columns"),
        (house({"array.rows": 3}), "arrays.0.rows"),
        (house({"array.left_mm": 3200}), "arrays.0.left_mm"),
        (house({"building.roof": "hipped"}), "arrays.0.columns"),
        (house({"array.face": "left"}), "arrays.0.face"),
        (house({"arrays": house()["arrays"] * 2}), "arrays.1.left_mm"),
        (house({"building.pitch_deg": 4}), "building.pitch_deg"),
        (stand({"arrays": square_metre()["arrays"]}), "arrays.0.class"),
        (house({"arrays": stand()["arrays"]}), "arrays.0.class"),
        (stand({"array.rows": 2, "array.row_pitch_mm": 800}), "arrays.0.row_pitch_mm"),
        (example("in-roof", {"array.subclass": 4}), "arrays.0.subclass"),
        (
            example(
                "in-roof", {"building.roof": "hipped", "building.pitch_deg": 61, "array.columns": 1, "array.rows": 1}
            ),
            "building.pitch_deg",
        ),
        (
            stand({"array.tested_coefficients": {"source": "x", "zones": {"middle": {"uplift": -1, "down": 1}}}}),
            "arrays.0.tested_coefficients.zones.middle",
        ),
    ],
)
def test_impossible_layouts_are_refused(design, field):
    assert refusal(design).field == field


def test_a_second_array_may_fill_a_gap_in_the_first():
    design = square_metre({"array.columns": 3, "array.omit": [[1, 2]]})
    design["arrays"] += square_metre()["arrays"]
    assert [len(array.modules) for array in run(design).arrays] == [2, 1]


def test_the_mcs_margin_is_noted():
    assert "edge-margin" in codes(run(square_metre({"array.left_mm": 399})), "warning")
    assert "edge-margin" not in codes(run(square_metre({"array.left_mm": 400})), "warning")


def test_tile_moment():
    # F = 1600 × 0.14 × 4.7 × 0.25 = 263.2 N at 0.2 m; W = 49.05 N at 0.1625 m; two fixings at 0.25 m.
    moment = 1.5 * 263.2 * 0.2 - 0.9 * 49.05 * cos(radians(30)) * 0.1625
    checks = first(example("carlisle")).checks
    assert checks["fixing_uplift"].demand == close(moment / 0.25 / 2)
    assert "fixing_down" not in checks


def test_a_large_tile_is_an_integrated_module_with_its_exposed_area():
    result = run(example("carlisle", {"array.surrounding_tile_area_m2": 0.05}))
    module, checks = result.arrays[0].modules[0], result.arrays[0].checks
    assert "large-tile" in codes(result, "warning")
    # Zone I at 30°: −0.5, less 0.2 inside.
    assert module.uplift_n == close(1600.4 * -0.7 * 0.25)
    assert checks["fixing_uplift"].demand == close((1.5 * 280.07 - 49.05 * cos(radians(30))) / 2)
    assert {"fixing_down", "module_down"} <= set(checks)


@pytest.mark.parametrize(("bottom", "uplift"), [(100, -1.3 - 0.2), (1500, -0.6 - 0.2)])
def test_integrated_on_a_hipped_roof_takes_the_worst_zones_and_is_referred(bottom, uplift):
    array = {
        "array.class": "integrated",
        "array.standoff_mm": None,
        "array.bottom_mm": bottom,
        "building.roof": "hipped",
    }
    result = run(square_metre(array))
    assert result.arrays[0].modules[0].uplift_coefficient == close(uplift)
    assert "recalled-table" in codes(result, "refer")


STAND_TABLE = {
    (False, 0): [(-1.8, 1.4), (-1.8, 1.4), (-1.4, 0.9), (-0.6, 0.6)],
    (False, 200): [(-1.5, 1.2), (-1.2, 1.2), (-1.2, 0.7), (-0.6, 0.6)],
    (True, 0): [(-1.7, 0.5), (-1.6, 0.5), (-1.2, 0.5), (-1.0, 0.5)],
    (True, 200): [(-1.7, 0.5), (-1.6, 0.5), (-1.2, 0.5), (-1.0, 0.5)],
}
WHOLE_ROOF = {"array.rows": 7, "array.columns": 23}


@pytest.mark.parametrize(("enclosed", "parapet"), STAND_TABLE)
def test_stands_take_the_worse_of_the_digest_and_tno(enclosed, parapet):
    design = stand(WHOLE_ROOF | {"array.enclosed": enclosed, "building.parapet_mm": parapet, "array.omit": [[4, 12]]})
    found = {zone.zone: (zone.uplift_coefficient, zone.down_coefficient) for zone in first(design).zones}
    assert [found[zone] for zone in ("corner", "edge", "central", "sheltered")] == STAND_TABLE[enclosed, parapet]


def test_the_digest_alone_warns_where_tno_is_worse():
    result = run(stand({"array.coefficients": "digest489"}))
    assert result.arrays[0].modules[0].uplift_coefficient == -0.6
    assert "tno-is-worse" in codes(result, "warning")


def test_a_tilt_outside_the_tests_is_referred_unless_every_zone_in_use_is_tested():
    tested = {"array.tested_coefficients": {"source": "Example", "zones": {"central": {"uplift": -0.3, "down": 0.2}}}}
    shallow = stand({"array.tilt_deg": 10})
    assert "tilt-outside-tests" in codes(run(shallow), "refer")
    result = run(changed(shallow, tested))
    assert "tilt-outside-tests" not in codes(result, "refer")
    assert "tested-coefficients" in codes(result, "override")
    assert "tilt-outside-tests" in codes(run(changed(shallow, tested | WHOLE_ROOF)), "refer")


def test_the_modules_own_rating_is_area_weighted():
    # A quarter of the module is in the edge strip: 0.25 × 2.2 + 0.75 × 1.3 = 1.525.
    array = first(square_metre({"wind": given(1000), "array.left_mm": 750, "array.module.test_load_pa": 2400}))
    assert array.modules[0].uplift_pa == close(-2200)
    assert (array.checks["module_uplift"].demand, array.checks["module_uplift"].resistance) == (close(1525), 1600)
