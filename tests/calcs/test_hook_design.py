import random
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from benchmarks.houses import sample
from calcs.design import DesignError
from calcs.result import VERDICTS
from calcs.structure.rails.candidates import candidates
from calcs.structure.rails.run import Limits, Run
from calcs.structure.rails.search import fewest_hooks
from tests.designs import ASCE, CUT_ROOF, abroad, changed, codes, example, first, given, refusal, run

STRONG = {"array.fixings.uplift_resistance_n": 4000, "array.fixings.down_resistance_n": 4000}
CHORD = {"roof_structure.rafters.depth_mm": 120, "roof_structure.rafters.span_m": 1.8}
STRAPS = {"roof_structure.straps_to_fit": True, "roof_structure.strap_resistance_n": 20_000}


def random_rail(rng, modules, spacing):
    width = rng.choice([1000, 1134])
    ups = [rng.choice([0.9, 0.9, 1.6]) for _ in range(modules)]

    def load(values):
        return tuple(((width + 20) * n, (width + 20) * n + width, w) for n, w in enumerate(values))

    downs = [load([0.7 * w + 0.3 for w in ups]), load([0.4 * w + 0.6 for w in ups])]
    rail = Run(load(ups), downs, load([0.3] * modules), 0.001, spacing)
    rafters = tuple(float(x) for x in range(-rng.randrange(spacing), int(rail.end) + spacing, spacing))
    spans = (900, 2600), (1000, 3000), (250, 900), (120, 500), (800, 2000), (350, 650)
    screws = [rng.uniform(1200, 2500), rng.uniform(400, 900)] if rng.random() < 0.3 else []
    return rail, rafters, Limits(*(rng.uniform(*span) for span in spans), *screws)


def holds(rail, hooks, limits):
    return max(b - a for a, b in pairwise(hooks)) <= limits.span and limits.uses(rail.peaks(hooks)).max() <= 1


def test_the_search_finds_as_few_hooks_as_trying_every_layout():
    rng, solvable = random.Random(489), 0
    for _ in range(120):
        rail, rafters, limits = random_rail(rng, rng.randint(1, 3), rng.choice([400, 450, 600]))
        found, counts = fewest_hooks(rail, rafters, limits, len(rafters)), range(2, len(rafters) + 1)
        least = next((n for n in counts if any(holds(rail, hooks, limits) for hooks in combinations(rafters, n))), None)
        assert (found and len(found)) == least
        solvable += least is not None
    assert solvable > 60


def test_layouts_solved_together_agree_with_each_solved_alone():
    rng = random.Random(7)
    for _ in range(12):
        spacing = rng.choice([400, 600])
        rail, rafters, _ = random_rail(rng, rng.randint(1, 12), spacing)
        layouts = candidates(len(rafters), 3, 2, 2)
        peaks, areas = layouts.solve(rail, rafters[0], spacing)
        for number in rng.sample(range(len(layouts.patterns)), min(10, len(layouts.patterns))):
            line = rail.forces(tuple(rafters[n] for n in layouts.patterns[number]))
            together = np.array([*peaks[:3], areas])[:, : len(line.hooks_at_mm), number]
            assert together == pytest.approx(
                np.array([line.uplift_n, line.down_n, line.shear_n, line.area_m2]), abs=1e-6
            )
            assert peaks.moment_nm[number] <= line.moment_nm + 1e-6


def standing(design):
    """The verdict of the checks that hooks can change, how far the worst is over, and the hooks."""
    array = first(design)
    checks = [check for name, check in array.checks.items() if not name.startswith("module")]
    worst = max(1, *(check.utilisation or 0 for check in checks))
    return max(VERDICTS.index(check.status) for check in checks), worst, array.quantities.fixings


def with_hooks(design, one, other):
    try:
        return standing(
            changed(design, {"array.rails.hooks_at_mm": list(one), "array.rails.staggered_hooks_at_mm": list(other)})
        )
    except DesignError:
        return 9, 0, 0


def rafters_in_reach(design):
    array, spacing = first(design), design["roof_structure"]["rafters"]["spacing_mm"]
    start = array.hook_plan.rafters_at_mm[0] % spacing - spacing
    return [float(x) for x in np.arange(start, array.layout.width_mm + spacing, spacing)]


@pytest.mark.parametrize(
    "extras", [{}, CUT_ROOF, CUT_ROOF | STRAPS, CHORD | STRAPS | {"roof_structure.covering_kpa": 0.3}]
)
def test_no_pair_of_layouts_passes_with_fewer_hooks(extras):
    size = {"array.columns": 1, "array.module.width_mm": 1722, "array.module.height_mm": 1134, "array.left_mm": 3930}
    design = example("house", size | extras)
    verdict, _, hooks = standing(design)
    lines = [line for count in range(2, 5) for line in combinations(rafters_in_reach(design), count)]
    lines = [line for line in lines if line[0] <= 500 and line[-1] >= 1222 and max(np.diff(line)) <= 1400]
    fewer = [pair for pair in product(lines, lines) if 2 * (len(pair[0]) + len(pair[1])) < hooks and pair[0] <= pair[1]]
    assert verdict == 0
    assert all(with_hooks(design, *pair)[0] for pair in fewer)


