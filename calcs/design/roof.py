"""Snow, and what the survey found. Everything about the roof is optional; a gap makes a check incomplete."""

from datetime import date
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcs.design.base import Flag, LongText, Part, Real, Text, Words, refuse
from calcs.design.sheets import SHEETS, Purlins, Sheet

SNOW_ZONES = (1, 2, 3, 4, 5, 6.5)

TILES = {
    "concrete-interlocking": "Concrete interlocking tiles",
    "concrete-plain": "Concrete plain tiles",
    "clay-plain": "Clay plain tiles",
    "natural-slate": "Natural slate",
    "fibre-cement-slate": "Fibre-cement slate",
}
# Only for flat roofs. They have no weight of their own here: a flat roof is weighed whole.
FLAT_COVERINGS = {
    "bitumen": "Bitumen felt",
    "single-ply": "Single-ply membrane",
    "asphalt": "Mastic asphalt",
    "gravel": "Loose gravel",
    "green": "Green roof",
}
# For the usual weight of a wood-framed US roof.
ROOFING = {
    "asphalt-shingles": "Asphalt shingles",
    "wood-shakes": "Wood shingles or shakes",
    "tile": "Concrete or clay tile",
}


class Snow(Part):
    zone: Annotated[Real | None, Words({zone: f"Zone {zone}" for zone in SNOW_ZONES})] = Field(None, title="Snow zone")
    zone_source: Annotated[
        Literal["estimate", "map", "nearby"] | None,
        Words(
            {
                "estimate": "PVWind's cautious estimate, not the annex's map",
                "map": "Read from the annex's map",
                "nearby": "Read from the annex's map for another site within 10 km",
            }
        ),
    ] = Field(None, title="Source of the snow zone")
    ground_kpa: Real | None = Field(None, ge=0, le=20, title="Snow load on the ground")
    guards: Flag = Field(False, title="Guards stop snow sliding off")
    slides_clear: Flag = Field(False, title="Snow can slide off the modules, clear of the roof")
    exposure: Annotated[
        Literal["fully-exposed", "partly-exposed", "sheltered"] | None,
        Words({"fully-exposed": "Fully exposed", "partly-exposed": "Partially exposed", "sheltered": "Sheltered"}),
    ] = Field(None, title="Exposure of the roof, for snow")
    below_100_m: Annotated[
        Literal["held", "formula"],
        Words({"held": "Held at the map's value", "formula": "Reduced by the annex's formula"}),
    ] = Field("held", title="Snow below 100 m")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.zone is None and self.ground_kpa is None:
            refuse("zone", "Give the snow zone, or the snow load on the ground.", code="needs-another")
        if self.zone is not None and self.ground_kpa is not None:
            refuse("ground_kpa", "Give the snow zone or the snow load on the ground, not both.", code="give-only-one")
        if self.zone is not None and self.zone not in SNOW_ZONES:
            refuse("zone", "The snow zones are 1, 2, 3, 4, 5 and 6.5.", code="unknown-choice")
        if self.zone is None and self.zone_source:
            refuse("zone_source", "Only a snow zone has a source. Leave this out.", code="not-applicable")
        return self


class Rafters(Part):
    spacing_mm: Real | None = Field(None, ge=200, le=3000, title="Rafter spacing, centre to centre")
    width_mm: Real | None = Field(None, ge=25, le=300, title="Rafter width")
    depth_mm: Real | None = Field(None, ge=50, le=500, title="Rafter depth")
    span_m: Real | None = Field(None, ge=0.5, le=15, title="Longest clear span, up the slope")
    grade: Annotated[Literal["C16", "C24"] | None, Words({"C16": "C16", "C24": "C24"})] = Field(
        None, title="Timber grade"
    )
    species: Annotated[
        Literal["spruce-pine-fir", "douglas-fir-larch", "southern-pine"],
        Words(
            {
                "spruce-pine-fir": "Spruce-pine-fir, or not known",
                "douglas-fir-larch": "Douglas fir-larch",
                "southern-pine": "Southern pine",
            }
        ),
    ] = Field("spruce-pine-fir", title="Species of the framing")
    plasterboard: Flag | None = Field(None, title="Plasterboard is fixed to the rafters")


class TrussLoads(Part):
    dead_kpa: Real = Field(ge=0.1, le=5, title="Truss design dead load, on the slope")
    imposed_kpa: Real = Field(ge=0, le=5, title="Truss design imposed load, on plan")
    source: Text = Field(min_length=1, title="Source of the truss loads")


class SpareCapacity(Part):
    known: Flag = Field(True, title="The roof's spare capacity is known")
    load_kpa: Real | None = Field(None, ge=0, le=50, title="Spare capacity")
    source: Text = Field("", title="Source of the spare capacity")
    covers_uplift: Flag | None = Field(None, title="That source also covers wind uplift with the array")
    covers_frame: Flag | None = Field(None, title="That source also covers the frame under the purlins")

    @model_validator(mode="after")
    def _unknown_has_no_figure(self) -> Self:
        if not self.known and self.load_kpa is not None:
            refuse("load_kpa", "A capacity that is not known cannot have a figure.", code="not-applicable")
        return self


