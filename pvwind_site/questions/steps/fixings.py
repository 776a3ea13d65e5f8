"""What holds the array down: hooks on rails, a number of fixings for each module, or ballast."""

from typing import Any

from calcs.design.arrays import Tile
from calcs.design.hardware import Fixings, Rails, Screws, TestedCoefficients, TestedZone
from calcs.design.paths import put, value_at
from calcs.design.roof import Rafters
from pvwind_site.questions.asking import Ask, Section, When, when
from pvwind_site.questions.steps import ballast, certificate, sheet_fixings
from pvwind_site.questions.steps.certificate import fixing
from pvwind_site.questions.steps.in_hand import IN_HAND, LOW_TILT_ZONES, STEEP_ZONES
from pvwind_site.questions.steps.situation import Situation

_SHARED = "One that two modules share counts as a half."
_TWO_LINES = "Half go at the front and half at the back."
_BALLASTED, _ANCHORED = when("held", "ballast"), when("held", "fixed")
_FIRST_RAFTER = Ask(
    Rails,
    "array.rails.first_rafter_mm",
    hint="To its centre, from the left of the client's part as you face this side from outside. "
    "Not measured? Leave it empty, and you get a rule for the hooks in place of a plan.",
)


def sections(situation: Situation) -> list[Section]:
    if situation.kind == "above-roof" and (situation.sheet or situation.held_by):
        return [*sheet_fixings.sections(situation), _tested(situation.method.above_roof_zones, None)]
    if situation.kind == "above-roof":
        return _hooks(situation)
    if situation.kind == "flat-stand":
        return _stands(situation)
    if situation.kind == "integrated":
        count = [fixing("per_module", hint=f"Not needed with a pressure. {_SHARED}")]
        return [certificate.section(situation, "fixing"), Section("", count), *_beyond_uplift(situation, in_roof=True)]
    count = [fixing("per_module", "Fixings for each tile" if situation.kind == "tile" else "", _SHARED)]
    if situation.kind == "tile":
        count.append(
            Ask(Tile, "array.fixing_lever_mm", hint="A clip at the tail does far more than a nail at the head.")
        )
    if situation.kind == "add-on":
        count.append(fixing("hook_spacing_mm", "Largest spacing of the fixings along the eaves"))
    found = [Section("", count), certificate.section(situation, "fixing")]
    if situation.kind == "tile":
        intro = "Only for a unit too large to count as a tile. The result says if these are needed."
        return [*found, certificate.other_resistances(intro=intro), certificate.makers_limits(situation, folded=True)]
    return [*found, *(sheet_fixings.sheet_approved(situation) if situation.sheet else []), *_beyond_uplift(situation)]


def _beyond_uplift(situation: Situation, condition: When | None = None, *, in_roof: bool = False) -> list[Section]:
    return [
        certificate.makers_limits(situation, condition, in_roof=in_roof),
        certificate.other_resistances(condition=condition),
    ]


def on_this_roof(situation: Situation) -> list[Section]:
    """What a kit cannot say, for the array step to ask in place of this one."""
    if situation.kind == "flat-stand":
        anchors = [certificate.as_tested("anchor")] if situation.anchored else []
        return [Section("On this roof", anchors, when=when(IN_HAND, "tested", "neither"))] if anchors else []
    if situation.kind != "above-roof":
        return [Section("On this roof", [certificate.as_tested("fixing")])]
    if situation.sheet or situation.held_by:
        return sheet_fixings.on_this_roof(situation)
    on_rails = not (situation.tilted or situation.counted)
    return [Section("On this roof", [certificate.as_tested("hook"), *([_FIRST_RAFTER] if on_rails else [])])]


def _hooks(situation: Situation) -> list[Section]:
    bending = [] if situation.tilted else [Ask(Rails, "array.rails.moment_resistance_nm")]
    return [
        *_hook_count(situation),
        certificate.section(situation, "hook"),
        *([_screws()] if situation.method.eurocodes else []),
        *([_lag_screws()] if situation.method.us_codes else []),
        certificate.clamps(),
        *([] if situation.tilted else [_rail(situation)]),
        certificate.makers_limits(situation),
        certificate.other_resistances(*bending),
        *([] if situation.tilted else _on_the_rafters()),
        _tested(situation.method.above_roof_zones, None),
    ]


def _hook_count(situation: Situation) -> list[Section]:
    """For tilted modules, and for a design that came with no rails."""
    spacing = [fixing("hook_spacing_mm", hint="Leave empty if they are evenly spaced.")]
    if situation.construction == "trussed-rafters":
        hint = "Staggering them from rail to rail can do this."
        spacing.append(fixing("loads_every_rafter", "Will the hooks load every rafter alike?", hint))
    path, label = "array.fixings.per_module", "Hooks for each module"
    if situation.tilted:
        count = Ask(Fixings, path, label, f"{_TWO_LINES} {_SHARED}", write=lambda array, _: array.pop("rails", None))
        return [Section("", [count, *spacing])]
    if not situation.counted:
        return []
    intro = (
        "This array has no hook plan, and a number alone does not check its rails. Describe the rail below, and "
        "PVWind plans the hooks on the rafters in place of these answers. Until then they are kept."
    )
    return [Section("The number of hooks", [Ask(Fixings, path, label, _SHARED), *spacing], intro)]


