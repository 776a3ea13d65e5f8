from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcs.design.base import Flag, Part, Real, Words, refuse
from calcs.design.obstacles import MOST_OBSTACLES, Obstacle

FACES = {
    "flat": ("front",),
    "monopitch": ("front",),
    "duopitch": ("front", "back"),
    "hipped": ("front", "back", "left", "right"),
}
# Clockwise from the front, seen from above. Left and right are those of someone who faces the front.
_TURN_DEG = {"front": 0, "left": 90, "back": 180, "right": 270}


class Building(Part):
    roof: Annotated[
        Literal["flat", "monopitch", "duopitch", "hipped"],
        Words({"duopitch": "{Duopitch}", "hipped": "{Hipped}", "monopitch": "{Monopitch}", "flat": "Flat"}),
    ] = Field(title="Roof shape")
    length_m: Real = Field(ge=1, le=1000, title="Length along the eaves")
    width_m: Real = Field(ge=1, le=1000, title="Width across the building")
    height_m: Real = Field(ge=1, le=300, title="Height to the top of the roof")
    pitch_deg: Real = Field(0, ge=0, le=75, title="Roof pitch")
    parapet_mm: Real = Field(0, ge=0, le=5000, title="Parapet height")
    overhang_mm: Real = Field(0, ge=0, le=5000, title="Overhang of the roof beyond its walls")
    fall_deg: Real = Field(0, ge=0, le=5, title="Fall of a flat roof")
    enclosed: Flag | None = Field(None, title="The building has no open side and no dominant opening")
    own_from_m: Real = Field(0, ge=0, le=1000, title="From the block's left end to the client's part")
    own_length_m: Real | None = Field(None, ge=1, le=1000, title="Length of the client's part")
    front_bearing_deg: Real | None = Field(None, ge=0, le=360, title="Bearing that the front faces")
    obstacles: tuple[Obstacle, ...] = Field((), max_length=MOST_OBSTACLES, title="Obstacles on the roof")

    @model_validator(mode="after")
    def _pitch_suits_the_roof(self) -> Self:
        if self.roof == "flat" and self.pitch_deg:
            refuse(
                "pitch_deg",
                "A flat roof has no pitch. Give a slope of up to 5° as its fall, or choose a pitched shape.",
                code="not-applicable",
            )
        if self.roof != "flat" and not self.pitch_deg:
            refuse("pitch_deg", "A pitched roof needs its pitch.", code="needs-another")
        if self.roof != "flat" and self.fall_deg:
            refuse("fall_deg", "Only a flat roof has a fall. A pitched one has its pitch.", code="not-applicable")
        if 0 < self.parapet_mm < 10:
            refuse(
                "parapet_mm",
                "This looks like metres. Give the parapet's height in millimetres.",
                code="likely-wrong-unit",
            )
        return self

    @model_validator(mode="after")
    def _own_part_is_in_the_block(self) -> Self:
        if self.own_from_m > self.length_m - 1:
            refuse(
                "own_from_m",
                "This leaves no room for the client's part. The length is that of the whole block.",
                code="beyond-block",
            )
        if self.own_from_m + (self.own_length_m or 0) > self.length_m + 0.001:
            refuse(
                "own_length_m",
                "The client's part runs past the end of the block, whose length is the whole row's.",
                code="beyond-block",
            )
        return self

    @property
    def own_to_m(self) -> float:
        return self.length_m if self.own_length_m is None else min(self.own_from_m + self.own_length_m, self.length_m)

    @property
    def faces(self) -> tuple[str, ...]:
        return FACES[self.roof]

    def bearing_of(self, face: str) -> float | None:
        """The way that a face looks, clockwise from true north."""
        return None if self.front_bearing_deg is None else (self.front_bearing_deg + _TURN_DEG[face]) % 360

    @property
    def traps_snow(self) -> bool:
        """On any face: a drift there loads the same trusses, ridge and walls as the array does."""
        return any(obstacle.traps_snow for obstacle in self.obstacles)

    @property
    def has_hips_or_valleys(self) -> bool:
        return self.roof == "hipped" or any(obstacle.is_a_roof for obstacle in self.obstacles)
