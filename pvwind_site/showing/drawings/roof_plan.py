"""A roof face to scale, seen square to its slope: zones, obstacles, modules, and fixings or ballast.

A PDF's cost follows its number of elements, so everything of one kind is a single path, and detail that would
be too small to read is left out.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from math import ceil

from django.utils.safestring import SafeString

from calcs.design.obstacles import Obstacle
from calcs.result import ArrayResult, Layout, PointPlan, Ring, ZoneArea
from calcs.surface.geometry import OVERLAP_MM
from calcs.surface.placement import Cell
from calcs.units import UnitSystem, figure
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.core import svg
from pvwind_site.showing.drawings import handles, obstacles, points, rails_on_plan, stands, zone_marks
from pvwind_site.showing.drawings.canvas import LEAST_TEXT, LETTER, PHONE, WIDE, Canvas, in_both_widths, width_of
from pvwind_site.showing.drawings.dimensions import across, upright, with_room
from pvwind_site.showing.drawings.frame import MOST_HEIGHT, Bounds, Frame, between, bounds_of
from pvwind_site.showing.drawings.map_marks import NORTH_RADIUS, north_arrow, scale_bar
from pvwind_site.showing.drawings.shades import NEIGHBOUR, UNCALCULATED, module_fill, roof_fill, severity, zone_name
from pvwind_site.showing.parts import rail_words

_LEAST_MODULE, _MOST_LABELS, _MOST_HOOKS = 14, 200, 600
_KEY_ROW, _KEY_INDENT, _SCALE_WORDS = 22, 22, 50


@dataclass(frozen=True)
class Drawn:
    """An array to draw: the severity of each module's zone, and its result if it has one. It may be empty."""

    layout: Layout
    severities: dict[Cell, float]
    result: ArrayResult | None = None
    number: int = 1
    on_stands: bool = False

    @classmethod
    def from_result(cls, result: ArrayResult, number: int = 1, *, on_stands: bool = False) -> "Drawn":
        severities = {(m.row, m.column): severity(m.zone) for m in result.modules}
        return cls(result.layout, severities, result, number, on_stands)

    @cached_property
    def bounds(self) -> Bounds:
        return bounds_of(self.layout, self.severities)

    @property
    def joined(self) -> tuple[int, int] | None:
        return self.result.ballast_plan.joined if self.result and self.result.ballast_plan else None


@dataclass(frozen=True)
class Plan:
    """`zones` and the dimensions are those of the array in `focus`."""

    arrays: Sequence[Drawn]
    zones: list[ZoneArea]
    units: UnitSystem
    focus: int = 0
    most_height: float = MOST_HEIGHT
    canvas: Canvas = WIDE
    # Lets the user move the array in focus, and the obstacles, which needs the building's own list of them.
    live: bool = False
    measured: Sequence[Obstacle] = ()
    # The way that this face looks, if it is known.
    bearing_deg: float | None = None
    words: Vocabulary = NEUTRAL

    @cached_property
    def frame(self) -> Frame:
        return Frame.around([array.layout for array in self.arrays], self.canvas, self.most_height)

    @cached_property
    def results(self) -> list[ArrayResult]:
        return [array.result for array in self.arrays if array.result]

    @cached_property
    def shows_hooks(self) -> bool:
        return sum(result.quantities.fixings or 0 for result in self.results if result.hook_plan) <= _MOST_HOOKS

    @cached_property
    def shows_points(self) -> bool:
        return sum(result.quantities.fixings or 0 for result in self.results if result.points) <= points.MOST_POINTS

    @property
    def point_plans(self) -> list[PointPlan]:
        return [result.points for result in self.results if result.points and self.shows_points]

    @property
    def fixing(self) -> str:
        """What holds the array in focus."""
        result = self.arrays[self.focus].result
        if result and result.points:
            return result.points.noun
        return rail_words(result.hook_plan, self.words).fixing if result and result.hook_plan else "fixing"

    @property
    def undrawn(self) -> list[str]:
        """The kinds of fixing that are too many to draw."""
        plans = [each.hook_plan for each in self.results if each.hook_plan and not self.shows_hooks]
        nouns = [rail_words(each, self.words).fixing for each in plans]
        nouns += [each.points.noun for each in self.results if each.points and not self.shows_points]
        return list(dict.fromkeys(nouns))

    @cached_property
    def ballast(self) -> list[dict[Cell, stands.Amount]]:
        """For each array."""
        return [stands.ballast_to_place(array.result, self.units) for array in self.arrays]

    @cached_property
    def ballast_shades(self) -> dict[stands.Amount, tuple[float, str]]:
        return stands.shades_of(amount for amounts in self.ballast for amount in amounts.values())

    @cached_property
    def shows_ballast(self) -> bool:
        """Every stand has its number, or none has."""
        return 0 < sum(map(len, self.ballast)) <= _MOST_LABELS and all(
            _label_size(self.frame, array.layout, str(amount.number)) >= LEAST_TEXT
            for array, amounts in zip(self.arrays, self.ballast, strict=True)
            for amount in amounts.values()
        )

    @cached_property
    def flags(self) -> list[str]:
        """For each array, the marks on its exposed modules."""
        return [zone_marks.exposed(self.frame, array.result) if array.result else "" for array in self.arrays]

    @property
    def numbers_the_rows(self) -> bool:
        """For finding a stand in the list of ballast. Several arrays' numbers would be confused."""
        return len(self.arrays) == 1 and bool(self.ballast[0]) and not (self.live or self.shows_ballast)

    @property
    def drawing(self) -> SafeString:
        return _draw(self)

    def drawn_on(self, canvas: Canvas) -> SafeString:
        return replace(self, canvas=canvas).drawing

    @property
    def on_screen(self) -> SafeString:
        return in_both_widths(self.drawn_on)


