"""Design forces on one module, normal to the roof and down its slope."""

from functools import cached_property

from calcs.case import Case
from calcs.design.arrays import AddOn, BaseArray
from calcs.loads.on_modules import Effect, Loads
from calcs.result import Need
from calcs.structure.roof.snow import RoofSnow, snow_need
from calcs.terms import Term, cos, greatest, sin, tan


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
        return self._normal("S", "Characteristic snow force", load) if load and load.value else None

    @cached_property
    def drift(self) -> Term | None:
        load = self.roof_snow and self.roof_snow.at_parapet
        return self._normal("S_drift", "Accidental drift force", load) if load else None

    def uplift(self, effect: Effect) -> Term:
        if effect not in self._uplift:
            case, factors = self.case, self.case.factors
            force = factors.wind * abs(effect.force) - factors.relieving * case.weight * cos(case.pitch)
            self._uplift[effect] = self._step("U_d", f"Design uplift on one module, zone {effect.zone.label}", force)
        return self._uplift[effect]

    def downward(self, effect: Effect) -> list[Term]:
        """One force for each combination."""
        if effect not in self._downward:
            self._downward[effect] = [
                self._step(
                    f"D_{number}", f"Design downward force on one module, zone {effect.zone.label}, {name}", force
                )
                for number, (name, force) in enumerate(self.combinations(effect.force, cos(self.case.pitch)), 1)
            ]
        return self._downward[effect]

    def combinations(self, wind: Term, weight_share: Term, snow_share: Term | None = None) -> list[tuple[str, Term]]:
        """The downward combinations of a wind force with the given shares of the weight and the snow."""

        def shared(force: Term) -> Term:
            return force if snow_share is None else force * snow_share

        factors, weight = self.case.factors, self.case.weight
        permanent = factors.adding * weight * weight_share
        if self.snow is None:
            return [("wind alone", permanent + factors.wind * wind)]
        found = [
            ("wind leading", permanent + factors.wind * wind + factors.snow_with_wind * shared(self.snow)),
            ("snow leading", permanent + factors.snow * shared(self.snow) + factors.wind_with_snow * wind),
        ]
        if self.drift is not None:
            found.append(("parapet drift", weight * weight_share + shared(self.drift)))
        return found

    @cached_property
    def down_slope(self) -> Term:
        case, factors = self.case, self.case.factors
        force = factors.adding * case.weight * sin(case.pitch)
        if self.snow is not None:
            force = force + factors.snow * self.snow * tan(case.pitch)
        if self.drift is not None:
            force = greatest(force, case.weight * sin(case.pitch) + self.drift * tan(case.pitch))
        if isinstance(case.array, AddOn):  # A force coefficient has no one direction.
            force = force + factors.wind * self.loads.worst_down.force
        return self._step("V_d", "Design force on one module along the roof", force)

    def _normal(self, symbol: str, meaning: str, on_plan: Term) -> Term:
        force = on_plan.to("Pa") * self.loads.zoning.area * cos(self.case.pitch) ** 2
        return self.case.work.step(symbol, f"{meaning} on one module, normal to the roof", force, "N", "Statics")

    def _step(self, symbol: str, meaning: str, force: Term) -> Term:
        return self.case.work.step(symbol, meaning, force, "N", self.case.factors.clause)
