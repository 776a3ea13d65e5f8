"""Recognising a list's columns, and their units, from its headings."""

import re
import unicodedata
from dataclasses import dataclass

from calcs.files.numbers import unit_named

# What each column may be called, best first, once its unit and any leading "module" or "panel" are removed.
_NAMES = {
    "model": (
        "name",
        "model",
        "model number",
        "model name",
        "model no",
        "make and model",
        "module",
        "panel",
        "product",
        "product name",
        "type",
        "description",
    ),
    "maker": ("manufacturer", "maker", "make", "brand"),
    "height_mm": ("length", "long side", "height", "l", "h"),
    "width_mm": ("width", "short side", "w"),
    "size": ("dimensions", "size", "dimension"),
    "mass_kg": ("weight", "mass", "net weight"),
    "test_load_pa": ("test load uplift", "uplift test load", "wind load", "rear load", "test load"),
    "down_test_load_pa": ("test load downward", "downward test load", "snow load", "front load"),
    "certificate": ("certificate", "certificate number", "certificate no", "mcs certificate", "mcs number"),
}


@dataclass
class Column:
    index: int
    heading: str
    unit: str | None


def _split(heading: str) -> tuple[str, str | None]:
    text = unicodedata.normalize("NFKC", heading).casefold()
    if bracketed := re.search(r"[(\[]([^)\]]*)[)\]]", text):
        words, unit = _words(text.replace(bracketed[0], " ")), unit_named(bracketed[1].removeprefix("in "))
    else:
        words, unit = _words(text), None
    if unit is None and len(words) > 1 and (unit := unit_named(words[-1])):
        words = words[:-2] if words[-2] == "in" else words[:-1]
    if len(words) > 1 and words[0] in ("module", "panel"):
        words = words[1:]
    return " ".join(words), unit


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text)


def columns_in(row: list[str]) -> dict[str, Column] | None:
    """None unless this row has the headings of a list of modules."""
    parsed = [_split(cell[:100]) for cell in row]
    names = [name for name, _ in parsed]
    columns = {}
    for field, accepted in _NAMES.items():
        if (name := next((name for name in accepted if name in names), None)) is not None:
            index = names.index(name)
            columns[field] = Column(index, row[index], parsed[index][1])
    if "height_mm" in columns and "width_mm" in columns:
        columns.pop("size", None)
    elif "size" not in columns:
        return None
    return columns if "model" in columns else None
