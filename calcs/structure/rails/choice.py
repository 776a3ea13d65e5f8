"""The best pair of layouts for one length of rail, given what else the rafters carry.

Every pair is screened at once, against a few of the roof's forms and without the rail's sagging. Both can only
flatter a pair, so the winner is worked in full. If it was flattered, whatever it broke joins the screen and the
choice is made again.
"""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.structure.checks import TOLERANCE
from calcs.structure.rails.lengths import Grid, Length, Pair
from calcs.structure.rails.patterns import Patterns
from calcs.structure.rails.run import Hooks, Peaks
from calcs.structure.roof.strip import AT_A_TIME, Numbers, greatest_on_any
from calcs.structure.roof.timber_face import RoofLimits

Indexes = NDArray[np.intp]

# Utilisations this close count as equal, so that no hook is spent on a gain too small to print.
_NEAR = 0.001
_FEW_FORMS, _MOST_RANKED = 24, 2_000_000


class Rank(NamedTuple):
    """Less is better: 0 for a pass, 1 for a referral and 2 for a failure; how far over the limits; hooks; rail."""

    verdict: float
    worst: float
    excess: float
    hooks: float
    rail_mm: float


def standing(use: Numbers, excess: Numbers) -> Numbers:
    """The first three parts of a `Rank`, from the worst utilisation that would fail and the worst that would refer."""
    over = np.ceil(np.maximum(use - 1 - TOLERANCE, 0) / _NEAR)
    return np.array([np.where(over[0] > 0, 2, over[1] > 0), over.max(axis=0), np.round(excess / _NEAR / 10)])


def hardware_use(length: Length, peaks: Peaks, under_cladding: Peaks | None) -> tuple[Numbers, Numbers]:
    """The worst utilisation that would fail and the worst that would refer; and the sum of all that are over."""
    limits = length.array.limits
    uses = limits.uses(peaks)
    referring = 0 * uses[0] if under_cladding is None else np.max(limits.fixing_uses(under_cladding), axis=0)
    return np.array([uses.max(axis=0), referring]), np.maximum(uses - 1, 0).sum(axis=0)


def worked_in_full(length: Length, hooks: Hooks) -> tuple[Numbers, Numbers]:
    return hardware_use(length, length.run.peaks(hooks), length.cladding.peaks(hooks) if length.cladding else None)


class Lines:
    """Layouts for one rail, with what each asks of the hardware and brings to each rafter."""

    def __init__(self, length: Length, grid: Grid, rafters: range, patterns: Patterns) -> None:
        self.length, self._grid, self._rafters, self._patterns = length, grid, rafters, patterns
        run, first, spacing = length.run, grid.at(rafters.start, length.array.left_mm), grid.spacing_mm
        peaks, areas = patterns.solve(run, first, spacing)
        self.use, self.excess = hardware_use(
            length, peaks, patterns.solve(length.cladding, first, spacing)[0] if length.cladding else None
        )
        self.force = np.maximum(peaks.down, -peaks.uplift).max(axis=0)
        self.counts, self.skips = patterns.counts, patterns.longest > 1
        ends = first + patterns.hooks[[0, -1]] * spacing
        self.rail_mm = np.maximum(ends[1], run.end) - np.minimum(ends[0], run.start)
        places = patterns.each * len(rafters) + patterns.hooks
        self.areas = np.bincount(places.ravel(), areas.ravel(), len(self.counts) * len(rafters)).reshape(
            -1, len(rafters)
        )
        self._confirmed: set[int] = set()

    def fewest_that_hold(self) -> int:
        """The fewest hooks that the hardware alone would allow, of these layouts."""
        return int(self.counts[self.use[0] <= 1 + TOLERANCE].min(initial=len(self._rafters) + 1))

    def hooks(self, line: int) -> Hooks:
        return self._grid.hooks(self.length, [self._rafters[number] for number in self._patterns.patterns[line]])

    def was_flattered(self, line: int) -> bool:
        """Only its sagging was left out. If that matters, its figures are put right."""
        if line in self._confirmed:
            return False
        self._confirmed.add(line)
        hooks = self.hooks(line)
        if self.length.run.forces(hooks).moment_nm <= self.length.array.limits.moment_nm:
            return False
        self.use[:, line], self.excess[line] = worked_in_full(self.length, hooks)
        return True


@dataclass(frozen=True)
class Surroundings:
    """The loading of the rafters in reach, and what each m² on the first and on the second rail adds to it."""

    loading: Numbers
    per_area: tuple[Numbers, Numbers]


@dataclass(frozen=True)
class Choice:
    rank: Rank
    pair: Pair


def best_alike(lines: Lines) -> Choice:
    """With no rafters to load evenly, every rail takes the same layout."""
    while True:
        rails = sum(lines.length.rails)
        ranks = np.array([*standing(lines.use, lines.excess), rails * lines.counts, rails * lines.rail_mm.round()])
        line = int(np.lexsort([lines.use[0], *ranks[::-1]])[0])
        if not lines.was_flattered(line):
            return Choice(Rank(*ranks[:, line].tolist()), (lines.hooks(line), lines.hooks(line)))


