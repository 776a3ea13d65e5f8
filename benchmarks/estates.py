"""Made-up jobs of many arrays on one face, each of 100 modules: alike, or all a little different."""

from math import ceil, cos, radians, tan
from typing import Any

from calcs.examples import examples

_ACROSS = 10


def on_rails(count: int, *, alike: bool) -> dict[str, Any]:
    """Alike arrays meet the trusses at the same places."""
    design = examples()["house"].design
    first, pitch = design["arrays"][0], radians(design["building"]["pitch_deg"])
    width = 2 * cos(pitch) * (ceil(count / _ACROSS) * 7.8 + 3)
    size = {"length_m": min(count, _ACROSS) * 31.2 + 4, "width_m": round(width, 1)}
    design["building"] |= size | {"height_m": round(4 + width / 2 * tan(pitch), 1)}
    first["fixings"] |= {"uplift_resistance_n": 4000, "down_resistance_n": 4000, "screws": None}
    first["rails"]["max_overhang_mm"] = 600
    design["arrays"] = []
    for number in range(count):
        shift = 0 if alike else number
        place = {
            "left_mm": 2000 + number % _ACROSS * 31_200 + 37 * shift % 600,
            "bottom_mm": 1500 + number // _ACROSS * 7800,
        }
        rails = dict(first["rails"])
        fixings = first["fixings"] | {"uplift_resistance_n": 4000 + 10 * shift}
        design["arrays"].append(
            first | place | {"name": "", "rows": 4, "columns": 25, "fixings": fixings, "rails": rails}
        )
    return design


def on_stands(count: int, *, alike: bool) -> dict[str, Any]:
    design = examples()["flat-roof"].design
    first = design["arrays"][0]
    along, up = 10 * first["module"]["width_mm"] + 2500, 10 * first["row_pitch_mm"] + 2500
    design["building"] |= {
        "length_m": min(count, _ACROSS) * along / 1000 + 2,
        "width_m": ceil(count / _ACROSS) * up / 1000 + 2,
    }
    design["arrays"] = []
    for number in range(count):
        shift = 0 if alike else number
        place = {"left_mm": 1500 + number % _ACROSS * along + 11 * shift, "bottom_mm": 1500 + number // _ACROSS * up}
        own = {"name": "", "rows": 10, "columns": 10, "mounting_mass_kg": 4 + shift / 20}
        design["arrays"].append(first | place | own)
    return design
