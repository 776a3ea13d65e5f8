"""The inputs of each wind method."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from calcs.design.base import Flag, Part, Real, Text, Words, as_text, refuse
from calcs.design.errors import MISSING

ReturnPeriod = Annotated[Real, Field(ge=25, le=10_000, title="Return period")]


class Digest489(Part):
    method: Literal["digest489"]
    zone: Annotated[Literal["I", "II", "III"], Words({"I": "Zone I", "II": "Zone II", "III": "Zone III"})] = Field(
        title="Digest 489 wind zone"
    )
    significant_topography: Flag = Field(False, title="More than halfway up a hill steeper than 1 in 20")

    @field_validator("zone", mode="before")
    @classmethod
    def _zone_has_a_table(cls, zone: object) -> object:
        if zone == "IV":
            reason = "Digest 489 has no pressures for zone IV."
            message = f"{reason} The UK Eurocode (uk-eurocode) and BS 6399-2 (bs6399) methods cover it."
            refuse("", message, "uk-eurocode", code="digest-zone-not-covered", reason=reason)
        return zone


class Obstruction(Part):
    height_m: Real = Field(gt=0, le=200, title="Height of the surrounding buildings")
    distance_m: Real = Field(ge=0, le=5000, title="Distance to the surrounding buildings")


class Sector(Part):
    """What the wind from one direction crosses on its way to the site."""

    sea_distance_km: Real = Field(ge=0, le=1000, title="Distance to the sea")
    town_distance_km: Real = Field(0, ge=0, le=200, title="Distance inside a town")


# Where each sector's wind comes from, clockwise from true north.
BEARINGS_DEG = tuple(range(0, 360, 30))


def _all_round(sectors: list[Sector]) -> list[Sector]:
    if len(sectors) != len(BEARINGS_DEG):
        refuse("", "Give twelve sectors, for wind from 0°, 30° and so on to 330°.", code="twelve-sectors")
    return sectors


Sectors = Annotated[list[Sector], AfterValidator(_all_round)]


class UkExposure(Part):
    basic_speed_ms: Real = Field(ge=20, le=35, title="Map wind speed")
    sea_distance_km: Real | None = Field(None, ge=0, le=1000, title="Distance to the sea", validate_default=True)
    town_distance_km: Real = Field(0, ge=0, le=200, title="Distance inside a town")
    obstruction: Obstruction | None = None


class _ByDirection(Part):
    """A base of its own, so that `sectors` is read before the distances that it replaces."""

    sectors: Sectors | None = Field(None, title="Distances by wind direction")


class UkEurocode(UkExposure, _ByDirection):
    method: Literal["uk-eurocode"]
    return_period_years: ReturnPeriod = 50

    @field_validator("sea_distance_km", "town_distance_km")
    @classmethod
    def _one_distance_or_twelve(cls, distance: float | None, info: ValidationInfo) -> float | None:
        if "sectors" not in info.data:  # They have been refused already.
            return distance
        if info.data["sectors"] is None:
            if distance is None:
                refuse("", MISSING, code="missing")
        elif distance != cls.model_fields[str(info.field_name)].default:
            refuse("", "Give one distance for all directions or the twelve sectors, not both.", code="give-only-one")
        return distance

    @property
    def all_round(self) -> list[Sector]:
        """The twelve sectors, or the one that stands for every direction."""
        if self.sea_distance_km is None:
            return self.sectors or []
        return [Sector(sea_distance_km=self.sea_distance_km, town_distance_km=self.town_distance_km)]

    @property
    def most_exposed(self) -> Sector:
        """The nearest sea with the least town, which may be in different directions."""
        return Sector(
            sea_distance_km=min(sector.sea_distance_km for sector in self.all_round),
            town_distance_km=min(sector.town_distance_km for sector in self.all_round),
        )


class Bs6399(UkExposure):
    method: Literal["bs6399"]
    sea_distance_km: Real = Field(ge=0, le=1000, title="Distance to the sea")


class Given(Part):
    method: Literal["given"]
    pressure_pa: Real = Field(ge=100, le=20_000, title="Peak velocity pressure")
    source: Text = Field(min_length=1, title="Source of the pressure")


class Eurocode(Part):
    method: Literal["eurocode"]
    annex: Annotated[
        Literal["recommended", "nl"], Words({"recommended": "Recommended values", "nl": "Dutch annex"})
    ] = Field("recommended", title="National annex")
    basic_speed_ms: Real | None = Field(None, ge=15, le=45, title="Basic wind velocity")
    area: Annotated[Literal["I", "II", "III"] | None, Words({"I": "Area I", "II": "Area II", "III": "Area III"})] = (
        Field(None, title="Wind area")
    )
    terrain: Annotated[
        Literal["0", "I", "II", "III", "IV"],
        BeforeValidator(as_text),
        Words(
            {
                "0": "0: sea or open coast",
                "I": "I: lakes, or flat land with no obstacles",
                "II": "II: open country",
                "III": "III: villages, suburbs or forest",
                "IV": "IV: city, with many buildings over 15 m",
            }
        ),
    ] = Field(title="Terrain category")
    return_period_years: ReturnPeriod = 50

    @model_validator(mode="after")
    def _speed_suits_the_annex(self) -> Self:
        if self.annex == "nl":
            if self.area is None:
                refuse("area", MISSING, code="missing")
            if self.basic_speed_ms is not None:
                refuse(
                    "basic_speed_ms",
                    "The Dutch annex takes its speed from the wind area. Leave this out.",
                    code="not-applicable",
                )
            if self.terrain not in ("0", "II", "III"):
                refuse("terrain", "The Dutch annex has terrain 0, II and III only.", code="unknown-choice")
        elif self.area is not None:
            refuse(
                "area",
                "Wind areas belong to the Dutch annex. Give the basic wind velocity instead.",
                code="not-applicable",
            )
        elif self.basic_speed_ms is None:
            refuse("basic_speed_ms", MISSING, code="missing")
        return self


Exposure = Annotated[
    Literal["B", "C", "D"],
    Words({"B": "B: suburbs or woods", "C": "C: open terrain", "D": "D: flat and unobstructed, or water"}),
]
Category = Annotated[
    Literal["I", "II", "III", "IV"],
    Words(
        {
            "I": "I: low hazard to life",
            "II": "II: houses and most other buildings",
            "III": "III: substantial hazard to life",
            "IV": "IV: essential facilities",
        }
    ),
]


class Asce7(Part):
    method: Literal["asce7"]
    edition: Annotated[Literal["7-16", "7-22"], Words({"7-16": "ASCE 7-16", "7-22": "ASCE 7-22"})] = Field(
        title="Edition of ASCE 7"
    )
    basic_speed_ms: Real = Field(ge=35, le=105, title="Basic wind speed (3-second gust)")
    exposure: Exposure = Field(title="Exposure category")
    category: Category = Field("II", title="Risk category")
    combinations: Annotated[
        Literal["asd", "strength"], Words({"asd": "Allowable stress (ASD)", "strength": "Strength (LRFD)"})
    ] = Field("asd", title="Load combinations")
    all_exposed: Flag = Field(False, title="Every module is taken as exposed")


class Asce705(Part):
    method: Literal["asce7-05"]
    basic_speed_ms: Real = Field(ge=35, le=90, title="Basic wind speed (3-second gust)")
    exposure: Exposure = Field(title="Exposure category")
    category: Category = Field("II", title="Occupancy category")
    directionality: Real | None = Field(None, ge=0.85, le=1, title="Directionality factor")
    internal_coefficient: Real | None = Field(None, ge=0, le=0.55, title="Internal pressure coefficient")
    rigid_mounting: Flag | None = Field(None, title="The mounting is rigid (1 Hz or more)")
    regular_building: Flag | None = Field(None, title="The building meets section 6.4.1.1")


# The row of the regional speed table that each region reads.
ASNZS_REGIONS = {
    "2011": {"A": "A1-A7"} | {f"A{n}": "A1-A7" for n in range(1, 8)} | {name: name for name in "WBCD"},
    "2021": {f"A{n}": "A0-A5" for n in range(6)}
    | {name: name for name in ("B1", "B2", "C", "D", "NZ3", "NZ4")}
    | {"NZ1": "NZ1-NZ2", "NZ2": "NZ1-NZ2"},
}


class Asnzs1170(Part):
    method: Literal["asnzs1170"]
    edition: Annotated[Literal["2011", "2021"], BeforeValidator(as_text), Words({"2011": "2011", "2021": "2021"})] = (
        Field("2011", title="Edition of AS/NZS 1170.2")
    )
    region: Text = Field(title="Wind region")
    terrain_category: Real = Field(ge=1, le=4, title="Terrain category")
    return_period_years: Real = Field(500, ge=25, le=10_000, title="Return period")
    shielding: Real = Field(1, ge=0.7, le=1, title="Shielding multiplier")
    lee_zone: Flag = Field(False, title="In a New Zealand lee zone")
    new_zealand_or_tasmania: Flag | None = Field(None, title="In New Zealand or Tasmania")

    @field_validator("region")
    @classmethod
    def _in_capitals(cls, region: str) -> str:
        return region.upper().replace(" ", "")

    @model_validator(mode="after")
    def _region_is_in_the_edition(self) -> Self:
        if self.region not in ASNZS_REGIONS[self.edition]:
            regions = ", ".join(sorted(ASNZS_REGIONS[self.edition]))
            refuse("region", f"The {self.edition} edition's regions are {regions}.", code="unknown-choice")
        return self


Wind: TypeAlias = Annotated[
    Digest489 | UkEurocode | Bs6399 | Given | Eurocode | Asce7 | Asce705 | Asnzs1170, Field(discriminator="method")
]