def _draw(plan: Plan) -> SafeString:
    arrays, zones, units, frame, live = plan.arrays, plan.zones, plan.units, plan.frame, plan.live
    layout = arrays[plan.focus].layout
    outline = between(layout.outline, *frame.own_mm)
    zones = _on_the_clients_part(zones, layout.own_mm) if layout.own_mm else zones
    regions = [frame.rings(zone.rings) for zone in zones]
    parts = [
        svg.path(region, svg.AMBER, roof_fill(severity(zone.zone)), fill_rule="evenodd", stroke_width=0.4)
        for zone, region in zip(zones, regions, strict=True)
    ]
    neighbours, party_walls = _neighbours(frame, layout.outline, plan.words) if layout.own_mm else ("", "")
    parts += [neighbours, svg.path(frame.rings([outline]), svg.INK, stroke_width=1.5), party_walls]
    for number, array in enumerate(arrays):
        amounts = plan.ballast[number]
        drawn = _modules(plan, array, amounts) + _stands(frame, array) + plan.flags[number]
        drawn += _hardware(plan, array, amounts)
        if live:
            drawn += _name(plan, array)
        is_movable = live and number == plan.focus and array.severities
        parts.append(handles.movable(frame, array.layout, array.bounds, drawn) if is_movable else drawn)
    # The zones' boundaries are drawn again on top, so that it shows where a module crosses one.
    boundaries = "".join(regions[1:])
    parts.append(svg.path(boundaries, svg.AMBER, stroke_width=0.8, stroke_dasharray="2 2", pointer_events="none"))
    # A zone's number on a stand would be read as its ballast.
    covered, has_stands = [each.bounds for each in arrays if each.severities], any(each.on_stands for each in arrays)
    parts.append(zone_marks.names(frame, zones, covered, over_modules=not has_stands))
    if plan.measured:
        parts += [obstacles.movable(frame, each, plan.measured[each.number - 1]) for each in layout.obstacles]
    else:
        parts.append(obstacles.draw(frame, layout.obstacles))
    parts += [_name(plan, array) for array in arrays if not live]
    if plan.numbers_the_rows:
        parts.append(stands.numbers(frame, layout, arrays[0].severities))
    parts += _dimensions(frame, arrays[plan.focus], units, tabled=len(arrays) > 1 and not live)
    if live and arrays[plan.focus].on_stands:
        parts.append(handles.turning(frame, layout))

    key, height = _set_out(obstacles.key(layout.obstacles) + _key(plan, zones), plan, frame.bottom + 46)
    whose = "the client's part of " * bool(layout.own_mm)
    label = f"Plan of {whose}the {layout.face} face of the roof"
    label += ", with its wind zones and modules." if arrays[plan.focus].severities else "."
    label += "" if plan.bearing_deg is None else f" It faces {plan.bearing_deg:g}° from true north."
    label += f" The array is turned {layout.rotation_deg % 360:g}° anticlockwise." * layout.is_turned
    label += obstacles.in_words(layout.obstacles, layout.own_from_mm, units)
    label += points.in_words(plan.point_plans)
    canvas = plan.canvas
    return svg.picture(
        canvas.width,
        height,
        plan.words.say(label),
        [*parts, key],
        class_=canvas.classes("drawing plan"),
        role="group" if live else "img",
        font_size=canvas.text,
        data_scale=f"{frame.scale:.6g}",
    )


