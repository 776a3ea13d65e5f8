"""The survey. Every question can wait, since the loft may not have been seen yet."""

from calcs.design.glossary import spec_of
from calcs.design.roof import Rafters, RoofStructure, SpareCapacity, TrussLoads
from pvwind_site.projects.wizard.questions import Ask, Section, When, when
from pvwind_site.projects.wizard.steps.situation import Situation

_CONSTRUCTION = "roof_structure.construction"
_TIMBER, _CUT = when(_CONSTRUCTION, "trussed-rafters", "cut-rafters", None), when(_CONSTRUCTION, "cut-rafters")
_RAFTERS_ALT = "Rafters with their width, depth, spacing and clear span marked"


def _ask(name: str, label: str = "", hint: str = "", when: When | None = None) -> Ask:
    return Ask(RoofStructure, f"roof_structure.{name}", label, hint, when)


def _rafter(name: str, hint: str = "", when: When | None = None, label: str = "") -> Ask:
    return Ask(Rafters, f"roof_structure.rafters.{name}", label, hint, when)


def sections(situation: Situation) -> list[Section]:
    flat = situation.roof == "flat"
    structure = _uk_structure(flat=flat) if situation.method.uk else _structure_elsewhere(situation)
    findings = [
        _ask("condition"),
        _ask(
            "altered",
            "Has the structure been altered since it was built?",
            "A loft conversion, or any member cut or removed.",
        ),
        _ask("traps_snow", "Could a dormer, valley or taller wall trap snow?"),
        _ask("held_down", "Is the roof held down to the walls by clips or straps?"),
        _ask("inspected_by"),
        _ask("inspected_on"),
        _ask("remarks"),
    ]
    return [*structure, Section("What you found", findings)]


def _spare_capacity(condition: When | None) -> Section:
    known = "roof_structure.spare_capacity.known"
    answers = {True: "Yes", False: "No: an engineer must find it"}
    asks = [
        Ask(SpareCapacity, known, "Do you know how much more load the roof can take?", choices=answers, required=False),
        Ask(
            SpareCapacity,
            "roof_structure.spare_capacity.load_kpa",
            hint="Unfactored, over and above snow and access loads.",
            when=when(known, True),
        ),
        Ask(
            SpareCapacity,
            "roof_structure.spare_capacity.source",
            hint="The drawing, calculation or engineer that says so.",
            when=when(known, True),
        ),
    ]
    return Section("Spare capacity", asks, when=condition)


def _construction(*, flat: bool) -> Ask:
    unsuitable = ("trussed-rafters", "cut-rafters") if flat else ("flat-deck",)
    kinds = {
        kind: name
        for kind, name in (spec_of(RoofStructure, "construction").choices or {}).items()
        if kind not in unsuitable
    }
    return Ask(RoofStructure, _CONSTRUCTION, choices=kinds, sketches="construction")


def _uk_structure(*, flat: bool) -> list[Section]:
    construction = _construction(flat=flat)
    if flat:
        weight = _ask("dead_load_kpa", hint="Deck, joists or slab, insulation, covering and ceiling.")
        return [
            Section("The structure", [construction, weight]),
            _spare_capacity(when(_CONSTRUCTION, "flat-deck", "steel-or-concrete")),
        ]
    covering = [
        Ask(RoofStructure, "roof_structure.covering", sketches="covering"),
        _ask(
            "covering_kpa",
            hint="The maker's figure often decides a truss check; without it the "
            "heaviest of the type is used. 51 kg/m² is 0.5 kN/m².",
        ),
    ]
    weights = [
        _ask("lining_kpa"),
        _ask("dead_load_kpa", hint="For each square metre of slope. It replaces the sum of the parts."),
    ]
    rafters = [
        _rafter("spacing_mm"),
        _rafter("width_mm"),
        _rafter("depth_mm", when=_CUT),
        _rafter("span_m", "Between the wall plate, purlin and ridge.", _CUT),
        _rafter("grade", "Look for a stamp. C16 is the weaker."),
        _rafter("plasterboard", when=_CUT, label="Is plasterboard fixed to the rafters?"),
        _ask("hips_or_valleys", "Does the roof have hips or valleys?", when=_CUT),
        _ask("asymmetric_on_purlins", "Is it asymmetric, and carried on purlins?", when=_CUT),
    ]
    own_loads = [
        Ask(TrussLoads, f"roof_structure.truss_loads.{name}", required=False) for name in TrussLoads.model_fields
    ]
    return [
        Section("The covering", covering),
        Section("Lining, or the weight of the whole roof", weights, folded=True),
        Section("The structure", [construction]),
        Section("The rafters", rafters, when=_TIMBER, sketch="rafters", sketch_alt=_RAFTERS_ALT),
        Section("The truss's own design loads", own_loads, when=when(_CONSTRUCTION, "trussed-rafters"), folded=True),
        _spare_capacity(when(_CONSTRUCTION, "steel-or-concrete")),
    ]


def _structure_elsewhere(situation: Situation) -> list[Section]:
    asks = [
        _construction(flat=situation.roof == "flat"),
        _ask("dead_load_kpa", hint="Covering, battens or deck, and rafters, for each unit of roof area."),
        _rafter("spacing_mm", "Needed for a hook plan."),
        _rafter("width_mm", when=_TIMBER),
    ]
    if "above-roof" in situation.all_kinds and situation.method.eurocodes:
        asks += [_rafter(name, "Needed only to check screws.", _TIMBER) for name in ("depth_mm", "grade")]
    return [Section("The structure", asks), _spare_capacity(None)]
