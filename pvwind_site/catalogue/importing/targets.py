"""What a list's columns can be read as."""

from dataclasses import dataclass

_LENGTHS = ("mm", "cm", "m", "in", "ft")
_PRESSURES = ("Pa", "kN/m²", "psf", "kg/m²")


@dataclass(frozen=True)
class Target:
    title: str
    # The first is the one that is stored. Text has none.
    units: tuple[str, ...] = ()


TARGETS = {
    "model": Target("Name or model"),
    "maker": Target("Maker"),
    "height_mm": Target("Length", _LENGTHS),
    "width_mm": Target("Width", _LENGTHS),
    "size": Target("Length and width in one column", _LENGTHS),
    "mass_kg": Target("Weight of one module", ("kg", "lb")),
    "test_load_pa": Target("Test load in uplift (rear, wind)", _PRESSURES),
    "down_test_load_pa": Target("Test load downward (front, snow)", _PRESSURES),
    "certificate": Target("Certificate number"),
}
SIDES = ("height_mm", "width_mm", "size")
LOADS = ("test_load_pa", "down_test_load_pa")
