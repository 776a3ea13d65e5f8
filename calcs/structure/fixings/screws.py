"""The fixing's hold on the roof: a tested assembly, or screws to the method's timber code."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.design.hardware import Fixings, Screws
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.eurocode_screws import EurocodeScrews
from calcs.structure.fixings.lag_screws import LagScrews
from calcs.structure.fixings.screw_rule import ScrewRule, timber_of
from calcs.terms import Term

_at_least = partial(compare, remark="The least that is allowed, against what there is.")


@dataclass(frozen=True)
class ScrewGroup:
    """Design resistances of one hook's screws, and how much the hook's prising multiplies its uplift."""

    withdrawal: Term | None
    shear: Term | None
    prising: Term | None


def _rule(case: Case[BaseArray]) -> ScrewRule:
    return LagScrews(case) if case.method.us_codes else EurocodeScrews(case)


def _is_hanger_bolt(case: Case[BaseArray]) -> bool:
    """One screw, with no plate to prise it."""
    return isinstance(case.array, AboveRoof) and case.array.rails_run_up


def _tested_rafter_is_wider(case: Case[BaseArray], fixings: Fixings) -> bool:
    width = None if case.roof.is_sheet and not _is_on_timber(case) else timber_of(case).size.width_mm
    return bool(width and fixings.tested_rafter_width_mm and width < fixings.tested_rafter_width_mm)


def _is_on_timber(case: Case[BaseArray]) -> bool:
    if case.roof.is_sheet:
        return _is_hanger_bolt(case) and case.roof.purlins.material == "timber"
    return case.roof.is_timber or (case.roof.construction is None and case.design.building.roof != "flat")


def _can_calculate(case: Case[BaseArray]) -> bool:
    has_a_rule = case.method.eurocodes or case.method.us_codes
    return isinstance(case.array, AboveRoof) and has_a_rule and _is_on_timber(case)


def screws_to_check(case: Case[BaseArray], fixings: Fixings) -> Screws | None:
    """The screws, unless a test of the whole assembly stands in for them."""
    certified = fixings.as_tested and not _tested_rafter_is_wider(case, fixings)
    return fixings.screws if _can_calculate(case) and not certified else None


def attachment_checks(
    case: Case[BaseArray],
    fixings: Fixings,
    uplift: Term | None,
    each: Sequence[tuple[float, float]],
    needs: list[Need],
    snow_needs: list[Need],
) -> dict[str, Check]:
    """`uplift` is the worst on any fixing, and `each` has every one's own pull and shear."""
    screws = screws_to_check(case, fixings)
    if screws is None:
        return {"attachment": assembly_check(case, fixings)}

    work, group, timber = case.work, screw_group(case, screws), timber_of(case)
    needs = needs + _screw_needs(case, screws)
    tension = None
    if uplift is not None and group.prising is not None:
        meaning = f"{case.factors.levels.combined} tension in one {timber.group}"
        tension = work.step("T_Ed", meaning, uplift * group.prising, "N", "Statics")
    within = " in timber" * _is_hanger_bolt(case)
    shear_need = case.need("fixings.screws.shear_resistance_n", f"the {timber.screw}'s shear resistance{within}")
    return {
        **_placing_checks(case, screws),
        "screw_withdrawal": compare(
            f"{timber.screw.capitalize()} withdrawal",
            tension,
            group.withdrawal,
            f"The {timber.screws} would pull out.",
            needs,
        ),
        "screw_combined": compare(
            f"{timber.screws.capitalize()} in tension and shear",
            _together(case, group, each),
            Term(1),
            f"The worst {timber.group} cannot take its pull and its shear together.",
            needs + snow_needs + lacking((screws.shear_resistance_n, shear_need)),
        ),
    }


