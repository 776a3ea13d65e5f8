"""Whether the roof stays on its walls."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.roof import RoofStructure
from calcs.result import Check, Need, Today
from calcs.structure.checks import EXCEEDED, RAFTER_SPACING_NEED, TOLERANCE
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.dead_load import DeadLoad, dead_load_need, holding_weight, replaces_the_covering
from calcs.structure.roof.shares import shares_of, with_add_ons
from calcs.structure.roof.snow import KPA
from calcs.structure.roof.strip import Forms, Loaded, Strip, worst_of
from calcs.terms import Term, cos, greatest, metres
from calcs.working import STATICS

TITLE = "Roof held down"


@dataclass(frozen=True)
class Uplift:
    """Design net uplift in kN/m² on the worst rafter, its force at the foot, and the most k + u on any."""

    net: Term
    force: Term | None
    share: float
    covering_is_off: bool


def evenly_held(case: Case[BaseArray], actions: RoofActions) -> Check:
    """For a roof with no rafters to gather the load."""
    if actions.dead is None:
        return Check(TITLE, "incomplete", needs=[dead_load_need(case)])
    net = net_uplift(case, actions, Term(1), holding_weight(case.array, actions.dead) + actions.holding_pv)
    uplift = _uplift(case, net, 1, covering_is_off=replaces_the_covering(case.array))
    return _judge(case, actions, actions.dead, uplift, [])


class HoldDown:
    def __init__(self, case: Case[BaseArray], actions: RoofActions, dead: DeadLoad, strip: Strip) -> None:
        self._case, self._actions, self._dead, self._strip = case, actions, dead, strip
        self._weights = strip.weights(dead, light=True)
        suction = strip.by_seat([abs(seat.wind.up) for seat in strip.seats], bare=abs(actions.wind.up))
        self._add_on_wind = strip.t * (suction - abs(actions.wind.up) * strip.exposed)
        self._lift = actions.factors.wind.value * suction
        self._hold = actions.factors.relieving.value * cos(case.pitch).value
        # The net uplift, before the weight of the existing roof is taken off.
        self._pull = self._lift * strip.t - self._hold * strip.k * self._weights

    def limits(self) -> list[Forms]:
        """The most generous way to pass. There is none to aim for if even an evenly loaded rafter would not."""
        case, weight = self._case, self._hold * self._dead.light.value
        capacity = weight + (_strap_capacity(case) or 0)
        even = self._lift.max() - self._hold * self._actions.pv.value
        trusted = case.work.table("load-path")["held_down_share"]
        if _taken_on_trust(case.roof) and trusted * even >= capacity:
            return [self._strip.t / trusted]
        return [self._pull / capacity] if even <= capacity or capacity > weight else []

    def check(self, loaded: Loaded, needs: Sequence[Need]) -> Check:
        case, strip = self._case, self._strip
        row, rafter = worst_of(self._pull, loaded.loading)
        k, u, pv = shares_of(case.work, strip, row, loaded.loading[:, rafter], self._weights, "rafter in uplift")
        extra = float(self._add_on_wind[row] @ loaded.loading[:, rafter])
        net = net_uplift(case, self._actions, k + u, self._dead.light + k * pv, extra)
        seats = [strip.seats[place - 1] for place in (strip.k[row] * loaded.loading[:, rafter]).nonzero()[0].tolist()]
        share = float(np.max(strip.t @ loaded.loading))
        uplift = _uplift(case, net, share, covering_is_off=not all(seat.is_hook for seat in seats))
        return _judge(case, self._actions, self._dead, uplift, needs)


def net_uplift(case: Case[BaseArray], actions: RoofActions, share: Term, weight: Term, add_on_kpa: float = 0) -> Term:
    factors, how = actions.factors, "each add-on's k × its uplift less W_up"
    wind = with_add_ons(case.work, share * abs(actions.wind_up), add_on_kpa, how)
    return greatest(0, factors.wind * wind - factors.relieving * weight * cos(case.pitch))


def _uplift(case: Case[BaseArray], net: Term, share: float, *, covering_is_off: bool) -> Uplift:
    level = case.factors.levels.combined
    net = case.work.step("U_net", f"{level} net uplift where the array is fixed", net, KPA, case.factors.clause)
    if not net.value or (area := _area_held(case)) is None:
        return Uplift(net, None, share, covering_is_off)
    force = case.work.step("F_foot", f"{level} pull at that rafter's foot", net.to("Pa") * area, "N", STATICS)
    return Uplift(net, force, share, covering_is_off)


def _area_held(case: Case[BaseArray]) -> Term | None:
    spacing = case.roof.rafters.spacing_mm
    return None if spacing is None else metres(spacing, "s_r") * metres(case.placement.face.slope_mm, "l_slope")


def _taken_on_trust(roof: RoofStructure) -> bool:
    """Straps that the survey found, unless their resistance is known. Then that decides."""
    return bool(roof.held_down) and (roof.strap_resistance_n is None or roof.straps_to_fit)


def _strap_capacity(case: Case[BaseArray]) -> float | None:
    """In kN/m². A resistance counts only for straps that the survey found, or that this job will fit."""
    roof, area = case.roof, _area_held(case)
    if roof.strap_resistance_n is None or area is None or not (roof.held_down or roof.straps_to_fit):
        return None
    return roof.strap_resistance_n / area.value / 1000


def _judge(case: Case[BaseArray], actions: RoofActions, dead: DeadLoad, uplift: Uplift, needs: Sequence[Need]) -> Check:
    roof, net, straps = case.roof, uplift.net.value, _strap_capacity(case)
    today = net_uplift(case, actions, Term(1), dead.light).value
    check = Check(TITLE, "pass", net, unit=KPA, today=Today(today))
    if not net:
        check.remark = "The roof's weight outweighs the uplift."
    elif straps and net <= straps * (1 + TOLERANCE):
        check.resistance, check.utilisation = straps, net / straps
        check.today = Today(today) if roof.straps_to_fit else Today(today, straps, today / straps)
        check.remark = f"By the straps {'to be fitted' if roof.straps_to_fit else 'that the survey found'}."
    elif _taken_on_trust(roof) and uplift.share <= case.work.table("load-path")["held_down_share"] + TOLERANCE:
        check.remark = (
            "On the installer's word: the survey found clips and straps, and no rafter takes much more than its own "
            "share of the wind. Their strength is not checked."
        )
        _warn_of_what_is_trusted(case, uplift, today, straps)
    elif roof.strap_resistance_n and uplift.force is None:
        needs = [*needs, RAFTER_SPACING_NEED]
    else:
        _refer(case, check, uplift, straps)
    if needs:
        check.status, check.needs, check.referral = "incomplete", list(dict.fromkeys(needs)), None
    return check


def _warn_of_what_is_trusted(case: Case[BaseArray], uplift: Uplift, today: float, straps: float | None) -> None:
    work, net = case.work, uplift.net.value
    if straps:
        text = "The straps to be fitted are too weak to hold the roof down, so it still relies on the existing ones."
        work.note("warning", "weak-straps", text)
    if net > work.table("load-path")["held_down_share"] * today and uplift.covering_is_off:
        text = f"Taking off the covering raises the net uplift from {work.show(today, KPA)} to {work.show(net, KPA)}."
        work.note("warning", "lighter-roof", f"{text} Look closely at the clips and straps under the array.")


def _refer(case: Case[BaseArray], check: Check, uplift: Uplift, straps: float | None) -> None:
    check.status, check.referral = "refer", EXCEEDED
    if straps:
        check.resistance, check.utilisation = straps, uplift.net.value / straps
        check.remark = "The uplift on the worst rafter exceeds the resistance of its straps."
    elif case.roof.held_down:
        trusted = case.work.table("load-path")["held_down_share"]
        check.remark = (
            f"One rafter takes {uplift.share:.2f} times its own share of the uplift, "
            f"and existing clips and straps are trusted only to {trusted:g} times."
        )
    elif case.roof.strap_resistance_n:
        check.remark = "A resistance is given for straps, but the survey found none, and none are to be fitted."
        return
    else:
        check.remark = "Wind uplift exceeds the roof's weight, and nothing is shown to hold the roof down."
    if uplift.force:
        force = case.work.show_at_least(uplift.force.value, "N")
        wanted = f"{case.factors.levels.resistance} of {force}"
        check.remark += f" With the fixings as they are, straps with {wanted} for each rafter would pass."
