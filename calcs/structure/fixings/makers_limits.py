"""Parts with no stated resistance, judged by the loads that their maker allows: as a rule, those of a span table."""

from dataclasses import dataclass, replace

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.design.hardware import MakersLimits
from calcs.loads.on_modules import Loads
from calcs.result import Check, Need, Referral
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.fixings.module_rating import rated_down, rated_uplift
from calcs.structure.roof.snow import RoofSnow, snow_need
from calcs.terms import Term

# Each check that a span table can answer, with the input that it then does without.
ANSWERS = {
    "fixing_down": "down_resistance_n",
    "fixing_shear": "shear_resistance_n",
    "rail_bending": "moment_resistance_nm",
    "rails": "max_span_mm",
}
DOWNWARD_LIMIT = "fixings.makers_limits.down_pa"


@dataclass(frozen=True)
class _Words:
    table: str
    use: str


_ON_RAILS = _Words("span table", "The hooks and rails are used as the maker's manual says, and within its largest span")
_WITHOUT_RAILS = _Words("manual", "The mounting is used as the maker's manual says")


def _words(case: Case[BaseArray]) -> _Words:
    return _ON_RAILS if isinstance(case.array, AboveRoof) else _WITHOUT_RAILS


def _is_answered(need: Need, name: str) -> bool:
    return need.field.endswith((ANSWERS[name], DOWNWARD_LIMIT))


def with_makers_limits(
    case: Case[BaseArray], loads: Loads, snow: RoofSnow | None, checks: dict[str, Check]
) -> dict[str, Check]:
    limits = fixings_of(case).makers_limits
    open_checks = {
        name: checks[name]
        for name in ANSWERS
        if name in checks and any(_is_answered(need, name) for need in checks[name].needs)
    }
    if limits is None or not open_checks:
        return checks
    case.work.note("assumption", "makers-limits", f"{_words(case).use}. Source: {limits.source}")
    table = _table_checks(case, limits, loads, snow)
    return checks | {name: _answered(case, check, name, table) for name, check in open_checks.items()} | table


def _table_checks(case: Case[BaseArray], limits: MakersLimits, loads: Loads, snow: RoofSnow | None) -> dict[str, Check]:
    """A kit that is certified whole has no rail for uplift to bend, so its downward limit is enough."""
    if limits.down_pa is None or (limits.uplift_pa is None and not case.array.is_certified_whole):
        return {}
    found, table = {}, _words(case).table
    if level := case.factors.levels.rated.lower():
        text = f"The limits from the maker's {table} are taken as {level} pressures, whichever combinations are chosen."
        case.work.note("assumption", "makers-limits-level", text)
    for name, words, pressure, limit, needs in (
        ("makers_uplift", "uplift", rated_uplift(case, loads.worst_uplift.pressure), limits.uplift_pa, []),
        (
            "makers_down",
            "wind and snow",
            rated_down(case, loads.worst_down.pressure, snow),
            limits.down_pa,
            lacking((snow, snow_need(case))),
        ),
    ):
        if limit is None:
            continue
        over = f"The worst module takes more {words} than the maker's {table} allows for."
        found[name] = compare(f"Maker's {table}, {words}", pressure, Term(limit, unit="Pa"), over, needs, "refer")
        found[name].referral = found[name].referral and Referral("exceeded", "maker")
    return found


def _answered(case: Case[BaseArray], check: Check, name: str, table: dict[str, Check]) -> Check:
    needs = [need for need in check.needs if not _is_answered(need, name)]
    needs += [need for each in table.values() for need in each.needs if need not in needs]
    if needs:
        return replace(check, needs=needs)
    if table and all(each.status == "pass" for each in table.values()):
        return replace(check, status="pass", needs=[], remark=f"Within the loads of the maker's {_words(case).table}.")
    wanted = (
        f"{case.factors.levels.resistance} of {case.work.show_at_least(check.demand, check.unit)}"
        if check.demand
        else "their span"
    )
    remark = f"{check.title}: the maker must confirm {wanted}."
    return replace(check, status="refer", needs=[], remark=remark, referral=Referral("rule", "maker"))
