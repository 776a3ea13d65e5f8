from calcs.design.building import Building
from calcs.design.glossary import spec_of
from calcs.vocabulary import Vocabulary, capitalised
from pvwind_site.questions.asking import Ask, Section, when
from pvwind_site.questions.steps.situation import Situation


def sections(situation: Situation) -> list[Section]:
    method = situation.method
    shapes = {
        shape: name
        for shape, name in (spec_of(Building, "roof", situation.words).choices or {}).items()
        if shape in method.roofs
        and (
            situation.all_kinds <= set(method.flat_roof_classes)
            if shape == "flat"
            else "flat-stand" not in situation.all_kinds
        )
    }
    flat_only = list(shapes) == ["flat"]
    sizes = [
        Ask(
            Building,
            "building.length_m",
            "Length along the front" if flat_only else "",
            "The whole block: a party wall is not an edge.",
        ),
        Ask(
            Building,
            "building.width_m",
            hint="On plan, from front to back." if flat_only else "On plan, from eave to eave, not up the slope.",
        ),
        Ask(
            Building,
            "building.height_m",
            hint="From the ground to the roof surface."
            if flat_only
            else "From the ground to the ridge, not to the eaves.",
        ),
    ]
    parapet = Ask(Building, "building.parapet_mm", hint="Above the roof surface. 0 if there is none.")
    if flat_only:
        alt = "A flat roof with its length, width, height and parapet marked"
        return [
            Section(
                "", [*sizes, parapet], "The modules' low edges face the front.", sketch="building-flat", sketch_alt=alt
            ),
            _own_part(situation.words, flat=True),
        ]
    pitch = Ask(
        Building, "building.pitch_deg", when=when("building.roof", "duopitch", "hipped", "monopitch"), required=True
    )
    alt = "A house with its length along the eaves, its width on plan, its height to the ridge and its pitch marked"
    return [
        Section("", [Ask(Building, "building.roof", choices=shapes, sketches="roof")]),
        Section("", [*sizes, pitch, parapet], sketch="building", sketch_alt=alt),
        _own_part(situation.words, flat=False),
    ]


def _own_part(words: Vocabulary, *, flat: bool) -> Section:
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
        "Only part of the roof is the client's" if flat else capitalised(words.semi_or_terrace),
        asks,
        "Modules and rails are kept on the client's part. A detached building needs nothing here.",
        folded=flat,
        sketch="own-part",
        sketch_alt="A row of houses from the front, with the distance to the client's house and its length marked",
    )
