"""Trying a change to one array."""

from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from calcs.calculate import calculate
from calcs.design import Design, parse_design
from calcs.design.arrays import FlatStand
from calcs.design.paths import put
from calcs.result import ArrayResult, Result, ZoneArea
from calcs.structure.checks import EXCEEDED
from calcs.surface.zones import INNER_ZONES
from calcs.tables import Tables

# Values by path within the array. None removes one.
Changes = dict[str, Any]


def changed(design: Design, index: int, changes: Changes) -> Design:
    data = design.to_json()
    for path, value in changes.items():
        put(data["arrays"][index], path, value)
    return parse_design(data)


def on_its_face(design: Design, index: int, tables: Tables) -> dict[int, ArrayResult]:
    """The results of one array and of those that share its rafters. No other can change them."""
    numbers = [number for number, array in enumerate(design.arrays) if array.face == design.arrays[index].face]
    return dict(zip(numbers, with_only(design, numbers, tables).arrays, strict=True))


def with_only(design: Design, numbers: list[int], tables: Tables) -> Result:
    fewer = design.model_copy(update={"arrays": tuple(design.arrays[number] for number in numbers)})
    return calculate(fewer, tables, keep_steps=False)


def zones_of_the_face(design: Design, index: int, tables: Tables) -> list[ZoneArea]:
    """The zones do not depend on the layout, so one centred module finds them even when the array will not fit."""
    probe = dict.fromkeys(("omit", "left_mm", "bottom_mm", "rails", "points", "layout", "rotation_deg")) | {
        "rows": 1,
        "columns": 1,
    }
    if isinstance(array := design.arrays[index], FlatStand) and array.has_a_makers_plan:
        probe |= {"ballast.makers_plan.total_kg": 0, "ballast.makers_plan.heaviest_kg": 0}  # Too much for one module.
    bare = design.model_copy(update={"building": design.building.model_copy(update={"obstacles": ()})})
    return with_only(changed(bare, index, probe), [index], tables).arrays[0].zone_areas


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


def troubles_of(result: ArrayResult) -> set[str]:
    """Checks that fail, or whose figures send the job to an engineer or a maker."""
    return {
        name
        for name, check in result.checks.items()
        if check.status == "fail" or (check.utilisation or 0) > 1 + 1e-9 or check.referral == EXCEEDED
    }
