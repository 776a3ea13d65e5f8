"""Rails up the slope, on hanger bolts in purlins."""

import re

import pytest

from calcs.structure.rails.fitting import Fitting
from tests.designs import changed, close, codes, first, refusal, run, square_metre

FIRST = "roof_structure.purlins.first_mm"
BOLT = {"uplift_resistance_n": 4000, "down_resistance_n": 5000, "shear_resistance_n": 2000, "as_tested": True}
BOLT |= {"clamps_certified": True, "hanger_bolt": {"free_length_mm": 100, "bending_resistance_nm": 40}}
RAILS = {"moment_resistance_nm": 2000, "max_span_mm": 2000, "max_overhang_mm": 500}
TIMBER = {"material": "timber", "spacing_mm": 1000, "first_mm": 400, "width_mm": 100, "depth_mm": 200, "grade": "C24"}
SCREWED = {
    "roof_structure.purlins": TIMBER,
    "array.fixings.as_tested": False,
    "array.fixings.screws": {"diameter_mm": 10, "thread_mm": 70, "shear_resistance_n": 1000},
}
BY_HAND = {"array.rails.hooks_at_mm": [0, 1000, 2000]}
# Bolts skip purlins only where those pass. On so long a span, one column is a small part of a purlin's load.
MAY_SKIP = {"roof_structure.purlins.span_m": 15, "roof_structure.held_down": True}
MAY_SKIP |= {"roof_structure.purlins.load_table": {"down_knpm": 9, "uplift_knpm": 9, "source": "Example"}}
# On each of a module's two rails, in N/m: half of 1.5 × 1300 − 98.1 cos 30°, and half of 1.35 × 98.1 sin 30°.
UP, ALONG = 932.5, 33.11


def shed(changes=None):
    """A column of two 1 m² modules in the central zone, from 1400 to 3400 up a slope of 4619, with no snow."""
    roof = {"covering": "trapezoidal-sheet", "purlins": {"material": "steel", "spacing_mm": 1000, "first_mm": 400}}
    array = {"array.rows": 2, "array.spacing_mm": 0, "array.left_mm": 4000, "array.bottom_mm": 1400}
    parts = {"array.fixings": BOLT, "array.rails": RAILS | {"direction": "up-slope"}}
    return changed(square_metre({"roof_structure": roof, "snow": {"ground_kpa": 0}} | array | parts), changes)


def bolts(design, column=0):
    return first(design).rails[column].hooks_at_mm


def test_two_equal_spans_up_the_slope():
    array = first(shed(BY_HAND))
    (rail,) = array.rails
    assert rail.uplift_n == close([0.375 * UP, 1.25 * UP, 0.375 * UP])
    assert rail.moment_nm == close(UP / 8)
    # The end bolts take a third of the 2 m each, which is more than their reactions of 0.375.
    assert rail.shear_n == close([2 / 3 * ALONG, 1.25 * ALONG, 2 / 3 * ALONG])
    assert rail.area_m2 == close([0.25, 0.5, 0.25])
    assert (array.hook_plan.direction, array.hook_plan.rafters_at_mm) == ("up-slope", [0, 1000, 2000])
    assert (array.quantities.fixings, array.quantities.rail_length_m) == (6, 4)
    assert array.checks["hooks_on_rafters"].status == array.checks["attachment"].status == "pass"


def test_a_bolt_bends_as_it_is_pulled_or_pushed():
    checks = first(shed(BY_HAND)).checks
    bending = 1.25 * ALONG * 0.1 / 40
    assert checks["fixing_bending"].utilisation == close(1.25 * UP / 4000 + bending)
    assert checks["fixing_bending_down"].utilisation == close(checks["fixing_down"].demand / 5000 + bending)
    # 0.291 + 4.139/5 = 1.119, though neither part is over 1.
    weak = first(shed(BY_HAND | {"array.fixings.hanger_bolt.bending_resistance_nm": 5})).checks["fixing_bending"]
    assert (weak.status, weak.utilisation) == ("fail", close(1.119))


def test_bending_asks_for_its_figures():
    check = first(shed({"array.fixings.hanger_bolt": None})).checks["fixing_bending"]
    assert check.status == "incomplete"
    assert [need.field.split(".")[-1] for need in check.needs] == ["free_length_mm", "bending_resistance_nm"]
    result = run(shed({"array.fixings.down_resistance_n": None}))
    assert "fixing_bending_down" not in result.arrays[0].checks
    assert "bolt-compression" in codes(result, "unchecked")


