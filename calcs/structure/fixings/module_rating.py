"""The module itself, and the clamps that grip it."""

from collections.abc import Callable, Sequence

from calcs.case import WHOLE, Case
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.loads.by_area import MeanPressures
from calcs.loads.on_modules import Load, Loads, wind_loads
from calcs.result import Check, Need, Quantities, Referral
from calcs.structure.checks import compare, lacking
from calcs.structure.factors import can_govern
from calcs.structure.fixings import frames
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.holding import Side
from calcs.structure.rails.loads import rail_share
from calcs.structure.roof.snow import RoofSnow, snow_need
from calcs.surface.placement import Cell
from calcs.surface.zones import Direction
from calcs.terms import Term, cos, greatest, total

_ALLOWABLE = "ASCE 7, 2.4.1"
_REMARK = "Averaged over the area of the worst module."


def module_checks(case: Case[BaseArray], loads: Loads, snow: RoofSnow | None) -> dict[str, Check]:
    module, worst = case.array.module, _worst_pressures(case, loads)
    uplift = rated_uplift(case, worst("uplift"))
    checks = {"module_uplift": _against_its_test(case, "Module in uplift", uplift, module.test_load_pa, [])}
    if not loads.zoning.turns_on_batten:
        down, test_load_pa = (
            rated_down(case, worst("down"), snow),
            module.down_test_load_pa or module.test_load_pa,
        )
        needs = lacking((snow, snow_need(case)))
        checks["module_down"] = _against_its_test(case, "Module under downward load", down, test_load_pa, needs)
    return checks


def _worst_pressures(case: Case[BaseArray], loads: Loads) -> Callable[[Direction], Term]:
    """A low-tilt coefficient is already a whole module's mean, so it is not averaged again across zones."""
    if loads.zoning.exposed is None or isinstance(case.array, AboveRoof):
        return MeanPressures(case, loads).worst
    return lambda direction: (loads.worst_uplift if direction == "uplift" else loads.worst_down).pressure


def _against_its_test(
    case: Case[BaseArray], title: str, pressure: Term, test_load_pa: float | None, needs: list[Need]
) -> Check:
    """The Digest compares with the test load itself, so between that and the design rating only the maker can say."""
    if test_load_pa is None:
        return compare(title, pressure, None, "", [case.need("module.test_load_pa", "the module's test load"), *needs])
    case.work.note("assumption", "clamp-zones", "The module is held where it was held for its test load.")
    if level := case.factors.levels.rated:
        text = f"{level} pressures are compared with the module's design rating, whichever combinations are chosen."
        case.work.note("assumption", "rating-level", text)
    test_load, show = Term(test_load_pa, "p_test", "Pa"), case.work.show
    rating = test_load if case.method.is_ultimate else _design_rating(case, test_load, title)
    enough = case.work.show_at_least(pressure.value * test_load_pa / rating.value, "Pa")
    remedy = f"A module with a test load of {enough} or more would pass."
    if pressure.value > test_load_pa:
        return compare(title, pressure, rating, f"This is more than the module was tested to. {remedy}", needs)
    over = (
        f"{title}: {show(pressure.value, 'Pa')} is within its test load of {show(test_load_pa, 'Pa')}, "
        f"but over its design rating of {show(rating.value, 'Pa')}. {remedy}"
    )
    check = compare(title, pressure, rating, over, needs, "refer", _REMARK)
    check.referral = check.referral and Referral("exceeded", "maker")
    return check


def _design_rating(case: Case[BaseArray], test_load: Term, title: str) -> Term:
    table = case.work.table("module-rating")
    return case.work.step(
        "p_rated", f"Design rating: {title.lower()}", test_load / table["test_factor"], "Pa", table.source
    )


def rated_uplift(case: Case[BaseArray], wind: Term) -> Term:
    """The size of the uplift, at the level of a design rating or a maker's table."""
    factors = case.factors
    if factors.rated_wind is WHOLE:
        return Term(-wind.value, unit="Pa")
    meaning = f"{factors.levels.rated} uplift pressure on the worst module"
    return case.work.step("p_up,a", meaning, factors.rated_wind * abs(wind), "Pa", _ALLOWABLE)