def _together(case: Case[BaseArray], group: ScrewGroup, each: Sequence[tuple[float, float]]) -> Term | None:
    """Hook by hook: the one that pulls most need not be the one with most shear."""
    prising, withdrawal, resistance = group.prising, group.withdrawal, group.shear
    if not (each and prising and withdrawal and resistance):
        return None

    def use(pull: float, shear: float) -> Term:
        tension = Term(max(pull, 0), "U_Ed", "N") * prising
        return (tension / withdrawal) ** 2 + (Term(abs(shear), "V_Ed", "N") / resistance) ** 2

    worst = max((use(*both) for both in set(each)), key=lambda term: term.value)
    meaning = f"The worst {timber_of(case).group} in tension and shear together"
    return case.work.step("η", meaning, worst, "", _rule(case).combined_clause)


def assembly_check(case: Case[BaseArray], fixings: Fixings) -> Check:
    title, timber = "Hold on the roof", timber_of(case)
    details = "the hanger bolt's size" if _is_hanger_bolt(case) else "the screws' details"
    if _tested_rafter_is_wider(case, fixings):
        text = f"{details}, or " * _can_calculate(case) + f"an assembly tested on a {timber.name} as narrow as these"
        return Check(title, "incomplete", needs=[case.need("fixings.as_tested", text)])
    if fixings.as_tested and case.array.is_certified_whole and fixings.tested_rafter_width_mm is None:
        # Many kits are screwed to the battens, and then the certificate names no rafter.
        remark = "The installer confirms the test's fixings and screws, into battens and rafters at least as large."
        return Check(title, "pass", remark=remark)
    if fixings.as_tested and _is_on_timber(case) and (widths := _width_needs(case, fixings)):
        return Check(title, "incomplete", needs=widths)
    if fixings.as_tested and _is_hanger_bolt(case):
        remark = "The installer confirms that the bolt's approval covers purlins of this material, size and thickness."
        return Check(title, "pass", remark=remark)
    if fixings.as_tested:
        remark = "The installer confirms the same screws as the certificate's test, into a support at least as large."
        return Check(title, "pass", remark=remark)
    text = "confirmation that the fixing is installed as it was tested"
    if _can_calculate(case):
        text += f", or {details}"
    return Check(title, "incomplete", needs=[case.need("fixings.as_tested", text)])


def _width_needs(case: Case[BaseArray], fixings: Fixings) -> list[Need]:
    """A hanger bolt's approval need not name a width."""
    if _is_hanger_bolt(case) and fixings.tested_rafter_width_mm is None:
        return []
    tested = case.need("fixings.tested_rafter_width_mm", "the width of the rafter in the certificate's test")
    return lacking((fixings.tested_rafter_width_mm, tested)) + timber_of(case).lacks("width_mm")


def _screw_needs(case: Case[BaseArray], screws: Screws) -> list[Need]:
    rule, timber, hook = _rule(case), timber_of(case), case.method.words.hook
    wanted = {
        "count": f"the number of {timber.screws}",
        "diameter_mm": f"the {timber.screw}'s diameter",
        "load_offset_mm": f"the {hook}'s offset from its screws",
    }
    if screws.load_offset_mm != 0:
        wanted["bearing_mm"] = f"the {hook} plate's bearing length"
    if _is_hanger_bolt(case):
        wanted = {"diameter_mm": wanted["diameter_mm"]}
    needs = timber.lacks("width_mm", "depth_mm")
    if screws.withdrawal_resistance_n is None and rule.holds_for(screws):
        wanted["thread_mm"] = f"the {timber.screw}'s threaded length"
        needs += timber.lacks(*rule.timber_answers)
    else:
        wanted["withdrawal_resistance_n"] = (
            f"the {timber.screw}'s own assessed withdrawal resistance, "
            f"as the formula does not cover this {timber.screw} in this {timber.name}"
        )
    return needs + lacking(
        *((getattr(screws, name), case.need(f"fixings.screws.{name}", text)) for name, text in wanted.items())
    )


