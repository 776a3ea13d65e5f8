"""Which layouts are tried for one rail."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from calcs.structure.rails.patterns import Pattern, Patterns

MOST_BAYS = 6
# Up to this many, every possible layout is tried.
FEW = 500
# How many bays at an end may all have hooks, whatever the rest of the rail does. The end spans carry most.
_CLOSE_BAYS = (0, 2)


@lru_cache(maxsize=64)
def candidates(rafters: int, most_bays: int, firsts: int, lasts: int) -> Patterns:
    """Layouts from each of the first few rafters to each of the last few."""
    ends = [(first, last) for first, last in product(range(firsts), range(rafters - lasts, rafters)) if first < last]
    if is_exhaustive(rafters, most_bays, firsts, lasts):
        return Patterns([pattern for first, last in ends for pattern in _all(first, last, most_bays)])
    found = set()
    for body, (first, last), head, tail in product(_repeating(rafters, most_bays), ends, _CLOSE_BAYS, _CLOSE_BAYS):
        close = {*range(first, first + head + 1), *range(last - tail, last + 1)}
        found.add(tuple(sorted(hook for hook in body | close if first <= hook <= last)))
    return Patterns(sorted(found))


@lru_cache(maxsize=256)
def is_exhaustive(rafters: int, most_bays: int, firsts: int, lasts: int) -> bool:
    ways: list[int] = []
    for rafter in range(rafters):
        ways.append(min((rafter < firsts) + sum(ways[-most_bays:]), FEW + 1))
    return sum(ways[-lasts:]) <= FEW


def _all(first: int, last: int, most_bays: int) -> Iterator[Pattern]:
    if most_bays == 1 or first == last:
        yield tuple(range(first, last + 1))
        return
    for second in range(first + 1, min(first + most_bays, last) + 1):
        yield from ((first, *rest) for rest in _all(second, last, most_bays))


def _repeating(rafters: int, most_bays: int) -> Iterator[set[int]]:
    """Equal spans, and a longer and a shorter by turns, starting from each rafter."""
    for longer in range(1, most_bays + 1):
        for period, offsets in ((longer, {0}), (2 * longer - 1, {0, longer})):
            for phase in range(period):
                yield {hook for hook in range(rafters) if (hook + phase) % period in offsets}
