"""A kit's values in words, for reading against its certificates."""

from collections.abc import Iterator

from pydantic import BaseModel

from calcs.design.glossary import in_words, spec_of
from calcs.design.hardware import TestedZone
from calcs.units import UnitSystem
from pvwind_site.catalogue.kit_values import as_an_array
from pvwind_site.catalogue.models import Kit
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.mountings import IN_A_KIT, fixing_of
from pvwind_site.questions.resistances import as_allowable, is_a_resistance

Figures = list[tuple[str, str]]
_HEADINGS = {
    "module": "Module",
    "": "Mounting",
    "fixings": "Fixings",
    "fixings.screws": "Screws",
    "fixings.makers_limits": "Maker's span table",
    "fixings.hanger_bolt": "Fixings",
    "points": "Clamps, with the module upright",
    "rails": "Rails",
    "ballast": "Ballast",
    "ballast.joined": "Joined blocks",
    "tested_coefficients": "Tested coefficients",
}
_DEFAULTS_NOT_READ = {"hook": ("fixings.combined_rule", "rails.direction"), "hanger-bolt": ("fixings.combined_rule",)}


def figures_of(kit: Kit) -> list[tuple[str, Figures]]:
    """Under each heading, every title and value, with the defaults that the kit relies on."""
    groups: dict[str, Figures] = {heading: [] for heading in _HEADINGS.values()}
    unread = _DEFAULTS_NOT_READ.get(fixing_of(kit.values), ())
    unread += ("fixings.resistance_basis",) if kit.allowable else ()
    for part, title, text in _figures(as_an_array(kit.values), "", kit, unread):
        groups[_HEADINGS.get(part, "Mounting")].append((title, text))
    return [(heading, figures) for heading, figures in groups.items() if figures]


def _figures(part: BaseModel, at: str, kit: Kit, unread: tuple[str, ...]) -> Iterator[tuple[str, str, str]]:
    units, words = kit.units, COUNTRIES[kit.country].method.words
    for name, value in part:
        path = f"{at}.{name}".lstrip(".")
        if isinstance(value, BaseModel):
            yield from _figures(value, path, kit, unread)
        elif isinstance(value, dict):
            yield from ((at, f"Zone {zone}", _coefficients(tested, units)) for zone, tested in value.items())
        elif path in IN_A_KIT and value not in (None, "") and path not in unread:
            spec = spec_of(type(part), name, words)
            title = as_allowable(spec.title) if kit.allowable and is_a_resistance(path) else spec.title
            yield at, title, in_words(spec, value, units)


def _coefficients(zone: TestedZone, units: UnitSystem) -> str:
    return f"{units.show(zone.uplift, '')} up, {units.show(zone.down, '')} down"
