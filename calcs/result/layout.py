"""Where things lie on a face."""

from dataclasses import dataclass, field, replace
from math import cos, radians, sin
from typing import TypeAlias

Ring: TypeAlias = list[tuple[float, float]]


@dataclass(slots=True)
class Obstruction:
    """An obstacle on a face. `number` is its place in the building's list, from 1."""

    kind: str
    title: str
    number: int
    outline: Ring

    @property
    def name(self) -> str:
        """For the middle of a sentence."""
        return f"{self.title.lower()} {self.number}"


@dataclass(slots=True)
class Layout:
    """Where the grid lies on its face, in mm along the eave and up the slope.

    Every figure is of the grid before it is turned. `turned` gives a point's true place.
    """

    face: str
    outline: Ring
    left_mm: float
    bottom_mm: float
    module_width_mm: float
    module_depth_mm: float
    column_step_mm: float
    row_step_mm: float
    rows: int
    columns: int
    # The client's part of the face, where that is not all of it.
    own_mm: tuple[float, float] | None = None
    obstacles: list[Obstruction] = field(default_factory=list)
    # Anticlockwise, about the grid's centre.
    rotation_deg: float = 0
    # Only east-west pairs have one, and their `row_step_mm` is from pair to pair.
    ridge_gap_mm: float | None = None

    @property
    def own_from_mm(self) -> float:
        return self.own_mm[0] if self.own_mm else 0

    @property
    def width_mm(self) -> float:
        return (self.columns - 1) * self.column_step_mm + self.module_width_mm

    @property
    def depth_mm(self) -> float:
        return self._up_to(self.rows) + self.module_depth_mm

    @property
    def is_turned(self) -> bool:
        return bool(self.rotation_deg % 360)

    @property
    def centre(self) -> tuple[float, float]:
        return self.left_mm + self.width_mm / 2, self.bottom_mm + self.depth_mm / 2

    def corner(self, row: int, column: int) -> tuple[float, float]:
        return self.left_mm + (column - 1) * self.column_step_mm, self.bottom_mm + self._up_to(row)

    def turned(self, x: float, y: float) -> tuple[float, float]:
        if not self.is_turned:
            return x, y
        (middle_x, middle_y), angle = self.centre, radians(self.rotation_deg)
        along, up = x - middle_x, y - middle_y
        return middle_x + along * cos(angle) - up * sin(angle), middle_y + along * sin(angle) + up * cos(angle)

    def transposed(self) -> "Layout":
        """A plain grid with its axes swapped, so that its columns are rows."""

        def swapped(ring: Ring) -> Ring:
            return [(y, x) for x, y in ring]

        return Layout(
            self.face,
            swapped(self.outline),
            self.bottom_mm,
            self.left_mm,
            self.module_depth_mm,
            self.module_width_mm,
            self.row_step_mm,
            self.column_step_mm,
            self.columns,
            self.rows,
            obstacles=[replace(each, outline=swapped(each.outline)) for each in self.obstacles],
        )

    def faces_back(self, row: int) -> bool:
        """Whether a row's low edge is its far one, as in the second half of each pair."""
        return self.ridge_gap_mm is not None and row % 2 == 0

    def _up_to(self, row: int) -> float:
        if self.ridge_gap_mm is None:
            return (row - 1) * self.row_step_mm
        return (row - 1) // 2 * self.row_step_mm + self.faces_back(row) * (self.module_depth_mm + self.ridge_gap_mm)
