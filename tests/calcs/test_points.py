"""Short rails and seam clamps. Modules are 1 m² and 10 kg under 1000 Pa unless a test says otherwise."""

from math import cos, hypot, radians, sin, tan

import pytest

from tests.designs import ASCE, changed, close, codes, first, given, refusal, run

C, S, W = cos(radians(10)), sin(radians(10)), 98.1
# On one module: −1.3 q in the middle of the roof and −2.2 q at its edge, +1.0 q down, and no snow.
UP, EDGE_UP, DOWN, SLIDE = 1.5 * 1300 - W * C, 1.5 * 2200 - W * C, 1.35 * W * C + 1.5 * 1000, 1.35 * W * S
REAL = {"array.module.width_mm": 1134, "array.module.height_mm": 1722, "wind": given(400)}
SEAM = {"roof_structure.covering": "standing-seam", "roof_structure.sheet.clip_resistance_n": 5000}
COLUMNS = {"array.points.along": "columns"}
PITCH, FIRST = "roof_structure.sheet.rib_pitch_mm", "roof_structure.sheet.first_rib_mm"
# The edge zone is a tenth of 40 m wide. The first of three columns reaches into it.
AT_THE_VERGE = {"array.left_mm": 3500, "array.rows": 1}
TILTED = {"array.points": None, "array.tilt_deg": 15, "array.fixings.per_module": 4, "array.rows": 1}


def shed(*changes):
    """2 × 3 modules in the middle of a 40 × 30 m shed at 10°."""
    fixings = {"uplift_resistance_n": 2000, "down_resistance_n": 3000, "shear_resistance_n": 500}
    array = {
        "class": "above-roof",
        "rows": 2,
        "columns": 3,
        "left_mm": 10_000,
        "bottom_mm": 5000,
        "standoff_mm": 60,
        "module": {"width_mm": 1000, "height_mm": 1000, "mass_kg": 10, "test_load_pa": 5400},
        "points": {"per_side": 2},
        "fixings": fixings | {"least_sheet_mm": 0.5, "sheet_metal": "steel", "clamp_resistance_n": 4000},
    }
    design = {
        "format": 1,
        "site": {"altitude_m": 50},
        "wind": given(1000),
        "snow": {"ground_kpa": 0},
        "building": {"roof": "duopitch", "length_m": 40, "width_m": 30, "height_m": 8, "pitch_deg": 10},
        "arrays": [array],
        "roof_structure": {
            "covering": "trapezoidal-sheet",
            "sheet": {"metal": "steel", "thickness_mm": 0.7},
            "sheet_fixings_checked": True,
        },
    }
    for each in changes:
        design = changed(design, each)
    return design


def check(name, *changes):
    return first(shed(*changes)).checks[name]


def asked(found):
    return [need.field for need in found.needs]


def places(array):
    return sorted(place for group in array.points.groups for place in group.at_mm)


@pytest.mark.parametrize("per_side", [2, 3, 6])
def test_a_shared_fixing_takes_its_share_of_both_modules(per_side):
    array = first(shed({"array.points.per_side": per_side}))
    shared, end = array.points.groups
    assert (shared.label, shared.shared, end.label, end.shared) == ("A", True, "B", False)
    for group, modules in ((shared, 2), (end, 1)):
        share = modules / (2 * per_side)
        assert (group.uplift_n, group.down_n, group.shear_n) == close((UP * share, DOWN * share, SLIDE * share))
    for name, force in (("fixing_uplift", UP), ("fixing_down", DOWN), ("fixing_shear", SLIDE), ("clamps", UP)):
        assert array.checks[name].demand == close(force / per_side)
        assert array.checks[name].status == "pass"
    assert not {"attachment", "screw_withdrawal", "rails"} & array.checks.keys()


