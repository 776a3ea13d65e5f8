"""The site step of a US job. Its methods share the speed, the exposure, the category and the ground snow load."""

from dataclasses import replace

from calcs.design.roof import Snow
from calcs.design.wind import Asce7, Asce705
from calcs.methods import METHODS
from pvwind_site.questions.asking import Ask, Link, Section, when
from pvwind_site.questions.steps.situation import Situation

_CURRENT, _SUPERSEDED = when("wind.method", "asce7"), when("wind.method", "asce7-05")
_METHODS = {
    "asce7": "ASCE 7-16 or 7-22:\nThe editions in today's building codes.",
    "asce7-05": "ASCE 7-05, superseded:\nOnly if the building department asks for it.",
}
_EDITIONS = {
    "7-16": "ASCE 7-16:\nWith the 2018 or 2021 IBC or IRC.",
    "7-22": "ASCE 7-22:\nWith the 2024 IBC or IRC.",
}
_COMBINATIONS = {
    "asd": "Allowable stress (ASD):\nThe usual choice. You enter the makers' allowable loads.",
    "strength": "Strength (LRFD):\nYou enter design resistances, to go with factored loads.",
}
_HAZARD_TOOL = Link("Open the ASCE Hazard Tool", "https://ascehazardtool.org/")
# Each edition has its own maps, and one for each category.
_THE_MAP = ("wind.method", "wind.edition", "wind.category")


def wind_and_snow(situation: Situation) -> list[Section]:
    current = situation.method.us_codes
    model = Asce7 if current else Asce705
    edition = Ask(Asce7, "wind.edition", hint="The building department says which.", when=_CURRENT, choices=_EDITIONS)
    figures = [
        Ask(model, "wind.basic_speed_ms", read_for=_THE_MAP),
        Ask(
            Snow,
            "snow.ground_kpa",
            "Ground snow load",
            "Enter 0 if there is none. If the building department sets its own, use that.",
            read_for=_THE_MAP,
        ),
    ]
    look_up = (
        "Look up the address with the same edition and risk category. The tool gives the wind speed, "
        "the ground snow load and the elevation."
    )
    old_maps = "Take the speed from ASCE 7-05 Figure 6-1. Later editions' maps do not go with this method."
    return [
        _method(situation),
        Section("", [edition, Ask(model, "wind.category")]),
        Section("Wind and snow", [], look_up, _CURRENT, link=_HAZARD_TOOL),
        Section("Wind and snow", [], old_maps, _SUPERSEDED),
        Section("", figures),
    ]


def _method(situation: Situation) -> Section:
    covered = situation.all_kinds <= METHODS["asce7-05"].classes.keys() or not situation.method.us_codes
    choices = _METHODS if covered else {"asce7": _METHODS["asce7"]}
    hint = "" if covered else "ASCE 7-05 does not cover tilted stands."
    ask = Ask(None, "wind.method", "Wind method", hint, choices=choices, in_design=True, usual="asce7")
    return Section("Need ASCE 7-05? It is superseded", [ask], folded=True)


def surroundings() -> list[Section]:
    conditions = [
        Ask(Asce705, "wind.rigid_mounting", "Is the mounting rigid, with a natural frequency of 1 Hz or more?"),
        Ask(
            Asce705,
            "wind.regular_building",
            "Does the building meet ASCE 7-05 section 6.4.1.1?",
            "Low-rise, enclosed, regular in shape and not flexible, among other conditions.",
        ),
    ]
    exposure = Ask(Asce7, "wind.exposure", hint="On the most open side. If in doubt between B and C, choose C.")
    return [Section("", [exposure]), Section("", conditions, when=_SUPERSEDED)]


def options(guards: Ask) -> list[Section]:
    snow_exposures = {
        None: "Not known:\nTaken as partially exposed, like most roofs.",
        "fully-exposed": "Fully exposed:\nNo shelter on any side from trees, terrain or taller buildings.",
        "partly-exposed": "Partially exposed",
        "sheltered": "Sheltered:\nTight in among conifers.",
    }
    snow = [
        guards,
        Ask(
            Snow,
            "snow.slides_clear",
            "Can snow slide off the modules, clear of the roof?",
            "Yes only if nothing below them holds it back. It lowers the load on a steep roof.",
            _CURRENT,
        ),
        Ask(Snow, "snow.exposure", when=_CURRENT, choices=snow_exposures),
    ]
    all_exposed = Ask(
        Asce7,
        "wind.all_exposed",
        "Take every module as exposed?",
        "Some plan checkers ask for this. Otherwise the layout decides which modules take the higher uplift.",
    )
    own_value = "Leave empty for the procedure's own value."
    factors = [
        Ask(Asce705, "wind.directionality", hint=own_value),
        Ask(Asce705, "wind.internal_coefficient", hint=f"{own_value} Some authorities ask for 0.55."),
    ]
    combinations = Ask(Asce7, "wind.combinations", choices=_COMBINATIONS)
    folds = [
        Section("Snow guards, sliding snow and shelter", snow),
        Section("Allowable stress or strength", [combinations], when=_CURRENT),
        Section("Exposed modules", [all_exposed], when=_CURRENT),
        Section("Directionality and internal pressure", factors, when=_SUPERSEDED),
    ]
    return [replace(section, folded=True) for section in folds]
