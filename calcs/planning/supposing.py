"""Calculating a design with figures supposed for its unknowns, within a budget."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from calcs.calculate import calculate
from calcs.design import Design, DesignError, parse_design
from calcs.design.arrays import AboveRoof
from calcs.design.paths import put
from calcs.planning.unknowns import Unknown, entered
from calcs.result import Check, Result
from calcs.structure.checks import TOLERANCE
from calcs.tables import Tables

# Each trial is a whole calculation, so a larger job gets fewer of them.
MOST_TRIALS, MOST_MODULES_TRIED = 200, 10_000
# A module left out makes more lengths of rail to design, and so counts as this many.
_PER_OMISSION = 10
_FEWEST_OF_USE = 10
# Hanger bolts are designed for every place that the purlins could be, so a module on them counts as this many.
_ON_HANGER_BOLTS = 4
_TRIALS_FOR_EACH_UNKNOWN = 7

Figures: TypeAlias = Mapping[Unknown, float]
# What keeps a job from passing, the most serious first.
Trouble: TypeAlias = Literal["fail", "exceeded", "unanswered", "rule"]
_TROUBLES: tuple[Trouble, ...] = ("fail", "exceeded", "unanswered", "rule")


class BudgetError(Exception):
    """The search needs more trials than a job of this size is allowed."""


@dataclass(frozen=True)
class Trial:
    """`result` is None where the design was refused with these figures."""

    result: Result | None

    @cached_property
    def troubles(self) -> frozenset[tuple[Trouble, str]]:
        if self.result is None:
            return frozenset({("fail", "refused")})
        found = {(_trouble(check), path) for path, _, check in self.result.all_checks() if check.status != "pass"}
        notes = (note for note in self.result.notes if note.referral and note.referral.cause == "rule")
        return frozenset(found | {("rule", f"{note.array} {note.code}") for note in notes})

    @property
    def worst(self) -> Trouble | None:
        return min((trouble for trouble, _ in self.troubles), key=_TROUBLES.index, default=None)

    @property
    def is_within_its_limits(self) -> bool:
        return self.worst not in ("fail", "exceeded")

    def checks(self, paths: tuple[str, ...]) -> list[Check]:
        return [check for path, _, check in self.result.all_checks() if path in paths] if self.result else []


def _trouble(check: Check) -> Trouble:
    if check.status == "fail":
        return "fail"
    if (check.utilisation or 0) > 1 + TOLERANCE or (check.referral and check.referral.cause == "exceeded"):
        return "exceeded"
    return "unanswered" if check.status == "incomplete" else "rule"


class Trials:
    def __init__(self, design: Design, result: Result, tables: Tables) -> None:
        self._design, self._tables = design, tables
        self._made: dict[frozenset[tuple[Unknown, float]], Trial] = {frozenset(): Trial(result)}
        size = sum(array.count + _PER_OMISSION * len(array.omit) for array in design.arrays)
        self._is_slow = any(isinstance(array, AboveRoof) and array.rails_run_up for array in design.arrays)
        self._allowed = min(MOST_TRIALS, MOST_MODULES_TRIED // (size * (_ON_HANGER_BOLTS if self._is_slow else 1)))

    def allow_for(self, unknowns: int) -> None:
        """Slow trials are not begun if there are too few of them to finish."""
        if self._is_slow and self._allowed < _TRIALS_FOR_EACH_UNKNOWN * unknowns:
            raise BudgetError

    def __call__(self, figures: Figures) -> Trial:
        if (key := frozenset(figures.items())) not in self._made:
            if len(self._made) > self._allowed or self._allowed < _FEWEST_OF_USE:
                raise BudgetError
            self._made[key] = Trial(self._calculated(figures))
        return self._made[key]

    def _calculated(self, figures: Figures) -> Result | None:
        data = self._design.to_json()
        for path, value in entered(figures).items():
            put(data, path, value)
        try:
            return calculate(parse_design(data), self._tables, keep_steps=False)
        except DesignError:
            return None
