"""What a shade alone cannot say on a plan: which numbered zone is which, and which modules are exposed."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from calcs.result import ArrayResult, Ring, ZoneArea
from pvwind_site.core import svg
from pvwind_site.showing.drawings.canvas import LEAST_TEXT, width_of
from pvwind_site.showing.drawings.frame import Bounds, Frame
from pvwind_site.showing.drawings.shades import is_numbered, zone_name

_FLAG, _LEAST_FLAG, _MOST_FLAGS = 11, 4, 1000
EXPOSED_KEY = (
    svg.path(svg.box(0, 0, 16, 14), svg.BLUE, "white", stroke_width=0.8) + svg.path("M0 0h9L0 9Z", fill=svg.RED),
    "Exposed module",
)


def names(frame: Frame, zones: Sequence[ZoneArea], arrays: Sequence[Bounds], *, over_modules: bool) -> str:
    """In each piece of a zone, clear of the arrays where there is room. Any that would touch another is left off."""
    if not (zones and all(is_numbered(zone.zone) for zone in zones)):
        return ""
    covered = shapely.union_all([shapely.box(*frame.point(*box[:2]), *frame.point(*box[2:])) for box in arrays])
    labels: list[str] = []
    taken: list[BaseGeometry] = []
    for zone in zones:
        name = zone_name(zone.zone)
        half = width_of(name) / 2 + 1
        for piece in shapely.get_parts(_region(frame, zone.rings)):
            if (spot := _spot(piece - covered) or (_spot(piece) if over_modules else None)) is None:
                continue
            x, y = spot
            room = shapely.box(x - half, y - LEAST_TEXT / 2, x + half, y + LEAST_TEXT / 2)
            if not any(map(room.intersects, taken)):
                taken.append(room)
                labels.append(svg.text(x, y + LEAST_TEXT / 3, name))
    return svg.element("g", "".join(labels), font_size=LEAST_TEXT, font_weight="bold", pointer_events="none")


def _region(frame: Frame, rings: Sequence[Ring]) -> BaseGeometry:
    """A ring inside another is a hole."""
    region: BaseGeometry = shapely.Polygon()
    for ring in (ring for ring in rings if len(ring) > 2):
        region ^= shapely.Polygon([frame.point(*corner) for corner in ring]).buffer(0)
    return region


def _spot(region: BaseGeometry) -> tuple[float, float] | None:
    """The middle of its roomiest part, if a letter would fit there."""
    inner = region.buffer(-LEAST_TEXT / 3, join_style="mitre")
    if inner.is_empty:
        return None
    piece = max(shapely.get_parts(inner), key=lambda part: part.area)
    point = piece.centroid if piece.contains(piece.centroid) else polylabel(piece, 1)
    return point.x, point.y


def exposed(frame: Frame, result: ArrayResult) -> str:
    """A flag in the top left corner of each such module, unless they are too small or too many."""
    layout, cells = result.layout, [(each.row, each.column) for each in result.modules if each.exposed]
    size = min(_FLAG / frame.scale, min(layout.module_width_mm, layout.module_depth_mm) / 2)
    if not 0 < len(cells) <= _MOST_FLAGS or size * frame.scale < _LEAST_FLAG:
        return ""

    def flag(left: float, bottom: float) -> str:
        top = bottom + layout.module_depth_mm
        corners = (left, top), (left + size, top), (left, top - size)
        return svg.polyline([frame.on(layout, *corner) for corner in corners], closed=True)

    return svg.path("".join(flag(*layout.corner(*cell)) for cell in cells), "white", svg.RED, stroke_width=1)
