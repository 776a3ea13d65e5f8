"""The fewest hooks that one rail's own hardware allows, in any layout, regular or not.

Layouts grow from the left, one hook at a time. The three-moment equation makes every force behind the
newest hook a straight-line function of one unknown, the moment at that hook, so a partial layout carries
the range of that moment for which all its hooks hold. An empty range discards it with all that could follow.
On a short rail nothing else is discarded, so the result is the true minimum. A long rail keeps only the
most promising layouts at each stage, which keeps the time in proportion to its length.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil, inf
from typing import NamedTuple

from calcs.structure.checks import TOLERANCE
from calcs.structure.rails.beam import Beam, left_overhang, right_overhang
from calcs.structure.rails.patterns import Pattern
from calcs.structure.rails.run import Hooks, Limits, Run

EXACT_UP_TO_RAFTERS = 16
# How many different (newest hook, last span) endings, and how many layouts of each, survive a stage.
_WIDTH = (12, 2)
_SLACK = 1e-7
# On a long rail, limits that the search cannot see are met by tightening those that it can.
_TIGHTENINGS = (1, 0.95, 0.85, 0.7, 0.5)


class Demand(NamedTuple):
    """A load case, with the reactions and the moment that it must keep within."""

    beam: Beam
    least_reaction: float
    greatest_reaction: float
    greatest_moment: float


@dataclass(frozen=True)
class Rail:
    start: float
    end: float
    rafters: tuple[float, ...]
    demands: tuple[Demand, ...]
    max_span: float
    max_overhang: float


class _Partial(NamedTuple):
    """With H the moment at the newest hook, each case has: the previous hook's moment as a − carry × H;
    the newest hook's reaction so far as p + gain × H; the range of H; and the last span's three-moment term."""

    hook: int
    before: "_Partial | None"
    span: float
    carry: float
    gain: float
    cases: list[tuple[float, float, float, float, float]]

    def hooks(self) -> Pattern:
        found, partial = [], self
        while partial.before:
            found.append(partial.hook)
            partial = partial.before
        return (partial.hook, *reversed(found))


def fewest_hooks(run: Run, rafters: Hooks, limits: Limits, most: int) -> Pattern | None:
    """A layout of at most this many hooks. Each is worked in full, as sagging moments and screws are not linear."""
    rejected = False

    def passes(pattern: Pattern) -> bool:
        nonlocal rejected
        rejected = limits.uses(run.peaks(tuple(rafters[n] for n in pattern))).max() > 1 + TOLERANCE
        return not rejected

    for scale in _TIGHTENINGS:
        rejected, search = False, _Search(_rail(run, rafters, limits, scale), passes)
        found = search.run(most, None if len(rafters) <= EXACT_UP_TO_RAFTERS else _WIDTH)
        if found or not rejected:
            return found
    return None


def _rail(run: Run, rafters: Hooks, limits: Limits, scale: float) -> Rail:
    pull, push = min(limits.uplift, limits.screw_uplift) * scale, limits.down * scale
    shear, moment = min(limits.shear, limits.screw_shear, limits.bending_shear) * scale, limits.moment_nm * 1000 * scale
    cases = [(*run.uplift, -push, pull, moment), *((*load, -inf, push, moment) for load in run.downward)]
    # Shear that is nowhere near its limit is left to the full working.
    if 2 * run.down_slope[1] * (limits.span + limits.overhang) > shear:
        cases.append((*run.down_slope, -shear, shear, inf))
    demands: dict[Beam, Demand] = {}
    for beam, size, least, most, largest_moment in cases:
        if size:
            low, high = sorted((least / size, most / size))
            known = demands.get(beam, Demand(beam, -inf, inf, inf))
            low, high = max(known.least_reaction, low), min(known.greatest_reaction, high)
            demands[beam] = Demand(beam, low, high, min(known.greatest_moment, largest_moment / abs(size)))
    return Rail(run.start, run.end, rafters, tuple(demands.values()), limits.span, limits.overhang)


class _Search:
    def __init__(self, rail: Rail, passes: Callable[[Pattern], bool]) -> None:
        self.rail, self.passes = rail, passes
        spacing = min((b - a for a, b in pairwise(rail.rafters)), default=1)
        self.reach = int((rail.max_span + _SLACK) / spacing)
        self.first_end = next(
            (n for n, x in enumerate(rail.rafters) if rail.end - x <= rail.max_overhang + _SLACK), len(rail.rafters)
        )
        # No support moment can exceed the larger of wL²/4 in a span and wL²/2 in an overhang.
        lever = max(rail.max_span**2 / 4, rail.max_overhang**2 / 2)
        self.moment_bounds = [
            min(demand.greatest_moment, lever * demand.beam.heaviest) * (1 + _SLACK) + _SLACK for demand in rail.demands
        ]
        self.at_least = max(
            ceil(sum(w * (b - a) for a, b, w in demand.beam.load) / demand.greatest_reaction - _SLACK)
            for demand in rail.demands
        )

    def run(self, most: int, width: tuple[int, int] | None) -> Pattern | None:
        if most < self.at_least or self.first_end == len(self.rail.rafters):
            return None
        layer = list(self._starts())
        for count in range(2, most + 1):
            # A hook short of this could not reach the far end with those that remain.
            nearest = self.first_end - (most - count) * self.reach
            layer = [grown for partial in layer for grown in self._grow(partial, nearest)]
            finished = [(use, partial.hooks()) for partial in layer if (use := self._finish(partial)) is not None]
            for _, hooks in sorted(
                finished, key=lambda layout: (self._extension(layout[1]), _longest(layout[1]), layout)
            ):
                if self.passes(hooks):
                    return hooks
            if not layer:
                return None
            if width:
                layer = _most_promising(layer, *width)
        return None

    def _extension(self, hooks: Pattern) -> float:
        rail = self.rail
        return max(rail.start - rail.rafters[hooks[0]], 0) + max(rail.rafters[hooks[-1]] - rail.end, 0)

    def _starts(self) -> Iterator[_Partial]:
        for index, x in enumerate(self.rail.rafters):
            if x - self.rail.start > self.rail.max_overhang + _SLACK:
                return
            overhangs = [left_overhang(demand.beam.load, x) for demand in self.rail.demands]
            if all(abs(moment) <= bound for (_, moment), bound in zip(overhangs, self.moment_bounds, strict=True)):
                yield _Partial(
                    index, None, 0, 0, 0, [(moment, force, moment, moment, 0) for force, moment in overhangs]
                )

    def _grow(self, partial: _Partial, nearest: int) -> Iterator[_Partial]:
        rafters, here, before = self.rail.rafters, partial.hook, partial.span
        for hook in range(min(here + self.reach, len(rafters) - 1), max(here, nearest - 1), -1):
            length = rafters[hook] - rafters[here]
            stiffness = 2 * (before + length) - partial.carry * before
            carry = length / stiffness if before else 0.0
            gain = partial.gain + 1 / length
            fall = gain * carry + 1 / length
            cases = []
            for (a, p, low, high, term), demand, bound in zip(
                partial.cases, self.rail.demands, self.moment_bounds, strict=False
            ):
                span = demand.beam.span(rafters[here], rafters[hook])
                if before:
                    a = (term + span.left_term - a * before) / stiffness  # noqa: PLW2901
                    low, high = (a - high) / carry, (a - low) / carry  # noqa: PLW2901
                else:
                    low, high = -bound, bound  # noqa: PLW2901
                reaction = p + span.left_reaction + gain * a
                least = max(low, -bound, (reaction - demand.greatest_reaction) / fall)
                most = min(high, bound, (reaction - demand.least_reaction) / fall)
                if least > most + _SLACK:
                    break
                cases.append((a, span.right_reaction - a / length, least, most, span.right_term))
            else:
                yield _Partial(hook, partial, length, carry, (1 + carry) / length, cases)

    def _finish(self, partial: _Partial) -> float | None:
        """The last hook's force in the first case, if the rail can end here."""
        if partial.hook < self.first_end:
            return None
        reactions = []
        for (_, p, low, high, _), demand in zip(partial.cases, self.rail.demands, strict=True):
            force, moment = right_overhang(demand.beam.load, self.rail.rafters[partial.hook])
            reactions.append(p + partial.gain * moment + force)
            within = demand.least_reaction - _SLACK <= reactions[-1] <= demand.greatest_reaction + _SLACK
            if not (within and low - _SLACK <= moment <= high + _SLACK):
                return None
        return reactions[0]


def _longest(hooks: Sequence[int]) -> int:
    return max(right - left for left, right in pairwise(hooks))


def _most_promising(layer: list[_Partial], endings: int, each: int) -> list[_Partial]:
    """Those that have come furthest, and among them those that ask least of the next span."""
    by_ending: dict[tuple[int, int], list[_Partial]] = {}
    for partial in layer:
        by_ending.setdefault((partial.hook, partial.before.hook if partial.before else 0), []).append(partial)
    return [
        partial
        for ending in sorted(by_ending, reverse=True)[:endings]
        for partial in sorted(by_ending[ending], key=lambda partial: sum(case[2] for case in partial.cases))[:each]
    ]
