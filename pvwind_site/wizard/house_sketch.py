"""The block and the ridge that follow from a tape's measurements, drawn so that a slip is seen."""

from typing import Any

from django.http import QueryDict
from django.utils.safestring import SafeString

from calcs.design import DesignError
from calcs.design.building import Building
from calcs.design.reading import parse_part
from calcs.surface.geometry import face_of, height_fault, rise_m
from calcs.units import UnitSystem
from pvwind_site.core import svg
from pvwind_site.wizard.page import Page

_WIDTH, _HEIGHT, _GROUND = 340, 200, 150
_WALL, _ROOF, _NEIGHBOURS = "#f1ede3", "#d9a07c", "#ddd7c8"
_FRONT_LEFT, _FRONT_ROOM, _SIDE_MIDDLE, _SIDE_ROOM, _TALLEST = 10, 175, 262, 110, 115


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if the sketch was asked for."""
    units, building = page.stop.project.units, valid_building(page.read()[1])
    if building:
        page.context |= {"sketch": _sketch(building, units), "worked_out": in_words(building, units)}
    return "sketch" in data


def parsed_building(draft: dict[str, Any]) -> Building | None:
    try:
        return parse_part(Building, draft.get("building", {}))
    except DesignError:
        return None


def valid_building(draft: dict[str, Any]) -> Building | None:
    building = parsed_building(draft)
    return None if building is None or height_fault(building) else building


def in_words(building: Building, units: UnitSystem) -> str:
    def show(metres: float) -> str:
        return units.show(metres, "m")

    block = f"The block is {show(building.length_m)} long and {show(building.width_m)} deep"
    if building.roof == "flat":
        return f"{block}, and {show(building.height_m)} high."
    slope = face_of(building, "front").slope_mm / 1000
    return f"{block}. The top of the roof is {show(building.height_m)} up, and the slope is {show(slope)} long."


def _sketch(building: Building, units: UnitSystem) -> SafeString:
    scale = min(_SIDE_ROOM / building.width_m, _TALLEST / building.height_m)
    top, eaves = (_GROUND - scale * height for height in (building.height_m, building.height_m - rise_m(building)))
    parts = [*_front(building, units, scale, top, eaves), *_side(building, units, scale, top, eaves)]
    return svg.picture(_WIDTH, _HEIGHT, in_words(building, units), parts, class_="sketch")


def _front(building: Building, units: UnitSystem, scale: float, top: float, eaves: float) -> list[str]:
    """A long row is squeezed to fit."""
    along = min(scale, _FRONT_ROOM / building.length_m)
    left = _FRONT_LEFT + (_FRONT_ROOM - along * building.length_m) / 2
    right, hip = left + along * building.length_m, along * face_of(building, "front").hip_mm / 1000
    start, end = left + along * building.own_from_m, left + along * building.own_to_m

    def roof(first: float, last: float, colour: str) -> str:
        ridge = [(min(last, right - hip), top), (max(first, left + hip), top)]
        return svg.path(svg.polyline([(first, eaves), (last, eaves), *ridge], closed=True), svg.INK, colour)

    parts = [svg.path(svg.box(left, eaves, right - left, _GROUND - eaves), svg.INK, _NEIGHBOURS)]
    parts += [roof(left, right, _NEIGHBOURS), roof(start, end, _ROOF)]
    parts.append(svg.path(svg.box(start, eaves, end - start, _GROUND - eaves), svg.INK, _WALL))
    if end - start < right - left - 1:
        parts.append(svg.text(min(max((start + end) / 2, 24), _FRONT_ROOM - 4), top - 8, "Client"))
    return [*parts, *_dimension(left, right, units.show(building.length_m, "m"), "Front")]


def _side(building: Building, units: UnitSystem, scale: float, top: float, eaves: float) -> list[str]:
    left, right = (_SIDE_MIDDLE + side * scale * building.width_m / 2 for side in (-1, 1))
    peak = right if building.roof == "monopitch" else _SIDE_MIDDLE
    outline = [(left, _GROUND), (left, eaves), (peak, top), (right, eaves), (right, _GROUND)]
    return [
        svg.path(svg.polyline(outline, closed=True), svg.INK, _WALL),
        svg.path(svg.polyline([(left, eaves), (peak, top)]), svg.AMBER, stroke_width=3),
        svg.text(_SIDE_MIDDLE, top - 8, f"{units.show(building.height_m, 'm')} high", fill=svg.RED),
        *_dimension(left, right, units.show(building.width_m, "m"), "Side"),
    ]


def _dimension(left: float, right: float, size: str, view: str) -> list[str]:
    level = _GROUND + 12
    line = f"M{left:.1f} {level}H{right:.1f}M{left:.1f} {level - 4}v8M{right:.1f} {level - 4}v8"
    return [svg.path(line, svg.RED), svg.text((left + right) / 2, level + 20, f"{view}: {size}", fill=svg.RED)]
