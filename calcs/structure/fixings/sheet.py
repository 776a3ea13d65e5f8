"""A fixing that holds by a metal roof sheet. Its hold comes from its approval, and is never calculated."""

from collections.abc import Mapping
from math import hypot

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.sheets import TAKE_POINTS
from calcs.result import Check, Need, Referral
from calcs.structure.checks import compare, lacking
from calcs.structure.fixings.checks import FixingForces, fixings_of, resistance, resistance_needs, strength_checks
from calcs.terms import Term

_RULES = {"linear": "The two ratios added", "squares": "The approval's rule: the squares added"}


def is_on_seams(case: Case[BaseArray]) -> bool:
    return case.roof.covering == "standing-seam"


def strengths_of(case: Case[BaseArray]) -> dict[str, float]:
    """The design resistances that are known, by direction."""
    trial = case.on_scratch()
    return {way: found.value for way in ("uplift", "down", "shear") if (found := resistance(trial, way))}


def fixings_worth(case: Case[BaseArray], forces: Mapping[str, float], strengths: Mapping[str, float]) -> float:
    """How many fixings these forces would use up, if they shared them equally."""
    ratios = {way: max(forces[way], 0) / strength for way, strength in strengths.items()}
    pull, shear = ratios.get("uplift", 0), ratios.get("shear", 0)
    together = {"linear": pull + shear, "squares": hypot(pull, shear), "separate": 0}
    return max([together[fixings_of(case).combined_rule], *ratios.values()])


def force_checks(case: Case[BaseArray], forces: FixingForces, noun: str, remedy: str = "") -> dict[str, Check]:
    checks = strength_checks(case, forces, noun, remedy)
    if fixings_of(case).combined_rule == "separate":
        text = "The fixing's approval allows its pull and its shear to be checked separately."
        case.work.note("assumption", "checked-separately", text)
        return checks
    needs = [*forces.needs, *resistance_needs(case, "uplift", noun), *resistance_needs(case, "shear", noun)]
    over = f"The worst {noun} cannot take its pull and its shear together. {remedy}".strip()
    title = f"{noun.capitalize()} in uplift and shear"
    combined = compare(title, _together(case, forces, noun), Term(1), over, [*needs, *forces.snow_needs])
    return checks | {"fixing_combined": combined}


def _together(case: Case[BaseArray], forces: FixingForces, noun: str) -> Term | None:
    strengths, rule = strengths_of(case), fixings_of(case).combined_rule
    uplift, shear = forces.demands["uplift"], forces.demands["shear"]
    if not (uplift and shear and "uplift" in strengths and "shear" in strengths):
        return None

    def use(pull: float, along: float) -> Term:
        pulled = Term(max(pull, 0), "U_Ed", "N") / Term(strengths["uplift"], "R_uplift", "N")
        sheared = Term(along, "V_Ed", "N") / Term(strengths["shear"], "R_shear", "N")
        return pulled + sheared if rule == "linear" else pulled**2 + sheared**2

    worst = max((use(*both) for both in forces.each or [(uplift.value, shear.value)]), key=lambda term: term.value)
    return case.work.step("η", f"The worst {noun} in uplift and shear together", worst, "", _RULES[rule])


def sheet_checks(case: Case[BaseArray]) -> dict[str, Check]:
    """From the fixing down to the purlins."""
    if case.roof.covering not in TAKE_POINTS:
        remark = (
            "These sheets cannot hold a fixing. An engineer must check the bolts that pass through them, in bending "
            "and in their hold on the purlins."
        )
        return {"attachment": _referred("Hold on the roof", remark)}
    checks = {"sheet_thickness": _thickness(case), "sheet_metal": _metal(case), "sheet_fixings": _on_the_purlins(case)}
    return checks | ({"seam_clip": _clip(case)} if is_on_seams(case) else {})


def _referred(title: str, remark: str) -> Check:
    return Check(title, "refer", remark=remark, referral=Referral())


def _thickness(case: Case[BaseArray]) -> Check:
    least, thickness = fixings_of(case).least_sheet_mm, case.roof.sheet.thickness_mm
    needs = lacking(
        (least, case.need("fixings.least_sheet_mm", "the thinnest sheet that the fixing's approval covers")),
        (thickness, Need("roof_structure.sheet.thickness_mm", "the thickness of the sheet's metal")),
    )
    return compare(
        "Thickness of the sheet",
        Term(least, unit="mm") if least else None,
        Term(thickness, unit="mm") if thickness else None,
        "The sheet is thinner than the approval covers. Use a fixing, and resistances, approved for this thickness.",
        needs,
        remark="The least that the approval covers, against what there is.",
    )


def _metal(case: Case[BaseArray]) -> Check:
    title, approved, metal = "Metal of the sheet", fixings_of(case).sheet_metal, case.roof.sheet.metal
    needs = lacking(
        (approved, case.need("fixings.sheet_metal", "the metal that the fixing's approval is for")),
        (metal, Need("roof_structure.sheet.metal", "the metal of the sheet")),
    )
    if needs:
        return Check(title, "incomplete", needs=needs)
    if approved == metal:
        return Check(title, "pass", remark="The approval is for the sheet's metal.")
    remark = "The approval is for another metal. Use a fixing, and resistances, approved for this sheet's metal."
    return Check(title, "fail", remark=remark)


def _on_the_purlins(case: Case[BaseArray]) -> Check:
    title = "Sheets' hold on the purlins"
    if case.roof.sheet_fixings_checked:
        return Check(title, "pass", remark="The installer states that this has been confirmed. It is not calculated.")
    remark = (
        "The approval covers only the fixing's hold on the sheet. The sheets' own hold on the purlins, with the "
        "array on them, has not been confirmed."
    )
    return _referred(title, remark)


def _clip(case: Case[BaseArray]) -> Check:
    title = "Hidden clips under the seams"
    if case.roof.sheet.clip_resistance_n is None:
        remark = (
            "The hidden clips that hold the seams down are usually the weak link, and their resistance is not known. "
            "The roof's maker may be able to give it."
        )
        return _referred(title, remark)
    case.work.note("assumption", "one-clamp-to-a-clip", "No two seam clamps load the same hidden clip.")
    return Check(title, "pass", remark="Uplift is checked against the lesser of the clamp's and the clip's resistance.")
