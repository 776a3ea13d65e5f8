"""The structure under a sheet roof, with the arithmetic shown."""

from math import cos, radians, sin, sqrt

import pytest

from calcs.result import Referral
from tests.designs import ASCE, EUROCODE, changed, close, codes, first, given, refusal, run

C, S = cos(radians(10)), sin(radians(10))
# In kN/m². Modules of 1.2 m² weigh 12 kg. Under 500 Pa the edge zone has 1.8 × 0.5 down and 2.2 × 0.5 up.
PV, DOWN, UP, SNOW = 0.0981, 0.9, 1.1, 0.8 * 0.5
SPARE = {"load_kpa": 0.15, "source": "Example", "covers_uplift": True, "covers_frame": True}
TABLE = {"down_knpm": 3, "uplift_knpm": 2, "source": "Example table"}
STEEL = {"material": "steel", "spacing_mm": 1200, "span_m": 4, "load_table": TABLE}
TIMBER = {"material": "timber", "spacing_mm": 1200, "span_m": 4, "width_mm": 75, "depth_mm": 200, "grade": "C24"}
PURLINS, CAPACITY = "roof_structure.purlins", "roof_structure.spare_capacity"
# From verge to verge, so that every span has the modules' weight on it.
WHOLE = {"array.left_mm": 0, "array.columns": 30}
RAILS = {"direction": "up-slope", "moment_resistance_nm": 9000, "max_span_mm": 1300, "max_overhang_mm": 700}


def shed(changes=None):
    """Sheets of 0.1 kN/m² at 10°, under 4 × 10 modules on short rails 600 mm apart up the slope."""
    fixings = {f"{way}_resistance_n": 9000 for way in ("uplift", "down", "shear")}
    fixings |= {"least_sheet_mm": 0.5, "sheet_metal": "steel", "clamps_certified": True, "as_tested": True}
    module = {"width_mm": 1000, "height_mm": 1200, "mass_kg": 12, "test_load_pa": 5400}
    array = {"class": "above-roof", "rows": 4, "columns": 10, "spacing_mm": 0, "left_mm": 10_000, "bottom_mm": 3000}
    array |= {"module": module, "standoff_mm": 100, "mounting_mass_kg": 0, "fixings": fixings, "points": {}}
    roof = {"covering": "trapezoidal-sheet", "covering_kpa": 0.1, "sheet": {"metal": "steel", "thickness_mm": 0.7}}
    roof |= {"purlins": STEEL, "spare_capacity": SPARE, "sheet_fixings_checked": True, "held_down": True}
    roof |= {"condition": "sound", "altered": False, "traps_snow": False}
    roof |= {"inspected_by": "Example", "inspected_on": "2026-01-05"}
    building = {"roof": "duopitch", "length_m": 30, "width_m": 22, "height_m": 6, "pitch_deg": 10, "enclosed": True}
    design = {"format": 1, "site": {"altitude_m": 50}, "wind": given(500), "snow": {"ground_kpa": 0.5}}
    return changed(design | {"building": building, "roof_structure": roof, "arrays": [array]}, changes)


def bolted(changes=None):
    """Rails 500 mm apart, on purlins at the array's lower edge and every 1200 mm above it."""
    bolt = {"free_length_mm": 60, "bending_resistance_nm": 500}
    mounting = {"array.points": None, "array.rails": RAILS, "array.fixings.hanger_bolt": bolt}
    return changed(shed(mounting | {f"{PURLINS}.first_mm": 600}), changes)


def needs(result):
    return {need.field for _, _, check in result.all_checks() for need in check.needs}


def wind_with_snow(dead):
    return 1.35 * dead * C + 1.5 * DOWN + 0.75 * SNOW * C**2


@pytest.mark.parametrize("make", [shed, bolted])
@pytest.mark.parametrize("purlins", [STEEL, TIMBER])
def test_a_well_documented_shed_passes_with_no_word_of_a_house_roof(make, purlins):
    result = run(make({PURLINS: purlins | {"first_mm": 600}}))
    assert result.verdict == "pass", [(path, check) for path, _, check in result.all_checks() if check.status != "pass"]
    face = result.faces[0]
    assert {"roof_capacity", "purlin_uplift", "hold_down", "frame"} < set(face.checks)
    assert face.worst_rafter is None
    said = [text for name in face.checks for text in (result.arrays[0].checks[name].remark,)]
    said += [step.meaning for step in result.steps] + [note.text for note in result.notes]
    assert not [text for text in said for word in ("rafter", "truss", "batten", "strap") if word in text.lower()]


