"""Writing out a rafter's checks, with the array and without it."""

from collections.abc import Sequence

from calcs.result import Check, Need, RafterLoad, WorstRafter
from calcs.structure.checks import compare, with_today
from calcs.structure.roof.criteria import Criterion
from calcs.structure.roof.rafters import Placing, Rafter
from calcs.structure.roof.snow import KPA
from calcs.structure.roof.strip import Loaded
from calcs.structure.roof.timber import CLAUSE, STRESS
from calcs.terms import Term
from calcs.working import STATICS, Working


def rafter_check(rafter: Rafter, name: str, loaded: Loaded, needs: Sequence[Need]) -> tuple[Check, WorstRafter]:
    work, criterion, worst = rafter.case.work, rafter.criteria[name], rafter.worst(name, loaded)
    work.note("unchecked", "rafter-scope", "Axial force in the rafters, and purlins, ties and joints, are not checked.")
    measure, under = criterion.measure, f"under {worst.load.title}"
    demand = measure.demand(_effect(work, criterion, worst))
    demand = work.step(measure.symbol, f"{measure.words.capitalize()} {under}", demand, measure.unit, CLAUSE)
    limit, clause = (
        measure.limit(worst.load.duration, not loaded.skips),
        CLAUSE if measure.unit == STRESS else "Assumed",
    )
    limit = work.step(measure.limit_symbol, f"Limit on that {measure.words}", limit, measure.unit, clause)

    remark = f"Worst {under}." if len(criterion.cases) > 1 else ""
    over = f"The worst {'top chord' if rafter.is_chord else 'rafter'} is over its limit on {measure.words}, {under}."
    check = compare(criterion.title, demand, limit, over, needs, criterion.exceeded, remark)
    level = "Design loads" if measure.unit == STRESS else "Unfactored loads, with creep,"
    loading = f"{level} square to the slope, {under}"
    drawn = WorstRafter(name, loading, worst.at_mm, rafter.strip.length_mm, worst.span_mm, worst.loads)
    return with_today(check, *_today(rafter, criterion)), drawn


def _effect(work: Working, criterion: Criterion, worst: Placing) -> Term:
    effect, load, start = criterion.effect, worst.load, worst.span_mm[0]
    if load.variable:
        work.step("w", f"Load square to the slope from {load.title}", load.variable, KPA, "EN 1990")

    def described(each: RafterLoad) -> str:
        first, last = work.units.number(each.from_mm - start, "mm"), work.show(each.to_mm - start, "mm")
        where = f"at {last}" if each.from_mm == each.to_mm else f"over {first} to {last}"
        return f"{work.show(each.force_n, 'N')} {where}"

    how = f"the span with {'; '.join(map(described, worst.loads))}" if work.keeps_steps else ""
    meaning = f"{effect.words} in the worst rafter, under {load.title}"
    return work.solved(effect.symbol, meaning, how, worst.effect, effect.unit, STATICS)


def _today(rafter: Rafter, criterion: Criterion) -> tuple[Term, Term]:
    measure, effects = (
        criterion.measure,
        {load: rafter.with_no_array(criterion.effect, load) for load in criterion.cases_today},
    )
    load = max(effects, key=lambda load: effects[load].value * criterion.use_of_one(load, skips=False))
    meaning = f"{measure.words.capitalize()} with no array, under {load.title}"
    demand = rafter.case.work.step(measure.symbol, meaning, measure.demand(effects[load]), measure.unit, CLAUSE)
    return demand, measure.limit(load.duration, True)