@pytest.mark.parametrize(
    ("changes", "ends", "mids"),
    [
        ({}, 2 * 2 * 2, 2 * 2 * 2),  # Two runs of three.
        (COLUMNS, 3 * 2 * 2, 3 * 1 * 2),  # Three runs of two.
        ({"array.omit": [[1, 2]]}, 3 * 2 * 2, 2 * 2),  # Runs of one, one and three.
        (COLUMNS | {"array.omit": [[1, 2]]}, 3 * 2 * 2, 2 * 2),  # Runs of two, one and two.
        ({"array.spacing_mm": 300}, 6 * 2 * 2, 0),  # No clamp bridges this gap.
    ],
)
def test_each_fixing_is_counted_once_and_together_they_carry_the_array(changes, ends, mids):
    array = first(shed(changes))
    quantities = array.quantities
    assert (quantities.fixings, quantities.end_clamps, quantities.mid_clamps) == (ends + mids, ends, mids)
    assert len(set(places(array))) == len(places(array)) == ends + mids
    assert sum(group.uplift_n * len(group.at_mm) for group in array.points.groups) == close(UP * quantities.modules)


def test_fixings_are_in_the_gaps_at_the_quarter_points_or_in_the_clamping_zone():
    one = {"array.rows": 1, "array.columns": 1}
    assert places(first(shed(one))) == [(9990, 5250), (9990, 5750), (11_010, 5250), (11_010, 5750)]
    assert places(first(shed(one, COLUMNS))) == [(10_250, 4990), (10_250, 6010), (10_750, 4990), (10_750, 6010)]
    assert places(first(shed(one, {"array.points.clamp_zone_to_mm": 200})))[:2] == [(9990, 5200), (9990, 5800)]
    assert refusal(shed({"array.points.clamp_zone_from_mm": 500})).field == "arrays.0.points.clamp_zone_from_mm"


def test_a_fixing_between_zones_takes_each_module_at_its_own_load():
    array = first(shed(AT_THE_VERGE))
    pulls = [(EDGE_UP + UP) / 4, 2 * UP / 4, EDGE_UP / 4, UP / 4]
    assert [group.uplift_n for group in array.points.groups] == close(pulls)
    assert array.checks["clamps"].demand == close(pulls[0])


def test_snow_pushes_and_shears():
    # Drifted on a 30° slope, μ = 1.2.
    c, snow = cos(radians(30)), 1.2 * 2000 * cos(radians(30)) ** 2
    checks = first(shed({"snow.ground_kpa": 2, "building.pitch_deg": 30, "building.height_m": 14})).checks
    assert checks["fixing_down"].demand == close((1.35 * W * c + 1.5 * snow + 0.75 * 1000) / 2)
    assert checks["fixing_shear"].demand == close((1.35 * W / 2 + 1.5 * snow * tan(radians(30))) / 2)
    assert check("fixing_combined", {"snow": None}).status == "incomplete"


def test_pull_and_shear_together():
    weak = {"array.fixings.uplift_resistance_n": 1000, "array.fixings.shear_resistance_n": 50}
    pull, shear = UP / 2 / 1000, SLIDE / 2 / 50  # 0.927 and 0.230
    linear = check("fixing_combined", weak)
    assert (linear.demand, linear.status) == (close(pull + shear), "fail")
    assert "3 clamps to a side would pass" in linear.remark
    squares = check("fixing_combined", weak, {"array.fixings.combined_rule": "squares"})
    assert (squares.demand, squares.status) == (close(hypot(pull, shear) ** 2), "pass")
    assert "fixing_combined" not in first(shed(weak, {"array.fixings.combined_rule": "separate"})).checks


@pytest.mark.parametrize(
    ("changes", "name", "status"),
    [
        ({"array.fixings.uplift_resistance_n": 920}, "fixing_uplift", "fail"),  # 927 N
        ({"array.fixings.down_resistance_n": 810}, "fixing_down", "fail"),  # 815 N
        ({"array.fixings.shear_resistance_n": 20, "array.module.mass_kg": 18}, "fixing_shear", "fail"),  # 20.7 N
        ({"array.fixings.clamp_resistance_n": 920}, "clamps", "fail"),
        ({"roof_structure.sheet.thickness_mm": 0.5}, "sheet_thickness", "pass"),
        ({"roof_structure.sheet.thickness_mm": 0.49}, "sheet_thickness", "fail"),
        ({"roof_structure.sheet.thickness_mm": None}, "sheet_thickness", "incomplete"),
        ({"array.fixings.least_sheet_mm": None}, "sheet_thickness", "incomplete"),
        ({"roof_structure.sheet.metal": "aluminium"}, "sheet_metal", "fail"),
        ({"array.fixings.sheet_metal": None}, "sheet_metal", "incomplete"),
        ({"roof_structure.sheet_fixings_checked": False}, "sheet_fixings", "refer"),
        ({"roof_structure.sheet_fixings_checked": None}, "sheet_fixings", "refer"),
        ({"roof_structure.covering": "standing-seam"}, "seam_clip", "refer"),
    ],
)
def test_each_reason_to_fail_or_refer(changes, name, status):
    assert check(name, changes).status == status


