"""Modules and what holds them down."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcs.design.base import Flag, Mean, Part, Real, Text, Whole, Words, refuse
from calcs.design.sheets import Metal

MOST_PER_SIDE = 6

Resistance = Annotated[Real, Field(ge=20, le=200_000)]
TestLoad = Annotated[Real, Field(ge=500, le=20_000)]
HookPositions = tuple[Annotated[Real, Field(ge=-3000, le=1_000_000)], ...]


class Module(Part):
    name: Text = Field("", title="Module make and model")
    width_mm: Real = Field(ge=100, le=10_000, title="Module width, along the eaves")
    height_mm: Real = Field(ge=100, le=10_000, title="Module height, up the slope")
    thickness_mm: Real = Field(35, ge=2, le=150, title="Module thickness")
    mass_kg: Real = Field(gt=0, le=1000, title="Module weight")
    test_load_pa: TestLoad | None = Field(None, title="Module test load, uplift")
    down_test_load_pa: TestLoad | None = Field(None, title="Module test load, downward")
    certificate: Text = Field("", title="Module certificate number")


class Screws(Part):
    name: Text = Field("", title="Screw make and model")
    count: Whole | None = Field(None, ge=1, le=12, title="Screws in each {hook}")
    diameter_mm: Real | None = Field(None, ge=2, le=24, title="Screw diameter")
    thread_mm: Real | None = Field(None, ge=10, le=400, title="Threaded length in the rafter")
    load_offset_mm: Real | None = Field(None, ge=0, le=500, title="From the load's line to the screws")
    bearing_mm: Real | None = Field(None, ge=5, le=500, title="From the screws to the plate's bearing edge")
    shear_resistance_n: Resistance | None = Field(None, title="Design shear resistance of one screw")
    withdrawal_resistance_n: Resistance | None = Field(None, title="Assessed design withdrawal of one screw")
    edge_distance_mm: Real | None = Field(None, ge=5, le=100, title="Assessed least edge distance")
    certificate: Text = Field("", title="Screw assessment number")


class MakersLimits(Part):
    """The unfactored loads behind a manual's largest span and overhang, or that it allows on an in-roof kit."""

    source: Text = Field(min_length=1, title="Manual that gives the limits")
    uplift_pa: Real | None = Field(None, ge=100, le=20_000, title="Uplift that the manual allows")
    down_pa: Real | None = Field(None, ge=100, le=20_000, title="Wind and snow that the manual allows")


class HangerBolt(Part):
    free_length_mm: Real | None = Field(None, ge=10, le=500, title="Bolt's free length, from the purlin to the rail")
    bending_resistance_nm: Real | None = Field(None, ge=0.5, le=2000, title="Design bending resistance of the bolt")


class Fixings(Part):
    name: Text = Field("", title="Fixing make and model")
    certificate: Text = Field("", title="Fixing certificate number")
    per_module: Mean | None = Field(None, ge=1, le=100, title="Fixings for each module")
    uplift_resistance_n: Resistance | None = Field(None, title="Uplift resistance of one fixing")
    uplift_resistance_pa: Real | None = Field(None, ge=100, le=50_000, title="Uplift resistance, as a pressure")
    tested_area_m2: Real | None = Field(None, ge=0.05, le=5, title="Area of module to each {hook} in the test")
    down_resistance_n: Resistance | None = Field(None, title="Downward resistance of one fixing")
    shear_resistance_n: Resistance | None = Field(None, title="Shear resistance of one fixing")
    resistance_basis: Annotated[
        Literal["design", "metal", "metal-pull-out", "timber"],
        Words(
            {
                "design": "Design values, already factored",
                "metal": "Characteristic: a metal part failed",
                "metal-pull-out": "Characteristic: it pulled out of metal",
                "timber": "Characteristic: timber failed, or not stated",
            }
        ),
    ] = Field("design", title="Kind of resistance")
    as_tested: Flag | None = Field(None, title="The screws and what they fix into match the certificate's test")
    tested_rafter_width_mm: Real | None = Field(None, ge=25, le=300, title="Width of the rafter that was tested")
    screws: Screws | None = None
    hanger_bolt: HangerBolt | None = None
    least_sheet_mm: Real | None = Field(None, ge=0.2, le=3, title="Thinnest sheet that the approval covers")
    sheet_metal: Metal = Field(None, title="Metal that the approval is for")
    combined_rule: Annotated[
        Literal["linear", "squares", "separate"],
        Words({"linear": "Add the two ratios", "squares": "Add their squares", "separate": "Check each alone"}),
    ] = Field("linear", title="Approval's rule for pull with shear")
    makers_limits: MakersLimits | None = None
    clamp_resistance_n: Resistance | None = Field(None, title="Design resistance of one clamp")
    clamps_certified: Flag | None = Field(None, title="The system's certificate covers the clamps")
    loads_every_rafter: Flag | None = Field(None, title="The {hooks} load every rafter alike")
    hook_spacing_mm: Real | None = Field(None, ge=200, le=6000, title="Largest spacing of {hooks} along a rail")

    @model_validator(mode="after")
    def _uplift_is_given_one_way(self) -> Self:
        if self.uplift_resistance_n and self.uplift_resistance_pa:
            refuse(
                "uplift_resistance_pa",
                "Give the uplift resistance as the certificate does: a force or a pressure, not both.",
                code="give-only-one",
            )
        if self.uplift_resistance_n and self.tested_area_m2:
            refuse(
                "tested_area_m2",
                "The tested area goes with a resistance given as a pressure. Leave it out for a force.",
                code="not-applicable",
            )
        return self


