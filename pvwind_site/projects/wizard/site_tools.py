"""The site step's look-up, maps and ground profile."""

from django.http import QueryDict

from calcs.design.site import Location
from calcs.editions.store import current_tables
from pvwind_site.locations import maps
from pvwind_site.locations.hills import Profile, steepest_profile
from pvwind_site.locations.look_up import CREDITS, look_up
from pvwind_site.locations.places import PlaceError
from pvwind_site.projects.wizard.page import Page
from pvwind_site.projects.wizard.questions import html_name

_PATHS = {"altitude_m": "site.altitude_m"} | {
    name: f"wind.{name}" for name in ("basic_speed_ms", "sea_distance_km", "zone")
}


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if the page has changed in a way that the installer should see before it is saved."""
    stored = page.stop.project.draft.get("site", {}).get("location")
    location = Location.model_validate(stored) if stored else None
    text = data.get("place", location.place if location else "").strip().replace("\x00", "")
    shown = data.get("place-shown", text)
    redraw, near = "look-up" in data, None

    if not text:
        location = None
    elif redraw or location is None or text != location.place:
        try:
            location = look_up(text, current_tables()).location()
        except PlaceError as error:
            location, near = None, error.near
            page.context["place_error"] = str(error)
            # Saving again with the same words is a decision to go on without a look-up.
            redraw |= text != shown
        else:
            if redraw or text != shown:
                # A first look-up that nobody asked for must not replace figures typed with the postcode.
                _fill_in(page, location, data, blanks_only=not redraw and not shown)
                redraw = True
            text = location.place

    page.parts["site.location"] = location and location.model_dump(mode="json", exclude_none=True)
    profile = _profile(location)
    if "use-hill" in data and profile and profile.hill:
        page.fill({f"site.hill.{name}": value for name, value in profile.hill})
        redraw = True
    _describe(page, text, location, near, profile)
    return redraw


def _fill_in(page: Page, location: Location, data: QueryDict, *, blanks_only: bool) -> None:
    # Another place's altitude must not pass for this one's.
    values: dict[str, object] = {"site.altitude_m": None} if data.get("altitude-looked-up") else {}
    values |= {_PATHS[name]: found.value for name, found in location.looked_up.items()}
    page.fill({path: value for path, value in values.items() if not (blanks_only and page.texts[html_name(path)])})


def _position(location: Location | None) -> tuple[float, float] | None:
    if location is None or location.easting_m is None or location.northing_m is None:
        return None
    return location.easting_m, location.northing_m


def _profile(location: Location | None) -> Profile | None:
    if location is None or "altitude_m" not in location.looked_up or (position := _position(location)) is None:
        return None
    return steepest_profile(*position, current_tables()["orography-rules"]["gentle_slope"])


def _describe(
    page: Page, text: str, location: Location | None, near: tuple[int, int] | None, profile: Profile | None
) -> None:
    position = _position(location)
    middle = position or near
    page.context |= {
        "place": text,
        "location": location,
        "credits": CREDITS,
        "uk_map": maps.uk_map(position),
        "close_up": middle and maps.close_up(middle, marked=position is not None),
        "profile": profile,
        "profile_drawing": profile and maps.profile_drawing(profile),
    }
    if location is None:
        return
    page.hints["site-altitude_m"] = "There is no terrain data for this place, so take it from a map or a survey."
    for name, found in location.looked_up.items():
        value = found.value if isinstance(found.value, str) else f"{found.value:g}"
        page.hints[html_name(_PATHS[name])] = f"Looked up as {value}. Source: {found.source}."
