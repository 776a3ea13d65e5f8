"""Checks on one fixing, whichever way its forces were found."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.hardware import Fixings
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.screws import attachment_checks
from calcs.terms import Term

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


def resistance(case: Case[BaseArray], direction: str) -> Term | None:
    fixings = fixings_of(case)
    value = getattr(fixings, f"{direction}_resistance_n")
    if fixings.resistance_basis != "design" and not case.method.uk:
        raise case.refusal(
            "fixings.resistance_basis", "Outside the UK, enter design resistances.", code="needs-design-resistance"
        )
    if value is None:
        return None
    symbol = f"R_{direction}"
    if fixings.resistance_basis == "design":
        return Term(value, symbol, "N")
    table = case.work.table("resistance-factors")
    factored = Term(value, "R_k", "N") / table.term(fixings.resistance_basis, "γ_M")
    return case.work.step(symbol, f"Design {_WORDS[direction]} resistance of one fixing", factored, "N", table.source)


def fixing_checks(case: Case[BaseArray], forces: FixingForces, noun: str, remedy: str = "") -> dict[str, Check]:
    checks = {}
    for direction, demand in forces.demands.items():
        strength = resistance(case, direction)
        need = case.need(f"fixings.{direction}_resistance_n", f"the {noun}'s {_WORDS[direction]} resistance")
        needs = [*forces.needs, *lacking((strength, need)), *(() if direction == "uplift" else forces.snow_needs)]
        enough = case.work.show_at_least(demand.value if demand else 0, "N")
        advice = f"{remedy} One with a design resistance of {enough} or more would pass.".strip()
        title = f"{noun.capitalize()} in {'compression' if direction == 'down' else direction}"
        checks[f"fixing_{direction}"] = compare(title, demand, strength, advice, needs)
    shear = forces.demands.get("shear", Term(0, "V_Ed", "N"))
    uplift = forces.demands["uplift"]
    each = forces.each or ([(uplift.value, shear.value)] if uplift and shear else [])
    return checks | attachment_checks(case, fixings_of(case), uplift, each, [*forces.needs], [*forces.snow_needs])
