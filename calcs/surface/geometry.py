"""The faces of a roof.

Coordinates are millimetres along the eave from the left verge, and up the slope from the eave.
Zone widths are on plan.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import cos, hypot, radians, tan

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from calcs.design.building import Building
from calcs.result import Ring

# A module must overlap a zone, an edge or a neighbour by more than this for it to count.
OVERLAP_MM = 1.0
EDGES = ("eave", "right", "ridge", "left")


@dataclass(frozen=True)
class Face:
    """One plane of a roof. The ridge of a monopitch or flat roof is its far edge."""

    length_mm: float
    plan_depth_mm: float
    hip_mm: float
    pitch_deg: float

    @property
    def slope_mm(self) -> float:
        return self.plan_depth_mm / cos(radians(self.pitch_deg))

    @property
    def plan_corners(self) -> Ring:
        length, depth, hip = self.length_mm, self.plan_depth_mm, self.hip_mm
        return [(0.0, 0.0), (length, 0.0), (length - hip, depth), (hip, depth)]

    @property
    def outline(self) -> Ring:
        return self.on_slope(self.plan_corners)

    def on_slope(self, plan: Ring) -> Ring:
        stretch = self.slope_mm / self.plan_depth_mm
        return [(x, y * stretch) for x, y in plan]

    def width_at(self, up_mm: float) -> tuple[float, float]:
        """Where the face starts and ends, this far up its slope."""
        inset = self.hip_mm * min(up_mm / self.slope_mm, 1)
        return inset, self.length_mm - inset

    def top_at(self, along_mm: float) -> float:
        """How far up its slope the face goes, this far along the eave."""
        from_the_end = min(along_mm, self.length_mm - along_mm)
        return self.slope_mm * min(from_the_end / self.hip_mm, 1) if self.hip_mm else self.slope_mm

    @property
    def whole(self) -> BaseGeometry:
        return _whole(self)

    def strip(self, width_m: float, *edges: str) -> BaseGeometry:
        """The part of the face within this plan distance of any of the edges."""
        return _strip(self, width_m * 1000, edges)

    def clear_of(self, width_m: float, *edges: str) -> BaseGeometry:
        """The rest of the face."""
        return _clear_of(self, width_m * 1000, edges)


@lru_cache(maxsize=256)
def _whole(face: Face) -> BaseGeometry:
    return Polygon(face.outline)


@lru_cache(maxsize=1024)
def _strip(face: Face, width_mm: float, edges: tuple[str, ...]) -> BaseGeometry:
    corners, reach = face.plan_corners, face.length_mm + face.plan_depth_mm
    bands = []
    for edge in edges:
        index = EDGES.index(edge)
        (x0, y0), (x1, y1) = corners[index], corners[(index + 1) % len(corners)]
        length = hypot(x1 - x0, y1 - y0)
        if length > OVERLAP_MM:  # A triangular face has no ridge.
            dx, dy = (x1 - x0) / length, (y1 - y0) / length
            band = [(-reach, -reach), (2 * reach, -reach), (2 * reach, width_mm), (-reach, width_mm)]
            bands.append(Polygon(face.on_slope([(x0 + a * dx - b * dy, y0 + a * dy + b * dx) for a, b in band])))
    return face.whole & shapely.union_all(bands)


@lru_cache(maxsize=1024)
def _clear_of(face: Face, width_mm: float, edges: tuple[str, ...]) -> BaseGeometry:
    return face.whole - _strip(face, width_mm, edges)


def face_of(building: Building, name: str) -> Face:
    length, width = building.length_m * 1000, building.width_m * 1000
    if building.roof == "hipped":
        depth = min(length, width) / 2
        return Face(length if name in ("front", "back") else width, depth, depth, building.pitch_deg)
    return Face(length, width / 2 if building.roof == "duopitch" else width, 0.0, building.pitch_deg)


def own_part(building: Building, name: str) -> tuple[float, float]:
    """Where the client's part of a face starts and ends. Each face is seen from outside, so the back is mirrored."""
    face, start, end = face_of(building, name), building.own_from_m * 1000, building.own_to_m * 1000
    length = building.length_m * 1000
    if name in ("back", "right"):
        start, end = length - end, length - start
    if name in ("front", "back"):
        return start, end
    is_theirs = start < OVERLAP_MM and end > face.plan_depth_mm - OVERLAP_MM
    return 0.0, face.length_mm if is_theirs else 0.0


def own_region(building: Building, name: str) -> BaseGeometry:
    face, (start, end) = face_of(building, name), own_part(building, name)
    return face.whole & shapely.box(start, 0, end, face.slope_mm)


def rise_m(building: Building) -> float:
    """From the eave up to the top of the roof."""
    return face_of(building, "front").plan_depth_mm / 1000 * tan(radians(building.pitch_deg))


def height_fault(building: Building) -> str:
    if rise_m(building) <= building.height_m:
        return ""
    return "At this pitch and width the eaves would be below the ground. Check that the height is to the ridge."


def rings(region: BaseGeometry) -> list[Ring]:
    """The outer and inner boundaries of a region's polygons."""
    return [
        [(x, y) for x, y in ring.coords[:-1]]
        for part in shapely.get_parts(region)
        if isinstance(part, Polygon) and part.area > OVERLAP_MM
        for ring in (part.exterior, *part.interiors)
    ]
