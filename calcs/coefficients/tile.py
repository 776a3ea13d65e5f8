"""Air-permeable PV tiles and slates."""

from dataclasses import replace

from calcs.case import Case
from calcs.coefficients import integrated
from calcs.coefficients.common import digest_edge_width
from calcs.design.arrays import Tile
from calcs.design.errors import MISSING
from calcs.surface.geometry import EDGES
from calcs.surface.zones import Zone, Zoning
from calcs.terms import Term, least, metres

CLAUSE = "Digest 489, equation 2"


def uk_zoning(case: Case[Tile]) -> Zoning:
    work, tile = case.work, case.array
    rules = work.table("digest-class-rules")
    if tile.surrounding_tile_area_m2 is None:
        raise case.refusal("surrounding_tile_area_m2", MISSING, code="missing")
    area = _exposed_area(case)
    if tile.module.width_mm * tile.module.height_mm / 1e6 > rules["tile_area_ratio"] * tile.surrounding_tile_area_m2:
        work.note(
            "warning",
            "large-tile",
            f"Each unit is over {rules['tile_area_ratio']:g} times the area of a surrounding tile, so Digest 489 "
            "treats it as an airtight integrated module. Its fixings share the load equally.",
        )
        return integrated.uk_zoning(case, area)
    return _air_permeable(case, area)


def _air_permeable(case: Case[Tile], area: Term) -> Zoning:
    """Digest 489, equation 2: F = q C_pt A D S."""
    work, face = case.work, case.placement.face
    work.note(
        "assumption",
        "bs5534-revised",
        "The tile coefficients come from BS 5534:2003 by way of Digest 489. BS 5534 has been revised since.",
    )
    d, s = _permeability(case), _shielding(case)
    table, width = work.table("digest-tile"), digest_edge_width(case)
    zones = [
        Zone("edge", face.strip(width, *EDGES), table.term("edge"), Term(0), CLAUSE),
        Zone("central", face.clear_of(width, *EDGES), table.term("central"), Term(0), CLAUSE),
    ]
    return Zoning(zones, area, "C_pt", lambda c_pt, _: c_pt * d * s, CLAUSE, turns_on_batten=True)


def _permeability(case: Case[Tile]) -> Term:
    work, tile, rules = case.work, case.array, case.work.table("digest-class-rules")
    d = Term(tile.permeability or rules["tile_permeability"], "D")
    if d.value < rules["tile_permeability"]:
        work.note(
            "override",
            "permeability",
            f"The air permeability factor is {d.value:g}, in place of {rules['tile_permeability']:g}. "
            "It should come from a test.",
        )
    return d


def _shielding(case: Case[Tile]) -> Term:
    rules = case.work.table("digest-class-rules")
    shielding = 1 + Term(case.array.counter_batten_mm, "d", "mm") / rules["counter_batten_mm"]
    return case.work.step("S", "Substrate shielding factor", least(shielding, rules["greatest_shielding"]), "", CLAUSE)


def eurocode_zoning(case: Case[Tile]) -> Zoning:
    """TNO's subclass 4, with no pressure equalisation."""
    return replace(integrated.subclass_zoning(case, _exposed_area(case), 4, 1), turns_on_batten=True)


def _exposed_area(case: Case[Tile]) -> Term:
    module = case.array.module
    area = metres(module.width_mm, "w") * (metres(module.height_mm, "l") - metres(case.array.headlap_mm, "headlap"))
    return case.work.step("A", "Exposed area of one tile", area, "m²", CLAUSE)
