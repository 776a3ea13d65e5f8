"""Warnings about the work itself. They follow from no figure, and are printed with the result's own."""

from calcs.design import Design
from pvwind_site.showing.parts import is_sheet
from pvwind_site.showing.presentation import Presentation

_REFIX = (
    "Refix any neighbouring tiles or slates that are lifted, cut or left at a new edge, with nails or clips. "
    "The wind strips loose ones, and their fixing is not checked here."
)
_SLIDING_SNOW = (
    "Snow can slide off the modules all at once. If a door, path, conservatory or parked car is below, "
    "tell the client and consider snow guards. Guards hold more snow on the roof, so calculate again with them."
)
_AMONG_TILES = ("above-roof", "integrated", "tile")


def warnings_of(job: Presentation) -> list[str]:
    return [*job.notes.get("warning", []), *map(job.words.say, _cautions(job.design))]


def _cautions(design: Design) -> list[str]:
    if design.building.roof == "flat" or not any(array.kind in _AMONG_TILES for array in design.arrays):
        return []
    is_shingled = design.roof_structure and design.roof_structure.roofing in ("asphalt-shingles", "wood-shakes")
    snow, cautions = design.snow, [] if is_sheet(design) or is_shingled else [_REFIX]
    return cautions if snow and (snow.guards or snow.ground_kpa == 0) else [*cautions, _SLIDING_SNOW]
