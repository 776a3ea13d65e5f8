import ast
import io
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import calcs
from calcs.calculate import calculate
from calcs.comparing.methods import other_uk_methods
from calcs.design import DesignError, parse_design
from calcs.examples import examples
from calcs.files import sheets
from calcs.tables import BASES, Tables, grid, shipped_tables
from calcs.tables.content import content_of
from calcs.tables.words import Words, worded
from calcs.units import unit_of
from tests.calcs.test_points import PITCH, shed
from tests.calcs.test_purlins import PURLINS, TIMBER, bolted
from tests.designs import (
    ASCE,
    ASCE7,
    ASNZS,
    CUT_ROOF,
    ESCARPMENT,
    EUROCODE,
    HILL,
    abroad,
    codes,
    example,
    house,
    run,
    square_metre,
    stand,
)

TABLES = shipped_tables()
IN_ROOF = {"array.class": "integrated", "array.standoff_mm": None, "array.rows": 1, "array.columns": 1}
TOWN = {"wind.town_distance_km": 3, "wind.obstruction": {"height_m": 6, "distance_m": 20}}
SCREWS = {
    "count": 2,
    "diameter_mm": 6,
    "thread_mm": 60,
    "load_offset_mm": 40,
    "bearing_mm": 80,
    "shear_resistance_n": 1000,
}
VARIED_DESIGNS = [
    *(found.design for found in examples().values()),
    example("brighton", {"site.hill": HILL, "site.altitude_m": 420, "partial_factors": "mcs"}),
    house(TOWN | {"site.hill": HILL, "building.height_m": 12, "roof_structure.covering_kpa": None}),
    example(
        "house",
        {
            "array.omit": [[1, 3]],
            "array.rails.first_rafter_mm": None,
            "building.obstacles": [
                {"kind": "vent", "left_mm": 4440, "bottom_mm": 1000, "width_mm": 100, "height_mm": 200}
            ],
        },
    ),
    house({"wind": {"method": "uk-eurocode", "basic_speed_ms": 22, "sectors": [{"sea_distance_km": 9}] * 12}}),
    house(TOWN | {"wind.method": "bs6399", "site.hill": ESCARPMENT}),
    house({"array.tested_coefficients": {"source": "Example", "zones": {"edge": {"uplift": -0.048, "down": 0}}}}),
    house(
        {
            "wind.method": "bs6399",
            "array.tilt_deg": 12,
            "array.fixings.resistance_basis": "timber",
            "array.fixings.clamp_resistance_n": 2000,
        }
    ),
    house(
        CUT_ROOF
        | {
            "array.fixings.as_tested": False,
            "array.fixings.screws": SCREWS,
            "array.fixings.hook_spacing_mm": 800,
            "roof_structure.rafters.width_mm": 50,
        }
    ),
    example("carlisle", {"roof_structure.covering_kpa": 0.1, "array.counter_batten_mm": 25, "snow.zone": 4}),
    stand(),
    stand({"array.coefficients": "low-tilt", "building.fall_deg": 2}),
    stand({"array.enclosed": True, "building.parapet_mm": 900, "array.bottom_mm": 600}),
    stand(
        {
            "array.enclosed": True,
            "array.ballast": None,
            "array.fixings.per_module": 4,
            "array.rows": 3,
            "array.columns": 3,
        }
    ),
    stand({"wind": EUROCODE, "snow": None, "building.parapet_mm": 400, "arrays": square_metre(IN_ROOF)["arrays"]}),
    *(square_metre(IN_ROOF | {"building.roof": roof}) for roof in ("monopitch", "hipped")),
    *(abroad(EUROCODE, IN_ROOF | {"building.roof": roof, "site.hill": HILL}) for roof in ("monopitch", "hipped")),
    abroad({"method": "eurocode", "annex": "nl", "area": "II", "terrain": "II"}, {"snow.ground_kpa": 0.69}),
    abroad(
        ASCE,
        {"site.hill": HILL, "building.pitch_deg": 30, "snow.ground_kpa": 1, "array.fixings.clamp_resistance_n": 3000},
    ),
    abroad(ASNZS, {"site.hill": HILL, "building.height_m": 6.2}),
    abroad(ASCE7, {"snow.ground_kpa": 1, "site.hill": HILL, "snow.slides_clear": True}),
    abroad(
        ASCE7,
        {
            "snow": {"ground_kpa": 2, "exposure": "sheltered"},
            "building.roof": "hipped",
            "building.pitch_deg": 35,
            "array.columns": 2,
        },
    ),
    abroad(ASCE7 | {"combinations": "strength"}, {"snow.ground_kpa": 0.5, "building.pitch_deg": 5}),
    shed({PITCH: 333}),
    bolted({PURLINS: TIMBER}),
]


def with_table(table):
    return Tables("trial", {**TABLES.by_name, table.name: table})


def scaled(table, factor):
    return replace(
        table, rows={key: {column: value * factor for column, value in row.items()} for key, row in table.rows.items()}
    )


