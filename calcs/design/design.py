from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from calcs.design.arrays import MOST_MODULES, AboveRoof, Array
from calcs.design.base import Part, Words, refuse
from calcs.design.building import Building
from calcs.design.roof import RoofStructure, Snow
from calcs.design.sheets import SHEETS, TAKE_HANGER_BOLTS, TAKE_POINTS
from calcs.design.site import Job, Site
from calcs.design.wind import Wind

MOST_ARRAYS = 50


class Setting(Part):
    """Everything but the arrays: enough for a site's wind pressure."""

    format: Literal[1]
    job: Job = Job()
    site: Site
    wind: Wind
    building: Building
    partial_factors: Annotated[
        Literal["en1990", "mcs", "en1990-rc1"],
        Words({"en1990": "EN 1990", "mcs": "MCS PV guide", "en1990-rc1": "EN 1990, reliability class 1"}),
    ] = Field("en1990", title="Partial factors")
    wind_model: Annotated[
        Literal["envelope", "refined"],
        Words({"envelope": "Digest 489's envelope", "refined": "Refined by later measurements"}),
    ] = Field("envelope", title="Wind model")
    snow: Snow | None = None
    roof_structure: RoofStructure | None = None

    @model_validator(mode="after")
    def _construction_suits_the_roof(self) -> Self:
        construction = self.roof_structure and self.roof_structure.construction
        if construction in ("trussed-rafters", "cut-rafters") and self.building.roof == "flat":
            refuse(
                "roof_structure.construction",
                "A flat roof has no rafters. Choose a flat deck or a frame.",
                code="needs-pitched-roof",
            )
        if construction == "flat-deck" and self.building.roof != "flat":
            refuse(
                "roof_structure.construction", "This roof is pitched, so it is not a flat deck.", code="needs-flat-roof"
            )
        return self


class Design(Setting):
    """One job's calculation: a building on its site, and the PV arrays on its roof."""

    arrays: tuple[Array, ...] = Field(min_length=1, max_length=MOST_ARRAYS)

    @model_validator(mode="after")
    def _arrays_suit_the_building(self) -> Self:
        modules = 0
        for index, array in enumerate(self.arrays):
            if array.face not in self.building.faces:
                refuse(
                    f"arrays.{index}.face",
                    f"A roof of this shape has no {array.face} face.",
                    code="no-such-face",
                )
            modules += array.count
            if modules > MOST_MODULES:
                refuse(f"arrays.{index}.rows", f"The limit is {MOST_MODULES:,} modules in one design.", code="too-many")
        return self

    @model_validator(mode="after")
    def _mountings_suit_the_covering(self) -> Self:
        covering = self.roof_structure.covering if self.roof_structure else None
        for index, array in enumerate(self.arrays):
            if isinstance(array, AboveRoof) and (fault := mounting_fault(array, covering)):
                refuse(
                    f"arrays.{index}.{'points' if array.points else 'rails.direction'}", fault, code="not-applicable"
                )
        return self

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True, exclude_unset=True)

    def array_name(self, index: int) -> str:
        return self.arrays[index].name or f"Array {index + 1}"


def mounting_fault(array: AboveRoof, covering: str | None) -> str:
    """Why an array's mounting cannot go on a covering, if it cannot."""
    if array.points and covering not in TAKE_POINTS:
        return "Short rails and seam clamps need a covering of trapezoidal sheet, sandwich panel or standing seam."
    if array.rails and covering in SHEETS and covering not in TAKE_HANGER_BOLTS:
        return "A standing seam is not drilled. Hold the modules with seam clamps."
    if array.rails_run_up and covering not in SHEETS:
        return "Rails run up the slope only on purlins, under a sheet covering."
    if array.rails and not array.rails_run_up and covering in SHEETS:
        return "On a sheet roof, long rails run up the slope, on hanger bolts into the purlins."
    return ""
