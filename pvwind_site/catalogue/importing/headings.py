"""What a heading means. Every word counts, in brackets or not, and one that is not understood stops it being used."""

import re
import unicodedata
from dataclasses import dataclass

from calcs.files.numbers import unit_named
from pvwind_site.catalogue.importing.targets import LOADS, TARGETS


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Text is known by its whole heading, best first.
_TEXTS = {
    "model": "name, model, model number, model name, model no, make and model, make model, module, panel, product, "
    "product name, type, description",
    "maker": "manufacturer, manufacturer name, maker, make, brand",
    "certificate": "certificate, certificate number, certificate no, mcs certificate, mcs certificate number, "
    "mcs certificate no, mcs number",
}
_SHORT = {"l": "height_mm", "h": "height_mm", "w": "width_mm"}
_SIZE_WORDS = "side overall external outer outside frame framed with including incl l w h d t x"
# The words that name each figure, and the others that leave its meaning as it is.
_FIGURES = {
    "height_mm": (_set("length height long"), _set(_SIZE_WORDS + " size dimension dimensions")),
    "width_mm": (_set("width short"), _set(_SIZE_WORDS + " size dimension dimensions")),
    "size": (_set("dimensions dimension size"), _set(_SIZE_WORDS + " length width height depth thickness")),
    "mass_kg": (_set("weight mass"), _set("net nett unit each piece")),
}
_HARMLESS = _set("module modules panel panels pv solar of the per in approx approximate nominal")
_LOAD = _set("load loads loading")
_UP = _set("rear back backside rearside wind uplift up upward upwards suction pull negative")
_DOWN = _set("front frontside snow down downward downwards downforce push positive")
_LOAD_WORDS = _LOAD | _UP | _DOWN | _set("test tested max maximum static mechanical side rating")
_SOMETHING_ELSE = {
    word: why
    for words, why in {
        "packed packing package packaged packaging pack gross shipping": "it includes the packaging",
        "pallet pallets box boxed carton crate container": "it is for a box or a pallet",
        "cell cells wafer cable cables lead glass junction connector": "it is for a part of the module",
        "design allowable permissible working": "it is a design load, and the catalogue holds test loads",
        "dynamic cyclic hail": "it is not the static test load",
    }.items()
    for word in words.split()
}
_KNOWN = frozenset(_SOMETHING_ELSE).union(_HARMLESS, _LOAD_WORDS, *(a | b for a, b in _FIGURES.values()))
_MAYBE_A_UNIT = re.compile(r"[^\W\d_]+ ?/ ?m\^?2|[^\W_]+|\"")


@dataclass(frozen=True)
class Meaning:
    """`targets` is what the heading is about. With a `doubt`, it is not read as that unless the user says so."""

    targets: tuple[str, ...] = ()
    unit: str = ""
    doubt: str = ""
    is_something_else: bool = False
    # A heading gives way to one of a lower rank: "Description" to "Model", and "W", which may be watts, to "Width".
    rank: int = 0


def meaning_of(heading: str) -> Meaning:
    words, units = _split(heading)
    unit = units[0] if len(units) == 1 else ""
    plain = " ".join(words[1:] if len(words) > 1 and words[0] in ("module", "panel") else words)
    for target, names in _TEXTS.items():
        if plain in (listed := names.split(", ")):
            return Meaning((target,), rank=listed.index(plain))
    targets, allowed = ((_SHORT[plain],), _set(plain)) if plain in _SHORT else _about(set(words))
    if not targets:
        return Meaning(unit=unit)
    if other := next((word for word in words if word in _SOMETHING_ELSE), None):
        return Meaning(targets, unit, f"“{other}” suggests that {_SOMETHING_ELSE[other]}", is_something_else=True)
    unknown = [word for word in words if word not in allowed | _HARMLESS]
    return Meaning(targets, unit, _doubt(targets, units, unknown), rank=int(plain in _SHORT))


def qualifies(text: str) -> bool:
    """Whether this could be the second line of a heading, or the title of a group of columns."""
    words, units = _split(text)
    return bool(words or units) and _KNOWN.issuperset(words)


def _about(words: set[str]) -> tuple[tuple[str, ...], frozenset[str]]:
    if words & _LOAD or (words & {"uplift", "snow", "wind"} and words <= _KNOWN):
        sides = tuple(load for load, marks in zip(LOADS, (_UP, _DOWN), strict=True) if words & marks)
        return sides or LOADS, _LOAD_WORDS
    named = [target for target, (names, _) in _FIGURES.items() if words & names]
    if {"height_mm", "width_mm"} <= set(named):
        named = ["size"]
    return ((named[0],), _FIGURES[named[0]][0] | _FIGURES[named[0]][1]) if named else ((), frozenset())


def _doubt(targets: tuple[str, ...], units: list[str], unknown: list[str]) -> str:
    if unknown:
        return f"“{' '.join(unknown)}” is not understood, and may change its meaning"
    if len(targets) > 1:
        return "it does not say clearly whether it is the front (snow) load or the rear (wind) load"
    if len(units) > 1:
        return f"it names more than one unit: {' and '.join(units)}"
    if units and units[0] not in TARGETS[targets[0]].units:
        return f"{units[0]} is not a unit for this"
    return ""


def _split(heading: str) -> tuple[list[str], list[str]]:
    """The words, and the units."""
    text = unicodedata.normalize("NFKC", heading[:200])
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).casefold()
    text = re.sub(r"\b[lwh](?: ?x ?[lwhdt]){1,2}\b", " size ", text)
    # A sign can be all that tells two loads apart.
    text = re.sub(r"(?<=[(\[ ])\+(?=[)\]]|$)", " positive ", re.sub(r"(?<=[(\[])[-−–](?=[)\]])", " negative ", text))
    # "in" is inches unless a word follows it, as in "Length in cm".
    tokens = _MAYBE_A_UNIT.findall(re.sub(r"\bin (?=[(\[]?[^\W\d_])", " ", text))
    units = [unit for token in tokens if (unit := unit_named(token))]
    return [token for token in tokens if not unit_named(token)], list(dict.fromkeys(units))
