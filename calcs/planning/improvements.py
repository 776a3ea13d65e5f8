"""Changes that would help a failing or heavy design, each tried and reported with its effect.

Stronger hardware is never offered here: applying it would enter a resistance that no certificate supports.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from calcs.case import Method
from calcs.coefficients.low_tilt import is_chosen
from calcs.design import Design, DesignError
from calcs.design.arrays import FlatStand
from calcs.methods import METHODS
from calcs.planning.candidates import candidates
from calcs.planning.clamps import OTHER_SIDES, with_test_loads_to_confirm
from calcs.planning.equalising import conditions_missed
from calcs.planning.room import edge_margin_mm
from calcs.planning.trial import Changes, changed, on_its_face, troubles_of, with_only
from calcs.result import ArrayResult, Result
from calcs.structure.holding import counted
from calcs.surface.placement import lay_out, place_arrays
from calcs.tables import Tables
from calcs.units import UnitSystem
from calcs.vocabulary import Vocabulary

# Each trial is a whole calculation, so the search stops where a page would become slow.
MOST_MODULES_TRIED = 2000
# A module left out makes more lengths of rail to design, and so counts as this many.
_PER_OMISSION = 60
_MOST_PER_ARRAY = 4
# The largest joined block supposed, in rows and columns, and its reach. Longer ones need a thermal break.
_SUPPOSED_BLOCK, _SUPPOSED_REACH = (6, 6), 1


@dataclass(frozen=True)
class Improvement:
    array: int
    array_name: str
    code: str
    action: str
    effect: str
    changes: Changes


def improvements(design: Design, result: Result, tables: Tables) -> list[Improvement]:
    found, budget = [], MOST_MODULES_TRIED
    for index, array in enumerate(design.arrays):
        face = [other for other in design.arrays if other.face == array.face]
        if (modules := sum(other.count + _PER_OMISSION * len(other.omit) for other in face)) <= budget:
            budget -= max(modules, 100 * (len(face) + 1))
            ranked = sorted(_helpful(design, index, result, tables), key=lambda pair: pair[0], reverse=True)
            found += list(reversed({item.effect: item for _, item in ranked}.values()))[:_MOST_PER_ARRAY]
    return found


@dataclass(frozen=True)
class Joining:
    """What joining would save, with the block supposed. It needs the maker's reference, so no click applies it."""

    saving_kg: float
    total_kg: float
    heaviest_kg: float
    buildable: bool
    rows: int
    columns: int
    reach: int


def joining_saves(design: Design, result: Result, index: int, tables: Tables) -> Joining | None:
    """For loose stands under the low-tilt coefficients, whose ballast PVWind designs. None if there is no gain."""
    stand, before_kg = design.arrays[index], result.arrays[index].quantities.ballast_kg
    if not (isinstance(stand, FlatStand) and is_chosen(design, stand) and stand.ballast and before_kg):
        return None
    if stand.ballast.joined or stand.ballast.makers_plan or stand.ballast.provided_kg is not None:
        return None
    rows, columns = (
        ceil(count / ceil(count / most))
        for count, most in zip((stand.rows, stand.columns), _SUPPOSED_BLOCK, strict=True)
    )
    rows += rows % 2 * stand.is_paired
    joined = {"rows": rows, "columns": columns, "reach": _SUPPOSED_REACH}
    after = on_its_face(changed(design, index, {"ballast.joined": joined}), index, tables)[index]
    plan, total_kg = after.ballast_plan, after.quantities.ballast_kg or 0
    if plan is None or before_kg - total_kg < 1:
        return None
    heaviest_kg = max(zone.placed_kg for zone in plan.zones)
    return Joining(before_kg - total_kg, total_kg, heaviest_kg, plan.buildable, **joined)