@pytest.mark.parametrize(("purlins", "weight"), [(STEEL, 0.03), (TIMBER, 0.08)])
def test_the_roof_weighs_its_sheets_purlins_and_lining(purlins, weight):
    load = first(shed({PURLINS: purlins, "roof_structure.covering_kpa": None, "roof_structure.lining_kpa": 0.02}))
    parts = {"Covering, at its lightest": 0.05, "Purlins": weight, "Lining and insulation": 0.02}
    assert load.roof_load.dead_load == parts


def test_steel_purlins_take_their_strip_of_short_rails():
    checks = first(shed(WHOLE)).checks
    down, up = checks["purlin_down"], checks["purlin_uplift"]
    assert (down.demand, down.resistance, down.unit) == (close(1.2 * wind_with_snow(0.13 + PV)), 3, "kN/m")
    assert (up.demand, up.resistance) == (close(1.2 * (1.5 * UP - (0.13 + PV) * C)), 2)
    assert down.today.demand == close(1.2 * wind_with_snow(0.13))
    assert up.today.demand == close(1.2 * (1.5 * UP - 0.13 * C))
    # A span that only just reaches a shorter array gains nothing from its weight.
    assert first(shed()).checks["purlin_uplift"].demand == close(up.today.demand)


def test_a_line_of_clamps_brings_all_its_load_to_the_purlin_under_it():
    """The lines are 1200 mm apart, and the purlins 800."""
    up = first(shed({"array.points.along": "columns", f"{PURLINS}.spacing_mm": 800})).checks["purlin_uplift"]
    assert up.demand == close(1.2 * (1.5 * UP - PV * C) - 0.8 * 0.13 * C)


def test_bolts_are_point_loads_with_the_frames_at_their_worst():
    """One column: two bolts of 0.6 m², 500 mm apart, in place of 1 m of the purlin's bare strip."""
    up = first(bolted({"array.columns": 1, f"{PURLINS}.span_m": 2})).checks["purlin_uplift"]
    bolt, bare, own = 0.6 * (1.5 * UP - PV * C), 1.2 * 1.5 * UP, 1.2 * 0.13 * C

    def under_the_first_bolt(x):
        loads = [(x, bolt), (x + 0.5, bolt), ((x - 0.25) / 2, bare * (x - 0.25)), ((x + 2.75) / 2, bare * (1.25 - x))]
        return sum(force * min(at, x) * (2 - max(at, x)) / 2 for at, force in loads) - own * x * (2 - x) / 2

    assert up.demand == close(8 * max(under_the_first_bolt(x / 100) for x in range(50, 120)) / 2**2, 3e-3)


@pytest.mark.parametrize("make", [shed, bolted])
def test_arrays_side_by_side_share_their_purlins(make):
    halves = make({"array.columns": 2})
    halves["arrays"].append(halves["arrays"][0] | {"left_mm": 12_000})
    two, one = run(halves).arrays, first(make({"array.columns": 4})).checks["purlin_down"].demand
    assert [array.checks["purlin_down"].demand for array in two] == [close(one), close(one)]
    assert first(make({"array.columns": 2})).checks["purlin_down"].demand < 0.995 * one


def test_a_long_roof_gives_the_same_load_anywhere_along_it():
    far = {"building.length_m": 90, "array.columns": 3}
    found = [first(bolted(far | {"array.left_mm": left})).checks["purlin_down"].demand for left in (9000, 39_000)]
    assert found[1] == close(found[0])


def test_a_timber_purlin_bends_both_ways():
    checks, dead = first(shed({PURLINS: TIMBER})).checks, 0.18 + PV
    moment, major, minor = 1.2 * 4000**2 / 8, 75 * 200**2 / 6, 200 * 75**2 / 6
    # With wind, the strength has k_mod = 1.1. Without it the loads are much lower.
    square, falling = wind_with_snow(dead), (1.35 * dead + 0.75 * SNOW * C) * S
    windy = (moment * square / major + 0.7 * moment * falling / minor) / (1.1 * 24 / 1.3)
    square, falling = 1.35 * dead * C + 1.5 * SNOW * C**2 + 0.75 * DOWN, (1.35 * dead + 1.5 * SNOW * C) * S
    snowy = (moment * square / major + 0.7 * moment * falling / minor) / (1.1 * 24 / 1.3)
    assert checks["purlin_bending"].utilisation == close(max(windy, snowy))
    for check, weight in ((checks["purlin_bending_permanent"], dead), (checks["purlin_bending_permanent"].today, 0.18)):
        assert check.utilisation == close(1.35 * weight * moment * (C / major + 0.7 * S / minor) / (0.6 * 24 / 1.3))
    assert checks["purlin_shear"].demand == close(1.5 * 1.2 * wind_with_snow(dead) * 2000 / (0.67 * 75 * 200))
    line = 1.2 * (1.8 * dead * C + DOWN + 0.5 * SNOW * C**2)
    assert checks["purlin_deflection"].demand == close(5 * line * 4000**4 / 384 / (11_000 * 75 * 200**3 / 12))
    assert checks["purlin_deflection"].resistance == close(4000 / 150)