class RoofStructure(Part):
    covering: Annotated[
        Literal[
            "concrete-interlocking",
            "concrete-plain",
            "clay-plain",
            "natural-slate",
            "fibre-cement-slate",
            "trapezoidal-sheet",
            "sandwich-panel",
            "standing-seam",
            "fibre-cement-sheet",
            "asbestos-cement",
            "bitumen",
            "single-ply",
            "asphalt",
            "gravel",
            "green",
            "other",
        ]
        | None,
        Words(TILES | SHEETS | FLAT_COVERINGS | {"other": "Something else"}),
    ] = Field(None, title="Roof covering")
    covering_kpa: Real | None = Field(None, ge=0.01, le=5, title="Weight of the covering alone")
    covering_original: Flag = Field(False, title="The covering is the kind that the roof was built with")
    covering_evidence: Text = Field("", title="How the covering is known to be original")
    lining_kpa: Real | None = Field(None, ge=0, le=5, title="Weight of lining and insulation on the rafters")
    dead_load_kpa: Real | None = Field(None, ge=0.05, le=20, title="Weight of the whole existing roof")
    roofing: Annotated[Literal["asphalt-shingles", "wood-shakes", "tile"] | None, Words(ROOFING)] = Field(
        None, title="Roofing, for the roof's usual weight"
    )
    construction: Annotated[
        Literal["trussed-rafters", "cut-rafters", "flat-deck", "steel-or-concrete", "unknown"] | None,
        Words(
            {
                "trussed-rafters": "{Trussed_rafters}",
                "cut-rafters": "{Cut_rafters}",
                "flat-deck": "Flat deck",
                "steel-or-concrete": "Steel or concrete frame",
                "unknown": "Something else, or not known",
            }
        ),
    ] = Field(None, title="Roof construction")
    deck: Annotated[
        Literal["slab", "joists-across-rows", "joists-along-rows"] | None,
        Words(
            {
                "slab": "A concrete slab",
                "joists-across-rows": "Joists that cross the rows of stands",
                "joists-along-rows": "Joists that run along the rows",
            }
        ),
    ] = Field(None, title="What carries the deck")
    rafters: Rafters = Rafters()
    sheet: Sheet = Sheet()
    purlins: Purlins = Purlins()
    sheet_fixings_checked: Flag | None = Field(None, title="The sheets' hold on the purlins has been confirmed")
    truss_loads: TrussLoads | None = None
    spare_capacity: SpareCapacity | None = None
    hips_or_valleys: Flag | None = Field(None, title="The cut roof has hips or valleys")
    asymmetric_on_purlins: Flag | None = Field(None, title="The roof is asymmetric and sits on purlins")
    condition: Annotated[
        Literal["sound", "sagging", "split", "decayed"] | None,
        Words(
            {
                "sound": "Sound",
                "sagging": "Sagging or spreading",
                "split": "Split members or loose joints",
                "decayed": "Rot, rust or insect damage",
            }
        ),
    ] = Field(None, title="Condition of the structure")
    altered: Flag | None = Field(None, title="The structure has been altered since it was built")
    traps_snow: Flag | None = Field(None, title="A dormer, valley or taller wall could trap snow")
    held_down: Flag | None = Field(
        None, title="The rafters are clipped to the plate, and the plate strapped to the wall"
    )
    straps_to_fit: Flag = Field(False, title="Straps will be fitted as part of this job")
    strap_resistance_n: Real | None = Field(
        None, ge=100, le=200_000, title="Design resistance of one rafter's straps, from rafter to wall"
    )
    inspected_by: Text = Field("", title="Inspected by")
    inspected_on: date | None = Field(None, title="Date of the inspection")
    remarks: LongText = Field("", title="Survey notes")

    @model_validator(mode="after")
    def _covering_is_part_of_the_roof(self) -> Self:
        if self.dead_load_kpa and self.covering_kpa and self.covering_kpa > self.dead_load_kpa:
            refuse("dead_load_kpa", "The whole roof cannot weigh less than its covering.", code="roof-too-light")
        return self

    @model_validator(mode="after")
    def _sheets_are_on_purlins(self) -> Self:
        if self.is_sheet and self.is_timber:
            refuse(
                "construction",
                "A sheet roof is checked by its purlins, not by rafters. Leave this out, and say what carries the "
                "sheets.",
                code="not-applicable",
            )
        return self

    @property
    def is_sheet(self) -> bool:
        return self.covering in SHEETS

    @property
    def is_timber(self) -> bool:
        return self.construction in ("trussed-rafters", "cut-rafters")
