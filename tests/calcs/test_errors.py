"""Every error has a documented code."""

import ast
from pathlib import Path

import pytest

from calcs.design import DesignError, FieldError
from tests.designs import example, house, refusal

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/design-file.md").read_text()
RAISERS = ("DesignError.at", "FieldError", "refuse", "case.refusal", "error_response", "RefusedError")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"building.height_m": None}, "missing"),
        ({"wind.method": None}, "missing"),
        ({"wind": {"method": "eurocode", "terrain": "II"}}, "missing"),
        ({"wind.speed": 22}, "unknown-field"),
        ({"building.height_m": "8"}, "wrong-type"),
        ({"array.fixings.per_module": "four"}, "wrong-type"),
        ({"array.module.width_mm": 1.134}, "too-small"),
        ({"building.height_m": 8000}, "too-large"),
        ({"array.class": "pergola"}, "unknown-choice"),
        ({"roof_structure.inspected_on": "2026-02-30"}, "not-a-date"),
        ({"array.omit": [[3, 1]]}, "no-such-module"),
        ({"array.columns": 20}, "array-too-large"),
        ({"building.height_m": 51}, "height-not-covered"),
    ],
)
def test_codes(changes, code):
    assert refusal(house(changes)).code == code
    assert f"`{code}`" in MANUAL


def test_every_refusal_in_the_source_has_a_documented_code():
    files = [file for package in ("calcs", "pvwind_site") for file in (ROOT / package).rglob("*.py")]
    calls = [
        (f"{file}:{node.lineno}", node)
        for file in files
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Call) and ast.unparse(node.func) in RAISERS
    ]
    assert calls
    for where, call in calls:
        (code,) = [given.value for given in call.keywords if given.arg == "code"] or call.args[3:4] or [None]
        assert code, where
        assert not isinstance(code, ast.Constant) or f"`{code.value}`" in MANUAL, where


def test_an_error_can_be_made_without_a_code():
    error = DesignError.at("wind.zone", "Example.", "given")
    assert set(error.errors) == {FieldError("wind.zone", "Example.", "given")}
    assert error.to_json() == {"errors": [{"field": "wind.zone", "code": "invalid", "message": "Example."}]}


def test_a_front_end_words_only_the_codes_that_it_names():
    error = refusal(example("brighton", {"wind.zone": "IV"}))
    assert (
        error.worded({"digest-zone-not-covered": "Sorry. {reason}"})
        == "Sorry. Digest 489 has no pressures for zone IV."
    )
    assert error.worded({"missing": "Example."}) == error.message
