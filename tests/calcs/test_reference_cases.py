"""Designs whose results were worked elsewhere. Each names its origin."""

import json
from pathlib import Path

import pytest

from calcs.design.paths import value_at
from calcs.examples import examples
from calcs.units import convert
from tests.designs import refusal, run

CASES = [
    case for file in sorted(Path(__file__).with_name("cases").glob("*.json")) for case in json.loads(file.read_text())
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    if "refused" in case:
        assert case["refused"] in refusal(case["design"]).field
        return
    result = run(case["design"]).to_json()
    for path, right in case["expect"].items():
        found = value_at(result, path)
        if isinstance(right, dict):
            assert found != right["not"] if "not" in right else found <= right["at_most"], path
            continue
        near = right if isinstance(right, str) else pytest.approx(right, rel=case.get("tolerance", 0.002), abs=0.002)
        assert found == near, path


@pytest.mark.parametrize(
    ("name", "tolerance"),
    [("brighton", 0.0005), ("carlisle", 0.002), ("phoenix", 0.02)]
    + [(f"permit-zone-{zone}", 0.01) for zone in ("1", "2n", "3r")],
)
def test_published_figures(name, tolerance):
    example = examples()[name]
    result = run(example.design).to_json()
    assert example.published
    for figure in example.published:
        published = convert(figure.value, "psf", "Pa") if figure.unit == "psf" else figure.value
        assert value_at(result, figure.path) == pytest.approx(published, rel=tolerance)
