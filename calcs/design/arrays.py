"""An array of each PV class."""

from math import cos, radians, sin
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from calcs.design.base import Flag, Part, Real, Text, Whole, Words, refuse
from calcs.design.hardware import Ballast, Fixings, Module, Points, Rails, TestedCoefficients
from calcs.design.obstacles import FaceName

MOST_MODULES = 20_000

CLASS_NAMES = {
    "above-roof": "Above a pitched roof",
    "integrated": "Integrated into the roof",
    "tile": "PV tiles or slates",
    "flat-stand": "Stands on a flat roof",
    "add-on": "Add-on",
}
# The part that usually holds each class down.
HELD_BY = {"above-roof": "rails", "flat-stand": "ballast"}
# These say how an array is held just by being there, so they mean something even when empty.
HOLDING_PARTS = (*HELD_BY.values(), "points")


class BaseArray(Part):
    name: Text = Field("", title="Array name")
    face: FaceName = Field("front", title="Roof face")
    module: Module
    mounting_mass_kg: Real = Field(0, ge=0, le=1000, title="Weight of the mounting, for each module")
    rows: Whole = Field(ge=1, le=MOST_MODULES, title="Rows")
    columns: Whole = Field(ge=1, le=MOST_MODULES, title="Columns")
    spacing_mm: Real = Field(20, ge=0, le=10_000, title="Gap between modules")
    omit: tuple[tuple[Whole, Whole], ...] = Field((), max_length=MOST_MODULES, title="Modules left out")
    left_mm: Real | None = Field(None, ge=0, le=1_000_000, title="From the left edge of the roof")
    bottom_mm: Real | None = Field(None, ge=0, le=4_000_000, title="From the eave or front edge")
    fixings: Fixings | None = None
    tested_coefficients: TestedCoefficients | None = None

    @model_validator(mode="after")
    def _omissions_are_in_the_grid(self) -> Self:
        for row, column in self.omit:
            if not (1 <= row <= self.rows and 1 <= column <= self.columns):
                refuse("omit", f"There is no module at row {row}, column {column} to leave out.", code="no-such-module")
        if not self.count:
            refuse("omit", "Every module is left out. Keep at least one.", code="no-modules")
        return self

    @model_validator(mode="after")
    def _certificate_suits_the_mounting(self) -> Self:
        """A test's pressure says nothing of a fixing that works on a lever, or that takes the wind from any side."""
        if self.fixings is None:
            return self
        if self.fixings.uplift_resistance_pa and not self.takes_a_certified_pressure:
            refuse(
                "fixings.uplift_resistance_pa",
                "A resistance given as a pressure holds only for an in-roof kit, or for hooks under modules parallel "
                "to the roof. Ask the maker for the resistance of one fixing.",
                code="not-applicable",
            )
        if self.fixings.tested_area_m2 and not self.takes_a_tested_area:
            refuse(
                "fixings.tested_area_m2",
                "The tested area is only for hooks under modules parallel to the roof. Leave it out.",
                code="not-applicable",
            )
        return self

    @property
    def takes_a_certified_pressure(self) -> bool:
        return self.takes_a_tested_area or isinstance(self, Integrated)

    @property
    def takes_a_tested_area(self) -> bool:
        return isinstance(self, AboveRoof) and not self.tilt_deg

    @property
    def is_certified_whole(self) -> bool:
        """An in-roof kit is judged by a pressure, unless its uplift is described fixing by fixing."""
        given = self.fixings
        one_by_one = given and (given.uplift_resistance_n or (given.per_module and not given.uplift_resistance_pa))
        return isinstance(self, Integrated) and not one_by_one

    @property
    def count(self) -> int:
        return self.rows * self.columns - len(set(self.omit))

    @property
    def is_paired(self) -> bool:
        return False

    @property
    def is_turned(self) -> bool:
        return False

    @property
    def depth_mm(self) -> float:
        """A module's footprint up the roof."""
        return self.module.height_mm

    @property
    def column_step_mm(self) -> float:
        return self.module.width_mm + self.spacing_mm

    @property
    def row_step_mm(self) -> float:
        return self.depth_mm + self.spacing_mm

    @property
    def rows_in_a_bay(self) -> int:
        return 2 if self.is_paired else 1

    @property
    def bay_depth_mm(self) -> float:
        """The footprint of what each row step repeats: one module, or an east-west pair."""
        return self.depth_mm


