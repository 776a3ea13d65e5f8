"""Stands on a flat roof. Digest 489 and TNO report the same wind-tunnel tests, and disagree."""

from functools import lru_cache
from math import radians, sin

import shapely
from shapely.geometry.base import BaseGeometry

from calcs.case import Case
from calcs.coefficients import roof_zones
from calcs.coefficients.common import digest_edge_width, module_area
from calcs.design.arrays import FlatStand
from calcs.surface.geometry import EDGES, Face
from calcs.surface.placement import Cell
from calcs.surface.zones import Caution, Zone, Zoning
from calcs.terms import Term, greatest, least


def uk_zoning(case: Case[FlatStand]) -> Zoning:
    choice = case.array.coefficients
    if choice != "worst":
        source = {"digest489": "Digest 489", "tno": "TNO's paper"}[choice]
        case.work.note("override", "one-publication", f"The stand coefficients come from {source} alone.")
    return _zoning(case, choice, digest_edge_width(case), None if choice == "digest489" else roof_zones.reaches(case))


def eurocode_zoning(case: Case[FlatStand]) -> Zoning:
    return _zoning(case, "tno", None, roof_zones.reaches(case))


def _zoning(
    case: Case[FlatStand], choice: str, strip_m: float | None, reaches: tuple[roof_zones.Reach, roof_zones.Reach] | None
) -> Zoning:
    corner, edge, central = _regions(case.placement.face, strip_m, reaches)
    zones = [
        _zone(case, choice, "corner", corner),
        _zone(case, choice, "edge", edge),
        _zone(case, choice, "central", central),
    ]
    cells = _surrounded(case)
    return Zoning(zones, module_area(case), sheltered=(_zone(case, choice, "sheltered", central), cells))


@lru_cache(maxsize=128)
def _regions(
    face: Face, strip_m: float | None, reaches: tuple[roof_zones.Reach, roof_zones.Reach] | None
) -> tuple[BaseGeometry, BaseGeometry, BaseGeometry]:
    corners, edges = [], []
    if strip_m is not None:
        corners.append(face.strip(strip_m, "eave", "ridge") & face.strip(strip_m, "left", "right"))
        edges.append(face.strip(strip_m, *EDGES))
    if reaches is not None:
        patches = roof_zones.patches("flat", face, *reaches)
        corners += [patch.region for patch in patches if patch.letter == "F"]
        edges += [patch.region for patch in patches if patch.letter in ("F", "G")]
    corner, border = shapely.union_all(corners), shapely.union_all(edges)
    return corner, border - corner, face.whole - border


def _zone(case: Case[FlatStand], choice: str, name: str, region: BaseGeometry) -> Zone:
    work, stand = case.work, case.array
    rules = work.table("digest-class-rules")
    kind = "enclosed" if stand.enclosed else "open"
    suffix = "_parapet" if case.design.building.parapet_mm >= rules["parapet_mm"] else ""
    # A corner takes the worse of its own values and the edge's.
    names = ("corner", "edge") if name == "corner" else (name,)

    tno = work.table(f"tno-stand-{kind}")
    situations = [row for key, row in tno.rows.items() if key[0] in names]

    def worst_of_tno(column: str) -> float:
        return max((row[column + suffix] for row in situations), key=abs)

    tno_down = Term(worst_of_tno("down"), "C_TNO")
    if stand.enclosed:
        tno_down = tno_down + work.table("tno-rules")["enclosed_inside"]
    values = {"tno": (Term(worst_of_tno("uplift"), "C_TNO"), tno_down, tno.source)}
    if choice != "tno":
        digest = work.table(f"digest-stand-{kind}")
        rows = [digest.row("central" if zone == "sheltered" else zone) for zone in names]
        uplift, down = (max((row[column + suffix] for row in rows), key=abs) for column in ("uplift", "down"))
        values["digest489"] = (Term(uplift, "C_Digest"), Term(down, "C_Digest"), digest.source)
    chosen = list(values.values()) if choice == "worst" else [values[choice]]

    cautions = _cautions(case)
    if choice == "digest489" and any(
        abs(theirs.value) > abs(ours.value) for theirs, ours in zip(values["tno"][:2], chosen[0][:2], strict=True)
    ):
        text = (
            f"In the {name} zone TNO reports {values['tno'][0].value:+.1f} and {values['tno'][1].value:+.1f} from the "
            "same tests, which is worse than Digest 489. The Digest's values alone may be unsafe."
        )
        cautions.append(("warning", "tno-is-worse", text))
    wall = None
    if stand.enclosed:  # A parapet is given no credit on the rear wall.
        push, pull = (
            max(abs(row[column + parapet]) for row in situations for parapet in ("", "_parapet"))
            for column in ("wall_pressure", "wall_suction")
        )
        wall = Term(push, "c_push"), Term(pull, "c_pull")
    return Zone(
        name,
        region,
        least(*(value[0] for value in chosen)),
        greatest(*(value[1] for value in chosen)),
        "Worse of Digest 489 and TNO" if choice == "worst" else chosen[0][2],
        cautions=cautions,
        wall=wall,
    )


def _cautions(case: Case[FlatStand]) -> list[Caution]:
    rules, cautions = case.work.table("digest-class-rules"), list[Caution]()
    low, high = rules["least_tilt_deg"], rules["greatest_tilt_deg"]
    if not low <= case.array.tilt_deg <= high:
        text = (
            f"The published coefficients hold for a tilt of {low:g}° to {high:g}°, and these stands are at "
            f"{case.array.tilt_deg:g}°. A maker's tested coefficients for every zone in use would remove this referral."
        )
        cautions.append(("refer", "tilt-outside-tests", text))
    if case.array.ballast:
        text = (
            "Generic coefficients ask for far more ballast than makers' wind-tunnel-tested systems need. "
            "If the maker has a test report, enter its coefficients and reference."
        )
        cautions.append(("warning", "generic-ballast", text))
    return cautions


def _surrounded(case: Case[FlatStand]) -> frozenset[Cell]:
    """The modules with a close neighbour on all four sides."""
    stand, present = case.array, set(case.placement.cells)
    cells = frozenset(
        (row, column)
        for row, column in present
        if {(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)} <= present
    )
    if not cells:
        return cells
    ratio = case.work.table("stand-shelter")["gap_ratio"]
    height_mm = stand.front_height_mm + stand.module.height_mm * sin(radians(stand.tilt_deg))
    if max(stand.row_pitch_mm - stand.depth_mm, stand.spacing_mm) > ratio * height_mm:
        return frozenset()
    case.work.note(
        "assumption",
        "shelter-gap",
        f"A central stand is sheltered when it has a neighbour on all four sides within {ratio:g} times its height. "
        "TNO gives no limit on the gap; this one is PVWind's own judgement.",
    )
    return cells
