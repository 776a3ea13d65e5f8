"""The range of ASCE 7's section 29.4.4: what is refused, what is referred, and what is only noted."""

from collections.abc import Iterator

import shapely

from calcs.case import Case
from calcs.design import DesignError
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.surface.geometry import EDGES
from calcs.tables import Table, Tables
from calcs.units import convert

_CLAUSE = "Section 29.4.4 of ASCE 7"


def top_mm(array: AboveRoof) -> float:
    """h_2: from the roof to the modules' upper face."""
    return array.standoff_mm + array.module.thickness_mm


def limit_mm(rules: Table, name: str) -> float:
    """Rounded, so that a length typed in inches is not over its own limit."""
    return round(convert(rules[name], name.rpartition("_")[2], "mm"), 6)


def edge_margin_mm(tables: Tables, array: BaseArray) -> float:
    return tables["asce7-parallel"]["setback_heights"] * top_mm(array) if isinstance(array, AboveRoof) else 0


def refuse_outside_the_section(case: Case[AboveRoof]) -> None:
    array, building, rules, show = case.array, case.design.building, case.work.table("asce7-parallel"), case.work.show
    if building.pitch_deg > (steepest := rules["greatest_pitch_deg"]):
        message = f"The ASCE 7 figures here cover a pitch of up to {steepest:g}°."
        raise DesignError.at("building.pitch_deg", message, code="pitch-not-covered")
    if array.tilt_deg > (most := rules["greatest_tilt_deg"]):
        message = f"{_CLAUSE} covers modules within {most:g}° of parallel to the roof."
        message += " Enter tilted modules as stands." * (building.roof == "flat")
        raise case.refusal("tilt_deg", message, code="tilt-not-covered")
    if round(top_mm(array), 6) > (highest := limit_mm(rules, "greatest_height_in")):
        message = (
            f"{_CLAUSE} covers modules whose upper face is up to {show(highest, 'mm')} above the roof. "
            f"With the module's thickness, this is {show(top_mm(array), 'mm')}."
        )
        raise case.refusal("standoff_mm", message, code="gap-not-covered")


def faults(case: Case[AboveRoof]) -> Iterator[tuple[str, str]]:
    """The code and words of each condition for pressure equalisation that the array misses."""
    array, rules, show = case.array, case.work.table("asce7-parallel"), case.work.show
    if round(array.spacing_mm, 6) < (gap := limit_mm(rules, "least_gap_in")):
        yield "narrow-gaps", f"{_CLAUSE} needs gaps of at least {show(gap, 'mm')} between the modules."
    side = max(array.module.width_mm, array.module.height_mm)
    if round(side, 6) > (longest := limit_mm(rules, "greatest_side_ft")):
        text = f"{_CLAUSE} covers modules up to {show(longest, 'mm')} long, and these are {show(side, 'mm')}."
        yield "long-modules", text
    margin, distance = edge_margin_mm(case.work.tables, array), case.placement.edge_distance_mm()
    if distance + 1 / 2 < margin:
        text = (
            f"A module is {show(max(distance, 0), 'mm')} from an edge of the roof. {_CLAUSE} needs "
            f"{show(margin, 'mm')} to every edge, hip and ridge."
        )
        yield "edge-setback", text


def note_the_conditions(case: Case[AboveRoof]) -> None:
    work = case.work
    for code, text in faults(case):
        result = "No pressure equalization is allowed for, and every module is taken as exposed."
        work.note("refer", code, f"{text} {result}")
    if count := _over_the_overhang(case):
        text = (
            f"{'One module is' if count == 1 else f'{count:,} modules are'} over the roof's overhang. The wind under "
            "an overhang adds to the uplift on its framing, which is not checked."
        )
        work.note("warning", "over-overhang", text)


def _over_the_overhang(case: Case[AboveRoof]) -> int:
    building = case.design.building
    if not building.overhang_mm:
        return 0
    edges = {"hipped": ("eave",), "duopitch": ("eave", "left", "right")}.get(building.roof, EDGES)
    overhang = case.placement.face.strip(building.overhang_mm / 1000, *edges)
    return int(shapely.intersects(overhang, case.placement.boxes).sum())
