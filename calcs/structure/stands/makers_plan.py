"""A ballast plan from the maker's own software, checked against this site and this roof."""

from calcs.case import Case
from calcs.design.arrays import BaseArray, FlatStand
from calcs.design.hardware import Ballast, MakersPlan
from calcs.result import Check, CheckedPlan, Quantities, Referral
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings import frames
from calcs.structure.holding import Holding
from calcs.structure.stands.ballast import check_the_fall, friction_of, refer_where_the_code_asks
from calcs.structure.stands.statics import Statics
from calcs.terms import Term, cos, metres, sin
from calcs.working import STATICS

_PATH = "ballast.makers_plan"
# Plans print their masses to the kilogram, and their pressures to two or three figures.
_ROUNDING_KG, _ROUNDING_SHARE = 0.5, 0.01


def plan_of(array: BaseArray) -> MakersPlan | None:
    return array.ballast.makers_plan if isinstance(array, FlatStand) and array.ballast else None


def hold(case: Case[FlatStand], ballast: Ballast, plan: MakersPlan) -> Holding:
    _refuse_what_cannot_be(case, ballast, plan)
    _note_the_limits(case, plan)
    statics = Statics(case, frames.frame_of(case.on_scratch(), case.array), friction_of(case, ballast))
    check_the_fall(statics)
    _note_the_fall(statics, plan)
    checks = {"plan_pressure": _pressure_check(case, plan), "plan_friction": _friction_check(statics, ballast, plan)}
    quantities = Quantities(case.array.count, ballast_kg=plan.total_kg)
    return Holding(_instruction(case, plan, checks), checks, quantities)


def summary(case: Case[FlatStand], plan: MakersPlan) -> CheckedPlan:
    work, count = case.work, Term(case.array.count, "N")
    total = Term(plan.total_kg, "m_total", "kg")
    mean = work.step("m_mean", "Mean ballast on one module, from the maker's plan", total / count, "kg", STATICS)
    weight = count * case.weight + total * case.gravity
    weight = work.step("W_all", "Weight of the whole array, with its ballast", weight, "N", STATICS)
    return CheckedPlan(plan.reference, plan.total_kg, plan.heaviest_kg, mean.value, _implied(case, weight))


def _refuse_what_cannot_be(case: Case[FlatStand], ballast: Ballast, plan: MakersPlan) -> None:
    if ballast.joined:
        message = "The maker's plan already allows for its joints. Give the plan or the joined blocks, not both."
        raise case.refusal("ballast.joined", message, code="give-only-one")
    if ballast.provided_kg is not None:
        message = "The maker's plan says what goes on each stand. Give the plan or the ballast provided, not both."
        raise case.refusal("ballast.provided_kg", message, code="give-only-one")
    count, total = case.array.count, case.work.show(plan.total_kg, "kg")
    if plan.heaviest_kg > plan.total_kg:
        message = f"One module cannot carry more than the plan's total of {total}."
        raise case.refusal(f"{_PATH}.heaviest_kg", message, code="too-large")
    if plan.heaviest_kg < plan.total_kg / count - _ROUNDING_KG:
        message = (
            f"The plan's {total} comes to {case.work.show(plan.total_kg / count, 'kg')} a module on this array of "
            f"{count:,}, so the heaviest cannot have less. Check that the total is this array's ballast alone."
        )
        raise case.refusal(f"{_PATH}.heaviest_kg", message, code="too-small")


def _named(plan: MakersPlan) -> str:
    return f"the maker's plan {plan.reference}".rstrip()


def _note_the_limits(case: Case[FlatStand], plan: MakersPlan) -> None:
    work = case.work
    text = f"Lift, sliding and overturning were not calculated. They rest on {_named(plan)}."
    work.note("unchecked", "makers-plan", text)
    text = "The maker's plan is for this building, this module and this layout, and the array is built to it."
    work.note("assumption", "plan-matches", text)
    refer_where_the_code_asks(case)


def _pressure_check(case: Case[FlatStand], plan: MakersPlan) -> Check:
    needs = lacking(
        (plan.reference, case.need(f"{_PATH}.reference", "the reference of the maker's plan")),
        (plan.pressure_pa, case.need(f"{_PATH}.pressure_pa", "the peak wind pressure in the maker's plan")),
    )
    theirs = None if plan.pressure_pa is None else Term(plan.pressure_pa, "q_plan", "Pa")
    over = (
        f"The plan was made for less wind than this site has. {_short_life(case, plan)}"
        f"Ask the maker for a plan at {case.work.show_at_least(case.pressure.value, 'Pa')} or more."
    )
    remark = "This site's peak pressure, against the one that the plan was made for."
    if case.method.us_codes:
        remark = "This site's velocity pressure, against the one that the plan was made for."
        text = "The pressure from the maker's plan is taken as a strength-level velocity pressure, with K_d applied."
        case.work.note("assumption", "plan-pressure-level", text)
    return compare("Wind pressure in the maker's plan", case.pressure, theirs, over, needs, remark=remark)


