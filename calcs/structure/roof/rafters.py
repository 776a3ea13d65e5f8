"""A cut rafter, or a truss's top chord, as a simply supported beam with its hooks as point loads."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import RafterLoad, Verdict
from calcs.structure.roof import criteria
from calcs.structure.roof.actions import RoofActions, Wind
from calcs.structure.roof.criteria import Criterion, Effect
from calcs.structure.roof.dead_load import DeadLoad
from calcs.structure.roof.span import Line, SlidingSpan
from calcs.structure.roof.strip import Forms, Loaded, Numbers, Strip, worst_of
from calcs.structure.roof.timber import LoadCase, Section
from calcs.terms import Term, cos, metres


@dataclass(frozen=True)
class Placing:
    """The load case, the rafter and the place of the span that are worst for one criterion."""

    load: LoadCase
    effect: float
    at_mm: float | None
    span_mm: tuple[float, float]
    loads: list[RafterLoad]


class Rafter:
    def __init__(
        self,
        case: Case[BaseArray],
        actions: RoofActions,
        dead: DeadLoad,
        strip: Strip,
        section: Section,
        span_mm: float,
    ) -> None:
        self.case, self.strip, self._factors, self._dead, self._span_mm = case, strip, actions.factors, dead, span_mm
        self.is_chord = case.roof.construction == "trussed-rafters"
        listed = criteria.for_a_chord if self.is_chord else criteria.for_a_rafter
        line = Line(strip.length_mm, strip.spacing_mm, [seat.acts_mm for seat in strip.seats], strip.bands)
        span = SlidingSpan(line, span_mm)
        self.criteria = listed(case, actions, section, span)
        others = {seat.wind for seat in strip.seats} - {actions.wind}
        self._variable = self._variable_loads(
            {wind: listed(case, actions.under(wind), section, span) for wind in others}
        )
        self.bending = self.criteria["truss_chord" if self.is_chord else "rafter_bending"]
        self._weights = {light: strip.weights(dead, light=light) * cos(case.pitch).value for light in (False, True)}
        self._effects = {name: self._effects_of(criterion) for name, criterion in self.criteria.items()}
        self._uses = cache(self._uses_of)

    def limits(self, exceeded: Verdict, *, skips: bool) -> list[Forms]:
        """Utilisations, for the criteria that give this verdict when they are exceeded."""
        return [self._uses(name, skips=skips) for name, each in self.criteria.items() if each.exceeded == exceeded]

    def one_hook_use(self, force_n: float, *, skips: bool) -> float:
        load = self._one_hook(force_n)
        return self.with_no_array(self.bending.effect, load).value * self.bending.use_of_one(load, skips=skips)

    def with_no_array(self, effect: Effect, load: LoadCase) -> Term:
        pressure = load.on_weight * (self._dead.light if load.lifts else self._dead.heavy) * cos(self.case.pitch)
        if load.variable:
            pressure = pressure + load.variable
        # A line load in kN/m is also in N/mm.
        even = (-pressure if load.lifts else pressure) * metres(self.strip.spacing_mm, "s_r") * effect.even
        return even + 1000 * load.point * effect.central if load.point else even

    def worst(self, name: str, loaded: Loaded) -> Placing:
        criterion, uses = self.criteria[name], self._uses(name, skips=loaded.skips)
        form, rafter = worst_of(uses, loaded.loading)
        column = loaded.loading[:, rafter]
        if (
            criterion is self.bending
            and self.one_hook_use(loaded.hook_force_n, skips=loaded.skips) > uses[form] @ column
        ):
            return self._under_one_hook(loaded.hook_force_n)
        number, placing = divmod(form, len(criterion.effect.influence.starts))
        load, start = criterion.cases[number], float(criterion.effect.influence.starts[placing])
        span, middle = (start, start + self._span_mm), start + self._span_mm / 2
        loads = self.strip.loads_on(column, self._pressures(load), span)
        loads += [RafterLoad(middle, middle, 1000 * load.point.value, 0, "access")] if load.point else []
        return Placing(load, float(self._effects[name][number, placing] @ column), loaded.at_mm[rafter], span, loads)

    def _under_one_hook(self, force_n: float) -> Placing:
        load, span, middle = self._one_hook(force_n), (0, self._span_mm), self._span_mm / 2
        loads = self.strip.loads_on(
            self.strip.by_seat([0] * len(self.strip.seats), roof=1), self._pressures(load), span
        )
        loads += [RafterLoad(middle, middle, 1000 * load.point.value, 0, "array")] if load.point else []
        return Placing(load, self.with_no_array(self.bending.effect, load).value, None, span, loads)

    def _one_hook(self, force_n: float) -> LoadCase:
        """A whole rafter takes a lower pressure than one module can, so this case keeps the local peak."""
        # The roof keeps EN 1990's factor where the hooks were given a lower one.
        force = Term(force_n / 1000 * max(self._factors.wind.value / self.case.factors.wind.value, 1), "D_Ed", "kN")
        return LoadCase("the most loaded hook alone", self._factors.adding, point=force, duration="instantaneous")

    def _pressures(self, load: LoadCase) -> Numbers:
        return load.on_weight.value * self._weights[load.lifts] + self._variable.get(load, 0)

    def _variable_loads(self, under: dict[Wind, dict[str, Criterion]]) -> dict[LoadCase, Numbers]:
        """Each case's pressure on each number of a rafter's column. A seat with a wind of its own takes that."""
        found = {}
        for name, criterion in self.criteria.items():
            for number, load in enumerate(criterion.cases):
                if load.variable:
                    own = [
                        under.get(seat.wind, self.criteria)[name].cases[number].variable for seat in self.strip.seats
                    ]
                    seats = [each.value if each else 0 for each in own]
                    found[load] = self.strip.by_seat(seats, bare=load.variable.value)
        return found

    def _effects_of(self, criterion: Criterion) -> Numbers:
        """Forms for each load case in turn."""
        influence, cases = criterion.effect.influence, criterion.cases
        pressures = np.array([-self._pressures(load) if load.lifts else self._pressures(load) for load in cases])
        forms = influence.per_kpa * pressures[:, None]
        for number, load in enumerate(cases):
            if load.point:
                forms[number, :, 0] += load.point.value * influence.per_kn
        return forms

    def _uses_of(self, name: str, *, skips: bool) -> Forms:
        criterion = self.criteria[name]
        of_one = np.array([criterion.use_of_one(load, skips=skips) for load in criterion.cases])
        return np.asarray(self._effects[name] * of_one[:, None, None]).reshape(-1, self.strip.size)