def test_on_a_steep_roof_the_other_axis_takes_its_whole_stress():
    check = first(shed({PURLINS: TIMBER, "building.pitch_deg": 30, "building.height_m": 10})).checks
    moment = 1.35 * (0.18 + PV) * 1.2 * 4000**2 / 8
    stress = 0.7 * moment * cos(radians(30)) / (75 * 200**2 / 6) + moment / 2 / (200 * 75**2 / 6)
    assert check["purlin_bending_permanent"].demand == close(stress)


@pytest.mark.parametrize(
    ("width", "k_crit"),
    [(100, lambda _: 1), (75, lambda slender: 1.56 - 0.75 * slender), (38, lambda slender: 1 / slender**2)],
)
def test_in_uplift_the_free_edge_can_buckle(width, k_crit):
    check, dead = first(shed(WHOLE | {PURLINS: TIMBER | {"width_mm": width}})).checks["purlin_uplift"], 0.18 + PV
    slender, moment = sqrt(24 / (0.78 * width**2 * 7400 / (200 * 4000))), 1.2 * 4000**2 / 8
    major = moment * (1.5 * UP - dead * C) / (width * 200**2 / 6) / k_crit(slender)
    assert check.utilisation == close((major + 0.7 * moment * dead * S / (200 * width**2 / 6)) / (1.1 * 24 / 1.3))


@pytest.mark.parametrize(
    ("changes", "name", "status"),
    [
        ({f"{PURLINS}.load_table.down_knpm": 2.3}, "purlin_down", "fail"),
        ({f"{PURLINS}.load_table.uplift_knpm": 1.7}, "purlin_uplift", "fail"),
        ({PURLINS: TIMBER | {"depth_mm": 100}}, "purlin_bending", "fail"),
        ({PURLINS: TIMBER | {"depth_mm": 125, "width_mm": 125}}, "purlin_deflection", "refer"),
        ({f"{CAPACITY}.load_kpa": 0.09}, "roof_capacity", "fail"),
        ({CAPACITY: None}, "frame", "refer"),
        ({f"{CAPACITY}.covers_frame": False}, "frame", "refer"),
        ({PURLINS: {"material": "steel"}, f"{CAPACITY}.covers_uplift": False}, "purlin_uplift", "refer"),
        ({"roof_structure.held_down": False}, "hold_down", "refer"),
    ],
)
def test_what_fails_or_refers(changes, name, status):
    result = run(shed(changes))
    assert (result.verdict, result.arrays[0].checks[name].status) == (status, status)


@pytest.mark.parametrize("material", ["steel", "timber", "other"])
def test_a_spare_capacity_can_stand_for_the_purlins(material):
    result = run(shed({PURLINS: {"material": material}}))
    assert result.verdict == "pass"
    assert result.arrays[0].checks["roof_capacity"].utilisation == close(PV / 0.15)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"building.enclosed": None}, "building.enclosed"),
        ({PURLINS: {}}, f"{PURLINS}.material"),
        ({CAPACITY: None, f"{PURLINS}.span_m": None}, f"{PURLINS}.span_m"),
        ({CAPACITY: None, f"{PURLINS}.load_table.source": None}, f"{PURLINS}.load_table.source"),
        ({CAPACITY: None, PURLINS: TIMBER | {"grade": None}}, f"{PURLINS}.grade"),
        ({CAPACITY: None, PURLINS: {"material": "other"}}, f"{CAPACITY}.known"),
        ({f"{CAPACITY}.covers_frame": None}, f"{CAPACITY}.covers_frame"),
        ({PURLINS: {"material": "steel"}, f"{CAPACITY}.covers_uplift": None}, f"{CAPACITY}.covers_uplift"),
        ({"roof_structure.held_down": None}, "roof_structure.held_down"),
        ({"snow": None}, "snow.zone"),
    ],
)
def test_what_is_unanswered_is_asked_for(changes, field):
    result = run(shed(changes))
    assert (result.verdict, needs(result)) == ("incomplete", {field})