def screw_group(case: Case[BaseArray], screws: Screws) -> ScrewGroup:
    work, rule, group, number = case.work, _rule(case), timber_of(case).group, screws.count
    prising = shear = None
    if _is_hanger_bolt(case):
        prising, number = Term(1), 1
    elif screws.load_offset_mm == 0:
        prising = Term(1)
    elif screws.load_offset_mm is not None and screws.bearing_mm is not None:
        prising = 1 + Term(screws.load_offset_mm, "e", "mm") / Term(screws.bearing_mm, "a", "mm")
    if number is None:
        return ScrewGroup(None, None, prising)
    effective, level = rule.effective(Term(number, "n")), case.factors.levels.resisting
    if screws.shear_resistance_n:
        shear = effective * Term(screws.shear_resistance_n, "R_v,1", "N")
        shear = work.step("R_v", f"{level} shear resistance of one {group}", shear, "N", rule.clause)
    withdrawal = _withdrawal(rule, screws, effective)
    if withdrawal is not None:
        withdrawal = work.step("R_ax", f"{level} withdrawal resistance of one {group}", withdrawal, "N", rule.clause)
    return ScrewGroup(withdrawal, shear, prising)


def _withdrawal(rule: ScrewRule, screws: Screws, effective_count: Term) -> Term | None:
    if screws.withdrawal_resistance_n:
        return effective_count * Term(screws.withdrawal_resistance_n, "R_ax,1", "N")
    if not (screws.diameter_mm and screws.thread_mm and rule.holds_for(screws)):
        return None
    if rule.timber.lacks(*rule.timber_answers):
        return None
    return rule.withdrawal(
        effective_count, Term(screws.diameter_mm, "d", "mm"), rule.timber.penetration(screws.thread_mm)
    )


def _placing_checks(case: Case[BaseArray], screws: Screws) -> dict[str, Check]:
    rule, least_thread, edge = _rule(case), None, None
    needs = lacking(
        (screws.diameter_mm, case.need("fixings.screws.diameter_mm", f"the {timber_of(case).screw}'s diameter"))
    )
    if screws.diameter_mm:
        d = Term(screws.diameter_mm, "d", "mm")
        least_thread = case.work.step("l_min", "Least threaded length", rule.penetration_ratio * d, "mm", rule.clause)
        edge = case.work.step("a_4", "Least edge distance", rule.edge_ratio * d, "mm", rule.clause)
    return {
        "screw_penetration": _penetration_check(case, screws, least_thread, needs),
        "screw_edge_distance": _edge_check(case, screws, edge, needs),
    }


def _penetration_check(case: Case[BaseArray], screws: Screws, least_thread: Term | None, needs: list[Need]) -> Check:
    timber = timber_of(case)
    thread = timber.penetration(screws.thread_mm) if screws.thread_mm else None
    if thread and screws.thread_mm and thread.value < screws.thread_mm:
        text = (
            f"The {timber.screw}'s thread is longer than the {timber.name} is deep, "
            f"so only {case.work.show(thread.value, 'mm')} is counted. "
            f"Check that the figure is not the {timber.screw}'s whole length."
        )
        case.work.note("warning", "long-thread", text)
    needs = needs + lacking(
        (thread, case.need("fixings.screws.thread_mm", f"the {timber.screw}'s threaded length")),
        (timber.size.depth_mm, timber.need("depth_mm")),
    )
    over = f"Too little of the thread is in the {timber.name}."
    return _at_least(f"{timber.screw.capitalize()} penetration", least_thread, thread, over, needs)


def _edge_check(case: Case[BaseArray], screws: Screws, edge: Term | None, needs: list[Need]) -> Check:
    """A screw's own assessed edge distance replaces the usual rule."""
    timber = timber_of(case)
    width = timber.size.width_mm
    half_width, needs = Term(width / 2, "", "mm") if width else None, needs + timber.lacks("width_mm")
    if screws.edge_distance_mm:
        edge = Term(screws.edge_distance_mm, "", "mm")
    elif edge and half_width and edge.value > half_width.value:
        text = f"the {timber.screw}'s own assessed edge distance, as the {timber.name} is too narrow for the usual rule"
        edge, needs = None, [case.need("fixings.screws.edge_distance_mm", text)]
    over = f"The {timber.name} is too narrow for this {timber.screw}."
    return _at_least(f"{timber.screw.capitalize()} edge distance", edge, half_width, over, needs)
