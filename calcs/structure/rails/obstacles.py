"""What a face's obstacles leave to its rails."""

from collections.abc import Iterator

import shapely

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.result import Obstruction
from calcs.structure.rails.course import course_of
from calcs.structure.rails.loads import rail_positions
from calcs.surface.geometry import OVERLAP_MM


def blocked_stretches(case: Case[AboveRoof], row: int) -> list[tuple[float, float]]:
    """Where no rail of this row may run on to, from the left verge. All a row's rails stop if one must."""
    stretches = []
    for obstacle in course_of(case).placement.layout.obstacles:
        clear = _hook_clearance_mm(case, obstacle)
        stretches += [(start - clear, end + clear) for start, end in _crossings(case, row, obstacle, clear)]
    return stretches


def refuse_a_rail_across_an_obstacle(case: Case[AboveRoof]) -> None:
    """The modules are clear already, but a pipe may come up in a wide gap between two of them."""
    course = course_of(case)
    placement = course.placement
    for obstacle in placement.layout.obstacles if case.array.spacing_mm else ():
        for row, runs in placement.runs.items():
            for start, end in _crossings(case, row, obstacle, OVERLAP_MM):
                if any(
                    left + OVERLAP_MM < end and start < right - OVERLAP_MM
                    for left, right in map(placement.extent, runs)
                ):
                    fault = f"A rail of {course.names.row} {row} crosses {obstacle.name}."
                    raise case.refusal("omit", f"{fault} Leave out a module, or move the array.", code="on-obstacle")


def stopping_short(case: Case[AboveRoof]) -> str:
    """For a rule's instruction: the fitter must stop where the calculation did."""
    course = course_of(case)
    placement, spacing, names = course.placement, course.spacing_mm or 0, course.names
    by_clearance: dict[float, list[str]] = {}
    for obstacle in placement.layout.obstacles:
        clear = _hook_clearance_mm(case, obstacle)
        if any(
            left - spacing - clear < end and start < right + spacing + clear
            for row, runs in placement.runs.items()
            for start, end in _crossings(case, row, obstacle, clear)
            for left, right in map(placement.extent, runs)
        ):
            by_clearance.setdefault(clear, []).append(obstacle.name)
    if not by_clearance:
        return ""
    places = ", or ".join(
        f"{case.work.show(clear, 'mm')} of {' or '.join(near)}" for clear, near in by_clearance.items()
    )
    return (
        f"Where that would bring a {names.row}'s rail within {places}, "
        f"end that {names.row}'s rails one {names.rafter} sooner."
    )


def _hook_clearance_mm(case: Case[AboveRoof], obstacle: Obstruction) -> float:
    return case.work.table("obstacle-clearance").row(obstacle.kind)["hook_mm"]


def _crossings(
    case: Case[AboveRoof], row: int, obstacle: Obstruction, within_mm: float
) -> Iterator[tuple[float, float]]:
    """The obstacle's extent along the line of each rail that passes this near to it."""
    bottom, (xs, ys) = course_of(case).placement.layout.corner(row, 1)[1], zip(*obstacle.outline, strict=True)
    for at in rail_positions(case.array):
        low, high = bottom + at - within_mm, bottom + at + within_mm
        if low < max(ys) and high > min(ys):
            start, _, end, _ = (shapely.Polygon(obstacle.outline) & shapely.box(min(xs), low, max(xs), high)).bounds
            yield start, end
