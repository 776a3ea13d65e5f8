"""Ballast for a free-standing stand, against lift, sliding and overturning."""

from dataclasses import astuple

from calcs.case import Case
from calcs.design.arrays import FlatStand
from calcs.design.hardware import Ballast, Joined
from calcs.loads.on_modules import Loads
from calcs.result import BallastPlan, BallastZone, Check, Need, Quantities
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings import frames
from calcs.structure.holding import Holding
from calcs.structure.stands.instruction import instruction, mass, stand_name
from calcs.structure.stands.needs import StandNeed, in_blocks, loose
from calcs.structure.stands.statics import Statics
from calcs.terms import Term, ceiling, tan

MODES = ("lift", "sliding", "overturning")


def hold(case: Case[FlatStand], ballast: Ballast, loads: Loads) -> Holding:
    joined = _joined(case, ballast, loads)
    _note_the_limits(case, joined)
    statics = Statics(case, frames.frame_of(case, case.array), friction_of(case, ballast))
    check_the_fall(statics)
    cells = in_blocks(statics, loads, joined) if joined else loose(statics, loads)
    # Joined stands are of too many kinds to round each on the sheet.
    rounding = case.on_scratch() if joined else case
    needs = sorted(cells, key=lambda need: (loads.groups.index(need.load), -need.required_kg, need.shared_by))
    zones = {need: _zone(rounding, ballast, need, len(cells[need])) for need in needs}

    plan = _plan(statics, ballast, list(zones.values()))
    total_kg = sum(zone.placed_kg * zone.stands for zone in plan.zones)
    counts = [zone.blocks * zone.stands for zone in plan.zones if zone.blocks is not None]
    quantities = Quantities(case.array.count, blocks=sum(counts) if counts else None, ballast_kg=total_kg)
    return Holding(
        instruction(case, plan, quantities),
        {f"ballast_{mode}": _check(case, ballast, plan, mode) for mode in MODES},
        quantities,
        ballast_plan=plan,
        ballast={need.load: zones[need] for need in reversed(needs)},
        ballast_of_cell={cell: zones[need] for need in needs for cell in cells[need]},
    )


def _joined(case: Case[FlatStand], ballast: Ballast, loads: Loads) -> Joined | None:
    if ballast.joined and loads.zoning.exposed is None:
        message = "Only the low-tilt coefficients give credit for joined blocks. Choose them, or leave out the joining."
        raise case.refusal("ballast.joined", message, code="not-applicable")
    return ballast.joined


def _plan(statics: Statics, ballast: Ballast, zones: list[BallastZone]) -> BallastPlan:
    case, stand, joined = statics.case, statics.case.array, ballast.joined
    return BallastPlan(
        zones,
        ballast.block_kg,
        stand.tilt_deg,
        stand.module.height_mm,
        stand.front_height_mm,
        stand.base_mm,
        stand.lever_mm,
        statics.frame.force_at.value * 1000,
        case.weight.value,
        stand.enclosed,
        _is_buildable(case, zones),
        (min(joined.rows, stand.rows), min(joined.columns, stand.columns)) if joined else None,
    )


def _is_buildable(case: Case[FlatStand], zones: list[BallastZone]) -> bool:
    if max(zone.required_kg for zone in zones) <= case.work.tables["makers-plan"]["most_buildable_kg"]:
        return True
    most = case.work.show(case.work.table("makers-plan")["most_buildable_kg"], "kg")
    case.work.note("refer", "not-buildable", f"A module needs over {most} of ballast, which cannot be built.")
    return False


def _note_the_limits(case: Case[FlatStand], joined: Joined | None) -> None:
    case.work.note("unchecked", "fatigue", "Fatigue of a free-standing stand is not checked.")
    fall = case.design.building.fall_deg
    deck = f"The deck falls at {fall:g}° in the worst direction for each check" if fall else "The deck is level"
    case.work.note(
        "assumption", "level-deck", f"{deck}." if joined else f"{deck}, and each stand resists the wind on its own."
    )
    if case.method.us_codes:
        text = (
            f"Ballast is sized by strength design, with weight × {case.factors.holding.value:g} against wind × "
            f"{case.factors.holding_wind.value:g}, whichever combinations are chosen."
        )
        case.work.note("assumption", "ballast-level", text)
    if joined:
        text = (
            f"Stands are joined in blocks of {joined.rows} rows by {joined.columns} columns, from the first. "
            f"A block slides as a whole, and lift is shared with a reach of {joined.reach}. These rules are PVWind's "
            f"own, and the joints are not checked. Maker's reference: {joined.reference or 'none given'}"
        )
        case.work.note("assumption", "joined-blocks", text)
    refer_where_the_code_asks(case)


