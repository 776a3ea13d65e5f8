import random
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcs.structure.rails.beam import Beam
from calcs.structure.rails.run import Limits, Run
from tests import designs
from tests.designs import CUT_ROOF, close, example, first, refusal, run, square_metre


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


def random_rail(rng, modules, spacing):
    width = rng.choice([1000, 1134])
    ups = [rng.choice([0.9, 0.9, 1.6]) for _ in range(modules)]

    def load(values):
        return tuple(((width + 20) * n, (width + 20) * n + width, w) for n, w in enumerate(values))

    rail = Run(
        load(ups), [load([0.7 * w + 0.3 for w in ups]), load([0.4 * w + 0.6 for w in ups])], load([0.3] * modules)
    )
    rafters = tuple(float(x) for x in range(rng.randrange(spacing), int(rail.end), spacing))
    limits = Limits(
        *(rng.uniform(*span) for span in ((900, 2600), (1000, 3000), (250, 900), (120, 500), (800, 2000), (350, 650)))
    )
    if rng.random() < 0.3:
        limits = Limits(
            **vars(limits) | {"screw_uplift": rng.uniform(1200, 2500), "screw_shear": rng.uniform(400, 900)}
        )
    return rail, rafters, limits


def exhaustive_count(rail, rafters, limits):
    counts = range(2, len(rafters) + 1)
    return next((n for n in counts if any(rail.passes(hooks, limits) for hooks in combinations(rafters, n))), None)


def test_the_design_has_as_few_hooks_as_an_exhaustive_search_finds():
    rng, solvable = random.Random(489), 0
    for _ in range(250):
        rail, rafters, limits = random_rail(rng, rng.randint(1, 4), rng.choice([400, 450, 600]))
        hooks = rail.fewest(rafters, limits)
        assert (hooks and len(hooks)) == exhaustive_count(rail, rafters, limits)
        if hooks:
            solvable += 1
            assert rail.passes([rafters[n] for n in hooks], limits)
    assert solvable > 100


def test_long_rails_pass_their_checks_and_beat_any_even_spacing():
    rng, solvable = random.Random(7), 0
    for _ in range(40):
        rail, rafters, limits = random_rail(rng, rng.randint(10, 30), 400)
        even = [rafters[start::step] for step in (1, 2, 3, 4) for start in (0, 1)]
        counts = [len(hooks) for hooks in even if rail.passes(hooks, limits)]
        if hooks := rail.fewest(rafters, limits):
            solvable += 1
            assert rail.passes([rafters[n] for n in hooks], limits)
        assert not counts or len(hooks) <= min(counts)
    assert solvable > 20


STRONG = {
    "array.fixings.uplift_resistance_n": 4000,
    "array.fixings.down_resistance_n": 4000,
    "array.rails.max_overhang_mm": 1100,
}


def spans(line):
    return {round(b - a) for a, b in pairwise(line.hooks_at_mm)}


def test_hooks_sit_on_rafters_and_stagger_where_it_is_free():
    array = first(example("house", STRONG | {"roof_structure.covering_kpa": 0.3, "array.rails.first_rafter_mm": 500}))
    row = array.rails[0]
    assert all((array.layout.left_mm + x - 500) % 600 == pytest.approx(0, abs=1e-6) for x in row.hooks_at_mm)
    assert max(spans(row)) == 1200
    assert len(row.staggered.hooks_at_mm) == len(row.hooks_at_mm)
    assert set(row.staggered.hooks_at_mm) != set(row.hooks_at_mm)


def test_a_layout_that_avoids_a_truss_referral_comes_first():
    light, heavy = (run(example("house", STRONG | {"roof_structure.covering_kpa": kpa})) for kpa in (0.3, 0.5))
    assert heavy.verdict == "pass"
    assert heavy.arrays[0].quantities.fixings > light.arrays[0].quantities.fixings


def test_cut_rafters_are_checked_at_the_real_hook_spacing():
    def bending(hooks):
        rails = {
            "array.rails": {"hooks_at_mm": hooks, "first_rafter_mm": 100},
            "array.columns": 2,
            "array.spacing_mm": 0,
            "array.left_mm": 3900,
        }
        return first(square_metre(CUT_ROOF | rails)).checks["rafter_bending"].demand

    def by_hand(loaded_m):
        load = 1.35 * (0.61 * 0.4 + 0.0981 * loaded_m) * 0.866 + 1.5 * (1 + 0.5 * 0.6 * 0.75) * loaded_m
        return load * 2000**2 / 8 / (47 * 100**2 / 6)

    assert bending([200, 1000, 1800]) == close(by_hand(0.8))
    # An overhang of 600 mm and half a span of 400 mm load the end rafter just as much.
    assert bending([600, 1000, 1400]) == close(by_hand(0.8))


def test_an_omitted_module_splits_the_rail():
    array = first(example("house", STRONG | {"array.omit": [[1, 3]]}))
    assert [len(row.runs_mm) for row in array.rails] == [2, 1]
    assert not any(2288 < x < 3462 for x in array.rails[0].hooks_at_mm)
    assert (array.quantities.end_clamps, array.quantities.mid_clamps) == (12, 16)


@pytest.mark.parametrize("hooks", [[452, 7000], [452, 1052, 4052]])
def test_given_hooks_must_support_every_run(hooks):
    assert refusal(example("house", {"array.omit": [[1, 3]], "array.rails.hooks_at_mm": hooks})).field.endswith(
        "hooks_at_mm"
    )


@pytest.mark.parametrize(
    ("hooks", "first_rafter", "status"),
    [
        ([452, 6452], 200, "pass"),
        ([500, 6452], 200, "fail"),
        ([452, 6452], None, "incomplete"),
        ([452, 6452], 9200, "fail"),
    ],
)
def test_given_hooks_must_be_on_rafters(hooks, first_rafter, status):
    design = example("house", {"array.rails.hooks_at_mm": hooks, "array.rails.first_rafter_mm": first_rafter})
    assert first(design).checks["hooks_on_rafters"].status == status


def test_when_nothing_passes_it_says_what_would():
    array = first(example("house", {"wind": designs.given(1500)}))
    assert array.instruction == "No layout of these hooks passes."
    assert "Add a rail" in array.checks["fixing_uplift"].remark


@pytest.mark.parametrize(
    "missing",
    [
        "array.rails.first_rafter_mm",
        "array.rails.max_span_mm",
        "array.rails.moment_resistance_nm",
        "roof_structure.rafters",
    ],
)
def test_a_plan_that_lacks_an_input_is_incomplete(missing):
    assert run(example("house", {missing: None})).verdict == "incomplete"
