"""The survey of a roof of sheets on purlins."""

from calcs.design.roof import RoofStructure
from calcs.design.sheets import TAKE_POINTS, Purlins, Sheet
from pvwind_site.questions.asking import Ask, Section, When, when
from pvwind_site.questions.steps import purlin_table
from pvwind_site.questions.steps.building import ENCLOSED
from pvwind_site.questions.steps.covering import on_sheets
from pvwind_site.questions.steps.situation import Situation
from pvwind_site.questions.steps.spare_capacity import under_sheets

ASBESTOS_WARNING = "projects/wizard/asbestos.html"
_MATERIAL = "roof_structure.purlins.material"
_PURLINS_ALT = "Purlins running along a roof from frame to frame, with their spacing and span marked"

HELD_DOWN = Ask(
    RoofStructure,
    "roof_structure.held_down",
    "Are the purlins fixed down to the frame?",
    "Bolted to cleats or strapped, at every frame. Resting there or nailed is not enough.",
    on_sheets(),
    alias="purlins_held_down",
    titled_by_label=True,
)


def _sheet(name: str, label: str = "", hint: str = "") -> Ask:
    return Ask(Sheet, f"roof_structure.sheet.{name}", label, hint)


def _purlin(name: str, hint: str = "", when: When | None = None) -> Ask:
    return Ask(Purlins, f"roof_structure.purlins.{name}", hint=hint, when=when)


def sections(situation: Situation) -> list[Section]:
    return [
        *_asbestos(),
        *_metal(),
        *_purlins(situation),
        under_sheets(on_sheets(), when(_MATERIAL, "other")),
        _weights(),
    ]


def _asbestos() -> list[Section]:
    age = _sheet(
        "may_predate_2000",
        "Could the sheets date from before 2000?",
        "Older sheets may hold asbestos, and look the same. Say no only with a record of their date, or a test.",
    )
    return [
        Section("", [age], when=on_sheets("fibre-cement-sheet")),
        Section("", [], when=when(age.path, True), extra=ASBESTOS_WARNING),
        Section("", [], when=on_sheets("asbestos-cement"), extra=ASBESTOS_WARNING),
    ]


def _metal() -> list[Section]:
    metal = [
        _sheet("metal", hint="A magnet sticks to steel."),
        _sheet("thickness_mm", hint="Without its coating. On a sandwich panel, the outer skin's."),
        Ask(
            RoofStructure,
            "roof_structure.sheet_fixings_checked",
            "Has the sheets' own hold on the purlins been confirmed?",
            "By the roof's maker or an engineer. Short rails and seam clamps rely on it.",
        ),
    ]
    clip = _sheet("clip_resistance_n", hint="From the roof's maker. It is usually weaker than the clamp.")
    ribs = [
        _sheet("rib_pitch_mm", hint="From the middle of one to the next."),
        _sheet("first_rib_mm", hint="To its middle, as you face the roof from outside."),
    ]
    intro = "With these, PVWind checks that every clamp can reach one."
    return [
        Section("The sheets", metal, when=on_sheets(*TAKE_POINTS)),
        Section("", [clip], when=on_sheets("standing-seam")),
        Section(
            "Where the ribs or seams are",
            ribs,
            intro,
            when=on_sheets(*TAKE_POINTS),
            folded=True,
            opens_when=on_sheets("standing-seam"),
        ),
    ]


def _purlins(situation: Situation) -> list[Section]:
    timber = when(_MATERIAL, "timber")
    # Only the Eurocodes' timber rules are here, so elsewhere timber needs a table too.
    by_a_table = when(_MATERIAL, "steel") if situation.method.eurocodes else when(_MATERIAL, "steel", "timber")
    sizes = [
        _purlin("material"),
        _purlin("spacing_mm"),
        _purlin("span_m", when=when(_MATERIAL, "steel", "timber", None)),
        _purlin("width_mm", "Its side that lies against the sheets.", timber),
        _purlin("depth_mm", when=timber),
        _purlin("grade", "Look for a stamp. C16 is the weaker.", timber),
    ]
    first = _purlin("first_mm", "Up the slope, to its middle. Without it you get a rule for the bolts, not a plan.")
    return [
        Section("The purlins", sizes, when=on_sheets(), sketch="purlins", sketch_alt=_PURLINS_ALT),
        Section(
            "The purlin maker's load table", purlin_table.questions(allowable=situation.allowable), when=by_a_table
        ),
        *([] if situation.method.us_codes else [Section("The building", [ENCLOSED], when=on_sheets())]),
        Section("Where the purlins are", [first], when=on_sheets(), folded=True),
    ]


def _weights() -> Section:
    hints = {
        "covering_kpa": "From the sheets' maker.",
        "dead_load_kpa": "Sheets, purlins, lining and anything hung from them. It replaces the sum of the parts.",
    }
    asks = [
        Ask(RoofStructure, f"roof_structure.{name}", hint=hint, alias=f"sheet_{name}") for name, hint in hints.items()
    ]
    intro = "Without these, the worse end of the usual range for the sheets is used."
    return Section("The weight of the roof", asks, intro, when=on_sheets(), folded=True)
