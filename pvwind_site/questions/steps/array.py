from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calcs.design.arrays import AboveRoof, AddOn, BaseArray, Integrated, Tile
from calcs.design.glossary import FieldSpec
from calcs.design.hardware import Module
from calcs.design.paths import put
from pvwind_site.questions.asking import Ask, Section, when
from pvwind_site.questions.steps import fixings, in_hand, layout, module, stands
from pvwind_site.questions.steps.situation import Situation

KIT_IN_USE = "projects/wizard/kit_in_use.html"


def sections(situation: Situation) -> list[Section]:
    hardware = [_the_module(situation), *_MOUNTINGS[situation.kind](situation)]
    first = [in_hand.first_question()] if situation.kind == "flat-stand" else []
    if not situation.from_a_kit:
        return [*first, *hardware, *module.orientation(situation), *layout.sections(situation)]
    # The kit has said nothing of the tiling or the roof's layers.
    folded = 1 if situation.kind in ("tile", "integrated") else len(hardware)
    return [
        *first,
        Section("", [], extra=KIT_IN_USE),
        *(replace(section, folded=True, stays_folded=True) for section in hardware[:folded]),
        *hardware[folded:],
        *module.orientation(situation),
        *layout.sections(situation),
        *fixings.on_this_roof(situation),
    ]


def _the_module(situation: Situation) -> Section:
    hint = "Its share of rails, frame and clamps. Not ballast."
    asks = [
        Ask(Module, "array.module.name"),
        *module.sizes(situation),
        Ask(Module, "array.module.mass_kg", "Weight"),
        module.rated_loads(situation),
        Ask(Module, "array.module.certificate"),
        Ask(BaseArray, "array.mounting_mass_kg", hint=hint, required=True),
    ]
    return Section("The tile" if situation.kind == "tile" else "The module", asks, catalogue="module")


def _suit_the_tilt(array: dict[str, Any], tilt_deg: float | None) -> None:
    """Tilted modules have no hook plan. Rails that have been described stay until the fixings are saved."""
    for name in ("uplift_resistance_pa", "tested_area_m2") if tilt_deg else ():
        put(array, f"fixings.{name}", None)  # A pressure holds only for the parallel modules that were tested.
    if tilt_deg:
        array.pop("points", None)
    if tilt_deg and array.get("rails") in ({}, {"direction": "up-slope"}):
        array.pop("rails")
    elif not tilt_deg and not array.keys() & {"fixings", "points"}:
        array.setdefault("rails", {})


def _above_roof(situation: Situation) -> list[Section]:
    standoff = Ask(AboveRoof, "array.standoff_mm", hint="From the roof's surface to the underside of the module.")
    gap = Ask(AboveRoof, "array.spacing_mm", hint="The narrower way, as the clamps set it. It changes the wind load.")
    found = [Section("The mounting", [standoff, *([gap] if situation.gap_changes_the_wind else [])])]
    if situation.method.eurocodes:
        asks = [
            Ask(
                AboveRoof,
                "array.may_block",
                "Could leaves or bird netting block the gap?",
                "It matters only for a wide gap.",
            ),
            Ask(AboveRoof, "array.tilt_deg", hint="0 for modules parallel to the roof.", write=_suit_the_tilt),
        ]
        found.append(Section("A wide gap, or modules tilted to the roof", asks, folded=True))
    return found


def _tile(situation: Situation) -> list[Section]:
    asks = [Ask(Tile, "array.headlap_mm"), Ask(Tile, "array.hang_mm")]
    if situation.method.uk:
        asks += [
            Ask(
                Tile,
                "array.surrounding_tile_area_m2",
                hint="Its whole face. A 420 by 330 mm tile is 0.139 m².",
                required=True,
            ),
            Ask(Tile, "array.counter_batten_mm", hint="0 if there are none."),
            Ask(Tile, "array.permeability", hint="Leave empty unless the maker has a test result."),
        ]
    return [
        Section(
            "The tiling",
            asks,
            sketch="tile",
            sketch_alt="A tile in section, with its height, headlap, batten and fixing marked",
        )
    ]


def _add_on(_situation: Situation) -> list[Section]:
    ask = Ask(
        AddOn,
        "array.force_coefficient",
        hint="Leave empty for TNO's safe value. The width and height above give the area.",
    )
    return [Section("A tested force coefficient", [ask], folded=True)]


# TNO's subclass for each outer skin and what lies under it.
_SUBCLASSES = {
    ("overlapping", "stiff"): 4,
    ("overlapping", "flexible"): 5,
    ("overlapping", "nothing"): 8,
    ("sealed", None): 7,
    ("membrane", "airtight"): 9,
    ("membrane", "permeable"): 10,
    ("tent", None): 6,
}
_LAYERS = {subclass: layers for layers, subclass in _SUBCLASSES.items()}


def _layer(position: int, skin: str | None = None) -> Callable[[dict[str, Any]], Any]:
    def read(array: dict[str, Any]) -> str | None:
        layers = _LAYERS.get(array.get("subclass", 0))
        return layers[position] if layers and skin in (None, layers[0]) else None

    return read


def _set_subclass(skin: str | None = None) -> Callable[[dict[str, Any], Any], None]:
    def write(array: dict[str, Any], answer: str) -> None:
        if subclass := _SUBCLASSES.get((skin, answer) if skin else (answer, None)):
            array["subclass"] = subclass

    return write


def _integrated(situation: Situation) -> list[Section]:
    if situation.method.uk:
        return []
    skins = {
        "overlapping": "Overlapping, like tiles:\nAir can pass through the joints.",
        "sealed": "One sealed, rigid layer:\nSuch as glazing or sheeting.",
        "membrane": "A membrane on a deck:\nSuch as bitumen, EPDM or PVC.",
        "tent": "A membrane with no deck:\nA tent or canopy.",
    }
    under = {
        "stiff": "A stiff, airtight layer, such as boards",
        "flexible": "A flexible, airtight underlay",
        "nothing": "Nothing airtight",
    }
    decks = {"airtight": "Yes", "permeable": "No, air can pass through it"}
    layers = [
        Ask(
            None,
            "skin",
            "What is the roof's outer skin, where the modules are?",
            choices=skins,
            # A design file that names no subclass is calculated as sealed.
            own_spec=FieldSpec("The roof's outer skin", "", "string", skins, True, "sealed", 0, 0, None),
            required=True,
            read=_layer(0),
            write=_set_subclass(),
        ),
        Ask(
            None,
            "under",
            "What lies under it?",
            when=when("skin", "overlapping"),
            choices=under,
            read=_layer(1, "overlapping"),
            write=_set_subclass("overlapping"),
        ),
        Ask(
            None,
            "deck",
            "Is the deck airtight?",
            when=when("skin", "membrane"),
            choices=decks,
            read=_layer(1, "membrane"),
            write=_set_subclass("membrane"),
        ),
    ]
    equalisation = [
        Ask(Integrated, "array.equalisation", hint="Under 1 only with a test."),
        Ask(Integrated, "array.equalisation_source"),
    ]
    return [
        Section("The roof's layers", layers),
        Section("Pressure equalisation", equalisation, when=when("skin", "overlapping", "membrane"), folded=True),
    ]


_MOUNTINGS = {
    "above-roof": _above_roof,
    "tile": _tile,
    "flat-stand": stands.sections,
    "integrated": _integrated,
    "add-on": _add_on,
}
