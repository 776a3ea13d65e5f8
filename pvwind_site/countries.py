"""A job's country decides which wind methods, classes and units the wizard offers."""

from dataclasses import dataclass
from typing import Any

from calcs.case import Method
from calcs.methods import METHODS


@dataclass(frozen=True)
class Country:
    name: str
    methods: tuple[str, ...]
    classes: tuple[str, ...]
    examples: tuple[str, ...]
    annex: str = ""
    # Where one snow load holds for the whole country.
    snow_table: str = ""

    @property
    def method(self) -> Method:
        """The default. A country's methods share their units and words; for anything else, use the job's own."""
        return METHODS[self.methods[0]]

    @property
    def starting_wind(self) -> dict[str, Any]:
        return {"method": self.methods[0]} | ({"annex": self.annex} if self.annex else {})

    @property
    def has_allowable(self) -> bool:
        """Whether a job here can take allowable resistances."""
        return takes_allowable(self.starting_wind)

    def wind_for(self, *, allowable: bool) -> dict[str, Any]:
        """For a new job whose hardware already has resistances of one kind."""
        return self.starting_wind | ({"combinations": "strength"} if self.has_allowable and not allowable else {})


_FOUR_CLASSES = ("above-roof", "integrated", "tile", "flat-stand")
COUNTRIES = {
    "uk": Country(
        "United Kingdom",
        ("uk-eurocode", "digest489", "bs6399", "given"),
        _FOUR_CLASSES,
        ("brighton", "carlisle", "flat-roof", "in-roof", "house"),
    ),
    "nl": Country(
        "The Netherlands", ("eurocode",), (*_FOUR_CLASSES, "add-on"), ("netherlands",), "nl", "nl-ground-snow"
    ),
    "europe": Country(
        "Another Eurocode country (not Ireland)",
        ("eurocode",),
        (*_FOUR_CLASSES, "add-on"),
        ("netherlands",),
        "recommended",
    ),
    "us": Country("United States", ("asce7", "asce7-05"), ("above-roof", "flat-stand"), ("us-house", "phoenix")),
    "au-nz": Country("Australia or New Zealand", ("asnzs1170",), ("above-roof",), ("australia",)),
}


def takes_allowable(wind: dict[str, Any]) -> bool:
    """Whether a job's resistances are allowable values. Otherwise they go with factored loads."""
    return METHODS[wind["method"]].us_codes and wind.get("combinations", "asd") == "asd"


def country_of(wind: dict[str, Any]) -> str:
    return next(
        key
        for key, country in COUNTRIES.items()
        if wind["method"] in country.methods and country.annex in ("", wind.get("annex", "recommended"))
    )
