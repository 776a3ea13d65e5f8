"""A purlin as a simply supported beam, with its span wherever is worst: the frames' positions are not known."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from calcs.case import Case, Factors
from calcs.design.arrays import BaseArray
from calcs.structure.roof import timber
from calcs.structure.roof.actions import RoofActions, Wind
from calcs.structure.roof.combinations import downward_actions
from calcs.structure.roof.criteria import Effect, moment
from calcs.structure.roof.dead_load import DeadLoad
from calcs.structure.roof.purlins.loading import Carried
from calcs.structure.roof.snow import KPA
from calcs.structure.roof.span import Line, SlidingSpan
from calcs.structure.roof.strip import Numbers, worst_of
from calcs.structure.roof.timber import LoadCase
from calcs.terms import Term, cos, tan
from calcs.working import STATICS, Working

Cases: TypeAlias = Callable[[Case[BaseArray], RoofActions], Sequence[LoadCase]]
EffectOf: TypeAlias = Callable[[SlidingSpan], Effect]

_TITLES = {
    "imposed": "imposed load",
    "dead": "weight alone",
    "snow": "snow",
    "wind": "wind",
    "snow_wind": "snow with wind",
    "wind_snow": "wind with snow",
}
# A long roof is taken a piece at a time, so that the work grows only in step with its length.
_PIECE_MM = 20_000


def permanent(_case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    return [timber.permanent_case(actions)]


def downward(case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    """Each combination is kept apart, because only its snow or imposed load also acts down the slope."""
    cases = [
        LoadCase(_TITLES[name], on_weight, load, None, "instantaneous" if "wind" in name else "short")
        for name, (on_weight, load) in downward_actions(case, actions).items()
    ]
    person = [timber.person_case(case, actions)] if case.method.eurocodes else []
    return cases + person + timber.drift_cases(case, actions)


def upward(_case: Case[BaseArray], actions: RoofActions) -> list[LoadCase]:
    return [timber.uplift_case(actions)]


@dataclass(frozen=True)
class Worst:
    """An effect square to the slope, and at the same section that of the loads' part down the slope."""

    load: LoadCase
    effect: Effect
    square: float
    sideways: float
    how: str
    factors: Factors

    def written(self, work: Working, whose: str) -> Term:
        levels = self.factors.levels
        if self.load.variable:
            clause = self.factors.clause if levels.rated else "EN 1990"
            work.step("w", f"Load square to the slope from {self.load.title}", self.load.variable, KPA, clause)
        meaning = f"{self.effect.words.replace('Design', levels.combined)} in {whose}, under {self.load.title}"
        return work.solved(self.effect.symbol, meaning, self.how, self.square, self.effect.unit, STATICS)


@dataclass(frozen=True)
class _Piece:
    span: SlidingSpan
    line: Line
    # Which numbers of a purlin's column act on it.
    numbers: list[int]
    loading: Numbers


