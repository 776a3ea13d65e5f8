"""What the survey of a sheet roof must also answer, and its own reasons to refer."""

from calcs.design import Design
from calcs.design.roof import RoofStructure
from calcs.result import Need
from calcs.structure.checks import lacking
from calcs.working import Working


def may_hold_asbestos(roof: RoofStructure) -> bool:
    is_old = roof.covering == "fibre-cement-sheet" and bool(roof.sheet.may_predate_2000)
    return is_old or roof.covering == "asbestos-cement"


def sheet_needs(design: Design, roof: RoofStructure) -> list[Need]:
    needs = lacking((design.building.enclosed, Need("building.enclosed", "whether the building is enclosed")))
    if roof.covering == "fibre-cement-sheet":
        age = Need("roof_structure.sheet.may_predate_2000", "whether the sheets may date from before 2000")
        needs += lacking((roof.sheet.may_predate_2000, age))
    return needs


def sheet_reasons(work: Working, design: Design, roof: RoofStructure) -> dict[str, str]:
    reasons, pitched_from = {}, work.tables["roof-zones"]["pitched_from_deg"]
    if may_hold_asbestos(roof):
        found = "The roof is asbestos cement."
        if roof.covering != "asbestos-cement":
            found = "Fibre cement from before 2000 may contain asbestos."
        reasons["asbestos"] = f"{found} An asbestos specialist must advise before any work on it."
        text = f"{found} Do not drill, cut or walk on it: its dust is dangerous, and the sheets are fragile."
        work.note("warning", "do-not-drill", text)
    elif roof.covering == "fibre-cement-sheet":
        work.note("warning", "fragile-roof", "Fibre cement sheets are fragile. Do not walk on them.")
    if any(obstacle.kind == "roof-light" for obstacle in design.building.obstacles):
        work.note("warning", "fragile-roof-lights", "Roof lights are fragile. Cover or fence them before work starts.")
    if design.building.enclosed is False:
        reasons["open-building"] = (
            "The building has an open side or a dominant opening. Wind that gets in lifts the roof from below, "
            "which is not calculated."
        )
    if design.building.pitch_deg < pitched_from:
        text = (
            f"The roof is pitched under {pitched_from:g}°. The coefficients for modules above a pitched roof are "
            "taken to hold there too."
        )
        work.note("assumption", "shallow-sheet", text)
    return reasons
