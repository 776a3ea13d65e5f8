"""A rule in place of a plan, for rafters whose positions have not been measured."""

from collections.abc import Sequence

import numpy as np

from calcs.result import HookRule
from calcs.structure.rails.choice import Rank
from calcs.structure.rails.designer import MOST_RECONSIDERED, design, rank_of
from calcs.structure.rails.lengths import Grid, Length, Plan
from calcs.structure.rails.options import most_bays
from calcs.structure.rails.regular import followed, rules
from calcs.structure.roof.timber_face import TimberFace
from calcs.surface.geometry import OVERLAP_MM


def possible_grids(lengths: Sequence[Length], start_mm: float, spacing_mm: float, step_mm: float) -> list[Grid]:
    """Every offset of the rafters in steps, and those at which one is only just out of a rail's reach."""
    offsets = set(np.arange(0, spacing_mm, step_mm).tolist())
    for length in lengths:
        (low, high), run, left = length.room, length.run, length.array.left_mm - start_mm
        offsets |= {round(left + low - OVERLAP_MM) % spacing_mm} if run.start - low < spacing_mm - OVERLAP_MM else set()
        offsets |= {round(left + high + OVERLAP_MM) % spacing_mm} if high - run.end < spacing_mm - OVERLAP_MM else set()
    return [Grid(start_mm + offset, spacing_mm) for offset in sorted(offsets)]


def measuring_may_help(
    rank: Rank, lengths: Sequence[Length], grids: Sequence[Grid], roof: TimberFace | None, *, may_skip: bool
) -> bool:
    """Whether some offset gets a better verdict than the rule. Only a failure is worth a whole design at each."""

    def at(grid: Grid) -> Plan:
        if rank.verdict > 1 and len(lengths) <= MOST_RECONSIDERED:
            return design(lengths, grid, roof, {}, may_skip=may_skip)
        return followed(HookRule(1, staggered=False), lengths, grid)

    return rank.verdict > 0 and any(rank_of([(grid, at(grid))], roof).verdict < rank.verdict for grid in grids)


def best_rule(
    lengths: Sequence[Length], grids: Sequence[Grid], roof: TimberFace | None, *, may_skip: bool
) -> tuple[HookRule, Rank]:
    """The one with fewest hooks that passes wherever the rafters are, or else the least bad."""
    bays = min(most_bays(length, grids[0], may_skip=may_skip) for length in lengths)
    ranks: dict[HookRule, Rank] = {}
    for rule in rules(bays):
        ranks[rule] = rank_of([(grid, followed(rule, lengths, grid)) for grid in grids], roof)
        if not ranks[rule].verdict:
            break
    return min(ranks.items(), key=lambda found: found[1])
