"""The characteristic loads that an array, the snow and the wind put on the structure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.case import Case, Factors
from calcs.coefficients import integrated
from calcs.coefficients.above_roof import is_refined, zoning
from calcs.design import DesignError
from calcs.design.arrays import BaseArray, Tile
from calcs.loads.on_modules import Loads, wind_loads, with_tested_coefficients
from calcs.structure.factors import eurocode_factors
from calcs.structure.roof.dead_load import DeadLoad, dead_load
from calcs.structure.roof.snow import KPA, RoofSnow
from calcs.terms import Term, greatest, interpolate, least

AD_541 = "SCI AD 541"


@dataclass(frozen=True)
class ArrayLoad:
    """The array's weight, and the wind that it brings, in kN/m² of roof, where each is worst."""

    pv: Term
    wind_up: Term
    wind_down: Term
    # The same over the whole array, where a maker's plan gives its total.
    mean: "ArrayLoad | None" = None


@dataclass(frozen=True)
class Wind:
    """In kN/m², square to the slope. Uplift is negative."""

    up: float
    down: float


@dataclass(frozen=True)
class RoofActions:
    """In kN/m². Snow and imposed loads are on plan; the rest are on the slope."""

    factors: Factors
    pv: Term
    wind_up: Term
    wind_down: Term
    dead: DeadLoad | None
    snow: RoofSnow | None
    imposed_today: Term | None
    imposed: Term | None
    mean: ArrayLoad | None = None

    @property
    def holding_pv(self) -> Term:
        """A maker's plan does not say where its heaviest module is, so only the mean can be counted on."""
        return self.mean.pv if self.mean else self.pv

    def on_average(self) -> "RoofActions | None":
        if (mean := self.mean) is None:
            return None
        return replace(self, pv=mean.pv, wind_up=mean.wind_up, wind_down=mean.wind_down, mean=None)

    @property
    def wind(self) -> Wind:
        return Wind(self.wind_up.value, self.wind_down.value)

    def under(self, wind: Wind) -> "RoofActions":
        return replace(self, wind_up=Term(wind.up, "W_up", KPA), wind_down=Term(wind.down, "W_down", KPA))

    def without_the_array(self) -> "RoofActions":
        """The roof today, under the same snow and wind."""
        dead, snow = self.dead, self.snow
        return replace(
            self,
            pv=Term(0, "g_pv", KPA),
            dead=dead and replace(dead, light_under_array=dead.light, heavy_under_array=dead.heavy),
            snow=snow and replace(snow, on_array=snow.on_bare_roof),
            imposed=self.imposed_today,
            mean=None,
        )


def pitched_array_load(case: Case[BaseArray], loads: Loads, *, any_edge: bool) -> ArrayLoad:
    """`any_edge` says whether any module on the face, of any array, is in an edge zone."""
    weight = case.weight.to("kN") / loads.zoning.area
    pv = case.work.step("g_pv", f"{case.factors.levels.weight} weight of the PV on the roof", weight, KPA, "Statics")
    if is_refined(case) and case.roof.is_sheet:
        return ArrayLoad(pv, *_envelope_wind(case))
    if is_refined(case):
        return ArrayLoad(pv, *_refined_wind(case, loads, any_edge=any_edge))
    return ArrayLoad(pv, loads.worst_uplift.pressure.to(KPA), loads.worst_down.pressure.to(KPA))


def _envelope_wind(case: Case[Any]) -> tuple[Term, Term]:
    """A purlin can lie along an edge for its whole span, so the refined model gives it nothing."""
    text = (
        "The refined wind model only caps the edge strip for the modules and their fixings. Purlins take the envelope."
    )
    case.work.note("assumption", "refined-wind", text)
    plain = replace(case.on_scratch(), design=case.design.model_copy(update={"wind_model": "envelope"}))
    loads = wind_loads(plain, with_tested_coefficients(plain, zoning(plain)))
    q, up, down = case.pressure.to(KPA), loads.worst_uplift, loads.worst_down
    return (
        case.work.step("W_up", "Characteristic uplift on a purlin", q * up.coefficient, KPA, up.zone.clause),
        case.work.step(
            "W_down", "Characteristic downward wind on a purlin", q * down.coefficient, KPA, down.zone.clause
        ),
    )


