"""What the survey must answer, and the findings that call for an engineer."""

from calcs.case import Method
from calcs.design import Design, DesignError
from calcs.design.roof import TILES, RoofStructure
from calcs.design.sheets import SHEETS
from calcs.result import Check, Need, Referral
from calcs.structure.checks import TOLERANCE, lacking
from calcs.structure.roof.dead_load import covering_weights, usual_weights
from calcs.structure.roof.flat_covering import note_the_covering
from calcs.structure.roof.obstacles import named, note_what_is_not_allowed_for
from calcs.structure.roof.sheet_survey import sheet_needs, sheet_reasons
from calcs.working import Working

_DISTRESS = {
    "sagging": "The roof is sagging or spreading.",
    "split": "The roof has split members or loose joints.",
    "decayed": "The roof has rot, rust or insect damage.",
}


def survey_check(work: Working, design: Design, method: Method) -> Check:
    roof = design.roof_structure or RoofStructure()
    snowless = not method.uk and design.snow is not None and design.snow.ground_kpa == 0
    wanted = {"condition": "the roof's condition", "altered": "whether the roof has been altered"}
    if not (snowless or design.building.traps_snow):
        wanted["traps_snow"] = "whether anything could trap snow"
    if roof.construction == "cut-rafters" and method.uk:
        if not design.building.has_hips_or_valleys:
            wanted["hips_or_valleys"] = "whether the roof has hips or valleys"
        wanted["asymmetric_on_purlins"] = "whether the roof is asymmetric on purlins"
    wanted |= {"inspected_by": "who inspected the roof", "inspected_on": "when it was inspected"}
    needs = lacking(*((getattr(roof, name), Need(f"roof_structure.{name}", text)) for name, text in wanted.items()))
    needs += sheet_needs(design, roof) if roof.is_sheet else []

    note_the_covering(work, design, roof)
    _question_the_covering(work, roof)
    _question_the_whole_roof(work, roof, method)
    note_what_is_not_allowed_for(work, design)
    reasons = _reasons(work, design, roof, method, snowless=snowless)
    for code, text in reasons.items():
        work.note("refer", code, text)
    if needs:
        return Check("Roof survey", "incomplete", needs=needs)
    if reasons:
        return Check("Roof survey", "refer", remark="See the reasons to refer.", referral=Referral())
    return Check("Roof survey", "pass", remark="The survey found nothing that calls for an engineer.")


def _question_the_covering(work: Working, roof: RoofStructure) -> None:
    """A covering entered too light would let an overloaded roof pass."""
    if roof.covering_kpa is None or roof.covering not in TILES | SHEETS:
        return
    row = work.scratch().table("roof-coverings").row(str(roof.covering))
    if row["light"] <= roof.covering_kpa <= row["heavy"]:
        return
    usual = " to ".join(dict.fromkeys(work.show(row[end], "kN/m²") for end in ("light", "heavy")))
    given = work.show(roof.covering_kpa, "kN/m²")
    text = f"The covering's weight is given as {given}. This kind usually weighs {usual}."
    if roof.covering_kpa < row["light"] * work.scratch().table("plausible-inputs")["least_covering_share"]:
        raise DesignError.at(
            "roof_structure.covering_kpa",
            f"{text} Check the weight and the kind of covering.",
            code="covering-too-light",
        )
    work.note("override", "covering-weight", text)


def _question_the_whole_roof(work: Working, roof: RoofStructure, method: Method) -> None:
    covering = covering_weights(work.scratch(), roof)
    parts = (covering[0] if covering else 0) + (roof.lining_kpa or 0)
    if roof.dead_load_kpa is not None and roof.dead_load_kpa < parts - 1e-9:
        what = "covering and lining" if roof.lining_kpa else "covering"
        message = f"The whole roof cannot weigh less than its {what}, at {work.show(parts, 'kN/m²')} or more."
        raise DesignError.at("roof_structure.dead_load_kpa", message, code="roof-too-light")
    if method.us_codes and roof.is_timber:
        _question_a_heavy_roof(work, roof)
    if roof.dead_load_kpa is None or not (method.uk and roof.is_timber):
        return
    whole, timbers = work.show(roof.dead_load_kpa, "kN/m²"), work.table("roof-timbers")["under_covering_kpa"]
    work.note("override", "roof-weight", f"The whole roof's weight was entered as {whole}, in place of its parts.")
    if roof.dead_load_kpa < parts + timbers * work.table("plausible-inputs")["least_covering_share"]:
        work.note("refer", "roof-too-light", f"A whole roof of {whole} leaves too little for its battens and rafters.")


def _question_a_heavy_roof(work: Working, roof: RoofStructure) -> None:
    """The heavier the roof is said to be, the smaller the array's share of its load."""
    if roof.dead_load_kpa is None:
        return
    usual = usual_weights(work.scratch(), roof.roofing)[1].value
    if roof.dead_load_kpa > usual * (1 + TOLERANCE):
        text = (
            f"The roof's weight was entered as {work.show(roof.dead_load_kpa, 'kN/m²')}. Such a roof seldom weighs "
            f"more than {work.show(usual, 'kN/m²')}, and too high a figure flatters the comparison of loads."
        )
        work.note("override", "roof-weight", text)


def _reasons(work: Working, design: Design, roof: RoofStructure, method: Method, *, snowless: bool) -> dict[str, str]:
    building, reasons = design.building, {}
    if roof.condition in _DISTRESS:
        reasons["distress"] = _DISTRESS[roof.condition]
    if roof.altered:
        reasons["altered"] = "The roof's structure has been altered since it was built."
    if building.traps_snow and not snowless:
        reasons["traps-snow"] = f"Snow could drift against {named(design, lambda obstacle: obstacle.traps_snow)}."
    elif roof.traps_snow and not snowless:
        reasons["traps-snow"] = "A dormer, valley or taller wall could trap snow."
    if building.parapet_mm and not snowless:
        reasons["parapet"] = "The parapet could trap snow."
        if method.uk and building.roof == "flat":
            reasons["parapet"] += " Its drift is calculated only where it reaches the modules."
    if roof.is_sheet:
        return reasons | sheet_reasons(work, design, roof)
    if method.us_codes:
        return reasons  # Loads are compared with today's, which holds for hips, valleys and purlins too.
    if roof.construction == "cut-rafters" and (roof.hips_or_valleys or building.has_hips_or_valleys):
        reasons["cut-hips"] = "The cut roof has hips or valleys, whose timbers are not checked."
    elif method.uk and building.roof == "hipped":
        reasons["hipped"] = (
            "The roof is hipped. Published accounts of MCS's MIS 3002 call for an engineer on every one."
        )
    if roof.asymmetric_on_purlins:
        reasons["asymmetric"] = "The roof is asymmetric and sits on purlins, which are not checked."
    if method.uk and roof.is_timber:
        shallow = work.table("uk-guidance")["shallow_pitch_deg"]
        if building.pitch_deg < shallow:
            reasons["shallow-timber"] = f"The roof is timber and pitched under {shallow:g}°."
    return reasons
