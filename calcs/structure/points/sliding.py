"""Clamps on a module's lower and upper sides, which slide along them to the ribs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from math import ceil, floor, inf

import numpy as np
from numpy.typing import NDArray

from calcs.structure.checks import TOLERANCE
from calcs.structure.points.sides import evenly


@dataclass(frozen=True)
class Edge:
    """One side of a module, lying across the ribs."""

    length_mm: float
    zone_mm: tuple[float, float]
    pitch_mm: float
    clamps: int

    def seats(self, rib_mm: float) -> list[float]:
        """A rib for each clamp, or none. `rib_mm` is the first rib there is. All are from the left corner."""
        (near, far), length, pitch = self.zone_mm, self.length_mm, self.pitch_mm
        ideal = evenly(length, self.zone_mm, self.clamps)

        def worth_trying(start: float, end: float, best: float) -> set[int]:
            low = max(0, ceil((start - rib_mm) / pitch - TOLERANCE))
            high, below = floor((end - rib_mm) / pitch + TOLERANCE), floor((best - rib_mm) / pitch)
            return {number for number in (low, below, below + 1, high) if low <= number <= high}

        def merit(places: list[float]) -> tuple[float, float]:
            astray = sum((place - best) ** 2 for place, best in zip(places, ideal, strict=True))
            return round(unevenness(length, places), 1), astray

        spans = self.clamps - 1
        ends = product(worth_trying(near, far, ideal[0]), worth_trying(length - far, length - near, ideal[-1]))
        choices = [
            [rib_mm + (first + round(number * (last - first) / spans)) * pitch for number in range(self.clamps)]
            for first, last in sorted(ends)
            if last - first >= spans
        ]
        return min(choices, key=merit, default=[])


def unevenness(length_mm: float, places: Sequence[float]) -> float:
    """The most loaded clamp's share over an equal one, with the module rigid. With no clamps it has no limit."""
    if not places:
        return inf
    middle = sum(places) / len(places)
    arms = [place - middle for place in places]
    return 1 + len(places) * max((length_mm / 2 - middle) * arm for arm in arms) / sum(arm**2 for arm in arms)


@lru_cache
def _by_position(edge: Edge) -> NDArray[np.float64]:
    """The unevenness, with the first rib at each millimetre or so of one pitch."""
    places = np.linspace(0, edge.pitch_mm, ceil(edge.pitch_mm), endpoint=False).tolist()
    return np.array([unevenness(edge.length_mm, edge.seats(rib)) for rib in places])


def wherever_the_ribs_are(edge: Edge, lefts_mm: Sequence[float]) -> NDArray[np.float64]:
    """The worst module's unevenness, for each distance from a module at 0 to the next rib."""
    one = _by_position(edge)
    shifts = np.unique(np.rint(np.array(lefts_mm) * len(one) / edge.pitch_mm).astype(int) % len(one))
    worst: NDArray[np.float64] = one[np.arange(len(one))[:, None] - shifts].max(axis=1)
    return worst
