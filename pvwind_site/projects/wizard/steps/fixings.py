"""What holds the array down: hooks on rails, a number of fixings for each module, or ballast."""

from typing import Any

from calcs.design.arrays import FlatStand, Tile
from calcs.design.hardware import Ballast, Fixings, Rails, Screws, TestedCoefficients, TestedZone
from calcs.design.roof import Rafters
from pvwind_site.projects.wizard.questions import Ask, Section, When, when
from pvwind_site.projects.wizard.steps.situation import Situation

_PLANNED, _COUNTED = when("approach", "plan"), when("approach", "count")
_BALLASTED, _ANCHORED = when("held", "ballast"), when("held", "fixed")


def _fixing(name: str, label: str = "", hint: str = "", when: When | None = None) -> Ask:
    return Ask(Fixings, f"array.fixings.{name}", label, hint, when)


def sections(situation: Situation) -> list[Section]:
    if situation.kind == "above-roof":
        return _hooks(situation)
    if situation.kind == "flat-stand":
        return _stands(situation)
    count = [_fixing("per_module", "Fixings for each tile" if situation.kind == "tile" else "")]
    if situation.kind == "tile":
        count.append(
            Ask(Tile, "array.fixing_lever_mm", hint="A clip at the tail does far more than a nail at the head.")
        )
    if situation.kind == "add-on" and situation.method.uk:
        count.append(_fixing("hook_spacing_mm", "Largest spacing of the fixings along the eaves"))
    found = [Section("", count), _hardware(situation, "fixing")]
    if situation.kind == "tile" and situation.method.uk:
        asks = [_fixing("down_resistance_n"), _fixing("shear_resistance_n")]
        found.append(
            Section(
                "For a unit too large to count as a tile", asks, "The result says if these are needed.", folded=True
            )
        )
    return found


def _hardware(situation: Situation, noun: str, condition: When | None = None) -> Section:
    directions = ["uplift"] if situation.kind == "tile" else ["uplift", "down", "shear"]
    labels = {"uplift": "Resistance in uplift", "down": "Resistance in compression", "shear": "Resistance in shear"}
    asks = [
        _fixing("name", "Make and model"),
        _fixing("certificate", "Certificate number"),
        *(_fixing(f"{direction}_resistance_n", labels[direction]) for direction in directions),
    ]
    if situation.method.uk:
        asks.append(
            Ask(
                Fixings,
                "array.fixings.resistance_basis",
                "What kind of figures are these?",
                "A characteristic figure is divided by a safety factor here; a design one is not.",
                required=False,
                needed_with=tuple(f"array.fixings.{direction}_resistance_n" for direction in directions),
            )
        )
    support = "a rafter at least as wide" if noun == "hook" else "a support at least as strong"
    asks.append(_fixing("as_tested", f"Will you use the same screws as the certificate's test, into {support}?"))
    if situation.roof != "flat":
        asks.append(
            _fixing(
                "tested_rafter_width_mm",
                hint="From the certificate. Needed on a timber roof, to compare with the survey.",
                when=when("array.fixings.as_tested", True),
            )
        )
    intro = (
        f"For one {noun}, from its certificate."
        if situation.method.uk
        else f"Design resistances of one {noun}, to go with factored loads."
    )
    return Section(f"The {noun}", asks, intro, when=condition, catalogue="hook")


def _keep(part: str, answer: str) -> Any:
    """Writes a choice whose meaning is that a part of the array is present, even if it holds only defaults."""

    def write(array: dict[str, Any], chosen: str) -> None:
        if chosen == answer:
            array.setdefault(part, {})
        else:
            array.pop(part, None)

    return write


def _approach(array: dict[str, Any]) -> str:
    return "count" if "rails" not in array and (array.get("tilt_deg") or "fixings" in array) else "plan"


