"""An existing US roof: no new design is asked for where the load on a member rises by 5% or less.

The totals are compared as permit letters do, unfactored and with no allowance for the slope.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import radians, tan

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.result import Check, Need, Today
from calcs.structure.checks import TOLERANCE, compare, lacking
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.dead_load import DeadLoad
from calcs.structure.roof.shares import gathered_share
from calcs.structure.roof.snow import KPA
from calcs.structure.roof.spare_capacity import SOURCE_NEED
from calcs.structure.roof.strip import Forms, Loaded, Strip, worst_of
from calcs.terms import Term, greatest, interpolate
from calcs.wind.asce7 import wind_of
from calcs.working import STATICS

NAME, TITLE = "load_increase", "Added load on the roof framing"
CLAUSE = "A common reading of the existing-building code"


def is_parallel_in_the_us(case: Case[BaseArray]) -> bool:
    return case.method.us_codes and isinstance(case.array, AboveRoof) and not case.array.tilt_deg


def applies(case: Case[BaseArray]) -> bool:
    """To any pitched roof that is, or may yet turn out to be, framed in wood."""
    roof = case.roof
    may_be_wood = roof.is_timber or (roof.construction is None and not roof.is_sheet)
    return is_parallel_in_the_us(case) and may_be_wood and case.design.building.roof != "flat"


class FivePercent:
    """Every array on the face is taken to be as heavy as the heaviest, so k alone decides."""

    def __init__(self, case: Case[BaseArray], actions: RoofActions, dead: DeadLoad, strip: Strip) -> None:
        self._case, self._actions, self._strip = case, actions, strip
        self._dead = Term(dead.light.value, "D", KPA)
        self._pv = Term(max(seat.heavy_kpa for seat in strip.seats), "PV", KPA)
        rules, spare = case.work.table("us-existing-roof"), case.roof.spare_capacity
        self._most_ratio, self._most_k = rules["greatest_ratio"], rules["greatest_k"]
        self._even_k = rules["even_k"]
        self._spare_kpa = spare.load_kpa if spare else None

    def limits(self) -> list[Forms]:
        """The most that a rafter may gather. If even its own strip is too much, the aim is a fairly even load."""
        snow, today = (load.value for load in self._variable_loads(self._case.on_scratch()))
        pv, dead = self._pv.value, self._dead.value
        k = min((self._most_ratio * (dead + today) - dead) / (pv + snow), self._most_k)
        if self._spare_kpa is not None:
            k = max(k, min(self._spare_kpa / pv, (self._spare_kpa + today) / (pv + snow)))
        return [self._strip.k / (k if k >= 1 else self._even_k)]

    def _variable_loads(self, case: Case[BaseArray]) -> tuple[Term, Term]:
        """The snow on the modules, and the greater of the live load and the snow on the roof today."""
        work, table = case.work, case.work.table("us-roof-live-load")
        rise = Term(12 * tan(radians(case.pitch.value)), "F")
        live = interpolate(rise, table.series())
        live = work.step("L_r", "Roof live load, at a rise of F in 12", live, "psf", table.source).to(KPA)
        if (snow := self._actions.snow) is None or not snow.on_array.value:
            return Term(0, "S", KPA), live
        factor = work.table("asce7-combinations").row(wind_of(case.design).edition, "asd", "snow")["snow"]

        def allowable(symbol: str, where: str, load: Term) -> Term:
            meaning = f"Snow on {where}, at allowable-stress level"
            return work.step(symbol, meaning, load if factor == 1 else factor * load, KPA, CLAUSE)

        on_modules = allowable("S", "the modules", snow.on_array)
        return on_modules, greatest(live, allowable("S_today", "the roof today", snow.on_bare_roof))

    def check(self, loaded: Loaded, needs: Sequence[Need]) -> Check:
        work, dead, pv = self._case.work, self._dead, self._pv
        row, rafter = worst_of(self._strip.k, loaded.loading)
        k = gathered_share(work, self._strip, row, loaded.loading[:, rafter], "rafter")
        snow, variable = self._variable_loads(self._case)
        before = work.step("T_0", "Load on a rafter today", dead + variable, KPA, CLAUSE)
        meaning = "Load on the worst rafter with the array, with no live load under the modules"
        # A rafter with less than its own strip of array still has bare roof on the rest.
        lying = k * snow + (1 - k) * variable if k.value < 1 - TOLERANCE else k * snow
        after = work.step("T_1", meaning, dead + k * pv + lying, KPA, CLAUSE)
        ratio = work.step("ρ", "Load with the array, over the load today", after / before, "", CLAUSE).value
        rise = work.step("Δ_D", "Rise in dead load alone, on that rafter", 100 * k * pv / dead, "%", STATICS).value
        self._note_the_reading()

        change = f"{'rises' if ratio > 1 else 'falls'} by {abs(ratio - 1):.1%}"
        found = (
            f"The worst rafter's total load {change}, where a common reading of the code allows a rise of "
            f"{self._most_ratio - 1:.0%}. Its dead load alone rises by {rise:.0f}%."
        )
        allowed = Term(self._most_ratio * before.value, unit=KPA)
        check = compare(TITLE, after, allowed, found, needs, "refer", found)
        check.today = Today(before.value, allowed.value, 1 / self._most_ratio)
        if k.value > self._most_k * (1 + TOLERANCE) and after.value <= allowed.value * (1 + TOLERANCE):
            check = self._gathers_too_much(k, found, needs)
        added = k * pv + greatest(0, lying - variable)
        if (check.utilisation or 0) <= 1 + TOLERANCE:
            self._question_the_spare_capacity(added)
        elif self._spare_kpa is not None:
            return self._against_the_spare_capacity(added, check.remark, needs)
        else:
            check.remark += f" A stated spare capacity of {work.show_at_least(added.value, KPA)} would pass."
        return replace(check, remark="") if needs else check

    def _gathers_too_much(self, k: Term, found: str, needs: Sequence[Need]) -> Check:
        over = (
            f"One rafter carries {k.value:.2f} rafters' worth of the array, and loads are compared only up to "
            f"{self._most_k:g}. {found}"
        )
        return compare(TITLE, k, Term(self._most_k), over, needs, "refer")

    def _against_the_spare_capacity(self, added: Term, why: str, needs: Sequence[Need]) -> Check:
        case, spare = self._case, self._case.roof.spare_capacity
        added = case.work.step("g_added", "Load that the array adds to the worst rafter", added, KPA, STATICS)
        needs = [*needs, *lacking((spare and spare.source, SOURCE_NEED))]
        over, within = (
            f"{why} The array also adds more than the roof has to spare.",
            f"{why} Its spare capacity decides.",
        )
        check = compare(
            "Spare capacity of the roof", added, Term(self._spare_kpa or 0, unit=KPA), over, needs, remark=within
        )
        return replace(check, today=Today(0, self._spare_kpa, 0))

    def _question_the_spare_capacity(self, added: Term) -> None:
        work = self._case.work
        if self._spare_kpa is not None and added.value > self._spare_kpa:
            text = (
                f"The array adds {work.show(added.value, KPA)} to the worst rafter, and the spare capacity is given as "
                f"{work.show(self._spare_kpa, KPA)}. The roof passes only by the comparison of its total loads."
            )
            work.note("warning", "over-spare-capacity", text)

    def _note_the_reading(self) -> None:
        text = (
            "The existing-building code asks for no new design where a member's load rises by "
            f"{self._most_ratio - 1:.0%} or less. Comparing the total loads under the array, with no live load under "
            "the modules, is a common reading and not the code's words. A building department may compare dead loads "
            "alone. The framing's own strength is not calculated."
        )
        self._case.work.note("assumption", "five-percent", text)


def note_the_wind(case: Case[BaseArray]) -> None:
    text = "Wind on the rafters, and on their connections to the walls, is not checked."
    case.work.note("unchecked", "roof-wind", text)
