"""A hanger bolt stands clear of its purlin, so the load down the slope bends it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import HangerBolt
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.checks import fixings_of, resistance, resistance_needs
from calcs.terms import Term, metres

_CLAUSE = "Linear interaction, assumed"


class BoltForces(NamedTuple):
    pull: float
    push: float
    shear: float


def _bolt(case: Case[AboveRoof]) -> HangerBolt:
    return fixings_of(case).hanger_bolt or HangerBolt()


def bending_shear_n(case: Case[AboveRoof]) -> float | None:
    """The shear that would use all of a bolt's bending resistance."""
    bolt = _bolt(case)
    if case.array.rails_run_up and bolt.bending_resistance_nm and bolt.free_length_mm:
        return 1000 * bolt.bending_resistance_nm / bolt.free_length_mm
    return None


def bending_checks(case: Case[AboveRoof], each: Sequence[BoltForces], needs: Sequence[Need]) -> dict[str, Check]:
    """Bolt by bolt. Snow both pushes a bolt and bends it, so a push is treated as a pull is."""
    if not case.array.rails_run_up:
        return {}
    text = "A hanger bolt is a cantilever from its purlin, with no support from the sheet."
    case.work.note("assumption", "bolt-bending", f"{text} Its greatest pull or push acts with its greatest shear.")
    checks = {"fixing_bending": _check(case, "uplift", [(bolt.pull, bolt.shear) for bolt in each], needs)}
    if fixings_of(case).down_resistance_n:
        checks["fixing_bending_down"] = _check(case, "down", [(bolt.push, bolt.shear) for bolt in each], needs)
    else:
        text = "With no downward resistance given, a hanger bolt's compression is not added to its bending."
        case.work.note("unchecked", "bolt-compression", text)
    return checks


def _check(case: Case[AboveRoof], direction: str, each: list[tuple[float, float]], needs: Sequence[Need]) -> Check:
    bolt, path = _bolt(case), "fixings.hanger_bolt"
    words, symbol = ("uplift", "U_Ed") if direction == "uplift" else ("compression", "D_Ed")
    missing = [*needs, *resistance_needs(case, direction, "hanger bolt")]
    missing += lacking(
        (bolt.free_length_mm, case.need(f"{path}.free_length_mm", "the hanger bolt's free length")),
        (
            bolt.bending_resistance_nm,
            case.need(f"{path}.bending_resistance_nm", "the hanger bolt's bending resistance"),
        ),
    )
    use, strength, limit = None, resistance(case.on_scratch(), direction), bending_shear_n(case)
    if each and strength and limit and bolt.free_length_mm and bolt.bending_resistance_nm:
        axial, shear = max(each, key=lambda both: max(both[0], 0) / strength.value + abs(both[1]) / limit)
        moment = Term(abs(shear), "V_Ed", "N") * metres(bolt.free_length_mm, "l_free")
        meaning = f"{case.factors.levels.combined} moment in the hanger bolt worst in {words}"
        moment = case.work.step("M_b", meaning, moment, "N·m", "Statics")
        use = Term(max(axial, 0), symbol, "N") / strength + moment / Term(bolt.bending_resistance_nm, "M_Rd", "N·m")
        use = case.work.step("η_b", f"The worst hanger bolt in {words} and bending together", use, "", _CLAUSE)
    over = f"The worst hanger bolt cannot take its {words} and its bending together."
    return compare(f"Hanger bolt in {words} and bending", use, Term(1), over, list(dict.fromkeys(missing)))
