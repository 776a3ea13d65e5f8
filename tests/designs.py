"""Designs for tests, and short ways to run them."""

import copy

import pytest

from calcs.calculate import calculate
from calcs.design import DesignError, parse_design
from calcs.design.paths import put
from calcs.examples import examples
from calcs.tables import shipped_tables

EUROCODE = {"method": "eurocode", "basic_speed_ms": 25, "terrain": "II"}
ASCE = {
    "method": "asce7-05",
    "basic_speed_ms": 40.2336,
    "exposure": "C",
    "rigid_mounting": True,
    "regular_building": True,
}
ASCE7 = {"method": "asce7", "edition": "7-16", "basic_speed_ms": 51.41, "exposure": "C"}
ASNZS = {"method": "asnzs1170", "region": "A", "terrain_category": 2}
HILL = {
    "shape": "hill",
    "height_m": 60,
    "upwind_length_m": 300,
    "downwind_length_m": 150,
    "crest_distance_m": 40,
    "base_altitude_m": 0,
}
ESCARPMENT = {
    "shape": "escarpment",
    "height_m": 60,
    "upwind_length_m": 300,
    "crest_distance_m": 90,
    "base_altitude_m": 0,
}
CUT_ROOF = {
    "roof_structure.construction": "cut-rafters",
    "roof_structure.rafters": {
        "spacing_mm": 400,
        "width_mm": 47,
        "depth_mm": 100,
        "span_m": 2,
        "grade": "C16",
        "plasterboard": False,
    },
    "roof_structure.hips_or_valleys": False,
    "roof_structure.asymmetric_on_purlins": False,
}


def given(pressure_pa):
    return {"method": "given", "pressure_pa": pressure_pa, "source": "Example"}


def changed(design, changes=None):
    """A copy with values set by path. `array.` stands for the first array."""
    design = copy.deepcopy(design)
    for path, value in (changes or {}).items():
        put(design, "arrays.0" + path[5:] if path.startswith("array.") else path, copy.deepcopy(value))
    return design


def example(name, changes=None):
    return changed(examples()[name].design, changes)


def house(changes=None):
    """10 × 8 m at 35°, trussed, with 2 × 6 modules of 24.5 kg on four hooks each, and no hook plan. It passes."""
    span_table = {"source": "Example", "uplift_pa": 9000, "down_pa": 9000}
    plain = {"array.rails": None, "array.fixings.per_module": 4, "array.fixings.makers_limits": span_table}
    return changed(example("house", plain | {"wind_model": None, "snow.below_100_m": None}), changes)


def square_metre(changes=None):
    """The house at 30° under 1000 Pa, with one central module of 1 m² and 10 kg, for arithmetic by hand."""
    module = {"width_mm": 1000, "height_mm": 1000, "mass_kg": 10, "test_load_pa": 5400}
    simple = {"wind": given(1000), "building.pitch_deg": 30, "array.module": module, "array.mounting_mass_kg": 0}
    return changed(house(simple | {"array.rows": 1, "array.columns": 1}), changes)


def stand(changes=None):
    """One central open stand at 30° under 1000 Pa: 1 m², 10 kg, low edge on the deck."""
    array = {"class": "flat-stand", "rows": 1, "columns": 1, "tilt_deg": 30, "row_pitch_mm": 2000, "ballast": {}}
    array["module"] = {"width_mm": 1000, "height_mm": 1000, "mass_kg": 10, "test_load_pa": 5400}
    return changed(example("flat-roof", {"wind": given(1000), "building.parapet_mm": 0, "arrays": [array]}), changes)


def abroad(wind, changes=None):
    """The house under another country's method, with no snow and a stated spare capacity."""
    roof = {
        "roof_structure.spare_capacity": {"load_kpa": 0.3, "source": "Example"},
        "roof_structure.dead_load_kpa": 0.6,
    }
    strong = {f"array.fixings.{way}_resistance_n": 9000 for way in ("uplift", "down")} | {
        "array.module.test_load_pa": 9000
    }
    building = {"building": {"roof": "duopitch", "length_m": 14, "width_m": 10, "height_m": 5.5, "pitch_deg": 25}}
    return changed(house({"wind": wind, "snow": {"ground_kpa": 0}} | roof | strong | building), changes)


def run(design, tables=None):
    return calculate(parse_design(design), tables or shipped_tables())


def first(design):
    return run(design).arrays[0]


def refusal(design):
    with pytest.raises(DesignError) as caught:
        run(design)
    return caught.value.errors[0]


def codes(result, kind):
    return {note.code for note in result.notes if note.kind == kind}


def close(value, relative=1e-3):
    return pytest.approx(value, rel=relative)


def five_arrays():
    """The smallest job that counts as large: the house, with five single modules in a row."""
    design = house({"array.rows": 1, "array.columns": 1})
    design["arrays"] = [design["arrays"][0] | {"left_mm": 1000 + 1500 * number} for number in range(5)]
    return copy.deepcopy(design)
