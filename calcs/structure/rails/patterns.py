"""Layouts of hooks on evenly spaced rafters, solved many at a time.

Arrays here have a row for each hook of a layout and a column for each layout. A layout with fewer hooks than the
longest repeats its last, with spans of no length.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from calcs.structure.rails.run import Peaks, Run
from calcs.structure.roof.strip import Numbers

# Which of a rail's rafters have hooks, counted from 0.
Pattern: TypeAlias = tuple[int, ...]


class Patterns:
    """Whatever depends on the layouts alone, and not on the loads, is worked out once."""

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self.patterns, most = patterns, max(map(len, patterns))
        self.hooks = np.array([pattern + pattern[-1:] * (most - len(pattern)) for pattern in patterns]).T
        self.counts = np.array([len(pattern) for pattern in patterns])
        bays = np.diff(self.hooks, axis=0)
        self.longest, self.each = bays.max(axis=0), np.arange(len(patterns))
        self.is_hook = np.arange(most)[:, None] < self.counts
        self.per_bay = np.divide(1, bays, out=np.zeros(bays.shape), where=bays > 0)
        # The different spans, as their two rafters, and which of them each span of each layout is.
        self.spans, which = np.unique(
            np.stack([self.hooks[:-1], self.hooks[1:]]).reshape(2, -1), axis=1, return_inverse=True
        )
        self.which = which.reshape(bays.shape)
        self.firsts, self.first_of = np.unique(self.hooks[0], return_inverse=True)
        self.lasts, self.last_of = np.unique(self.hooks[-1], return_inverse=True)
        # The sweep of `Beam.solve`, with lengths in bays.
        self.flexibility, self.behind, self.carry = np.zeros((3, most, len(patterns)))
        for hook in range(1, most - 1):
            before, after = bays[hook - 1], bays[hook]
            stiffness = 2 * (before + after) - self.carry[hook - 1] * before
            np.divide(1, stiffness, out=self.flexibility[hook], where=after > 0)
            self.behind[hook], self.carry[hook] = before * self.flexibility[hook], after * self.flexibility[hook]

    def solve(self, run: Run, first_mm: float, spacing_mm: float) -> tuple[Peaks, Numbers]:
        """Each layout's forces, leaving out sagging between the hooks, and the area that each hook brings."""
        beams = list(run.beams.values())
        reactions, hinged, moments = self._reactions(run, first_mm, spacing_mm)
        up, shear, *downs = (
            size * reactions[:, beams.index(beam)] for beam, size in (run.uplift, run.down_slope, *run.downward)
        )
        if run.runs_up:
            shear = run.shears(shear, self.counts) * self.is_hook
        largest = np.abs(moments).max(axis=0) * spacing_mm / 1000
        moment = np.max([abs(size) * largest[beams.index(beam)] for beam, size in (run.uplift, *run.downward)], axis=0)
        first, last = first_mm + self.hooks[[0, -1]] * spacing_mm
        overhang = np.maximum(np.maximum(first - run.start, run.end - last), 0)
        areas = np.maximum(hinged, reactions[:, 0] * (self.longest > 1)) * run.area_per_mm
        return Peaks(up, np.max(downs, axis=0), shear, moment, self.longest * spacing_mm, overhang), areas

    def _reactions(self, run: Run, first_mm: float, spacing_mm: float) -> tuple[Numbers, Numbers, Numbers]:
        """By hook, beam and layout: the continuous reactions, the first beam's hinged ones, and the moments."""
        before, after = ((end - first_mm) / spacing_mm for end in (run.start, run.end))
        lows = np.concatenate([self.spans[0], np.minimum(before, self.firsts), self.lasts])
        highs = np.concatenate([self.spans[1], self.firsts, np.maximum(after, self.lasts)])
        force, first, second, third = _integrals(run, first_mm, spacing_mm, lows, highs)
        length = np.maximum(highs - lows, 1e-9)
        terms = [force - first / length, first / length, 2 * length * first - 3 * second + third / length]
        left, right, left_term, right_term = np.array([*terms, length * first - third / length])[
            :, :, self.which
        ].transpose(0, 2, 1, 3)
        starts, ends = self.spans.shape[1] + self.first_of, len(lows) - len(self.lasts) + self.last_of

        simple, moments = np.zeros((2, len(self.hooks), len(force), len(self.patterns)))
        simple[:-1] += left
        simple[1:] += right
        simple[0] += force[:, starts]
        simple[self.counts - 1, :, self.each] += force[:, ends].T
        moments[0] = (force * length - first)[:, starts]
        moments[self.counts - 1, :, self.each] = first[:, ends].T
        hinged = self._with_moments(simple[:, :1], moments[:, :1])[:, 0]
        moments[1:-1] += (right_term[:-1] + left_term[1:]) * self.flexibility[1:-1, None]
        for hook in range(1, len(moments) - 1):
            moments[hook] -= self.behind[hook] * moments[hook - 1]
        for hook in range(len(moments) - 2, 0, -1):
            moments[hook] -= self.carry[hook] * moments[hook + 1]
        return self._with_moments(simple, moments), np.maximum(hinged, 0), moments

    def _with_moments(self, simple: Numbers, moments: Numbers) -> Numbers:
        transfer, reactions = (moments[:-1] - moments[1:]) * self.per_bay[:, None], simple.copy()
        reactions[:-1] += transfer
        reactions[1:] -= transfer
        return reactions


def _integrals(run: Run, first_mm: float, spacing_mm: float, lows: Numbers, highs: Numbers) -> Numbers:
    """Each beam's load between each low and high, and its first three moments about the low, in bays."""
    loads = np.array([beam.load for beam in run.beams.values()])
    starts, ends = (loads[0, :, :2].T - first_mm) / spacing_mm
    nearest = ends.searchsorted(lows)
    pieces = nearest + np.arange(max(int((starts.searchsorted(highs) - nearest).max()), 1))[:, None]
    exists, pieces = pieces < len(starts), np.minimum(pieces, len(starts) - 1)
    near, far = np.minimum(np.maximum([starts[pieces], ends[pieces]], lows), highs) - lows
    powers = np.arange(1, 5)[:, None, None]
    return np.asarray(
        np.einsum("kps,bps->kbs", (far**powers - near**powers) / powers, loads[:, pieces, 2] * exists) * spacing_mm
    )