def test_a_span_table_does_not_stand_in_for_the_approval():
    table = {"array.fixings.makers_limits": {"source": "Example", "uplift_pa": 9000, "down_pa": 9000}}
    assert check("fixing_shear", table, {"array.fixings.shear_resistance_n": None}).status == "incomplete"


@pytest.mark.parametrize(("clip", "lesser", "status"), [(5000, 2000, "pass"), (900, 900, "fail")])
def test_a_seam_holds_by_the_lesser_of_clamp_and_clip(clip, lesser, status):
    array = first(shed(SEAM, {"roof_structure.sheet.clip_resistance_n": clip}))
    uplift = array.checks["fixing_uplift"]
    assert (array.points.noun, uplift.resistance, uplift.status) == ("seam clamp", lesser, status)
    assert ("stronger clamp would not help" in uplift.remark) == (status == "fail")
    assert array.checks["fixing_combined"].demand == close(UP / 2 / lesser + SLIDE / 2 / 500)


def test_clamps_are_added_only_where_they_are_needed():
    # In the middle, 927/1000 + 11.5/500 passes. At the verge the end has 801 N, and the shared side is sized for two
    # edge modules: 3203/1000 + 23/500 = 3.25 fixings.
    weak = AT_THE_VERGE | {"array.fixings.uplift_resistance_n": 1000}
    assert check("fixing_uplift", weak).status == "fail"
    array = first(shed(weak, {"array.points.most_per_side": 6}))
    (more,) = array.points.more
    assert (more.per_side, more.modules, more.added) == (4, [(1, 1), (1, 2)], 2)
    assert array.quantities.fixings == 2 + 4 + 2 + 2
    assert array.checks["fixing_uplift"].demand == array.checks["clamps"].demand == close(UP / 2)
    assert array.instruction.startswith("Fit 10 short rails: 2 on each")
    assert "2 more, to make 4" in array.instruction
    assert not first(shed({"array.points.most_per_side": 6})).points.more


def test_the_most_clamps_may_not_be_enough():
    uplift = check("fixing_uplift", {"array.fixings.uplift_resistance_n": 500, "array.points.most_per_side": 3})
    assert (uplift.demand, uplift.status) == (close(UP / 3), "fail")
    assert "4 clamps to a side would pass" in uplift.remark


def test_a_weak_module_clamp_also_adds_clamps():
    clamps = check("clamps", {"array.fixings.clamp_resistance_n": 700, "array.points.most_per_side": 4})
    assert (clamps.demand, clamps.status) == (close(UP / 3), "pass")


def test_with_no_pitch_the_ribs_are_assumed():
    result = run(shed())
    assert "ribs" not in result.arrays[0].checks
    assert "ribs-not-given" in codes(result, "assumption")


@pytest.mark.parametrize(
    ("pitch", "length", "status"),
    [(333, 373, "pass"), (333, 372, "fail"), (333, None, "pass"), (500, None, "incomplete"), (500, 540, "pass")],
)
def test_a_short_rail_spans_a_pitch_and_20_mm_at_each_end(pitch, length, status):
    ribs = check("ribs", {PITCH: pitch, "array.points.rail_length_mm": length})
    assert ribs.status == status
    assert f"{pitch + 40}\xa0mm or more" in " ".join([ribs.remark, *(need.text for need in ribs.needs)])


