"""The shape of stands on a flat roof."""

from calcs.design.arrays import FlatStand
from pvwind_site.questions.asking import Answers, Ask, Conversion, Section, When, measure, when
from pvwind_site.questions.steps.in_hand import IN_HAND, which_publication
from pvwind_site.questions.steps.situation import Situation

_ONE_WAY, _PAIRED = when("array.layout", "south"), when("array.layout", "east-west")


def _read_the_pitch(array: Answers) -> Answers:
    return {"pair_pitch_mm": array.get("row_pitch_mm") if array.get("layout") == "east-west" else None}


_PAIR_PITCH = Conversion(
    FlatStand, "array", _read_the_pitch, lambda answers, _array: {"row_pitch_mm": answers["pair_pitch_mm"]}
)


def sections(situation: Situation) -> list[Section]:
    layouts = {"south": "South-facing:\nAll one way.", "east-west": "East-west:\nBack-to-back pairs."}
    layout = Ask(FlatStand, "array.layout", "How are the rows arranged?", choices=layouts, sketches="layout")
    has_its_own = situation.method.us_codes and situation.coefficients == "low-tilt"
    pairs = [
        Ask(
            None,
            "pair_pitch_mm",
            hint="From the low edge of one pair to the same edge of the next.",
            conversion=_PAIR_PITCH,
            gives=("row_pitch_mm",),
            own_spec=measure("Pitch of the pairs", "mm", 100, 50_000),
        ),
        Ask(FlatStand, "array.ridge_gap_mm", "Ridge gap", "Between a pair's high edges."),
    ]
    enclosed = Ask(
        FlatStand,
        "array.enclosed",
        "Are the back and sides enclosed?",
        when=When(IN_HAND, ("tested", "neither"), only_hides=True),
    )
    return [
        Section(
            "The stands", [layout, Ask(FlatStand, "array.tilt_deg"), Ask(FlatStand, "array.front_height_mm"), enclosed]
        ),
        Section(
            "The rows",
            [Ask(FlatStand, "array.row_pitch_mm")],
            when=_ONE_WAY,
            sketch="stand",
            sketch_alt="Two stands from the side, with the tilt, row pitch and low edge marked",
        ),
        Section(
            "The pairs",
            pairs,
            when=_PAIRED,
            sketch="pairs",
            sketch_alt="Two back-to-back pairs from the side, with their pitch and the ridge gap marked",
        ),
        *([] if has_its_own else [which_publication(situation)]),
    ]
