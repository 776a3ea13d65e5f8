"""An array and a face of arrays, arranged for reading."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString

from calcs.design.arrays import BaseArray, FlatStand
from calcs.result import ArrayResult, Check, Result, Verdict, worst_verdict
from calcs.result.points import PointGroup
from calcs.units import UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.showing.clamps import Clamps
from pvwind_site.showing.drawings import points, rails
from pvwind_site.showing.drawings.clamp_pattern import ClampPattern
from pvwind_site.showing.drawings.roof_plan import Drawn, Plan
from pvwind_site.showing.drawings.stand_forces import force_diagram
from pvwind_site.showing.governing import FEW_ARRAYS, Worked, own_checks, severity
from pvwind_site.showing.naming import each_of, grouped
from pvwind_site.showing.parts import RailWords, rail_words
from pvwind_site.showing.stands import Stands


@dataclass(frozen=True)
class ArrayView:
    index: int
    array: BaseArray
    of_the_job: Result
    units: UnitSystem
    front_bearing_deg: float | None = None
    words: Vocabulary = NEUTRAL

    @property
    def result(self) -> ArrayResult:
        return self.of_the_job.arrays[self.index]

    @property
    def label(self) -> str:
        """With the number that a crowded plan gives it."""
        name, number = self.result.name, self.index + 1
        return name if name == f"Array {number}" else f"{number}. {name}"

    @property
    def from_the_left_mm(self) -> float:
        return self.result.layout.left_mm - self.result.layout.own_from_mm

    @property
    def uplift_pa(self) -> float:
        return min(zone.uplift_pa for zone in self.result.zones)

    @property
    def worst_check(self) -> Check | None:
        return max(own_checks(self.of_the_job, self.result), key=severity, default=None)

    @property
    def verdict(self) -> Verdict:
        referred = any(note.kind == "refer" and note.array == self.index for note in self.of_the_job.notes)
        return worst_verdict(
            [*(check.status for check in self.result.checks.values()), "refer" if referred else "pass"]
        )

    @property
    def rail_words(self) -> RailWords:
        return rail_words(self.result.hook_plan, self.words)

    @cached_property
    def clamps(self) -> Clamps | None:
        return Clamps(self.result, self.result.points, self.units) if self.result.points else None

    @cached_property
    def clamp_pattern(self) -> ClampPattern | None:
        return ClampPattern(self.clamps) if self.clamps else None

    @property
    def point_groups(self) -> list[tuple[SafeString, PointGroup]]:
        """Each after its mark on the plan."""
        groups = self.result.points.groups if self.result.points else []
        return [(points.symbol(number), group) for number, group in enumerate(groups)]

    @cached_property
    def patterns(self) -> list[rails.Pattern]:
        return rails.patterns(self.result, self.units, self.words)

    @property
    def hook_forces(self) -> list[tuple[float, ...]]:
        """Position, uplift, compression and shear of each hook on the most loaded rail, if there are not too many."""
        line = next((pattern.line for pattern in self.patterns if pattern.most_loaded), None)
        if line is None or len(line.hooks_at_mm) > 24:
            return []
        return list(zip(line.hooks_at_mm, line.uplift_n, line.down_n, line.shear_n, strict=True))

    @cached_property
    def stands(self) -> Stands | None:
        array = self.array
        return Stands(array, self.result, self.units, self.front_bearing_deg) if isinstance(array, FlatStand) else None

    @cached_property
    def force_diagram(self) -> SafeString | None:
        """Of a stand that holds itself down. A joined one leans on its neighbours."""
        plan = self.result.ballast_plan
        return force_diagram(plan, self.units) if plan and plan.buildable and not plan.joined else None

    @property
    def rule(self) -> str:
        rule = self.result.hook_plan.rule if self.result.hook_plan else None
        if rule is None:
            return ""
        words = self.rail_words
        supports = rule.rafters.replace("rafter", words.support)
        staggered = ", staggered from rail to rail" * rule.staggered
        if words.support == "purlin":  # A rail may end over bare sheet, where no bolt may go.
            return f"a {words.fixing} in each rail's first and last purlin, and in {supports} between{staggered}"
        return f"{self.words.a_hook} at each end of every rail, and on {supports}{staggered}"

    @property
    def likeness(self) -> Hashable:
        """Equal for arrays whose hardware and loads would be printed alike."""
        result, plan = self.result, self.result.hook_plan
        return (
            result.instruction,
            self.rule,
            tuple(plan.rails_at_mm if plan else ()),
            tuple((each.rails, each.positions, each.lengths, each.drawing) for each in self.patterns),
            tuple(round(figure) for hook in self.hook_forces for figure in hook),
            self.clamps and self.clamps.likeness,
            self.stands and (*self.stands.ballast_by_row, self.stands.arrangement, self.stands.setting_out),
            repr((result.zones, result.ballast_plan, result.makers_plan, result.extras, result.layout.row_step_mm)),
            round(result.roof_load.pv_kpa, 6),
        )


@dataclass(frozen=True)
class Alike:
    """One array that stands for all those named. A `brief` one goes without its drawings and its table of wind."""

    names: str
    array: ArrayView
    brief: bool = False


@dataclass(frozen=True)
class FaceView:
    name: str
    arrays: list[ArrayView]
    worked: list[Worked]
    units: UnitSystem
    bearing_deg: float | None = None

    @cached_property
    def focus(self) -> ArrayView:
        """The array whose zones and dimensions are drawn."""
        return next((view for each in self.worked for view in self.arrays if view.index == each.index), self.arrays[0])

    @property
    def shares_its_zones(self) -> bool:
        return all(view.result.zone_areas == self.focus.result.zone_areas for view in self.arrays)

    @cached_property
    def plan(self) -> Plan:
        drawn = [Drawn.from_result(view.result, view.index + 1, on_stands=bool(view.stands)) for view in self.arrays]
        focus = [view.index for view in self.arrays].index(self.focus.index)
        zones = self.focus.result.zone_areas
        return Plan(drawn, zones, self.units, focus, bearing_deg=self.bearing_deg, words=self.focus.words)

    @property
    def worst_shared_check(self) -> Check | None:
        result, checks = self.focus.of_the_job, self.focus.result.checks
        names = [name for face in result.faces if face.face == self.name for name in face.checks]
        return max((checks[name] for name in names), key=severity, default=None)

    @property
    def has_turned_arrays(self) -> bool:
        return any(view.array.is_turned for view in self.arrays)

    @property
    def to_fit(self) -> list[Alike]:
        return [Alike(_names(views), views[0]) for views in grouped(self.arrays, lambda view: view.likeness)]

    @property
    def detailed(self) -> list[Alike]:
        """Every array of a few, or else those that are worked."""
        if len(self.focus.of_the_job.arrays) <= FEW_ARRAYS:
            return self.to_fit
        return [
            Alike(view.result.name, view, brief=each.like is not None)
            for each in self.worked
            for view in self.arrays
            if view.index == each.index
        ]


def _names(views: list[ArrayView]) -> str:
    return each_of(views[0].of_the_job, [view.index for view in views])
