"""A stated number of fixings on each module: shared equally, on a tile's lever, or at a frame's toe and heel."""

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray, FlatStand, Tile
from calcs.result import Quantities
from calcs.structure.checks import lacking
from calcs.structure.fixings import frames
from calcs.structure.fixings.checks import FixingForces, fixing_checks, fixings_of, resistance
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.holding import Holding, counted
from calcs.terms import Term, ceiling, cos, greatest, metres


def hold(case: Case[BaseArray], forces: ModuleForces) -> Holding:
    array, fixings = case.array, fixings_of(case)
    needs = lacking((fixings.per_module, case.need("fixings.per_module", "the number of fixings for each module")))
    in_two_lines = isinstance(array, FlatStand) or (isinstance(array, AboveRoof) and array.tilt_deg > 0)
    if isinstance(array, Tile) and forces.loads.zoning.turns_on_batten:
        totals = {"uplift": _tile_pull(case, array, forces)}
        if totals["uplift"] is None:
            needs.append(case.need("fixing_lever_mm", "the distance from the batten to the fixing"))
    elif isinstance(array, FlatStand | AboveRoof) and in_two_lines:
        if fixings.per_module and fixings.per_module % 2:
            raise case.refusal("fixings.per_module", "Half go at the front and half at the back: use an even number.")
        totals = dict(frames.anchor_totals(case, array, forces))
    else:
        totals = {
            "uplift": forces.uplift(forces.loads.worst_uplift),
            "down": greatest(*forces.downward(forces.loads.worst_down)),
            "shear": forces.down_slope,
        }

    noun = "anchor" if isinstance(array, FlatStand) else "hook" if isinstance(array, AboveRoof) else "fixing"
    demands = {direction: _share(case, direction, total, noun) for direction, total in totals.items()}
    needed = _number_needed(case, totals, in_pairs=in_two_lines)
    remedy = f"Fit {needed} to each module" if needed else "Fit more of them"
    checks = fixing_checks(case, FixingForces(demands, needs, forces.snow_needs), noun, remedy)

    quantities = Quantities(array.count, fixings_needed_per_module=needed)
    if fixings.per_module:
        quantities.fixings = fixings.per_module * array.count
    return Holding(_instruction(case, noun, needed, in_two_lines=in_two_lines), checks, quantities)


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


def _share(case: Case[BaseArray], direction: str, total: Term | None, noun: str) -> Term | None:
    count = fixings_of(case).per_module
    if total is None or count is None:
        return None
    symbol, words = {"uplift": ("U_Ed", "uplift"), "down": ("D_Ed", "compression"), "shear": ("V_Ed", "shear")}[
        direction
    ]
    return case.work.step(symbol, f"Design {words} on one {noun}", total / Term(count, "n"), "N", "Equal shares")


def _number_needed(case: Case[BaseArray], totals: dict[str, Term | None], *, in_pairs: bool) -> int | None:
    trial = case.on_scratch()
    strengths = {direction: resistance(trial, direction) for direction in totals}
    if totals["uplift"] is None or strengths["uplift"] is None:
        return None
    ratios = [total / strength for name, total in totals.items() if total and (strength := strengths[name])]
    needed = max(1, int(ceiling(greatest(*ratios)).value))
    return needed + needed % 2 if in_pairs else needed


def _instruction(case: Case[BaseArray], noun: str, needed: int | None, *, in_two_lines: bool) -> str:
    array, per_module = case.array, fixings_of(case).per_module
    unit = "tile" if isinstance(array, Tile) else "stand" if isinstance(array, FlatStand) else "module"
    where = ", half at the front and half at the back" if in_two_lines else ""
    if per_module and (needed is None or needed <= per_module):
        return f"Fit {counted(per_module, noun)} to each {unit}{where}: {per_module * array.count:,} in all."
    if needed and per_module:
        return f"Each {unit} needs at least {counted(needed, noun)}{where}, and has {per_module}."
    if needed:
        return f"Each {unit} needs at least {counted(needed, noun)}{where}."
    return f"The {noun}s have not been chosen yet."
