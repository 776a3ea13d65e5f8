"""What a job's loads and resistances are called. One level must never be read as another."""

from dataclasses import dataclass

from calcs.design import Design
from calcs.methods import METHODS
from pvwind_site.countries import takes_allowable


@dataclass(frozen=True)
class LevelNames:
    # The wind before it is combined.
    wind: str = "unfactored"
    # What a maker's table or rating is compared with.
    working: str = "unfactored"
    is_allowable: bool = False

    @property
    def combined(self) -> str:
        return "allowable-stress" if self.is_allowable else "design"

    @property
    def resistance(self) -> str:
        return "allowable" if self.is_allowable else "design"

    @property
    def a_resistance(self) -> str:
        return "an allowable load" if self.is_allowable else "a design resistance"


def level_names(design: Design) -> LevelNames:
    method = METHODS[design.wind.method]
    if not method.us_codes:
        return LevelNames()
    wind = f"at {method.unfactored.lower().replace('-', ' ')}"
    return LevelNames(wind, "at allowable-stress level", takes_allowable(design.wind.model_dump()))