class Purlin:
    def __init__(
        self, case: Case[BaseArray], actions: RoofActions, dead: DeadLoad, carried: Carried, span_mm: float
    ) -> None:
        self.case, self._actions, self._dead, self._carried = case, actions, dead, carried
        self._pieces = list(_pieces(carried, span_mm))
        self.span, self.spacing_mm = self._pieces[0].span, carried.line.spacing_mm

    def each(self, effect: EffectOf, cases: Cases, sideways: float = 0) -> list[Worst]:
        """For each load case, the worst purlin and place. `sideways` is what counts of the effect down the slope."""
        case, actions, seats = self.case, self._actions, self._carried.seats
        winds = {wind: cases(case, actions.under(wind)) for wind in {Wind(0, 0), *(seat.wind for seat in seats)}}
        found = []
        for number, load in enumerate(cases(case, actions)):
            own = {wind: _variable(loads[number]) for wind, loads in winds.items()}
            roof = (self._dead.light if load.lifts else self._dead.heavy).value
            weight = load.on_weight.value * cos(case.pitch).value * self._column(roof, [s.pv_kpa for s in seats], 0)
            square = weight + self._column(0, [own[seat.wind] for seat in seats], _variable(load))
            falling = (weight + self._column(0, [own[Wind(0, 0)]] * len(seats), own[Wind(0, 0)])) * self._slope
            pressures = -square if load.lifts else square, falling
            tried = [self._worst_in(piece, effect(piece.span), load, pressures, sideways) for piece in self._pieces]
            found.append(max(tried, key=lambda worst: worst.square + sideways * worst.sideways))
        return found

    def worst(self, effect: EffectOf, cases: Cases) -> Worst:
        return max(self.each(effect, cases), key=lambda worst: worst.square)

    def share_of_the_wind(self) -> float:
        """The most that any purlin takes, over what it would take with no array."""
        exposed = self._column(0, [1] * len(self._carried.seats), 1)
        load = LoadCase("", Term(0))
        found = [self._worst_in(piece, moment(piece.span), load, (exposed, exposed), 0) for piece in self._pieces]
        return max(worst.square for worst in found) / (self.spacing_mm / 1000 * found[0].effect.even.value)

    @property
    def _slope(self) -> float:
        return tan(self.case.pitch).value

    def _column(self, roof: float, seats: Sequence[float], bare: float) -> Numbers:
        return np.array([roof, *seats, *[bare] * len(self._carried.line.bands)], dtype=float)

    def _worst_in(
        self, piece: _Piece, effect: Effect, load: LoadCase, pressures: tuple[Numbers, Numbers], sideways: float
    ) -> Worst:
        point = effect.influence.per_kn * (load.point.value if load.point else 0)
        square, falling = (effect.influence.per_kpa * each[piece.numbers] for each in pressures)
        square[:, 0] += point
        falling[:, 0] += point * self._slope
        placing, purlin = worst_of(square + sideways * falling, piece.loading)
        column, start = piece.loading[:, purlin], float(effect.influence.starts[placing])
        how = self._described(piece.line, column * pressures[0][piece.numbers], start, load)
        return Worst(
            load, effect, float(square[placing] @ column), float(falling[placing] @ column), how, self._actions.factors
        )

    def _described(self, line: Line, loads: Numbers, start: float, load: LoadCase) -> str:
        work, span = self.case.work, self.span.length.value
        if not work.keeps_steps:
            return ""
        forces: dict[tuple[float, float], float] = {}
        for (low, high), intensity, amount in zip(line.stretches, line.intensity.tolist(), loads.tolist(), strict=True):
            first, last = max(low - start, 0), min(high - start, span)
            if amount and (first < last or (low == high and first <= last + 1e-6)):
                force = 1000 * amount if low == high else amount * intensity * (last - first)
                forces[first, max(first, last)] = forces.get((first, max(first, last)), 0) + force
        parts = [f"{work.show(force, 'N')} {_where(work, *ends)}" for ends, force in sorted(forces.items())]
        parts += [f"{work.show(1000 * load.point.value, 'N')} at mid-span"] if load.point else []
        return f"the span with {'; '.join(parts)}"


def _where(work: Working, first_mm: float, last_mm: float) -> str:
    first, last = work.units.number(first_mm, "mm"), work.show(last_mm, "mm")
    return f"at {last}" if first_mm == last_mm else f"over {first} to {last}"


def _variable(load: LoadCase) -> float:
    return load.variable.value if load.variable else 0


def _pieces(carried: Carried, span_mm: float) -> Iterator[_Piece]:
    """They overlap by a span, so every placing of it is whole in one of them."""
    whole = carried.line
    length = whole.length_mm
    for start in np.arange(0, max(length - span_mm, 1), _PIECE_MM).tolist():
        end = min(start + _PIECE_MM + span_mm, length)
        acting = {
            number: (low - start, high - start)
            for number, (low, high) in enumerate(whole.stretches)
            if number and low <= end and high >= start
        }
        seats = [stretch for number, stretch in acting.items() if number <= len(whole.seats)]
        bands, numbers = list(acting.values())[len(seats) :], [0, *acting]
        if seats or not whole.seats:
            line = Line(end - start, whole.spacing_mm, seats, bands)
            yield _Piece(SlidingSpan(line, span_mm), line, numbers, carried.loading[numbers])
