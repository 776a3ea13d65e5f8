"""Putting hooks on all the rails of one face, which share its rafters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import remainder

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.result import Check, HookRule
from calcs.structure.rails import rule
from calcs.structure.rails.course import Course, course_of
from calcs.structure.rails.designer import design
from calcs.structure.rails.given import ON_RAFTER_MM, given_plan
from calcs.structure.rails.ledger import Ledger
from calcs.structure.rails.lengths import Grid, Length, Pair, Plan, Railed, lengths_of
from calcs.structure.rails.regular import followed
from calcs.structure.roof.strip import Loaded, Strip
from calcs.structure.roof.timber_face import TimberFace
from calcs.surface.placement import Placement

# The checks that no position of the rafters can change.
_WHEREVER = ("screw_penetration", "screw_edge_distance")


@dataclass
class Fitting:
    """There is one plan where the rafters were measured. Otherwise a `rule` gives one for each place they could be."""

    lengths: dict[Railed, list[Length]]
    measured: Grid | None
    grids: list[Grid]
    plans: list[Plan] = field(default_factory=list)
    rule: HookRule | None = None
    should_measure: bool = False

    @classmethod
    def of(cls, arrays: Sequence[Railed], neighbours: Sequence[Placement]) -> "Fitting":
        """Leaves out any array with a rail that cannot reach two rafters."""
        lengths = {array: lengths_of(array, neighbours) for array in arrays}
        given = filter(None, (measured_grid(array.course) for array in arrays))
        measured = min(given, key=lambda grid: grid.first_mm, default=None)
        grids = [measured] if measured else _unmeasured_grids(lengths)
        possible = {
            array: own
            for array, own in lengths.items()
            if array.rails.hooks_at_mm or all(len(grid.within_reach(length)) > 1 for grid in grids for length in own)
        }
        return cls(possible, measured, grids)

    def place_hooks(self, roof: TimberFace | None, *, may_skip: bool = True) -> None:
        """Unless they `may_skip`, designed rails have a hook on every rafter. A later call replaces the plans."""
        may_skip = may_skip and (roof is None or roof.may_skip)
        given: dict[Length, Pair] = {}
        for array, own in self.lengths.items():
            given |= given_plan(array, own) if array.rails.hooks_at_mm else {}
        to_design = [length for own in self.lengths.values() for length in own if length not in given]
        if not to_design:
            self.plans = [given]
        elif len(self.grids) == 1:
            self.plans = [design(to_design, self.grids[0], roof, given, may_skip=may_skip)]
        else:
            self.rule, rank = rule.best_rule(to_design, self.grids, roof, may_skip=may_skip)
            self.should_measure = rule.measuring_may_help(rank, to_design, self.grids, roof, may_skip=may_skip)
            self.plans = [followed(self.rule, to_design, grid) for grid in self.grids]

    def await_measurement(self, case: Case[AboveRoof], checks: Mapping[str, Check]) -> None:
        """A check that fails only where the rafters might be has not been shown to fail."""
        if not self.should_measure:
            return
        course = course_of(case)
        rafter = course.names.rafter
        text = (
            f"No rule passes wherever the {rafter}s may be, but some positions do better. Measure the first {rafter}."
        )
        case.work.note("warning", "measure-rafters", text)
        for check in (check for name, check in checks.items() if check.status == "fail" and name not in _WHEREVER):
            check.status, check.remark = "incomplete", f"Over its limit with the {rafter}s at their worst position."
            check.needs = [*check.needs, course.first_need()]

    def too_short(self, case: Case[AboveRoof]) -> Check:
        """Why an array was left out."""
        course = course_of(case)
        title = f"{course.names.hook.capitalize()} plan"
        if self.measured:
            return Check(title, "fail", remark=f"A length of rail cannot reach two {course.names.rafter}s.")
        return Check(title, "incomplete", needs=[course.first_need(", as a short rail may not reach two")])

    def loaded(self, strip: Strip) -> list[Loaded]:
        ledgers = [Ledger(strip, grid, plan) for grid, plan in zip(self.grids, self.plans, strict=False) if plan]
        return [ledger.loaded(measured=self.measured is not None) for ledger in ledgers]


def measured_grid(course: Course) -> Grid | None:
    return None if course.first_mm is None or course.spacing_mm is None else Grid(course.first_mm, course.spacing_mm)


def _unmeasured_grids(lengths: dict[Railed, list[Length]]) -> list[Grid]:
    if not lengths or (spacing := (first := next(iter(lengths))).course.spacing_mm) is None:
        return []
    for array in lengths:
        if hooks := array.rails.hooks_at_mm:  # These are presumably on rafters. A check of their own asks.
            return [Grid((array.left_mm + hooks[0]) % spacing, spacing)]
    every = [length for own in lengths.values() for length in own]
    return rule.possible_grids(
        every, first.layout.own_from_mm, spacing, first.case.work.table("load-path")["offset_step_mm"]
    )


def agreement_check(case: Case[AboveRoof], measured: Grid | None) -> dict[str, Check]:
    """Two arrays on one face must not claim different rafters."""
    own = measured_grid(course_of(case))
    if not (own and measured) or abs(remainder(own.first_mm - measured.first_mm, own.spacing_mm)) <= ON_RAFTER_MM:
        return {}
    theirs = case.work.show(measured.first_mm - case.placement.layout.own_from_mm, "mm")
    need = case.need(
        "rails.first_rafter_mm", f"a first rafter that agrees with the {theirs} of this face's other array"
    )
    return {"rafter_positions": Check("Position of the rafters", "incomplete", needs=[need])}
