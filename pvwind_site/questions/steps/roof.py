"""The survey. Every question can wait, since the loft may not have been seen yet."""

from dataclasses import replace

from calcs.design.glossary import spec_of
from calcs.design.roof import FLAT_COVERINGS, ROOFING, Rafters, RoofStructure, TrussLoads
from pvwind_site.questions.asking import Ask, Section, When, when
from pvwind_site.questions.steps import covering, sheet_survey, spare_capacity
from pvwind_site.questions.steps.situation import Situation
from pvwind_site.questions.steps.survey_shortcuts import FINDINGS, SOMETHING_FOUND, covering_weight

_CONSTRUCTION = "roof_structure.construction"
_TIMBER, _CUT = when(_CONSTRUCTION, "trussed-rafters", "cut-rafters", None), when(_CONSTRUCTION, "cut-rafters")
_TRUSSED = when(_CONSTRUCTION, "trussed-rafters")
_RAFTERS_ALT = "Rafters with their width, depth, spacing and clear span marked"


def _ask(name: str, label: str = "", hint: str = "", when: When | None = None) -> Ask:
    return Ask(RoofStructure, f"roof_structure.{name}", label, hint, when)


def _rafter(name: str, hint: str = "", when: When | None = None, label: str = "") -> Ask:
    return Ask(Rafters, f"roof_structure.rafters.{name}", label, hint, when)


def sections(situation: Situation, *, with_the_shape: bool = False) -> list[Section]:
    """`with_the_shape` is for a page that also asks the roof's shape."""
    flat, words = situation.roof == "flat", situation.words
    structure = _uk_structure(situation, with_the_shape) if situation.method.uk else _structure_elsewhere(situation)
    coverings = [] if flat else covering.of_a_pitched_roof(situation)
    on_rafters = covering.on_rafters(situation)
    # US codes leave out the wind on the rafters under parallel modules.
    checks_the_hold = not situation.method.us_codes or "flat-stand" in situation.all_kinds
    held_down = _ask(
        "held_down",
        f"Is the roof held down: {'joists' if flat else 'rafters'} clipped to the {words.wall_plate}, "
        "and the plate strapped to the wall?",
        "Yes only if you found both. On a steel or concrete frame, yes if the roof is fixed down to it.",
        on_rafters,
    )
    findings = [
        FINDINGS,
        _ask("condition", when=SOMETHING_FOUND),
        _ask(
            "altered",
            "Has the structure been altered since it was built?",
            f"A converted {words.loft}, or any member cut or removed.",
            SOMETHING_FOUND,
        ),
        _ask("traps_snow", "Could a dormer, valley or taller wall trap snow?", when=SOMETHING_FOUND),
        *([held_down] if checks_the_hold else []),
        *([sheet_survey.HELD_DOWN] if on_rafters else []),
        _ask("inspected_by"),
        _ask("inspected_on"),
    ]
    return [
        *([Section("The covering", coverings)] if coverings else []),
        *(replace(section, when=section.when or on_rafters) for section in structure),
        *(sheet_survey.sections(situation) if on_rafters else []),
        Section("What you found", findings),
        *([replace(_straps(with_spacing=flat and situation.method.uk), when=on_rafters)] if checks_the_hold else []),
        Section("Notes", [_ask("remarks")], folded=True),
    ]


def _straps(*, with_spacing: bool) -> Section:
    asks = [
        _ask("straps_to_fit", "Will you fit straps as part of this job?"),
        _ask(
            "strap_resistance_n",
            hint="From the maker, for the weakest link. It counts only if the roof is held down already, "
            "or you will fit the straps.",
        ),
    ]
    if with_spacing:
        asks.append(_rafter("spacing_mm", "Needed with a resistance.", label="Joist spacing, centre to centre"))
    intro = "The result says if the roof needs straps, and how strong they must be."
    return Section("Straps to fit, or the strength of those there", asks, intro, folded=True)


def _deck(situation: Situation) -> list[Ask]:
    hint = "Until this is known, each stand's load is taken on its base alone, which is the worst case."
    label = "What carries the deck, and which way do any joists run?"
    return [_ask("deck", label, hint)] if "flat-stand" in situation.all_kinds else []


def _construction(situation: Situation) -> Ask:
    unsuitable = ("trussed-rafters", "cut-rafters") if situation.roof == "flat" else ("flat-deck",)
    kinds = {
        kind: name
        for kind, name in (spec_of(RoofStructure, "construction", situation.words).choices or {}).items()
        if kind not in unsuitable
    }
    return Ask(RoofStructure, _CONSTRUCTION, choices=kinds, sketches="construction")


