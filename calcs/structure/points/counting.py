"""How many clamps each side has: the number given, or the fewest that pass."""

from collections.abc import Sequence
from functools import cache
from math import isfinite

from calcs.design.hardware import MOST_PER_SIDE
from calcs.loads.on_modules import Load, wind_loads
from calcs.structure.checks import TOLERANCE
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.sheet import fixings_worth, strengths_of
from calcs.structure.holding import Side
from calcs.structure.points.ribs import Ribs
from calcs.structure.points.sides import Clamping, Joint
from calcs.surface.placement import Cell
from calcs.terms import greatest


class Counter:
    """`sets` has the fixings' forces, and then the module's own where a code gives it others."""

    def __init__(self, clamping: Clamping, ribs: Ribs | None, sets: Sequence[ModuleForces]) -> None:
        self.points, self.ribs = clamping.points, ribs
        self._worth = _worth_by_cell(clamping, sets)

    def sides(self, joints: Sequence[Joint]) -> list[Side]:
        """A shared side has the number that the worse of its two modules needs."""
        choices = range(self.points.per_side, (self.points.most_per_side or self.points.per_side) + 1)

        @cache
        def count(worth: float, column: int) -> int:
            passing = (clamps for clamps in choices if self._passes(worth, column, clamps))
            return next(passing, None) or min(choices, key=lambda clamps: self._unevenness(column, clamps) / clamps)

        worth = self._worth.__getitem__
        return [Side(cells, count(max(map(worth, cells)) * len(cells) / 2, cells[0][1])) for cells, _ in joints]

    def needed(self, sides: Sequence[Side]) -> int | None:
        """The fewest to a side that would carry every module."""
        kinds = {(self.worth_of(side), side.column) for side in sides}
        choices = range(self.points.per_side, MOST_PER_SIDE + 1)
        return next((clamps for clamps in choices if all(self._passes(*kind, clamps) for kind in kinds)), None)

    def worth_of(self, side: Side) -> float:
        """How many fixings a side's load would use up, if they shared it equally."""
        return sum(self._worth[cell] for cell in side.cells) / 2

    def _unevenness(self, column: int, clamps: int) -> float:
        return self.ribs.unevenness(clamps, column)[1] if self.ribs else 1

    def _passes(self, worth: float, column: int, clamps: int) -> bool:
        uneven = self._unevenness(column, clamps)
        return isfinite(uneven) and worth * uneven <= clamps * (1 + TOLERANCE)


def _worth_by_cell(clamping: Clamping, sets: Sequence[ModuleForces]) -> dict[Cell, float]:
    """How many fixings, or clamps if that is more, each module would use up."""
    case = clamping.case.on_scratch()
    strengths, worth = strengths_of(case), dict.fromkeys(case.placement.cells, 0.0)

    def raise_to(load: Load, number: float) -> None:
        worth.update({cell: number for cell in load.cells if number > worth[cell]})

    for forces in (ModuleForces(case, each.loads, each.roof_snow) for each in sets):
        for load in forces.loads.groups:
            up, down = forces.uplift(load.uplift), greatest(*forces.downward(load.down))
            whole = {"uplift": up.value, "down": down.value, "shear": forces.down_slope.value}
            raise_to(load, fixings_worth(case, whole, strengths))
    if clamp := fixings_of(case).clamp_resistance_n:
        loads = sets[-1].loads
        on_clamps = ModuleForces(case, wind_loads(case, loads.zoning.clamps) if loads.zoning.clamps else loads, None)
        for load in on_clamps.loads.groups:
            raise_to(load, on_clamps.uplift(load.uplift).value / clamp)
    return worth