def _set_out(key: list[tuple[str, str]], plan: Plan, top: float) -> tuple[str, float]:
    """The key in columns, and where it ends. A long entry takes two. The scale and north come last."""
    canvas = plan.canvas
    step, entries, cell = (canvas.width - 2 * canvas.key_margin) // canvas.key_columns, "", 0
    for symbol, ours in key:
        words = plan.words.say(ours)
        needed = min(ceil((_KEY_INDENT + 0.85 * width_of(words)) / step), canvas.key_columns)
        if cell % canvas.key_columns + needed > canvas.key_columns:
            cell += -cell % canvas.key_columns
        row, column = divmod(cell, canvas.key_columns)
        entries += _key_entry(symbol, words, canvas.key_margin + column * step, round(top + row * _KEY_ROW))
        cell += needed
    row, column = divmod(cell, canvas.key_columns)
    marks, bottom = _marks(plan, canvas.key_margin + column * step, top + row * _KEY_ROW, step)
    return entries + marks, bottom


def _marks(plan: Plan, x: float, top: float, cell_width: float) -> tuple[str, float]:
    arrow, end, depth = "", plan.canvas.width - plan.canvas.key_margin, _KEY_ROW
    if plan.bearing_deg is not None:
        depth = 2 * NORTH_RADIUS
        arrow = north_arrow(end - NORTH_RADIUS, top + NORTH_RADIUS, plan.bearing_deg)
        end -= depth
    room = min(cell_width, end - x) - _SCALE_WORDS
    return scale_bar(x, top + 8, plan.frame.scale, room, plan.units) + arrow, top + depth


def _on_the_clients_part(zones: list[ZoneArea], own_mm: tuple[float, float]) -> list[ZoneArea]:
    cut = [(zone, [part for ring in zone.rings if (part := between(ring, *own_mm))]) for zone in zones]
    return [ZoneArea(zone.zone, zone.uplift_coefficient, rings) for zone, rings in cut if rings]


def _neighbours(frame: Frame, outline: Ring, words: Vocabulary) -> tuple[str, str]:
    """Their roofs, as far as they are in view, and the party walls."""
    roofs, walls, labels = [], "", ""
    for wall, far, side in zip(frame.own_mm, frame.view_mm, (-1, 1), strict=True):
        if abs(far - wall) > OVERLAP_MM and (roof := between(outline, *sorted((wall, far)))):
            x, top = frame.point(wall, max(up for along, up in roof if along == wall))
            roofs.append(roof)
            walls += f"M{x:.1f} {frame.bottom:.1f}V{top:.1f}"
            labels += _wall_labels(x, round((top + frame.bottom) / 2), side, frame.canvas, words)
    return svg.path(frame.rings(roofs), fill=NEIGHBOUR) + labels, svg.path(walls, svg.INK, stroke_width=4)


def _wall_labels(wall: float, y: int, side: int, canvas: Canvas, words: Vocabulary) -> str:
    if canvas is PHONE:
        return _sideways(round(wall + 4 + 12 * side), y, "Party wall", svg.INK)
    return _sideways(round(wall + 5 + 15 * side), y, "Party wall", svg.INK) + _sideways(
        round(wall + 5 + 37 * side), y, words.say("Neighbour"), svg.MUTED
    )


# What a drag leaves unchanged is written only once.
@lru_cache(maxsize=256)
def _sideways(x: int, y: int, words: str, colour: str) -> str:
    return svg.text(x, y, words, fill=colour, transform=f"rotate(-90 {x} {y})")


@lru_cache(maxsize=256)
def _key_entry(symbol: str, words: str, x: int, y: int) -> str:
    label = svg.text(_KEY_INDENT, 12, words, "start", font_size=LEAST_TEXT)
    return svg.element("g", symbol + label, transform=f"translate({x} {y})")


@lru_cache(maxsize=64)
def _swatch(stroke: str, fill: str) -> str:
    return svg.path(svg.box(0, 0, 16, 14), stroke, fill, stroke_width=0.8)


