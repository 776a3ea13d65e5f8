"""The covering, which decides whether the survey is of rafters or of purlins. The sheets are behind one choice."""

from calcs.design.glossary import FieldSpec
from calcs.design.roof import TILES, RoofStructure
from calcs.design.sheets import SHEETS
from pvwind_site.questions.asking import Answers, Ask, Conversion, When, no_unless_yes, when
from pvwind_site.questions.steps.situation import Situation

# The classes of array that can go on sheets.
ON_SHEETS = frozenset({"above-roof", "add-on"})
_COVERING, _SHEETED, _KIND, _SHEET = "roof_structure.covering", "sheeted", "sheet", "sheet"
_OTHER = {"other": "Something else"}
_LOOKS = {
    "trapezoidal-sheet": "One skin of metal, with box ribs.",
    "sandwich-panel": "Two skins, with foam between.",
    "standing-seam": "Flat trays, with no screws showing.",
    "fibre-cement-sheet": "Wavy, and not metal.",
    "asbestos-cement": "Known or suspected.",
}


def on_sheets(*kinds: str) -> When:
    return when(_KIND, *(kinds or SHEETS))


def on_rafters(situation: Situation) -> When | None:
    if not _may_be_sheets(situation):
        return None
    return when(_COVERING, *TILES, *_OTHER, None) if situation.method.uk else when(_SHEETED, None, False)


def _may_be_sheets(situation: Situation) -> bool:
    return situation.roof != "flat" and (bool(situation.sheet) or situation.all_kinds <= ON_SHEETS)


def _read(roof: Answers) -> Answers:
    covering = roof.get("covering")
    if covering in SHEETS:
        return {"roof_structure-covering": _SHEET, _SHEETED: True, _KIND: covering}
    return {"roof_structure-covering": covering, _SHEETED: False}


def _write_the_kind(answers: Answers, _roof: Answers) -> Answers:
    covering = answers.get("roof_structure-covering")
    return {"covering": answers[_KIND] if covering == _SHEET else covering}


def _write_whether_sheets(answers: Answers, roof: Answers) -> Answers:
    """Tiles that a design file has named are kept."""
    if answers.get(_SHEETED):
        return {"covering": answers[_KIND]}
    return {"covering": None if roof.get("covering") in SHEETS else roof.get("covering")}


_BY_KIND = Conversion(RoofStructure, "roof_structure", _read, _write_the_kind)
_WHETHER_SHEETS = Conversion(RoofStructure, "roof_structure", _read, _write_whether_sheets)


def one_of(kinds: dict[str, str], sketches: str = "") -> Ask:
    return Ask(RoofStructure, _COVERING, choices=kinds | _OTHER, sketches=sketches)


def of_a_pitched_roof(situation: Situation) -> list[Ask]:
    """Outside the UK a roof is weighed whole, so only sheets need be named."""
    if not _may_be_sheets(situation):
        return [one_of(TILES, "covering")] if situation.method.uk else []
    if situation.method.uk:
        kinds = TILES | {_SHEET: "Sheets, metal or corrugated"} | _OTHER
        first = Ask(RoofStructure, _COVERING, choices=kinds, sketches="covering", conversion=_BY_KIND)
        return [first, _which_sheet(when(_COVERING, _SHEET), _BY_KIND)]
    spec = no_unless_yes("Is the roof covered with metal or corrugated sheets?")
    first = Ask(None, _SHEETED, conversion=_WHETHER_SHEETS, gives=("covering",), own_spec=spec)
    return [first, _which_sheet(when(_SHEETED, True), _WHETHER_SHEETS)]


def _which_sheet(condition: When, conversion: Conversion) -> Ask:
    kinds = {kind: f"{name}:\n{_LOOKS[kind]}" for kind, name in SHEETS.items()}
    spec = FieldSpec("Kind of sheet", "", "string", kinds, True, None, 0, 0, None)
    return Ask(
        None, _KIND, "Which kind of sheet?", "", condition, None, "covering", conversion=conversion, own_spec=spec
    )
