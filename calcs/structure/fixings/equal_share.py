"""A stated number of fixings on each module: shared equally, on a tile's lever, or at a frame's toe and heel."""

from math import ceil, floor, inf

from calcs.case import Case
from calcs.design.arrays import AboveRoof, AddOn, BaseArray, FlatStand, Tile
from calcs.result import Check, Quantities
from calcs.structure.checks import lacking
from calcs.structure.fixings import frames
from calcs.structure.fixings.checks import FixingForces, fixing_checks, fixings_of, resistance
from calcs.structure.fixings.cladding import cladding_check
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.fixings.sheet import fixings_worth, force_checks, sheet_checks, strengths_of
from calcs.structure.holding import Holding, counted
from calcs.terms import Term, ceiling, cos, greatest, metres

_DIRECTIONS = {"uplift": ("U_Ed", "uplift"), "down": ("D_Ed", "compression"), "shear": ("V_Ed", "shear")}


def hold(case: Case[BaseArray], forces: ModuleForces, cladding: ModuleForces | None) -> Holding:
    """`cladding` is a second set of forces, which the fixings should also carry."""
    array, fixings = case.array, fixings_of(case)
    checks, needed = _checks(case, forces)
    if cladding:
        checks |= cladding_check(checks, _checks(cladding.case, cladding)[0])
    if isinstance(array, AboveRoof) and not array.rails:
        checks |= _unplanned_rails(case, array) | _room_for_the_hooks(case)
    if _is_on_a_sheet(case):
        checks |= sheet_checks(case)
    quantities = Quantities(array.count, fixings_needed_per_module=needed)
    if fixings.per_module:
        quantities.fixings = int(ceiling(fixings.per_module * array.count).value)
    return Holding(_instruction(case, quantities), checks, quantities)


def _is_on_a_sheet(case: Case[BaseArray]) -> bool:
    """Long rails pass through the sheets to the purlins."""
    return case.roof.is_sheet and not (isinstance(case.array, AboveRoof) and case.array.rails)


def _unplanned_rails(case: Case[BaseArray], array: AboveRoof) -> dict[str, Check]:
    if not array.tilt_deg:
        need = case.need("rails.max_span_mm", "the rails under the modules, so that their hooks can be planned")
    elif array.tilt_deg <= case.work.table("load-path")["parallel_deg"]:
        parts = "clamps or rails" if case.roof.is_sheet else "rails"
        need = case.need("tilt_deg", f"a tilt of 0 and the {parts}, as these modules are all but parallel to the roof")
    else:
        case.work.note(
            "unchecked", "tilted-frames", "The frames that tilt the modules, and any rails, are not checked."
        )
        return {}
    return {"rails": Check("Rails", "incomplete", needs=[need])}


def _most_hooks(case: Case[BaseArray]) -> float:
    """For each module: one on every rafter that a row's two rails can reach."""
    array, spacing = case.array, case.roof.rafters.spacing_mm
    if not (isinstance(array, AboveRoof) and case.roof.is_timber and spacing):
        return inf
    return 2 * (ceil(case.placement.layout.width_mm / spacing) + 1) / array.columns


def _room_for_the_hooks(case: Case[BaseArray]) -> dict[str, Check]:
    if (fixings_of(case).per_module or 0) <= (most := _most_hooks(case)):
        return {}
    text = f"a number of hooks that the rafters have room for: at most {floor(most)} to a module, on two rails"
    return {"hook_count": Check("Room for the hooks", "incomplete", needs=[case.need("fixings.per_module", text)])}


def _noun(case: Case[BaseArray]) -> str:
    array = case.array
    if case.roof.is_sheet:
        return "fixing"
    return "anchor" if isinstance(array, FlatStand) else "hook" if isinstance(array, AboveRoof) else "fixing"


def _in_two_lines(array: BaseArray) -> bool:
    return isinstance(array, FlatStand) or (isinstance(array, AboveRoof) and array.tilt_deg > 0)


def _checks(case: Case[BaseArray], forces: ModuleForces) -> tuple[dict[str, Check], int | None]:
    """With the number of fixings for each module that would pass them."""
    count, totals = fixings_of(case).per_module, _totals(case, forces)
    needs = lacking((count, case.need("fixings.per_module", "the number of fixings for each module")))
    if totals["uplift"] is None:
        needs.append(case.need("fixing_lever_mm", "the distance from the batten to the fixing"))
    demands = {direction: _share(case, direction, total) for direction, total in totals.items()}
    needed = _number_needed(case, totals)
    remedy = f"{needed} to each module would pass." if needed else ""
    check = force_checks if _is_on_a_sheet(case) else fixing_checks
    return check(case, FixingForces(demands, needs, forces.snow_needs), _noun(case), remedy), needed


