"""Parts that are left empty."""

import pytest

from calcs.design import parse_design
from calcs.design.paths import put
from calcs.planning.trial import changed
from tests.designs import example, stand


@pytest.mark.parametrize(
    ("before", "path", "after"),
    [
        ({"rails": {"per_row": 3}}, "rails.per_row", {"rails": {}}),
        ({"ballast": {"block_kg": 20}}, "ballast.block_kg", {"ballast": {}}),
        ({"ballast": {}}, "ballast.block_kg", {"ballast": {}}),
        ({"rails": {"per_row": 3}}, "rails", {}),
        ({}, "rails.per_row", {}),
        ({"ballast": None}, "ballast.block_kg", {}),
        ({"fixings": {"screws": {"count": 2}}}, "fixings.screws.count", {}),
    ],
)
def test_removing_a_value(before, path, after):
    design = {"arrays": [dict(before)]}
    put(design, f"arrays.0.{path}", None)
    assert design == {"arrays": [after]}


def test_a_trial_keeps_the_way_that_the_array_is_held():
    railed = parse_design(example("house", {"array.rails": {"hooks_at_mm": [0, 600]}}))
    assert changed(railed, 0, {"rails.hooks_at_mm": None}).arrays[0].rails is not None
    ballasted = parse_design(stand({"array.ballast.provided_kg": 50}))
    assert changed(ballasted, 0, {"ballast.provided_kg": None}).arrays[0].ballast is not None
