"""The changes that are worth trying on an array: each with its code, its words and what it sets."""

from collections.abc import Iterator
from math import ceil, floor

from calcs.coefficients.low_tilt import is_chosen
from calcs.design import Design
from calcs.design.arrays import AboveRoof, FlatStand
from calcs.design.wind import Asce7
from calcs.methods import METHODS
from calcs.planning.clamps import clamp_changes
from calcs.planning.equalising import wider_gaps
from calcs.planning.ribs import shifts_onto_the_ribs
from calcs.planning.room import edge_margin_mm
from calcs.planning.trial import Changes, inner_region, troubles_of
from calcs.result import ArrayResult
from calcs.structure.holding import counted
from calcs.surface.geometry import face_of
from calcs.surface.zones import INNER_ZONES
from calcs.tables import Tables
from calcs.units import UnitSystem

_RIB_MOVES_TRIED = 2


def candidates(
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
        yield from clamp_changes(array.points, result, troubles_of(result), on_seams=on_seams)
    elif isinstance(array, AboveRoof):
        yield from _hook_changes(design, array)
    if isinstance(array, AboveRoof):
        yield from wider_gaps(design, array, units, tables)
    if isinstance(array, FlatStand):
        yield from _stand_changes(design, array, units, tables)
    exposed = [[module.row, module.column] for module in result.modules if module.zone not in INNER_ZONES]
    if 0 < len(exposed) < len(result.modules) and troubles_of(result):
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
    if troubles_of(result) & {"ribs", "fixing_off_centre"}:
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
    return [round(start + shift) for shift in (100, -100, 200, -200, 300, -300)] * ("hook_plan" in troubles_of(result))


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
