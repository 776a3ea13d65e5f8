"""A roof face to scale, seen square to its slope: zones, modules, and hooks or ballast.

A PDF's cost follows its number of elements, so everything of one kind is a single path, and detail that would
be too small to read is left out.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil

from django.utils.safestring import SafeString

from calcs.geometry import Cell
from calcs.result import ArrayResult, Layout, ModuleLoad, Ring, ZoneArea
from calcs.units import UnitSystem, figure
from pvwind_site.core import svg
from pvwind_site.reports.drawings.dimensions import across, upright

_WIDTH, _MOST_HEIGHT = 640, 440
_LEFT, _RIGHT, _TOP, _BOTTOM = 34, 34, 30, 34
# From mild to severe. Each is darker than the last, so they survive a greyscale printer.
_ZONE_FILLS = ((251, 249, 243), (226, 186, 128))
_MODULE_FILLS = ((190, 216, 238), (96, 146, 192))
_LEAST_MODULE, _LEAST_LABEL, _MOST_LABELS, _MOST_HOOKS = 14, 17, 200, 600
_KEY_COLUMNS, _KEY_ROW = 3, 22


@dataclass(frozen=True)
class Drawn:
    """An array to draw: each module's uplift coefficient, and its result if it has one."""

    layout: Layout
    coefficients: dict[Cell, float]
    result: ArrayResult | None = None

    @classmethod
    def from_result(cls, result: ArrayResult) -> "Drawn":
        return cls(result.layout, {(m.row, m.column): m.uplift_coefficient for m in result.modules}, result)


@dataclass(frozen=True)
class _Frame:
    scale: float
    left: float
    bottom: float

    def point(self, x: float, y: float) -> tuple[float, float]:
        return self.left + x * self.scale, self.bottom - y * self.scale

    def rings(self, rings: Iterable[Ring]) -> str:
        return "".join(svg.polyline((self.point(*corner) for corner in ring), closed=True) for ring in rings)

    def modules(self, layout: Layout, row: int, first: int, last: int) -> str:
        x, y = self.point(*layout.corner(row, first))
        width, depth = (
            (last - first) * layout.column_step_mm + layout.module_width_mm,
            layout.module_depth_mm * self.scale,
        )
        return svg.box(x, y - depth, width * self.scale, depth)


def _shades(values: Iterable[float], fills: tuple[tuple[int, ...], tuple[int, ...]]) -> dict[float, str]:
    levels = sorted(set(values), reverse=True)
    shares = {level: rank / max(len(levels) - 1, 1) for rank, level in enumerate(levels)}
    return {
        level: "#" + "".join(f"{round(light + (dark - light) * share):02x}" for light, dark in zip(*fills, strict=True))
        for level, share in shares.items()
    }


def roof_plan(
    arrays: Sequence[Drawn], zones: list[ZoneArea], units: UnitSystem, *, focus: int = 0, live: bool = False
) -> SafeString:
    """`zones` and the dimensions are those of the array in focus, which a live plan lets the user move."""
    layout = arrays[focus].layout
    length, slope = layout.outline[1][0], layout.outline[2][1]
    scale = min((_WIDTH - _LEFT - _RIGHT) / length, _MOST_HEIGHT / slope)
    frame = _Frame(scale, (_WIDTH - length * scale) / 2, _TOP + slope * scale)

    zone_fills = _shades((zone.uplift_coefficient for zone in zones), _ZONE_FILLS)
    parts = [
        svg.path(
            frame.rings(zone.rings),
            svg.AMBER,
            zone_fills[zone.uplift_coefficient],
            fill_rule="evenodd",
            stroke_width=0.4,
        )
        for zone in zones
    ]
    parts.append(svg.path(frame.rings([layout.outline]), svg.INK, stroke_width=1.5))
    module_fills = _shades((value for array in arrays for value in array.coefficients.values()), _MODULE_FILLS)
    for number, array in enumerate(arrays):
        drawn = _modules(frame, array, module_fills) + _hardware(frame, array, units)
        if len(arrays) > 1 and array.result:
            x, y = frame.point(array.layout.left_mm, array.layout.bottom_mm + array.layout.depth_mm)
            drawn += svg.text(x, y - 4, array.result.name[:30], "start", font_size=11)
        parts.append(_movable(frame, array.layout, drawn) if live and number == focus else drawn)
    # The zones' boundaries are drawn again on top, so that it shows where a module crosses one.
    boundaries = frame.rings(ring for zone in zones[1:] for ring in zone.rings)
    parts.append(svg.path(boundaries, svg.AMBER, stroke_width=0.8, stroke_dasharray="2 2", pointer_events="none"))
    parts += _dimensions(frame, layout, length, slope, units)

    key = _key(arrays, zones, zone_fills, module_fills, units)
    top = frame.bottom + _BOTTOM + 12
    for number, (symbol, words) in enumerate(key):
        x, y = _LEFT + number % _KEY_COLUMNS * 198, top + number // _KEY_COLUMNS * _KEY_ROW
        parts.append(
            svg.element(
                "g",
                symbol + svg.text(22, 12, words, "start", font_size=12, class_="key"),
                transform=f"translate({x} {y:.0f})",
            )
        )
    height = top + ceil(len(key) / _KEY_COLUMNS) * _KEY_ROW
    label = f"Plan of the {layout.face} face of the roof, with its wind zones and modules"
    return svg.picture(_WIDTH, height, label, parts, class_="drawing plan", role="group" if live else "img")


