"""Each country's words, for the things that no one word names everywhere.

A method names its vocabulary, as it does its units. Only our own sentences draw on it: users' text is never touched.
"""

import re
from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from functools import cache, lru_cache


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
    language: str = "en-GB"
    # Words of our sentences that need only be swapped, each with the one that takes its place. Plurals follow.
    swaps: tuple[tuple[str, str], ...] = ()

    @property
    def hooks(self) -> str:
        return self.hook + "s"

    @property
    def a_hook(self) -> str:
        return _with_article(self.hook)

    def fill(self, title: str) -> str:
        """For the design's titles, which are written before the country is known: `{verge}`, or `{Verge}` to open."""
        return self.say(title.format_map(_placeholders(self)))

    def say(self, sentence: str, keep: Collection[str] = ()) -> str:
        """One of our own sentences in these words. Any of a user's text that it may quote must be in `keep`."""
        return _swapped(self.swaps, sentence, tuple(keep)) if self.swaps else sentence

    def roof(self, shape: str) -> str:
        return str(getattr(self, shape))


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def _with_article(noun: str) -> str:
    return ("an " if noun[0] in "aeiou" else "a ") + noun


@lru_cache(maxsize=64)
def _finder(swaps: tuple[tuple[str, str], ...], keep: tuple[str, ...]) -> re.Pattern[str]:
    kept = "|".join(map(re.escape, sorted(keep, key=len, reverse=True))) or "(?!)"
    words = "|".join(sorted(dict(swaps), key=len, reverse=True))
    # A word that is joined to another by a dot is part of a field's path.
    return re.compile(rf"{kept}|\b(?P<a>an? (?!{kept}))?(?<!\w\.)(?P<word>{words})(?P<s>s?)\b(?!\.\w)", re.IGNORECASE)


@lru_cache(maxsize=4096)
def _swapped(swaps: tuple[tuple[str, str], ...], sentence: str, keep: tuple[str, ...]) -> str:
    def swap(found: re.Match[str]) -> str:
        if not found["word"]:
            return found[0]
        word = dict(swaps).get(found["word"].lower(), found["word"]) + found["s"]
        words = _with_article(word) if found["a"] else word
        return capitalised(words) if found[0][0].isupper() else words

    return _finder(swaps, keep).sub(swap, sentence)


@cache
def _placeholders(vocabulary: Vocabulary) -> dict[str, str]:
    words = {name: word for name, word in asdict(vocabulary).items() if isinstance(word, str)}
    words |= {"hooks": vocabulary.hooks, "a_hook": vocabulary.a_hook}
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
    language="en-US",
    swaps=(
        ("altitude", "elevation"),
        ("aluminium", "aluminum"),
        ("anticlockwise", "counterclockwise"),
        ("attachment", "attachment"),  # For its article, where a sentence was written for "a hook".
        ("bitumen felt", "built-up or modified bitumen"),
        ("centre", "center"),
        ("centred", "centered"),
        ("characteristic", "nominal"),
        ("competent person", "qualified person"),
        ("conservatory", "sunroom"),
        ("down a fall", "down a slope"),
        ("fall of the roof", "slope of the roof"),
        ("fibre", "fiber"),
        ("fixing", "attachment"),
        ("hook", "attachment"),
        ("hook or fixing", "attachment"),
        ("judgement", "judgment"),
        ("metre", "meter"),
        ("millimetre", "millimeter"),
        ("neighbour", "neighbor"),
        ("neighbouring", "neighboring"),
        ("normalised", "normalized"),
        ("normalising", "normalizing"),
        ("peak pressure", "velocity pressure"),
        ("peak wind pressure", "velocity pressure"),
        ("plant", "rooftop unit"),
        ("plasterboard", "drywall"),
        ("prising", "prying"),
        ("refix", "refasten"),
        ("roof hook", "attachment"),
        ("roof light", "skylight"),
        ("roof window", "skylight"),
        ("south-west", "southwest"),
        ("storey", "story"),
        ("storeys", "stories"),
        ("timber", "wood"),
        ("utilisation", "utilization"),
        ("verge", "rake"),
    ),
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
