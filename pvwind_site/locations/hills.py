"""The steepest ground profile through a site, and the hill that it suggests. A hint only: the installer confirms it."""

from dataclasses import dataclass
from math import cos, radians, sin

from calcs.design.site import Hill
from pvwind_site.locations.terrain import CELL_M, Ground

REACH_M = 3000
_COMPASS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
# Slopes are judged over a few cells, so that a bank or a ditch does not end a hillside.
_LOOK_CELLS = 4
_LEAST_HEIGHT_M = 10


@dataclass(frozen=True)
class Profile:
    """Points are (metres downwind of the site, altitude)."""

    wind_from: str
    points: list[tuple[float, float]]
    hill: Hill | None

    @property
    def steepness(self) -> float:
        return self.hill.height_m / self.hill.upwind_length_m if self.hill else 0


def steepest_profile(easting: float, northing: float, gentle_slope: float) -> Profile | None:
    ground = Ground(easting, northing, REACH_M + CELL_M)
    if ground.height(easting, northing) is None:
        return None
    profiles = []
    for number, name in enumerate(_COMPASS):
        east, north = -sin(radians(45 * number)), -cos(radians(45 * number))
        upwind, downwind = (_walk(ground, easting, northing, sign * east, sign * north) for sign in (-1, 1))
        heights, site = upwind[:0:-1] + downwind, len(upwind) - 1
        points = [(float((index - site) * CELL_M), height) for index, height in enumerate(heights)]
        profiles.append(Profile(name, points, _hill(heights, site, gentle_slope)))
    return max(profiles, key=lambda p: (p.steepness, max(h for _, h in p.points) - min(h for _, h in p.points)))


def _walk(ground: Ground, easting: float, northing: float, east: float, north: float) -> list[float]:
    heights = []
    for distance in range(0, REACH_M + 1, CELL_M):
        if (height := ground.height(easting + east * distance, northing + north * distance)) is None:
            break
        heights.append(height)
    return heights


def _follow(heights: list[float], start: int, direction: int, sign: int, least_slope: float) -> int:
    """Go up (sign 1) or down (−1) for as long as the ground keeps that slope over the next few cells."""
    here = start
    while True:
        ahead = [n for step in range(1, _LOOK_CELLS + 1) if 0 <= (n := here + direction * step) < len(heights)]
        onward = [n for n in ahead if sign * (heights[n] - heights[here]) > least_slope * abs(n - here) * CELL_M]
        if not onward:
            return here
        here = onward[0]


def _hill(heights: list[float], site: int, gentle_slope: float) -> Hill | None:
    # Either the site is on the upwind slope, or the crest is behind it: perhaps across a plateau.
    crest = _follow(heights, site, 1, 1, gentle_slope / 2)
    if crest == site:
        crest = _follow(heights, site, -1, 1, 0)
        while (
            crest > 0
            and _follow(heights, crest, -1, -1, gentle_slope) == crest
            and heights[crest - 1] >= heights[site] - _LEAST_HEIGHT_M
        ):
            crest -= 1
    foot, far_foot = (_follow(heights, crest, direction, -1, gentle_slope) for direction in (-1, 1))
    height, length = heights[crest] - heights[foot], (crest - foot) * CELL_M
    if height < _LEAST_HEIGHT_M or heights[site] < heights[foot] + height / 4 or site - crest > 4 * (crest - foot):
        return None
    falls_again = heights[crest] - heights[far_foot] >= height / 4
    return Hill(
        shape="hill" if falls_again else "escarpment",
        height_m=round(height),
        upwind_length_m=length,
        downwind_length_m=(far_foot - crest) * CELL_M if falls_again else None,
        crest_distance_m=(site - crest) * CELL_M,
        base_altitude_m=round(heights[foot]),
    )
