"""What a calculation gives back. Values are SI and unrounded; uplift is negative.

Issued reports store these as JSON, so a field added here needs a default.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from pydantic import TypeAdapter

from calcs.result.ballast import BallastFor as BallastFor
from calcs.result.ballast import BallastPlan as BallastPlan
from calcs.result.ballast import BallastZone as BallastZone
from calcs.result.layout import Layout as Layout
from calcs.result.layout import Obstruction as Obstruction
from calcs.result.layout import Ring as Ring
from calcs.result.makers_plan import CheckedPlan as CheckedPlan
from calcs.result.points import PointPlan as PointPlan

Verdict: TypeAlias = Literal["pass", "refer", "incomplete", "fail"]
NoteKind: TypeAlias = Literal["refer", "override", "warning", "assumption", "unchecked"]
# The array, the part of a rafter's strip that it leaves bare, the roof's own weight, or a person.
Source: TypeAlias = Literal["array", "bare", "roof", "access"]

VERDICTS: tuple[Verdict, ...] = ("pass", "refer", "incomplete", "fail")


def worst_verdict(verdicts: list[Verdict]) -> Verdict:
    return max(verdicts, key=VERDICTS.index, default="pass")


@dataclass(slots=True)
class Step:
    """One line of working. It is meant to be read, so it is in the method's own units."""

    section: str
    symbol: str
    meaning: str
    formula: str
    substituted: str
    value: float
    unit: str
    clause: str
    array: int | None = None
    # What a reader is given in place of the formula, such as a figure's name and where it was read.
    reading: str = ""
    # A line of a curve fit, which a report leaves to its appendix.
    is_fit: bool = False


@dataclass(slots=True, frozen=True)
class Referral:
    """Whether a limit is exceeded or a rule asks for a second look, and who can settle it."""

    cause: Literal["exceeded", "rule"] = "rule"
    settled_by: Literal["engineer", "maker"] = "engineer"


@dataclass(slots=True, frozen=True)
class Note:
    code: str
    kind: NoteKind
    text: str
    array: int | None = None
    referral: Referral | None = None


@dataclass(slots=True, frozen=True)
class Need:
    """An input that a check lacks."""

    field: str
    text: str


@dataclass(slots=True, frozen=True)
class Today:
    """A roof check worked again with no array, under the same snow and wind."""

    demand: float
    resistance: float | None = None
    utilisation: float | None = None


@dataclass(slots=True)
class Check:
    title: str
    status: Verdict
    demand: float | None = None
    resistance: float | None = None
    utilisation: float | None = None
    unit: str = ""
    remark: str = ""
    needs: list[Need] = field(default_factory=list)
    referral: Referral | None = None
    today: Today | None = None


@dataclass(slots=True)
class ModuleLoad:
    row: int
    column: int
    zone: str
    uplift_coefficient: float
    down_coefficient: float
    uplift_pa: float
    down_pa: float
    uplift_n: float
    down_n: float
    ballast_kg: float | None = None
    ballast_for: BallastFor | None = None
    blocks: int | None = None
    # Whether its uplift includes the factor for an exposed edge of the array.
    exposed: bool = False


@dataclass(slots=True)
class ZoneLoad:
    """The modules that share one set of loads."""

    zone: str
    modules: int
    uplift_coefficient: float
    down_coefficient: float
    uplift_pa: float
    down_pa: float
    uplift_n: float
    down_n: float
    exposed: bool = False


@dataclass(slots=True)
class ZoneArea:
    """Where a zone governs uplift, in mm along the eave and up the slope."""

    zone: str
    uplift_coefficient: float
    rings: list[Ring]


@dataclass(slots=True)
class Pressures:
    uplift_pa: float
    down_pa: float


@dataclass(slots=True)
class HookLine:
    """The hooks of one rail, from the array's left edge, with their design forces."""

    hooks_at_mm: list[float]
    uplift_n: list[float]
    down_n: list[float]
    shear_n: list[float]
    moment_nm: float
    # The area of array that each hook brings to its rafter.
    area_m2: list[float] = field(default_factory=list, kw_only=True)
    # The ends of each length of rail, which may reach past its modules to a rafter.
    lengths_mm: list[tuple[float, float]] = field(default_factory=list, kw_only=True)


@dataclass(slots=True)
class RailRow(HookLine):
    """A row's rails. With a `staggered` line, the second, fourth and so on use that one instead."""

    row: int
    runs_mm: list[tuple[float, float]]
    staggered: HookLine | None = None

    def line(self, rail: int) -> HookLine:
        return self.staggered if self.staggered and rail % 2 else self


@dataclass(slots=True, frozen=True)
class HookRule:
    """What the fitter follows when the first rafter has not been measured."""

    every: int
    staggered: bool

    @property
    def rafters(self) -> str:
        """Such as "every second rafter"."""
        ordinals = {1: "", 2: "second ", 3: "third ", 4: "fourth ", 5: "fifth ", 6: "sixth "}
        return f"every {ordinals.get(self.every, f'{self.every}th ')}rafter"


