"""A rail from the side, with its hooks or hanger bolts dimensioned."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby, pairwise

from django.utils.safestring import SafeString

from calcs.result import ArrayResult, HookLine, RailRow
from calcs.units import UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.core import svg
from pvwind_site.showing.drawings.canvas import LEAST_TEXT, WIDE, Canvas, in_both_widths
from pvwind_site.showing.drawings.dimensions import across, with_room
from pvwind_site.showing.drawings.map_marks import scale_bar
from pvwind_site.showing.drawings.shades import module_fill
from pvwind_site.showing.naming import numbered, tape
from pvwind_site.showing.parts import RailWords, rail_words, runs_up

_MOST_LISTED = 40

Stretches = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class _Rail:
    """In mm from the array's left or lower edge. `runs` are of modules, and `lengths` of rail may reach past them."""

    hooks: tuple[float, ...]
    runs: Stretches
    lengths: Stretches
    words: RailWords


@dataclass(frozen=True)
class Pattern:
    """The rails that share one layout of hooks."""

    rails: str
    line: HookLine
    positions: str
    lengths: str
    draw: Callable[[Canvas], SafeString]
    most_loaded: bool

    @cached_property
    def drawing(self) -> SafeString:
        return self.draw(WIDE)

    @property
    def on_screen(self) -> SafeString:
        return in_both_widths(self.draw)


def lengths_of(row: RailRow, rail: int) -> list[tuple[float, float]]:
    """A result stored before rails could reach past their modules has only the runs."""
    return row.line(rail).lengths_mm or row.runs_mm


def most_loaded_mark(x: float, y: float) -> str:
    return svg.element("circle", cx=x, cy=y, r=8, fill="none", stroke=svg.RED, stroke_width=2.2)


def patterns(array: ArrayResult, units: UnitSystem, vocabulary: Vocabulary = NEUTRAL) -> list[Pattern]:
    """There are none under a rule, whose hooks have no known positions."""
    plan = array.hook_plan
    if plan is None or plan.rule:
        return []
    alike: dict[tuple[_Rail, str], list[tuple[int, HookLine]]] = {}
    worst, words = None, rail_words(plan, vocabulary)
    for row in array.rails:
        for rail in range(2 if row.staggered else 1):
            numbers = list(range(rail + 1, len(plan.rails_at_mm) + 1, 2))
            which = numbered("rail", numbers) if row.staggered else "every rail"
            hooks = tuple(row.line(rail).hooks_at_mm)
            key = _Rail(hooks, tuple(row.runs_mm), tuple(lengths_of(row, rail)), words), which
            alike.setdefault(key, []).append((row.row, row.line(rail)))
            if (row.row, rail + 1) == (plan.most_loaded_row, plan.most_loaded_rail):
                worst = key
    far = array.layout.depth_mm if runs_up(plan) else array.layout.width_mm
    ends = [0, far, *(end for each, _ in alike for length in each.lengths for end in length)]
    return [
        Pattern(
            f"{numbered(words.line.capitalize(), [row for row, _ in lines])}, {key[1]}",
            max((line for _, line in lines), key=lambda line: max(line.uplift_n)),
            _positions(key[0], units),
            _lengths(key[0], units),
            partial(_drawing, key[0], (min(ends), max(ends)), plan.most_loaded_at_mm if key == worst else None, units),
            key == worst,
        )
        for key, lines in alike.items()
    ]


def _equal_spans(points: list[float]) -> list[tuple[float, float, int]]:
    """The start, end and number of spans of each stretch of equal ones."""
    stretches = [list(spans) for _, spans in groupby(pairwise(points), lambda span: round(span[1] - span[0]))]
    return [(spans[0][0], spans[-1][1], len(spans)) for spans in stretches]


def _spans_in_words(start: float, end: float, count: int, units: UnitSystem) -> str:
    return (f"{count} × " if count > 1 else "") + units.number((end - start) / count, "mm")