def _totals(case: Case[BaseArray], forces: ModuleForces) -> dict[str, Term | None]:
    """What one module's fixings carry between them."""
    array, count = case.array, fixings_of(case).per_module
    if isinstance(array, Tile) and forces.loads.zoning.turns_on_batten:
        return {"uplift": _tile_pull(case, array, forces)}
    if isinstance(array, FlatStand | AboveRoof) and _in_two_lines(array):
        if count and count % 2 and count % 1 == 0:
            raise case.refusal(
                "fixings.per_module",
                "Half go at the front and half at the back: use an even number.",
                code="odd-fixings",
            )
        return dict(frames.anchor_totals(case, array, forces))
    return {
        "uplift": forces.uplift(forces.loads.worst_uplift),
        "down": greatest(*forces.downward(forces.loads.worst_down)),
        "shear": forces.down_slope,
    }


def _count_from_the_spacing(case: Case[BaseArray]) -> Term | None:
    """Fixings this far apart, on two rails to a row, come to so many for each module."""
    spacing = fixings_of(case).hook_spacing_mm
    if spacing is None or not isinstance(case.array, AboveRoof | AddOn):
        return None
    return 2 * Term(case.array.column_step_mm, "step", "mm") / Term(spacing, "s_hook", "mm")


def _tile_pull(case: Case[BaseArray], tile: Tile, forces: ModuleForces) -> Term | None:
    """The force that a tile's fixings must supply between them."""
    effect, factors = forces.loads.worst_uplift, case.factors
    height, hang = metres(tile.module.height_mm, "l"), metres(tile.hang_mm, "hang")
    wind_lever = height - hang - (height - metres(tile.headlap_mm, "headlap")) / 2
    moment = factors.wind * abs(effect.force) * wind_lever
    moment = moment - factors.holding * case.weight * cos(case.pitch) * (height / 2 - hang)
    meaning = f"Design moment about the batten, zone {effect.zone.label}"
    moment = case.work.step("M_d", meaning, greatest(0, moment), "N·m", "Statics, after Digest 489")
    return moment / metres(tile.fixing_lever_mm, "lever") if tile.fixing_lever_mm else None


def _share(case: Case[BaseArray], direction: str, total: Term | None) -> Term | None:
    count, implied = fixings_of(case).per_module, _count_from_the_spacing(case)
    if total is None or count is None:
        return None
    sharing = Term(count, "n") if implied is None or implied.value >= count else implied
    symbol, words = _DIRECTIONS[direction]
    return case.work.step(
        symbol, f"{case.factors.levels.combined} {words} on one {_noun(case)}", total / sharing, "N", "Equal shares"
    )


def _number_needed(case: Case[BaseArray], totals: dict[str, Term | None]) -> int | None:
    trial, implied = case.on_scratch(), _count_from_the_spacing(case)
    strengths = {direction: resistance(trial, direction) for direction in totals}
    if totals["uplift"] is None or strengths["uplift"] is None:
        return None
    ratio = greatest(*(total / strength for name, total in totals.items() if total and (strength := strengths[name])))
    if _is_on_a_sheet(case):
        whole = {name: total.value for name, total in totals.items() if total}
        ratio = Term(fixings_worth(case, whole, strengths_of(case)))
    if implied and implied.value < ratio.value:  # No number would do while the hooks are that far apart.
        return None
    needed = max(1, int(ceiling(ratio).value))
    needed += needed % 2 if _in_two_lines(case.array) else 0
    return needed if needed <= _most_hooks(case) else None


def _instruction(case: Case[BaseArray], quantities: Quantities) -> str:
    array, per_module, needed = case.array, fixings_of(case).per_module, quantities.fixings_needed_per_module
    unit = "tile" if isinstance(array, Tile) else "stand" if isinstance(array, FlatStand) else "module"
    noun, where = _noun(case), ", half at the front and half at the back" if _in_two_lines(array) else ""
    if per_module and (needed is None or needed <= ceiling(per_module).value):
        return f"Fit {counted(per_module, noun)} to each {unit}{where}: {quantities.fixings:,} in all."
    if needed and per_module:
        return f"Each {unit} needs at least {counted(needed, noun)}{where}, and has {per_module:g}."
    if needed:
        return f"Each {unit} needs at least {counted(needed, noun)}{where}."
    return f"The {noun}s have not been chosen yet."
