"""How many clamps each side has: the number given, or the fewest that pass."""

from collections.abc import Callable, Sequence
from functools import cache
from math import isfinite

from calcs.loads.on_modules import Load, wind_loads
from calcs.structure.checks import TOLERANCE
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.sheet import fixings_worth, strengths_of
from calcs.structure.points.ribs import Ribs
from calcs.structure.points.sides import Clamping, Joint
from calcs.surface.placement import Cell
from calcs.terms import greatest

MOST_PER_SIDE = 6


class Counter:
    """`sets` has the fixings' forces, and then the module's own where a code gives it others."""

    def __init__(self, clamping: Clamping, ribs: Ribs | None, sets: Sequence[ModuleForces]) -> None:
        self.clamping = clamping
        self.worth = _worth_by_cell(clamping, sets)
        self._unevenness: Callable[[int], float] = cache(lambda clamps: ribs.unevenness(clamps)[1] if ribs else 1)

    def counts(self, joints: Sequence[Joint]) -> list[int]:
        """A shared side has the number that the worse of its two modules needs."""
        points = self.clamping.points
        choices = range(points.per_side, (points.most_per_side or points.per_side) + 1)

        @cache
        def count(worth: float) -> int:
            return self._fewest(worth, choices) or min(choices, key=lambda clamps: self._unevenness(clamps) / clamps)

        if len(choices) == 1:
            return [points.per_side] * len(joints)
        return [count(self._on(cells)) for cells, _ in joints]

    def needed(self, joints: Sequence[Joint]) -> int | None:
        """The fewest to a side that would carry every module."""
        worst = max(sum(self.worth[cell] for cell in cells) / 2 for cells, _ in joints)
        return self._fewest(worst, range(self.clamping.points.per_side, MOST_PER_SIDE + 1))

    def _on(self, cells: Sequence[Cell]) -> float:
        return max(self.worth[cell] for cell in cells) * len(cells) / 2

    def _fewest(self, worth: float, choices: range) -> int | None:
        fitting = (clamps for clamps in choices if isfinite(self._unevenness(clamps)))
        return next((n for n in fitting if worth * self._unevenness(n) <= n * (1 + TOLERANCE)), None)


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
