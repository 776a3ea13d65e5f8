"""A rail from the side, with its hooks dimensioned."""

from dataclasses import dataclass
from itertools import groupby, pairwise

from django.utils.safestring import SafeString

from calcs.result import ArrayResult, HookLine
from calcs.units import UnitSystem, figure
from pvwind_site.core import svg
from pvwind_site.reports.drawings.dimensions import across
from pvwind_site.reports.drawings.roof_plan import most_loaded_mark

_WIDTH, _MARGIN = 640, 34
_MOST_LISTED = 40


@dataclass(frozen=True)
class Pattern:
    """The rails that share one layout of hooks."""

    rails: str
    line: HookLine
    positions: str
    drawing: SafeString
    most_loaded: bool


def _ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda item: item[1] - item[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def patterns(array: ArrayResult, units: UnitSystem) -> list[Pattern]:
    plan = array.hook_plan
    if plan is None:
        return []
    alike: dict[tuple[tuple[float, ...], tuple[tuple[float, float], ...], str], list[tuple[int, HookLine]]] = {}
    worst = None
    for row in array.rails:
        for rail in range(2 if row.staggered else 1):
            numbers = list(range(rail + 1, len(plan.rails_at_mm) + 1, 2))
            which = f"rail{'s' * (len(numbers) > 1)} {_ranges(numbers)}" if row.staggered else "every rail"
            key = tuple(row.line(rail).hooks_at_mm), tuple(row.runs_mm), which
            alike.setdefault(key, []).append((row.row, row.line(rail)))
            if (row.row, rail + 1) == (plan.most_loaded_row, plan.most_loaded_rail):
                worst = key
    return [
        Pattern(
            f"Row{'s' * (len(lines) > 1)} {_ranges([row for row, _ in lines])}, {key[2]}",
            max((line for _, line in lines), key=lambda line: max(line.uplift_n)),
            _positions(key[0], units),
            _drawing(key[0], key[1], array.layout.width_mm, plan.most_loaded_at_mm if key == worst else None, units),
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


def _positions(hooks: tuple[float, ...], units: UnitSystem) -> str:
    if len(hooks) <= _MOST_LISTED:
        return ", ".join(figure(round(units.value(hook, "mm"), 1 if units.name == "us" else 0), 7) for hook in hooks)
    spans = ", ".join(_spans_in_words(*stretch, units) for stretch in _equal_spans(list(hooks)))
    return f"{units.number(hooks[0], 'mm')}, then spans of {spans}"


def _drawing(
    hooks: tuple[float, ...],
    runs: tuple[tuple[float, float], ...],
    length: float,
    worst_at: float | None,
    units: UnitSystem,
) -> SafeString:
    def x(position: float) -> float:
        return _MARGIN + position / length * (_WIDTH - 2 * _MARGIN)

    parts = [
        svg.path(
            "".join(svg.box(x(start), 8, x(end) - x(start), 5) for start, end in runs),
            svg.INK,
            svg.LINE,
            stroke_width=0.6,
        )
    ]
    parts.append(svg.path("".join(f"M{x(hook):.1f} 13l-4 9h8Z" for hook in hooks[:200]), fill=svg.INK))
    for start, end in runs:
        for stretch in _equal_spans(sorted({start, end, *(hook for hook in hooks if start <= hook <= end)})):
            label = _spans_in_words(*stretch, units)
            if stretch[0] == start or stretch[1] == end or x(stretch[1]) - x(stretch[0]) > 6 * len(label):
                parts.append(across(x(stretch[0]), x(stretch[1]), 32, label, below=True, size=11))
    if worst_at is not None:
        parts.append(most_loaded_mark(x(worst_at), 18))
    return svg.picture(
        _WIDTH, 54, f"A rail with {len(hooks)} hooks, dimensioned in {units.unit('mm')}", parts, class_="drawing"
    )