def refer_where_the_code_asks(case: Case[FlatStand]) -> None:
    if case.method.uk:
        text = "The array is ballasted. Published accounts of MCS's MIS 3002 call for an engineer on every such job."
        case.work.note("refer", "ballasted", text)
    if case.method.us_codes:
        text = "The array is ballasted. An engineer must check how far it can slide in an earthquake."
        case.work.note("refer", "earthquake-sliding", text)


def check_the_fall(statics: Statics) -> None:
    case, fall = statics.case, statics.fall.value
    if not fall:
        return
    if statics.friction.value <= tan(fall).value:
        message = f"With this little friction, a stand slides down a fall of {fall:g}° whatever its ballast."
        raise case.refusal("ballast.friction", f"{message} Use mechanical fixings.", code="too-small")
    if fall > (most := case.work.table("stand-fall")["refer_over_deg"]):
        text = f"The roof falls at {fall:g}°. Over {most:g}°, ballasted stands can creep down it as they warm and cool."
        case.work.note("refer", "steep-fall", text)


def friction_of(case: Case[FlatStand], ballast: Ballast) -> Term:
    usual = case.work.table("digest-class-rules")["friction"]
    if ballast.friction and ballast.friction > usual:
        case.work.note(
            "override",
            "friction",
            f"The coefficient of friction is {ballast.friction:g}, in place of {usual:g}. "
            f"Evidence: {ballast.friction_source or 'none given'}",
        )
    return Term(ballast.friction or usual, "μ_f")


def _zone(case: Case[FlatStand], ballast: Ballast, need: StandNeed, stands: int) -> BallastZone:
    zone = need.load.zone
    governs = max(zip(MODES, astuple(need.masses), strict=True), key=lambda mode: mode[1])[0]
    placed, blocks = _placed(case, ballast, Term(need.required_kg, "m_b", "kg"), f"zone {zone.label}")
    return BallastZone(
        zone.name,
        stands,
        need.required_kg,
        need.masses,
        governs,
        placed,
        blocks,
        need.uplift_n,
        need.wall_n,
        need.load.uplift.zone.edge_factor is not None,
        need.shared_by,
    )


def _placed(case: Case[FlatStand], ballast: Ballast, required: Term, where: str) -> tuple[float, int | None]:
    """The mass on one stand, and its blocks if they come to a whole number."""
    provided, block = ballast.provided_kg, ballast.block_kg
    if block is None:
        return required.value if provided is None else provided, None
    if provided is not None:
        return provided, round(provided / block) if abs(provided / block - round(provided / block)) < 1e-6 else None
    whole = ceiling(required / Term(block, "m_block", "kg"))
    blocks = int(case.work.step("n_b", f"Whole blocks on one stand, {where}", whole, "", "Rounded up").value)
    return blocks * block, blocks


def _check(case: Case[FlatStand], ballast: Ballast, plan: BallastPlan, mode: str) -> Check:
    def needed(zone: BallastZone) -> float:
        return float(getattr(zone.ballast_for, f"{mode}_kg"))

    worst = max(plan.zones, key=lambda zone: (needed(zone) / max(zone.placed_kg, 1e-9), needed(zone)))
    remedy = f"Put at least {mass(case, worst.required_kg)} on each {stand_name(worst)}."
    if not plan.buildable:
        remedy = "More ballast cannot be built. Get the maker's ballast plan, or use mechanical fixings."
    demand, placed = Term(needed(worst), unit="kg"), Term(worst.placed_kg, unit="kg")
    remark = f"On each {stand_name(worst)}, where the margin is least." if len(plan.zones) > 1 else ""
    if plan.joined:
        remark = f"On the worst {stand_name(worst)}." if needed(worst) else ""
    return compare(f"Ballast against {mode}", demand, placed, remedy, _evidence(case, ballast, mode), remark=remark)


def _evidence(case: Case[FlatStand], ballast: Ballast, mode: str) -> list[Need]:
    needs = []
    if mode == "sliding" and (ballast.friction or 0) > case.work.table("digest-class-rules")["friction"]:
        need = case.need("ballast.friction_source", "the evidence for the friction, measured wet and dry")
        needs += lacking((ballast.friction_source, need))
    if ballast.joined:
        need = case.need("ballast.joined.reference", "the maker's reference for the joints and their lift test")
        needs += lacking((ballast.joined.reference, need))
    return needs
