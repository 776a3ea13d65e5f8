"""Statics of a tilted module on a frame that bears at a front toe and a rear heel."""

from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import AboveRoof, BaseArray, FlatStand
from calcs.loads.on_modules import Load
from calcs.structure.fixings.forces import ModuleForces
from calcs.terms import Term, cos, greatest, metres, sin
from calcs.working import STATICS


@dataclass(frozen=True)
class Frame:
    """Lengths are from the front toe, which lies under the module's low edge."""

    tilt: Term
    base: Term
    weight_at: Term
    height: Term
    width: Term
    toe_lever: Term
    heel_lever: Term
    force_at: Term


@dataclass(frozen=True)
class WallForces:
    push: Term
    pull: Term


def frame_of(case: Case[BaseArray], array: FlatStand | AboveRoof) -> Frame:
    work, stand = case.work, array if isinstance(array, FlatStand) else None
    tilt, slope = Term(array.tilt_deg, "θ", "°"), metres(array.module.height_mm, "l")
    front = metres(array.front_height_mm if isinstance(array, FlatStand) else array.standoff_mm, "h_0")
    given_base = stand and stand.ballast and stand.ballast.base_mm
    base = metres(given_base, "") if given_base else slope * cos(tilt)
    base = work.step("B", "Base, from the front toe to the rear heel", base, "m", "Geometry")
    if stand and stand.enclosed:
        high = low = slope / 2
        clause = STATICS
    else:
        rules = work.table("tno-rules")
        low = rules["open_force_position"] * slope
        high, clause = (1 - rules["open_force_position"]) * slope, "TNO, Table 2"
    return Frame(
        tilt,
        base,
        work.step("x_w", "Lever of the weight from the front toe", slope / 2 * cos(tilt), "m", "Geometry"),
        work.step("h_w", "Height of the high edge", front + slope * sin(tilt), "m", "Geometry"),
        metres(array.module.width_mm, "w"),
        work.step("a_toe", "Lever of the wind force about the front toe", high + front * sin(tilt), "m", clause),
        work.step(
            "a_heel",
            "Lever of the wind force about the rear heel",
            base * cos(tilt) - low - front * sin(tilt),
            "m",
            clause,
        ),
        high,
    )


def wall_forces(case: Case[BaseArray], frame: Frame, load: Load) -> WallForces | None:
    where = f"zone {load.zone.label}"
    if load.zone.wall is None:
        return wall_under(case, frame, abs(load.uplift.pressure), where)
    push, pull = (
        _on_the_wall(
            case, frame, case.pressure * coefficient, symbol, f"{verb} on the rear wall, {where}", "TNO, Table 3"
        )
        for symbol, verb, coefficient in zip(("F_h", "F_s"), ("push", "pull"), load.zone.wall, strict=True)
    )
    return WallForces(push, pull)


def wall_under(case: Case[BaseArray], frame: Frame, pressure: Term, where: str) -> WallForces | None:
    """Where nothing is published for an enclosed stand's rear wall, it takes the module's pressure either way."""
    if not (isinstance(case.array, FlatStand) and case.array.enclosed):
        return None
    force = _on_the_wall(case, frame, pressure, "F_h", f"force on the rear wall, {where}", "The module's pressure")
    return WallForces(force, force)


def _on_the_wall(case: Case[BaseArray], frame: Frame, pressure: Term, symbol: str, what: str, clause: str) -> Term:
    force = pressure * frame.height * frame.width
    return case.work.step(symbol, f"{case.method.unfactored} {what}", force, "N", clause)


def overturning(frame: Frame, force: Term, wall: WallForces | None) -> tuple[Term, Term]:
    """Unfactored moments of an uplift force about the front toe and the rear heel."""
    toe, heel = force * frame.toe_lever, force * frame.heel_lever
    if wall is None:
        return toe, heel
    return toe + wall.push * frame.height / 2, heel + wall.pull * frame.height / 2


def anchor_totals(case: Case[BaseArray], array: FlatStand | AboveRoof, forces: ModuleForces) -> dict[str, Term]:
    """What a module's fixings would share equally, if all were loaded like those in the worse line."""
    frame = frame_of(case, array)
    by_load = [_line_forces(case, frame, load, forces) for load in forces.loads.groups]
    pull, press, shear = (max(column, key=lambda force: force.value) for column in zip(*by_load, strict=True))
    return {"uplift": 2 * pull, "down": 2 * press, "shear": shear}


def _line_forces(case: Case[BaseArray], frame: Frame, load: Load, forces: ModuleForces) -> tuple[Term, Term, Term]:
    wall = wall_forces(case, frame, load)
    return (
        _pull(case, frame, load, forces, wall),
        _press(case, frame, load, forces, wall),
        _shear(case, frame, load, forces, wall),
    )


def _tipped(force: Term, frame: Frame, forces: ModuleForces) -> Term:
    """On a slope, what slides down the roof acts above it, and tips the frame forward onto its toe."""
    return force + forces.down_slope * frame.height / frame.base if forces.case.pitch.value else force


def _pull(case: Case[BaseArray], frame: Frame, load: Load, forces: ModuleForces, wall: WallForces | None) -> Term:
    """Each line's, from moments about the other."""
    work, factors, base, zone = case.work, case.factors, frame.base, f"zone {load.zone.label}"
    weight = case.weight * cos(case.pitch) if case.pitch.value else case.weight
    toe, heel = overturning(frame, abs(load.uplift.force), wall)
    rear = _tipped((factors.wind * toe - factors.relieving * weight * frame.weight_at) / base, frame, forces)
    front = (factors.wind * heel - factors.relieving * weight * (base - frame.weight_at)) / base
    return greatest(
        work.step(
            "U_rear", f"{case.factors.levels.combined} pull on the rear line of fixings, {zone}", rear, "N", STATICS
        ),
        work.step(
            "U_front", f"{case.factors.levels.combined} pull on the front line of fixings, {zone}", front, "N", STATICS
        ),
    )


def _press(case: Case[BaseArray], frame: Frame, load: Load, forces: ModuleForces, wall: WallForces | None) -> Term:
    """Pressing down, the wall forces that matter are the opposite ones."""
    work, zone, half = case.work, f"zone {load.zone.label}", frame.weight_at / frame.base
    toe, heel = overturning(frame, load.down.force, wall and WallForces(wall.pull, wall.push))
    moment = work.step(
        "M_down", f"{case.factors.levels.wind} downward moment, {zone}", greatest(toe, heel), "N·m", STATICS
    )
    presses = forces.combinations(moment / frame.base, half * cos(case.pitch) if case.pitch.value else half, half)
    press = _tipped(greatest(*(force for _, force in presses)), frame, forces)
    meaning = f"{case.factors.levels.combined} compression on the worse line of fixings, {zone}"
    return work.step("D_line", meaning, press, "N", case.factors.clause)


def _shear(case: Case[BaseArray], frame: Frame, load: Load, forces: ModuleForces, wall: WallForces | None) -> Term:
    sideways = greatest(abs(load.uplift.force), load.down.force) * sin(frame.tilt)
    if wall:
        sideways = sideways + greatest(wall.push, wall.pull)
    shear = case.factors.wind * sideways + forces.down_slope if case.pitch.value else case.factors.wind * sideways
    meaning = f"{case.factors.levels.combined} shear on one module's fixings, zone {load.zone.label}"
    return case.work.step("V_frame", meaning, shear, "N", STATICS)
