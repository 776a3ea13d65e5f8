"""How far apart an array's hooks could be in one zone, by the beam and the limits that check its plan."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.loads.on_modules import Effect, Load, Loads
from calcs.result import Check, HookRule, Pressures
from calcs.structure.array import load_array
from calcs.structure.checks import TOLERANCE
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.makers_limits import DOWNWARD_LIMIT, with_makers_limits
from calcs.structure.rails.choice import worked_in_full
from calcs.structure.rails.fitting import Fitting
from calcs.structure.rails.lengths import Railed
from calcs.structure.rails.options import most_bays
from calcs.structure.rails.regular import followed
from calcs.surface.placement import lay_out
from calcs.terms import Term


class Spacings:
    def __init__(self, case: Case[AboveRoof], rails: Rails) -> None:
        self._case, self._rails = case.on_scratch(), rails
        self._loaded, design = load_array(self._case), case.design
        others = [each for n, each in enumerate(design.arrays) if n != case.index and each.face == case.array.face]
        self._neighbours = [lay_out(design.building, each) for each in others]
        self._known: dict[tuple[float, float], int] = {}

    def bays(self, on_hooks: Pressures) -> int:
        """The most bays that a span may cover, as may every smaller number. It is 0 if even one is too many."""
        key = on_hooks.uplift_pa, on_hooks.down_pa
        if key not in self._known:
            self._known[key] = min(map(self._bays_under, self._loadings(on_hooks)))
        return self._known[key]

    def is_within_the_makers_table(self, on_modules: Pressures) -> bool:
        """For hardware whose span table stands in for a resistance."""
        case, loaded = self._case, self._loaded
        asked = {"rails": Check("", "incomplete", needs=[case.need(DOWNWARD_LIMIT, "")])}
        return with_makers_limits(case, _even(loaded.loads, on_modules), loaded.snow, asked)["rails"].status == "pass"

    def _loadings(self, pressures: Pressures) -> Iterator[Loads]:
        """A span that is lightly loaded beside a heavy one can add to a reaction, so the real mixture is tried too."""
        real = self._loaded.forces.loads
        yield (even := _even(real, pressures))
        worst = even.groups[0]
        milder = [load for load in real.groups if load.uplift.pressure.value > pressures.uplift_pa * (1 - TOLERANCE)]
        if 0 < len(milder) < len(real.groups):
            of_cell = {cell: load if load in milder else worst for cell, load in real.of_cell.items()}
            yield Loads(real.zoning, [worst, *milder], of_cell)

    def _bays_under(self, loads: Loads) -> int:
        array = Railed(self._case, self._rails, ModuleForces(self._case, loads, self._loaded.snow), None)
        fitting = Fitting.of([array], self._neighbours)
        if not (fitting.grids and (lengths := fitting.lengths.get(array))):
            return 0

        def holds(every: int) -> bool:
            plans = (followed(HookRule(every, staggered=True), lengths, grid) for grid in fitting.grids)
            lines = ((length, hooks) for plan in plans for length, pair in plan.items() for hooks in set(pair))
            return all(worked_in_full(*line)[0].max() <= 1 + TOLERANCE for line in lines)

        return len(list(takewhile(holds, range(1, most_bays(lengths[0], fitting.grids[0], may_skip=True) + 1))))


def _even(loads: Loads, pressures: Pressures) -> Loads:
    """As if every module took these."""

    def effect(like: Effect, pressure_pa: float) -> Effect:
        pressure = Term(pressure_pa, "p", "Pa")
        return replace(like, pressure=pressure, force=pressure * loads.zoning.area)

    like, cells = loads.groups[0], list(loads.of_cell)
    load = Load(like.zone, effect(like.uplift, pressures.uplift_pa), effect(like.down, pressures.down_pa), cells)
    return Loads(loads.zoning, [load], dict.fromkeys(cells, load))