def test_a_short_rail_needs_a_rib_on_each_side():
    assert check("ribs", {PITCH: 333, FIRST: 300, "array.left_mm": 200}).status == "fail"
    array = first(shed({PITCH: 1000, FIRST: 300, "array.points.rail_length_mm": 1100}))
    assert array.checks["ribs"].status == "pass"
    assert array.points.ribs_at_mm == [9300, 10_300, 11_300, 12_300, 13_300]


def test_seam_clamps_between_columns_need_the_gaps_over_the_seams():
    # The gaps are at 9990, 11,010 and so on: 2 × 510 apart, and 9990 = 300 + 19 × 510.
    assert asked(check("ribs", SEAM, {PITCH: 510})) == [FIRST]
    assert check("ribs", SEAM, {PITCH: 510, FIRST: 300}).status == "pass"
    missed = check("ribs", SEAM, {PITCH: 510, FIRST: 400})
    assert missed.status == "fail"
    assert "Move the array 100\xa0mm to the right" in missed.remark
    # Three steps of 1020 drift 30 mm from seams at 515, and a clamp has 10 mm of play each way.
    drifting = check("ribs", SEAM, {PITCH: 515})
    assert drifting.status == "fail"
    assert "A gap of 30\xa0mm" in drifting.remark
    assert "lower and upper sides would reach" in check("ribs", SEAM, REAL, {PITCH: 400}).remark


@pytest.mark.parametrize("pitch", [200, 250, 333, 400, 430, 500, 530])
def test_clamps_slide_to_ordinary_ribs_wherever_they_are(pitch):
    array = first(shed(SEAM, REAL, COLUMNS, {PITCH: pitch, "array.columns": 20}))
    assert array.checks["ribs"].status == array.checks["fixing_off_centre"].status == "pass"


def test_seams_at_600_suit_a_landscape_module_but_not_a_long_row_in_portrait():
    # 1134 mm less 25 at each corner can hold just one seam, and each column is 46 mm further out of step.
    wide = SEAM | REAL | COLUMNS | {PITCH: 600}
    assert asked(check("ribs", wide)) == [FIRST]
    long = check("ribs", wide, {"array.columns": 20})
    assert long.status == "fail"
    assert "landscape" in long.remark
    turned = {"array.module.width_mm": 1722, "array.module.height_mm": 1134, "array.columns": 15}
    assert check("ribs", wide, turned).status == "pass"


def test_measured_ribs_place_the_clamps_and_say_how_far_to_move():
    # Seams at 10,100, 10,500 and 10,900, and a zone from 50 to 150 mm from each corner.
    one = SEAM | COLUMNS | {PITCH: 400, "array.rows": 1, "array.columns": 1}
    zone = {"array.points.clamp_zone_from_mm": 50, "array.points.clamp_zone_to_mm": 150}
    assert {x for x, _ in places(first(shed(one, zone, {FIRST: 100})))} == {10_100, 10_900}
    three = first(shed(one, zone, {FIRST: 100, "array.points.per_side": 3}))
    assert {x for x, _ in places(three)} == {10_100, 10_500, 10_900}
    missed = check("ribs", one, zone, {FIRST: 200})
    assert missed.status == "fail"
    assert "Move the array 50\xa0mm to the right" in missed.remark
    crowded = check("ribs", one, {FIRST: 100, "array.points.per_side": 4})
    assert crowded.status == "fail"
    assert "seams for 3 clamps" in crowded.remark


def test_there_is_no_seam_before_the_first():
    for along in ("rows", "columns"):
        early = check("ribs", SEAM, {PITCH: 510, FIRST: 2000, "array.left_mm": 500, "array.points.along": along})
        assert early.status == "fail"
        assert "starts before the first seam" in early.remark


def test_clamps_off_centre_load_the_nearer_one():
    # Seams 400 and 900 mm from the corner: the nearer takes (900 − 500)/500 = 0.8 of the side, not 0.5.
    one = SEAM | COLUMNS | {PITCH: 500, "array.columns": 1, "array.fixings.uplift_resistance_n": 1200}
    equal = UP / 2 / 1200 + SLIDE / 2 / 500
    off = check("fixing_off_centre", one, {FIRST: 400})
    assert (off.demand, off.status) == (close(1.6 * equal), "refer")
    even = check("fixing_off_centre", one, {FIRST: 250})
    assert (even.demand, even.status) == (close(equal), "pass")
    assert asked(check("fixing_off_centre", one, {PITCH: 450})) == [FIRST]


