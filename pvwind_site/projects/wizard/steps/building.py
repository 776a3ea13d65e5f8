from calcs.design.building import Building
from calcs.design.glossary import spec_of
from pvwind_site.projects.wizard.questions import Ask, Section, when
from pvwind_site.projects.wizard.steps.situation import Situation


def sections(situation: Situation) -> list[Section]:
    method = situation.method
    shapes = {
        shape: name
        for shape, name in (spec_of(Building, "roof").choices or {}).items()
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
            )
        ]
    pitch = Ask(
        Building, "building.pitch_deg", when=when("building.roof", "duopitch", "hipped", "monopitch"), required=True
    )
    alt = "A house with its length along the eaves, its width on plan, its height to the ridge and its pitch marked"
    return [
        Section("", [Ask(Building, "building.roof", choices=shapes, sketches="roof")]),
        Section("", [*sizes, pitch, parapet], sketch="building", sketch_alt=alt),
    ]
