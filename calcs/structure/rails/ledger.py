"""The running total of what a face's hooks bring to each of its rafters."""

from collections.abc import Sequence

import numpy as np

from calcs.structure.rails.lengths import Grid, Length, Pair, Plan
from calcs.structure.rails.run import compression
from calcs.structure.roof.strip import Loaded, Strip


class Ledger:
    """`loading` has a column for each of `rafters`: those that the arrays can load."""

    def __init__(self, strip: Strip, grid: Grid, plan: Plan) -> None:
        self.grid, self._strip = grid, strip
        left, right = strip.extent_mm
        self.rafters = range(grid.nearest(left - grid.spacing_mm), grid.nearest(right + grid.spacing_mm) + 1)
        self._at_mm = [grid.at(number) for number in self.rafters]
        self.loading = strip.without_hooks(np.array(self._at_mm))
        self.plan: dict[Length, Pair] = {}
        self._forces: dict[Length, float] = {}
        self._skipping: set[Length] = set()
        for length, pair in plan.items():
            self.add(length, pair)

    @property
    def skips(self) -> bool:
        return bool(self._skipping)

    def seats(self, length: Length) -> tuple[list[int], list[int]]:
        """The places in a rafter's column of the rails that take each of a pair's layouts."""
        rows = [self._strip.places(length.array.case.index, row) for row in length.rows]
        return [place for row in rows for place in row[::2]], [place for row in rows for place in row[1::2]]

    def columns(self, length: Length) -> slice:
        rafters = self.grid.within_reach(length)
        return slice(rafters.start - self.rafters.start, rafters.stop - self.rafters.start)

    def add(self, length: Length, pair: Pair) -> None:
        self.plan[length] = pair
        self._forces[length] = max(max(compression(length.run.forces(hooks))) for hooks in pair)
        if any(map(length.run.skips, pair)):
            self._skipping.add(length)
        self._enter(length, pair, 1)

    def remove(self, length: Length) -> None:
        self._skipping.discard(length)
        del self._forces[length]
        self._enter(length, self.plan.pop(length), -1)

    def _enter(self, length: Length, pair: Pair, sign: int) -> None:
        for seats, hooks in zip(self.seats(length), pair, strict=True):
            # A hook that misses its rafter fails a check of its own. Its load goes to the nearest.
            numbers = [self.grid.nearest(length.array.left_mm + hook) for hook in hooks]
            areas = np.bincount(
                np.array(numbers) - self.rafters.start, length.run.forces(hooks).area_m2, len(self.rafters)
            )
            for seat in seats:
                self.loading[seat] += sign * areas

    def loaded(self, *, measured: bool = True) -> Loaded:
        at_mm: Sequence[float | None] = self._at_mm if measured else [None] * len(self._at_mm)
        return Loaded(self.loading, at_mm, self.skips, max(self._forces.values(), default=0))