def test_the_designer_adds_bolts_for_bending():
    """On 4 m, three bolts put 2.5 m on the middle one: 0.583 + 8.28/12 = 1.27. Five: 0.266 + 3.78/12 = 0.58."""
    long = MAY_SKIP | {"building.width_m": 12, "array.rows": 4, "array.bottom_mm": 1400}
    assert bolts(shed(long)) == [0, 2000, 4000]
    array = first(shed(long | {"array.fixings.hanger_bolt.bending_resistance_nm": 12}))
    assert len(array.rails[0].hooks_at_mm) > 3
    assert array.checks["fixing_bending"].status == array.checks["fixing_bending_down"].status == "pass"


def test_a_bolt_in_a_timber_purlin():
    checks = first(shed(BY_HAND | SCREWED)).checks
    withdrawal = 0.9 / 1.3 * 0.52 * 10**-0.5 * 70**-0.1 * 350**0.8 * 10 * 70
    assert (checks["screw_withdrawal"].demand, checks["screw_withdrawal"].resistance) == close((1.25 * UP, withdrawal))
    assert checks["screw_combined"].utilisation == close((1.25 * UP / withdrawal) ** 2 + (1.25 * ALONG / 1000) ** 2)
    assert (checks["screw_edge_distance"].demand, checks["screw_edge_distance"].resistance) == (40, 50)
    assert {check.status for name, check in checks.items() if name.startswith("screw_")} == {"pass"}
    no_grade = first(shed(SCREWED | {"roof_structure.purlins.grade": None})).checks["screw_withdrawal"]
    assert [need.field for need in no_grade.needs] == ["roof_structure.purlins.grade"]


@pytest.mark.parametrize(("material", "status"), [("steel", "pass"), ("timber", "incomplete")])
def test_a_tested_width_is_only_for_timber(material, status):
    purlins = {"roof_structure.purlins": TIMBER | {"material": material}}
    assert first(shed(purlins | {"array.fixings.tested_rafter_width_mm": 120})).checks["attachment"].status == status


def test_only_an_approval_will_do_in_steel():
    checks = first(shed(SCREWED | {"roof_structure.purlins.material": "steel"})).checks
    assert "screw_withdrawal" not in checks
    assert [need.field for need in checks["attachment"].needs] == ["arrays.0.fixings.as_tested"]


def test_a_transposed_job_has_the_same_forces():
    def module(width, height):
        return {"array.module.width_mm": width, "array.module.height_mm": height, "array.spacing_mm": 20}

    large = {"building.length_m": 20, "building.width_m": 20, "building.height_m": 9, "snow.ground_kpa": 0.6}
    large |= {"array.left_mm": 3000, "array.bottom_mm": 3000}
    up = shed(large | module(1100, 1700) | {"array.rows": 3, "array.columns": 2, "array.omit": [[3, 2]]})
    across = changed(up, module(1700, 1100) | {"array.rows": 2, "array.columns": 3, "array.omit": [[2, 3]]})
    slab = {"construction": "steel-or-concrete", "rafters": {"spacing_mm": 1000}}
    across = changed(across, {"roof_structure": slab, "array.rails": RAILS | {"first_rafter_mm": 400}})
    across = changed(across, {"array.rails.max_span_mm": 1000})
    up = changed(up, {"array.fixings.hanger_bolt.bending_resistance_nm": 2000})
    for one, other in zip(first(up).rails, first(across).rails, strict=True):
        assert (one.row, one.hooks_at_mm, one.runs_mm) == (other.row, other.hooks_at_mm, other.runs_mm)
        for name in ("uplift_n", "down_n", "moment_nm", "area_m2"):
            assert getattr(one, name) == close(getattr(other, name), 1e-9)
        assert max(one.shear_n) == close(max(other.shear_n), 1e-9)


def test_each_module_loads_its_own_part_of_the_rail():
    """The lower module is in the eave's edge zone, and the upper is not."""
    array = first(shed(BY_HAND | {"array.bottom_mm": 400, "array.columns": 2}))
    assert [module.zone for module in array.modules] == ["edge", "edge", "central", "central"]
    assert all(rail.uplift_n[0] > rail.uplift_n[2] for rail in array.rails)


# The modules end at 3400 and the purlins are at 700, 1700, 2700 and 3700, so the top bolt is beyond them if it may be.
REACHING = {FIRST: 700}
ROOF_LIGHT = {"kind": "roof-light", "left_mm": 4000, "bottom_mm": 3720, "width_mm": 1000, "height_mm": 500}


@pytest.mark.parametrize(
    ("changes", "last"),
    [
        ({}, 2300),
        ({"array.rails.may_extend": False}, 1300),
        ({"building.obstacles": [ROOF_LIGHT]}, 1300),
        ({"building.obstacles": [ROOF_LIGHT | {"left_mm": 6000}]}, 2300),
        # The left rail is 3200 from the corner, where the hip is 3200/cos 30° = 3695 up the slope.
        ({"building.roof": "hipped", "array.left_mm": 2950}, 1300),
        # The ridge is at 3100/cos 30° = 3580.
        ({"building.width_m": 6.2}, 1300),
    ],
)
def test_what_stops_a_rail_reaching_the_next_purlin(changes, last):
    assert bolts(shed(REACHING | changes))[-1] == last


