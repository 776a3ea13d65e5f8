"""How much more load a roof can take, where somebody has worked that out."""

from dataclasses import replace

from calcs.design.roof import SpareCapacity
from pvwind_site.questions.asking import Ask, Section, When, when

_PART = "roof_structure.spare_capacity"


def _asks(unless_unknown: When) -> list[Ask]:
    answers = {True: "Yes", False: "No: an engineer must find it"}
    label = "Do you know how much more load the roof can take?"
    hints = {
        "load_kpa": "Unfactored, over and above snow and access loads.",
        "source": "The drawing, calculation or engineer that says so.",
    }
    return [
        Ask(SpareCapacity, f"{_PART}.known", label, choices=answers, required=False),
        *(Ask(SpareCapacity, f"{_PART}.{name}", hint=hint, when=unless_unknown) for name, hint in hints.items()),
    ]


def section(condition: When | None, *, usual: bool = False) -> Section:
    """Where it is `usual` to have one, its figure can be typed without first saying so."""
    known = f"{_PART}.known"
    return Section("Spare capacity", _asks(when(known, True, None) if usual else when(known, True)), when=condition)


def under_sheets(condition: When, opens_when: When) -> Section:
    unless_unknown = when("sheet_spare_known", True, None)
    covers = {
        "covers_uplift": "Does that source also cover wind uplift with the array?",
        "covers_frame": "Does it also cover the frame under the purlins?",
    }
    asks = [
        *(replace(ask, alias=f"sheet_spare_{ask.path.rpartition('.')[2]}") for ask in _asks(unless_unknown)),
        *(Ask(SpareCapacity, f"{_PART}.{name}", label, when=unless_unknown) for name, label in covers.items()),
    ]
    intro = "PVWind does not check the frame. Without a spare capacity that covers it, the frame goes to an engineer."
    return Section("Spare capacity, from an engineer", asks, intro, condition, folded=True, opens_when=opens_when)
