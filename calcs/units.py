"""Units for display. Designs and results are SI; a unit system decides how a quantity is shown."""

from dataclasses import dataclass, field
from functools import lru_cache
from math import ceil, floor, log10

METRES_PER_FOOT = 0.3048
KILOGRAMS_PER_POUND = 0.45359237
NEWTONS_PER_POUND = 4.4482216152605
PASCALS_PER_PSF = NEWTONS_PER_POUND / METRES_PER_FOOT**2

# Each unit as (what it measures, its size in that dimension's SI unit).
UNITS: dict[str, tuple[str, float]] = {
    "mm": ("length", 1e-3),
    "cm": ("length", 1e-2),
    "m": ("length", 1.0),
    "km": ("length", 1e3),
    "in": ("length", METRES_PER_FOOT / 12),
    "ft": ("length", METRES_PER_FOOT),
    "miles": ("length", METRES_PER_FOOT * 5280),
    "m²": ("area", 1.0),
    "ft²": ("area", METRES_PER_FOOT**2),
    "kg": ("mass", 1.0),
    "lb": ("mass", KILOGRAMS_PER_POUND),
    "N": ("force", 1.0),
    "kN": ("force", 1e3),
    "lbf": ("force", NEWTONS_PER_POUND),
    "Pa": ("pressure", 1.0),
    "kN/m²": ("pressure", 1e3),
    "kg/m²": ("pressure", NEWTONS_PER_POUND / KILOGRAMS_PER_POUND),
    "psf": ("pressure", PASCALS_PER_PSF),
    "N·m": ("moment", 1.0),
    "kN·m": ("moment", 1e3),
    "lbf·ft": ("moment", NEWTONS_PER_POUND * METRES_PER_FOOT),
    "N/m": ("line load", 1.0),
    "kN/m": ("line load", 1e3),
    "lbf/ft": ("line load", NEWTONS_PER_POUND / METRES_PER_FOOT),
    "N/kg": ("gravity", 1.0),
    "lbf/lb": ("gravity", NEWTONS_PER_POUND / KILOGRAMS_PER_POUND),
    "m/s": ("speed", 1.0),
    "km/h": ("speed", 1 / 3.6),
    "mph": ("speed", METRES_PER_FOOT * 5280 / 3600),
}

_UNIT_OF_SUFFIX = {
    "mm": "mm",
    "m": "m",
    "km": "km",
    "m2": "m²",
    "kg": "kg",
    "n": "N",
    "nm": "N·m",
    "pa": "Pa",
    "kpa": "kN/m²",
    "knpm": "kN/m",
    "ms": "m/s",
    "deg": "°",
    "years": "years",
}


def unit_of(field_name: str) -> str:
    """The unit that a design-file name carries as its suffix, or "" for a pure number."""
    stem, _, suffix = field_name.rpartition("_")
    return _UNIT_OF_SUFFIX.get(suffix, "") if stem else ""


def convert(value: float, unit: str, to_unit: str) -> float:
    return value if unit == to_unit else value * UNITS[unit][1] / UNITS[to_unit][1]


@lru_cache(maxsize=1024)
def figure(value: float, digits: int = 4) -> str:
    """A number to so many significant digits, whole part intact, with a true minus sign."""
    if abs(value) < 1e-9:
        return "0"
    places = max(0, digits - 1 - floor(log10(abs(value))))
    text = f"{value:.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace("-", "−")


def percent(utilisation: float) -> str:
    """Rounded up, so that a check just over its limit never reads 100%."""
    return f"{ceil(utilisation * 100 - 1e-6)}%"


def with_unit(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit in ("", "°", "%") else f"{number}\N{NO-BREAK SPACE}{unit}"


@dataclass(frozen=True)
class UnitSystem:
    name: str
    paper: str
    replacements: dict[str, str] = field(default_factory=dict, compare=False)

    def unit(self, unit: str) -> str:
        return self.replacements.get(unit, unit)

    def value(self, value: float, unit: str) -> float:
        return convert(value, unit, self.unit(unit))

    def at_least(self, value: float, unit: str) -> int:
        """For an amount that someone will weigh out, which must never be rounded down."""
        return ceil(self.value(value, unit) - 1e-9)

    def number(self, value: float, unit: str, digits: int = 3) -> str:
        return figure(self.value(value, unit), digits)

    def show(self, value: float, unit: str, digits: int = 3) -> str:
        return with_unit(self.number(value, unit, digits), self.unit(unit))

    def show_at_least(self, value: float, unit: str) -> str:
        """For an amount that someone must provide, which is never rounded down."""
        return with_unit(f"{self.at_least(value, unit):,}", self.unit(unit))


SI = UnitSystem("si", "A4")

# Feet and pounds are coherent, so a formula still adds up when its numbers are shown in them.
US = UnitSystem(
    "us",
    "Letter",
    {
        "mm": "in",
        "m": "ft",
        "km": "miles",
        "m²": "ft²",
        "kg": "lb",
        "N": "lbf",
        "kN": "lbf",
        "Pa": "psf",
        "kN/m²": "psf",
        "N·m": "lbf·ft",
        "kN/m": "lbf/ft",
        "N/m": "lbf/ft",
        "N/kg": "lbf/lb",
        "m/s": "mph",
    },
)

UNIT_SYSTEMS = {system.name: system for system in (SI, US)}
