"""A purlin's design line loads, against its maker's table or for an engineer."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.sheets import LoadTable
from calcs.result import Check, Need, Today
from calcs.structure.checks import compare, with_today
from calcs.structure.roof.criteria import moment
from calcs.structure.roof.purlins.beam import Cases, Purlin, downward, upward
from calcs.terms import Term, greatest
from calcs.working import STATICS

LINE = "kN/m"


@dataclass(frozen=True)
class LineLoad:
    """The equal spread load that gives the same moment, with the array and without it."""

    load: Term
    today: Term
    under: str


def line_loads(purlin: Purlin, today: Purlin) -> tuple[LineLoad, LineLoad]:
    """Down, and up."""
    work = purlin.case.work

    def spread(beam: Purlin, cases: Cases, way: str, whose: str) -> tuple[Term, str]:
        worst = beam.worst(moment, cases)
        load = greatest(0, 8 * worst.written(work, whose) / beam.span.length**2)  # In N/mm, which is also kN/m.
        meaning = f"{beam.case.factors.levels.combined} line load {way} on {whose}, spread to give that moment"
        return work.step("w_Ed", meaning, load, LINE, STATICS), worst.load.title

    def both(cases: Cases, way: str) -> LineLoad:
        load, under = spread(purlin, cases, way, "the worst purlin")
        return LineLoad(load, spread(today, cases, way, "a purlin with no array")[0], under)

    return both(downward, "down"), both(upward, "up")


def table_checks(
    case: Case[BaseArray], loads: tuple[LineLoad, LineLoad], table: LoadTable, needs: Sequence[Need]
) -> dict[str, Check]:
    work, level = case.work, case.factors.levels.combined.lower()
    if table.source:
        text = (
            f"The purlins' capacities are {level} values for their span and restraint, and allow for load down the "
            f"slope. Source: {table.source}"
        )
        work.note("assumption", "purlin-table", text)
    work.note("unchecked", "purlin-deflection", "The purlins' deflection, and local damage at a bolt, are not checked.")

    def against(title: str, line: LineLoad, capacity: float | None) -> Check:
        limit = None if capacity is None else Term(capacity, unit=LINE)
        over = f"The worst purlin carries more than its load table allows, under {line.under}."
        check = compare(title, line.load, limit, over, needs, remark=f"Worst under {line.under}.")
        check.today = Today(line.today.value)
        return with_today(check, line.today, limit) if limit else check

    return {
        "purlin_down": against("Purlin load, downward", loads[0], table.down_knpm),
        "purlin_uplift": against("Purlin load, in uplift", loads[1], table.uplift_knpm),
    }
