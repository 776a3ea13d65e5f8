"""A roof of sheets on purlins, as the survey found it."""

from typing import Annotated, Literal

from pydantic import Field

from calcs.design.base import Flag, Part, Real, Text, Words

SHEETS = {
    "trapezoidal-sheet": "Trapezoidal metal sheet",
    "sandwich-panel": "Insulated sandwich panel",
    "standing-seam": "Standing seam",
    "fibre-cement-sheet": "Corrugated fibre cement",
    "asbestos-cement": "Asbestos cement",
}
# The sheets that short rails or seam clamps can be fixed to, and those that a hanger bolt may pass through.
TAKE_POINTS = ("trapezoidal-sheet", "sandwich-panel", "standing-seam")
TAKE_HANGER_BOLTS = ("trapezoidal-sheet", "sandwich-panel", "fibre-cement-sheet", "asbestos-cement")

Metal = Annotated[Literal["steel", "aluminium"] | None, Words({"steel": "Steel", "aluminium": "Aluminium"})]


class Sheet(Part):
    metal: Metal = Field(None, title="Metal of the sheet")
    thickness_mm: Real | None = Field(None, ge=0.2, le=3, title="Thickness of the sheet's metal")
    rib_pitch_mm: Real | None = Field(None, ge=50, le=1200, title="Spacing of the ribs or seams")
    first_rib_mm: Real | None = Field(
        None, ge=0, le=10_000, title="From the left {verge} or party wall to the first rib or seam"
    )
    clip_resistance_n: Real | None = Field(None, ge=20, le=200_000, title="Design uplift resistance of one hidden clip")
    may_predate_2000: Flag | None = Field(None, title="The sheets may date from before 2000")


class LoadTable(Part):
    """A steel purlin's capacities, from its maker's table for this span. They are spread evenly along it."""

    down_knpm: Real | None = Field(None, ge=0.05, le=100, title="Purlin's design capacity, downward")
    uplift_knpm: Real | None = Field(None, ge=0.05, le=100, title="Purlin's design capacity, in uplift")
    source: Text = Field("", title="Source of the purlin's capacities")


class Purlins(Part):
    material: Annotated[
        Literal["steel", "timber", "other"] | None,
        Words({"steel": "Steel purlins", "timber": "Timber purlins", "other": "Concrete, boards or something else"}),
    ] = Field(None, title="What carries the sheets")
    spacing_mm: Real | None = Field(None, ge=300, le=4000, title="Purlin spacing, up the slope")
    first_mm: Real | None = Field(None, ge=0, le=10_000, title="From the eave to the first purlin")
    span_m: Real | None = Field(None, ge=0.5, le=15, title="Purlin span, from frame to frame")
    width_mm: Real | None = Field(None, ge=25, le=300, title="Purlin width")
    depth_mm: Real | None = Field(None, ge=50, le=500, title="Purlin depth")
    grade: Annotated[Literal["C16", "C24"] | None, Words({"C16": "C16", "C24": "C24"})] = Field(
        None, title="Timber grade of the purlins"
    )
    load_table: LoadTable | None = None
