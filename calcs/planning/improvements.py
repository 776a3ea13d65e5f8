"""Changes that would help a failing or heavy design, each tried and reported with its effect.

Stronger hardware is never offered here: applying it would enter a resistance that no certificate supports.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor

from calcs.case import Method
from calcs.coefficients.low_tilt import is_chosen
from calcs.design import Design, DesignError
from calcs.design.arrays import AboveRoof, FlatStand
from calcs.design.wind import Asce7
from calcs.methods import METHODS
from calcs.planning.clamps import OTHER_SIDES, clamp_changes, with_test_loads_to_confirm
from calcs.planning.equalising import conditions_missed, wider_gaps
from calcs.planning.ribs import shifts_onto_the_ribs
from calcs.planning.room import edge_margin_mm
from calcs.planning.trial import Changes, changed, inner_region, on_its_face, with_only
from calcs.result import ArrayResult, Result
from calcs.structure.checks import EXCEEDED
from calcs.structure.holding import counted
from calcs.surface.geometry import face_of
from calcs.surface.placement import lay_out, place_arrays
from calcs.surface.zones import INNER_ZONES
from calcs.tables import Tables
from calcs.units import UnitSystem
from calcs.vocabulary import Vocabulary

# Each trial is a whole calculation, so the search stops where a page would become slow.
MOST_MODULES_TRIED = 2000
# A module left out makes more lengths of rail to design, and so counts as this many.
_PER_OMISSION = 60
_MOST_PER_ARRAY = 4
_RIB_MOVES_TRIED = 2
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
    for code, action, changes in _candidates(design, index, before, method.units, tables):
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
            rank = code != "low-tilt", len(_troubles(after)) + len(still_missed), fewer_modules, _amount(after)
            yield rank, Improvement(index, before.name, code, action, effect, to_apply)


def _troubles(result: ArrayResult) -> set[str]:
    """Checks that fail, or whose figures send the job to an engineer or a maker."""
    return {
        name
        for name, check in result.checks.items()
        if check.status == "fail" or (check.utilisation or 0) > 1 + 1e-9 or check.referral == EXCEEDED
    }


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
        _troubles(after) - _troubles(before) or fails(after) > fails(before)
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
    was, now = _troubles(before), _troubles(after)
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


def _candidates(
    design: Design, index: int, result: ArrayResult, units: UnitSystem, tables: Tables
) -> Iterator[tuple[str, str, Changes]]:
    array = design.arrays[index]
    if isinstance(array, FlatStand) and array.ballast and array.ballast.makers_plan:
        return  # A maker's plan holds only for the layout that it was made for.
    yield from _moves(design, index, result, units, tables)
    needed, fixings = result.quantities.fixings_needed_per_module, array.fixings
    if needed and fixings and fixings.per_module and needed > fixings.per_module:
        yield "more-fixings", f"Fit {needed} fixings to each module", {"fixings.per_module": needed}
    if isinstance(array, AboveRoof) and array.points:
        on_seams = bool(design.roof_structure and design.roof_structure.covering == "standing-seam")
        yield from clamp_changes(array.points, result, _troubles(result), on_seams=on_seams)
    elif isinstance(array, AboveRoof):
        yield from _hook_changes(design, array)
    if isinstance(array, AboveRoof):
        yield from wider_gaps(design, array, units, tables)
    if isinstance(array, FlatStand):
        yield from _stand_changes(design, array, units, tables)
    exposed = [[module.row, module.column] for module in result.modules if module.zone not in INNER_ZONES]
    if 0 < len(exposed) < len(result.modules) and _troubles(result):
        omit = [*map(list, array.omit), *exposed]
        yield "leave-out", f"Leave out the {counted(len(exposed), 'module')} in the edge zones", {"omit": omit}


def _hook_changes(design: Design, array: AboveRoof) -> Iterator[tuple[str, str, Changes]]:
    words = METHODS[design.wind.method].words
    if rails := array.rails:
        hook, rafter, row = ("hanger bolt", "purlin", "column") if array.rails_run_up else (words.hook, "rafter", "row")
        per_row = rails.per_row + 1
        yield "add-rail", f"Use {per_row} rails to a {row}", {"rails.per_row": per_row, "rails.inset_mm": None}
        if rails.hooks_at_mm:
            designed: Changes = {"rails.hooks_at_mm": None, "rails.staggered_hooks_at_mm": None}
            yield "design-hooks", f"Let PVWind place the {hook}s", designed
        if not rails.may_extend:
            yield "extend-rails", f"Run the rails on to the next {rafter}", {"rails.may_extend": True}
    elif (roof := design.roof_structure) and not roof.is_sheet and (spacing := roof.rafters.spacing_mm):
        count = 2 * ceil(array.column_step_mm / spacing)
        closer: Changes = {"fixings.per_module": count, "fixings.hook_spacing_mm": spacing}
        yield "every-rafter", f"Put {words.hooks} on every rafter, {count} to each module", closer


def _moves(
    design: Design, index: int, result: ArrayResult, units: UnitSystem, tables: Tables
) -> Iterator[tuple[str, str, Changes]]:
    array = design.arrays[index]
    layout, face, inner = result.layout, face_of(design.building, array.face), inner_region(result.zone_areas)
    here = layout.left_mm, layout.bottom_mm
    lefts, bottoms = [here[0]], [here[1]]
    if not inner.is_empty:
        left, bottom, right, top = inner.bounds
        lefts += _to_clear(here[0], layout.width_mm, left, right)
        bottoms += _to_clear(here[1], layout.depth_mm, bottom, top)
    targets = [(x, y) for x in lefts for y in bottoms]
    if isinstance(design.wind, Asce7) and (margin := edge_margin_mm(design, index, tables)):
        along = _to_clear(here[0], layout.width_mm, margin, face.length_mm - margin) or [here[0]]
        up = _to_clear(here[1], layout.depth_mm, margin, face.slope_mm - margin) or [here[1]]
        targets.append((along[0], up[0]))
    if isinstance(array, AboveRoof) and array.rails_run_up:
        targets += [(here[0], y) for y in _along_the_rails(result, here[1], layout.depth_mm)]
    else:
        targets += [(x, here[1]) for x in _along_the_rails(result, here[0], layout.width_mm)]
    if _troubles(result) & {"ribs", "fixing_off_centre"}:
        shifts_mm = shifts_onto_the_ribs(design, index, tables)[:_RIB_MOVES_TRIED]
        targets += [(round(here[0] + shift, 1), here[1]) for shift in shifts_mm]

    towards = ("to the back", "to the front") if not face.pitch_deg else ("up the slope", "down the slope")
    for x, y in dict.fromkeys(targets):
        shifts = ((x - here[0], ("to the right", "to the left")), (y - here[1], towards))
        words = [f"{units.show(abs(shift), 'mm', 2)} {names[shift < 0]}" for shift, names in shifts if abs(shift) >= 5]
        if words:
            moved: Changes = ({"left_mm": x} if x != here[0] else {}) | ({"bottom_mm": y} if y != here[1] else {})
            yield f"move-{x:.0f}-{y:.0f}", f"Move the array {' and '.join(words)}", moved


def _along_the_rails(result: ArrayResult, start: float, size: float) -> list[int]:
    if result.hook_plan and not result.hook_plan.rule and len(rafters := result.hook_plan.rafters_at_mm) > 1:
        # Equal overhangs at both ends, over the same rafters or over one more or fewer.
        centred, half_bay = start + (rafters[0] + rafters[-1] - size) / 2, (rafters[1] - rafters[0]) / 2
        return [round(centred + shift) for shift in (0, half_bay, -half_bay)]
    return [round(start + shift) for shift in (100, -100, 200, -200, 300, -300)] * ("hook_plan" in _troubles(result))


def _to_clear(start: float, size: float, low: float, high: float) -> list[float]:
    """Positions, in round figures, that bring one side or the other out of the edge zone."""
    options = []
    if start < low - 1:
        options.append(ceil(low / 10 - 0.01) * 10.0)
    if start + size > high + 1:
        options.append(floor((high - size) / 10 + 0.01) * 10.0)
    return options


def _stand_changes(
    design: Design, stand: FlatStand, units: UnitSystem, tables: Tables
) -> Iterator[tuple[str, str, Changes]]:
    if stand.tested_coefficients is None:  # A test holds only for the stand and spacing that were tested.
        if not is_chosen(design, stand) and stand.tilt_deg < tables["digest-class-rules"]["least_tilt_deg"]:
            yield "low-tilt", "Use the low-tilt coefficients, which suit this tilt", {"coefficients": "low-tilt"}
        if not stand.enclosed and not stand.is_paired:  # Never the reverse: a wind deflector must stay on.
            yield "enclosure", "Use enclosed stands", {"enclosed": True}
        closer = round(stand.bay_depth_mm + (stand.row_pitch_mm - stand.bay_depth_mm) / 2, -1)
        yield (
            "closer-rows",
            f"Close the rows to a pitch of {units.show(closer, 'mm')} (check shading)",
            {"row_pitch_mm": closer},
        )
    if stand.ballast is None:
        return
    if stand.ballast.provided_kg is not None:
        yield (
            "design-ballast",
            "Use the ballast that PVWind designs",
            {"ballast.provided_kg": None, "ballast.base_mm": stand.base_mm},
        )
    longer = round(min(stand.base_mm * 1.25, stand.row_pitch_mm), -1)
    if longer > stand.base_mm and not stand.is_paired:
        yield (
            "longer-base",
            f"Lengthen the base to {units.show(longer, 'mm')}",
            {"ballast.base_mm": longer, "ballast.lever_mm": None},
        )
    for share in (0.5, 0.6, 0.7):
        lever = round(stand.base_mm * share, -1)
        action = f"Put the middle of the ballast {units.show(lever, 'mm')} behind the front toe"
        yield f"lever-{lever:.0f}", action, {"ballast.lever_mm": lever}