def test_with_neither_table_nor_capacity_an_engineer_gets_the_line_loads():
    result = run(shed({CAPACITY: {"known": False}, f"{PURLINS}.load_table": None}))
    check = result.arrays[0].checks["purlins"]
    assert (result.verdict, check.referral) == ("refer", Referral())
    assert f"{1.2 * wind_with_snow(0.13 + PV):.2f}" in check.remark
    assert run(shed({CAPACITY: {"known": False}, PURLINS: {"material": "steel"}})).verdict == "refer"


def test_the_purlins_hold_on_the_frame_is_given_as_a_force():
    result, net = run(shed(WHOLE)), 1.5 * UP - (0.13 + PV) * C
    assert result.arrays[0].checks["hold_down"].demand == close(net)
    assert [step.value for step in result.steps if step.symbol == "V_Ed" and "purlin" in step.meaning] == [
        close(net * 1.2 * 2000)
    ]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"building.enclosed": False}, "open-building"),
        ({"roof_structure.covering": "asbestos-cement"}, "asbestos"),
        ({"roof_structure.covering": "fibre-cement-sheet", "roof_structure.sheet.may_predate_2000": True}, "asbestos"),
        ({"roof_structure.condition": "decayed"}, "distress"),
    ],
)
def test_the_survey_refers(changes, code):
    result = run(bolted(changes))
    assert (result.verdict, codes(result, "refer")) == ("refer", {code})


def test_asbestos_is_warned_of_whatever_else_is_missing():
    result = run(bolted({"roof_structure": {"covering": "asbestos-cement"}, "snow": None}))
    assert "asbestos" in codes(result, "refer")
    assert "do-not-drill" in codes(result, "warning")
    assert result.arrays[0].instruction.startswith("Do not drill")


def test_fibre_cement_is_asked_its_age():
    fibre = bolted({"roof_structure.covering": "fibre-cement-sheet"})
    assert needs(run(fibre)) == {"roof_structure.sheet.may_predate_2000"}
    assert run(changed(fibre, {"roof_structure.sheet.may_predate_2000": False})).verdict == "pass"


def test_the_rules_for_timber_houses_do_not_fire():
    house = {"building.roof": "hipped", "roof_structure.asymmetric_on_purlins": True, "array.bottom_mm": 2000}
    assert run(shed(house | {PURLINS: TIMBER})).checks["roof_survey"].status == "pass"


@pytest.mark.parametrize("roof", ["duopitch", "monopitch"])
def test_a_sheet_roof_may_be_pitched_at_one_degree(roof):
    result, c = run(shed(WHOLE | {"building.pitch_deg": 1, "building.roof": roof})), cos(radians(1))
    assert result.verdict == "pass"
    assert "shallow-sheet" in codes(result, "assumption") - codes(run(shed()), "assumption")
    assert result.arrays[0].roof_load.snow_kpa == close(SNOW)
    assert result.arrays[0].checks["purlin_uplift"].demand == close(1.2 * (1.5 * UP - (0.13 + PV) * c))
    assert refusal(shed({"building.pitch_deg": 0.5})).code == "needs-pitched-roof"


@pytest.mark.parametrize("bottom", [500, 1500, 3000])
def test_purlins_take_the_envelope_under_the_refined_model(bottom):
    envelope, refined = (
        first(shed({"wind_model": model, "array.bottom_mm": bottom})).checks for model in ("envelope", "refined")
    )
    assert [refined[name].demand for name in ("purlin_down", "purlin_uplift")] == [
        close(envelope[name].demand) for name in ("purlin_down", "purlin_uplift")
    ]


def test_bolts_skip_purlins_only_where_the_purlins_pass_that_way():
    long = {"array.rails.max_span_mm": 2500}
    light = {"roof_structure.dead_load_kpa": 6, f"{PURLINS}.load_table.down_knpm": 20}  # No net uplift on any.
    assert first(bolted(long | light)).hook_plan.largest_span_mm == 2400
    for changes in ({f"{PURLINS}.load_table.down_knpm": 2.6}, {f"{PURLINS}.load_table": None}):
        result = run(bolted(long | changes))
        assert (result.verdict, result.arrays[0].hook_plan.largest_span_mm) == ("pass", 1200)


def test_given_bolts_that_skip_are_not_taken_on_trust():
    skipping = {"array.rails.max_span_mm": 2500, "array.rails.hooks_at_mm": [0, 2400, 4800]}
    assert first(bolted(skipping)).checks["hold_down"].status == "refer"
    assert first(bolted(skipping | {f"{PURLINS}.load_table": None})).checks["purlin_uplift"].status == "refer"


