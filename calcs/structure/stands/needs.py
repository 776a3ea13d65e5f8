"""The ballast that each stand needs, on its own or joined into a block."""

from collections import Counter
from dataclasses import dataclass
from functools import cache

from calcs.design.hardware import Joined
from calcs.loads.on_modules import Load, Loads, pressure_of, uplift_together
from calcs.result import BallastFor
from calcs.structure.fixings import frames
from calcs.structure.stands.blocks import Sharing, blocks_of, sharing_in
from calcs.structure.stands.statics import CLAUSE, Statics
from calcs.surface.placement import Cell
from calcs.terms import Term, greatest, total

_SHARING = "PVWind's rules for joined blocks"


@dataclass(frozen=True)
class StandNeed:
    """With the unfactored forces behind it, and the number of modules that share its lift."""

    load: Load
    masses: BallastFor
    uplift_n: float
    wall_n: float
    shared_by: int = 1

    @property
    def required_kg(self) -> float:
        return max(self.masses.lift_kg, self.masses.sliding_kg, self.masses.overturning_kg)


def loose(statics: Statics, loads: Loads) -> dict[StandNeed, list[Cell]]:
    return {_alone(statics, load): load.cells for load in loads.groups}


def _alone(statics: Statics, load: Load) -> StandNeed:
    where, force = f"zone {load.zone.label}", abs(load.uplift.force)
    wall = frames.wall_forces(statics.case, statics.frame, load)
    lift = statics.least_mass("m_lift", "lift", where, statics.against_lift(force))
    slide = statics.least_mass("m_slide", "sliding", where, statics.against_sliding(force, wall.push if wall else None))
    tipping = statics.overturning(force, wall, where)
    statics.case.work.step(
        "m_b",
        f"{statics.case.factors.levels.ballast} ballast for one stand, {where}",
        greatest(lift, slide, *tipping),
        "kg",
        CLAUSE,
    )
    masses = BallastFor(lift.value, slide.value, greatest(*tipping).value)
    return StandNeed(load, masses, load.uplift.force.value, wall.push.value if wall else 0)


def in_blocks(statics: Statics, loads: Loads, joined: Joined) -> dict[StandNeed, list[Cell]]:
    """Blocks that are alike are solved once. The sheet shows the stands and the block that govern."""
    alike: dict[_Block, dict[_Kind, list[Cell]]] = {}
    for block in blocks_of(statics.case.placement.cells, joined):
        kinds = {cell: (loads.of_cell[cell], sharing) for cell, sharing in sharing_in(block, joined.reach).items()}
        cells = alike.setdefault(frozenset(Counter(kinds.values()).items()), {})
        for cell, kind in kinds.items():
            cells.setdefault(kind, []).append(cell)

    solver = _Solver(statics.on_scratch(), loads)
    found: dict[StandNeed, list[Cell]] = {}
    for counts, cells in alike.items():
        for kind, need in solver.needs(counts).items():
            found.setdefault(need, []).extend(cells[kind])

    sheet = _Solver(statics, loads)
    every_kind = sorted({kind for cells in alike.values() for kind in cells}, key=solver.order)
    for load in loads.groups:
        sheet.held_down(next(kind for kind in every_kind if kind[0] is load))
    sheet.show_sliding(max(alike, key=lambda counts: solver.shortfall(counts).value), solver)
    return found


_Kind = tuple[Load, Sharing]
# How many modules of each kind a block has.
_Block = frozenset[tuple[_Kind, int]]


class _Solver:
    def __init__(self, statics: Statics, loads: Loads) -> None:
        self.statics, self.case, self.loads = statics, statics.case, loads
        self.held_down, self._forces = cache(self._held_down), cache(self._forces_together)

    def order(self, kind: _Kind) -> tuple[int, int, bool]:
        """The worst first."""
        return self.loads.groups.index(kind[0]), kind[1].count, not kind[1].can_tip

    def needs(self, block: _Block) -> dict[_Kind, StandNeed]:
        sliding, lift = self._sliding_kg(block).value, self._lift_kg(block).value
        size, found = _size(block), {}
        # One amount on every stand is judged by the block's mean, since a block slides as a whole.
        is_even = self.case.array.ballast and self.case.array.ballast.provided_kg is not None
        for kind in sorted(dict(block), key=self.order):  # A set's order would differ from run to run.
            own = self.held_down(kind)
            if is_even or not lift:
                share = sliding / size
            elif sliding > lift:
                share = own.masses.lift_kg + (sliding - lift) / size
            else:
                share = own.masses.lift_kg * sliding / lift
            masses = BallastFor(own.masses.lift_kg, share, own.masses.overturning_kg)
            found[kind] = StandNeed(own.load, masses, own.uplift_n, own.wall_n, own.shared_by)
        return found

    def shortfall(self, block: _Block) -> Term:
        return (self._sliding_kg(block) - self._lift_kg(block)) / Term(_size(block), "N")

    def show_sliding(self, block: _Block, solved: "_Solver") -> None:
        work, where = self.case.work, f"the block of {_size(block)} that is most short of it"
        sliding = self._sliding_kg(block, where)
        how = "the sum of its modules' ballast against lift"
        lift = work.solved(
            "M_lift", "Ballast against lift in that block", how, solved._lift_kg(block).value, "kg", _SHARING
        )
        extra = greatest(0, (sliding - lift) / Term(_size(block), "N"))
        work.step("m_extra", "Ballast added to each module of that block, against sliding", extra, "kg", _SHARING)

    def _forces_together(self, load: Load, count: int) -> tuple[Term, frames.WallForces | None]:
        case, where = self.case, f"zone {load.zone.label}, {count} together"
        # The size of an uplift is held to the minimum as a downward pressure is.
        pressure = pressure_of(case, self.loads.zoning, uplift_together(case.work, load, count), "down")
        force = pressure * self.loads.zoning.area
        force = case.work.step("F_n", f"{case.method.unfactored} uplift on one module, {where}", force, "N", _SHARING)
        return force, frames.wall_under(case, self.statics.frame, pressure, where)

    def _held_down(self, kind: _Kind) -> StandNeed:
        """Against lift and overturning, which do not depend on the rest of the block."""
        (load, sharing), statics = kind, self.statics
        where = f"zone {load.zone.label}, {sharing.count} together"
        force, wall = self._forces(load, sharing.count)
        lift = statics.least_mass("m_lift", "lift", where, statics.against_lift(force))
        tipping = greatest(*statics.overturning(force, wall, where)).value if sharing.can_tip else 0
        masses = BallastFor(lift.value, 0, tipping)
        return StandNeed(load, masses, -force.value, wall.push.value if wall else 0, sharing.count)

    def _lift_kg(self, block: _Block) -> Term:
        parts = sorted(count * self.held_down(kind).masses.lift_kg for kind, count in block)
        return Term(sum(parts), "M_lift", "kg")

    def _sliding_kg(self, block: _Block, where: str = "") -> Term:
        counts, size = Counter[Load](), _size(block)
        for (load, _), count in block:
            counts[load] += count
        weights = []
        for number, load in enumerate((load for load in self.loads.groups if load in counts), 1):
            force, wall = self._forces(load, size)
            weight = self.statics.against_sliding(force, wall.push if wall else None)
            meaning = f"Ballast's weight against sliding for one module, zone {load.zone.label}, {size} together"
            weights.append(counts[load] * self.case.work.step(f"W_{number}", meaning, weight, "N", CLAUSE))
        return self.statics.least_mass("M_slide", "sliding", where, total(weights))


def _size(block: _Block) -> int:
    return sum(count for _, count in block)
