"""One unbroken length of rail: its forces for a set of hooks, and the layouts worth trying.

Lengths are millimetres from the array's left edge, and forces are newtons.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf

from calcs.result import HookLine
from calcs.structure.checks import TOLERANCE
from calcs.structure.rails.beam import Beam, LineLoad
from calcs.structure.rails.search import Demand, Hooks, Rail, fewest_hooks

# On a long rail, limits that the search cannot see are met by tightening those that it can.
_TIGHTENINGS = (1, 0.95, 0.85, 0.7, 0.5)


@dataclass(frozen=True)
class Limits:
    """What the hardware allows. A limit that was not given is infinite."""

    uplift: float = inf
    down: float = inf
    shear: float = inf
    moment_nm: float = inf
    span: float = inf
    overhang: float = inf
    screw_uplift: float = inf
    screw_shear: float = inf


def tension(line: HookLine) -> list[float]:
    """A downward load can pull on a hook too, next to a long overhang."""
    return [max(up, -down) for up, down in zip(line.uplift_n, line.down_n, strict=True)]


def compression(line: HookLine) -> list[float]:
    return [max(down, -up) for up, down in zip(line.uplift_n, line.down_n, strict=True)]


class Run:
    """Load cases that differ only in size, as all do within one zone, share a beam and are scaled from it."""

    def __init__(self, uplift: LineLoad, downward: Sequence[LineLoad], down_slope: LineLoad) -> None:
        self.start, self.end = uplift[0][0], uplift[-1][1]
        self._beams: dict[LineLoad, Beam] = {}
        self._uplift, self._down_slope = self._scaled(uplift), self._scaled(down_slope)
        self._downward = [self._scaled(load) for load in downward]
        self._solved: dict[tuple[float, ...], HookLine] = {}

    def _scaled(self, load: LineLoad) -> tuple[Beam, float]:
        size = max((piece[2] for piece in load), key=abs)
        shape = tuple((start, end, intensity / size if size else 1.0) for start, end, intensity in load)
        if shape not in self._beams:
            self._beams[shape] = Beam(shape)
        return self._beams[shape], size

    def forces(self, hooks_at: Sequence[float]) -> HookLine:
        key = tuple(hooks_at)
        if key not in self._solved:
            solutions = {beam: beam.solve(key) for beam in self._beams.values()}
            up, shear, *downs = (
                [size * reaction for reaction in solutions[beam].reactions]
                for beam, size in (self._uplift, self._down_slope, *self._downward)
            )
            moment = max(abs(size) * solutions[beam].largest_moment for beam, size in (self._uplift, *self._downward))
            down = [max(reactions) for reactions in zip(*downs, strict=True)]
            self._solved[key] = HookLine(list(key), up, down, shear, moment / 1000)
        return self._solved[key]

    def overhang(self, hooks_at: Sequence[float]) -> float:
        return max(hooks_at[0] - self.start, self.end - hooks_at[-1])

    def passes(self, hooks_at: Sequence[float], limits: Limits) -> bool:
        allowed = 1 + TOLERANCE
        if len(hooks_at) < 2 or self.overhang(hooks_at) > limits.overhang * allowed:
            return False
        if largest_span(hooks_at) > limits.span * allowed:
            return False
        line = self.forces(hooks_at)
        pull, shear = max(0, *tension(line)), max(map(abs, line.shear_n))
        uses = (
            pull / limits.uplift,
            max(compression(line)) / limits.down,
            shear / limits.shear,
            line.moment_nm / limits.moment_nm,
            (pull / limits.screw_uplift) ** 2 + (shear / limits.screw_shear) ** 2,
        )
        return max(uses) <= allowed

    def fewest(self, rafters: tuple[float, ...], limits: Limits) -> Hooks | None:
        rejected = False

        def passes(hooks: Hooks) -> bool:
            nonlocal rejected
            rejected = not self.passes([rafters[index] for index in hooks], limits)
            return not rejected

        for scale in _TIGHTENINGS:
            rejected = False
            if found := fewest_hooks(self._rail(rafters, limits, scale), passes):
                return found
            if not rejected:
                break
        return tuple(range(len(rafters))) if self.passes(rafters, limits) else None

    def _rail(self, rafters: tuple[float, ...], limits: Limits, scale: float) -> Rail:
        pull, push = min(limits.uplift, limits.screw_uplift) * scale, limits.down * scale
        shear, moment = min(limits.shear, limits.screw_shear) * scale, limits.moment_nm * 1000 * scale
        cases = [(*self._uplift, -push, pull, moment), *((*load, -inf, push, moment) for load in self._downward)]
        # Shear that is nowhere near its limit is left to `passes`, which sees everything.
        if 2 * self._down_slope[1] * (limits.span + limits.overhang) > shear:
            cases.append((*self._down_slope, -shear, shear, inf))
        demands: dict[Beam, Demand] = {}
        for beam, size, least, most, largest_moment in cases:
            if size:
                low, high = sorted((least / size, most / size))
                known = demands.get(beam, Demand(beam, -inf, inf, inf))
                low, high = max(known.least_reaction, low), min(known.greatest_reaction, high)
                demands[beam] = Demand(beam, low, high, min(known.greatest_moment, largest_moment / abs(size)))
        return Rail(self.start, self.end, rafters, tuple(demands.values()), limits.span, limits.overhang)

    def partner(self, hooks: Hooks, rafters: tuple[float, ...], limits: Limits) -> Hooks:
        """A layout for the neighbouring rail with no more hooks, on as few of the same rafters as may be."""
        last, limits = len(rafters) - 1, replace(limits, span=largest_span([rafters[n] for n in hooks]))
        variants = [tuple(last - n for n in reversed(hooks))]
        for shift in (1, -1):
            moved = [n + shift for n in hooks]
            variants += [(first, *moved[1:-1], end) for first in (moved[0], hooks[0]) for end in (moved[-1], hooks[-1])]
        possible = {
            variant
            for variant in variants
            if variant[0] >= 0 and variant[-1] <= last and all(a < b for a, b in pairwise(variant))
        }
        for variant in sorted(possible - {hooks}, key=lambda variant: (len(set(variant) & set(hooks)), variant)):
            # Moving a hook or two spreads nothing, and only complicates the fitter's sheet.
            if 2 * len(set(variant) & set(hooks)) > len(hooks):
                break
            if self.passes([rafters[n] for n in variant], limits):
                return variant
        return hooks

    def alternating(self, rafters: tuple[float, ...], limits: Limits) -> Iterator[tuple[Hooks, Hooks]]:
        """Pairs of layouts that take the even rafters and the odd ones, with a hook added at an end if need be."""

        def options(first: int) -> list[Hooks]:
            base, last = set(range(first, len(rafters), 2)), len(rafters) - 1
            layouts = {tuple(sorted(base | extra)) for extra in (set(), {0}, {last}, {0, last})}
            return sorted(hooks for hooks in layouts if self.passes([rafters[n] for n in hooks], limits))

        odd = options(1)
        return ((one, other) for one in options(0) for other in odd)


def largest_span(hooks_at: Sequence[float]) -> float:
    return max(right - left for left, right in pairwise(hooks_at))
