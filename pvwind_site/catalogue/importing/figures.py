"""A cell's figures, in the units that are stored."""

import re

from calcs.files.numbers import NumberError, parse_quantity, split_quantity
from pvwind_site.catalogue.importing.targets import TARGETS

# No real module is outside these, so they settle what 1,722 means.
PLAUSIBLE = {"mm": (100, 4000), "kg": (0.5, 150), "Pa": (500, 20_000)}


def sides(text: str) -> list[str]:
    return re.split(r"\s*[x×*]\s*", text.lower())[:3]


def figures(target: str, text: str, typed_in: str, decimal_mark: str) -> dict[str, float]:
    unit = TARGETS[target].units[0]
    if target == "test_load_pa":  # Some makers write a suction as negative.
        text = text.lstrip("-−–")
    if target != "size":
        return {target: _figure(text, unit, typed_in, decimal_mark)}
    if len(parts := sides(text)) < 2:
        raise NumberError("Give the length and the width, as in 1722 x 1134.")
    typed_in = split_quantity(parts[-1])[1] or typed_in
    height, width = sorted((_figure(part, unit, typed_in, decimal_mark) for part in parts), reverse=True)[:2]
    return {"width_mm": width, "height_mm": height}


def _figure(text: str, unit: str, typed_in: str, decimal_mark: str) -> float:
    low, high = PLAUSIBLE[unit]
    options = [
        parse_quantity(text, unit, typed_in=typed_in, decimal_mark=mark) for mark in (decimal_mark or ".", ".", ",")
    ]
    return round(next((value for value in options if low <= value <= high), options[0]), 3)
