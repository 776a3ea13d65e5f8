"""An array's clamps, enlarged. Neighbouring rows or columns that are alike are drawn once, so a long array fits."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from django.utils.safestring import SafeString

from calcs.surface.placement import Cell
from pvwind_site.core import svg
from pvwind_site.showing.clamps import Clamps
from pvwind_site.showing.drawings import points
from pvwind_site.showing.drawings.canvas import LEAST_TEXT, WIDE, Canvas, in_both_widths, width_of
from pvwind_site.showing.drawings.shades import module_fill

_MARK, _ROOM_FOR_A_MARK, _GAP = 9, 13, 3
_LEFT, _EDGE, _FOOT = 62, 10, 24
_WIDEST, _SHALLOWEST, _MOST_CELLS = 80, 26, 150
# The first and last of some rows or columns.
Stretch = tuple[int, int]


@dataclass(frozen=True)
class ClampPattern:
    clamps: Clamps

    def _groups(self, cell: Cell) -> Hashable:
        return tuple((clamp.side, clamp.group) for clamp in self.clamps.of_module.get(cell, ()))

    @cached_property
    def rows(self) -> list[Stretch]:
        layout = self.clamps.result.layout
        return _stretches(layout.rows, lambda row: [self._groups((row, n + 1)) for n in range(layout.columns)])

    @cached_property
    def columns(self) -> list[Stretch]:
        count = self.clamps.result.layout.columns
        return _stretches(count, lambda column: [self._groups((row, column)) for row, _ in self.rows])

    @property
    def fits(self) -> bool:
        return len(self.rows) * len(self.columns) <= _MOST_CELLS and len(self.rows) <= 12

    @cached_property
    def drawing(self) -> SafeString:
        return self.drawn_on(WIDE)

    @property
    def on_screen(self) -> SafeString:
        return in_both_widths(self.drawn_on)

    def _sizes(self, canvas: Canvas) -> tuple[int, float, float]:
        """The columns in one band, and a module's width and depth."""
        plan, room = self.clamps.plan, canvas.width - _LEFT - _EDGE
        side = _ROOM_FOR_A_MARK * max([plan.per_side, *(each.per_side for each in plan.more)]) + _GAP
        narrowest, depth = (_SHALLOWEST, side) if self.clamps.on_the_sides else (side, _SHALLOWEST)
        least = max(narrowest, *(width_of(_name(each)) for each in self.columns))
        in_a_band = min(len(self.columns), int(room // least))
        return in_a_band, max(least, min(_WIDEST, room / in_a_band)), depth

    def drawn_on(self, canvas: Canvas) -> SafeString:
        in_a_band, width, depth = self._sizes(canvas)
        bands = [self.columns[start : start + in_a_band] for start in range(0, len(self.columns), in_a_band)]
        height, labels = len(self.rows) * depth + _FOOT + _EDGE, ""
        corners: dict[Cell, points.Spot] = {}
        for number, band in enumerate(bands):
            foot = (number + 1) * height - _FOOT
            labels += svg.text(4, foot + 18, "Column", "start", fill=svg.MUTED)
            labels += "".join(svg.text(_LEFT + (n + 0.5) * width, foot + 18, _name(c)) for n, c in enumerate(band))
            for up, rows in enumerate(self.rows):
                labels += svg.text(_LEFT - 10, foot - (up + 0.5) * depth + 4, f"R{_name(rows)}", "end")
                corners |= {(rows[0], c[0]): (_LEFT + n * width, foot - up * depth) for n, c in enumerate(band)}
        corners = {cell: corner for cell, corner in corners.items() if cell in self.clamps.of_module}
        parts = [self._modules(corners, width, depth), self._marks(corners, width, depth), labels]
        label = f"The pattern of {self.clamps.plan.noun}s, enlarged, with rows and columns that are alike drawn once."
        classes = canvas.classes("drawing")
        return svg.picture(canvas.width, len(bands) * height, label, parts, class_=classes, font_size=LEAST_TEXT)

    def _modules(self, corners: dict[Cell, points.Spot], width: float, depth: float) -> str:
        boxes = "".join(svg.box(x + _GAP / 2, y - _GAP / 2, width - _GAP, _GAP - depth) for x, y in corners.values())
        return svg.path(boxes, svg.BLUE, module_fill(0), stroke_width=0.8)

    def _marks(self, corners: dict[Cell, points.Spot], width: float, depth: float) -> str:
        """Evenly along each side, and once where two modules share them."""
        spots: dict[int, dict[points.Spot, None]] = defaultdict(dict)
        for cell, (x, y) in corners.items():
            for side, on_it in groupby(self.clamps.of_module[cell], lambda clamp: clamp.side):
                groups = [clamp.group for clamp in on_it]
                for number, group in enumerate(groups):
                    along = (number + 0.5) / len(groups)
                    right, up = (side, along) if self.clamps.on_the_sides else (along, side)
                    spots[group][round(x + right * width, 1), round(y - up * depth, 1)] = None
        return "".join(points.marks(group, own, _MARK) for group, own in spots.items())


def _stretches(count: int, likeness: Callable[[int], object]) -> list[Stretch]:
    runs = [list(run) for _, run in groupby(range(1, count + 1), likeness)]
    return [(run[0], run[-1]) for run in runs]


def _name(stretch: Stretch) -> str:
    return "–".join(map(str, dict.fromkeys(stretch)))
