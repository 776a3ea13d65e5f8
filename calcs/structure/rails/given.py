"""Hooks whose positions the installer gives."""

from collections.abc import Sequence

from calcs.result import Check
from calcs.structure.checks import lacking
from calcs.structure.rails.lengths import Grid, Length, Plan, Railed
from calcs.structure.rails.run import Hooks, Run

# A hook this near a rafter's centre line is taken to be on it.
ON_RAFTER_MM = 15
_ROUNDING = 1e-6


def given_plan(array: Railed, lengths: Sequence[Length]) -> Plan:
    second = "staggered_hooks_at_mm" if array.rails.staggered_hooks_at_mm else "hooks_at_mm"
    plan = {length: (_hooks_of(length, "hooks_at_mm"), _hooks_of(length, second)) for length in lengths}
    for side, name in enumerate(("hooks_at_mm", second)):
        _refuse_any_out_of_reach(array, name, {hook for pair in plan.values() for hook in pair[side]})
    return plan


def _hooks_of(length: Length, name: str) -> Hooks:
    """Those under the run, and the next beyond each end.

    Every row shares the list. So a hook under another row's modules is taken only by a rail that cannot do without it.
    So is one that is nearer to the next rail in its own row.
    """
    array, run, case = length.array, length.run, length.array.case
    hooks = sorted(getattr(array.rails, name))
    found = [hook for hook in hooks if _is_under(run, hook)]

    def beyond(in_reach: list[float], overhang: float) -> list[float]:
        if not in_reach or not 0 <= in_reach[0] <= array.layout.width_mm:
            return in_reach[:1]
        is_spare = not any(_is_under(other, in_reach[0]) for row in array.rows.values() for other in row)
        own = (other for row in length.rows for other in array.rows[row])
        is_spare &= all(_distance(run, in_reach[0]) <= _distance(other, in_reach[0]) for other in own)
        is_needed = len(found) < 2 or overhang > array.limits.overhang
        return in_reach[:1] if array.course.spacing_mm and (is_spare or is_needed) else []

    low, high = length.room[0] - _ROUNDING, length.room[1] + _ROUNDING
    before = [hook for hook in reversed(hooks) if low <= hook < run.start - _ROUNDING]
    after = [hook for hook in hooks if run.end + _ROUNDING < hook <= high]
    first, last = (found[0], found[-1]) if found else (run.end, run.start)
    found = [*beyond(before, first - run.start), *found, *beyond(after, run.end - last)]
    if len(found) < 2:
        start, end = case.work.show(run.start, "mm"), case.work.show(run.end, "mm")
        message = f"The rail from {start} to {end} needs at least two {array.course.names.hook}s."
        raise case.refusal(f"rails.{name}", message, code="too-few-hooks")
    return tuple(found)


def _is_under(run: Run, hook: float) -> bool:
    return run.start - _ROUNDING <= hook <= run.end + _ROUNDING


def _distance(run: Run, hook: float) -> float:
    return max(run.start - hook, hook - run.end)


def _refuse_any_out_of_reach(array: Railed, name: str, used: set[float]) -> None:
    case, width, names = array.case, array.layout.width_mm, array.course.names
    for hook in getattr(array.rails, name):
        if hook not in used and not 0 <= hook <= width:
            why = (
                f"A rail can run on only to the next {names.rafter}, on the client's roof, "
                "clear of obstacles and modules."
                if array.rails.may_extend
                else f"These rails may not run on past their {names.row}s."
            )
            raise case.refusal(
                f"rails.{name}",
                f"The {names.hook} at {case.work.show(hook, 'mm')} is beyond the rail's end. {why}",
                code="hook-off-rail",
            )


def hooks_on_rafters(array: Railed, measured: Grid | None) -> Check:
    case, rails, course, names = array.case, array.rails, array.course, array.course.names
    title = f"{names.hook.capitalize()}s on {names.rafter}s"
    if measured is None:
        needs = lacking((course.spacing_mm, course.spacing_need), (course.first_mm, course.first_need()))
        return Check(title, "incomplete", needs=needs)
    hooks, show = sorted({*(rails.hooks_at_mm or ()), *(rails.staggered_hooks_at_mm or ())}), case.work.show
    nearest = {hook: measured.at(measured.nearest(array.left_mm + hook), array.left_mm) for hook in hooks}
    if astray := [hook for hook, rafter in nearest.items() if abs(hook - rafter) > ON_RAFTER_MM]:
        at, rafter = show(astray[0], "mm"), show(nearest[astray[0]], "mm")
        remark = f"The {names.hook} at {at} is not over a {names.rafter}: the nearest is at {rafter}."
        return Check(title, "fail", remark=remark + f" {len(astray)} {names.hook}s miss in all." * (len(astray) > 1))
    return Check(title, "pass", remark=f"Every {names.hook} is over a {names.rafter}.")
