"""Short rails or seam clamps, each with its own fixing to the sheet."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class PointGroup:
    """The fixings that carry the same design forces. Places are on the face: along the eave and up the slope."""

    # A letter, the most loaded first.
    label: str
    # Such as "Shared, edge zone".
    description: str
    shared: bool
    uplift_n: float
    down_n: float
    shear_n: float
    at_mm: list[tuple[float, float]]


@dataclass(slots=True)
class MoreClamps:
    """The modules, by row and column, that have more clamps on a side than the rest."""

    per_side: int
    modules: list[tuple[int, int]]
    # How many of the fixings are over and above the usual number.
    added: int


@dataclass(slots=True)
class PointPlan:
    # "short rail" or "seam clamp".
    noun: str
    # "rows" puts the clamps on each module's left and right sides, and "columns" on its lower and upper ones.
    along: str
    per_side: int
    groups: list[PointGroup]
    more: list[MoreClamps] = field(default_factory=list)
    # Those under the array, from the left verge. Empty unless the first was measured.
    ribs_at_mm: list[float] = field(default_factory=list)
