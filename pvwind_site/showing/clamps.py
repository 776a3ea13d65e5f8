"""Short rails or seam clamps, module by module: which have more, and where each goes along a side."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from calcs.result import ArrayResult, Layout, PointPlan
from calcs.structure.holding import counted
from calcs.surface.placement import Cell
from calcs.units import UnitSystem
from pvwind_site.showing.naming import grouped, numbered, tape

# Places are rounded, so one may seem to be just off its module.
_SLACK_MM = 1
_FEW_LINES = 4


class Clamp(NamedTuple):
    # 0 for a module's left or lower side, and 1 for the opposite one.
    side: int
    # From the lower or left corner of that side.
    along_mm: float
    group: int


@dataclass(frozen=True)
class Clamps:
    result: ArrayResult
    plan: PointPlan
    units: UnitSystem

    @property
    def on_the_sides(self) -> bool:
        """On each module's left and right, and not its lower and upper edges."""
        return self.plan.along == "rows"

    @cached_property
    def of_module(self) -> dict[Cell, list[Clamp]]:
        """A shared fixing is listed for both of its modules."""
        found: dict[Cell, list[Clamp]] = {(module.row, module.column): [] for module in self.result.modules}
        for number, group in enumerate(self.plan.groups):
            for x, y in group.at_mm:
                places = _beside(self.result.layout, x, y, on_the_sides=self.on_the_sides)
                for cell, side, along in [place for place in places if place[0] in found][: 1 + group.shared]:
                    found[cell].append(Clamp(side, round(along, 3), number))
        return {cell: sorted(clamps) for cell, clamps in found.items()}

    @property
    def more(self) -> list[str]:
        return [
            f"{each.per_side} clamps to a side, on one or both sides of {counted(len(each.modules), 'module')}: "
            f"{_cells_in_words(each.modules)}. That adds {counted(each.added, self.plan.noun)}."
            for each in self.plan.more
        ]

    @property
    def sides(self) -> str:
        return "left and right sides" if self.on_the_sides else "lower and upper sides"

    @property
    def corner(self) -> str:
        return "lower" if self.on_the_sides else "left"

    @cached_property
    def positions(self) -> list[str]:
        """A line for each way that a side is set out. Where ribs make them differ, it says whose they are."""
        lines: dict[tuple[str, ...], set[int]] = {}
        for (row, column), clamps in self.of_module.items():
            for _, own in groupby(clamps, lambda clamp: clamp.side):
                places = tuple(tape(clamp.along_mm, self.units) for clamp in own)
                lines.setdefault(places, set()).add(row if self.on_the_sides else column)
        name, counts = "Row" if self.on_the_sides else "Column", set(map(len, lines))

        def whose(places: tuple[str, ...]) -> str:
            named = [numbered(name, sorted(lines[places]))] * (len(counts) < len(lines))
            return ", with ".join(named + [counted(len(places), "clamp")] * (len(counts) > 1 or not named))

        ordered = sorted(lines, key=lambda places: (len(places), min(lines[places])))
        return [f"{whose(places)}: {', '.join(places)}" for places in ordered]

    @property
    def likeness(self) -> Hashable:
        """Equal for arrays whose clamps would be printed alike."""
        groups = [(each.description, round(each.uplift_n), round(each.down_n)) for each in self.plan.groups]
        places = [(cell, *(clamp.group for clamp in clamps)) for cell, clamps in self.of_module.items()]
        return *groups, *places, *self.positions

    @property
    def ribs(self) -> str:
        return "seams" if self.plan.noun == "seam clamp" else "ribs"

    @property
    def ribs_decide(self) -> bool:
        """Whether the places given must still be moved on to ribs that nobody has measured."""
        return not (self.on_the_sides or self.plan.ribs_at_mm)

    @property
    def has_few_positions(self) -> bool:
        return len(self.positions) <= _FEW_LINES


def _beside(layout: Layout, x: float, y: float, *, on_the_sides: bool) -> list[tuple[Cell, int, float]]:
    """The places in the grid on each side of a fixing, the nearer first, with its side and how far along that it is."""
    across = x - layout.left_mm, layout.column_step_mm, layout.module_width_mm
    up = y - layout.bottom_mm, layout.row_step_mm, layout.module_depth_mm
    (between, run_step, size), (along, side_step, _) = (across, up) if on_the_sides else (up, across)
    from_a_gap = (between + (run_step - size) / 2) / run_step
    joint, line = round(from_a_gap), int((along + _SLACK_MM) // side_step)
    return [
        ((line + 1, joint + 1 - side) if on_the_sides else (joint + 1 - side, line + 1), side, along - line * side_step)
        for side in ((0, 1) if from_a_gap >= joint else (1, 0))
    ]


def _cells_in_words(cells: list[Cell]) -> str:
    rows = {row: [column for _, column in own] for row, own in groupby(sorted(cells), lambda cell: cell[0])}
    return "; ".join(
        f"{numbered('column', rows[alike[0]])} of {numbered('row', alike)}"
        for alike in grouped(rows, lambda row: tuple(rows[row]))
    )
