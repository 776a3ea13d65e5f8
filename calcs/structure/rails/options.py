"""The layouts that are open to one length of rail."""

from collections.abc import Callable
from functools import cached_property

from calcs.structure.rails.candidates import MOST_BAYS, candidates, is_exhaustive
from calcs.structure.rails.choice import Choice, Lines
from calcs.structure.rails.lengths import Grid, Length
from calcs.structure.rails.patterns import Patterns
from calcs.structure.rails.search import fewest_hooks

# How many of the rafters at each end are tried for a rail's last hook.
_MOST_ENDS = 4


def most_bays(length: Length, grid: Grid, *, may_skip: bool) -> int:
    bays = int(min(length.array.limits.span / grid.spacing_mm + 1e-9, MOST_BAYS))
    return max(bays, 1) if may_skip else 1


class Options:
    def __init__(self, length: Length, grid: Grid, *, may_skip: bool) -> None:
        self._length, self._grid, self._rafters = length, grid, grid.within_reach(length)
        self._positions = grid.hooks(length, self._rafters)
        self.most_bays, run, overhang = (
            most_bays(length, grid, may_skip=may_skip),
            length.run,
            length.array.limits.overhang,
        )
        firsts = sum(position - run.start <= overhang for position in self._positions[:_MOST_ENDS])
        lasts = sum(run.end - position <= overhang for position in self._positions[-_MOST_ENDS:])
        self._shape = len(self._rafters), self.most_bays, max(firsts, 1), max(lasts, 1)
        self._lines = Lines(length, grid, self._rafters, candidates(*self._shape))

    def best(self, choose: Callable[[Lines], Choice]) -> Choice:
        """Where the hardware sets the number of hooks, and not the roof, an irregular layout may save more."""
        choice = choose(self._lines)
        set_by_hardware = min(map(len, choice.pair)) <= self._lines.fewest_that_hold()
        if set_by_hardware and self._irregular:
            return min(choice, choose(self._irregular), key=lambda each: each.rank)
        return choice

    @cached_property
    def _irregular(self) -> Lines | None:
        length, limits = self._length, self._length.array.limits
        if is_exhaustive(*self._shape):
            return None
        found = fewest_hooks(length.run, self._positions, limits, self._lines.fewest_that_hold() - 1)
        return Lines(length, self._grid, self._rafters, Patterns([found])) if found else None
