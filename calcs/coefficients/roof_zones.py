"""Where the Eurocode's lettered zones lie on a roof face, for every wind direction."""

from dataclasses import dataclass
from functools import lru_cache

from shapely.geometry.base import BaseGeometry

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.surface.geometry import EDGES, Face
from calcs.terms import Term, least, metres

CLAUSE = "EN 1991-1-4, 7.2"
_VERGES, _EAVES = ("left", "right"), ("eave", "ridge")


@dataclass(frozen=True)
class Reach:
    """How far the zones reach for one wind direction, in metres on plan."""

    edge: float
    corner: float
    inner: float


@dataclass(frozen=True)
class Patch:
    wind_deg: str
    letter: str
    region: BaseGeometry


def reaches(case: Case[BaseArray]) -> tuple[Reach, Reach]:
    """With the wind onto the eaves, and onto the verges."""
    building, rules = case.design.building, case.work.table("roof-zones")
    height = Term(building.height_m, "h", "m") + metres(building.parapet_mm, "h_p")

    def reach(symbol: str, onto: str, breadth_m: float) -> Reach:
        scale = least(Term(breadth_m, "b", "m"), rules["height_multiple"] * height)
        e = case.work.step(symbol, f"Scale of the roof zones, wind onto {onto}", scale, "m", CLAUSE).value
        return Reach(e * rules["edge_fraction"], e * rules["corner_fraction"], e * rules["inner_fraction"])

    return reach("e_0", "the length", building.length_m), reach("e_90", "the width", building.width_m)


@lru_cache(maxsize=128)
def patches(roof: str, face: Face, across: Reach, along: Reach) -> tuple[Patch, ...]:
    if roof == "flat":
        sides = [(edge, _VERGES, across) for edge in _EAVES] + [(edge, _EAVES, along) for edge in _VERGES]
        found = [Patch("", *zone) for edge, ends, reach in sides for zone in _from_side(face, edge, {"F": ends}, reach)]
    elif roof == "monopitch":
        found = _from_eave(face, "0", "eave", across) + _from_eave(face, "180", "ridge", across)
        found += _from_verges(face, {"F_low": ("eave",), "F_up": ("ridge",)}, along)
    else:
        found = _from_eave(face, "0", "eave", across) + _from_verges(face, {"F": ("eave",)}, along)
        found += [
            Patch("0", "J", face.strip(across.edge, "ridge")),
            Patch("0", "I", face.clear_of(across.edge, "ridge")),
        ]
    merged: dict[tuple[str, str], BaseGeometry] = {}
    for patch in found:
        key = patch.wind_deg, patch.letter
        merged[key] = merged[key] | patch.region if key in merged else patch.region
    return tuple(Patch(*key, region) for key, region in merged.items() if region.area)


def hipped_perimeter(face: Face, across: Reach, along: Reach) -> BaseGeometry:
    return face.strip(max(across.edge, along.edge), *EDGES)


def _from_eave(face: Face, wind_deg: str, eave: str, reach: Reach) -> list[Patch]:
    front, ends = face.strip(reach.edge, eave), face.strip(reach.corner, *_VERGES)
    regions = {"F": front & ends, "G": front - ends, "H": face.clear_of(reach.edge, eave)}
    return [Patch(wind_deg, letter, region) for letter, region in regions.items()]


def _from_verges(face: Face, corners: dict[str, tuple[str, ...]], reach: Reach) -> list[Patch]:
    return [Patch("90", *zone) for verge in _VERGES for zone in _from_side(face, verge, corners, reach)]


def _from_side(
    face: Face, windward: str, corners: dict[str, tuple[str, ...]], reach: Reach
) -> list[tuple[str, BaseGeometry]]:
    front = face.strip(reach.edge, windward)
    all_ends = [edge for ends in corners.values() for edge in ends]
    return [
        *((letter, front & face.strip(reach.corner, *ends)) for letter, ends in corners.items()),
        ("G", front - face.strip(reach.corner, *all_ends)),
        ("H", face.strip(reach.inner, windward) - front),
        ("I", face.clear_of(reach.inner, windward)),
    ]