def test_a_rail_stops_at_another_array():
    design = shed(REACHING)
    design["arrays"].append(design["arrays"][0] | {"bottom_mm": 3500, "rows": 1, "rails": None})
    assert bolts(design)[-1] == 1300


def test_a_module_left_out_splits_its_column():
    array = first(shed({"building.width_m": 16, "array.rows": 5, "array.columns": 2, "array.omit": [[3, 2]]}))
    assert [rail.runs_mm for rail in array.rails] == [[(0, 5000)], [(0, 2000), (3000, 5000)]]


def test_unmeasured_purlins_get_a_rule():
    array = first(shed({FIRST: None, "array.rails.max_span_mm": 1500}))
    assert array.instruction.startswith("Fit up to 8 hanger bolts, on 2 rails to a column. Put a hanger bolt on every ")
    assert "every purlin, counting from the lower edge" in array.instruction
    tight = first(shed({FIRST: None, "array.rails.may_extend": False}))
    assert [need.field for need in tight.checks["rail_overhang"].needs] == [FIRST]


def test_given_bolts_need_no_purlins_but_must_be_on_them():
    checks = first(shed(BY_HAND | {"roof_structure.purlins": {}})).checks
    assert checks["fixing_uplift"].demand == close(1.25 * UP)
    assert [need.field for need in checks["hooks_on_rafters"].needs] == ["roof_structure.purlins.spacing_mm", FIRST]
    astray = first(shed({"array.rails.hooks_at_mm": [0, 1100, 2000]})).checks["hooks_on_rafters"]
    assert (astray.status, "not over a purlin" in astray.remark) == ("fail", True)
    assert refusal(shed({"array.rails.hooks_at_mm": [0, 1000, 2000, 4000]})).code == "hook-off-rail"


@pytest.mark.parametrize("first_mm", [400, None])
def test_bolts_can_be_placed_again_without_skipping(monkeypatch, first_mm):
    design = shed(MAY_SKIP | {FIRST: first_mm})
    assert first(design).hook_plan.largest_span_mm == 2000
    place = Fitting.place_hooks

    def twice(self, roof, **_):
        place(self, roof)
        place(self, roof, may_skip=False)

    monkeypatch.setattr(Fitting, "place_hooks", twice)
    assert first(design).hook_plan.largest_span_mm == 1000


@pytest.mark.parametrize(
    "changes",
    [REACHING, SCREWED, {FIRST: None}, BY_HAND, {"roof_structure.purlins": {}}, {"array.fixings": {}} | BY_HAND],
)
def test_no_words_of_a_tiled_roof(changes):
    result = run(shed(changes))
    array = result.arrays[0]
    checks = [check for name, check in array.checks.items() if name.startswith(("fixing", "rail", "hook", "screw"))]
    texts = [array.instruction, *(f"{check.title} {check.remark}" for check in checks)]
    texts += [need.text for check in checks for need in check.needs]
    texts += [note.text for note in result.notes if note.code.startswith(("rail", "rigid", "measure", "bolt"))]
    assert not re.findall(r"\b(?:hook|rafter|row)s?\b", " ".join(texts), re.IGNORECASE)


# Modules from 0 to 2000 and 3000 to 5000 up the column.
SPLIT = {"building.width_m": 16, "array.rows": 5, "array.omit": [[3, 1]], "roof_structure.purlins.spacing_mm": 1500}


def test_rails_on_both_sides_of_a_gap_may_end_on_its_one_purlin():
    """Purlins at −200, 1300, 2800 and 4300. Stopping half way, at 2500, would leave 700 mm of overhang."""
    array = first(shed(SPLIT | {FIRST: 1200}))
    assert array.rails[0].hooks_at_mm == [-200, 1300, 2800, 2800, 4300, 5800]
    assert (array.checks["rail_overhang"].status, array.quantities.fixings) == ("pass", 12)


@pytest.mark.parametrize(("overhang", "taken"), [(700, 1), (500, 2)])
def test_a_given_bolt_past_half_way_is_doubled_only_if_both_rails_need_it(overhang, taken):
    """The gap is from 3000 to 4000. Without the bolt at 3800, the lower rail overhangs by 700 mm."""
    given = {FIRST: 700, "array.rows": 6, "array.omit": [[4, 1]], "array.rails.hooks_at_mm": [800, 2300, 3800, 5300]}
    assert bolts(shed(SPLIT | given | {"array.rails.max_overhang_mm": overhang})).count(3800) == taken