def outcome(design, tables):
    try:
        result = calculate(design, tables, keep_steps=False)
    except (DesignError, ValueError) as error:
        return str(error)
    return replace(result, basis=None), other_uk_methods(design, tables)


@pytest.fixture(scope="module")
def outcomes():
    return [(design, outcome(design, TABLES)) for design in map(parse_design, VARIED_DESIGNS)]


@pytest.mark.parametrize("table", list(TABLES), ids=lambda table: table.name)
def test_scaling_each_table_changes_some_result(table, outcomes):
    trials = [with_table(scaled(table, factor)) for factor in (1.1, 0.4)]
    assert any(outcome(design, tables) != before for design, before in outcomes for tables in trials)


def test_every_table_says_where_it_came_from():
    assert all(table.title and table.source and table.basis in BASES for table in TABLES)
    files = {path.stem for path in (Path(calcs.__file__).parent / "tables/shipped").glob("*.csv")}
    assert files == set(TABLES.by_name)


@pytest.mark.parametrize("table", list(TABLES), ids=lambda table: table.name)
def test_every_row_and_column_has_words(table):
    assert table.publication
    for key, column, _ in table.cells():
        if table.meanings:
            assert table.meanings[key]
        else:
            assert all(worded(table.words.rows[name], part) for name, part in zip(table.key_names, key, strict=True))
            assert worded(table.words.columns, column)
        assert "_" not in table.cell_name(key, column).replace("GC_p", "") or table.meanings
        if unit := unit_of(column) or unit_of(key[0]):
            assert table.unit(key, column) == unit
    names = [table.cell_name(key, column) for key, column, _ in table.cells()]
    assert len(set(names)) == len(names)


def test_words_are_no_part_of_an_edition():
    bare = {table.name: replace(table, words=Words(), meanings={}, publication="") for table in TABLES}
    assert content_of(Tables("", bare)) == content_of(TABLES)


# Arithmetic, unit conversions and tolerances; then, by file, statics and the names of things.
ANYWHERE = {0, 1, 2, 100, 1000, 1e6, 1e-6, 1e-9}
BY_FILE = {
    "criteria.py": {4, 5, 8, 48, 384, 3},  # wL²/8, PL/4, 5wL⁴/384EI, PL³/48EI
    "timber.py": {3, 6, 12},  # bh²/6, bh³/12, 3V/2A
    "span.py": {3, 4, 24, 48, 0.01, 0.3, 0.7, 17, 20, 400},  # Macaulay's integrals, and where the span is tried
    "strip.py": {0.25, 0.75, 64},  # Quarter points
    "timber_face.py": {80, 200},  # The most lines of fixings
    "beam.py": {3, 4, 8, 20_000},  # Integrals of a line load, and the longest piece of purlin
    "loading.py": {3, 10},  # Rounding
    "line_loads.py": {8},  # wL²/8
    "timber_checks.py": {0.5},  # A square root
    "patterns.py": {3, 5},
    "search.py": {4, 12, 16, 1e-7, 0.95, 0.85, 0.7, 0.5},  # The designer's own effort
    "candidates.py": {6, 64, 256, 500},
    "options.py": {4},
    "choice.py": {0.001, 3, 10, 24, 2_000_000, 1e20},
    "designer.py": {16},
    "lengths.py": {3, 4},  # Indexes
    "given.py": {15},  # How near a rafter a given hook must be
    "integrated.py": {4, 6, 7, 8, 9, 10},  # TNO's subclass numbers
    "tile.py": {4},
    "asnzs1170.py": {3},  # Thirds of the roof, and rounding
    "asce705.py": {6},
    "asce7.py": {6},  # Rounding, so that a length typed in feet or inches is not over its own limit
    "asce7_limits.py": {6},
    "asce7_gcp.py": {6},
    "low_tilt.py": {6, 10},
    "asce7_zones.py": {64},  # A cache's size
    "zones.py": {3, 500},  # Digits shown, and the largest job that gets a spacing table
    "five_percent.py": {12},  # A pitch as inches to the foot
    "array.py": {3},
    "tno.py": {3},  # Digits shown
    "geometry.py": {256, 1024},  # Cache sizes
    "by_area.py": {256},
    "looked_up.py": {6},
    "roof_zones.py": {128},
    "flat_stand.py": {90, 128},
    "makers_plan.py": {0.01, 0.5, 50},  # Rounding in a plan's figures, and the usual return period
    "placement.py": {15, 360},  # A whole turn, and rounding
    "spread.py": {6, 90, 180},  # Right angles, and rounding
}


def test_no_coefficient_is_left_in_the_code():
    root = Path(calcs.__file__).parent
    engine = [root / f"{name}.py" for name in ("calculate", "case", "comparing/methods", "methods")]
    for folder in ("wind", "coefficients", "loads", "structure", "surface"):
        engine += (root / folder).rglob("*.py")
    for path in engine:
        numbers = {
            node.value
            for node in ast.walk(ast.parse(path.read_text()))
            if isinstance(node, ast.Constant) and type(node.value) in (int, float)
        }
        assert numbers <= ANYWHERE | BY_FILE.get(path.name, set()), path