def _modules(frame: _Frame, array: Drawn, fills: dict[float, str]) -> str:
    layout, commands = array.layout, dict.fromkeys(fills, "")
    separate = layout.column_step_mm * frame.scale >= _LEAST_MODULE and len(array.coefficients) <= 2 * _MOST_LABELS
    for (row, value, _), run in groupby(
        enumerate(array.coefficients.items()), lambda item: (item[1][0][0], item[1][1], item[1][0][1] - item[0])
    ):
        columns = [cell[1] for _, (cell, _) in run]
        spans = [(column, column) for column in columns] if separate else [(columns[0], columns[-1])]
        commands[value] += "".join(frame.modules(layout, row, *span) for span in spans)
    drawn = "".join(
        svg.path(boxes, svg.BLUE, fills[value], stroke_width=0.8, fill_opacity=0.85)
        for value, boxes in commands.items()
    )
    if separate and layout.rows * layout.columns <= 4 * _MOST_LABELS:
        grid = ((row, column) for row in range(1, layout.rows + 1) for column in range(1, layout.columns + 1))
        gaps = "".join(
            frame.modules(layout, row, column, column)
            for row, column in grid
            if (row, column) not in array.coefficients
        )
        drawn += svg.path(gaps, svg.LINE, stroke_dasharray="3 3")
    return drawn


def _placed(module: ModuleLoad, result: ArrayResult, units: UnitSystem) -> tuple[str, str]:
    """The amount of ballast on a stand, and what it counts."""
    zones = result.ballast_plan.zones if result.ballast_plan else []
    placed = next(zone.placed_kg for zone in zones if zone.required_kg == module.ballast_kg)
    return (
        (str(units.at_least(placed, "kg")), units.unit("kg"))
        if module.blocks is None
        else (str(module.blocks), "blocks")
    )


def _hardware(frame: _Frame, array: Drawn, units: UnitSystem) -> str:
    result, layout = array.result, array.layout
    if result and result.hook_plan:
        return _hooks(frame, result)
    if not (result and result.ballast_plan) or len(result.modules) > _MOST_LABELS:
        return ""
    width, depth = layout.module_width_mm * frame.scale, layout.module_depth_mm * frame.scale
    labels = []
    for module in result.modules if width >= _LEAST_LABEL and depth >= 9 else []:
        (x, y), amount = frame.point(*layout.corner(module.row, module.column)), _placed(module, result, units)[0]
        size = min(14, depth - 2, 1.6 * width / len(amount))
        labels.append(svg.text(x + width / 2, y - depth / 2 + size / 3, amount, font_size=size, font_weight="bold"))
    return "".join(labels)


def _hooks(frame: _Frame, result: ArrayResult) -> str:
    layout, plan = result.layout, result.hook_plan
    if plan is None:
        return ""

    def point(row: int, rail: int, along: float) -> tuple[float, float]:
        return frame.point(layout.left_mm + along, layout.corner(row, 1)[1] + plan.rails_at_mm[rail])

    drawn = ""
    if (result.quantities.fixings or 0) <= _MOST_HOOKS:
        low, high = layout.bottom_mm, layout.bottom_mm + layout.depth_mm
        rafters = "".join(
            svg.polyline(frame.point(layout.left_mm + x, y) for y in (low, high)) for x in plan.rafters_at_mm
        )
        lines = [(row, rail) for row in result.rails for rail in range(len(plan.rails_at_mm))]
        rails = "".join(
            svg.polyline(point(row.row, rail, x) for x in run) for row, rail in lines for run in row.runs_mm
        )
        size = max(2.5, min(7, 110 * frame.scale))
        hooks = (point(row.row, rail, x) for row, rail in lines for x in row.line(rail).hooks_at_mm)
        marks = "".join(svg.box(x - size / 2, y - size / 2, size, size) for x, y in hooks)
        drawn = (
            svg.path(rafters, svg.MUTED, stroke_width=0.6, stroke_dasharray="5 3")
            + svg.path(rails, svg.INK)
            + svg.path(marks, fill=svg.INK)
        )
    x, y = point(plan.most_loaded_row, plan.most_loaded_rail - 1, plan.most_loaded_at_mm)
    return drawn + most_loaded_mark(x, y)


