from calcs.design.building import Building
from calcs.design.glossary import spec_of
from calcs.units import METRES_PER_FOOT, US
from calcs.vocabulary import Vocabulary, capitalised
from pvwind_site.questions.asking import Ask, Section, When, measure, when
from pvwind_site.questions.steps.bearing import BEARING
from pvwind_site.questions.steps.fall import fall
from pvwind_site.questions.steps.situation import Situation
from pvwind_site.questions.steps.tape import ATTACHED, TAPE

_WHOLE_BLOCK = "The whole block: a party wall is not an edge."
_PARAPET = Ask(Building, "building.parapet_mm", hint="Above the roof surface. 0 if there is none.")
ENCLOSED = Ask(
    Building,
    "building.enclosed",
    "Is the building closed on every side?",
    "No if it has an open side, or a large door that may stand open in a storm.",
)


def roof_shapes(situation: Situation) -> dict[str, str]:
    method = situation.method
    return {
        shape: name
        for shape, name in (spec_of(Building, "roof", situation.words).choices or {}).items()
        if shape in method.roofs
        and (
            situation.all_kinds <= set(method.flat_roof_classes)
            if shape == "flat"
            else "flat-stand" not in situation.all_kinds
        )
    }


def sections(situation: Situation) -> list[Section]:
    shapes = roof_shapes(situation)
    if list(shapes) == ["flat"]:
        return [*_flat_roof(), *_walls(situation)]
    pitched = when("building.roof", "duopitch", "hipped", "monopitch")
    in_twelve = "As rise in 12, such as 5:12. A number alone is in degrees." if situation.method.units == US else ""
    pitch = Ask(Building, "building.pitch_deg", hint=in_twelve, when=pitched, required=True)
    # No other mounting is affected by a fall, but one that is stored must go when the roof is given a pitch.
    falls = [fall(when("building.roof", "flat"))] if "flat" in shapes else []
    return [
        Section("", [_house(situation.words), Ask(Building, "building.roof", choices=shapes, sketches="roof")]),
        Section("", _length(situation)),
        _own_part(when("house", "block")),
        Section("", [*_depth(), pitch, *falls, *_height(situation)]),
        Section("", [], extra="projects/wizard/sketch.html"),
        *_walls(situation),
        Section("A parapet", [_PARAPET], folded=True, opens_when=when("building.roof", "flat")),
        Section("Which way it faces", [BEARING], folded=True, opens_when=when("building.roof", "flat")),
    ]


def _house(words: Vocabulary) -> Ask:
    semi = capitalised(words.semi)
    houses = {
        "detached": "Detached",
        "semi-left": f"{semi}, left",
        "semi-right": f"{semi}, right",
        "end-left": f"Left end of {words.terrace}",
        "end-right": f"Right end of {words.terrace}",
        "mid": f"Middle of {words.terrace}",
        "block": "Another shape:\nGive the whole block's sizes.",
    }
    hint = "As you face the front, even if the modules go on the back. A shed or barn on its own is detached."
    return Ask(None, "house", "Which is the client's building?", hint, None, houses, "house", conversion=TAPE)


def _walls(situation: Situation) -> list[Section]:
    if not situation.method.us_codes:
        return []
    overhang = Ask(Building, "building.overhang_mm", hint="The widest, at an eave or a verge. 0 if there is none.")
    return [Section("", [overhang, ENCLOSED])]


def _length(situation: Situation) -> list[Ask]:
    hint = _WHOLE_BLOCK
    if situation.method.us_codes:
        hint = "Of the whole roof, with its overhangs and any neighbour's part. You can type 32 ft 6 in."
    return [
        Ask(Building, "building.length_m", hint=hint, when=when("house", "detached", "block")),
        Ask(
            None,
            "house_width_m",
            hint="Along the front, to the middle of each party wall. The neighbours are taken to be as wide.",
            when=when("house", *ATTACHED),
            conversion=TAPE,
            gives=("length_m", "own_from_m", "own_length_m"),
            own_spec=measure("Width of the client's house", "m", 2, 100),
        ),
        Ask(
            None,
            "houses",
            hint="All that share the roof, the client's among them.",
            when=when("house", "end-left", "end-right", "mid"),
            conversion=TAPE,
            own_spec=measure("Houses in the row", "", 3, 100, "integer"),
        ),
        Ask(
            None,
            "house_number",
            hint="The left-hand end is 1.",
            when=when("house", "mid"),
            conversion=TAPE,
            own_spec=measure("The client's place in the row", "", 2, 99, "integer"),
        ),
    ]


def _depth() -> list[Ask]:
    ways = {"plan": "The depth on plan", "slope": "The length of the slope"}
    return [
        Ask(None, "depth", "From front to back, what did you measure?", choices=ways, conversion=TAPE),
        Ask(Building, "building.width_m", "Depth on plan", "From eave to eave.", when("depth", "plan")),
        Ask(
            None,
            "slope_m",
            hint="Up the front face, from the eave to the top of the roof.",
            when=when("depth", "slope"),
            conversion=TAPE,
            gives=("width_m",),
            own_spec=measure("Length of the slope", "m", 1, 500),
        ),
    ]


def _height(situation: Situation) -> list[Ask]:
    """A number of storeys stands for a height that the installer agrees the eaves are under."""
    units = situation.method.units
    storey_m = 10 * METRES_PER_FOOT if units == US else 3
    ways: dict[float | str, str] = {
        round(count * storey_m, 3): f"{name}:\nEaves up to {units.show(count * storey_m, 'm')} from the ground."
        for count, name in enumerate(("One storey", "Two storeys", "Three storeys"), 1)
    }
    ways |= {"eaves": "I measured to the eaves", "ridge": "I measured to the ridge"}
    hint = "On sloping ground, from the lowest side."
    return [
        Ask(None, "height", "How high is it?", hint, choices=ways, conversion=TAPE, gives=("height_m",)),
        Ask(
            None,
            "eaves_m",
            when=when("height", "eaves"),
            conversion=TAPE,
            gives=("height_m",),
            own_spec=measure("Height to the eaves", "m", 0.5, 300),
        ),
        Ask(Building, "building.height_m", when=when("height", "ridge")),
    ]


def _flat_roof() -> list[Section]:
    asks = [
        Ask(Building, "building.length_m", "Length along the front", _WHOLE_BLOCK),
        Ask(Building, "building.width_m", hint="On plan, from front to back."),
        Ask(Building, "building.height_m", hint="From the ground to the roof surface."),
        _PARAPET,
        fall(),
        BEARING,
    ]
    alt = "A flat roof with its length, width, height and parapet marked"
    intro = "The modules' low edges face the front, unless you turn the array on its plan."
    return [Section("", asks, intro, sketch="building-flat", sketch_alt=alt), _own_part(None)]


def _own_part(condition: When | None) -> Section:
    asks = [
        Ask(
            Building,
            "building.own_from_m",
            hint="As you face the front, even if the modules go on the back. 0 for the left-hand end.",
        ),
        Ask(
            Building,
            "building.own_length_m",
            hint="Along the front, to the middle of each party wall. Leave empty if it runs to the right-hand end.",
        ),
    ]
    return Section(
        "Only part of the roof is the client's",
        asks,
        "Modules and rails are kept on the client's part.",
        when=condition,
        folded=True,
        sketch="own-part",
        sketch_alt="A row of houses from the front, with the distance to the client's house and its length marked",
    )
