"""How far a stand's weight and wind spread over the roof."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from calcs.case import Case
from calcs.design.arrays import FlatStand
from calcs.loads.on_modules import Load, Loads
from calcs.structure.holding import Holding
from calcs.structure.roof.actions import ArrayLoad
from calcs.structure.roof.snow import KPA
from calcs.structure.stands.makers_plan import plan_of
from calcs.surface.geometry import OVERLAP_MM
from calcs.surface.placement import Boxes
from calcs.terms import Term, metres
from calcs.working import STATICS

Stands = Sequence[Case[FlatStand]]


def stand_load(case: Case[FlatStand], loads: Loads, holding: Holding | None, stands: Stands) -> ArrayLoad:
    """Each load at the stand where it is worst. `stands` are all the arrays of them on the roof."""
    work, plan, levels = case.work, plan_of(case.array), case.factors.levels
    of_cell = dict(zip(case.placement.cells, _depths(case, stands, _ratio(case, stands)).tolist(), strict=True))
    depths = {load: min(of_cell[cell] for cell in load.cells) for load in loads.groups}
    work.note(
        "unchecked", "local-bearing", "The stands' load is spread evenly; the deck under each foot is not checked."
    )

    def spread(force: Term, load: Load) -> Term:
        return force.to("kN") / (metres(case.array.module.width_mm, "w") * metres(depths[load], "d_spread"))

    def weight(load: Load) -> Term:
        if plan:  # It does not say which module is the heaviest, so any could be.
            return case.weight + Term(plan.heaviest_kg, "m_heaviest", "kg") * case.gravity
        placed = holding.ballast[load].placed_kg if holding and holding.ballast else 0
        return case.weight + Term(placed, "m_placed", "kg") * case.gravity

    heaviest = max(loads.groups, key=lambda load: weight(load).value / depths[load])
    stand = work.step("W_stand", "Weight of the heaviest stand, with any ballast", weight(heaviest), "N", STATICS)
    up = min((spread(load.uplift.force, load) for load in loads.groups), key=lambda term: term.value)
    down = max((spread(load.down.force, load) for load in loads.groups), key=lambda term: term.value)
    return ArrayLoad(
        work.step("g_pv", f"{levels.weight} weight of the PV on the roof", spread(stand, heaviest), KPA, STATICS),
        work.step("W_up", f"{levels.wind} uplift, spread likewise", up, KPA, STATICS),
        work.step("W_down", f"{levels.wind} downward wind, spread likewise", down, KPA, STATICS),
        _mean_load(case, loads, plan.total_kg, stands) if plan else None,
    )


def _mean_load(case: Case[FlatStand], loads: Loads, ballast_kg: float, stands: Stands) -> ArrayLoad:
    """Over the whole array. Beams and walls gather the load whichever way the joists run."""
    work, count, levels = case.work, Term(case.array.count, "N"), case.factors.levels
    depth = float(_depths(case, stands, work.table("load-path")["stand_spread_ratio"]).min())
    area = count * metres(case.array.module.width_mm, "w") * metres(depth, "d_row")
    area = work.step("A_roof", "Area of roof that carries the whole array", area, "m²", "Geometry")

    def mean(symbol: str, words: str, force: Term) -> Term:
        return work.step(symbol, f"{words}, mean over the array", force.to("kN") / area, KPA, STATICS)

    def on_all(force: Callable[[Load], Term], symbol: str) -> Term:
        return Term(sum(force(load).value * len(load.cells) for load in loads.groups), symbol, "N")

    weight = count * case.weight + Term(ballast_kg, "m_total", "kg") * case.gravity
    return ArrayLoad(
        mean("g_pv,mean", f"{levels.weight} weight of the PV", Term(weight.value, "W_all", "N")),
        mean("W_up,mean", f"{levels.wind} uplift", on_all(lambda load: load.uplift.force, "ΣF_up")),
        mean("W_down,mean", f"{levels.wind} downward wind", on_all(lambda load: load.down.force, "ΣF_down")),
    )


def _depths(case: Case[FlatStand], stands: Stands, ratio: float) -> NDArray[np.float64]:
    """The depth of roof under each stand: as far as the nearest other row, of any array."""
    placement, stand = case.placement, case.array
    depths = np.full(len(placement.cells), ratio * stand.base_mm)
    parallel = [placement.square_boxes]
    for other in stands:
        if other is case:
            continue
        if _are_parallel(stand, other.array):
            parallel.append(placement.to_own_frame(other.placement.boxes))
            continue
        # Rows at another angle spread across these ones. Where the two could meet, neither spreads at all.
        between = _overhang_mm(stand, ratio) + _overhang_mm(other.array, ratio) + 2 * OVERLAP_MM
        near = shapely.STRtree(other.placement.boxes).query(placement.boxes, "dwithin", between)[0]
        depths[near] = min(stand.base_mm, stand.depth_mm)
    mine, gaps = _gaps_to_rows(placement.square_boxes, np.concatenate(parallel), ratio * stand.base_mm)
    np.minimum.at(depths, mine, stand.depth_mm + gaps)
    return depths


def _gaps_to_rows(own: Boxes, others: Boxes, within_mm: float) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """Each module that has another in front or behind, with the clear gap between them."""
    left, front, right, back = shapely.bounds(own).T
    mine, theirs = shapely.STRtree(others).query(shapely.box(left, front - within_mm, right, back + within_mm))
    mine, theirs = mine[mine != theirs], theirs[mine != theirs]  # `others` starts with the modules themselves.
    _, their_front, _, their_back = shapely.bounds(others)[theirs].T
    return mine, np.maximum(their_front - back[mine], front[mine] - their_back) - 2 * OVERLAP_MM


def _overhang_mm(stand: FlatStand, ratio: float) -> float:
    return max(ratio * stand.base_mm - stand.depth_mm, 0) / 2


def _are_parallel(one: FlatStand, other: FlatStand) -> bool:
    return _is_multiple(one.rotation_deg - other.rotation_deg, 180)


def _is_multiple(angle_deg: float, of_deg: float) -> bool:
    return not round(angle_deg, 6) % of_deg


def _ratio(case: Case[FlatStand], stands: Stands) -> float:
    """How many times its base a stand's load can spread over."""
    ratio = case.work.table("load-path")["stand_spread_ratio"]
    if why := _why_it_cannot_spread(case, stands):
        case.work.note("assumption", "stand-spread", f"A stand's load bears on its base alone, because {why}.")
        return 1
    text = f"A stand's load spreads as far as the next row, and over at most {ratio:g} times its base."
    if case.roof.deck != "slab" and case.array.is_turned:
        text += " The joists are taken to cross the rows as they lie once turned."
    case.work.note("assumption", "stand-spread", text)
    return ratio


def _why_it_cannot_spread(case: Case[FlatStand], stands: Stands) -> str:
    """Only a slab, or joists that cross the rows squarely, can carry a stand's load beyond its base."""
    if case.roof.deck is None:
        return "the survey does not say what carries the deck"
    if case.roof.deck == "slab":
        return ""
    if case.roof.deck == "joists-along-rows":
        return "the joists run along the rows"
    if not _is_multiple(case.array.rotation_deg, 90):
        return "the rows are askew to the building, and so to its joists"
    if not all(_are_parallel(case.array, other.array) for other in stands):
        return "the arrays lie at different angles, and the joists cannot cross them all squarely"
    return ""
