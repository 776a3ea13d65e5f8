"""Which nation a place is in.

The borders of Scotland and Wales run midway between the postcodes on either side, so they are right for a postcode.
The true border could be anywhere in that gap, so any other position close to it is left for the installer to say.
"""

from functools import cache
from typing import Any

import numpy as np
import shapely

from calcs.design.site import Nation
from pvwind_site.locations import DATA, coast
from pvwind_site.locations.places import Place

# The first that holds a place. What is left is England.
_OUTLINED: tuple[Nation, ...] = ("channel-islands", "isle-of-man", "northern-ireland", "scotland", "wales")


@cache
def _outlines() -> dict[str, shapely.Geometry]:
    with np.load(DATA / "nations.npz") as data:
        return {name: shapely.from_wkb(data[name].tobytes()) for name in data}


def nation_of(place: Place) -> Nation | None:
    """For a place on or near UK land."""

    def is_in(name: str) -> bool:
        return coast.is_inside(_outlines()[name], place.easting, place.northing)

    if not place.is_postcode and is_in("doubt"):
        return None
    return next((nation for nation in _OUTLINED if is_in(nation)), "england")


def fill_in_the_nation(draft: dict[str, Any]) -> bool:
    """For a design that has a position and no nation. Returns True if it gained one."""
    site = draft.get("site", {})
    location = site.get("location") or {}
    easting, northing = location.get("easting_m"), location.get("northing_m")
    if site.get("nation") or easting is None or northing is None:
        return False
    if coast.distance_to_shore_m(easting, northing) < -coast.OFFSHORE_M:
        return False
    if coast.in_republic_of_ireland(easting, northing):
        return False
    if nation := nation_of(Place(location["place"], round(easting), round(northing))):
        site["nation"] = nation
    return nation is not None
