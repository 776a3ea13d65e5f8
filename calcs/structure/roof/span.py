"""A simply supported span, slid along a rafter or purlin because its supports' positions are not known. In mm.

Each effect is Macaulay's expression for a point load, integrated over the part of each load that is in the span.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calcs.structure.roof.strip import Forms, Numbers, Stretch
from calcs.terms import Term

# A hook is given this width, so that one integral serves for hooks and for spread loads.
_HOOK_MM = 0.01
# Where in the span each hook is tried. A finer step would add under 0.1% to a moment.
_SHARES = np.linspace(0.3, 0.7, 17)
_STEPS_TO_A_SPAN, _MOST_STEPS = 20, 400


@dataclass(frozen=True)
class Influence:
    """An effect at one section of one placing of the span, for each of many.

    `per_kpa` is that of 1 kN/m², square to the slope, on each number of a rafter's loading. `per_kn` is that of 1 kN
    at mid-span.
    """

    starts: Numbers
    per_kpa: Forms
    per_kn: Numbers


@dataclass(frozen=True)
class Line:
    """Where each number of a member's loading acts: its own strip of roof, then the seats, then the bands."""

    length_mm: float
    spacing_mm: float
    seats: list[Stretch]
    bands: list[Stretch]

    @cached_property
    def stretches(self) -> list[Stretch]:
        return [(0.0, self.length_mm), *self.seats, *self.bands]

    @cached_property
    def ends(self) -> Numbers:
        ends = np.array(self.stretches).T
        ends[1] = np.maximum(ends[1], ends[0] + _HOOK_MM)
        return ends

    @cached_property
    def intensity(self) -> Numbers:
        """The line load, in N/mm, from 1 kN/m²: on the strip's own width, or on each m² at a seat."""
        intensity, seats = np.full(len(self.stretches), self.spacing_mm / 1000), slice(1, 1 + len(self.seats))
        intensity[seats] = 1000 / (self.ends[1] - self.ends[0])[seats]
        return intensity


class SlidingSpan:
    def __init__(self, line: Line, span_mm: float) -> None:
        self.length = Term(span_mm, "L", "mm")
        self._span, self._last_start = span_mm, line.length_mm - span_mm
        self._hooks = np.array([low for low, high in line.seats if low == high])
        self._edges = np.array([*self._hooks, *(low for low, _ in line.bands), line.length_mm])
        self._ends, self._intensity = line.ends[:, None, :], line.intensity

    @cached_property
    def _placings(self) -> tuple[Numbers, Numbers, Numbers]:
        """Where the span starts, the section in it, and the ends of each load: mid-span all along, and each hook."""
        span = self._span
        steps = min(int(_STEPS_TO_A_SPAN * self._last_start / span), _MOST_STEPS) + 1
        slid = np.arange(steps + 1) * (self._last_start / steps)
        starts = np.concatenate([slid, (self._hooks[:, None] - _SHARES * span).ravel()]).clip(0, self._last_start)
        sections = np.concatenate([slid + span / 2, np.repeat(self._hooks, len(_SHARES))]) - starts
        return starts, sections[:, None], self._within(starts)

    @cached_property
    def moment(self) -> Influence:
        """In N·mm."""
        span, (starts, x, t) = self._span, self._placings
        integral = ((span - x) / span * t**2 - np.maximum(t - x, 0) ** 2) / 2
        return Influence(starts, self._total(integral), 1000 * np.minimum(x, span - x)[:, 0] / 2)

    @cached_property
    def deflection(self) -> Influence:
        """Times the stiffness, in N·mm³."""
        span, (starts, x, t) = self._span, self._placings
        squared, past, near = t**2, np.maximum(t - x, 0) ** 2, np.minimum(x, span - x)[:, 0]
        integral = ((span - x) / span * squared * (2 * x * (2 * span - x) - squared) + past**2) / 24
        return Influence(starts, self._total(integral), 1000 * near * (3 * span**2 - 4 * near**2) / 48)

    @cached_property
    def shear(self) -> Influence:
        """A reaction in N, with each hook and each row's edge in turn just inside the lower support, then the upper."""
        span, count = self._span, len(self._edges)
        starts = np.concatenate([self._edges, self._edges + _HOOK_MM - span]).clip(0, self._last_start)
        t = self._within(starts)
        integral = t**2 / (2 * span)
        integral[:, :count] = t[:, :count] - integral[:, :count]
        return Influence(starts, self._total(integral), np.full(2 * count, 1000 / 2))

    def _within(self, starts: Numbers) -> Numbers:
        return np.asarray(np.minimum(np.maximum(self._ends - starts[:, None], 0), self._span))

    def _total(self, integral: Numbers) -> Forms:
        return np.asarray((integral[1] - integral[0]) * self._intensity)