def _uk_structure(situation: Situation, with_the_shape: bool) -> list[Section]:
    construction = _construction(situation)
    if situation.roof == "flat":
        weight = _ask(
            "dead_load_kpa", hint="Deck, joists or slab, insulation, covering and ceiling, with any gravel or soil."
        )
        return [
            Section("The structure", [covering.one_of(FLAT_COVERINGS), construction, *_deck(situation), weight]),
            spare_capacity.section(when(_CONSTRUCTION, "flat-deck", "steel-or-concrete"), usual=True),
        ]
    whole = _ask("dead_load_kpa", hint="For each square metre of slope. It replaces the sum of the parts.")
    own_loads = [
        Ask(TrussLoads, f"roof_structure.truss_loads.{name}", required=False) for name in TrussLoads.model_fields
    ]
    return [
        Section("", covering_weight()),
        Section("The weight of the whole roof", [whole], folded=True),
        Section("The structure", [construction, *_original_covering()]),
        Section(
            "", [_rafter("spacing_mm"), _rafter("width_mm", when=_TIMBER)], sketch="rafters", sketch_alt=_RAFTERS_ALT
        ),
        Section("Depth, span, grade and any lining", _more_of_the_rafters(), folded=True, opens_when=_CUT),
        Section("", _of_a_cut_roof(situation, with_the_shape), when=_CUT),
        Section("The truss's own design loads", own_loads, when=_TRUSSED, folded=True),
        spare_capacity.section(when(_CONSTRUCTION, "steel-or-concrete")),
    ]


def _original_covering() -> list[Ask]:
    original = "roof_structure.covering_original"
    return [
        Ask(
            RoofStructure,
            original,
            "Is the covering the kind that the roof was built with?",
            "If so, the trusses are taken as designed for its weight.",
            _TRUSSED,
            {True: "Yes", False: "No, or not known"},
        ),
        _ask(
            "covering_evidence",
            "How do you know?",
            "Such as the same tiles on the rest of the estate, or the original drawings. The report prints this.",
            when(original, True),
        ),
    ]


def _more_of_the_rafters() -> list[Ask]:
    return [
        _rafter(
            "depth_mm",
            "On trusses, the top chord's. It is optional there, unless the screws are checked by calculation.",
            _TIMBER,
        ),
        _rafter(
            "span_m",
            "On cut rafters, between the wall plate, purlin and ridge. On trusses, the top chord's longest bay "
            "between joints: optional, but with the depth it lets hooks skip trusses.",
            _TIMBER,
        ),
        _rafter("grade", "Look for a stamp. C16 is the weaker.", _TIMBER),
        _rafter(
            "plasterboard", "On the slope itself, not a flat ceiling.", _TIMBER, "Is plasterboard fixed to the rafters?"
        ),
        _ask("lining_kpa", hint="Needed with plasterboard. Leave empty for bare rafters. 10 kg/m² is 0.1 kN/m²."),
    ]


def _of_a_cut_roof(situation: Situation, with_the_shape: bool) -> list[Ask]:
    """A hipped roof has already said that it has hips."""
    not_hipped = when("building.roof", "duopitch", "monopitch") if with_the_shape else None
    hips = _ask("hips_or_valleys", "Does the roof have hips or valleys?", when=not_hipped)
    purlins = _ask("asymmetric_on_purlins", "Is it asymmetric, and carried on purlins?")
    return [hips, purlins] if with_the_shape or situation.roof != "hipped" else [purlins]


def _us_structure(situation: Situation) -> list[Section]:
    """A pitched wood roof is screened by its weight, so there a spare capacity is seldom needed."""
    flat = situation.roof == "flat"
    whole = _ask(
        "dead_load_kpa", hint="Roofing, sheathing, framing and any ceiling that it carries, for each ft² of roof."
    )
    wood = when(_CONSTRUCTION, "flat-deck", None) if flat else _TIMBER
    framing = [
        _rafter("spacing_mm", "Usually 16 or 24.", label="Joist spacing, centre to centre" if flat else ""),
        _rafter("width_mm", "The actual size: 1.5 for a 2x4 or a 2x6.", wood),
    ]
    for_screws = [
        _rafter("depth_mm", "The actual size: 3.5 for a 2x4, 5.5 for a 2x6."),
        _rafter("species", "Look for a stamp."),
    ]
    if flat:
        weight = [Section("", [covering.one_of(FLAT_COVERINGS), whole])]
    else:
        hint = "The usual weight of a wood-framed roof of this kind is used, unless you give the weight."
        kinds = ROOFING | {None: "Something else, or not known"}
        roofing = Ask(RoofStructure, "roof_structure.roofing", "What is the roofing?", hint, choices=kinds)
        weight = [
            Section("", [roofing]),
            Section("The roof's own weight, if you know it", [whole], folded=True),
        ]
    needs_an_engineer = when(_CONSTRUCTION, "steel-or-concrete", "unknown")
    return [
        *weight,
        Section("The structure", [_construction(situation), *_deck(situation), *framing]),
        Section("Depth and species, for checking lag screws", for_screws, when=wood, folded=True),
        replace(
            spare_capacity.section(None),
            legend="Spare capacity, from an engineer",
            folded=not flat,
            opens_when=needs_an_engineer,
        ),
    ]


def _structure_elsewhere(situation: Situation) -> list[Section]:
    if situation.method.us_codes:
        return _us_structure(situation)
    asks = [
        *([covering.one_of(FLAT_COVERINGS)] if situation.roof == "flat" else []),
        _construction(situation),
        *_deck(situation),
        _ask("dead_load_kpa", hint="Covering, battens or deck, and rafters, for each unit of roof area."),
        _rafter("spacing_mm", "Needed for fixings into rafters, and for straps."),
        _rafter("width_mm", when=_TIMBER),
    ]
    if "above-roof" in situation.all_kinds and situation.method.eurocodes:
        asks += [_rafter(name, "Needed only to check screws.", _TIMBER) for name in ("depth_mm", "grade")]
    return [Section("The structure", asks), spare_capacity.section(None)]