def _short_life(case: Case[FlatStand], plan: MakersPlan) -> str:
    """Only where it would account for the whole shortfall, and our own life is not already a short one."""
    ratio = case.work.table("makers-plan")["short_life_ratio"]
    explains = (plan.pressure_pa or 0) >= (ratio - _ROUNDING_SHARE) * case.pressure.value
    if not explains or case.method.us_codes or getattr(case.design.wind, "return_period_years", 50) < 50:
        return ""
    return f"The likely cause is a 25-year life, which makers often use and which is about {1 - ratio:.0%} lower. "


def _friction_check(statics: Statics, ballast: Ballast, plan: MakersPlan) -> Check:
    case, roof = statics.case, statics.friction
    usual = case.work.table("digest-class-rules")["friction"]
    needs = lacking((plan.friction, case.need(f"{_PATH}.friction", "the friction in the maker's plan")))
    if roof.value > usual:
        need = case.need("ballast.friction_source", "the evidence for the friction, measured wet and dry")
        needs += lacking((ballast.friction_source, need))
    over = f"The plan counts on more friction than the roof has. Ask the maker for a plan at {roof.value:g}."
    if ballast.friction is None:
        over = (
            f"The plan counts on more friction than the {usual:g} that is allowed without evidence. Give the roof's "
            f"own, measured wet and dry, or ask the maker for a plan at {usual:g}."
        )
    theirs = None if plan.friction is None else Term(plan.friction, "μ_plan")
    remark = "The friction that the plan counts on, against the roof's."
    return compare("Friction in the maker's plan", theirs, roof, over, needs, remark=remark)


def _note_the_fall(statics: Statics, plan: MakersPlan) -> None:
    """Makers' software asks for the slope. Taking it off the friction too would count it twice."""
    case, fall, friction = statics.case, statics.fall, statics.friction
    if not fall.value:
        return
    left = friction * cos(fall) - sin(fall)
    left = case.work.step("μ_fall", "Friction that is left down the fall", left, "", STATICS)
    if plan.friction and plan.friction > left.value:
        text = (
            f"Down the fall of {fall.value:g}°, the roof's friction of {friction.value:g} is worth {left.value:.2f}. "
            "Check that the maker's plan was made for this fall: one for a level roof has too little ballast."
        )
        case.work.note("warning", "plan-fall", text)


def _comparing_factors(case: Case[FlatStand]) -> tuple[Term, Term]:
    """EN 1990's whatever the design chooses, as the published plans were compared with those.

    ASCE 7's pressure already has its load factor in it, so it keeps its own.
    """
    if case.method.us_codes:
        return case.factors.holding, case.factors.holding_wind
    row = case.work.table("partial-factors").row("en1990")
    return Term(row["permanent_holding"], "γ_G,stb"), Term(row["variable"], "γ_Q")


def _implied(case: Case[FlatStand], weight: Term) -> float:
    work, module, (holding, wind) = case.work, case.array.module, _comparing_factors(case)
    least = work.table("makers-plan")["least_implied_coefficient"]
    area = Term(case.array.count, "N") * metres(module.width_mm, "w") * metres(module.height_mm, "l")
    implied = holding * weight / (wind * case.pressure * area)
    value = work.step("c_plan", "Uplift coefficient that the maker's plan implies", implied, "", STATICS).value
    if value < least:
        text = (
            f"The maker's plan implies an uplift coefficient of {value:.3f}, under the {least:g} of the lightest "
            "published plan that was found. Check its total, and ask the maker to confirm it."
        )
        work.note("refer", "plan-too-light", text, Referral("rule", "maker"))
    return value


def _instruction(case: Case[FlatStand], plan: MakersPlan, checks: dict[str, Check]) -> str:
    if any(check.status == "fail" for check in checks.values()):
        return f"Do not build to {_named(plan)}: it does not suit this roof. Ask the maker for a new one."
    if plan.pressure_pa is None or plan.friction is None:
        return f"Do not build to {_named(plan)} yet: its wind pressure and friction must both be checked first."
    total, heaviest = (case.work.show(mass, "kg") for mass in (plan.total_kg, plan.heaviest_kg))
    return f"Place the ballast as {_named(plan)} shows: {total} in all, and at most {heaviest} on one module."
