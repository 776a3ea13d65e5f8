"""Rails on a plan, with their fixings and what those go into. Rails that run up the slope only swap the axes."""

from calcs.result import ArrayResult, HookPlan
from pvwind_site.core import svg
from pvwind_site.showing.drawings.frame import Frame
from pvwind_site.showing.drawings.rails import lengths_of, most_loaded_mark
from pvwind_site.showing.parts import rail_words, runs_up


def draw(frame: Frame, result: ArrayResult, plan: HookPlan) -> str:
    """Under a rule nobody knows where the rafters are, and so neither where the hooks go nor where the rails end."""
    layout, is_up = result.layout, runs_up(plan)
    step, breadth = (layout.column_step_mm, layout.width_mm) if is_up else (layout.row_step_mm, layout.depth_mm)

    def at(along: float, aside: float) -> tuple[float, float]:
        x, y = (aside, along) if is_up else (along, aside)
        return frame.point(layout.left_mm + x, layout.bottom_mm + y)

    def rail_from(start: float, end: float, aside: float) -> str:
        (x, y), (right, top) = at(start, aside), at(end, aside)
        return f"M{x:.1f} {y:.1f}" + (f"V{top:.1f}" if is_up else f"H{right:.1f}")

    def level(row: int, rail: int) -> float:
        return (row - 1) * step + plan.rails_at_mm[rail]

    lines = [(row, n, level(row.row, n)) for row in result.rails for n in range(len(plan.rails_at_mm))]
    rails = "".join(
        rail_from(start, end, aside)
        for row, rail, aside in lines
        for start, end in (row.runs_mm if plan.rule else lengths_of(row, rail))
    )
    if plan.rule:
        return svg.path(rails, svg.INK)
    supports = "".join(svg.polyline([at(along, 0), at(along, breadth)]) for along in plan.rafters_at_mm)
    size = max(2.5, min(7, 110 * frame.scale))
    spots = (at(along, aside) for row, rail, aside in lines for along in row.line(rail).hooks_at_mm)
    return (
        _supports(supports)
        + svg.path(rails, svg.INK)
        + svg.path("".join(svg.box(x - size / 2, y - size / 2, size, size) for x, y in spots), fill=svg.INK)
        + most_loaded_mark(*at(plan.most_loaded_at_mm, level(plan.most_loaded_row, plan.most_loaded_rail - 1)))
    )


def _supports(commands: str) -> str:
    return svg.path(commands, svg.MUTED, stroke_width=0.6, stroke_dasharray="5 3")


def key(plans: list[HookPlan]) -> list[tuple[str, str]]:
    if not plans:
        return []
    words, is_up = rail_words(plans[0]), runs_up(plans[0])
    rail = [(svg.path("M8 0v14" if is_up else "M0 7h16", svg.INK), "Rail")]
    if all(plan.rule for plan in plans):
        return rail
    return [
        (svg.path(svg.box(5, 4, 6, 6), fill=svg.INK), words.fixing.capitalize()),
        (most_loaded_mark(8, 7), f"Most loaded {words.fixing.split()[-1]}"),
        *[*rail, (_supports("M0 7h16"), words.support.capitalize())] * is_up,
    ]