def _modules(plan: Plan, array: Drawn, amounts: dict[Cell, stands.Amount]) -> str:
    """Shaded by their ballast, or else by their zones."""
    shades = {cell: plan.ballast_shades[amount][0] for cell, amount in amounts.items()} or array.severities
    frame, layout, commands = plan.frame, array.layout, dict.fromkeys(shades.values(), "")
    separate = layout.column_step_mm * frame.scale >= _LEAST_MODULE and len(array.severities) <= 2 * _MOST_LABELS
    for (row, value, _), run in groupby(
        enumerate(shades.items()), lambda item: (item[1][0][0], item[1][1], item[1][0][1] - item[0])
    ):
        columns = [cell[1] for _, (cell, _) in run]
        spans = [(column, column) for column in columns] if separate else [(columns[0], columns[-1])]
        commands[value] += "".join(frame.modules(layout, row, *span) for span in spans)
    drawn = "".join(
        svg.path(
            boxes, svg.BLUE, module_fill(value) if array.result else UNCALCULATED, stroke_width=0.8, fill_opacity=0.85
        )
        for value, boxes in commands.items()
    )
    # A turned grid's empty corners may be off the roof.
    if separate and layout.rows * layout.columns <= 4 * _MOST_LABELS and (plan.live or not layout.is_turned):
        grid = ((row, column) for row in range(1, layout.rows + 1) for column in range(1, layout.columns + 1))
        empty = [cell for cell in grid if cell not in array.severities]
        if layout.is_turned:
            empty = [cell for cell in empty if all(frame.holds(*at) for at in frame.corners(layout, cell, cell))]
        gaps = "".join(frame.modules(layout, row, column, column) for row, column in empty)
        drawn += svg.path(gaps, svg.LINE, stroke_dasharray="3 3")
    return drawn


def _stands(frame: Frame, array: Drawn) -> str:
    marks = stands.slope_marks(frame, array.layout, array.severities) if array.on_stands else ""
    return marks + (stands.block_outlines(frame, array.layout, array.severities, array.joined) if array.joined else "")


def _name(plan: Plan, array: Drawn) -> str:
    """Above the array, or on it where nothing else is. If the name would not fit, the array's number."""
    if len(plan.arrays) == 1 or array.result is None:
        return ""
    (left, bottom, right, top), name = array.bounds, array.result.name
    x, y = plan.frame.point(left, top)
    width, depth = (right - left) * plan.frame.scale, (top - bottom) * plan.frame.scale
    is_above = plan.shows_ballast or (plan.shows_hooks and array.result.hook_plan) or array.result.points
    if width_of(name) > (width + 10 if is_above else width / 2):
        name = str(array.number)
    if is_above:
        return svg.text(x, y - 4, name, "start", font_size=LEAST_TEXT)
    x, y, half = x + width / 2, y + depth / 2, width_of(name) / 2
    backing = svg.path(svg.box(x - half, y - 7, 2 * half, 14), fill="white")
    return backing + svg.text(x, y + LEAST_TEXT / 3, name, font_size=LEAST_TEXT)


def _label_size(frame: Frame, layout: Layout, amount: str) -> float:
    """A label may spill into the gap between rows."""
    depth = layout.row_step_mm if layout.ridge_gap_mm is None else layout.module_depth_mm
    width = layout.module_width_mm
    if layout.rotation_deg % 180:  # The label stays upright.
        width = depth = min(width, depth)
    return min(14, depth * frame.scale - 1, (width * frame.scale - 2) / LETTER / len(amount))


def _hardware(plan: Plan, array: Drawn, amounts: dict[Cell, stands.Amount]) -> str:
    result, layout, frame = array.result, array.layout, plan.frame
    if result and result.hook_plan:
        return rails_on_plan.draw(frame, result, result.hook_plan) if plan.shows_hooks else ""
    if result and result.points:
        return points.draw(frame, result, result.points) if plan.shows_points else ""
    labels = []
    for cell, amount in amounts.items() if plan.shows_ballast else ():
        (left, bottom), words = layout.corner(*cell), str(amount.number)
        x, y = frame.on(layout, left + layout.module_width_mm / 2, bottom + layout.module_depth_mm / 2)
        size = _label_size(frame, layout, words)
        labels.append(svg.text(x, y + size / 3, words, font_size=size, font_weight="bold"))
    return "".join(labels)


