"""Which site values were looked up, and which of them the installer changed."""

from dataclasses import dataclass

from calcs.design import Setting
from calcs.units import figure, unit_of, with_unit
from calcs.working import Working

_TITLES = {
    "altitude_m": "Altitude",
    "basic_speed_ms": "Map wind speed",
    "sea_distance_km": "Distance to the sea",
    "zone": "Digest 489 wind zone",
}


@dataclass(frozen=True)
class SiteValue:
    title: str
    looked_up: str
    used: str
    source: str
    changed: bool


def site_values(setting: Setting) -> list[SiteValue]:
    """Those of the looked-up values that the chosen method uses."""
    found = []
    for name, suggestion in (setting.site.location.looked_up if setting.site.location else {}).items():
        used = getattr(setting.site, name, getattr(setting.wind, name, None))
        if used is not None:
            texts = [
                value if isinstance(value, str) else with_unit(figure(value, 6), unit_of(name))
                for value in (suggestion.value, used)
            ]
            found.append(SiteValue(_TITLES[name], texts[0], texts[1], suggestion.source, used != suggestion.value))
    return found


def note_changed_look_ups(work: Working, setting: Setting) -> None:
    for value in site_values(setting):
        if value.changed:
            text = f"{value.title}: the installer entered {value.used} in place of the {value.looked_up} looked up."
            work.note("override", "changed-look-up", text)
