"""The fewest hooks for one rail, when hooks can sit only on rafters.

Layouts grow from the left, one hook at a time. The three-moment equation makes every force behind the
newest hook a straight-line function of one unknown, the moment at that hook, so a partial layout carries
the range of that moment for which all its hooks hold. An empty range discards it with all that could follow.
On a short rail nothing else is discarded, so the result is the true minimum. A long rail keeps only the
most promising layouts at each stage, which keeps the time in proportion to its length.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import NamedTuple, TypeAlias

from calcs.structure.rails.beam import Beam, left_overhang, right_overhang

# Indexes into the rail's rafters.
Hooks: TypeAlias = tuple[int, ...]

EXACT_UP_TO_RAFTERS = 16
# How many different (newest hook, last span) endings, and how many layouts of each, survive a stage.
_QUICK, _THOROUGH = (4, 1), (12, 2)
_SLACK = 1e-7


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

    def hooks(self) -> Hooks:
        found, partial = [], self
        while partial.before:
            found.append(partial.hook)
            partial = partial.before
        return (partial.hook, *reversed(found))


def fewest_hooks(rail: Rail, passes: Callable[[Hooks], bool]) -> Hooks | None:
    """`passes` has the last word, as it also sees what is not linear: sagging moments and screws."""
    search, count = _Search(rail, passes), len(rail.rafters)
    if count < 2:
        return None
    found = search.run(count, _QUICK)
    better = search.run(len(found) - 1 if found else count, None if count <= EXACT_UP_TO_RAFTERS else _THOROUGH)
    return better or found


class _Search:
    def __init__(self, rail: Rail, passes: Callable[[Hooks], bool]) -> None:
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

    def run(self, most: int, width: tuple[int, int] | None) -> Hooks | None:
        if most < self.at_least or self.first_end == len(self.rail.rafters):
            return None
        layer = list(self._starts())
        for count in range(2, most + 1):
            # A hook short of this could not reach the far end with those that remain.
            nearest = self.first_end - (most - count) * self.reach
            layer = [grown for partial in layer for grown in self._grow(partial, nearest)]
            finished = [(use, partial.hooks()) for partial in layer if (use := self._finish(partial)) is not None]
            for _, hooks in sorted(finished, key=lambda layout: (_longest(layout[1]), layout)):
                if self.passes(hooks):
                    return hooks
            if not layer:
                return None
            if width:
                layer = _most_promising(layer, *width)
        return None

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