def _refined_wind(case: Case[BaseArray], loads: Loads, *, any_edge: bool) -> tuple[Term, Term]:
    """The Digest's edge values are a free-standing canopy's. A whole rafter takes the later measurements."""
    work, table, q = case.work, case.work.table("refined-wind"), case.pressure.to(KPA)
    work.note(
        "assumption",
        "refined-wind",
        "The refined wind model departs from Digest 489: it caps the edge strip, and whole rafters take the pressures "
        "that Leitch, Ginger and Holmes measured. Modules, clamps, rails, hooks and screws keep the Digest's.",
    )
    ups = [table.term("rafter_uplift_edge" if any_edge else "rafter_uplift_central")]
    downs = [table.term("rafter_down")]
    if case.array.tested_coefficients:  # A test of this very system outranks a general measurement, if it is worse.
        tested = [load for load in loads.groups if load.zone.name in case.array.tested_coefficients.zones]
        ups += [load.uplift.coefficient for load in tested]
        downs += [load.down.coefficient for load in tested]
    return (
        work.step("W_up", "Characteristic uplift on a whole rafter", q * least(*ups), KPA, "Refined model"),
        work.step(
            "W_down", "Characteristic downward wind on a whole rafter", q * greatest(*downs), KPA, "Refined model"
        ),
    )


def roof_actions(case: Case[BaseArray], loads: Loads, snow: RoofSnow | None, array: ArrayLoad) -> RoofActions:
    work, dead = case.work, dead_load(case)
    actions = RoofActions(case.factors, array.pv, array.wind_up, array.wind_down, dead, snow, None, None, array.mean)
    if not case.method.uk:
        return actions
    if isinstance(case.array, Tile) and loads.zoning.turns_on_batten and dead is not None:
        actions = replace(actions, wind_down=_tile_downward(case, loads, array.pv, dead) or array.wind_down)
    table, with_pv = work.table("imposed-load"), work.table("imposed-load-with-pv")
    today = interpolate(case.pitch, table.series())
    today = work.step("q_k", "Imposed load without PV, on plan", today, KPA, table.source)
    imposed = work.step("q_k,pv", "Imposed load with PV, on plan", least(today, with_pv["greatest_kpa"]), KPA, AD_541)
    return replace(actions, factors=eurocode_factors(work, case.design, "en1990"), imposed_today=today, imposed=imposed)


def _tile_downward(case: Case[BaseArray], loads: Loads, pv: Term, dead: DeadLoad) -> Term | None:
    """Tiles heavier than the covering, or than one that is not known, press on the roof as integrated modules do."""
    if dead.covering and pv.value <= dead.covering[0]:
        return None
    try:
        zoning = integrated.uk_zoning(case, loads.zoning.area)
    except DesignError as error:
        case.work.note(
            "refer", "heavy-tiles", f"The downward wind on these heavy tiles is not known. {error.errors[0].message}"
        )
        return None
    worst = wind_loads(case.on_scratch(), zoning).worst_down
    meaning = f"Characteristic downward pressure on heavy tiles, as integrated modules in zone {worst.zone.label}"
    pressure = case.pressure * worst.coefficient
    return case.work.step("p_down", meaning, pressure, "Pa", worst.zone.clause).to(KPA)


def worst_on_the_face(each: Sequence[RoofActions]) -> RoofActions:
    """A rafter takes the worst wind and snow of any array, so that splitting one never lowers its load."""
    snows = [actions.snow for actions in each if actions.snow]
    drifts = [snow.at_parapet for snow in snows if snow.at_parapet]
    snow = max(snows, key=lambda snow: snow.on_array.value, default=None)
    return replace(
        each[0],
        wind_up=min((actions.wind_up for actions in each), key=lambda term: term.value),
        wind_down=max((actions.wind_down for actions in each), key=lambda term: term.value),
        snow=snow and replace(snow, at_parapet=max(drifts, key=lambda term: term.value, default=None)),
    )
