"""Design files, spreadsheets and typing, as they come."""

import io
import json
import zipfile

import openpyxl
import pytest

from calcs.design import DesignError, parse_design, read_json
from calcs.files import sheets
from calcs.files.numbers import NumberError, parse_quantity
from calcs.files.text import UnreadableFileError
from tests.designs import house, refusal


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,722", "mm", 1722),
        ("1 722 mm", "mm", 1722),
        ("1\u202f722", "mm", 1722),
        ("1.722 m", "mm", 1722),
        ("172,2cm", "mm", 1722),
        ("7,5", "m", 7.5),
        ("1.234,5", "mm", 1234.5),
        ("30°", "°", 30),
        ("30 deg", "°", 30),
        ("−1.3", "", -1.3),
        ("– 40", "m", -40),
        (".5", "", 0.5),
        ("2 kN", "N", 2000),
        ("2.4 kPa", "Pa", 2400),
        ("0.6 kN·m", "N·m", 600),
        ("17'3\"", "m", 5.2578),
        ("17’ 3 1/2”", "m", 5.2705),
        ("17 ft 3 in", "m", 5.2578),
        ("17'", "m", 5.1816),
        ('1½"', "mm", 38.1),
        ('11/16"', "mm", 17.4625),
        ("90 mph", "m/s", 40.2336),
    ],
)
def test_typing(text, unit, value):
    assert parse_quantity(text, unit, plausible=(100, 10_000) if unit == "mm" else (-1e6, 1e6)) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,722", "could mean 1722 or 1.722"),
        ("ten", "Enter a number"),
        ("nan", "Enter a number"),
        ("1e999", "Enter a number"),
        ("1..2", "Enter a number"),
        ("1 2", "Enter a number"),
        ("5 kg", "not kg"),
        ("5 furlongs", "not a unit"),
        ("9" * 500, "Enter a number"),
    ],
)
def test_typing_that_needs_asking_about(text, message):
    with pytest.raises(NumberError, match=message):
        parse_quantity(text, "m")


@pytest.mark.parametrize(
    ("changes", "field", "message"),
    [
        ({"array.module.width_mm": 1.134}, "arrays.0.module.width_mm", "If you meant 1.134 m, enter 1134"),
        ({"array.fixings.uplift_resistance_n": 2.5}, "arrays.0.fixings.uplift_resistance_n", "2.5 kN, enter 2500"),
        ({"building.height_m": 8000}, "building.height_m", "8000 mm, enter 8"),
        ({"wind.basic_speed_ms": 46}, "wind.basic_speed_ms", "gust"),
        ({"building.height_m": float("nan")}, "building.height_m", "NaN"),
        ({"building.height_m": "8"}, "building.height_m", "Enter a number"),
        ({"building.height_m": None}, "building.height_m", "needed"),
        ({"array.rows": True}, "arrays.0.rows", "not true or false"),
        ({"array.class": "pergola"}, "arrays.0.class", "above-roof"),
        ({"wind.method": None}, "wind.method", "needed"),
        ({"wind.speed": 22}, "wind.speed", "no such field"),
        ({"format": 2}, "format", "1"),
        ({"array.omit": [[3, 1]]}, "arrays.0.omit", "row 3"),
        ({"array.rows": 200, "array.columns": 101}, "arrays.0.rows", "20,000 modules"),
        ({"arrays": house()["arrays"] * 51}, "arrays", "50 arrays"),
        ({"job.name": "a\x00b"}, "job.name", "control characters"),
    ],
)
def test_errors_name_the_field_and_the_cause(changes, field, message):
    error = refusal(house(changes))
    assert error.field == field
    assert message in error.message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_design_file_reads_the_same_in_any_encoding(encoding):
    design = house({"job.name": "Example café, 35° roof"})
    content = json.dumps(design, ensure_ascii=False, indent=1).replace("\n", "\r\n").encode(encoding)
    assert parse_design(read_json(content)) == parse_design(design)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"format": 1,\n}', "line 2"),
        (b"", "not valid JSON"),
        (b'{"format": 1, "format": 1}', "twice"),
        (b"[" * 100_000, "nested"),
        (b'{"a": "' + b"x" * 2_100_000 + b'"}', "2 MB"),
        (b'{"a": ' + b"9" * 5000 + b"}", "too many digits"),
        (b"\x89PNG\x00\x01\xff", "not a text file"),
    ],
    ids=range(7),
)
def test_unreadable_design_files(content, message):
    with pytest.raises(DesignError, match=message):
        read_json(content)


def zip_bomb():
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 20_000_000)
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zip_bomb(), "unpacks to more"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old or password"),
        (b"a,b\n" * 50_001, "50,000 rows"),
    ],
    ids=range(4),
)
def test_unreadable_spreadsheets(content, message):
    with pytest.raises(UnreadableFileError, match=message):
        list(sheets.read_sheets(content))


def test_a_formula_is_written_as_text():
    rows = [["=1+1", "@SUM(A1)", " -2+3", -1.5]]
    assert sheets.write_csv(rows).decode("utf-8-sig") == "'=1+1,'@SUM(A1),' -2+3,-1.5\r\n"
    cell = openpyxl.load_workbook(io.BytesIO(sheets.write_xlsx(rows))).active["A1"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
