"""Choosing the hooks for a row's rails: the fewest that pass, unless the roof needs the load spread wider."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calcs.structure.rails.run import Limits, Run, largest_span
from calcs.structure.rails.search import Hooks


@dataclass(frozen=True)
class RunLayout:
    """Hook positions on the first, third and later rails of a row, and on those between them."""

    odd_rails: tuple[float, ...]
    even_rails: tuple[float, ...]

    def hook_count(self, per_row: int) -> int:
        return len(self.odd_rails) * (per_row - per_row // 2) + len(self.even_rails) * (per_row // 2)

    def concentration(self, run: Run, per_row: int, spacing: float, *, trusses: bool) -> float:
        """The width of array that the worst rafter carries, in rafter spacings."""
        lines = self.odd_rails, self.even_rails
        widest = max(spacing, *map(largest_span, lines))
        if not trusses:
            # A rafter is checked as a beam, so a hook's load counts where it lands, an overhang's included.
            ends = [(hooks[0] + hooks[1]) / 2 - run.start for hooks in lines]
            ends += [run.end - (hooks[-1] + hooks[-2]) / 2 for hooks in lines]
            return max(widest, *ends) / spacing
        carried: defaultdict[float, float] = defaultdict(float)
        for hooks, rails in zip(lines, (per_row - per_row // 2, per_row // 2), strict=True):
            for left, right in pairwise(hooks):
                for hook in (left, right):
                    carried[hook] += (right - left) / 2 * rails / per_row
        staggered_evenly = self.odd_rails != self.even_rails and max(carried.values()) <= spacing * (1 + 1e-6)
        return 1 if staggered_evenly else widest / spacing


@dataclass(frozen=True)
class Designer:
    limits: Limits
    per_row: int
    spacing: float
    trusses: bool
    # Whether the roof takes the array at this concentration.
    roof_accepts: Callable[[float], bool]

    def design(self, run: Run, rafters: tuple[float, ...]) -> RunLayout:
        """If nothing passes, every rafter gets a hook, and the checks say by how much that falls short."""
        fewest = self._fewest(run, rafters, self.limits)
        if fewest is None:
            return RunLayout(rafters, rafters)
        if self._suits_roof(run, fewest) or not self.roof_accepts(1):
            return fewest
        spread = [layout for layout in self._wider_spreads(run, rafters, fewest) if self._suits_roof(run, layout)]
        return min(spread, key=lambda layout: layout.hook_count(self.per_row), default=fewest)

    def _suits_roof(self, run: Run, layout: RunLayout) -> bool:
        return self.roof_accepts(layout.concentration(run, self.per_row, self.spacing, trusses=self.trusses))

    def _fewest(self, run: Run, rafters: tuple[float, ...], limits: Limits) -> RunLayout | None:
        hooks = run.fewest(rafters, limits)
        return None if hooks is None else _layout(rafters, hooks, run.partner(hooks, rafters, limits))

    def _wider_spreads(self, run: Run, rafters: tuple[float, ...], fewest: RunLayout) -> Iterator[RunLayout]:
        for one, other in run.alternating(rafters, self.limits):
            yield _layout(rafters, one, other)
        longest = round(largest_span(fewest.odd_rails) / self.spacing)
        allowed = next(bays for bays in range(max(longest - 1, 1), 0, -1) if self.roof_accepts(bays))
        if layout := self._fewest(
            run, rafters, replace(self.limits, span=min(self.limits.span, allowed * self.spacing))
        ):
            yield layout


def _layout(rafters: Sequence[float], one: Hooks, other: Hooks) -> RunLayout:
    return RunLayout(tuple(rafters[n] for n in one), tuple(rafters[n] for n in other))
