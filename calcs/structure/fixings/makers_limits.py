"""Parts with no stated resistance, judged by the loads for which their maker tabulates a span."""

from dataclasses import replace

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.hardware import MakersLimits
from calcs.loads.on_modules import Loads
from calcs.result import Check, Referral
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.fixings.module_rating import with_snow
from calcs.structure.roof.snow import RoofSnow, snow_need
from calcs.terms import Term

# Each check that a span table can answer, with the input that it then does without.
_ANSWERS = {
    "fixing_down": "down_resistance_n",
    "fixing_shear": "shear_resistance_n",
    "rail_bending": "moment_resistance_nm",
    "rails": "max_span_mm",
}


def with_makers_limits(
    case: Case[BaseArray], loads: Loads, snow: RoofSnow | None, checks: dict[str, Check]
) -> dict[str, Check]:
    limits = fixings_of(case).makers_limits
    open_checks = {
        name: checks[name]
        for name, field in _ANSWERS.items()
        if name in checks and any(need.field.endswith(field) for need in checks[name].needs)
    }
    if limits is None or not open_checks:
        return checks
    text = (
        f"The hooks and rails are used as the maker's manual says, and within its largest span. Source: {limits.source}"
    )
    case.work.note("assumption", "makers-limits", text)
    table = _table_checks(case, limits, loads, snow)
    return checks | {name: _answered(case, check, _ANSWERS[name], table) for name, check in open_checks.items()} | table


def _table_checks(case: Case[BaseArray], limits: MakersLimits, loads: Loads, snow: RoofSnow | None) -> dict[str, Check]:
    if limits.uplift_pa is None or limits.down_pa is None:
        return {}
    found = {}
    for name, words, pressure, limit, needs in (
        ("makers_uplift", "uplift", Term(-loads.worst_uplift.pressure.value, unit="Pa"), limits.uplift_pa, []),
        (
            "makers_down",
            "wind and snow",
            with_snow(case, loads.worst_down.pressure, snow),
            limits.down_pa,
            lacking((snow, snow_need(case))),
        ),
    ):
        over = f"The worst module takes more {words} than the maker's span table allows for."
        found[name] = compare(f"Maker's span table, {words}", pressure, Term(limit, unit="Pa"), over, needs, "refer")
        found[name].referral = found[name].referral and Referral("exceeded", "maker")
    return found


def _answered(case: Case[BaseArray], check: Check, field: str, table: dict[str, Check]) -> Check:
    needs = [need for need in check.needs if not need.field.endswith(field)]
    needs += [need for each in table.values() for need in each.needs if need not in needs]
    if needs:
        return replace(check, needs=needs)
    if table and all(each.status == "pass" for each in table.values()):
        return replace(check, status="pass", needs=[], remark="Within the loads of the maker's span table.")
    wanted = (
        f"a design resistance of {case.work.show_at_least(check.demand, check.unit)}" if check.demand else "their span"
    )
    remark = f"{check.title}: the maker must confirm {wanted}."
    return replace(check, status="refer", needs=[], remark=remark, referral=Referral("rule", "maker"))
