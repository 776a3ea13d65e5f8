"""How far apart an array's hooks could be in one zone, by the beam and the limits that check its plan."""

from dataclasses import replace
from itertools import takewhile
from math import isclose

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.loads.on_modules import Effect, Load, Loads
from calcs.result import Check, Pressures
from calcs.structure.array import load_array
from calcs.structure.checks import TOLERANCE
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.makers_limits import DOWNWARD_LIMIT, with_makers_limits
from calcs.structure.rails.candidates import MOST_BAYS
from calcs.structure.rails.choice import worked_in_full
from calcs.structure.rails.fitting import Fitting
from calcs.structure.rails.lengths import Grid, Length, Railed
from calcs.structure.rails.options import most_bays
from calcs.structure.rails.run import Hooks
from calcs.surface.placement import lay_out
from calcs.terms import Term


class Spacings:
    def __init__(self, case: Case[AboveRoof], rails: Rails) -> None:
        self._case, self._rails = case.on_scratch(), rails
        self._loaded, design = load_array(self._case), case.design
        others = [each for n, each in enumerate(design.arrays) if n != case.index and each.face == case.array.face]
        self._neighbours = [lay_out(design.building, each) for each in others]
        self._most = MOST_BAYS
        self._when_even: dict[tuple[float, float], int] = {}

    def bays(self, on_hooks: Pressures) -> int:
        """The most bays that a span may cover, as may every smaller number. It is 0 if even one is too many.

        What holds under an even load holds under a lighter one, so it is quickest to ask for the worst zone first.
        """
        up, down = key = on_hooks.uplift_pa, on_hooks.down_pa
        even = _even(self._loaded.forces.loads, on_hooks)
        if key not in self._when_even:
            heavier = (bays for other, bays in self._when_even.items() if other[0] <= up and other[1] >= down)
            self._when_even[key] = self._bays_under(even, max(heavier, default=0), self._most)
        mixture = self._mixture(even.groups[0])
        return self._bays_under(mixture, 0, self._when_even[key]) if mixture else self._when_even[key]

    def is_within_the_makers_table(self, on_modules: Pressures) -> bool:
        """For hardware whose span table stands in for a resistance."""
        case, loaded = self._case, self._loaded
        asked = {"rails": Check("", "incomplete", needs=[case.need(DOWNWARD_LIMIT, "")])}
        return with_makers_limits(case, _even(loaded.loads, on_modules), loaded.snow, asked)["rails"].status == "pass"

    def _mixture(self, worst: Load) -> Loads | None:
        """The real loads up to this one, if the array has it. A light span beside a heavy one can add to a reaction."""
        real, limit = self._loaded.forces.loads, worst.uplift.pressure.value
        alike = [load for load in real.groups if isclose(load.uplift.pressure.value, limit)]
        milder = [load for load in real.groups if load.uplift.pressure.value > limit and load not in alike]
        if not (alike and milder):
            return None
        of_cell = {cell: load if load in milder else worst for cell, load in real.of_cell.items()}
        return Loads(real.zoning, [worst, *milder], of_cell)

    def _bays_under(self, loads: Loads, known: int, most: int) -> int:
        if known >= most:
            return most
        array = Railed(self._case, self._rails, ModuleForces(self._case, loads, self._loaded.snow), None)
        fitting = Fitting.of([array], self._neighbours)
        if not (fitting.grids and (lengths := fitting.lengths.get(array))):
            return 0
        self._most = most_bays(lengths[0], fitting.grids[0], may_skip=True)

        def holds(every: int) -> bool:
            lines = (
                (each, hooks) for grid in fitting.grids for each in lengths for hooks in _layouts(each, grid, every)
            )
            return all(worked_in_full(*line)[0].max() <= 1 + TOLERANCE for line in lines)

        return known + len(list(takewhile(holds, range(known + 1, min(most, self._most) + 1))))


def _layouts(length: Length, grid: Grid, every: int) -> set[Hooks]:
    """Ways to keep to a spacing: from any rafter, with the rail run on or overhanging as its maker allows."""
    rafters, run, most = grid.within_reach(length), length.run, length.array.limits.overhang
    at = dict(zip(rafters, grid.hooks(length, rafters), strict=True))
    first = next((number for number in rafters if 0 <= at[number] - run.start <= most), rafters[0])
    last = next((number for number in reversed(rafters) if 0 <= run.end - at[number] <= most), rafters[-1])
    ends = {(rafters[0], rafters[-1]), *([(first, last)] if first < last else [])}
    return {
        grid.hooks(length, sorted({low, *range(low + shift, high, every), high}))
        for low, high in ends
        for shift in range(every)
    }


def _even(loads: Loads, pressures: Pressures) -> Loads:
    """As if every module took these."""

    def effect(like: Effect, pressure_pa: float) -> Effect:
        pressure = Term(pressure_pa, "p", "Pa")
        return replace(like, pressure=pressure, force=pressure * loads.zoning.area)

    like, cells = loads.groups[0], list(loads.of_cell)
    load = Load(like.zone, effect(like.uplift, pressures.uplift_pa), effect(like.down, pressures.down_pa), cells)
    return Loads(loads.zoning, [load], dict.fromkeys(cells, load))
