"""The warning for sheets that are, or may be, asbestos cement. While it stands, nothing is shown as work to do."""

from dataclasses import astuple, dataclass

from calcs.design import Design
from pvwind_site.showing.parts import words_of


@dataclass(frozen=True)
class Asbestos:
    heading: str
    advice: str


_KNOWN = Asbestos(
    "Asbestos: do not drill, cut or walk on this roof.",
    "Its dust can kill, and the sheets are fragile. Get an asbestos specialist's advice first.",
)
_SUSPECTED = Asbestos(
    "Possible asbestos: do not drill, cut or walk on this roof.",
    "Fibre cement from before 2000 may contain it. Have the sheets tested, or prove that they are newer.",
)


def asbestos_in(design: Design) -> Asbestos | None:
    """Fibre cement is suspected until its age is given."""
    roof = design.roof_structure
    if roof and roof.covering == "fibre-cement-sheet" and roof.sheet.may_predate_2000 is not False:
        return Asbestos(*map(words_of(design).say, astuple(_SUSPECTED)))
    return _KNOWN if roof and roof.covering == "asbestos-cement" else None