def test_clamps_are_not_added_where_there_is_no_seam_for_them():
    weak = {PITCH: 500, FIRST: 250, "array.columns": 1, "array.fixings.uplift_resistance_n": 700}
    array = first(shed(SEAM, COLUMNS, weak, {"array.points.most_per_side": 4}))
    assert not array.points.more
    assert array.checks["fixing_uplift"].status == "fail"
    assert "to a side" not in array.checks["fixing_uplift"].remark


@pytest.mark.parametrize(
    ("covering", "field"), [("trapezoidal-sheet", "points.per_side"), ("fibre-cement-sheet", "rails.max_span_mm")]
)
def test_a_typed_count_is_not_enough(covering, field):
    table = {"source": "Example", "uplift_pa": 9000, "down_pa": 9000}
    typed = {"array.points": None, "array.fixings.per_module": 4, "array.fixings.makers_limits": table}
    array = first(shed(typed, {"roof_structure.covering": covering}))
    assert "fixing_uplift" not in array.checks
    assert array.quantities.fixings is None
    assert f"arrays.0.{field}" in [need for each in array.checks.values() for need in asked(each)]


def test_a_tilted_frame_keeps_its_count_and_has_the_sheet_checked():
    screws = {"array.fixings.screws": {"count": 2, "diameter_mm": 6, "thread_mm": 50}}
    array = first(shed(TILTED, screws, {"roof_structure.sheet.thickness_mm": 0.4}))
    checks = array.checks
    assert array.quantities.fixings == 3 * 4
    assert checks["sheet_thickness"].status == "fail"
    assert checks["fixing_combined"].demand == close(
        checks["fixing_uplift"].demand / 2000 + checks["fixing_shear"].demand / 500
    )
    assert not {"attachment", "screw_withdrawal"} & checks.keys()
    assert check("attachment", TILTED, {"roof_structure.covering": "fibre-cement-sheet"}).status == "refer"


def test_on_rails_up_the_slope_a_mid_clamp_joins_two_rows():
    # Three columns of two, on two rails each. The worst mid clamp has a quarter of two modules in the edge column.
    rails = {"direction": "up-slope", "max_span_mm": 2000, "max_overhang_mm": 600}
    array = first(shed({"array.points": None, "array.rails": rails, "array.left_mm": 3500}))
    assert (array.quantities.mid_clamps, array.quantities.end_clamps) == (3 * 2, 3 * 2 * 2)
    assert array.checks["clamps"].demand == close(2 * EDGE_UP / 4)


def test_asce_loads_the_fixings_as_it_does_other_attachments():
    # One shared fixing of two to a side takes half a module, as each of two fixings to a module does.
    us = {"wind": ASCE, "array.fixings.uplift_resistance_n": 9000}
    on_tiles = {"roof_structure": None, "array.points": None, "array.fixings.per_module": 2}
    checks, hooks = first(shed(us)).checks, first(shed(us, on_tiles)).checks
    assert checks["fixing_uplift"].demand == close(hooks["fixing_uplift"].demand)
    assert checks["fixing_cladding"].status == "pass"


def test_the_working_does_not_grow_with_the_array():
    small, large = run(shed()), run(shed({"array.rows": 5, "array.columns": 20}))
    assert [step.symbol for step in small.steps if step.section == "Fixings"] == [
        step.symbol for step in large.steps if step.section == "Fixings"
    ]


@pytest.mark.parametrize("changes", [SEAM, SEAM | COLUMNS, COLUMNS])
def test_clamps_that_must_sit_on_a_rib_ask_for_the_spacing(changes):
    """On ribs 1200 mm apart, a module 1000 mm wide has none for one of its clamps."""
    assert check("ribs", changes, {PITCH: 1200}).status == "fail"
    array = first(shed(changes))
    assert (array.checks["ribs"].status, asked(array.checks["ribs"])) == ("incomplete", [PITCH])
    assert "cannot be placed until the spacing" in array.instruction
