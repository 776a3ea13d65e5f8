"""Modules mounted above a pitched roof: Digest 489, with canopy values when they are tilted to it."""

from calcs.case import Case
from calcs.coefficients.common import digest_edge_width, module_area
from calcs.design.arrays import AboveRoof, BaseArray
from calcs.surface.geometry import EDGES
from calcs.surface.zones import Zone, Zoning
from calcs.terms import Term, greatest, interpolate, least


def zoning(case: Case[AboveRoof]) -> Zoning:
    work, array, face = case.work, case.array, case.placement.face
    parallel = work.table("digest-above-roof")
    is_open = array.standoff_mm > work.table("digest-class-rules")["open_standoff_mm"] and not array.may_block
    if is_open:
        work.note("assumption", "open-underneath", "The gap under the modules stays clear for the life of the array.")
    width = digest_edge_width(case, capped=is_refined(case) and not is_open)

    def zone(name: str, parallel_rows: list[str], canopy_zones: str) -> Zone:
        uplifts = [Term(parallel.row(row)["uplift_open" if is_open else "uplift_blocked"]) for row in parallel_rows]
        downs = [Term(parallel.row(row)["down"]) for row in parallel_rows]
        clause = parallel.source
        if array.tilt_deg:
            cases = ["uplift_open"] if is_open else ["uplift_open", "uplift_blocked"]
            uplifts += [_canopy(case, row, column) for row in cases for column in canopy_zones]
            downs += [_canopy(case, "down", column) for column in canopy_zones]
            clause = "Digest 489, with EN 1991-1-4 Table 7.6"
        region = face.strip(width, *EDGES) if name == "edge" else face.clear_of(width, *EDGES)
        return Zone(name, region, least(*uplifts), greatest(*downs), clause)

    if array.tilt_deg:
        work.note(
            "assumption",
            "canopy-stand-in",
            "The Eurocode's canopy table stands in for the BS 6399 one that Digest 489 calls for on tilted modules.",
        )
    return Zoning([zone("edge", ["B", "C"], "BC"), zone("central", ["central"], "A")], module_area(case))


def is_refined(case: Case[BaseArray]) -> bool:
    """The refined model is for modules parallel to a pitched roof, under a UK method."""
    parallel = isinstance(case.array, AboveRoof) and not case.array.tilt_deg
    return case.design.wind_model == "refined" and case.method.uk and parallel


def _canopy(case: Case[AboveRoof], row: str, column: str) -> Term:
    table = case.work.table("en-canopy")
    by_tilt = table.series(row, column=column)
    if case.array.tilt_deg > by_tilt[-1][0]:
        raise case.refusal(
            "tilt_deg",
            f"The canopy coefficients stop at a tilt of {by_tilt[-1][0]:g}° to the roof.",
            code="tilt-not-covered",
        )
    words = {"uplift_open": "uplift, open", "uplift_blocked": "uplift, blocked", "down": "downward"}[row]
    value = interpolate(Term(case.array.tilt_deg, "θ", "°"), by_tilt)
    symbol = f"c_{column},{row.removeprefix('uplift_')}"
    return case.work.step(symbol, f"Canopy zone {column}, {words}", value, "", table.source)
