"""Hooks on every rafter, or on every second or third, as a fitter would place them with no plan."""

from collections.abc import Iterator, Sequence

from calcs.result import HookRule
from calcs.structure.rails.lengths import Grid, Length, Plan


def rules(most: int) -> Iterator[HookRule]:
    """From the fewest hooks to the most."""
    for every in range(most, 1, -1):
        yield from (HookRule(every, staggered=False), HookRule(every, staggered=True))
    yield HookRule(1, staggered=False)


def followed(rule: HookRule, lengths: Sequence[Length], grid: Grid) -> Plan:
    """Every rail starts and ends on the furthest rafter in its reach. A staggered one's first span is one bay."""
    plan = {}
    for length in lengths:
        rafters = grid.within_reach(length)
        one, other = (
            sorted({rafters[0], *rafters[shift :: rule.every], rafters[-1]}) for shift in (0, int(rule.staggered))
        )
        plan[length] = grid.hooks(length, one), grid.hooks(length, other)
    return plan
