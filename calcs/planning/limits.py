"""For each thing that is not known, the limit at which the verdict changes.

The limits hold together. The search finds the best that the job can do, widens each load's range for as long as it
does no worse, and then lowers each resistance. Only round figures are tried, so the one printed is one that was.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import Literal

from calcs.design import Design
from calcs.methods import METHODS
from calcs.planning import unknowns
from calcs.planning.supposing import BudgetError, Figures, Trial, Trials
from calcs.planning.unknowns import Unknown
from calcs.result import Result
from calcs.tables import Tables

# Where the search starts, so that one limit is not bought by assuming the kindest site in the country.
_ORDINARY = {"snow": 3, "altitude": 100}
# A part that is still to be chosen is not sized for a mountain top.
_HIGHEST_WITH_A_PART_TO_CHOOSE_M = 200
# A part whose use adds to the uplift's is given this many times its least, which leaves the rest for the uplift.
_TIMES_ITS_LEAST = 4

# What holds within the limits. After "pass", it is the worst that is left. "none" is for no figures that would do.
Outcome = Literal["pass", "rule", "unanswered", "exceeded", "none", "not-found"]


@dataclass(frozen=True)
class Limit:
    """The figures from `least` to `most` will do. `characteristic` is what a certificate would have to say."""

    unknown: Unknown
    least: float
    most: float
    characteristic: float | None = None

    @property
    def has_a_floor(self) -> bool:
        return self.least > self.unknown.figures[0]

    @property
    def has_a_ceiling(self) -> bool:
        return self.most < self.unknown.figures[-1]


@dataclass(frozen=True)
class Limits:
    """`result` is the job at its limits, or at its best where no figures would do."""

    outcome: Outcome
    limits: list[Limit] = field(default_factory=list)
    # Unknowns with no limit: the weight of a covering that decides nothing, or all of them if there are no `limits`.
    others: list[Unknown] = field(default_factory=list)
    result: Result | None = None


def limits(design: Design, result: Result, tables: Tables) -> Limits | None:
    """None if nothing is unknown, which costs no calculation."""
    return _search(design, result, tables, unknowns.loads_of_the_site(design))


def limits_in_any_snow_zone(design: Design, result: Result, tables: Tables) -> Limits | None:
    """The same, as if the zone that is given were not known. None outside the UK, or for a load that was entered."""
    if not METHODS[design.wind.method].uk or (design.snow and design.snow.zone is None):
        return None
    site = dict.fromkeys([unknowns.snow_zone(), *unknowns.loads_of_the_site(design)])
    return _search(design, result, tables, list(site))


def _search(design: Design, result: Result, tables: Tables, site: list[Unknown]) -> Limits | None:
    tiles, missing = unknowns.tiles(design, tables), unknowns.resistances(design, result, tables)
    if not (everything := [*filter(None, [tiles]), *site, *missing]):
        return None
    trials = Trials(design, result, tables)
    try:
        trials.allow_for(len(everything))
        kindest = {load: load.kindest for load in site}
        if tiles and not tiles.usual:
            kindest[tiles] = tiles.figures[-1]
        parts = _parts_to_size(trials, kindest, missing, lambda found: unknowns.resistances(design, found, tables))
        if not (tiles or site or parts):
            return None
        return _Search(trials, tiles, site, parts).run()
    except BudgetError:
        return Limits("not-found", others=everything)


def _strongest(parts: Sequence[Unknown]) -> dict[Unknown, float]:
    return {part: part.figures[-1] for part in parts}


def _parts_to_size(
    trials: Trials, loads: Figures, missing: list[Unknown], lacking_in: Callable[[Result], list[Unknown]]
) -> list[Unknown]:
    """A check that awaits some other answer sets no limit. Uplift comes first, as it decides which checks there are."""
    if not missing:
        return []
    parts = [part for part in missing if part.kind == "uplift"]
    if planned := parts and trials({**loads, **_strongest(parts)}).result:
        missing = lacking_in(planned)
    parts = list(dict.fromkeys(parts + missing))
    trial = trials({**loads, **_strongest(parts)})

    def is_settled(part: Unknown) -> bool:
        checks = trial.checks(part.checks)
        return bool(checks) and all(check.demand is not None and not check.needs for check in checks)

    return list(filter(is_settled, parts))


class _Search:
    def __init__(self, trials: Trials, tiles: Unknown | None, site: list[Unknown], parts: list[Unknown]) -> None:
        self._trials, self._tiles, self._site, self._parts = trials, tiles, site, parts
        start = self._best_start()
        self._best = trials(start)
        self._ranges = {unknown: (figure, figure) for unknown, figure in start.items()}

    def run(self) -> Limits:
        everything = [*filter(None, [self._tiles]), *self._site, *self._parts]
        worst, found = self._best.worst, [each for each in everything if each in self._ranges]
        if worst == "fail" or (worst == "exceeded" and not found):
            return Limits("none", others=everything, result=self._best.result)
        loads = [each for each in found if each not in self._parts]
        for load in loads:
            self._widen(load, is_alone=len(found) == 1)
        if any(part.kind in ("uplift", "clip") for part in self._parts):
            self._leave_room_for_uplift([part for part in self._parts if part.adds_to_uplift])
        for part in self._parts:
            self._lower(part)
        certified = {part: self._characteristic(part) for part in self._parts if part.characteristic}
        if not self._holds_throughout(loads, certified):
            return Limits("not-found", others=everything)
        limits = [
            Limit(each, self._ranges[each][0], each.figures[-1], certified.get(each))
            if each in self._parts
            else Limit(each, *self._ranges[each])
            for each in found
        ]
        others = [each for each in everything if each not in found]
        return Limits(worst or "pass", limits, others, self._trials(self._hardest()).result)

    def _best_start(self) -> Figures:
        tried = []
        for figures in self._starts():
            if self._trials(figures).is_within_its_limits:
                return figures
            tried.append(figures)
        return min(tried, key=lambda figures: (self._trials(figures).worst == "fail", not self._trials(figures).result))

    def _starts(self) -> Iterator[Figures]:
        """The likeliest first. With no weight, a covering of a known kind is taken as both light and heavy."""
        tiles, strongest = self._tiles, _strongest(self._parts)
        ordinary = strongest | {load: load.figures[0] if load.eases else _ORDINARY[load.kind] for load in self._site}
        kindest = strongest | {load: load.kindest for load in self._site}
        for site in (ordinary, kindest):
            if not tiles or tiles.usual:
                yield site
            if tiles:
                lightest = tiles.usual[0] if tiles.usual and site is ordinary else 0
                yield from (site | {tiles: weight} for weight in reversed(tiles.sampled) if weight >= lightest)
        if tiles:
            yield from self._between_too_light_and_too_heavy(tiles, kindest)

    def _between_too_light_and_too_heavy(self, tiles: Unknown, site: dict[Unknown, float]) -> Iterator[Figures]:
        for weights in pairwise(tiles.sampled):
            light, heavy = (self._trials(site | {tiles: weight}).troubles for weight in weights)
            if light - heavy and heavy - light:
                yield from (site | {tiles: weight} for weight in tiles.figures if weights[0] < weight < weights[1])

    def _hardest(self) -> dict[Unknown, float]:
        return {unknown: ends[0 if unknown.eases else -1] for unknown, ends in self._ranges.items()}

    def _holds(self, figures: Figures) -> bool:
        """With the others at their limits. Tiles have two, as light ones lift and heavy ones overload."""
        corners = [self._hardest()]
        if self._tiles and self._tiles in self._ranges:
            corners.append(corners[0] | {self._tiles: self._ranges[self._tiles][0]})
        return all(self._is_no_worse(self._trials({**corner, **figures})) for corner in corners)

    def _is_no_worse(self, trial: Trial) -> bool:
        """Where a check is exceeded anyway, one more changes no verdict. A part being sized must still pass."""
        new = trial.troubles - self._best.troubles
        if self._best.worst != "exceeded":
            return not new
        sized = {path for part in self._parts for path in part.checks}
        return all(kind in ("exceeded", "rule") and path not in sized for kind, path in new)

    def _edge(self, unknown: Unknown, good: int, bad: int) -> float:
        """The last figure that holds, between the places of one that does and one that does not."""
        while abs(bad - good) > 1:
            middle = (good + bad) // 2
            good, bad = (middle, bad) if self._holds({unknown: unknown.figures[middle]}) else (good, middle)
        return unknown.figures[good]

    def _reach(self, load: Unknown, start: float, onward: Sequence[float]) -> float:
        for figure in onward:
            if not self._holds({load: figure}):
                return self._edge(load, load.figures.index(start), load.figures.index(figure))
            start = figure
        return start

    def _widen(self, load: Unknown, *, is_alone: bool) -> None:
        start, sampled = self._ranges[load][0], list(load.sampled)
        if load.kind == "altitude" and self._parts and not load.eases:
            sampled = [figure for figure in sampled if figure <= _HIGHEST_WITH_A_PART_TO_CHOOSE_M]
        if load.usual and start >= load.usual[0] and not is_alone:  # Freak tiles must not narrow the other limits.
            sampled = [figure for figure in sampled if figure >= load.usual[0]]
        self._ranges[load] = (
            self._reach(load, start, [figure for figure in reversed(sampled) if figure < start]),
            self._reach(load, start, [figure for figure in sampled if figure > start]),
        )

    def _leave_room_for_uplift(self, parts: list[Unknown]) -> None:
        """Otherwise the least uplift resistance would be bought with an absurd one in shear or bending."""
        for part in parts:
            self._lower(part)
            ample = part.rounded_up(_TIMES_ITS_LEAST * self._ranges[part][0])
            self._ranges[part] = ample, ample

    def _lower(self, part: Unknown) -> None:
        """The present demand is tried first. Less will do only if the hooks can be closer."""
        figures, checks = part.figures, self._trials(self._hardest()).checks(part.checks)
        now = self._ranges[part][0]
        demand = bisect_left(figures, now * max((check.utilisation or 0 for check in checks), default=0))
        good, bad = figures.index(now), -1
        for place in (demand, demand - 1, demand - 3, demand - 10, demand - 40):
            if bad < place < good:
                good, bad = (place, bad) if self._holds({part: figures[place]}) else (good, place)
        least = self._edge(part, good, bad)
        self._ranges[part] = least, least

    def _characteristic(self, part: Unknown) -> float:
        return part.rounded_up(self._ranges[part][0] * (part.characteristic or 1))

    def _holds_throughout(self, loads: list[Unknown], certified: Figures) -> bool:
        """Each load was widened before the limits after it were set, so its range is tried again."""
        ranges = self._ranges
        across: list[Figures] = [
            {load: figure} for load in loads for figure in load.sampled if ranges[load][0] < figure < ranges[load][1]
        ]
        across += [dict(zip(loads, ends, strict=True)) for ends in product(*(ranges[load] for load in loads))]
        as_certified = {part: figure / (part.characteristic or 1) for part, figure in certified.items()}
        inside = (self._trials({**self._hardest(), **figures}) for figures in across)
        return all(map(self._is_no_worse, inside)) and self._holds(as_certified)