class Screen:
    """Chooses among some of the lines. `floor` is the utilisation that choosing any of them causes elsewhere."""

    def __init__(self, lines: Lines, among: Indexes, limits: RoofLimits, around: Surroundings, floor: Numbers) -> None:
        self._lines, self._among, self._around = lines, among, around
        self._hook_use = np.maximum(limits.one_hook[0] + limits.one_hook[1] * lines.force[:, None], floor).T
        seats = (around.per_area[0] + around.per_area[1]).any(axis=1)
        touched = [forms[forms[:, seats].any(axis=1)] for forms in limits.forms]
        self._forms, self._refers = np.concatenate(touched), np.repeat([0, 1], list(map(len, touched)))
        self._screening = np.arange(len(self._forms) if len(self._forms) <= _FEW_FORMS else 0)
        if len(self._screening) < len(self._forms):
            self._tighten(int(among[0]), int(among[-1]))

    def best(self, to_beat: Rank | None) -> Choice | None:
        while found := self._best_screened(to_beat):
            rank, one, other = found
            if not (self._tighten(one, other) or self._lines.was_flattered(one) or self._lines.was_flattered(other)):
                return Choice(rank, (self._lines.hooks(one), self._lines.hooks(other)))
        return None

    def _best_screened(self, to_beat: Rank | None) -> tuple[Rank, int, int] | None:
        lines, (odd, even), level = self._lines, self._lines.length.rails, _level(to_beat)
        forms, refers = self._forms[self._screening], self._refers[self._screening]
        base, per_one, per_other = (forms @ part for part in (self._around.loading, *self._around.per_area))
        own = np.maximum(lines.use, self._hook_use)
        among = self._among[(own[:, self._among] <= level[:, None]).all(axis=0)]

        spare, areas = level[refers, None] - base, lines.areas[among]
        one, other = (among[side] for side in _pairs_that_fit(areas, spare, per_one, per_other))
        hooks = odd * lines.counts[one] + even * lines.counts[other]
        if not len(hooks):
            return None
        # If all of these pass, only the fewest need ranking.
        kept = np.flatnonzero(hooks == hooks.min()) if to_beat and not to_beat.verdict else np.arange(len(hooks))
        kept = kept[np.argsort(hooks[kept], kind="stable")[: _MOST_RANKED // (base.size or 1) + len(among)]]
        one, other, hooks = one[kept], other[kept], hooks[kept]

        by_form = (base[:, None] + per_one[:, None] * lines.areas[one] + per_other[:, None] * lines.areas[other]).max(
            axis=2
        )
        roof = np.array([by_form[refers == kind].max(axis=0, initial=0) for kind in (0, 1)])
        excess = np.maximum(lines.excess[one], lines.excess[other]) + np.maximum(roof - 1, 0).sum(axis=0)
        use = np.maximum(roof, np.maximum(own[:, one], own[:, other]))
        rail_mm = (odd * lines.rail_mm[one] + even * lines.rail_mm[other]).round()
        ranks = np.array([*standing(use, excess), hooks, rail_mm])
        # Of equals, the one that is kindest to the roof, and then the simplest to fit.
        best = int(np.lexsort([use[0], one != other, roof.max(axis=0).round(2), *ranks[::-1]])[0])
        rank = Rank(*ranks[:, best].tolist())
        return (rank, int(one[best]), int(other[best])) if to_beat is None or rank < to_beat else None

    def _tighten(self, one: int, other: int) -> bool:
        """Adds any form that matters more to this pair than those in the screen."""
        if len(self._screening) == len(self._forms):
            return False
        (per_one, per_other), areas = self._around.per_area, self._lines.areas
        uses = greatest_on_any(self._forms, self._around.loading + per_one * areas[one] + per_other * areas[other])
        missed = []
        for kind in (0, 1):
            of_kind = uses * (self._refers == kind)
            if of_kind.max() > max(of_kind[self._screening].max(initial=0), 1) + TOLERANCE:
                missed.append(int(of_kind.argmax()))
        self._screening = np.array([*self._screening, *missed], dtype=np.intp)
        return bool(missed)


def _pairs_that_fit(areas: Numbers, spare: Numbers, per_one: Numbers, per_other: Numbers) -> tuple[Indexes, ...]:
    """Those in which the first line leaves room for the second's area, in every form and on every rafter."""
    fits = np.ones((len(areas), len(areas)), dtype=bool)
    for start in range(0, areas.shape[1], AT_A_TIME):
        own, left, one, other = (part[:, start : start + AT_A_TIME] for part in (areas, spare, per_one, per_other))
        room = ((left[:, None] - one[:, None] * own) / np.maximum(other, TOLERANCE)[:, None]).min(axis=0, initial=inf)
        wanted, allowed = (np.ascontiguousarray(each.T, np.float32) for each in (own, room))
        fits &= (wanted[:, None] <= allowed[:, :, None]).all(axis=0)
    return np.nonzero(fits)


def _level(to_beat: Rank | None) -> Numbers:
    """The utilisations, failing and referring, above which a pair cannot be better."""
    if to_beat is None:
        return np.array([1e20, 1e20])
    worst = 1 + TOLERANCE + to_beat.worst * _NEAR
    return np.array([worst, 1e20] if to_beat.verdict == 2 else [1 + TOLERANCE, worst])
