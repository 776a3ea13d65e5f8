"""Each country's words, for the things that no one word names everywhere.

A method names its vocabulary, as it does its units. Only our own sentences draw on it: users' text is never touched.
"""

from dataclasses import asdict, dataclass, replace
from functools import cache


@dataclass(frozen=True)
class Vocabulary:
    """Each word as it stands inside a sentence. The defaults are for a reader whose country has none of its own."""

    # Who approves the work, with an article if it takes one.
    authority: str = "the building authority"
    # What shows that a company may do this work.
    scheme_number: str = "registration number"
    # Who follows the plan on the roof.
    fitter: str = "installer"
    verge: str = "gable edge"
    wall_plate: str = "wall plate"
    loft: str = "attic"
    duopitch: str = "duopitch"
    monopitch: str = "monopitch"
    hipped: str = "hipped"
    flat: str = "flat"
    trussed_rafters: str = "trusses"
    cut_rafters: str = "site-built rafters"
    semi: str = "semi-detached"
    terrace: str = "a row"
    # What holds a rail to a rafter.
    hook: str = "hook"

    @property
    def hooks(self) -> str:
        return self.hook + "s"

    @property
    def a_hook(self) -> str:
        return ("an " if self.hook[0] in "aeiou" else "a ") + self.hook

    def fill(self, title: str) -> str:
        """For the design's titles, which are written before the country is known: `{verge}`, or `{Verge}` to open."""
        return title.format_map(_placeholders(self))

    def roof(self, shape: str) -> str:
        return str(getattr(self, shape))


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


@cache
def _placeholders(vocabulary: Vocabulary) -> dict[str, str]:
    words = asdict(vocabulary) | {"hooks": vocabulary.hooks, "a_hook": vocabulary.a_hook}
    return words | {capitalised(name): capitalised(word) for name, word in words.items()}


NEUTRAL = Vocabulary()
# Until the nation is known, the authority has a name that is right in all of them.
BRITISH = Vocabulary(
    scheme_number="scheme number",
    fitter="fitter",
    verge="verge",
    loft="loft",
    trussed_rafters="trussed rafters",
    cut_rafters="cut rafters",
    semi="semi",
    terrace="a terrace",
)
AMERICAN = Vocabulary(
    authority="the building department",
    scheme_number="license number",
    verge="rake",
    wall_plate="top plate",
    duopitch="gable",
    monopitch="monoslope",
    hipped="hip",
    semi="duplex",
    hook="attachment",
)
AUSTRALASIAN = Vocabulary(
    authority="the council or certifier",
    scheme_number="accreditation number",
    verge="barge",
    wall_plate="top plate",
    duopitch="gable",
    monopitch="skillion",
    hipped="hip",
    semi="duplex",
)

_WITH_BUILDING_CONTROL = replace(BRITISH, authority="building control")
UK_NATIONS = {
    "england": _WITH_BUILDING_CONTROL,
    "wales": _WITH_BUILDING_CONTROL,
    "scotland": replace(BRITISH, authority="building standards"),
    "northern-ireland": _WITH_BUILDING_CONTROL,
    "isle-of-man": _WITH_BUILDING_CONTROL,
    "channel-islands": _WITH_BUILDING_CONTROL,
}
