"""A timber purlin, square to the slope: bending about both axes, shear and deflection."""

from collections.abc import Sequence
from functools import partial

from calcs.result import Check, Need, Verdict
from calcs.structure.checks import compare, with_today
from calcs.structure.roof import criteria, timber
from calcs.structure.roof.purlins.beam import Cases, EffectOf, Purlin, Worst, downward, permanent, upward
from calcs.structure.roof.timber import CLAUSE, STRESS, Section
from calcs.terms import Term, greatest
from calcs.working import STATICS, Working

_WITH_THE_ARRAY, _TODAY = "the worst purlin", "a purlin with no array"


def timber_checks(purlin: Purlin, today: Purlin, section: Section, needs: Sequence[Need]) -> dict[str, Check]:
    """Purlins are too far apart to share their load, so none has the system factor."""
    work, span = purlin.case.work, purlin.span
    text = "Each purlin is solid timber, with its depth square to the slope and its ends held against twisting."
    work.note("assumption", "timber-purlins", text)
    bending = partial(_bending, purlin, today, section, needs)
    other = partial(_other, purlin, today, needs)
    shear, sag = criteria.shear_stress(section), criteria.final_deflection(purlin.case, section, span)
    return {
        "purlin_bending_permanent": bending("Purlin bending, permanent load", permanent),
        "purlin_bending": bending("Purlin bending", downward),
        "purlin_uplift": bending("Purlin bending, in uplift", upward, _buckling(work, section, span.length)),
        "purlin_shear_permanent": other("Purlin shear, permanent load", criteria.shear, shear, [permanent]),
        "purlin_shear": other("Purlin shear", criteria.shear, shear, [downward, upward]),
        # The limit is only assumed, so too much deflection is for an engineer to judge.
        "purlin_deflection": other("Purlin deflection", criteria.deflection, sag, [timber.deflection_cases], "refer"),
    }


def _buckling(work: Working, section: Section, span: Term) -> Term:
    """In uplift the free edge is in compression."""
    rules, clause = work.table("timber-purlins"), f"{CLAUSE}, 6.3.3"
    critical = section.critical_stress(rules, span)
    critical = work.step("σ_m,crit", "Stress at which the purlin's free edge buckles", critical, STRESS, clause)
    slender = work.step("λ_rel,m", "Relative slenderness", (section.strength / critical) ** 0.5, "", clause)
    factor = 1 / slender**2
    if slender.value <= rules["stocky_to"]:
        factor = Term(1)
    elif slender.value <= rules["elastic_from"]:
        factor = rules["k_crit_base"] - rules["k_crit_rate"] * slender
    return work.step("k_crit", "Reduction of the bending strength in uplift", factor, "", clause)


def _bending(
    purlin: Purlin,
    today: Purlin,
    section: Section,
    needs: Sequence[Need],
    title: str,
    cases: Cases,
    k_crit: Term | None = None,
) -> Check:
    """Expressions 6.11 and 6.12, times the strength."""
    work, on_its_side = purlin.case.work, section.on_its_side()
    k_m = work.table("timber-purlins").term("other_axis_share", "k_m")

    def combined(major: Term, minor: Term) -> Term:
        major = major / k_crit if k_crit else major
        return greatest(major + k_m * minor, k_m * major + minor)

    def strength(worst: Worst) -> Term:
        return section.either_way().bending_strength(worst.load.duration, False)

    def use(worst: Worst) -> float:
        stresses = section.bending_stress(Term(worst.square)), on_its_side.bending_stress(Term(worst.sideways))
        return combined(*stresses).value / strength(worst).value

    def written(beam: Purlin, whose: str) -> tuple[Term, Worst]:
        ratio = (on_its_side.bending_stress(Term(1)) / section.bending_stress(Term(1)) * (k_crit or 1)).value
        tried = (beam.each(criteria.moment, cases, share * ratio) for share in (k_m.value, 1 / k_m.value))
        worst = max((each for found in tried for each in found), key=use)
        major = section.bending_stress(worst.written(work, whose))
        how = "the weight, snow and imposed loads above, times the tangent of the pitch"
        minor = work.solved("M_z,Ed", "Design moment down the slope there", how, worst.sideways, "N·mm", STATICS)
        major = work.step("σ_m,y,d", "Bending stress square to the slope", major, STRESS, CLAUSE)
        minor = work.step("σ_m,z,d", "Bending stress down the slope", on_its_side.bending_stress(minor), STRESS, CLAUSE)
        meaning = f"Bending stress about both axes in {whose}"
        return work.step("σ_m,d", meaning, combined(major, minor), STRESS, f"{CLAUSE}, 6.1.6"), worst

    demand, worst = written(purlin, _WITH_THE_ARRAY)
    limit = work.step("f_m,d", "Limit on that bending stress", strength(worst), STRESS, CLAUSE)
    over = f"The worst purlin is over its limit on bending stress, under {worst.load.title}."
    remark = f"Worst under {worst.load.title}." if cases is downward else ""
    before, worst = written(today, _TODAY)
    return with_today(compare(title, demand, limit, over, needs, remark=remark), before, strength(worst))


def _other(
    purlin: Purlin,
    today: Purlin,
    needs: Sequence[Need],
    title: str,
    effect: EffectOf,
    measure: criteria.Measure,
    cases: Sequence[Cases],
    exceeded: Verdict = "fail",
) -> Check:
    work = purlin.case.work

    def written(beam: Purlin, whose: str) -> tuple[Term, Term, str]:
        found = [worst for each in cases for worst in beam.each(effect, each)]
        worst = max(found, key=lambda each: each.square / measure.limit(each.load.duration, False).value)
        demand, meaning = measure.demand(worst.written(work, whose)), f"{measure.words.capitalize()} in {whose}"
        demand = work.step(measure.symbol, meaning, demand, measure.unit, CLAUSE)
        return demand, measure.limit(worst.load.duration, False), worst.load.title

    demand, limit, under = written(purlin, _WITH_THE_ARRAY)
    clause = CLAUSE if measure.unit == STRESS else "Assumed"
    limit = work.step(measure.limit_symbol, f"Limit on that {measure.words}", limit, measure.unit, clause)
    over = f"The worst purlin is over its limit on {measure.words}, under {under}."
    check = compare(title, demand, limit, over, needs, exceeded, "" if permanent in cases else f"Worst under {under}.")
    return with_today(check, *written(today, _TODAY)[:2])
