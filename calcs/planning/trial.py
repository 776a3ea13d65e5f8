"""Trying a change to one array."""

from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from calcs.calculate import calculate
from calcs.coefficients.zones import INNER_ZONES
from calcs.design import Design, parse_design
from calcs.design.paths import put
from calcs.result import ArrayResult, ZoneArea
from calcs.tables import Tables

# Values by path within the array. None removes one.
Changes = dict[str, Any]


def changed(design: Design, index: int, changes: Changes) -> Design:
    data = design.to_json()
    for path, value in changes.items():
        put(data["arrays"][index], path, value)
    return parse_design(data)


def alone(design: Design, index: int, tables: Tables) -> ArrayResult:
    """One array's result. No array changes another's loads, so the rest can be left out."""
    return calculate(design.model_copy(update={"arrays": (design.arrays[index],)}), tables, keep_steps=False).arrays[0]


def zones_of_the_face(design: Design, index: int, tables: Tables) -> list[ZoneArea]:
    """The zones do not depend on the layout, so one centred module finds them even when the array will not fit."""
    probe = dict.fromkeys(("omit", "left_mm", "bottom_mm", "rails")) | {"rows": 1, "columns": 1}
    return alone(changed(design, index, probe), index, tables).zone_areas


def inner_region(zones: list[ZoneArea]) -> BaseGeometry:
    """The face, less its edge and corner zones."""
    regions = []
    for zone in zones:
        if zone.zone.partition(" (")[0] in INNER_ZONES:
            region: BaseGeometry = shapely.Polygon()
            for ring in zone.rings:
                region ^= shapely.Polygon(ring)  # A ring inside another is a hole.
            # A hair's breadth more closes the seams between zones.
            regions.append(region.buffer(0.01, join_style="mitre"))
    return shapely.union_all(regions)