def rated_down(case: Case[BaseArray], wind: Term, snow: RoofSnow | None) -> Term:
    """The wind with any snow, at the level of a design rating or a maker's table."""
    factors, normal = case.factors, cos(case.pitch) ** 2
    lying = snow.on_array.to("Pa") * normal if snow and snow.on_array.value else None
    if lying is None and factors.rated_wind is WHOLE:
        return wind
    pressures = [total(each.parts(wind, lying)) for each in can_govern(factors.rated, snow=lying is not None)]
    if snow and snow.at_parapet is not None:
        pressures.append(snow.at_parapet.to("Pa") * normal)
    level = factors.levels.rated
    meaning = f"{level or case.method.unfactored} downward pressure on the worst module{', with snow' if lying else ''}"
    clause = _ALLOWABLE if level else factors.clause
    return case.work.step("p_down,s", meaning, greatest(*pressures), "Pa", clause)


def clamp_check(case: Case[AboveRoof], loads: Loads, sides: Sequence[Side]) -> Check:
    """`sides` are given where the clamps are not on long rails or frames."""
    fixings, title = fixings_of(case), "Module clamps"
    if fixings.clamp_resistance_n is None:
        if fixings.clamps_certified:
            return Check(
                title, "pass", remark="The installer confirms that the system's certificate covers the clamps."
            )
        text = "the clamp's resistance, or confirmation that the system's certificate covers the clamps"
        return Check(title, "incomplete", needs=[case.need("fixings.clamps_certified", text)])

    if loads.zoning.clamps:
        loads = wind_loads(case, loads.zoning.clamps, "clamps")
    forces = ModuleForces(case, loads, None)
    shares = dict.fromkeys((tuple(loads.of_cell[cell] for cell in cells), clamps) for cells, clamps in sides)
    if shares:
        held, clamps = max(shares, key=lambda each: _lift(case, loads, each[0]) / each[1])
        share = 1 / Term(clamps, "n")
    else:
        held, share = _worst_neighbours(case, loads), _share_of_a_line(case)
    meaning = f"{case.factors.levels.combined} uplift on the worst {'mid' if len(held) > 1 else 'end'} clamp"
    lift = total([forces.uplift(load.uplift) for load in held])
    demand = case.work.step("U_clamp", meaning, share * lift / 2, "N", "Statics")
    wanted = f"{case.factors.levels.resistance} of {case.work.show_at_least(demand.value, 'N')}"
    enough = f"A clamp with {wanted} or more would pass."
    return compare(title, demand, Term(fixings.clamp_resistance_n, unit="N"), enough)


def _lift(case: Case[AboveRoof], loads: Loads, held: Sequence[Load]) -> float:
    trial = ModuleForces(case.on_scratch(), loads, None)
    return sum(trial.uplift(load.uplift).value for load in held)


def _next_on_the_rails(array: AboveRoof, cell: Cell) -> Cell:
    row, column = cell
    return (row + 1, column) if array.rails_run_up else (row, column + 1)


def _worst_neighbours(case: Case[AboveRoof], loads: Loads) -> tuple[Load, ...]:
    """A mid clamp holds a module and the next one. An end clamp has no neighbour."""
    of_cell = loads.of_cell
    pairs = dict.fromkeys((load, of_cell.get(_next_on_the_rails(case.array, cell))) for cell, load in of_cell.items())
    held = (tuple(filter(None, pair)) for pair in pairs)
    return max(held, key=lambda each: -sum(load.uplift.force.value for load in each))


def _share_of_a_line(case: Case[AboveRoof]) -> Term:
    if not case.array.tilt_deg:
        return rail_share(case.on_scratch())
    frame = frames.frame_of(case.on_scratch(), case.array)
    return greatest(frame.toe_lever, frame.heel_lever) / frame.base


def count_parts(case: Case[AboveRoof], quantities: Quantities) -> None:
    cells, fixings = set(case.placement.cells), fixings_of(case)
    if fixings.screws and fixings.screws.count and quantities.fixings:
        quantities.screws = fixings.screws.count * quantities.fixings
    if rails := case.array.rails:
        joins = sum(_next_on_the_rails(case.array, cell) in cells for cell in cells)
        quantities.mid_clamps = joins * rails.per_row
        quantities.end_clamps = 2 * (len(cells) - joins) * rails.per_row
