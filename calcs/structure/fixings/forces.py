"""Design forces on one module, normal to the roof and down its slope."""

from functools import cached_property

from calcs.case import Case, Combination
from calcs.design.arrays import AddOn, BaseArray
from calcs.loads.on_modules import Effect, Loads
from calcs.result import Need
from calcs.structure.factors import can_govern
from calcs.structure.roof.snow import RoofSnow, snow_need
from calcs.terms import Term, cos, greatest, sin, tan, total

_NAMES = {
    "dead": "weight alone",
    "snow": "snow alone",
    "wind": "wind alone",
    "snow_wind": "snow leading",
    "wind_snow": "wind leading",
}


class ModuleForces:
    """Each force is worked out, and written on the sheet, the first time that it is asked for."""

    def __init__(self, case: Case[BaseArray], loads: Loads, roof_snow: RoofSnow | None) -> None:
        self.case = case
        self.loads = loads
        self.roof_snow = roof_snow
        self._uplift: dict[Effect, Term] = {}
        self._downward: dict[Effect, list[Term]] = {}

    @property
    def snow_needs(self) -> list[Need]:
        return [snow_need(self.case)] if self.roof_snow is None else []

    @cached_property
    def snow(self) -> Term | None:
        load = self.roof_snow and self.roof_snow.on_array
        return self._normal("S", f"{self.case.factors.levels.snow} snow force", load) if load and load.value else None

    @cached_property
    def drift(self) -> Term | None:
        load = self.roof_snow and self.roof_snow.at_parapet
        return self._normal("S_drift", "Accidental drift force", load) if load else None

    def uplift(self, effect: Effect) -> Term:
        if effect not in self._uplift:
            case, factors = self.case, self.case.factors
            force = factors.wind * abs(effect.force) - factors.relieving * case.weight * cos(case.pitch)
            self._uplift[effect] = self._step("U_d", f"uplift on one module, zone {effect.zone.label}", force)
        return self._uplift[effect]

    def downward(self, effect: Effect) -> list[Term]:
        """One force for each combination."""
        if effect not in self._downward:
            self._downward[effect] = [
                self._step(f"D_{number}", f"downward force on one module, zone {effect.zone.label}, {name}", force)
                for number, (name, force) in enumerate(self.combinations(effect.force, cos(self.case.pitch)), 1)
            ]
        return self._downward[effect]

    def combinations(self, wind: Term, weight_share: Term, snow_share: Term | None = None) -> list[tuple[str, Term]]:
        """The downward combinations of a wind force with the given shares of the weight and the snow."""

        def shared(force: Term) -> Term:
            return force if snow_share is None else force * snow_share

        weight, snow, found = self.case.weight, self.snow and shared(self.snow), []
        for each in can_govern(self.case.factors.downward, snow=snow is not None):
            name = "wind" if each.wind and snow is None else each.name
            found.append((_NAMES[name], total([each.dead * weight * weight_share, *each.parts(wind, snow)])))
        if self.drift is not None:
            found.append(("parapet drift", weight * weight_share + shared(self.drift)))
        return found

    @cached_property
    def down_slope(self) -> Term:
        case, factors = self.case, self.case.factors
        force = greatest(*map(self._along, can_govern(factors.downward, wind=False, snow=self.snow is not None)))
        if self.drift is not None:
            force = greatest(force, case.weight * sin(case.pitch) + self.drift * tan(case.pitch))
        if isinstance(case.array, AddOn):  # A force coefficient has no one direction.
            force = force + factors.wind * self.loads.worst_down.force
        return self._step("V_d", "force on one module along the roof", force)

    def _along(self, combination: Combination) -> Term:
        pitch = self.case.pitch
        snow = [part * tan(pitch) for part in combination.parts(None, self.snow)]
        return total([combination.dead * self.case.weight * sin(pitch), *snow])

    def _normal(self, symbol: str, meaning: str, on_plan: Term) -> Term:
        force = on_plan.to("Pa") * self.loads.zoning.area * cos(self.case.pitch) ** 2
        return self.case.work.step(symbol, f"{meaning} on one module, normal to the roof", force, "N", "Statics")

    def _step(self, symbol: str, meaning: str, force: Term) -> Term:
        factors = self.case.factors
        return self.case.work.step(symbol, f"{factors.levels.combined} {meaning}", force, "N", factors.clause)
