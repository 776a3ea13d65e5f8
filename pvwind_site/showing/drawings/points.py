"""Short rails and seam clamps on a plan. Each group has a shape of its own, so that it needs no colour."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from math import cos, pi, sin

from django.utils.safestring import SafeString, mark_safe

from calcs.result import ArrayResult, PointPlan
from pvwind_site.core import svg
from pvwind_site.showing.drawings.frame import Frame, runs_of

Spot = tuple[float, float]


def _regular(corners: int, first_deg: float, radius: float, dip: float = 1) -> list[Spot]:
    turns = [first_deg * pi / 180 + 2 * pi * n / corners for n in range(corners)]
    return [(radius * dip ** (n % 2) * cos(at), -radius * dip ** (n % 2) * sin(at)) for n, at in enumerate(turns)]


# A triangle, a square, a disc, a diamond, a triangle on its point and a star, each about one unit across.
_SHAPES = (
    _regular(3, 90, 0.72),
    _regular(4, 45, 0.62),
    _regular(8, 22.5, 0.52),
    _regular(4, 90, 0.64),
    _regular(3, 270, 0.72),
    _regular(8, 45, 0.8, dip=0.35),
)
_COLOURS = (svg.RED, svg.INK, "#0b5a32", "#5b2a86", "#6b3f00", "#0d3f6b")
_KEY_SIZE, _LEAST_SIZE = 9, 2
# Past this many they would be a smear, and slow to print.
MOST_POINTS = 2400


@lru_cache(maxsize=256)
def _outline(shape: int, size: float) -> str:
    """Relative to the mark's middle."""
    corners = [(round(x * size, 1), round(y * size, 1)) for x, y in _SHAPES[shape]]
    steps = [f"{x - x0:.1f} {y - y0:.1f}" for (x0, y0), (x, y) in pairwise([(0, 0), *corners])]
    return f"m{steps[0]}l{' '.join(steps[1:])}z"


def marks(group: int, spots: Iterable[Spot], size: float) -> str:
    """Neighbouring groups are solid and hollow by turns, which still shows when the shapes are too small to."""
    lap, shape = divmod(group, len(_SHAPES))
    outline, colour = _outline(shape, round(size, 1)), _COLOURS[(shape + lap // 2) % len(_COLOURS)]
    commands = "".join(f"M{x:.1f} {y:.1f}{outline}" for x, y in spots)
    fill = "white" if (shape + lap) % 2 else colour
    return svg.path(commands, colour, fill, stroke_width=max(0.5, size / 8), class_="fixings")


def symbol(group: int) -> SafeString:
    """For a table, beside the group's letter."""
    mark = marks(group, [(7, 7.5)], _KEY_SIZE)
    space = "http://www.w3.org/2000/svg"
    return mark_safe(svg.element("svg", mark, xmlns=space, viewBox="0 0 14 14", class_="mark", aria_hidden="true"))


def ringed(boxes: str) -> str:
    return svg.path(boxes, svg.RED, stroke_width=1.2, stroke_dasharray="4 2")


def draw(frame: Frame, result: ArrayResult, plan: PointPlan) -> str:
    layout = result.layout
    run, side = layout.column_step_mm, layout.module_depth_mm
    if plan.along != "rows":
        run, side = layout.row_step_mm, layout.module_width_mm
    most = max([plan.per_side, *(each.per_side for each in plan.more)])
    size = max(_LEAST_SIZE, min(_KEY_SIZE - 1, 0.62 * min(run, side / most) * frame.scale))
    rise = f" {frame.point(0, layout.bottom_mm)[1]:.1f}v{-layout.depth_mm * frame.scale:.1f}"
    ribs = [frame.point(x, 0)[0] for x in plan.ribs_at_mm]
    are_apart = all(right - left >= size for left, right in pairwise(ribs))
    drawn = svg.path("".join(f"M{x:.1f}{rise}" for x in ribs) * are_apart, svg.MUTED, stroke_width=0.3)
    denser = sorted(cell for each in plan.more for cell in each.modules)
    drawn += ringed("".join(frame.modules(layout, *run) for run in runs_of(denser)))
    groups = reversed(list(enumerate(plan.groups)))
    return drawn + "".join(marks(n, (frame.point(*at) for at in group.at_mm), size) for n, group in groups)


def key(plans: list[PointPlan]) -> list[tuple[str, str]]:
    """Each array letters its own groups, from the most loaded."""
    entries = dict.fromkeys(
        (marks(number, [(8, 7)], _KEY_SIZE), f"{plan.noun.capitalize()} {group.label}")
        for plan in plans
        for number, group in enumerate(plan.groups)
    )
    return [*entries, *[(ringed(svg.box(0, 1, 16, 12)), "More clamps")] * any(plan.more for plan in plans)]


def in_words(plans: list[PointPlan]) -> str:
    count = sum(len(group.at_mm) for plan in plans for group in plan.groups)
    denser = sum(len(each.modules) for plan in plans for each in plan.more)
    words = f" It marks {count:,} {plans[0].noun}s, by their load." if plans else ""
    return words + f" Modules with more clamps are outlined: {denser:,} in all." * bool(denser)
