"""One rafter or truss, laid level: point loads above it, and spread loads in a lane for each source below.

The picture is only as wide as a phone, so that its words are never shrunk.
"""

from collections.abc import Callable

from django.utils.safestring import SafeString

from calcs.result import RafterLoad, WorstRafter
from calcs.units import UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.core import svg
from pvwind_site.showing.drawings.dimensions import across
from pvwind_site.showing.drawings.map_marks import scale_bar

_WIDTH, _MARGIN, _SIZE = 350, 12, 12
_ARROW, _BEAM_DEPTH, _LANE, _DEEPEST = 26, 8, 32, 10
_LABEL_WIDTH, _MOST_LABELS = 46, 7
_SPREAD = {
    "roof": "Roof's own weight",
    "bare": "On roof that no module covers",
    "array": "Array, less any tiles it replaces",
}

Scale = Callable[[float], float]


def worst_rafter(rafter: WorstRafter, units: UnitSystem, words: Vocabulary = NEUTRAL) -> SafeString:
    def x(position: float) -> float:
        return _MARGIN + position / rafter.length_mm * (_WIDTH - 2 * _MARGIN)

    points = sorted((load for load in rafter.loads if load.from_mm == load.to_mm), key=lambda load: load.from_mm)
    spread = [load for load in rafter.loads if load.from_mm != load.to_mm]
    beam = 72 if points else 12
    parts = _point_loads(points, x, beam, units, words.hook) + _member(rafter, x, beam, units)
    lanes = {source: loads for source in _SPREAD if (loads := [load for load in spread if load.source == source])}
    heaviest, top = max(map(_intensity, spread), default=1), beam + 82
    for number, (source, loads) in enumerate(lanes.items()):
        parts += _lane(_SPREAD[source], loads, x, top + number * _LANE, heaviest, units)
    foot = top + len(lanes) * _LANE
    # Away from the lanes' words, so that it is not read as another load.
    parts.append(scale_bar(_WIDTH - 140, foot - 4, x(1) - x(0), 90, units))
    label = f"The worst rafter or truss from eave to top, with {len(points)} point loads and {len(spread)} spread loads"
    return svg.picture(_WIDTH, foot + 4, label, parts, class_="drawing rafter", font_size=_SIZE)


def _member(rafter: WorstRafter, x: Scale, y: float, units: UnitSystem) -> list[str]:
    (start, end), under, is_row = rafter.checked_mm, y + _BEAM_DEPTH, rafter.check == "truss"
    supports = "" if is_row else "".join(f"M{x(at):.1f} {under}l-5 8h10Z" for at in (start, end))
    checked = f"{'Row' if is_row else 'Span'} checked, {units.show(end - start, 'mm')}"
    middle = min(max(x((start + end) / 2), 80), _WIDTH - 80)
    return [
        svg.path(svg.box(x(0), y, x(rafter.length_mm) - x(0), _BEAM_DEPTH), svg.INK, "white"),
        svg.path(svg.box(x(start), y, x(end) - x(start), _BEAM_DEPTH) + supports, svg.INK, svg.MUTED),
        svg.text(middle, under + 22, checked, font_weight="bold"),
        across(
            x(0), x(rafter.length_mm), under + 32, f"Slope {units.show(rafter.length_mm, 'mm')}", below=True, size=_SIZE
        ),
        svg.text(x(0), under + 49, "Eave", "start"),
        svg.text(x(rafter.length_mm), under + 49, "Top", "end"),
    ]


def _point_loads(loads: list[RafterLoad], x: Scale, beam: float, units: UnitSystem, hook: str) -> list[str]:
    tail, arrows = beam - _ARROW, ""
    for load in loads:
        tip, back = (beam - 1, -8) if load.force_n >= 0 else (tail, 8)
        arrows += f"M{x(load.from_mm):.1f} {tail}V{beam - 1}M{x(load.from_mm):.1f} {tip}l-3 {back}h6Z"
    parts = [svg.path(arrows, svg.INK, svg.INK, stroke_width=1.2)]
    if len(loads) > _MOST_LABELS:
        most = max(loads, key=lambda load: abs(load.force_n))
        words = f"Largest of {len(loads)} point loads: {units.show(most.force_n, 'N')}, {_cause(most, units, hook)}"
        leader = svg.polyline([(_WIDTH / 2, tail - 13), (x(most.from_mm), tail)])
        return [*parts, svg.text(_WIDTH / 2, tail - 17, words), svg.path(leader, svg.MUTED, stroke_width=0.6)]
    leaders = ""
    for load, at in zip(loads, _spaced([x(load.from_mm) for load in loads]), strict=True):
        leaders += svg.polyline([(at, tail - 13), (x(load.from_mm), tail)])
        parts += [
            svg.text(at, tail - 30, units.show(load.force_n, "N"), font_weight="bold"),
            svg.text(at, tail - 17, _cause(load, units, hook)),
        ]
    return [*parts, svg.path(leaders, svg.MUTED, stroke_width=0.6)]


def _cause(load: RafterLoad, units: UnitSystem, hook: str) -> str:
    if load.source == "access":
        return "person"
    return units.show(load.area_m2, "m²", 2) if load.area_m2 else hook


def _spaced(wanted: list[float]) -> list[float]:
    """Labels in order, moved as needed to clear each other and the picture's edges."""
    placed: list[float] = []
    for number, at in enumerate(wanted):
        earliest = placed[-1] + _LABEL_WIDTH if placed else _LABEL_WIDTH / 2
        placed.append(min(max(at, earliest), _WIDTH - (len(wanted) - number - 0.5) * _LABEL_WIDTH))
    return placed


def _intensity(load: RafterLoad) -> float:
    return abs(load.force_n) / (load.to_mm - load.from_mm)


def _lane(name: str, loads: list[RafterLoad], x: Scale, y: float, heaviest: float, units: UnitSystem) -> list[str]:
    """A deeper bar is a heavier load, and a hollow one acts upward."""
    force, area = sum(load.force_n for load in loads), sum(load.area_m2 for load in loads)
    bars = "".join(
        svg.box(x(load.from_mm), y + 5, x(load.to_mm) - x(load.from_mm), _DEEPEST * _intensity(load) / heaviest)
        for load in loads
    )
    return [
        svg.text(_MARGIN, y, f"{name}: {units.show(force, 'N')} on {units.show(area, 'm²', 2)}", "start"),
        svg.path(bars, svg.MUTED, svg.LINE if force >= 0 else "white", stroke_width=0.6),
    ]
