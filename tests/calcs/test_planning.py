import pytest

from calcs.design import DesignError, parse_design
from calcs.planning.fit import fit
from calcs.planning.improvements import improvements
from calcs.tables import shipped_tables
from tests.designs import changed, codes, example, given, house, run, square_metre, stand


def applied(design, changes, index=0):
    return changed(design, {f"arrays.{index}.{path}": value for path, value in changes.items()})


def fitted(design, *, edges, index=0):
    return run(applied(design, fit(parse_design(design), index, shipped_tables(), use_edge_zones=edges), index))


def test_fit_keeps_the_mcs_margin_and_turns_the_modules_if_more_fit():
    # Inside the margin there is 9200 × 4083 mm: 7 × 2 upright, or 5 × 3 on their sides.
    result = fitted(house(), edges=True)
    assert (result.arrays[0].layout.columns, result.arrays[0].layout.rows) == (5, 3)
    assert "edge-margin" not in codes(result, "warning")


def test_fit_can_avoid_the_edge_zones():
    # The central zone is 8000 × 2441 mm: 6 × 1 upright, or 4 × 2 on their sides.
    modules = fitted(house(), edges=False).arrays[0].modules
    assert (len(modules), {module.zone for module in modules}) == (8, {"central"})


def test_fit_steps_in_between_hips():
    modules = fitted(square_metre({"building.roof": "hipped"}), edges=True).arrays[0].modules
    by_row = [sum(module.row == row for module in modules) for row in (1, 2, 3)]
    assert by_row[0] > by_row[1] > by_row[2] > 0


def test_fit_goes_round_another_array_or_says_that_nothing_fits():
    design = square_metre()
    design["arrays"] += square_metre()["arrays"]
    assert len(fitted(design, edges=True, index=1).arrays[1].modules) > 12
    with pytest.raises(DesignError, match="No module fits"):
        fitted(house({"building.width_m": 2.5, "building.height_m": 4}), edges=True)


def suggestions(design):
    return {
        item.code.partition("-")[0]: item for item in improvements(parse_design(design), run(design), shipped_tables())
    }


def test_a_suggestions_effect_is_what_applying_it_does():
    design = example(
        "house",
        {"array.rows": 1, "array.left_mm": 1548},
    )
    move = suggestions(design)["move"]
    saved = run(design).arrays[0].quantities.fixings - run(applied(design, move.changes)).arrays[0].quantities.fixings
    assert "Move the array" in move.action
    assert move.effect == f"{saved} fewer hooks"


def test_a_failing_design_is_offered_a_cure():
    design = example(
        "house", {"wind": given(1250), "array.module.test_load_pa": 5400, "roof_structure.covering_kpa": 0.3}
    )
    assert run(design).verdict == "fail"
    assert run(applied(design, suggestions(design)["add"].changes)).verdict == "pass"
    weak = house({"array.fixings.uplift_resistance_n": 1200, "array.fixings.per_module": 2})
    assert run(applied(weak, suggestions(weak)["every"].changes)).verdict == "pass"
    few = example("in-roof", {"array.fixings.per_module": 1})
    assert run(applied(few, suggestions(few)["more"].changes)).verdict == "pass"


def test_no_suggestion_enters_the_edge_margin_or_reuses_another_stands_test():
    # The only way out of the eave's edge zone is into the margin at the ridge.
    assert "move" not in suggestions(house())
    tested = {"source": "Example", "zones": {"central": {"uplift": -0.3, "down": 0.2}}}
    assert "enclosure" not in suggestions(stand({"array.enclosed": True, "array.tested_coefficients": tested}))


def test_heavy_ballast_is_offered_a_move():
    assert "less ballast" in suggestions(stand({"array.left_mm": 500}))["move"].effect


def test_a_fitted_array_is_moved_until_its_rails_end_near_rafters():
    for first_rafter in range(0, 600, 75):
        result = fitted(example("house", {"array.rails.first_rafter_mm": first_rafter}), edges=True)
        assert result.arrays[0].checks["rail_overhang"].status == "pass"
