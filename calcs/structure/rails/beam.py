"""A continuous beam on rigid supports with overhanging ends, solved exactly by the three-moment equation.

Any consistent units will do. A positive load gives positive reactions, and support moments are hogging.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

# Uniform loads as (start, end, load per unit length), in order and not overlapping.
LineLoad: TypeAlias = tuple[tuple[float, float, float], ...]


class Span(NamedTuple):
    """One span as if simply supported: its reactions, and its terms in the three-moment equation."""

    left_reaction: float
    right_reaction: float
    left_term: float
    right_term: float


@dataclass(frozen=True)
class Solution:
    reactions: list[float]
    largest_moment: float


def _pieces(load: LineLoad, start: float, end: float) -> Iterator[tuple[float, float, float]]:
    """The loads between two points, measured from the first."""
    index = bisect_right(load, start, key=lambda piece: piece[1])
    while index < len(load) and load[index][0] < end:
        low, high, intensity = load[index]
        yield max(low, start) - start, min(high, end) - start, intensity
        index += 1


def _simple_span(load: LineLoad, start: float, end: float) -> Span:
    length = end - start
    force = first = second = third = 0.0
    for a, b, intensity in _pieces(load, start, end):
        force += intensity * (b - a)
        first += intensity * (b**2 - a**2) / 2
        second += intensity * (b**3 - a**3) / 3
        third += intensity * (b**4 - a**4) / 4
    right = first / length
    return Span(force - right, right, 2 * length * first - 3 * second + third / length, length * first - third / length)


def left_overhang(load: LineLoad, support: float) -> tuple[float, float]:
    """The force and the hogging moment that the load before a support puts on it."""
    start = load[0][0]
    pieces = list(_pieces(load, start, support))
    return sum(w * (b - a) for a, b, w in pieces), sum(
        w * (b - a) * (support - start - (a + b) / 2) for a, b, w in pieces
    )


def right_overhang(load: LineLoad, support: float) -> tuple[float, float]:
    pieces = list(_pieces(load, support, load[-1][1]))
    return sum(w * (b - a) for a, b, w in pieces), sum(w * (b - a) * (a + b) / 2 for a, b, w in pieces)


class Beam:
    """A load, to be tried on many sets of supports. The spans that they have in common are worked out once."""

    def __init__(self, load: LineLoad) -> None:
        self.load = load
        self.heaviest = max(abs(piece[2]) for piece in load)
        self.reverses = any(piece[2] < 0 for piece in load)
        self.span = cache(partial(_simple_span, load))

    def hinged(self, supports: Sequence[float]) -> list[float]:
        """The reactions with a hinge at every support but the outer two."""
        left_force, left_moment = left_overhang(self.load, supports[0])
        right_force, right_moment = right_overhang(self.load, supports[-1])
        moments = [left_moment, *[0.0] * (len(supports) - 2), right_moment]
        reactions = [left_force, *[0.0] * (len(supports) - 2), right_force]
        for index, (left, right) in enumerate(pairwise(supports)):
            span, transfer = self.span(left, right), (moments[index] - moments[index + 1]) / (right - left)
            reactions[index] += span.left_reaction + transfer
            reactions[index + 1] += span.right_reaction - transfer
        return reactions

    def solve(self, supports: Sequence[float]) -> Solution:
        lengths = [right - left for left, right in pairwise(supports)]
        spans = [self.span(left, right) for left, right in pairwise(supports)]
        left_force, left_moment = left_overhang(self.load, supports[0])
        right_force, right_moment = right_overhang(self.load, supports[-1])

        # Forward sweep: each support's moment as constant − carry × the next one's.
        sweep = [(left_moment, 0.0)]
        for (before, after), (left, right) in zip(pairwise(lengths), pairwise(spans), strict=True):
            constant, carry = sweep[-1]
            stiffness = 2 * (before + after) - carry * before
            sweep.append(((left.right_term + right.left_term - constant * before) / stiffness, after / stiffness))
        moments = [right_moment]
        for constant, carry in reversed(sweep):
            moments.append(constant - carry * moments[-1])
        moments.reverse()

        reactions = [0.0] * len(supports)
        reactions[0], reactions[-1] = left_force, right_force
        largest = max(map(abs, moments))
        for index, (length, span) in enumerate(zip(lengths, spans, strict=True)):
            transfer = (moments[index] - moments[index + 1]) / length
            shear = span.left_reaction + transfer
            reactions[index] += shear
            reactions[index + 1] += span.right_reaction - transfer
            # Sagging cannot exceed wL²/8 less the smaller end moment, so most spans need no closer look.
            if self.reverses or self.heaviest * length**2 / 8 - min(moments[index], moments[index + 1]) > largest:
                within = _largest_in_span(self.load, supports[index], supports[index + 1], -moments[index], shear)
                largest = max(largest, within)
        return Solution(reactions, largest)


def _largest_in_span(load: LineLoad, start: float, end: float, sagging: float, shear: float) -> float:
    """Walk along the span; the moment peaks where the shear passes through zero."""
    largest = position = 0.0
    for a, b, intensity in _pieces(load, start, end):
        sagging += shear * (a - position)
        if intensity and 0 <= shear / intensity <= b - a:
            largest = max(largest, abs(sagging + shear**2 / (2 * intensity)))
        sagging += shear * (b - a) - intensity * (b - a) ** 2 / 2
        shear -= intensity * (b - a)
        position = b
        largest = max(largest, abs(sagging))
    return largest