class Rails(Part):
    name: Text = Field("", title="Rail make and model")
    certificate: Text = Field("", title="Rail certificate number")
    direction: Annotated[
        Literal["across", "up-slope"], Words({"across": "Across the slope", "up-slope": "Up the slope"})
    ] = Field("across", title="Direction of the rails")
    per_row: Whole = Field(2, ge=2, le=6, title="Rails under each row")
    inset_mm: Real | None = Field(None, ge=0, le=5000, title="From the module's ends to the outer rails")
    moment_resistance_nm: Real | None = Field(None, ge=10, le=100_000, title="Design bending resistance of the rail")
    max_span_mm: Real | None = Field(None, ge=200, le=6000, title="Maker's largest span")
    max_overhang_mm: Real | None = Field(None, ge=20, le=2000, title="Maker's largest overhang")
    first_rafter_mm: Real | None = Field(
        None, ge=0, le=10_000, title="From the left {verge} or party wall to the first rafter"
    )
    may_extend: Flag = Field(True, title="A rail may run on past its row to the next rafter")
    hooks_at_mm: HookPositions | None = Field(
        None, min_length=2, max_length=5000, title="{Hook} positions, from the array's left edge"
    )
    staggered_hooks_at_mm: HookPositions | None = Field(
        None, min_length=2, max_length=5000, title="{Hook} positions on every second rail"
    )

    @model_validator(mode="after")
    def _hooks_are_possible(self) -> Self:
        for name in ("hooks_at_mm", "staggered_hooks_at_mm"):
            if any(right - left < 20 for left, right in pairwise(sorted(getattr(self, name) or ()))):
                refuse(
                    name,
                    "Two hooks are less than 20 mm apart. Give each position once, in millimetres.",
                    code="hooks-too-close",
                )
        if self.staggered_hooks_at_mm and not self.hooks_at_mm:
            refuse(
                "hooks_at_mm",
                "Give the first rail's hooks too, or leave both out to have them designed.",
                code="needs-another",
            )
        return self


class Points(Part):
    """Short rails or seam clamps. Each clamp has its own fixing, which the modules on both sides of it share."""

    per_side: Whole = Field(2, ge=2, le=MOST_PER_SIDE, title="Clamps along one side of a module")
    along: Annotated[
        Literal["rows", "columns"],
        Words({"rows": "On the left and right sides", "columns": "On the lower and upper sides"}),
    ] = Field("rows", title="Where the clamps hold each module")
    most_per_side: Whole | None = Field(
        None, ge=2, le=MOST_PER_SIDE, title="Most clamps on a side, where the wind needs more"
    )
    rail_length_mm: Real | None = Field(None, ge=20, le=1500, title="Length of one short rail")
    clamp_zone_from_mm: Real | None = Field(None, ge=0, le=5000, title="Clamping zone starts, from the corner")
    clamp_zone_to_mm: Real | None = Field(None, ge=10, le=5000, title="Clamping zone ends, from the corner")

    @model_validator(mode="after")
    def _ranges_run_upwards(self) -> Self:
        if self.most_per_side and self.most_per_side < self.per_side:
            refuse("most_per_side", "This cannot be fewer than the clamps along one side.", code="too-small")
        if self.clamp_zone_to_mm and self.clamp_zone_to_mm <= (self.clamp_zone_from_mm or 0):
            refuse("clamp_zone_to_mm", "The clamping zone must end beyond where it starts.", code="too-small")
        return self


class Joined(Part):
    """Stands that are bolted into blocks, counted from the array's first module."""

    rows: Whole = Field(ge=1, le=1000, title="Rows in one joined block")
    columns: Whole = Field(ge=1, le=1000, title="Columns in one joined block")
    reach: Whole = Field(ge=0, le=2, title="Modules each way that share a module's lift")
    reference: Text = Field("", title="Maker's reference for the joints and their lift test")


class MakersPlan(Part):
    """A ballast plan from the maker's own software. Its masses are of the ballast alone."""

    reference: Text = Field("", title="Reference of the maker's plan")
    pressure_pa: Real | None = Field(None, ge=100, le=20_000, title="Peak wind pressure in the plan")
    friction: Real | None = Field(None, ge=0.05, le=1, title="Coefficient of friction in the plan")
    total_kg: Real = Field(ge=0, le=10_000_000, title="Total ballast in the plan")
    heaviest_kg: Real = Field(ge=0, le=50_000, title="Most ballast on one module")


class Ballast(Part):
    block_name: Text = Field("", title="Block make and model")
    block_kg: Real | None = Field(None, ge=0.5, le=1000, title="Weight of one block")
    certificate: Text = Field("", title="Block certificate number")
    provided_kg: Real | None = Field(None, ge=0, le=50_000, title="Ballast provided on each stand")
    friction: Real | None = Field(None, ge=0.05, le=1, title="Coefficient of friction")
    friction_source: Text = Field("", title="Evidence for the friction, wet and dry")
    base_mm: Real | None = Field(None, ge=100, le=10_000, title="Base length, front toe to rear heel")
    lever_mm: Real | None = Field(None, ge=10, le=10_000, title="From the front toe to the ballast's centre")
    joined: Joined | None = None
    makers_plan: MakersPlan | None = None


class TestedZone(Part):
    uplift: Real = Field(ge=-10, le=0, title="Tested uplift coefficient")
    down: Real = Field(ge=0, le=10, title="Tested downward coefficient")


class TestedCoefficients(Part):
    source: Text = Field(min_length=1, title="Test report for the coefficients")
    zones: dict[Text, TestedZone] = Field(min_length=1, max_length=20)