def most_loaded_mark(x: float, y: float) -> str:
    return svg.element("circle", cx=x, cy=y, r=8, fill="none", stroke=svg.RED, stroke_width=2.2)


def _movable(frame: _Frame, layout: Layout, drawn: str) -> str:
    x, y = frame.point(layout.left_mm, layout.bottom_mm + layout.depth_mm)
    grip = svg.element(
        "rect", x=x, y=y, width=layout.width_mm * frame.scale, height=layout.depth_mm * frame.scale, fill="transparent"
    )
    return svg.element(
        "g",
        drawn + grip,
        class_="movable",
        tabindex="0",
        role="application",
        aria_label="The array. Move it with the arrow keys.",
        data_left=layout.left_mm,
        data_bottom=layout.bottom_mm,
        data_width=layout.width_mm,
        data_depth=layout.depth_mm,
        data_column_step=layout.column_step_mm,
        data_row_step=layout.row_step_mm,
        data_most_left=layout.outline[1][0] - layout.width_mm,
        data_most_bottom=layout.outline[2][1] - layout.depth_mm,
    )


def _dimensions(frame: _Frame, layout: Layout, length: float, slope: float, units: UnitSystem) -> list[str]:
    def size(millimetres: float) -> str:
        if units.name != "us" or millimetres < 0:
            return units.show(millimetres, "mm")
        feet, inches = divmod(round(units.value(millimetres, "mm"), 1), 12)
        return f"{feet:g}′ " * (feet > 0) + f"{round(inches, 1):g}″"

    (left, bottom), (right, top) = frame.point(0, 0), frame.point(length, slope)
    x0, y0 = frame.point(layout.left_mm, layout.bottom_mm)
    x1, y1 = frame.point(layout.left_mm + layout.width_mm, layout.bottom_mm + layout.depth_mm)
    parts = [across(left, right, top - 10, size(length)), upright(right + 10, top, bottom, size(slope), right=True)]
    # Each offset is labelled in full; the array's own size gives way where the two would collide.
    parts += [
        across(left, max(x0, left), bottom + 10, size(layout.left_mm), below=True),
        upright(left - 10, min(y0, bottom), bottom, size(layout.bottom_mm)),
    ]
    if x1 - left > 150:
        parts.append(across(x0, x1, bottom + 10, size(layout.width_mm), below=True))
    if bottom - y1 > 150:
        parts.append(upright(left - 10, y1, y0, size(layout.depth_mm)))
    return parts


def _key(
    arrays: Sequence[Drawn],
    zones: list[ZoneArea],
    zone_fills: dict[float, str],
    module_fills: dict[float, str],
    units: UnitSystem,
) -> list[tuple[str, str]]:
    def swatch(stroke: str, fill: str) -> str:
        return svg.path(svg.box(0, 0, 16, 14), stroke, fill, stroke_width=0.8)

    key = []
    for value, fill in zone_fills.items():
        names = dict.fromkeys(zone.zone.partition(" (")[0] for zone in zones if zone.uplift_coefficient == value)
        key.append((swatch(svg.AMBER, fill), f"Zone {', '.join(names)[:20]}: {figure(value, 3)}"))
    results = [array.result for array in arrays if array.result]
    seen: dict[tuple[float, str], None] = {}
    for result in results:
        for module in {(module.zone, module.uplift_coefficient): module for module in result.modules}.values():
            words = f"Module at {figure(module.uplift_coefficient, 3)}"
            if result.ballast_plan:
                words = f"{module.zone.capitalize()}: {' '.join(_placed(module, result, units))}"
            seen[module.uplift_coefficient, words] = None
    key += [(swatch(svg.BLUE, module_fills[value]), words) for value, words in list(seen)[:12]]
    if any(result.hook_plan for result in results):
        key += [(svg.path(svg.box(5, 4, 6, 6), fill=svg.INK), "Hook"), (most_loaded_mark(8, 7), "Most loaded hook")]
    return key
