"""No omission, and no splitting of an array, earns a pass."""

import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.houses import sample
from calcs.design import DesignError
from calcs.design.paths import value_at
from tests import designs
from tests.designs import ASCE, EUROCODE, abroad, changed, example, house, run, stand

HOUSES = list(sample(24))
SCREWS = {
    "count": 2,
    "diameter_mm": 6,
    "thread_mm": 90,
    "load_offset_mm": 40,
    "bearing_mm": 60,
    "shear_resistance_n": 600,
}
TROUBLES = [
    {},
    {"array.fixings.uplift_resistance_n": 700},
    {"array.fixings.down_resistance_n": 700},
    {"array.fixings.shear_resistance_n": 100},
    {"array.fixings.tested_rafter_width_mm": 75},
    {"array.fixings.as_tested": False, "array.fixings.screws": SCREWS, "roof_structure.rafters.depth_mm": 50},
    {"array.fixings.clamps_certified": None, "array.fixings.clamp_resistance_n": 300},
    {"array.module.test_load_pa": 900},
    {"roof_structure.held_down": False},
    {"roof_structure.held_down": False, "roof_structure.strap_resistance_n": 20_000},
    {"roof_structure.held_down": False, "roof_structure.straps_to_fit": True, "roof_structure.strap_resistance_n": 500},
    {"roof_structure.rafters.plasterboard": True, "roof_structure.lining_kpa": 0.6},
    {"roof_structure.rafters.depth_mm": 50, "roof_structure.rafters.span_m": 3, "array.fixings.hook_spacing_mm": 1200},
    {"roof_structure.condition": "sagging"},
    {"roof_structure.altered": True},
    {"roof_structure.traps_snow": True},
    {"roof_structure.construction": "unknown"},
    {"snow": {"ground_kpa": 3}},
]
REMOVABLE = [
    *(f"array.fixings.{way}_resistance_n" for way in ("uplift", "down", "shear", "clamp")),
    *(f"array.fixings.{name}" for name in ("as_tested", "tested_rafter_width_mm", "screws", "per_module")),
    *(f"array.fixings.screws.{name}" for name in SCREWS),
    *(f"array.rails.{name}" for name in ("moment_resistance_nm", "max_span_mm", "max_overhang_mm", "first_rafter_mm")),
    *(f"roof_structure.rafters.{name}" for name in ("spacing_mm", "width_mm", "depth_mm", "span_m", "grade")),
    *(f"roof_structure.{name}" for name in ("construction", "condition", "altered", "traps_snow", "held_down")),
    *(f"roof_structure.{name}" for name in ("strap_resistance_n", "straps_to_fit", "lining_kpa", "covering_original")),
    *("array.rails", "array.module.test_load_pa", "roof_structure.spare_capacity", "snow"),
]
NO_SPAN_TABLE = {"array.fixings.makers_limits": None, "array.rails": example("house")["arrays"][0]["rails"]}
JOBS = [*HOUSES, example("in-roof"), abroad(EUROCODE, NO_SPAN_TABLE), abroad(ASCE, NO_SPAN_TABLE)]


def verdict(design):
    try:
        return run(design).verdict
    except DesignError:
        return "refused"


@settings(max_examples=40)
@given(st.sampled_from(JOBS), st.sampled_from(TROUBLES))
def test_leaving_an_answer_out_never_turns_another_verdict_into_a_pass(job, trouble):
    design = changed(job, trouble)
    if verdict(design) not in ("pass", "refused"):
        present = [path for path in REMOVABLE if value_at(design, path.replace("array.", "arrays.0.")) is not None]
        assert [path for path in present if verdict(changed(design, {path: None})) == "pass"] == []


def split(design, way, at):
    """The same modules in the same places, as two arrays."""
    layout, (whole,) = run(design).arrays[0].layout, design["arrays"]
    one, other = (copy.deepcopy(whole) | {"left_mm": layout.left_mm, "bottom_mm": layout.bottom_mm} for _ in range(2))
    one[way], other[way] = at, whole[way] - at
    other["left_mm"], other["bottom_mm"] = layout.corner(*((at + 1, 1) if way == "rows" else (1, at + 1)))
    return design | {"arrays": [one, other]}


def roof_loads(design):
    names = (
        "truss",
        "truss_chord",
        "rafter_bending",
        "rafter_shear",
        "rafter_deflection",
        "hold_down",
        "roof_capacity",
    )
    arrays = run(design).arrays
    return {name: max(array.checks[name].demand or 0 for array in arrays) for name in names if name in arrays[0].checks}


def assert_no_lower(design, way, at):
    before, after = roof_loads(design), roof_loads(split(design, way, at))
    assert before
    assert [name for name in before if after[name] < before[name] * (1 - 1e-6)] == []


@given(
    st.sampled_from([design for design in HOUSES if design["arrays"][0]["rows"] == 2]),
    st.sampled_from(["envelope", "refined"]),
)
def test_splitting_rows_of_hooks_never_lowers_the_load_on_the_roof(design, model):
    row = run(design).arrays[0].rails[0]
    hooks = {"array.rails.hooks_at_mm": row.hooks_at_mm, "array.rails.staggered_hooks_at_mm": row.line(1).hooks_at_mm}
    assert_no_lower(changed(design, hooks | {"wind_model": model}), "rows", 1)


@given(
    st.sampled_from([house(), house(designs.CUT_ROOF), house({"array.fixings.per_module": 2}), example("in-roof")]),
    st.sampled_from([("rows", 1), ("columns", 1), ("columns", 3)]),
    st.sampled_from([1100, 1200]),
)
def test_nor_does_splitting_an_array_with_no_plan(design, where, bottom):
    assert_no_lower(changed(design, {"array.bottom_mm": bottom}), *where)


@given(st.sampled_from(["rows", "columns"]), st.integers(1, 3), st.integers(900, 3000), st.integers(0, 3000))
def test_nor_does_splitting_stands_or_adding_a_row(way, at, pitch, offset):
    grid = {
        "array.rows": 4,
        "array.columns": 4,
        "array.row_pitch_mm": pitch,
        "array.left_mm": offset,
        "array.bottom_mm": offset,
    }
    design = stand(grid)
    assert_no_lower(design, way, at)
    assert roof_loads(design)["roof_capacity"] >= roof_loads(changed(design, {"array.rows": 1}))["roof_capacity"] - 1e-9


@given(st.sampled_from(HOUSES), st.integers(2, 3), st.integers(0, 399), st.booleans())
def test_the_areas_on_the_rafters_add_up_to_at_least_the_arrays(design, per_row, first_rafter, omit):
    changes = {
        "array.rails.per_row": per_row,
        "array.rails.first_rafter_mm": first_rafter,
        "array.omit": [[1, 2]] * omit,
    }
    array = run(changed(design, changes)).arrays[0]
    areas = sum(sum(row.line(rail).area_m2) for row in array.rails for rail in range(per_row))
    assert areas >= array.quantities.modules * 1.134 * 1.722 - 1e-9


def test_a_face_too_long_to_calculate_is_referred():
    barn = {"building.width_m": 300, "building.height_m": 120, "wind": designs.given(600), "array.rows": 101}
    assert run(example("house", barn)).arrays[0].checks["truss"].status == "refer"


@pytest.mark.parametrize("wind", [EUROCODE, ASCE])
def test_the_construction_is_needed_in_every_country(wind):
    assert verdict(abroad(wind)) == "pass"
    assert verdict(abroad(wind, {"roof_structure.construction": None})) == "incomplete"
