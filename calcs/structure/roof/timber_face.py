"""The rafters or trusses of one face: what limits the hooks, and the checks once they are placed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calcs.design.arrays import AddOn
from calcs.result import Check, Need, Referral, Verdict, WorstRafter
from calcs.structure.checks import lacking
from calcs.structure.roof import five_percent, hold_down
from calcs.structure.roof.actions import RoofActions, worst_on_the_face
from calcs.structure.roof.dead_load import dead_load_need, lining_needs
from calcs.structure.roof.rafter_checks import rafter_check
from calcs.structure.roof.rafters import Rafter
from calcs.structure.roof.snow import snow_need
from calcs.structure.roof.strip import Bearing, Forms, Loaded, Numbers, Strip, greatest_on_any
from calcs.structure.roof.timber import Section
from calcs.structure.roof.trusses import Truss

# A check, with the rafter that decides it where there is one to draw.
Finding = tuple[Check, WorstRafter | None]

_RAFTER_ANSWERS = {
    "spacing_mm": "the rafter spacing",
    "width_mm": "the rafter width",
    "depth_mm": "the rafter depth",
    "span_m": "the rafter span",
    "grade": "the timber grade",
    "plasterboard": "whether the rafters carry plasterboard",
}
_CHORD_ANSWERS = {
    "spacing_mm": "the rafter spacing",
    "width_mm": "the rafter width",
    "depth_mm": "the top chord's depth, because the hooks skip trusses",
    "span_m": "the top chord's longest bay, because the hooks skip trusses",
}
_CHORD_GRADE = "C24"
# The work grows with the square of these. No timber roof comes near them.
_MOST_SEATS, _MOST_SEATS_ON_A_BEAM = 200, 80


@dataclass(frozen=True)
class RoofLimits:
    """Utilisations: of the checks that fail when exceeded, then of those that refer.

    One hook's downward force, in N, gives each of them `one_hook[0] + one_hook[1] × force` too.
    """

    forms: tuple[Forms, Forms]
    one_hook: Numbers

    def use(self, loaded: Loaded) -> Numbers:
        of_rafters = [greatest_on_any(forms, loaded.loading).max() for forms in self.forms]
        return np.asarray(np.maximum(of_rafters, self.one_hook[0] + self.one_hook[1] * loaded.hook_force_n))


def with_the_faces_wind(bearings: Sequence[Bearing]) -> tuple[RoofActions, list[Bearing]]:
    """Modules and the bare roof all take the worst module's wind. An add-on's, if worse, acts on it alone."""
    face = worst_on_the_face([bearing.actions for bearing in bearings])
    if modules := [bearing.actions for bearing in bearings if not isinstance(bearing.case.array, AddOn)]:
        face = replace(worst_on_the_face(modules), snow=face.snow)

    def wind_on(own: RoofActions) -> RoofActions:
        return own.under(worst_on_the_face([face, own]).wind)

    return face, [replace(bearing, actions=wind_on(bearing.actions)) for bearing in bearings]


class TimberFace:
    """`needs` are those of any array whose load on the rafters could not be found."""

    def __init__(self, bearings: Sequence[Bearing], needs: Sequence[Need]) -> None:
        self._case = case = bearings[0].case
        (self._actions, bearings), self._array_needs = with_the_faces_wind(bearings), list(needs)
        self._trussed = case.roof.construction == "trussed-rafters"
        self._unplanned = [bearing for bearing in bearings if not bearing.rails_at_mm]
        self.unplanned_skips = any(bearing.skips for bearing in bearings)
        # With no hooks, k is 1 whatever the spacing, so a metre's width stands in for one that is not known.
        spacing, span = case.roof.rafters.spacing_mm or 1000, 1000 * (case.roof.rafters.span_m or 0)
        self.strip = Strip(bearings, spacing, max(case.placement.face.slope_mm, span))
        is_a_beam = case.method.uk and span > 0
        self._most_seats = _MOST_SEATS_ON_A_BEAM if is_a_beam else _MOST_SEATS
        self._dead = self._actions.dead if len(self.strip.seats) <= self._most_seats and not needs else None
        self._by_five_percent = all(five_percent.applies(bearing.case) for bearing in bearings)
        self._checks_wind = not all(five_percent.is_parallel_in_the_us(bearing.case) for bearing in bearings)
        self._limits: dict[bool, RoofLimits] = {}

    @property
    def is_calculated(self) -> bool:
        return self._dead is not None

    @property
    def may_skip(self) -> bool:
        """A truss may be skipped only if its top chord can be checked."""
        return not (self._case.method.uk and self._trussed and self._lacking(_CHORD_ANSWERS))

    @cached_property
    def _truss(self) -> Truss | None:
        wanted = self._trussed and self._case.method.uk
        return Truss(self._case, self._actions, self._dead, self.strip) if wanted and self._dead else None

    @cached_property
    def _rafter(self) -> Rafter | None:
        case, sizes = self._case, self._case.roof.rafters
        grade = _CHORD_GRADE if self._trussed else sizes.grade
        if not (case.method.uk and self._dead and sizes.spacing_mm and grade):
            return None
        if not (sizes.width_mm and sizes.depth_mm and sizes.span_m):
            return None
        section = Section(case.work, sizes.width_mm, sizes.depth_mm, grade)
        return Rafter(case, self._actions, self._dead, self.strip, section, 1000 * sizes.span_m)

    @cached_property
    def _hold_down(self) -> hold_down.HoldDown | None:
        if not (self._dead and self._checks_wind):
            return None
        return hold_down.HoldDown(self._case, self._actions, self._dead, self.strip)

    @cached_property
    def _five_percent(self) -> five_percent.FivePercent | None:
        if not (self._dead and self._by_five_percent):
            return None
        return five_percent.FivePercent(self._case, self._actions, self._dead, self.strip)

    def with_the_unplanned(self, planned: Sequence[Loaded]) -> Loaded:
        """All the rafters to check: those under each plan, and any that could be under an array with none."""
        parts = list(planned)
        if self._unplanned:
            loading, force = self.strip.under_unplanned_arrays(), max(each.hook_force_n for each in self._unplanned)
            parts.append(Loaded(loading, [None] * loading.shape[1], self.unplanned_skips, force))
        return Loaded(
            np.hstack([part.loading for part in parts]),
            [at_mm for part in parts for at_mm in part.at_mm],
            any(part.skips for part in parts),
            max(part.hook_force_n for part in parts),
        )

    def limits(self, *, skips: bool) -> RoofLimits:
        if skips not in self._limits:
            self._limits[skips] = self._gather_limits(skips=skips)
        return self._limits[skips]

    def _gather_limits(self, *, skips: bool) -> RoofLimits:
        forms: dict[Verdict, list[Forms]] = {"fail": [], "refer": []}
        forms["refer"] += [self._truss.limits] if self._truss else []
        forms["refer"] += self._hold_down.limits() if self._hold_down else []
        forms["refer"] += self._five_percent.limits() if self._five_percent else []
        one_hook = np.zeros((2, 2))
        if (skips or not self._trussed) and (rafter := self._rafter):
            forms = {verdict: found + rafter.limits(verdict, skips=skips) for verdict, found in forms.items()}
            alone, with_a_newton = (rafter.one_hook_use(force, skips=skips) for force in (0, 1))
            one_hook[:, list(forms).index(rafter.bending.exceeded)] = alone, with_a_newton - alone
        failing, referring = (np.concatenate([np.zeros((1, self.strip.size)), *found]) for found in forms.values())
        return RoofLimits((failing, referring), one_hook)

    def findings(self, planned: Sequence[Loaded]) -> dict[str, Finding]:
        case = self._case
        needs = self._array_needs + lacking((self._actions.dead, dead_load_need(case)))
        if self._by_five_percent:
            needs += lacking((self._actions.snow, snow_need(case)))
        if not self.is_calculated:
            return self._not_calculated(needs)
        loaded = self.with_the_unplanned(planned)
        found = self._members(loaded, self._member_needs(needs)) if case.method.uk else {}
        for name, rule in ((five_percent.NAME, self._five_percent), ("hold_down", self._hold_down)):
            found |= {name: (rule.check(loaded, needs), None)} if rule else {}
        return found

    def _members(self, loaded: Loaded, needs: list[Need]) -> dict[str, Finding]:
        found: dict[str, Finding] = {"truss": self._truss.check(loaded, needs)} if self._truss else {}
        if self._trussed and not loaded.skips:
            return found
        if self._trussed:
            needs = needs + self._lacking(_CHORD_ANSWERS)
            self._case.work.note("assumption", "chord-grade", f"The trusses' top chords are {_CHORD_GRADE} or better.")
        if rafter := self._rafter:
            return found | {name: rafter_check(rafter, name, loaded, needs) for name in rafter.criteria}
        name, title = ("truss_chord", "Truss top chord") if self._trussed else ("rafter_bending", "Rafter bending")
        return found | {name: (Check(title, "incomplete", needs=needs), None)}

    def _not_calculated(self, needs: list[Need]) -> dict[str, Finding]:
        def unfinished(title: str, wanted: list[Need]) -> Finding:
            remark = f"The rafters are not calculated on a face with more than {self._most_seats} lines of fixings."
            referred = Check(title, "refer", remark=remark, referral=Referral())
            return Check(title, "incomplete", needs=list(dict.fromkeys(wanted))) if wanted else referred, None

        name, title = ("truss", "Trussed rafters") if self._trussed else ("rafter_bending", "Rafter bending")
        found = {name: unfinished(title, self._member_needs(needs))} if self._case.method.uk else {}
        if self._by_five_percent:
            found[five_percent.NAME] = unfinished(five_percent.TITLE, needs)
        return found | ({"hold_down": unfinished(hold_down.TITLE, needs)} if self._checks_wind else {})

    def _member_needs(self, needs: list[Need]) -> list[Need]:
        needs = needs + lacking((self._actions.snow, snow_need(self._case))) + lining_needs(self._case.roof)
        return needs if self._trussed else needs + self._lacking(_RAFTER_ANSWERS)

    def _lacking(self, answers: dict[str, str]) -> list[Need]:
        sizes = self._case.roof.rafters
        return lacking(
            *((getattr(sizes, name), Need(f"roof_structure.rafters.{name}", text)) for name, text in answers.items())
        )
