"""Numbers as people type them: `1,722`, `1 722 mm`, `7,5`, `30°`, `17'3"`, `5:12`, a pasted minus sign."""

import re
import unicodedata
from math import atan, degrees, inf, isfinite

from calcs.units import UNITS, convert, figure


class NumberError(ValueError):
    """Text that is not one clear number. The message tells the user why."""


_SIGNS = str.maketrans(
    dict.fromkeys("−‐‑‒–—﹣", "-") | dict.fromkeys("’‘′", "'") | dict.fromkeys("”“″", '"') | {"⁄": "/"}
)
_ALIASES = {unicodedata.normalize("NFKC", unit).lower().replace("·", ""): unit for unit in UNITS} | {
    alias: unit
    for unit, aliases in {
        "m": "metre metres meter meters",
        "mm": "millimetre millimetres millimeter millimeters",
        "cm": "centimetres centimeters",
        "in": '" inch inches',
        "ft": "' foot feet",
        "miles": "mi mile",
        "kg": "kgs kilograms",
        "lb": "lbs pounds",
        "Pa": "n/m2",
        "kN/m²": "kpa",
        "m²": "sqm",
        "ft²": "sqft",
        "lbf·ft": "lbft ftlb",
        "°": "° o deg degree degrees",
        "years": "year years yr yrs",
    }.items()
    for alias in aliases.split()
}
_NUMBER = r"[-+]? ?[.,]?\d[\d., ']*?(?:e[-+]?\d{1,3})?"
_QUANTITY = re.compile(rf"({_NUMBER}) ?([a-z°'\"][a-z0-9/·. -]*)?", re.ASCII)
_FEET_AND_INCHES = re.compile(
    r"(?:(\d+) ?(?:'|ft|feet)[ -]*)?(?:(\d+(?:\.\d+)?)[ -]*)??(?:(\d+)/([1-9]\d*))? ?(\"|in|inches)?", re.ASCII
)
NOT_A_NUMBER = "Enter a number, such as 7.5."


def unit_named(text: str) -> str | None:
    return _ALIASES.get(re.sub(r"[ .·^-]", "", unicodedata.normalize("NFKC", text).lower()))


def readings(text: str, decimal_mark: str = "") -> list[float]:
    """What a bare number could mean: one value, or two for the likes of `1,722`, whose comma may be either mark."""
    text = re.sub(r"^([-+]) ", r"\1", _tidy(text).removeprefix("'"))
    if re.fullmatch(r"\([\d.,]+\)", text):  # A spreadsheet's accounting style.
        text = "-" + text[1:-1]
    elif re.fullmatch(r"[\d.,]+-", text):
        text = "-" + text[:-1]
    found = []
    for mark, separators in ((".", ", '"), (",", ". '")):
        whole = rf"\d*|[1-9]\d{{0,2}}(?:[{separators}]\d{{3}})+"
        if re.fullmatch(rf"[-+]?(?:{whole})(?:\{mark}\d*)?(?:e[-+]?\d{{1,3}})?", text, re.ASCII) and re.match(
            r"[-+.,]*\d", text
        ):
            found.append((mark, float(re.sub(f"[{separators}]", "", text).replace(mark, "."))))
    if not found or not isfinite(found[0][1]):
        raise NumberError(NOT_A_NUMBER)
    if decimal_mark or "," not in text:  # Left to itself, a full stop is a decimal point.
        return [dict(found).get(decimal_mark, found[0][1])]
    return list(dict.fromkeys(value for _, value in found))


def split_quantity(text: str, decimal_mark: str = "") -> tuple[list[float], str]:
    """The readings of the number, and the unit typed after it, if any."""
    text = _tidy(text)
    if len(text) > 40:
        raise NumberError(NOT_A_NUMBER)
    if (parts := _FEET_AND_INCHES.fullmatch(text)) and (parts[3] or (parts[1] and parts[2])):
        feet, inches, numerator, denominator, inch_mark = parts.groups()
        value = 12 * float(feet or 0) + float(inches or 0) + float(numerator or 0) / float(denominator or 1)
        if feet or inch_mark:
            return [value], "in"
        raise NumberError('Give a fraction its unit, as in 1 1/2", or write it as a decimal.')
    try:
        return readings(text, decimal_mark), ""
    except NumberError:
        if not (quantity := _QUANTITY.fullmatch(text)) or not quantity[2]:
            raise
    unit = unit_named(quantity[2])
    if unit is None:
        raise NumberError(f"“{quantity[2]}” is not a unit that can be used here.")
    return readings(quantity[1], decimal_mark), unit


def parse_quantity(
    text: str,
    unit: str,
    *,
    typed_in: str | None = None,
    plausible: tuple[float, float] = (-inf, inf),
    decimal_mark: str = "",
) -> float:
    """The value in `unit`. A bare number is in `typed_in`. Of two readings, only one may be plausible."""
    if unit == "°" and (rise := re.fullmatch(r"(\d{1,2}(?:\.\d{1,3})?) ?(?::|/|in) ?12", _tidy(text), re.ASCII)):
        return round(degrees(atan(float(rise[1]) / 12)), 2)
    if typed_in == "in" and re.search(r"\d/\d+$", _tidy(text)):
        text += '"'
    values, typed = split_quantity(text, decimal_mark)
    typed = typed or typed_in or unit
    if typed == "lb" and UNITS.get(unit, ("",))[0] == "force":
        typed = "lbf"
    if typed != unit and (typed not in UNITS or unit not in UNITS or UNITS[typed][0] != UNITS[unit][0]):
        raise NumberError(f"Enter this in {typed_in or unit}, not {typed}." if unit else "Enter this without a unit.")
    converted = [round(convert(value, typed, unit), 9) for value in values]
    likely = [value for value in converted if plausible[0] <= value <= plausible[1]]
    if len(likely) > 1:
        either = " or ".join(figure(value, 9) for value in values)
        raise NumberError(f"This could mean {either}. Type the one that you mean, without the comma.")
    return (likely or converted)[0]


def _tidy(text: str) -> str:
    visible = "".join(character for character in text if unicodedata.category(character) != "Cf")
    # 1½ must not become 11/2.
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", visible)
    return " ".join(unicodedata.normalize("NFKC", spaced.translate(_SIGNS)).translate(_SIGNS).lower().split())
