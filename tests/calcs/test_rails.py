import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.structure.rails.beam import Beam
from tests.designs import close, first, square_metre


def test_two_equal_spans():
    solution = Beam(((0, 2, 1),)).solve([0, 1, 2])
    assert solution.reactions == pytest.approx([0.375, 1.25, 0.375])
    assert solution.largest_moment == pytest.approx(1 / 8)


def test_sagging_and_overhangs():
    assert Beam(((0, 4, 3),)).solve([0, 4]).largest_moment == pytest.approx(3 * 4**2 / 8)
    # Half the span loaded: 9wL²/128.
    assert Beam(((0, 2, 1), (2, 4, 0))).solve([0, 4]).largest_moment == pytest.approx(9 * 16 / 128)
    # All the load on the overhang pulls the far support the other way.
    solution = Beam(((0, 1, 0), (1, 3, 1))).solve([0, 1])
    assert (solution.reactions, solution.largest_moment) == (pytest.approx([-2, 4]), pytest.approx(2))


@given(st.lists(st.floats(-5, 5), min_size=1, max_size=8), st.sets(st.integers(0, 100), min_size=2, max_size=12))
def test_reactions_balance_the_load(intensities, percentages):
    load = tuple((1020 * n, 1020 * n + 1000, w) for n, w in enumerate(intensities))
    supports = [load[-1][1] * percent / 100 for percent in sorted(percentages)]
    reactions = Beam(load).solve(supports).reactions
    assert sum(reactions) == pytest.approx(1000 * sum(intensities), abs=1e-5)
    moment = sum(w * (b - a) * (a + b) / 2 for a, b, w in load)
    assert sum(r * x for r, x in zip(reactions, supports, strict=True)) == pytest.approx(moment, abs=0.1)


@pytest.mark.parametrize(
    ("rails", "share"), [({"per_row": 2}, 0.5), ({"per_row": 3}, 0.354), ({"per_row": 3, "inset_mm": 0}, 0.625)]
)
def test_a_rails_share_of_the_module(rails, share):
    array = first(square_metre({"array.rails": rails | {"hooks_at_mm": [200, 800]}}))
    assert sum(array.rails[0].uplift_n) == close(share * (1.5 * 1300 - 98.1 * 0.866), 2e-3)
