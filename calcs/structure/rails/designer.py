"""Choosing a face's hooks: the fewest that pass everything, the roof included, or else the least bad."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from calcs.structure.rails.choice import Choice, Lines, Rank, Screen, Surroundings, best_alike, standing, worked_in_full
from calcs.structure.rails.ledger import Ledger
from calcs.structure.rails.lengths import Grid, Length, Plan
from calcs.structure.rails.options import Options
from calcs.structure.rails.regular import followed, rules
from calcs.structure.roof.timber_face import TimberFace

# With more lengths of rail than this, none is expected to follow suit, and the starts are only compared.
MOST_RECONSIDERED = 16


def design(lengths: Sequence[Length], grid: Grid, roof: TimberFace | None, given: Plan, *, may_skip: bool) -> Plan:
    """The plan for these lengths, together with those whose hooks are `given`."""
    options = {
        length: Options(length, grid, may_skip=may_skip) for length in sorted(lengths, key=_heaviness, reverse=True)
    }
    if roof is None or not roof.is_calculated:
        return {**given, **{length: options[length].best(best_alike).pair for length in lengths}}
    plan = _in_turn(options, roof, Ledger(roof.strip, grid, given))
    if len({(length.array, length.run.start, length.run.end, length.room) for length in lengths}) == 1:
        return plan
    # Unlike rows cannot simply follow suit, so each is chosen again beside the others, from several starts.
    regular = [
        rule for rule in rules(min(own.most_bays for own in options.values())) if rule.staggered or rule.every == 1
    ]
    starts = [plan, *({**given, **followed(rule, lengths, grid)} for rule in regular)]
    plans = starts
    if len(lengths) <= MOST_RECONSIDERED:
        plans = [plan, *(_in_turn(options, roof, Ledger(roof.strip, grid, start)) for start in starts)]
    return min(plans, key=lambda each: rank_of([(grid, each)], roof))


def _in_turn(options: dict[Length, Options], roof: TimberFace, ledger: Ledger) -> Plan:
    """Chooses for each length, the most loaded first. One that has no hooks yet is expected to follow suit."""
    to_come = np.zeros((2, *ledger.loading.shape))

    def expect(length: Length, area_per_mm: float) -> None:
        for side, seats in enumerate(ledger.seats(length)):
            to_come[side, seats, ledger.columns(length)] = area_per_mm

    for length in options.keys() - ledger.plan.keys() if len(options) <= MOST_RECONSIDERED else ():
        expect(length, length.run.area_per_mm)
    for length, own in options.items():
        if length in ledger.plan:
            ledger.remove(length)
        expect(length, length.run.area_per_mm)
        one, other = to_come[:, :, ledger.columns(length)] / length.run.area_per_mm
        around = Surroundings(ledger.loading[:, ledger.columns(length)], (one, other))
        ledger.add(length, own.best(partial(_best_on_the_roof, roof, ledger, around)).pair)
        expect(length, 0)
    return ledger.plan


def _best_on_the_roof(roof: TimberFace, ledger: Ledger, around: Surroundings, lines: Lines) -> Choice:
    """The first rail to skip a rafter changes how all of them are checked, so such layouts are screened apart."""
    skips, best = ledger.skips or roof.unplanned_skips, None
    if not lines.skips.all():
        best = Screen(lines, np.flatnonzero(~lines.skips), roof.limits(skips=skips), around, np.zeros(2)).best(None)
    if lines.skips.any():
        limits = roof.limits(skips=True)
        floor = np.zeros(2) if skips else limits.use(roof.with_the_unplanned([ledger.loaded()]))
        best = (
            Screen(lines, np.arange(len(lines.counts)), limits, around, floor).best(best.rank if best else None) or best
        )
    assert best  # With no rank to beat, a screen always gives one.
    return best


def _heaviness(length: Length) -> float:
    beam, size = length.run.uplift
    return size * sum(intensity for _, _, intensity in beam.load) / len(beam.load) / length.array.limits.uplift


def rank_of(plans: Sequence[tuple[Grid, Plan]], roof: TimberFace | None) -> Rank:
    """Worked in full, and at the worst of the plans."""
    lines = [
        (length, rails, hooks)
        for _, plan in plans
        for length, pair in plan.items()
        for rails, hooks in zip(length.rails, pair, strict=True)
    ]
    uses, excesses = zip(*(worked_in_full(length, hooks) for length, _, hooks in lines), strict=True)
    use, excess = np.max(uses, axis=0), np.max(excesses)
    if roof and roof.is_calculated:
        loaded = roof.with_the_unplanned([Ledger(roof.strip, grid, plan).loaded() for grid, plan in plans])
        of_the_roof = roof.limits(skips=loaded.skips).use(loaded)
        use, excess = np.maximum(use, of_the_roof), excess + np.maximum(of_the_roof - 1, 0).sum()
    rail_mm = sum(
        rails * (end - start) for length, rails, hooks in lines for start, end in length.run.forces(hooks).lengths_mm
    )
    verdict, worst, over = standing(use, excess).tolist()
    return Rank(verdict, worst, over, sum(rails * len(hooks) for _, rails, hooks in lines), round(rail_mm))