def test_verifying_a_table_lifts_the_referral_for_its_being_recalled():
    design = square_metre(IN_ROOF | {"building.roof": "hipped"})
    assert codes(run(design), "refer") == {"hipped", "recalled-table"}
    assert codes(run(design, with_table(replace(TABLES["uk-cpe-hipped"], basis="verified"))), "refer") == {"hipped"}


def read_back(table, content):
    texts, mark, faults = grid.read_upload(table, content)
    values, errors = grid.parse_cells(table, table, texts, mark)
    return values, [*faults, *errors.values()]


def as_saved(table, separator=",", mark=".", minus="-", encoding="utf-8", title=""):
    def text(cell):
        plain = "" if cell is None else cell if isinstance(cell, str) else f"{cell:.12g}"
        numeric = plain.replace(".", "").replace("-", "").isdigit()
        return '"' + (plain.replace(".", mark).replace("-", minus) if numeric else plain.upper()) + '"'

    return (title + "\r\n".join(separator.join(map(text, row)) for row in grid.as_rows(table)) + "\r\n\r\n").encode(
        encoding, "replace"
    )


def through_excel(table):
    """Excel makes numbers of the headings that look like them."""
    workbook = openpyxl.load_workbook(io.BytesIO(sheets.write_xlsx(grid.as_rows(table))))
    for cell in (cell for row in workbook.active.iter_rows() for cell in row):
        if isinstance(cell.value, str) and cell.value.replace(".", "").isdigit():
            cell.value = float(cell.value)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("table", list(TABLES), ids=lambda table: table.name)
def test_a_round_trip_through_a_spreadsheet_changes_nothing(table):
    original = {(key, column): value for key, column, value in table.cells()}
    for content in (
        sheets.write_csv(grid.as_rows(table)),
        through_excel(table),
        as_saved(table, ";", ",", encoding="cp1252", title="A title\r\n\r\n"),
        as_saved(table, "\t", minus="−", encoding="utf-16"),
    ):
        assert read_back(table, content) == (original, [])


HEADER = "zone,uplift_open,uplift_blocked,down\n"
OTHER_ROWS = "B,-1.3,-1.8,1.8\nC,-1.4,-2.2,1.1\n"


@pytest.mark.parametrize(
    ("rows", "fault"),
    [
        ("central,-0.7,,1\n", "Central zone, uplift with the gap blocked: the value is missing"),
        ("", "Central zone, uplift with the gap open: the value is missing"),
        ("central,-0.7,-1.3,1\ncentral,-0.7,-1.3,1\n", "Row 3 repeats the cells of “central”"),
        ("central,-0.7,high,1\n", "uplift with the gap blocked: “high” is not a number"),
        ("central,-0.7,nan,1\n", "is not a number"),
        ("central,-0.7,1.3,1\n", "uplift with the gap blocked: this is a suction"),
        ("central,-0.7,-1.3,-1\n", "downward pressure: this cannot be negative"),
        ("central,-0.7,-1.3,1\nmiddle,-1,-1,1\n", "no row “middle”"),
    ],
)
def test_faults_name_their_cell(rows, fault):
    assert fault in read_back(TABLES["digest-above-roof"], (HEADER + rows + OTHER_ROWS).encode())[1][0]


@pytest.mark.parametrize("table", list(TABLES), ids=lambda table: table.name)
def test_a_slightly_larger_figure_is_taken_and_one_of_the_other_sign_is_not(table):
    def faults(factor):
        typed = {(key, column): grid.cell_text(value * factor) for key, column, value in table.cells()}
        return set(grid.parse_cells(table, table, typed, ".")[1])

    assert faults(1.01) == set()
    assert faults(-1) == {(key, column) for key, column, value in table.cells() if value and not table.any_sign}


def test_a_load_factor_of_nought_is_no_suction():
    table, place = TABLES["asce7-combinations"], (("7-16", "asd", "uplift"), "snow")
    assert grid.parse_cells(table, table, {place: "0.2"})[0] == {place: 0.2}
    assert "cannot be negative" in grid.parse_cells(table, table, {place: "-0.2"})[1][place]


def test_a_row_of_units_is_passed_over():
    content = HEADER + "-,-,-,-\ncentral,-0.7,-1.3,1\n" + OTHER_ROWS
    values, faults = read_back(TABLES["digest-above-roof"], content.encode())
    assert (values[("central",), "uplift_blocked"], faults) == (-1.3, [])


def test_large_changes_and_pressures_that_fall_with_height_are_warnings():
    table = TABLES["digest-pressure"]

    def warnings(value):
        return grid.warnings(
            table, replace(table, rows={**table.rows, ("II", "10"): {**table.row("II", "10"), "under 100 m": value}})
        )

    assert warnings(1300) == []
    assert "falls with height" in warnings(1000)[0]
    assert "more than 25%" in warnings(1600)[0]
