"""What holds an array to a sheet roof: short rails, seam clamps, or rails up the slope on hanger bolts."""

from dataclasses import replace
from functools import partial
from typing import Any

from calcs.design.glossary import title_on_sheets
from calcs.design.hardware import Fixings, HangerBolt, Points, Rails, Screws
from calcs.design.paths import put, value_at
from calcs.design.sheets import TAKE_HANGER_BOLTS, TAKE_POINTS
from pvwind_site.questions.asking import Ask, Section, when
from pvwind_site.questions.steps import certificate
from pvwind_site.questions.steps.certificate import fixing
from pvwind_site.questions.steps.sheet_survey import ASBESTOS_WARNING
from pvwind_site.questions.steps.situation import Situation

POINTS, BOLTS, COUNT = "points", "bolts", "count"
_HELD = "held_by"
_NAMES = {
    POINTS: "Short rails:\nScrewed to the ribs.",
    BOLTS: "Rails on hanger bolts:\nUp the slope, into the purlins.",
}


def usual_points(covering: str | None) -> dict[str, Any]:
    """Clamps are added where the wind needs them. Seams run up the slope, and the clamps must sit on them."""
    return {"most_per_side": 4} | ({"along": "columns"} if covering == "standing-seam" else {})


def held_by(array: dict[str, Any]) -> str:
    """Empty for hooks, and for a bare number of fixings."""
    if POINTS in array:
        return POINTS
    return BOLTS if array.get("rails", {}).get("direction") == "up-slope" else ""


def _hold(way: str, array: dict[str, Any], _answer: Any) -> None:
    """A number for each module gives way too: it cannot say which fixings are shared."""
    for name in ("per_module", "hook_spacing_mm", "loads_every_rafter"):
        put(array, f"fixings.{name}", None)
    if way == POINTS:
        array.pop("rails", None)
        array.setdefault(POINTS, {})
    else:
        array.pop(POINTS, None)
        put(array, "rails.direction", "up-slope")


def _ways(situation: Situation) -> list[str]:
    if situation.tilted:
        return [COUNT]
    if not situation.sheet:  # A kit has been chosen, and the survey is still to come.
        return [situation.held_by]
    taken = {POINTS: TAKE_POINTS, BOLTS: TAKE_HANGER_BOLTS}
    return [way for way, sheets in taken.items() if situation.sheet in sheets]


def sections(situation: Situation) -> list[Section]:
    ways = _ways(situation)

    def only_for(kinds: tuple[str, ...], found: list[Section]) -> list[Section]:
        if len(ways) == 1:
            return found if ways[0] in kinds else []
        return [replace(each, when=when(_HELD, *kinds)) for each in found] if set(kinds) & set(ways) else []

    return [
        *([Section("", [], extra=ASBESTOS_WARNING)] if situation.sheet == "asbestos-cement" else []),
        *([_which_way(ways)] if len(ways) > 1 else []),
        *only_for((POINTS,), [_clamps_on_a_module(situation)]),
        *only_for((COUNT,), [_count()]),
        *only_for(
            (POINTS,), [_heading(situation, "seam-clamp" if situation.sheet == "standing-seam" else "short-rail")]
        ),
        *only_for((BOLTS,), [_heading(situation, "hanger-bolt")]),
        *only_for((COUNT,), [_heading(situation, "")]),
        _approval(situation),
        *only_for((POINTS, COUNT), sheet_approved(situation)),
        *only_for((POINTS,), _rail_length(situation)),
        *only_for((BOLTS, COUNT), [Section("", [AS_TESTED])]),
        *only_for((BOLTS,), _bolts(situation)),
        certificate.clamps(),
        *only_for((POINTS,), [_reach()]),
        *only_for((BOLTS,), [_own_bolts()]),
        *only_for((BOLTS, COUNT), [certificate.makers_limits(situation, folded=True)]),
    ]


AS_TESTED = fixing("as_tested", "Does the approval cover these purlins: their material, and their thickness or size?")


def _which_way(ways: list[str]) -> Section:
    ask = Ask(
        None,
        _HELD,
        "How are the modules held?",
        "If you change this later, change the fixing's figures too.",
        choices={way: _NAMES[way] for way in ways},
        sketches="held",
        read=lambda array: held_by(array) or ways[0],
    )
    return Section("", [ask])


def _point(name: str, label: str = "", hint: str = "") -> Ask:
    return Ask(Points, f"array.points.{name}", label, hint)


def _starting_as_usual(ask: Ask, situation: Situation) -> Ask:
    name = ask.path.rpartition(".")[2]

    def read(array: dict[str, Any]) -> Any:
        usual = usual_points(situation.sheet)
        if POINTS in array and not (situation.unanswered and "fixings" not in array and array[POINTS] in ({}, usual)):
            return array[POINTS].get(name, ask.default)
        width, height = (value_at(array, f"module.{side}_mm") or 0 for side in ("width", "height"))
        return (usual | ({"along": "columns"} if width > height else {})).get(name, ask.default)

    return replace(ask, read=read)