def _hooks(situation: Situation) -> list[Section]:
    approaches = {
        "plan": "Plan them on the rafters:\nPVWind finds the fewest hooks, or checks positions that you give.",
        "count": "A set number for each module:\nEach takes an equal share.",
    }
    if situation.tilted:
        approaches = {
            "count": "A set number for each module:\nTilted modules have half at the front and half at the back."
        }
    first = [
        Ask(
            None,
            "approach",
            "How do you want to place the hooks?",
            choices=approaches,
            read=_approach,
            write=_keep("rails", "plan"),
        ),
        _fixing("per_module", "Hooks for each module", when=_COUNTED),
    ]
    if situation.construction == "cut-rafters":
        first.append(_fixing("hook_spacing_mm", when=_COUNTED))
    elif situation.method.uk:
        first += [
            _fixing(
                "loads_every_rafter",
                "Will the hooks load every rafter alike?",
                "Staggering them from rail to rail can do this.",
                _COUNTED,
            ),
            _fixing("hook_spacing_mm", when=when("array.fixings.loads_every_rafter", False)),
        ]
    rafters = [
        Ask(Rafters, "roof_structure.rafters.spacing_mm", keep=True),
        Ask(Rails, "array.rails.first_rafter_mm", hint="To its centre, along the eaves."),
    ]
    rail_names = ("name", "certificate", "per_row", "max_span_mm", "max_overhang_mm", "moment_resistance_nm")
    own_positions = [
        Ask(
            Rails, "array.rails.hooks_at_mm", hint="With semicolons between them. Leave empty and PVWind designs them."
        ),
        Ask(Rails, "array.rails.inset_mm", hint="Leave empty to space the rails evenly."),
    ]
    rails_alt = "A rail on hooks, with the first rafter, the rafter spacing, a span and an overhang marked"
    found = [
        Section("", first),
        _hardware(situation, "hook"),
        *([_screws()] if situation.method.eurocodes else []),
        Section("The rafters", rafters, when=_PLANNED, sketch="rails", sketch_alt=rails_alt),
        Section(
            "The rail", [Ask(Rails, f"array.rails.{name}") for name in rail_names], when=_PLANNED, catalogue="rail"
        ),
        Section("Your own hook and rail positions", own_positions, when=_PLANNED, folded=True),
        Section(
            "The clamps",
            [
                _fixing("clamps_certified", "Does the system's certificate cover the clamps?"),
                _fixing("clamp_resistance_n", hint="Needed if it does not."),
            ],
        ),
    ]
    return [*found, _tested(situation.method.above_roof_zones, None)]


def _screws() -> Section:
    hints = {
        "withdrawal_resistance_n": "From the screw's assessment. Needed for a thin screw or a narrow rafter.",
        "edge_distance_mm": "From the screw's assessment. Needed for a narrow rafter.",
    }
    return Section(
        "No assembly test? Check the screws by calculation",
        [Ask(Screws, f"array.fixings.screws.{name}", hint=hints.get(name, "")) for name in Screws.model_fields],
        "Used when the certificate's test does not match your screws or rafters.",
        folded=True,
        sketch="screws",
        sketch_alt="A hook from the side, with the load's offset from the screws and the plate's bearing length marked",
        catalogue="screw",
    )


def _stands(situation: Situation) -> list[Section]:
    ways = {"ballast": "By ballast", "fixed": "Fixed to the roof"}
    held = Ask(
        None,
        "held",
        "How are the stands held down?",
        choices=ways,
        read=lambda array: "ballast" if "ballast" in array else "fixed",
        write=_keep("ballast", "ballast"),
    )

    def ballast(name: str, hint: str = "") -> Ask:
        return Ask(Ballast, f"array.ballast.{name}", hint=hint)

    blocks = [
        ballast("block_name"),
        ballast("block_kg", "The plan rounds up to whole blocks."),
        ballast("certificate"),
        ballast("provided_kg", "To check ballast that is already decided. Leave empty and PVWind designs it."),
    ]
    base = [
        ballast(
            "friction", "Leave empty for the usual value. Anything higher needs evidence for this roof and this mat."
        ),
        ballast("friction_source"),
        ballast("base_mm", "Leave empty for the module's depth on plan."),
        ballast("lever_mm", "Leave empty for the middle of the base."),
    ]
    found = [
        Section(
            "",
            [
                held,
                _fixing("per_module", "Anchors for each module", "Half at the front and half at the back.", _ANCHORED),
            ],
        ),
        Section("The ballast", blocks, when=_BALLASTED, catalogue="block"),
        Section(
            "Friction and the base",
            base,
            when=_BALLASTED,
            sketch="ballast",
            sketch_alt="A stand from the side, with its base and the ballast's centre marked",
        ),
        _hardware(situation, "anchor", _ANCHORED),
        _tested(
            ("corner", "edge", "central", "sheltered"),
            "The published coefficients often ask for several hundred kilograms a module, far more than a "
            "wind-tunnel-tested system needs.",
        ),
    ]
    if situation.method.uk:
        hint = "They report the same tests and disagree. The Digest can ask for under half the ballast that TNO does."
        found.append(Section("Which publication", [Ask(FlatStand, "array.coefficients", hint=hint)], folded=True))
    return found


def _tested(zones: tuple[str, ...], why: str | None) -> Section:
    asks = [
        Ask(TestedCoefficients, "array.tested_coefficients.source", hint="Its author, number and date.", required=False)
    ]
    asks += [
        Ask(
            TestedZone,
            f"array.tested_coefficients.zones.{zone}.{direction}",
            f"Zone {zone}: {words}",
            required=False,
            titled_by_label=True,
        )
        for zone in zones
        for direction, words in (("uplift", "uplift (negative)"), ("down", "downward"))
    ]
    intro = "Fill in the zones that the maker's test covers. The report flags them."
    return Section("A maker's tested coefficients", asks, f"{why} {intro}" if why else intro, folded=why is None)
