"""One length of rail under its run of modules: its hooks' forces, and what the hardware allows.

Positions are in mm from the array's left edge, and forces in N.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np

from calcs.result import HookLine
from calcs.structure.rails.beam import Beam, LineLoad
from calcs.structure.roof.strip import Numbers

Hooks: TypeAlias = tuple[float, ...]


class Peaks(NamedTuple):
    """Design forces on each hook, along the first axis, and the largest moment, span and overhang."""

    uplift: Numbers
    down: Numbers
    shear: Numbers
    moment_nm: Numbers | float
    span: Numbers | float
    overhang: Numbers | float

    @property
    def pull(self) -> Numbers:
        """A downward load can pull on a hook too, next to a long overhang."""
        return np.asarray(np.maximum(np.maximum(self.uplift, -self.down), 0))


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
    # The shear that would use all of a hanger bolt's bending resistance.
    bending_shear: float = inf

    def fixing_uses(self, peaks: Peaks) -> list[Numbers]:
        """Those of the hook or hanger bolt itself."""
        pull, push = peaks.pull / self.uplift, np.maximum(peaks.down, -peaks.uplift) / self.down
        shear = np.abs(peaks.shear)
        uses = [pull, push, shear / self.shear]
        if self.bending_shear < inf:
            uses += [np.maximum(axial, 0) + shear / self.bending_shear for axial in (pull, push)]
        return [use.max(axis=0) for use in uses]

    def uses(self, peaks: Peaks) -> Numbers:
        """The utilisation of each limit."""
        pull, shear = peaks.pull, np.abs(peaks.shear)
        return np.array(
            [
                *self.fixing_uses(peaks),
                peaks.moment_nm / self.moment_nm,
                peaks.span / self.span,
                peaks.overhang / self.overhang,
                pull.max(axis=0) / self.screw_uplift,
                ((pull / self.screw_uplift) ** 2 + (shear / self.screw_shear) ** 2).max(axis=0),
            ]
        )


def tension(line: HookLine) -> list[float]:
    return [max(up, -down) for up, down in zip(line.uplift_n, line.down_n, strict=True)]


def compression(line: HookLine) -> list[float]:
    return [max(down, -up) for up, down in zip(line.uplift_n, line.down_n, strict=True)]


def largest_span(hooks: Sequence[float]) -> float:
    return max(right - left for left, right in pairwise(hooks))


class Run:
    """Load cases that differ only in size, as all do within one zone, share a beam and are scaled from it."""

    def __init__(
        self,
        uplift: LineLoad,
        downward: Sequence[LineLoad],
        down_slope: LineLoad,
        area_per_mm: float = 0,
        spacing_mm: float | None = None,
        *,
        runs_up: bool = False,
    ) -> None:
        self.runs_up = runs_up
        self.start, self.end = uplift[0][0], uplift[-1][1]
        self.area_per_mm, self._spacing = area_per_mm, spacing_mm or inf
        self.beams: dict[LineLoad, Beam] = {}
        # The load down the slope is the same on every module, so its beam also serves for areas.
        self.down_slope, self.uplift = self._scaled(down_slope), self._scaled(uplift)
        self.downward = [self._scaled(load) for load in downward]
        self._solved: dict[Hooks, HookLine] = {}

    def _scaled(self, load: LineLoad) -> tuple[Beam, float]:
        size = max((piece[2] for piece in load), key=abs)
        shape = tuple((start, end, intensity / size if size else 1.0) for start, end, intensity in load)
        if shape not in self.beams:
            self.beams[shape] = Beam(shape)
        return self.beams[shape], size

    def forces(self, hooks: Hooks) -> HookLine:
        if hooks not in self._solved:
            solutions = {beam: beam.solve(hooks) for beam in self.beams.values()}
            up, shear, *downs = (
                [size * reaction for reaction in solutions[beam].reactions]
                for beam, size in (self.uplift, self.down_slope, *self.downward)
            )
            self._solved[hooks] = HookLine(
                list(hooks),
                up,
                [max(reactions) for reactions in zip(*downs, strict=True)],
                self.shears(np.array(shear), len(hooks)).tolist() if self.runs_up else shear,
                max(abs(size) * solutions[beam].largest_moment for beam, size in (self.uplift, *self.downward)) / 1000,
                area_m2=self._areas(hooks, solutions[self.down_slope[0]].reactions),
                lengths_mm=[(min(self.start, hooks[0]), max(self.end, hooks[-1]))],
            )
        return self._solved[hooks]

    @staticmethod
    def shears(reactions: Numbers, hooks: Numbers | int) -> Numbers:
        """Up the slope, a stiff rail shares its load equally. One that slips at a splice leaves each bolt its own."""
        return np.asarray(np.maximum(reactions, reactions.sum(axis=0) / hooks))

    def _areas(self, hooks: Hooks, continuous: list[float]) -> list[float]:
        """Rafters give way under load, which evens out a continuous beam's peaks unless the rail skips some."""
        lengths = self.down_slope[0].hinged(hooks)
        if self.skips(hooks):
            lengths = list(map(max, lengths, continuous))
        return [max(length, 0) * self.area_per_mm for length in lengths]

    def skips(self, hooks: Hooks) -> bool:
        return round(largest_span(hooks) / self._spacing) > 1

    def overhang(self, hooks: Hooks) -> float:
        return max(hooks[0] - self.start, self.end - hooks[-1], 0)

    def peaks(self, hooks: Hooks) -> Peaks:
        line = self.forces(hooks)
        up, down, shear = np.array([line.uplift_n, line.down_n, line.shear_n])
        return Peaks(up, down, shear, line.moment_nm, largest_span(hooks), self.overhang(hooks))
