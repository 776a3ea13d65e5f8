"""The fixing's hold on the roof: a tested assembly, or screws to EN 1995-1-1 clause 8.7.2."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.design.hardware import Fixings, Screws
from calcs.design.roof import Rafters
from calcs.design.sheets import Purlins
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.terms import Term, least

CLAUSE = "EN 1995-1-1, 8.7.2"
_at_least = partial(compare, remark="The least that is allowed, against what there is.")


@dataclass(frozen=True)
class ScrewGroup:
    """Design resistances of one hook's screws, and how much the hook's prising multiplies its uplift."""

    withdrawal: Term | None
    shear: Term | None
    prising: Term | None


@dataclass(frozen=True)
class _Timber:
    """What the screws go into, and the words for it and for them."""

    size: Rafters | Purlins
    name: str
    screw: str
    screws: str
    # All those of one fixing.
    group: str

    def need(self, field: str) -> Need:
        words = "timber grade" if field == "grade" else f"{self.name} {field.removesuffix('_mm')}"
        return Need(f"roof_structure.{self.name}s.{field}", f"the {words}")

    def lacks(self, *fields: str) -> list[Need]:
        return lacking(*((getattr(self.size, field), self.need(field)) for field in fields))


def _timber(case: Case[BaseArray]) -> _Timber:
    if case.roof.is_sheet:
        return _Timber(case.roof.purlins, "purlin", "hanger bolt", "hanger bolt", "hanger bolt")
    return _Timber(case.roof.rafters, "rafter", "screw", "screws", "hook's screws")


def _is_hanger_bolt(case: Case[BaseArray]) -> bool:
    """One screw, with no plate to prise it."""
    return isinstance(case.array, AboveRoof) and case.array.rails_run_up


def _tested_rafter_is_wider(case: Case[BaseArray], fixings: Fixings) -> bool:
    width = None if case.roof.is_sheet and not _is_on_timber(case) else _timber(case).size.width_mm
    return bool(width and fixings.tested_rafter_width_mm and width < fixings.tested_rafter_width_mm)


def _is_on_timber(case: Case[BaseArray]) -> bool:
    if case.roof.is_sheet:
        return _is_hanger_bolt(case) and case.roof.purlins.material == "timber"
    return case.roof.is_timber or (case.roof.construction is None and case.design.building.roof != "flat")


def _can_calculate(case: Case[BaseArray]) -> bool:
    return isinstance(case.array, AboveRoof) and case.method.eurocodes and _is_on_timber(case)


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

    work, group, timber = case.work, screw_group(case, screws), _timber(case)
    needs = needs + _screw_needs(case, screws)
    tension = None
    if uplift is not None and group.prising is not None:
        tension = work.step("T_Ed", f"Design tension in one {timber.group}", uplift * group.prising, "N", "Statics")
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
    """Clause 8.7.3, hook by hook: the one that pulls most need not be the one with most shear."""
    prising, withdrawal, resistance = group.prising, group.withdrawal, group.shear
    if not (each and prising and withdrawal and resistance):
        return None

    def use(pull: float, shear: float) -> Term:
        tension = Term(max(pull, 0), "U_Ed", "N") * prising
        return (tension / withdrawal) ** 2 + (Term(abs(shear), "V_Ed", "N") / resistance) ** 2

    worst = max((use(*both) for both in set(each)), key=lambda term: term.value)
    meaning = f"The worst {_timber(case).group} in tension and shear together"
    return case.work.step("η", meaning, worst, "", "EN 1995-1-1, 8.7.3")


def assembly_check(case: Case[BaseArray], fixings: Fixings) -> Check:
    title, timber = "Hold on the roof", _timber(case)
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
    return lacking((fixings.tested_rafter_width_mm, tested)) + _timber(case).lacks("width_mm")


def _formula_holds(case: Case[BaseArray], screws: Screws) -> bool:
    rules, d, width = case.work.table("screw-withdrawal"), screws.diameter_mm, _timber(case).size.width_mm
    if d is None or width is None:
        return True  # Until these are known, they are what is missing.
    return rules["least_diameter_mm"] <= d <= rules["greatest_diameter_mm"] and width / 2 >= rules["edge_ratio"] * d


def _screw_needs(case: Case[BaseArray], screws: Screws) -> list[Need]:
    timber = _timber(case)
    wanted = {
        "count": "the number of screws",
        "diameter_mm": f"the {timber.screw}'s diameter",
        "load_offset_mm": "the hook's offset from its screws",
        "bearing_mm": "the hook plate's bearing length",
    }
    if _is_hanger_bolt(case):
        wanted = {"diameter_mm": wanted["diameter_mm"]}
    needs = timber.lacks("width_mm", "depth_mm")
    if screws.withdrawal_resistance_n is None and _formula_holds(case, screws):
        wanted["thread_mm"] = f"the {timber.screw}'s threaded length"
        needs += timber.lacks("grade")
    else:
        wanted["withdrawal_resistance_n"] = (
            f"the {timber.screw}'s own assessed withdrawal resistance, "
            f"as the formula does not cover this {timber.screw} in this {timber.name}"
        )
    return needs + lacking(
        *((getattr(screws, name), case.need(f"fixings.screws.{name}", text)) for name, text in wanted.items())
    )


def screw_group(case: Case[BaseArray], screws: Screws) -> ScrewGroup:
    work, group, number = case.work, _timber(case).group, screws.count
    prising = shear = None
    if _is_hanger_bolt(case):
        prising, number = Term(1), 1
    elif screws.load_offset_mm is not None and screws.bearing_mm is not None:
        prising = 1 + Term(screws.load_offset_mm, "e", "mm") / Term(screws.bearing_mm, "a", "mm")
    if number is None:
        return ScrewGroup(None, None, prising)
    count = Term(number, "n")
    effective = count ** work.table("screw-withdrawal")["group_exponent"]
    if screws.shear_resistance_n:
        shear = effective * Term(screws.shear_resistance_n, "R_v,1", "N")
        shear = work.step("R_v", f"Design shear resistance of one {group}", shear, "N", CLAUSE)
    withdrawal = _withdrawal(case, screws, effective)
    if withdrawal is not None:
        withdrawal = work.step("R_ax", f"Design withdrawal resistance of one {group}", withdrawal, "N", CLAUSE)
    return ScrewGroup(withdrawal, shear, prising)


def _withdrawal(case: Case[BaseArray], screws: Screws, effective_count: Term) -> Term | None:
    if screws.withdrawal_resistance_n:
        return effective_count * Term(screws.withdrawal_resistance_n, "R_ax,1", "N")
    rules, timber = case.work.table("screw-withdrawal"), _timber(case)
    if not (screws.diameter_mm and screws.thread_mm and timber.size.grade and _formula_holds(case, screws)):
        return None
    d, length = Term(screws.diameter_mm, "d", "mm"), _penetration(case, screws.thread_mm)
    density = Term(case.work.table("timber-grades").row(timber.size.grade)["rho_k"], "ρ_k")
    strength = (
        rules["strength_factor"]
        * d ** rules["diameter_exponent"]
        * length ** rules["length_exponent"]
        * density ** rules["density_exponent"]
    )
    force = effective_count * strength * d * length * least(d / rules["full_diameter_mm"], 1)
    force = case.work.step("F_Rk", f"Characteristic withdrawal resistance of one {timber.group}", force, "N", CLAUSE)
    return rules.term("k_mod", "k_mod") * force / rules.term("material_factor", "γ_M")


def _penetration(case: Case[BaseArray], thread_mm: float) -> Term:
    """Thread that comes out of the bottom of the rafter holds nothing."""
    return Term(min(thread_mm, _timber(case).size.depth_mm or thread_mm), "l_ef", "mm")


def _placing_checks(case: Case[BaseArray], screws: Screws) -> dict[str, Check]:
    rules, least_thread, edge = case.work.table("screw-withdrawal"), None, None
    needs = lacking(
        (screws.diameter_mm, case.need("fixings.screws.diameter_mm", f"the {_timber(case).screw}'s diameter"))
    )
    if screws.diameter_mm:
        d = Term(screws.diameter_mm, "d", "mm")
        least_thread = case.work.step("l_min", "Least threaded length", rules["penetration_ratio"] * d, "mm", CLAUSE)
        edge = case.work.step("a_4", "Least edge distance", rules["edge_ratio"] * d, "mm", CLAUSE)
    return {
        "screw_penetration": _penetration_check(case, screws, least_thread, needs),
        "screw_edge_distance": _edge_check(case, screws, edge, needs),
    }


def _penetration_check(case: Case[BaseArray], screws: Screws, least_thread: Term | None, needs: list[Need]) -> Check:
    timber = _timber(case)
    thread = _penetration(case, screws.thread_mm) if screws.thread_mm else None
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
    timber = _timber(case)
    width = timber.size.width_mm
    half_width, needs = Term(width / 2, "", "mm") if width else None, needs + timber.lacks("width_mm")
    if screws.edge_distance_mm:
        edge = Term(screws.edge_distance_mm, "", "mm")
    elif edge and half_width and edge.value > half_width.value:
        text = f"the {timber.screw}'s own assessed edge distance, as the {timber.name} is too narrow for the usual rule"
        edge, needs = None, [case.need("fixings.screws.edge_distance_mm", text)]
    over = f"The {timber.name} is too narrow for this {timber.screw}."
    return _at_least(f"{timber.screw.capitalize()} edge distance", edge, half_width, over, needs)
