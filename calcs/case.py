"""What the modules of the engine hand to one another."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from calcs.design import Design, DesignError, Setting
from calcs.design.arrays import BaseArray
from calcs.design.roof import RoofStructure
from calcs.result import ArrayResult, Extra, Need, Result
from calcs.surface.placement import Placement
from calcs.surface.zones import Zoning
from calcs.tables import Tables
from calcs.terms import Term
from calcs.units import SI, UnitSystem
from calcs.vocabulary import NEUTRAL, UK_NATIONS, Vocabulary
from calcs.working import Working

ArrayT_co = TypeVar("ArrayT_co", bound=BaseArray, covariant=True)
_NO_SURVEY = RoofStructure()
# The factor on an action that is taken as it stands, which the working does not print.
WHOLE = Term(1)


@dataclass(frozen=True)
class Combination:
    """One downward combination, named for its leading action first. An action with no factor is left out."""

    name: str
    dead: Term
    wind: Term | None = None
    snow: Term | None = None

    def parts(self, wind: Term | None, snow: Term | None) -> list[Term]:
        """The factored actions, the leading one first."""
        pairs = [(self.snow, snow), (self.wind, wind)]
        return [
            action if factor is WHOLE else factor * action
            for factor, action in (reversed(pairs) if self.name.startswith("wind") else pairs)
            if factor is not None and action is not None
        ]


@dataclass(frozen=True)
class Levels:
    """What the working calls each kind of load."""

    weight: str = "Characteristic"
    wind: str = "Characteristic"
    snow: str = "Characteristic"
    combined: str = "Design"
    ballast: str = "Design"
    resisting: str = "Design"
    resistance: str = "a design resistance"
    # The loads that meet a rating, where they are not simply the unfactored ones.
    rated: str = ""


@dataclass(frozen=True)
class Factors:
    """A code's load combinations. `relieving` and `wind` are those of uplift."""

    clause: str
    downward: tuple[Combination, ...]
    relieving: Term
    wind: Term
    # On the weight that alone holds something down, and on the wind that it resists.
    holding: Term
    holding_wind: Term
    # The working loads, for a module's design rating and a maker's table.
    rated: tuple[Combination, ...]
    rated_wind: Term = WHOLE
    levels: Levels = Levels()

    @property
    def adding(self) -> Term:
        """The greatest factor on weight."""
        return _greatest(each.dead for each in self.downward)

    @property
    def snow(self) -> Term:
        """The greatest factor on snow."""
        return _greatest(each.snow for each in self.downward)

    @property
    def rated_snow(self) -> Term:
        """What brings the snow to a working load."""
        return _greatest(each.snow for each in self.rated)

    @property
    def wind_share(self) -> Term:
        """The part of the unfactored wind that acts with the snow, as a working load."""
        return _greatest(each.wind for each in self.rated if each.name == "snow_wind")

    @property
    def snow_share(self) -> Term:
        return _greatest(each.snow for each in self.rated if each.name == "wind_snow")


def _greatest(factors: Iterable[Term | None]) -> Term:
    return max(filter(None, factors), key=lambda factor: factor.value, default=Term(0))


@dataclass(frozen=True)
class Method:
    """A route from the site to loads on the array: one entry of `calcs.methods.METHODS`."""

    title: str
    publications: tuple[str, ...]
    pressure: Callable[[Working, Setting, Any], Term]
    classes: Mapping[str, Callable[["Case[Any]"], Zoning]]
    flat_roof_classes: tuple[str, ...]
    factors: Callable[[Working, Setting], Factors]
    factor_sets: tuple[str, ...]
    roofs: tuple[str, ...] = ("flat", "monopitch", "duopitch", "hipped")
    above_roof_zones: tuple[str, ...] = ("edge", "central")
    units: UnitSystem = SI
    words: Vocabulary = NEUTRAL
    # Whether MCS, AD 541, the truss allowances and the UK snow annex apply.
    uk: bool = False
    # Whether the Eurocodes for snow and timber go with this method's load factors.
    eurocodes: bool = True
    # Whether ASCE 7's snow, the NDS's lag screws and the existing-building code's 5% rule go with them.
    us_codes: bool = False
    # Tables of the whole job that only this method reports, such as its design criteria.
    summarise: Callable[[Working, Design, Result], list[Extra]] | None = None
    # Adds what only this method reports.
    annotate: Callable[["Case[Any]", ArrayResult], None] | None = None
    # How far from a roof's edges the method wants the modules.
    edge_margin_mm: Callable[[Tables, BaseArray], float] = lambda _tables, _array: 0
    # What this code calls a load before its factor is applied.
    unfactored: str = "Characteristic"
    return_period: str = "50 years"

    @property
    def is_ultimate(self) -> bool:
        """Whether the code's pressure already includes its safety factor."""
        return self.unfactored == "Ultimate"

    def words_in(self, nation: str | None) -> Vocabulary:
        return UK_NATIONS[nation] if self.uk and nation else self.words


@dataclass(frozen=True)
class Case(Generic[ArrayT_co]):
    """One array, with everything that is known before its own loads are worked out."""

    work: Working
    design: Design
    method: Method
    factors: Factors
    pressure: Term
    ground_snow: Term | None
    index: int
    array: ArrayT_co
    placement: Placement
    gravity: Term
    weight: Term

    @property
    def pitch(self) -> Term:
        return Term(self.design.building.pitch_deg, "p", "°")

    @property
    def roof(self) -> RoofStructure:
        return self.design.roof_structure or _NO_SURVEY

    def begin(self, section: str) -> None:
        """What is written next goes under this heading, and belongs to this array."""
        self.work.array, self.work.section = self.index, section

    def on_scratch(self) -> "Case[ArrayT_co]":
        return replace(self, work=self.work.scratch())

    def need(self, field: str, text: str) -> Need:
        return Need(f"arrays.{self.index}.{field}", text)

    def refusal(self, field: str, message: str, *, code: str) -> DesignError:
        return DesignError.at(f"arrays.{self.index}.{field}", message, code=code)