class AboveRoof(BaseArray):
    kind: Literal["above-roof"] = Field(alias="class")
    standoff_mm: Real = Field(ge=10, le=2000, title="Gap between the roof and the modules")
    may_block: Flag = Field(True, title="Leaves or netting could block the gap")
    tilt_deg: Real = Field(0, ge=0, le=90, title="Tilt to the roof")
    rails: Rails | None = None
    points: Points | None = None

    @model_validator(mode="after")
    def _points_stand_alone(self) -> Self:
        if self.points and self.rails:
            refuse("points", "Give short rails and seam clamps, or long rails, not both.", code="give-only-one")
        if self.points and self.tilt_deg:
            refuse(
                "points",
                "Short rails and seam clamps are for modules parallel to the roof. Give the fixings for each module "
                "instead.",
                code="rails-on-tilted-modules",
            )
        return self

    @model_validator(mode="after")
    def _rails_suit_the_module(self) -> Self:
        if self.rails and self.tilt_deg:
            refuse(
                "rails",
                "Hook plans are for modules parallel to the roof. Give the fixings for each module instead.",
                code="rails-on-tilted-modules",
            )
        if self.rails and self.rails.inset_mm and 2 * self.rails.inset_mm > self.across_the_rails_mm - 50:
            refuse(
                "rails.inset_mm",
                "The outer rails would meet. Keep the inset well under half the side that crosses them.",
                code="beyond-part",
            )
        return self

    @property
    def rails_run_up(self) -> bool:
        return self.rails is not None and self.rails.direction == "up-slope"

    @property
    def across_the_rails_mm(self) -> float:
        return self.module.width_mm if self.rails_run_up else self.module.height_mm

    @property
    def depth_mm(self) -> float:
        return self.module.height_mm * cos(radians(self.tilt_deg))


class Tile(BaseArray):
    kind: Literal["tile"] = Field(alias="class")
    headlap_mm: Real = Field(ge=0, le=1000, title="Headlap")
    surrounding_tile_area_m2: Real | None = Field(None, ge=0.005, le=2, title="Area of one surrounding tile")
    permeability: Real | None = Field(None, ge=0.5, le=20, title="Air permeability factor D")
    counter_batten_mm: Real = Field(0, ge=0, le=500, title="Counter-batten depth")
    hang_mm: Real = Field(0, ge=0, le=1000, title="From the tile's head to the batten")
    fixing_lever_mm: Real | None = Field(None, ge=5, le=10_000, title="From the batten to the fixing")

    @model_validator(mode="after")
    def _lengths_fit_the_tile(self) -> Self:
        height = self.module.height_mm
        if self.headlap_mm > height - 20:
            refuse("headlap_mm", "The headlap must leave some of the tile's height exposed.", code="beyond-part")
        if 2 * self.hang_mm > height:
            refuse("hang_mm", "The batten must be in the upper half of the tile.", code="beyond-part")
        if self.fixing_lever_mm and self.fixing_lever_mm > height - self.hang_mm:
            refuse("fixing_lever_mm", "This puts the fixing beyond the tail of the tile.", code="beyond-part")
        return self

    @property
    def depth_mm(self) -> float:
        return self.module.height_mm - self.headlap_mm

    @property
    def column_step_mm(self) -> float:
        return self.module.width_mm

    @property
    def row_step_mm(self) -> float:
        return self.depth_mm


class Integrated(BaseArray):
    kind: Literal["integrated"] = Field(alias="class")
    subclass: Whole | None = Field(None, ge=4, le=10, title="TNO subclass")
    equalisation: Real = Field(1, gt=0, le=1, title="Pressure equalisation factor")
    equalisation_source: Text = Field("", title="Test report for the equalisation factor")