def _dimensions(frame: Frame, array: Drawn, units: UnitSystem, *, tabled: bool) -> list[str]:
    """Along the eave they start from the ends of the client's part, which a fitter can reach.

    Offsets that are `tabled` beside the plan are left off where their labels would collide.
    """

    def size(millimetres: float) -> str:
        if units.name != "us" or millimetres < 0:
            return units.show(millimetres, "mm")
        feet, inches = divmod(round(units.value(millimetres, "mm"), 1), 12)
        return f"{feet:g}′ " * (feet > 0) + f"{round(inches, 1):g}″"

    (start, end), slope = frame.own_mm, frame.slope_mm
    (left, bottom), (right, top) = frame.point(start, 0), frame.point(end, slope)
    near, far = (frame.point(x, 0)[0] for x in frame.view_mm)
    from_left, from_eave, to_right, to_top = array.bounds
    (x0, y0), (x1, y1) = frame.point(from_left, from_eave), frame.point(to_right, to_top)
    text = frame.canvas.text
    parts = [
        across(left, right, top - 10, size(end - start), size=text),
        upright(far + 10, top, bottom, size(slope), right=True),
    ]
    if not array.layout.rows or (tabled and x0 - left < 12 and bottom - y0 < 12):
        return parts
    # Each offset is labelled in full; the array's own size gives way where the two would collide.
    along = [(left, max(x0, left), size(from_left - start))]
    if far > right >= x1:
        along.append((x1, right, size(end - to_right)))
    along.append((x0, x1, size(to_right - from_left)))
    up = [(min(y0, bottom), bottom, size(from_eave)), (y1, y0, size(to_top - from_eave))]
    for (low, high, words), at in with_room(along, text, frame.canvas.width):
        parts.append(across(low, high, bottom + 10, words, below=True, size=text, at=at))
    for (low, high, words), at in with_room(up, text, bottom + 16):
        parts.append(upright(near - 10, low, high, words, at=at))
    return parts


def _key(plan: Plan, zones: list[ZoneArea]) -> list[tuple[str, str]]:
    areas = dict.fromkeys(
        (roof_fill(severity(zone.zone)), f"Zone {zone_name(zone.zone)[:20]}: {figure(zone.uplift_coefficient, 3)}")
        for zone in reversed(zones)
    )
    key = [(_swatch(svg.AMBER, fill), words) for fill, words in areas]
    key += [(_swatch(svg.BLUE, fill), words) for fill, words in _module_key(plan)]
    key += [zone_marks.EXPOSED_KEY] * any(plan.flags) + _stand_key(plan)
    hooks = [result.hook_plan for result in plan.results if result.hook_plan and plan.shows_hooks]
    return key + rails_on_plan.key(hooks) + points.key(plan.point_plans)


def _stand_key(plan: Plan) -> list[tuple[str, str]]:
    sloping = [each.layout for each in plan.arrays if each.on_stands and stands.shows_slope(plan.frame, each.layout)]
    key = dict.fromkeys(stands.LOW_EDGE_KEY if each.ridge_gap_mm is None else stands.RIDGE_KEY for each in sloping)
    return [*key, *[stands.BLOCK_KEY] * any(array.joined for array in plan.arrays)]


def _module_key(plan: Plan) -> list[tuple[str, str]]:
    """Where modules differ in one shade, the key gives the range."""
    shades: dict[str, dict[float, str]] = {}
    zones: dict[str, set[str]] = {}
    for array, amounts in zip(plan.arrays, plan.ballast, strict=True):
        modules = array.result.modules if array.result and not amounts else []
        for zone, coefficient in dict.fromkeys((module.zone, module.uplift_coefficient) for module in modules):
            shades.setdefault(module_fill(severity(zone)), {})[abs(coefficient)] = figure(coefficient, 3)
            zones.setdefault(module_fill(severity(zone)), set()).add(zone_name(zone))
    ranges = {
        fill: " to ".join(dict.fromkeys([found[min(found)], found[max(found)]])) for fill, found in shades.items()
    }
    # Two shades with the same figures are told apart by their zones.
    are_distinct = len(set(ranges.values())) == len(ranges)
    return [(module_fill(shade), words) for shade, words in dict.fromkeys(plan.ballast_shades.values())] + [
        (fill, f"Module at {figures}" if are_distinct else f"Module in {', '.join(sorted(zones[fill]))}: {figures}")
        for fill, figures in ranges.items()
    ]