def test_a_purlin_that_fails_only_where_it_might_be_asks_to_be_measured():
    """Just beyond the array, a purlin has its whole bare strip and the rails' last bolts as well."""
    unmeasured = {f"{PURLINS}.first_mm": None, f"{PURLINS}.load_table.uplift_knpm": 1.9}
    assert needs(run(bolted(unmeasured))) == {f"{PURLINS}.first_mm"}
    assert run(bolted(unmeasured | {f"{PURLINS}.first_mm": 600})).verdict == "pass"
    assert run(bolted(unmeasured | {f"{PURLINS}.load_table.uplift_knpm": 1})).verdict == "fail"


def test_a_span_longer_than_the_roof_is_loaded_all_along():
    short = {"building.length_m": 12, "array.left_mm": 0, f"{PURLINS}.span_m": 15}
    check = first(shed(short)).checks["purlin_down"]
    assert check.today.demand < check.demand < 1.2 * wind_with_snow(0.13 + PV)


def test_outside_the_eurocodes_a_timber_purlin_needs_a_table():
    abroad = {"snow": {"ground_kpa": 0}, PURLINS: TIMBER, CAPACITY: None}
    assert needs(run(shed(abroad | {"wind": ASCE}))) == {f"{PURLINS}.load_table.{name}" for name in TABLE}
    assert "purlin_down" in first(shed(abroad | {"wind": ASCE, f"{PURLINS}.load_table": TABLE})).checks
    assert first(shed(abroad | {"wind": EUROCODE})).checks["purlin_bending"].status == "pass"


@pytest.mark.parametrize("left_out", ["spacing_mm", "span_m", "load_table.down_knpm", "load_table.source"])
@pytest.mark.parametrize("spare", [SPARE, {"known": False}])
def test_half_a_load_table_is_not_set_aside(left_out, spare):
    """The uplift is 1.2 × (1.65 − 0.128) = 1.83 kN/m, against 1.5."""
    weak = {f"{PURLINS}.load_table.uplift_knpm": 1.5, CAPACITY: spare}
    assert run(shed(weak)).verdict == "fail"
    result = run(shed(weak | {f"{PURLINS}.{left_out}": None}))
    assert result.verdict in {"fail", "incomplete"}
    assert f"{PURLINS}.{left_out}" in needs(result)


def test_the_report_says_what_the_purlins_were_not_checked_for():
    assert "purlins-not-calculated" in codes(run(shed({PURLINS: TIMBER | {"grade": None}})), "unchecked")
    assert not {"purlins-not-calculated", "purlin-imposed"} & codes(run(shed()), "unchecked")
    for wind in (EUROCODE, ASCE):
        assert "purlin-imposed" in codes(run(shed({"wind": wind})), "unchecked")


def test_clamps_near_the_corners_bunch_their_load_on_one_purlin():
    """Lines of 0.6 m each, 200 and 1000 mm apart by turns. Over one, a purlin takes 0.6 × (1 + 600/800) = 1.05 m."""
    zone = {"array.points.clamp_zone_to_mm": 100, f"{PURLINS}.spacing_mm": 800}
    up = first(shed(zone)).checks["purlin_uplift"]
    assert up.demand == close(1.05 * (1.5 * UP - PV * C) - 0.8 * 0.13 * C)


@pytest.mark.parametrize(("capacity", "planned", "unplanned"), [(1.5, "pass", "incomplete"), (1.1, "fail", "fail")])
def test_purlins_do_not_fail_for_bolts_that_are_not_placed(capacity, planned, unplanned):
    """In uplift one takes 0.8 × (1.65 − 0.128) = 1.22 kN/m today, and 1.76 with a whole row of 1200 mm on it."""
    job = {f"{PURLINS}.spacing_mm": 800, f"{PURLINS}.load_table.uplift_knpm": capacity, "array.rails.max_span_mm": 800}
    assert first(bolted(job)).checks["purlin_uplift"].status == planned
    assert first(bolted(job | {"array.rails.max_span_mm": None})).checks["purlin_uplift"].status == unplanned


def test_roof_lights_are_warned_of():
    light = {"kind": "roof-light", "left_mm": 1000, "bottom_mm": 1000, "width_mm": 1000, "height_mm": 3000}
    assert "fragile-roof-lights" in codes(run(shed({"building.obstacles": [light]})), "warning")
    assert "fragile-roof-lights" not in codes(run(shed()), "warning")
