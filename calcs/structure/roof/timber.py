"""A rafter's or purlin's load cases, and its section's stresses and strengths to EN 1995-1-1."""

from copy import copy
from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.combinations import variable_actions
from calcs.tables import Table
from calcs.terms import Term, cos, greatest, least
from calcs.working import Working

CLAUSE = "EN 1995-1-1"
STRESS = "N/mm²"


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Square to the slope: a factor on the weight, a variable load in kN/m², and a load at mid-span in kN."""

    title: str
    on_weight: Term
    variable: Term | None = None
    point: Term | None = None
    duration: str = "short"
    lifts: bool = False


def permanent_case(actions: RoofActions) -> LoadCase:
    return LoadCase("permanent load", actions.factors.adding, duration="permanent")


def strength_cases(case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    """The Digest puts the design gust at one second, so any case with wind is instantaneous."""
    factors, variable = actions.factors, variable_actions(case, actions)
    calm = [load for name, (load, _) in variable.items() if "wind" not in name]
    windy = [load for name, (load, _) in variable.items() if "wind" in name] or [factors.wind * actions.wind_down]
    return [
        LoadCase("snow or imposed load", factors.adding, greatest(*calm)),
        person_case(case, actions),
        LoadCase("wind with snow", factors.adding, greatest(*windy), duration="instantaneous"),
        uplift_case(actions),
        *drift_cases(case, actions),
    ]


def person_case(case: Case[BaseArray], actions: RoofActions) -> LoadCase:
    return LoadCase("a person at mid-span", actions.factors.adding, point=actions.factors.wind * _point_load(case))


def uplift_case(actions: RoofActions) -> LoadCase:
    factors = actions.factors
    return LoadCase("wind uplift", factors.relieving, factors.wind * actions.wind_up, None, "instantaneous", lifts=True)


def drift_cases(case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    drift = actions.snow and actions.snow.at_parapet
    return [LoadCase("a drift at the parapet", Term(1), drift * cos(case.pitch) ** 2)] if drift else []


def deflection_cases(case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    with_creep = 1 + case.work.table("timber-rules").term("k_def", "k_def")
    worst = greatest(*(load for _, load in variable_actions(case, actions).values()))
    return [
        LoadCase("wind, snow or imposed load", with_creep, worst),
        LoadCase("a person at mid-span", with_creep, point=_point_load(case)),
    ]


def _point_load(case: Case[BaseArray]) -> Term:
    return case.work.table("rafter-practice").term("point_load_kn", "Q_k", "kN") * cos(case.pitch)


class Section:
    """Effects are in N and mm."""

    def __init__(self, work: Working, width_mm: float, depth_mm: float, grade: str) -> None:
        self._rules, self._grade = work.table("timber-rules"), work.table("timber-grades").row(grade)
        self._width, self._depth = Term(width_mm, "b", "mm"), Term(depth_mm, "h", "mm")
        self._name, self.strength = grade, Term(self._grade["fm_k"], "f_m,k")

    def on_its_side(self) -> "Section":
        turned = copy(self)
        turned._width, turned._depth = self._depth, self._width
        return turned

    def either_way(self) -> "Section":
        """The way up that gains least from the depth factor."""
        return self if self._depth.value >= self._width.value else self.on_its_side()

    def critical_stress(self, rules: Table, span: Term) -> Term:
        """Expression 6.32."""
        stiffness = rules.term(f"E0_05_{self._name}", "E_0,05")
        return rules["critical_stress_factor"] * self._width**2 * stiffness / (self._depth * span)

    def bending_stress(self, moment: Term) -> Term:
        return moment / (self._width * self._depth**2 / 6)

    def shear_stress(self, shear: Term) -> Term:
        return 3 * shear / (2 * self._rules.term("k_cr", "k_cr") * self._width * self._depth)

    def deflection(self, times_stiffness: Term) -> Term:
        return times_stiffness / (Term(self._grade["E0_mean"], "E") * self._width * self._depth**3 / 12)

    def bending_strength(self, duration: str, shared: bool) -> Term:
        """Clause 3.2 gives the depth factor."""
        rules = self._rules
        k_h = least(
            (rules["reference_depth_mm"] / self._depth) ** rules["depth_exponent"], rules["greatest_depth_factor"]
        )
        return self._design(self.strength, duration, shared=shared) * greatest(k_h, 1)

    def shear_strength(self, duration: str, shared: bool) -> Term:
        return self._design(Term(self._grade["fv_k"], "f_v,k"), duration, shared=shared)

    def _design(self, strength: Term, duration: str, *, shared: bool) -> Term:
        """Clauses 2.4.1 and 6.6. Rafters share their load only if every one of them is loaded."""
        k_sys = Term(self._rules["k_sys"] if shared else 1, "k_sys")
        k_mod = self._rules.term(f"k_mod_{duration}", "k_mod")
        return k_mod * k_sys * strength / self._rules.term("material_factor", "γ_M")


def deflection_limit(case: Case[BaseArray], span: Term) -> Term:
    is_plastered = case.roof.rafters.plasterboard and not case.roof.is_sheet
    ratio = "span_ratio_plasterboard" if is_plastered else "span_ratio"
    return span / case.work.table("rafter-practice")[ratio]