def _positions(rail: _Rail, units: UnitSystem) -> str:
    """A tape has no negative numbers, so a hook before the array's edge is given as a distance back from it."""
    unit, hooks, edge = units.unit("mm"), rail.hooks, f"the array's {rail.words.edge} edge"
    before, after = [tape(-x, units) for x in hooks if x < -0.5], [max(x, 0) for x in hooks if x >= -0.5]
    listed = ", ".join(tape(x, units) for x in (after if len(after) <= _MOST_LISTED else after[:1]))
    words = f"{listed} {unit} from {edge}"
    if before:
        words = f"{', '.join(before)} {unit} {rail.words.before} {edge}, then {listed} {unit} {rail.words.after}"
    if len(after) > _MOST_LISTED:
        words += f", then spans of {', '.join(_spans_in_words(*each, units) for each in _equal_spans(after))} {unit}"
    return words


def _overruns(rail: _Rail) -> list[tuple[float, float]]:
    """Where there is rail but no module."""
    pairs = zip(rail.lengths, rail.runs, strict=True)
    return [(a, b) for length, run in pairs for a, b in ((length[0], run[0]), (run[1], length[1])) if b - a > 0.5]


def _lengths(rail: _Rail, units: UnitSystem) -> str:
    if not _overruns(rail):
        return ""
    listed = " and ".join(tape(end - start, units) for start, end in rail.lengths)
    return (
        f"The rail runs on past the modules to a {rail.words.support}, and needs at least {listed} {units.unit('mm')}."
    )


def _drawing(
    rail: _Rail, extent: tuple[float, float], worst_at: float | None, units: UnitSystem, canvas: Canvas
) -> SafeString:
    def x(position: float) -> float:
        return canvas.margin + (position - extent[0]) / (extent[1] - extent[0]) * (canvas.width - 2 * canvas.margin)

    def bars(stretches: Stretches, top: float, depth: float) -> str:
        return "".join(svg.box(x(start), top, x(end) - x(start), depth) for start, end in stretches)

    parts = [
        svg.path(bars(rail.runs, 19, 6), svg.BLUE, module_fill(0), stroke_width=0.6),
        svg.path(bars(rail.lengths, 25, 5), svg.INK, svg.LINE, stroke_width=0.6),
        svg.path("".join(f"M{x(hook):.1f} 30l-4 9h8Z" for hook in rail.hooks[:200]), fill=svg.INK),
        svg.path(f"M{x(0):.1f} 3V25", svg.BLUE, stroke_width=1.5),
        svg.text(x(0) + 5, 14, f"Array's {rail.words.edge} edge", "start", font_size=LEAST_TEXT, fill=svg.BLUE),
        scale_bar(canvas.width * 0.6, 6, x(1) - x(0), canvas.width / 5, units),
    ]
    for start, end in _overruns(rail):
        is_before = any(end == run[0] for run in rail.runs)
        at, anchor = (x(end) - 4, "end") if is_before else (x(start) + 4, "start")
        parts.append(svg.text(at, 21, tape(end - start, units), anchor, font_size=LEAST_TEXT))
    spans = [
        (x(stretch[0]), x(stretch[1]), _spans_in_words(*stretch, units), stretch[0] == start or stretch[1] == end)
        for start, end in rail.lengths
        for stretch in _equal_spans(sorted({start, end, *(hook for hook in rail.hooks if start <= hook <= end)}))
    ]
    overhangs_first = [span[:3] for span in sorted(spans, key=lambda span: not span[3])]
    for (start, end, label), at in with_room(overhangs_first, LEAST_TEXT, canvas.width):
        parts.append(across(start, end, 48, label, below=True, size=LEAST_TEXT, at=at))
    if worst_at is not None:
        parts.append(most_loaded_mark(x(worst_at), 35))
    label = f"A rail with {len(rail.hooks)} {rail.words.fixing}s under its modules, dimensioned in {units.unit('mm')}"
    return svg.picture(canvas.width, 70, label, parts, class_=canvas.classes("drawing"))
