"""A resistance is an allowable value or a design one, and neither may pass for the other."""

import re
from collections.abc import Iterator
from typing import Any

from calcs.vocabulary import capitalised

_RESISTANCE = re.compile(r"(?:\w+\.)*(?:\w+_resistance_(?:n|nm|pa)|load_table\.\w+_knpm)")


def is_a_resistance(path: str) -> bool:
    return bool(_RESISTANCE.fullmatch(path))


def resistances_in(part: Any, at: str = "") -> Iterator[tuple[str, float]]:
    """The path and figure of each, in a draft, a kit's values or an item's."""
    inside = part.items() if isinstance(part, dict) else enumerate(part) if isinstance(part, list) else ()
    for name, value in inside:
        path = f"{at}.{name}" if at else str(name)
        if value is not None and is_a_resistance(path):
            yield path, value
        else:
            yield from resistances_in(value, path)


def kind_of_resistance(*, allowable: bool) -> str:
    return "allowable (ASD)" if allowable else "design"


def as_allowable(title: str) -> str:
    """A resistance's title, which is written for a design value."""
    title, swapped = re.subn(r"(?i)\b(design|certified)\b", "allowable", title)
    return capitalised(title if swapped else f"allowable {title[0].lower()}{title[1:]}")
