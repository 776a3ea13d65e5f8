"""Solar panel shape factors of AS/NZS 1170.2, as printed by Leitch, Ginger and Holmes."""

from calcs.case import Case
from calcs.coefficients.common import module_area
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.result import ArrayResult, Extra
from calcs.surface.zones import Caution, Zone, Zoning
from calcs.tables import Tables
from calcs.terms import Term, greatest, least
from calcs.units import figure

# Wind comes from both ends, so each end third is upwind and downwind in turn.
_POSITIONS = {"end": ("upwind end", "upwind third", "downwind third"), "central": ("upwind central", "central third")}


def zoning(case: Case[AboveRoof]) -> Zoning:
    work, face = case.work, case.placement.face
    _refuse_outside_the_tests(case)
    table = work.table("leitch-shape-factors")
    work.note(
        "assumption",
        "part-of-table",
        "The shape factors are those printed by Leitch, Ginger and Holmes, who give only part of the standard's table.",
    )
    cautions: list[Caution] = []
    if case.design.building.pitch_deg < (least_pitch := work.table("leitch-rules")["across_ridge_from_deg"]):
        text = (
            f"Under {least_pitch:g}° the paper prints no shape factors for wind across the ridge. "
            "Tested coefficients for every zone in use would remove this referral."
        )
        cautions.append(("refer", "across-ridge-missing", text))

    third_m = case.design.building.length_m / 3
    regions = {"end": face.strip(third_m, "left", "right"), "central": face.clear_of(third_m, "left", "right")}
    zones = []
    for name, region in regions.items():
        rows = [row for (_, position), row in table.rows.items() if position in _POSITIONS[name]]
        uplift, down = least(*(row["uplift"] for row in rows)), greatest(*(row["down"] for row in rows))
        zones.append(Zone(name, region, uplift, down, table.source, cautions=cautions))
    return Zoning(zones, module_area(case), "C_fig")


def edge_margin_mm(tables: Tables, array: BaseArray) -> float:
    return (
        tables["asnzs-panel-limits"]["edge_distance_ratio"] * array.standoff_mm if isinstance(array, AboveRoof) else 0
    )


def _refuse_outside_the_tests(case: Case[AboveRoof]) -> None:
    array, rules, show = case.array, case.work.table("leitch-rules"), case.work.show
    if array.tilt_deg:
        raise case.refusal(
            "tilt_deg", "The shape factors cover panels parallel to the roof only.", code="tilt-not-covered"
        )
    low, high = rules["least_standoff_mm"], rules["greatest_standoff_mm"]
    if not low <= array.standoff_mm <= high:
        raise case.refusal(
            "standoff_mm",
            f"The shape factors cover a gap of {show(low, 'mm')} to {show(high, 'mm')}.",
            code="gap-not-covered",
        )
    margin = edge_margin_mm(case.work.tables, array)
    if round(case.placement.edge_distance_mm(), 3) < margin:
        layout = case.placement.layout
        at_a_verge = min(layout.left_mm, case.placement.face.length_mm - layout.left_mm - layout.width_mm) < margin
        raise case.refusal(
            "left_mm" if at_a_verge else "bottom_mm",
            f"The shape factors need the panels at least {show(margin, 'mm')} from every edge of the roof.",
            code="too-near-edge",
        )


def annotate(case: Case[AboveRoof], result: ArrayResult) -> None:
    work, rules = case.work, case.work.table("leitch-rules")
    rows = []
    for wind in ("along", "across"):
        factor = rules.term(f"roof_{wind}_ridge", "C_fig,roof")
        meaning = f"Ultimate pressure on the roof under the panels, either way, wind {wind} the ridge"
        pressure: Term = work.step(f"p_{wind}", meaning, case.pressure * factor, "Pa", rules.source)
        rows.append([f"{wind.capitalize()} the ridge", f"±{factor.value:g}", "±" + work.show(pressure.value, "Pa")])
    remark = (
        "The paper finds that an array in the middle of a roof raises the load on the structure beneath it, "
        "compared with the bare roof."
    )
    result.extras.append(Extra("The roof under the panels", remark, ["Wind", "Shape factor", "Pressure"], rows))

    measured = work.tables["leitch-measurements"]
    if case.array.rows == 1 and case.array.count <= len(measured.rows):
        work.table(measured.name)
        headings = ["Panel", *(", ".join(column.split()).capitalize() for column in measured.columns)]
        panels = [[key[0], *(figure(value) for value in row.values())] for key, row in measured.rows.items()]
        remark = (
            "Wind across or along the ridge, on a row at the end or centre of the roof, counted from the upwind gable. "
            "For comparison only, never for design."
        )
        result.extras.append(Extra(measured.title, remark, headings, panels[: case.array.count]))