def _helpful(
    design: Design, index: int, result: Result, tables: Tables
) -> Iterator[tuple[tuple[float, ...], Improvement]]:
    """Each change that helps this array and harms no other, with its rank."""
    method, array, before = METHODS[design.wind.method], design.arrays[index], result.arrays[index]
    # No change may take the array into its edge margin or setback, or further into it.
    margin = min(edge_margin_mm(design, index, tables), lay_out(design.building, array).edge_distance_mm())
    missed = conditions_missed(design, result.notes, index)
    for code, action, changes in candidates(design, index, before, method.units, tables):
        try:
            trial = changed(design, index, changes)
            if round(place_arrays(trial, method.units)[index].edge_distance_mm(), 3) < round(margin, 3):
                continue
            face = on_its_face(trial, index, tables)
        except DesignError:
            continue
        after, harms = face[index], any(_is_worse(result.arrays[number], now) for number, now in face.items())
        effect = _effect(before, after, method)
        if code == "low-tilt" and not effect:  # They are the right ones for the tilt, even where they ask for more.
            effect = _low_tilt_effect(before, after, method.units)
        still_missed = missed and conditions_missed(trial, with_only(trial, [index], tables).notes, 0)
        if met := sorted(missed - still_missed):
            effect = "; ".join(filter(None, [f"ends the referral for {' and '.join(met)}", effect]))
        if not harms and effect:
            to_apply = changes
            if code == OTHER_SIDES:
                to_apply, effect = with_test_loads_to_confirm(array.module, changes, effect)
            fewer_modules = after.quantities.modules < before.quantities.modules
            rank = code != "low-tilt", len(troubles_of(after)) + len(still_missed), fewer_modules, _amount(after)
            yield rank, Improvement(index, before.name, code, action, effect, to_apply)


def _is_worse(before: ArrayResult, after: ArrayResult) -> bool:
    """A check that can no longer be made has not been cured."""

    def unchecked(result: ArrayResult) -> set[str]:
        return {name for name, check in result.checks.items() if check.status == "incomplete"}

    def fails(result: ArrayResult) -> bool:
        return any(check.status == "fail" for check in result.checks.values())

    had_a_plan = "hook_plan" not in before.checks
    if had_a_plan and unchecked(after) - unchecked(before):
        return True
    # A failure that becomes a referral is a gain, even if the referral is a new one.
    return (fails(after) or not fails(before)) and bool(
        troubles_of(after) - troubles_of(before) or fails(after) > fails(before)
    )


def _amount(result: ArrayResult) -> float:
    return result.quantities.ballast_kg or result.quantities.fixings or 0


def _noun(result: ArrayResult, words: Vocabulary) -> str:
    if result.hook_plan:
        return "hanger bolt" if result.hook_plan.direction == "up-slope" else words.hook
    return result.points.noun if result.points else "fixing"


def _effect(before: ArrayResult, after: ArrayResult, method: Method) -> str:
    """What the change does, or nothing if it is no gain."""
    units, noun = method.units, _noun(after, method.words)
    was, now = troubles_of(before), troubles_of(after)
    saving = _amount(before) - _amount(after)
    fewer_modules = after.quantities.modules < before.quantities.modules
    if not (was - now or (not was and not fewer_modules and saving > 0.02 * _amount(before))):
        return ""
    parts = []
    if cured := [before.checks[name].title.lower() for name in before.checks if name in was - now]:
        parts.append(f"clears {' and '.join(cured)}")
    if after.quantities.ballast_kg is not None and abs(saving) >= 1:
        parts.append(f"{units.show(abs(saving), 'kg', 2)} {'less' if saving > 0 else 'more'} ballast")
    elif was and before.hook_plan and before.hook_plan.designed:  # A layout that fails is nothing to count from.
        parts.append(f"{counted(int(_amount(after)), noun)} in all")
    elif saving and before.quantities.fixings:
        parts.append(counted(int(abs(saving)), f"{'fewer' if saving > 0 else 'more'} {noun}"))
    if now:
        left = [check.title.lower() for name, check in after.checks.items() if name in now]
        parts.append(f"over the limit: {', '.join(left)}")
    return "; ".join(parts)


def _low_tilt_effect(before: ArrayResult, after: ArrayResult, units: UnitSystem) -> str:
    effect, extra = "rests on tests at this tilt", _amount(after) - _amount(before)
    if after.ballast_plan is None:
        return effect
    more = f"; until they are, {units.show(extra, 'kg', 2)} more ballast" if extra >= 1 else ""
    return f"{effect}, and lets the stands be joined{more}"