def _clamps_on_a_module(situation: Situation) -> Section:
    if situation.sheet == "standing-seam":
        sides = "Seams run up the slope, so clamps on the lower and upper sides can always sit on one."
    else:
        sides = "Most modules must be clamped on their long sides."
    asks = [
        replace(
            _point(
                "along",
                "Which sides of a module are clamped?",
                f"{sides} The test loads you gave must be for these sides.",
            ),
            sketches="along",
            write=partial(_hold, POINTS),
        ),
        _point("per_side", hint="One side only: usually 2. Modules that meet share them, and PVWind counts each once."),
        _point(
            "most_per_side", hint="PVWind adds clamps only where they are needed, as at the edges. Empty adds none."
        ),
    ]
    return Section("The clamps on a module", [_starting_as_usual(ask, situation) for ask in asks])


def _count() -> Section:
    """Only for tilted modules, whose frames are their own."""
    hint = "Half go at the front and half at the back. One that two modules share counts as a half."
    ask = Ask(Fixings, "array.fixings.per_module", hint=hint, write=lambda array, _: array.pop("rails", None))
    return Section("", [ask])


def _heading(situation: Situation, kind: str) -> Section:
    source = "From its approval." if situation.method.uk else certificate.kind_wanted(situation)
    intro = f"{source} Leave out what you don't know, and the result says what it must be."
    return Section(f"One {kind.replace('-', ' ') or 'fixing'}", [], intro, catalogue=kind)


def _approval(situation: Situation) -> Section:
    asks = [
        fixing("name", "Make and model"),
        fixing("certificate", "Approval number"),
        fixing("uplift_resistance_n", "Resistance in uplift", "With all its screws, in this roof."),
        fixing("down_resistance_n", "Resistance in compression"),
        fixing("shear_resistance_n", "Resistance in shear", "Down the slope."),
        *certificate.basis(situation),
    ]
    return Section("", asks)


def sheet_approved(situation: Situation) -> list[Section]:
    hint = "The resistances above hold only in a sheet at least this thick."
    asks = [fixing("sheet_metal"), fixing("least_sheet_mm", hint=hint)]
    return [Section("", asks)] if situation.sheet in ("", *TAKE_POINTS) else []


def _rail_length(situation: Situation) -> list[Section]:
    """Away from its roof, in a kit or a copy, only its length tells a short rail from a seam clamp."""
    ask = replace(_point("rail_length_mm"), required=bool(situation.sheet and situation.unanswered))
    return [] if situation.sheet == "standing-seam" else [Section("", [ask])]


def _reach() -> Section:
    zone = "From the module's manual."
    asks = [
        _point("clamp_zone_from_mm", hint=zone),
        _point("clamp_zone_to_mm", hint=zone),
        fixing("combined_rule", hint="Add the two ratios unless the approval says otherwise."),
    ]
    return Section("Clamping zones, and pull with shear", asks, folded=True)


def _rail(name: str, label: str = "", hint: str = "") -> Ask:
    path = f"array.rails.{name}"
    label = label or title_on_sheets(path)
    return Ask(Rails, path, label, hint, titled_by_label=bool(label))


def _bolts(situation: Situation) -> list[Section]:
    bending = [Ask(HangerBolt, f"array.fixings.hanger_bolt.{name}") for name in HangerBolt.model_fields]
    alt = "A hanger bolt through a sheet, with its free length from the purlin to the rail marked"
    rail = [
        *map(_rail, ("name", "certificate")),
        replace(_rail("per_row"), write=partial(_hold, BOLTS)),
        _rail("max_span_mm", hint="It must reach from one purlin to the next."),
        *map(_rail, ("max_overhang_mm", "moment_resistance_nm")),
    ]
    return [
        Section("The bolt in bending", bending, sketch="hanger-bolt", sketch_alt=alt),
        *([_thread()] if situation.timber_purlins and situation.method.eurocodes else []),
        Section("The rail", rail, catalogue="rail"),
    ]


def _thread() -> Section:
    labels = {
        "count": title_on_sheets("screws.count"),
        "diameter_mm": "Diameter of the wood thread",
        "thread_mm": title_on_sheets("screws.thread_mm"),
        "shear_resistance_n": "Design shear resistance in the timber",
        "withdrawal_resistance_n": "Assessed design withdrawal",
        "edge_distance_mm": "Assessed least edge distance",
        "certificate": "Assessment number",
    }
    asks = [Ask(Screws, f"array.fixings.screws.{name}", label, titled_by_label=True) for name, label in labels.items()]
    return Section("No approval for these purlins? Check the thread by calculation", asks, folded=True)


def _own_bolts() -> Section:
    asks = [
        _rail("may_extend", "May a rail run on past its column to the next purlin?"),
        _rail(
            "hooks_at_mm",
            hint="With semicolons between them, and negative below the array. Leave empty and PVWind designs them.",
        ),
        _rail("staggered_hooks_at_mm", hint="Leave empty if all are alike."),
        _rail("inset_mm", hint="Leave empty to space the rails evenly."),
    ]
    return Section("Your own bolt and rail positions", asks, folded=True)


def on_this_roof(situation: Situation) -> list[Section]:
    return [] if situation.held_by == POINTS else [Section("On this roof", [AS_TESTED])]
