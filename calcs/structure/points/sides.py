"""The sides of the modules that are clamped, and where along one its clamps belong."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Points
from calcs.structure.fixings.sheet import is_on_seams
from calcs.surface.placement import Cell

# The modules that one side's clamps hold, and the cell whose left or lower side it is, or would be.
Joint = tuple[tuple[Cell, ...], Cell]


@dataclass(frozen=True)
class Clamping:
    case: Case[AboveRoof]
    points: Points

    @property
    def noun(self) -> str:
        return "seam clamp" if is_on_seams(self.case) else "short rail"

    @property
    def rib(self) -> str:
        return "seam" if is_on_seams(self.case) else "rib"

    @property
    def in_rows(self) -> bool:
        return self.points.along == "rows"

    @property
    def needs_its_ribs(self) -> bool:
        """Only a short rail across two ribs leaves its clamp, and so its load, where the plan shows it."""
        return is_on_seams(self.case) or not self.in_rows

    @property
    def sides_in_words(self) -> str:
        return "left and right sides" if self.in_rows else "lower and upper sides"

    @property
    def side_mm(self) -> float:
        module = self.case.array.module
        return module.height_mm if self.in_rows else module.width_mm

    @cached_property
    def is_shared(self) -> bool:
        """Whether one clamp can hold two neighbours."""
        return self.case.array.spacing_mm <= self.case.work.table("short-rails")["widest_shared_gap_mm"]

    @cached_property
    def zone_mm(self) -> tuple[float, float]:
        """From a corner. Unless the module's manual says more, an outer clamp is anywhere in its own half."""
        start, half = self.points.clamp_zone_from_mm or 0, self.side_mm / 2
        start = max(start, self.case.work.table("short-rails")["corner_mm"])
        return start, max(start, min(self.points.clamp_zone_to_mm or half, half))

    def joints(self) -> Iterator[Joint]:
        """Each side once, however many modules it holds."""
        present = set(self.case.placement.cells)
        up, across = (0, 1) if self.in_rows else (1, 0)
        for cell in self.case.placement.cells:
            before, after = (cell[0] - up, cell[1] - across), (cell[0] + up, cell[1] + across)
            yield ((before, cell) if self.is_shared and before in present else (cell,)), cell
            if not (self.is_shared and after in present):
                yield (cell,), after

    def start_of(self, joint: Joint) -> tuple[float, float]:
        """The lower or left end of the line that a side's clamps lie on."""
        (cells, cell), gap = joint, self.case.array.spacing_mm
        back = gap / 2 if self.is_shared else 0 if cell in cells else gap
        x, y = self.case.placement.layout.corner(*cell)
        return (x - back, y) if self.in_rows else (x, y - back)


def evenly(side_mm: float, zone_mm: tuple[float, float], clamps: int) -> list[float]:
    """Each clamp in the middle of its share of the side, unless the clamping zone moves the outer two."""
    outer = min(max(side_mm / (2 * clamps), zone_mm[0]), zone_mm[1])
    return [outer + number * (side_mm - 2 * outer) / (clamps - 1) for number in range(clamps)]
