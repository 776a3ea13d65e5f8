"""What a rafter, a truss's top chord or a purlin is checked for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Verdict
from calcs.structure.roof import timber
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.span import Influence, SlidingSpan
from calcs.structure.roof.timber import STRESS, LoadCase, Section
from calcs.terms import Term


@dataclass(frozen=True)
class Effect:
    """A moment, a shear force or a deflection, with its value for 1 N/mm all along the span and for 1 N at mid-span."""

    words: str
    symbol: str
    unit: str
    influence: Influence
    even: Term
    central: Term


@dataclass(frozen=True)
class Measure:
    """What an effect does to the section, and its limit for a duration of load, with or without load sharing."""

    words: str
    symbol: str
    limit_symbol: str
    unit: str
    demand: Callable[[Term], Term]
    limit: Callable[[str, bool], Term]

    @cached_property
    def of_one(self) -> float:
        return self.demand(Term(1)).value


@dataclass(frozen=True)
class Criterion:
    title: str
    effect: Effect
    measure: Measure
    cases: list[LoadCase]
    cases_today: list[LoadCase]
    exceeded: Verdict = "fail"

    def use_of_one(self, load: LoadCase, *, skips: bool) -> float:
        """The utilisation from one unit of the effect."""
        return self.measure.of_one / self.measure.limit(load.duration, not skips).value


def for_a_chord(
    case: Case[BaseArray], actions: RoofActions, section: Section, span: SlidingSpan
) -> dict[str, Criterion]:
    """Staggering evens out a truss's total, but not the load on one bay. Its maker's design is not known."""
    cases = timber.strength_cases(case, actions), timber.strength_cases(case, actions.without_the_array())
    return {"truss_chord": Criterion("Truss top chord", *_bending(section, span), *cases, "refer")}


def for_a_rafter(
    case: Case[BaseArray], actions: RoofActions, section: Section, span: SlidingSpan
) -> dict[str, Criterion]:
    today, bending = actions.without_the_array(), _bending(section, span)
    shearing, sagging = (shear(span), shear_stress(section)), (deflection(span), final_deflection(case, section, span))
    permanent = [timber.permanent_case(actions)], [timber.permanent_case(today)]
    strength = timber.strength_cases(case, actions), timber.strength_cases(case, today)
    service = timber.deflection_cases(case, actions), timber.deflection_cases(case, today)
    return {
        "rafter_bending_permanent": Criterion("Rafter bending, permanent load", *bending, *permanent),
        "rafter_bending": Criterion("Rafter bending", *bending, *strength),
        "rafter_shear_permanent": Criterion("Rafter shear, permanent load", *shearing, *permanent),
        "rafter_shear": Criterion("Rafter shear", *shearing, *strength),
        # The limit is only assumed, so too much deflection is for an engineer to judge.
        "rafter_deflection": Criterion("Rafter deflection", *sagging, *service, "refer"),
    }


def moment(span: SlidingSpan) -> Effect:
    return Effect("Design moment", "M_Ed", "N·mm", span.moment, span.length**2 / 8, span.length / 4)


def shear(span: SlidingSpan) -> Effect:
    return Effect("Design shear", "V_Ed", "N", span.shear, span.length / 2, Term(1) / 2)


def deflection(span: SlidingSpan) -> Effect:
    length = span.length
    return Effect("Deflection times stiffness", "EIu", "N·mm³", span.deflection, 5 * length**4 / 384, length**3 / 48)


def _bending(section: Section, span: SlidingSpan) -> tuple[Effect, Measure]:
    """EN 1995-1-1, 6.1.6."""
    strength = cache(section.bending_strength)
    return moment(span), Measure("bending stress", "σ_m,d", "f_m,d", STRESS, section.bending_stress, strength)


def shear_stress(section: Section) -> Measure:
    """EN 1995-1-1, 6.1.7."""
    return Measure("shear stress", "τ_d", "f_v,d", STRESS, section.shear_stress, cache(section.shear_strength))


def final_deflection(case: Case[BaseArray], section: Section, span: SlidingSpan) -> Measure:
    """EN 1995-1-1, 2.2.3."""
    limit = timber.deflection_limit(case, span.length)
    return Measure("final deflection", "u_fin", "u_lim", "mm", section.deflection, lambda _duration, _shared: limit)