class FlatStand(BaseArray):
    kind: Literal["flat-stand"] = Field(alias="class")
    tilt_deg: Real = Field(ge=0, le=75, title="Tilt of the modules")
    enclosed: Flag = Field(False, title="The back and sides are enclosed")
    row_pitch_mm: Real = Field(ge=100, le=50_000, title="Row pitch, front edge to front edge")
    front_height_mm: Real = Field(0, ge=0, le=3000, title="Height of the low edge")
    coefficients: Annotated[
        Literal["worst", "digest489", "tno", "low-tilt"],
        Words(
            {
                "worst": "The worse of Digest 489 and TNO",
                "digest489": "Digest 489 alone",
                "tno": "TNO alone",
                "low-tilt": "Low-tilt arrays, from ASCE 7",
            }
        ),
    ] = Field("worst", title="Published coefficients")
    layout: Annotated[
        Literal["south", "east-west"], Words({"south": "All facing one way", "east-west": "East-west pairs"})
    ] = Field("south", title="Arrangement of the rows")
    ridge_gap_mm: Real = Field(50, ge=0, le=2000, title="Gap between a pair's high edges")
    rotation_deg: Real = Field(0, ge=-360, le=360, title="Turned anticlockwise on plan")
    # These place the grid before it is turned, when its corner may be off the roof.
    left_mm: Real | None = Field(None, ge=-1_000_000, le=1_000_000, title="From the left edge of the roof")
    bottom_mm: Real | None = Field(None, ge=-1_000_000, le=4_000_000, title="From the eave or front edge")
    ballast: Ballast | None = None

    @model_validator(mode="after")
    def _only_a_turned_grid_starts_off_the_roof(self) -> Self:
        for name in ("left_mm", "bottom_mm"):
            if (getattr(self, name) or 0) < 0 and not self.is_turned:
                refuse(name, "This cannot be negative unless the array is turned.", code="too-small")
        return self

    @model_validator(mode="after")
    def _pairs_are_whole(self) -> Self:
        if self.is_paired and self.rows % 2:
            refuse("rows", "East-west rows come in pairs. Give an even number.", code="odd-rows")
        if self.is_paired and self.rows > 2 and self.row_pitch_mm < self.bay_depth_mm - 1:
            refuse(
                "row_pitch_mm",
                "The pairs overlap. The pitch is from one pair to the next, so it must be at least the depth on plan "
                "of both modules and the gap between them.",
                code="rows-overlap",
            )
        return self

    @model_validator(mode="after")
    def _stands_are_possible(self) -> Self:
        if not self.is_paired and self.rows > 1 and self.row_pitch_mm < self.depth_mm - 1:
            refuse(
                "row_pitch_mm",
                "The rows overlap. The pitch must be at least the module's depth on plan.",
                code="rows-overlap",
            )
        if self.ballast and self.fixings:
            refuse("fixings", "A ballasted stand has no fixings. Give one or the other.", code="give-only-one")
        if self.ballast and self.lever_mm > self.base_mm - 10:
            refuse("ballast.lever_mm", "The ballast's centre must lie inside the base.", code="beyond-part")
        return self

    @property
    def depth_mm(self) -> float:
        return self.module.height_mm * cos(radians(self.tilt_deg))

    @property
    def row_step_mm(self) -> float:
        return self.row_pitch_mm

    @property
    def is_paired(self) -> bool:
        return self.layout == "east-west"

    @property
    def is_turned(self) -> bool:
        return bool(self.rotation_deg % 360)

    @property
    def bay_depth_mm(self) -> float:
        return 2 * self.depth_mm + self.ridge_gap_mm if self.is_paired else self.depth_mm

    @property
    def has_a_makers_plan(self) -> bool:
        return bool(self.ballast and self.ballast.makers_plan)

    @property
    def high_edge_mm(self) -> float:
        return self.front_height_mm + self.module.height_mm * sin(radians(self.tilt_deg))

    @property
    def base_mm(self) -> float:
        return (self.ballast and self.ballast.base_mm) or self.depth_mm

    @property
    def lever_mm(self) -> float:
        return (self.ballast and self.ballast.lever_mm) or self.base_mm / 2


class AddOn(BaseArray):
    kind: Literal["add-on"] = Field(alias="class")
    force_coefficient: Real | None = Field(None, ge=0.1, le=5, title="Force coefficient")


Array: TypeAlias = Annotated[AboveRoof | Tile | Integrated | FlatStand | AddOn, Field(discriminator="kind")]