def _has_a_rail(array: dict[str, Any]) -> bool:
    return all(value_at(array, f"rails.{name}") for name in ("max_span_mm", "max_overhang_mm"))


def is_counted(array: dict[str, Any]) -> bool:
    """A number of hooks stands until there is a rail to plan them on."""
    return "rails" not in array or (value_at(array, "fixings.per_module") is not None and not _has_a_rail(array))


def _replace_the_count(array: dict[str, Any], _span_mm: float | None) -> None:
    """With no count, the array goes on rails. With one, it has rails only while something is said about them."""
    if _has_a_rail(array):
        for name in ("per_module", "hook_spacing_mm", "loads_every_rafter"):
            put(array, f"fixings.{name}", None)
    if value_at(array, "fixings.per_module") is None:
        array.setdefault("rails", {})
    elif not array.get("rails"):
        put(array, "rails", None)


def _rail(situation: Situation) -> Section:
    asks = [
        *(Ask(Rails, f"array.rails.{name}") for name in ("name", "certificate", "per_row")),
        Ask(Rails, "array.rails.max_span_mm", write=_replace_the_count if situation.counted else None),
        Ask(Rails, "array.rails.max_overhang_mm"),
    ]
    return Section("The rail", asks, catalogue="rail")


def _on_the_rafters() -> list[Section]:
    def rail(name: str, label: str = "", hint: str = "") -> Ask:
        return Ask(Rails, f"array.rails.{name}", label, hint)

    rafters = [Ask(Rafters, "roof_structure.rafters.spacing_mm"), _FIRST_RAFTER]
    own_positions = [
        rail("may_extend", "May a rail run on past its row to the next rafter?"),
        rail(
            "hooks_at_mm",
            hint="With semicolons between them, and negative to the left of the array. "
            "Leave empty and PVWind designs them.",
        ),
        rail(
            "staggered_hooks_at_mm", hint="For the second and fourth rails of each row. Leave empty if all are alike."
        ),
        rail("inset_mm", hint="Leave empty to space the rails evenly."),
    ]
    alt = "A rail on hooks, with the first rafter, the rafter spacing, a span and an overhang marked"
    return [
        Section("The rafters", rafters, sketch="rails", sketch_alt=alt),
        Section("Your own hook and rail positions", own_positions, folded=True),
    ]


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


def _lag_screws() -> Section:
    def screw(name: str, label: str = "", hint: str = "") -> Ask:
        return Ask(Screws, f"array.fixings.screws.{name}", label, hint)

    asks = [
        screw("name"),
        screw("count", "Lag screws in each hook"),
        screw("diameter_mm", hint="Such as 5/16."),
        screw("thread_mm", hint="Less the tapered tip, and whatever is in the roofing and sheathing."),
        screw("load_offset_mm", hint="0 if the rail pulls straight along the screw."),
        screw("bearing_mm", hint="Needed unless the distance above is 0."),
        screw("shear_resistance_n", hint="From its maker."),
        screw("withdrawal_resistance_n", hint="From its evaluation report. Leave empty for the NDS's value."),
        screw("edge_distance_mm", hint="From its evaluation report. Leave empty for the NDS's value."),
        screw("certificate", "Evaluation report number"),
    ]
    return Section(
        "Not as tested? Check the lag screws by calculation",
        asks,
        "To the NDS. Used when the maker's test does not match your screws or rafters.",
        folded=True,
        opens_when=when("array.fixings.as_tested", False),
        sketch="screws",
        sketch_alt="A hook from the side, with the load's offset from the screws and the plate's bearing length marked",
        catalogue="screw",
    )


def _hold_the_stands(array: dict[str, Any], way: str) -> None:
    put(array, "ballast", array.get("ballast", {}) if way == "ballast" else None)


def _stands(situation: Situation) -> list[Section]:
    if situation.in_hand == "plan":
        return [*ballast.of_a_plan(situation), *_tested_stands(situation)]
    ways = {"ballast": "By ballast", "fixed": "Fixed to the roof"}
    held = Ask(
        None,
        "held",
        "How are the stands held down?",
        choices=ways,
        read=lambda array: "ballast" if "ballast" in array else "fixed",
        write=_hold_the_stands,
    )
    anchors = fixing("per_module", "Anchors for each module", f"{_TWO_LINES} {_SHARED}", _ANCHORED)
    return [
        *_tested_stands(situation),
        Section("", [held, anchors]),
        *ballast.to_design(situation, _BALLASTED),
        certificate.section(situation, "anchor", _ANCHORED),
        *_beyond_uplift(situation, _ANCHORED),
    ]


def _tested_stands(situation: Situation) -> list[Section]:
    """Zones that were filled in for another publication stay in sight, so that they can be moved or cleared."""
    if situation.in_hand != "tested" and not situation.tested_zones:
        return []
    if situation.coefficients == "low-tilt" or situation.in_hand == "plan":
        zones: tuple[str, ...] = LOW_TILT_ZONES
        where = "Zone 3 is within twice the roof's height of two edges that meet, 2 of one edge, and 1 is the rest."
    else:
        zones, where = STEEP_ZONES, "A sheltered stand has close neighbours on all four sides."
    return [_tested(tuple(dict.fromkeys((*zones, *situation.tested_zones))), where)]


def _tested(zones: tuple[str, ...], where: str | None) -> Section:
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
    return Section("A maker's tested coefficients", asks, f"{intro} {where}" if where else intro, folded=where is None)
