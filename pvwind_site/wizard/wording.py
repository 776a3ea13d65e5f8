"""The design's errors, as the wizard words them."""

from typing import Any

from calcs.design import FieldError
from calcs.design.sheets import SHEETS
from pvwind_site.projects.mountings import covering_of
from pvwind_site.questions.steps.covering import ON_SHEETS

# A method's name in the design file means nothing to someone in the wizard.
_WORDING = {
    "digest-zone-not-covered": "{reason} The UK Eurocode and BS 6399-2 methods cover it.",
    "digest-height-not-covered": "{reason} The UK Eurocode and BS 6399-2 methods go higher.",
}


_IF_SHEETS = (
    "Only a roof of sheets, such as standing seam, may be shallower. If this is one, choose its covering first, "
    "in the roof survey."
)


def in_the_wizard(error: FieldError) -> str:
    return error.worded(_WORDING)


def with_advice(error: FieldError, draft: dict[str, Any]) -> str:
    too_shallow = (error.field, error.code) == ("building.pitch_deg", "needs-pitched-roof")
    may_be_sheets = all(array["class"] in ON_SHEETS for array in draft["arrays"])
    if too_shallow and may_be_sheets and covering_of(draft) not in SHEETS:
        return f"{in_the_wizard(error)} {_IF_SHEETS}"
    return in_the_wizard(error)