@dataclass(slots=True)
class HookPlan:
    designed: bool
    rails_at_mm: list[float]
    rafters_at_mm: list[float]
    largest_span_mm: float
    most_loaded_row: int
    most_loaded_rail: int
    most_loaded_at_mm: float
    # With a rule, the positions here and in the array's rails are only the worst place that the rafters could be.
    rule: HookRule | None = None
    # Rails that run "up-slope" swap the axes, here and in the array's rails: rows are columns, rafters are purlins,
    # places along a rail are from the array's lower edge, and `rails_at_mm` are from a module's left side.
    direction: str = "across"


@dataclass(slots=True)
class Quantities:
    modules: int
    fixings: int | None = None
    fixings_needed_per_module: int | None = None
    screws: int | None = None
    rail_length_m: float | None = None
    end_clamps: int | None = None
    mid_clamps: int | None = None
    blocks: int | None = None
    ballast_kg: float | None = None
    # Those for the whole face, counted on its first array.
    straps: int | None = None


@dataclass(slots=True)
class RoofLoad:
    pv_kpa: float
    snow_kpa: float | None = None
    increase_percent: float | None = None
    dead_load: dict[str, float] = field(default_factory=dict)
    combinations: dict[str, float] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    # The heaviest combination. It is an even load for an engineer's use; the roof's checks take each hook.
    governing: str | None = None
    today: str | None = None
    remarks: list[str] = field(default_factory=list)
    # By the same names as `combinations`, with no array.
    combinations_today: dict[str, float] = field(default_factory=dict)
    # Over the whole array, for a maker's plan. The figures above are then at its heaviest module.
    mean_pv_kpa: float | None = None
    combinations_mean: dict[str, float] = field(default_factory=dict)


@dataclass(slots=True, frozen=True)
class RafterLoad:
    """A downward load, in mm up the slope from the eave. A hook's starts and ends at one place."""

    from_mm: float
    to_mm: float
    force_n: float
    area_m2: float
    source: Source


@dataclass(slots=True)
class WorstRafter:
    """The rafter or truss that decides `check`, with the loads that the check used."""

    check: str
    loading: str
    # From the left verge. None where the rafters' positions are not known.
    at_mm: float | None
    length_mm: float
    # The span that was checked, or on a truss the row.
    checked_mm: tuple[float, float]
    loads: list[RafterLoad]


@dataclass(slots=True)
class RoofFace:
    """The structure under one face. Each of its arrays repeats the `checks` named here."""

    face: str
    arrays: list[int]
    checks: list[str]
    # The check that is nearest to its limit.
    governing: str | None = None
    worst_rafter: WorstRafter | None = None


@dataclass(slots=True)
class Extra:
    """A table that only one method produces, ready to print."""

    title: str
    remark: str
    headings: list[str]
    rows: list[list[str]]


@dataclass(slots=True)
class ArrayResult:
    name: str
    instruction: str
    layout: Layout
    quantities: Quantities
    modules: list[ModuleLoad]
    zones: list[ZoneLoad]
    zone_areas: list[ZoneArea]
    checks: dict[str, Check]
    roof_load: RoofLoad
    rails: list[RailRow] = field(default_factory=list)
    hook_plan: HookPlan | None = None
    ballast_plan: BallastPlan | None = None
    cladding_zones: dict[str, Pressures] | None = None
    structure_zones: dict[str, Pressures] | None = None
    extras: list[Extra] = field(default_factory=list)
    # In place of a `ballast_plan`, where the ballast is the maker's.
    makers_plan: CheckedPlan | None = None
    points: PointPlan | None = None


@dataclass(slots=True)
class SectorResult:
    """The wind from one direction, which is clockwise from true north."""

    bearing_deg: int
    sea_distance_km: float
    town_distance_km: float
    c_dir: float
    pressure_pa: float
    governs: bool


@dataclass(slots=True)
class WindResult:
    method: str
    title: str
    pressure_pa: float
    sectors: list[SectorResult] = field(default_factory=list)


@dataclass(slots=True)
class SnowResult:
    ground_kpa: float


@dataclass(slots=True)
class TableUsed:
    name: str
    title: str
    source: str
    basis: str
    verified: str = ""


@dataclass(slots=True)
class Basis:
    """What the figures rest on."""

    publications: list[str]
    return_period: str
    factors: str
    edition: str
    version: str
    units: str


@dataclass(slots=True)
class Result:
    verdict: Verdict
    wind: WindResult
    snow: SnowResult | None
    arrays: list[ArrayResult]
    checks: dict[str, Check]
    steps: list[Step]
    notes: list[Note]
    tables: list[TableUsed]
    basis: Basis
    faces: list[RoofFace] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)

    def all_checks(self) -> Iterator[tuple[str, ArrayResult | None, Check]]:
        """Every check with its path in the result and its array, if it has one."""
        for index, array in enumerate(self.arrays):
            for name, check in array.checks.items():
                yield f"arrays.{index}.checks.{name}", array, check
        for name, check in self.checks.items():
            yield f"checks.{name}", None, check

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = _ADAPTER.dump_python(self, mode="json")
        return data

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Result":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Result)
