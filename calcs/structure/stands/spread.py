"""How far a stand's weight and wind spread over the roof."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from calcs.case import Case
from calcs.design.arrays import FlatStand
from calcs.loads.on_modules import Load, Loads
from calcs.result import BallastZone
from calcs.structure.roof.actions import ArrayLoad
from calcs.structure.roof.snow import KPA
from calcs.surface.placement import Placement
from calcs.terms import Term, metres
from calcs.working import STATICS


def stand_load(
    case: Case[FlatStand], loads: Loads, ballast: Mapping[Load, BallastZone], stands: Sequence[Placement]
) -> ArrayLoad:
    """Each load at the stand where it is worst. `stands` are all the arrays of them on the roof."""
    work, depths = case.work, _depths(case, loads, stands)
    work.note(
        "unchecked", "local-bearing", "The stands' load is spread evenly; the deck under each foot is not checked."
    )

    def spread(force: Term, load: Load) -> Term:
        return force.to("kN") / (metres(case.array.module.width_mm, "w") * metres(depths[load], "d_spread"))

    def weight(load: Load) -> Term:
        return case.weight + Term(ballast[load].placed_kg if ballast else 0, "m_placed", "kg") * case.gravity

    heaviest = max(loads.groups, key=lambda load: weight(load).value / depths[load])
    stand = work.step("W_stand", "Weight of the heaviest stand, with any ballast", weight(heaviest), "N", STATICS)
    up = min((spread(load.uplift.force, load) for load in loads.groups), key=lambda term: term.value)
    down = max((spread(load.down.force, load) for load in loads.groups), key=lambda term: term.value)
    return ArrayLoad(
        work.step("g_pv", "Characteristic weight of the PV on the roof", spread(stand, heaviest), KPA, STATICS),
        work.step("W_up", "Characteristic uplift, spread likewise", up, KPA, STATICS),
        work.step("W_down", "Characteristic downward wind, spread likewise", down, KPA, STATICS),
    )


def _depths(case: Case[FlatStand], loads: Loads, stands: Sequence[Placement]) -> dict[Load, float]:
    """The least depth of roof under a stand of each kind: as far as the nearest other row, of any array."""
    reach = _reach_mm(case)
    left, front, right, _ = shapely.bounds(case.placement.boxes).T
    others = np.concatenate([placement.boxes for placement in stands])
    mine, theirs = shapely.STRtree(others).query(shapely.box(left, front - reach, right, front + reach))
    distances = np.abs(shapely.bounds(others)[theirs, 1] - front[mine])
    depths = np.full(len(left), reach)
    np.minimum.at(depths, mine[distances > 2], distances[distances > 2])
    of_cell = dict(zip(case.placement.cells, depths.tolist(), strict=True))
    return {load: min(of_cell[cell] for cell in load.cells) for load in loads.groups}


def _reach_mm(case: Case[FlatStand]) -> float:
    """Only a slab, or joists that cross the rows, can carry a stand's load beyond its base."""
    ratio = case.work.table("load-path")["stand_spread_ratio"]
    if case.roof.deck in ("slab", "joists-across-rows"):
        text = f"A stand's load spreads as far as the next row, and over at most {ratio:g} times its base."
        case.work.note("assumption", "stand-spread", text)
        return ratio * case.array.base_mm
    why = "the joists run along the rows" if case.roof.deck else "the survey does not say what carries the deck"
    case.work.note("assumption", "stand-spread", f"A stand's load bears on its base alone, because {why}.")
    return case.array.base_mm
