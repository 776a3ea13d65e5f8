"""Checks on one fixing, whichever way its forces were found."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.hardware import Fixings
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.screws import attachment_checks
from calcs.terms import Term, least

_NO_FIXINGS = Fixings()
_WORDS = {"uplift": "uplift", "down": "downward", "shear": "shear"}


def fixings_of(case: Case[BaseArray]) -> Fixings:
    return case.array.fixings or _NO_FIXINGS


@dataclass(frozen=True)
class FixingForces:
    """Design forces on the worst fixing, by direction. A force that could not be found is None."""

    demands: dict[str, Term | None]
    needs: Sequence[Need] = ()
    snow_needs: Sequence[Need] = ()
    # The pull and the shear on each fixing, where they are not all alike.
    each: Sequence[tuple[float, float]] = ()


def design_value(case: Case[BaseArray], certified: Term, symbol: str, meaning: str) -> Term:
    """A certificate's figure, divided once if it is not a design value already."""
    basis = _basis(case)
    if basis == "design":
        return Term(certified.value, symbol, certified.unit)
    table = case.work.table("resistance-factors")
    return case.work.step(symbol, meaning, certified / table.term(basis, "γ_M"), certified.unit, table.source)


def _basis(case: Case[BaseArray]) -> str:
    basis = fixings_of(case).resistance_basis
    if basis != "design" and not case.method.uk:
        raise case.refusal(
            "fixings.resistance_basis", "Outside the UK, enter design resistances.", code="needs-design-resistance"
        )
    return basis


def resistance(case: Case[BaseArray], direction: str) -> Term | None:
    fixings, symbol = fixings_of(case), f"R_{direction}"
    value, is_design = getattr(fixings, f"{direction}_resistance_n"), _basis(case) == "design"
    if direction == "uplift" and fixings.uplift_resistance_pa and fixings.tested_area_m2:
        force = Term(fixings.uplift_resistance_pa, "p_cert", "Pa") * Term(fixings.tested_area_m2, "A_test", "m²")
        kind = case.factors.levels.resisting if is_design else "Characteristic"
        meaning = f"{kind} uplift resistance of one {case.method.words.hook}, at the tested area"
        value = case.work.step(symbol if is_design else "R_k", meaning, force, "N", "The certificate").value
    if value is None:
        return None
    own = design_value(case, Term(value, "R_k", "N"), symbol, f"Design {_WORDS[direction]} resistance of one fixing")
    if (clip := _hidden_clip(case, direction)) is None:
        return own
    lesser = least(Term(own.value, "R_clamp", "N"), Term(clip, "R_clip", "N"))
    meaning = f"{case.factors.levels.resisting} uplift resistance of a seam clamp with its clip"
    return case.work.step(symbol, meaning, lesser, "N", "The lesser")


def _hidden_clip(case: Case[BaseArray], direction: str) -> float | None:
    is_pulled = direction == "uplift" and case.roof.covering == "standing-seam"
    return case.roof.sheet.clip_resistance_n if is_pulled else None


def resistance_needs(case: Case[BaseArray], direction: str, noun: str) -> list[Need]:
    fixings, words = fixings_of(case), f"the {noun}'s {_WORDS[direction]} resistance"
    if direction == "uplift" and (fixings.uplift_resistance_pa or fixings.tested_area_m2):
        text = f"the area of module to each {case.method.words.hook} in the certificate's test"
        area = case.need("fixings.tested_area_m2", text)
        pressure = case.need("fixings.uplift_resistance_pa", words)
        return lacking((fixings.uplift_resistance_pa, pressure), (fixings.tested_area_m2, area))
    name = f"{direction}_resistance_n"
    return lacking((getattr(fixings, name), case.need(f"fixings.{name}", words)))


def strength_checks(case: Case[BaseArray], forces: FixingForces, noun: str, remedy: str = "") -> dict[str, Check]:
    checks = {}
    for direction, demand in forces.demands.items():
        strength, snow_needs = resistance(case, direction), () if direction == "uplift" else forces.snow_needs
        needs = [*forces.needs, *resistance_needs(case, direction, noun), *snow_needs]
        advice = f"{remedy} {_stronger(case, direction, demand, strength)}".strip() if demand and strength else ""
        title = f"{noun.capitalize()} in {'compression' if direction == 'down' else direction}"
        checks[f"fixing_{direction}"] = compare(title, demand, strength, advice, needs)
    return checks


def _stronger(case: Case[BaseArray], direction: str, demand: Term, strength: Term) -> str:
    if (clip := _hidden_clip(case, direction)) and clip < demand.value:
        return "The hidden clip cannot take this, so a stronger clamp would not help."
    enough = case.work.show_at_least(demand.value, "N")
    text = f"One with {case.factors.levels.resistance} of {enough} or more would pass"
    if direction == "uplift" and (certified := fixings_of(case).uplift_resistance_pa):
        pressure = case.work.show_at_least(certified * demand.value / strength.value, "Pa")
        return f"{text}: {pressure} on a certificate like this one."
    return f"{text}."


def fixing_checks(case: Case[BaseArray], forces: FixingForces, noun: str, remedy: str = "") -> dict[str, Check]:
    """The fixing itself, and its hold on the roof."""
    checks = strength_checks(case, forces, noun, remedy)
    shear = forces.demands.get("shear", Term(0, "V_Ed", "N"))
    uplift = forces.demands["uplift"]
    each = forces.each or ([(uplift.value, shear.value)] if uplift and shear else [])
    return checks | attachment_checks(case, fixings_of(case), uplift, each, [*forces.needs], [*forces.snow_needs])
