"""Sheet roofs to show: 4 × 30 modules on a shed of 40 × 18 m."""

from tests.designs import changed, example, given

STRENGTHS = {"uplift_resistance_n": 2000, "down_resistance_n": 5000, "shear_resistance_n": 1500}
APPROVAL = {"least_sheet_mm": 0.5, "sheet_metal": "steel", "clamps_certified": True}
STEEL = {
    "material": "steel",
    "spacing_mm": 1200,
    "first_mm": 200,
    "span_m": 5,
    "load_table": {"down_knpm": 4, "uplift_knpm": 4, "source": "Example"},
}
TIMBER = {"material": "timber", "spacing_mm": 1200, "first_mm": 200, "span_m": 4}
TIMBER |= {"width_mm": 100, "depth_mm": 225, "grade": "C24"}
SURVEY = ("condition", "altered", "traps_snow", "inspected_by", "inspected_on")


def shed(changes=None):
    design = example("house")
    roof = {name: design["roof_structure"][name] for name in SURVEY}
    roof |= {"covering": "trapezoidal-sheet", "sheet": {"metal": "steel", "thickness_mm": 0.7}, "purlins": STEEL}
    array = {"class": "above-roof", "rows": 4, "columns": 30, "standoff_mm": 60, "points": {}}
    array["module"] = {"width_mm": 1134, "height_mm": 1722, "mass_kg": 21.5, "test_load_pa": 5400}
    building = {"roof": "duopitch", "length_m": 40, "width_m": 18, "height_m": 7, "pitch_deg": 10, "enclosed": True}
    parts = {
        "job.name": "Example shed",
        "wind": given(600),
        "wind_model": None,
        "building": building,
        "roof_structure": roof | {"sheet_fixings_checked": True, "held_down": True},
        "arrays": [array | {"fixings": STRENGTHS | APPROVAL}],
    }
    return changed(changed(design, parts), changes)


def with_more_clamps(changes=None):
    return changed(shed({"wind": given(800), "array.points.most_per_side": 4}), changes)


def on_seams(changes=None):
    sheet = {"metal": "steel", "thickness_mm": 0.7, "clip_resistance_n": 3000, "rib_pitch_mm": 400, "first_rib_mm": 200}
    seams = {"roof_structure.covering": "standing-seam", "roof_structure.sheet": sheet, "building.pitch_deg": 3}
    clamps = {"array.points.along": "columns", "array.fixings.uplift_resistance_n": 4000}
    return changed(shed(seams | clamps), changes)


def on_bolts(changes=None):
    bolt = STRENGTHS | {"uplift_resistance_n": 5000, "as_tested": True, "clamps_certified": True}
    parts = {
        "roof_structure.covering": "fibre-cement-sheet",
        "roof_structure.sheet": {"may_predate_2000": False},
        "roof_structure.purlins": TIMBER,
        "array.points": None,
        "array.columns": 12,
        "array.fixings": bolt | {"hanger_bolt": {"free_length_mm": 80, "bending_resistance_nm": 60}},
        "array.rails": {"direction": "up-slope", "moment_resistance_nm": 900, "max_span_mm": 2000},
        "array.rails.max_overhang_mm": 500,
    }
    return changed(shed(parts), changes)