@pytest.mark.parametrize("number", range(12))
def test_it_never_does_worse_than_a_regular_layout(number):
    design = list(sample(12))[number]
    design = changed(design, STRONG | STRAPS if number % 2 else {})
    designed, rafters = standing(design), rafters_in_reach(design)
    for every, start, end in product((1, 2, 3), (0, 1), (0, 1)):
        used = rafters[start : len(rafters) - end]
        regular = with_hooks(design, *(sorted({used[0], *used[shift::every], used[-1]}) for shift in (0, 1)))
        assert designed[0] <= regular[0]
        if designed[0] == regular[0]:
            assert designed[1] <= regular[1] + 0.002
            assert designed[0] or designed[2] <= regular[2]


def spans(array):
    return {round(b - a) for row in array.rails for rail in (0, 1) for a, b in pairwise(row.line(rail).hooks_at_mm)}


def test_a_truss_is_skipped_only_if_its_chord_is_known_and_then_the_rails_are_staggered():
    light = STRONG | {"roof_structure.covering_kpa": 0.3}
    assert spans(first(example("house", light))) == {600}
    result = run(example("house", light | CHORD))
    array, row = result.arrays[0], result.arrays[0].rails[0]
    assert (result.verdict, max(spans(array))) == ("pass", 1200)
    assert len(set(row.hooks_at_mm) & set(row.staggered.hooks_at_mm)) <= 4
    assert all((array.layout.left_mm + x - 200) % 600 == pytest.approx(0, abs=1e-6) for x in row.hooks_at_mm)


def test_a_check_that_no_layout_can_change_costs_no_hooks():
    strong = CUT_ROOF | STRONG | {"roof_structure.rafters.depth_mm": 150}
    strapped, loose = (run(example("house", strong | held)) for held in (STRAPS, {"roof_structure.held_down": False}))
    assert (strapped.verdict, codes(loose, "refer")) == ("pass", {"hold-down"})
    assert loose.arrays[0].quantities.fixings == strapped.arrays[0].quantities.fixings


# The row is 6904 mm long and starts 10 mm past a rafter.
JUST_PAST = {"array.left_mm": 1410, "array.rails.max_overhang_mm": 400}


def test_a_rail_reaches_on_to_the_next_rafter_and_is_ordered_longer():
    array = first(example("house", JUST_PAST))
    assert array.rails[0].hooks_at_mm[0] == pytest.approx(-10)
    lines = [row.line(rail).hooks_at_mm for row in array.rails for rail in (0, 1)]
    assert array.quantities.rail_length_m == pytest.approx(sum(max(line[-1], 6904) + 10 for line in lines) / 1000)


@pytest.mark.parametrize(
    "blocked",
    [
        {"array.rails.may_extend": False},
        {"building.own_from_m": 1.405, "array.rails.first_rafter_mm": 595},
    ],
)
def test_a_rail_that_cannot_reach_fails_on_its_overhang_alone(blocked):
    checks = first(example("house", JUST_PAST | blocked | {"wind": given(400)})).checks
    assert [name for name, check in checks.items() if check.status == "fail"] == ["rail_overhang"]
    assert checks["rail_overhang"].demand == pytest.approx(590)


def test_a_rail_does_not_reach_under_another_array():
    design = example("house", JUST_PAST)
    design["arrays"] += example("house", {"array.columns": 1, "array.left_mm": 271})["arrays"]
    assert first(design).rails[0].hooks_at_mm[0] == pytest.approx(590)
    assert "arrays-abut" in codes(run(design), "warning")


@pytest.mark.parametrize("changes", [{"array.rails.may_extend": False}, {"array.rails.hooks_at_mm": [-610, -10, 6590]}])
def test_a_given_hook_out_of_reach_is_refused(changes):
    design = example("house", JUST_PAST | {"array.rails.hooks_at_mm": [-10, 590, 6590]} | changes)
    assert "beyond the rail's end" in refusal(design).message


def test_an_omitted_module_splits_the_rail():
    array = first(example("house", {"array.omit": [[1, 3]]}))
    assert [len(row.lengths_mm) for row in array.rails] == [2, 1]
    assert array.rails[0].lengths_mm[0][1] < array.rails[0].lengths_mm[1][0]
    assert (array.quantities.end_clamps, array.quantities.mid_clamps) == (12, 16)


