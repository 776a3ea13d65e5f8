"""The client's part of a semi or a terrace."""

import pytest

from calcs.design import parse_design
from calcs.planning.fit import fit
from calcs.planning.improvements import improvements
from calcs.tables import shipped_tables
from tests.designs import changed, example, first, refusal, run


def semi(changes=None):
    """The left-hand house of two, each 7 m wide."""
    return changed(example("house", {"building.length_m": 14, "building.own_length_m": 7, "array.columns": 4}), changes)


@pytest.mark.parametrize(("face", "own"), [("front", (0, 7000)), ("back", (7000, 14_000))])
def test_an_array_is_centred_on_it_and_the_back_is_mirrored(face, own):
    array = first(semi({"array.face": face}))
    assert (array.layout.own_mm, array.layout.left_mm) == (own, own[0] + (7000 - 4596) / 2)
    assert (array.layout.left_mm + array.rails[0].hooks_at_mm[0] - own[0]) % 600 == pytest.approx(200)


def test_between_a_hip_and_a_party_wall_it_is_centred_in_the_room_at_its_top():
    # The row's top is (400 + 1722) × cos 35° = 1738 mm from the eave on plan, and so is the hip from the end.
    layout = first(semi({"building.roof": "hipped", "array.rows": 1, "array.bottom_mm": 400})).layout
    assert layout.left_mm == pytest.approx((1738.2 + 7000 - 4596) / 2, abs=0.1)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"array.left_mm": 3000}, "arrays.0.left_mm"),
        ({"array.columns": 7}, "arrays.0.columns"),
        ({"array.face": "back", "array.left_mm": 1000}, "arrays.0.left_mm"),
        ({"building.roof": "hipped", "array.face": "right", "array.rows": 1, "array.columns": 1}, "arrays.0.face"),
        ({"building.own_from_m": 8}, "building.own_length_m"),
        ({"building.own_from_m": 14}, "building.own_from_m"),
    ],
)
def test_a_neighbours_roof_is_refused(changes, field):
    assert refusal(semi(changes)).field == field


def test_fits_and_suggestions_stay_on_it():
    design, tables = semi({"array.left_mm": 450, "array.columns": 5, "array.rows": 1}), shipped_tables()
    offered = [item.changes for item in improvements(parse_design(design), run(design), tables)]
    assert offered
    for changes in [fit(parse_design(design), 0, tables, use_edge_zones=True), *offered]:
        array = first(changed(design, {f"array.{path}": value for path, value in changes.items()}))
        ends = [end for row in array.rails for rail in (0, 1) for _, end in row.line(rail).lengths_mm]
        assert array.layout.left_mm + max(ends) <= 7001