@pytest.mark.parametrize("hooks", [[452, 6452], [452, 1052, 4052]])
def test_given_hooks_must_support_every_run(hooks):
    design = example("house", {"array.omit": [[1, 3]], "array.rails.hooks_at_mm": hooks})
    assert "needs at least two hooks" in refusal(design).message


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


def test_when_nothing_passes_it_names_a_resistance_that_would():
    design = example("house", {"wind": given(1500)})
    array = first(design)
    assert array.instruction == "No layout of these hooks passes."
    needed = int(array.checks["fixing_uplift"].remark.split(" of ")[1].split()[0].replace(",", ""))
    stronger = changed(design, {"array.fixings.uplift_resistance_n": needed, "array.fixings.down_resistance_n": 9000})
    assert first(stronger).checks["fixing_uplift"].status == "pass"


@pytest.mark.parametrize(
    ("extras", "every"), [({}, 1), (CUT_ROOF | STRONG | STRAPS | {"roof_structure.rafters.depth_mm": 125}, 3)]
)
def test_unmeasured_rafters_get_a_rule_that_holds_wherever_they_are(extras, every):
    design = example("house", extras | {"array.rails.first_rafter_mm": None})
    result, spacing = run(design), design["roof_structure"]["rafters"]["spacing_mm"]
    array = result.arrays[0]
    assert (result.verdict, array.hook_plan.rule.every) == ("pass", every)
    for offset in range(0, spacing, 50):
        measured = changed(design, {"array.rails.first_rafter_mm": offset})
        rafters = [x for x in rafters_in_reach(measured) if -spacing < x]
        pair = (
            sorted({rafters[0], *rafters[shift::every], rafters[-1]}) for shift in (0, array.hook_plan.rule.staggered)
        )
        verdict, _, hooks = with_hooks(measured, *pair)
        assert (verdict, hooks <= array.quantities.fixings) == (0, True)


@pytest.mark.parametrize(
    "missing", ["array.rails.max_span_mm", "array.rails.moment_resistance_nm", "roof_structure.rafters"]
)
def test_a_plan_that_lacks_an_input_is_incomplete(missing):
    assert run(example("house", {missing: None})).verdict == "incomplete"


def test_an_asce_plan_has_enough_hooks_for_the_cladding_pressure_too():
    rails = example("house")["arrays"][0]["rails"]
    design = abroad(ASCE, {"array.rails": rails, "array.fixings.uplift_resistance_n": 2600} | STRAPS)
    checks = first(design).checks
    assert checks["fixing_cladding"].demand > checks["fixing_uplift"].demand
    assert checks["fixing_cladding"].status == "pass"


@pytest.mark.parametrize("first_rafter", [0, 200, 400])
def test_a_designed_plan_can_be_given_back(first_rafter):
    design = example("house", {"array.rows": 1, "array.omit": [[1, 3]], "array.rails.first_rafter_mm": first_rafter})
    row = first(design).rails[0]
    assert with_hooks(design, row.hooks_at_mm, row.line(1).hooks_at_mm) == standing(design)


def test_a_rule_that_fails_only_at_some_offsets_asks_for_the_first_rafter():
    semi = {"building.length_m": 13.6, "building.own_length_m": 6.8, "array.columns": 5, "array.left_mm": 900}
    design = example("house", semi | {"array.rails.max_overhang_mm": 400, "array.rails.first_rafter_mm": None})
    result = run(design)
    assert (result.verdict, "measure-rafters" in codes(result, "warning")) == ("incomplete", True)
    assert run(changed(design, {"wind": given(2000), "array.module.test_load_pa": 9000})).verdict == "fail"


def test_a_screw_that_is_too_short_fails_wherever_the_rafters_are():
    screws = {"array.fixings.as_tested": False, "array.fixings.screws": {"diameter_mm": 8, "thread_mm": 30}}
    by_the_wall = {"building.own_from_m": 1.5, "array.rails.first_rafter_mm": None, "array.left_mm": 1560}
    checks = first(example("house", screws | by_the_wall)).checks
    assert (checks["rail_overhang"].status, checks["screw_penetration"].status) == ("incomplete", "fail")


def test_the_order_of_the_arrays_does_not_choose_the_rafters():
    design = example("house", {"array.columns": 3, "array.left_mm": 5500, "array.rails.first_rafter_mm": 5600})
    design["arrays"] += example("house", {"array.columns": 3, "array.left_mm": 1000})["arrays"]
    assert run(design).verdict == run(design | {"arrays": design["arrays"][::-1]}).verdict == "pass"


def test_a_hook_over_the_party_wall_is_questioned():
    semi = {"building.length_m": 12, "building.own_length_m": 6, "array.columns": 4, "array.left_mm": 1350}
    assert "hook-at-party-wall" in codes(run(example("house", semi | {"array.rails.first_rafter_mm": 0})), "warning")
