"""A seeded sample of made-up but ordinary UK houses, and the verdicts that they get."""

from collections import Counter
from collections.abc import Iterator
from math import cos, floor, radians, tan
from random import Random
from typing import Any

from calcs.calculate import calculate
from calcs.design import parse_design
from calcs.examples import examples
from calcs.result import VERDICTS, Result
from calcs.tables import shipped_tables

_MARGIN_MM, _COLUMN_MM, _ROW_MM = 400, 1154, 1742
# The map speed in m/s and the snow zone, for five parts of the country, and how often each is drawn.
_REGIONS = {(21.7, 3): 5, (22.5, 3): 2, (23.0, 2): 2, (23.0, 4): 1, (25.3, 4): 1}
# The width of one house in m, the houses in its block, and the height of its eaves in m.
_KINDS = {(9.5, 1, 5.1): 3, (12.0, 1, 2.6): 1, (6.8, 2, 5.1): 4, (5.5, 6, 5.1): 2}
_COVERINGS = {("concrete-interlocking", 0.5): 6, ("natural-slate", 0.37): 2, ("clay-plain", 0.7): 1}


def _draw(rng: Random, weights: dict[Any, int]) -> Any:
    return rng.choices(list(weights), list(weights.values()))[0]


def sample(count: int, seed: int = 489) -> Iterator[dict[str, Any]]:
    rng = Random(seed)
    for _ in range(count):
        design, (speed, zone) = examples()["house"].design, _draw(rng, _REGIONS)
        design["site"]["altitude_m"], design["snow"]["zone"] = rng.randint(5, 150), zone
        design["wind"] |= {
            "basic_speed_ms": speed,
            "sea_distance_km": rng.randint(1, 100),
            "town_distance_km": rng.choice([0, 1, 1, 2, 5]),
        }
        design["building"] = building = _building(rng)
        design["roof_structure"] |= _structure(rng)
        design["arrays"][0] |= _filled(building)
        design["arrays"][0]["rails"]["first_rafter_mm"] = rng.randint(50, 400)
        yield design


def _building(rng: Random) -> dict[str, Any]:
    (own, houses, eaves), width = _draw(rng, _KINDS), round(rng.uniform(7.4, 9), 1)
    pitch = rng.choice([22.5, 30, 30, 35, 35, 35, 40, 40, 45, 45])
    return {
        "roof": "hipped" if houses == 1 and rng.random() < 0.3 else "duopitch",
        "length_m": round(own * houses, 1),
        "width_m": width,
        "height_m": round(eaves + width / 2 * tan(radians(pitch)), 1),
        "pitch_deg": pitch,
        "own_from_m": round(own * rng.randrange(houses), 1),
        "own_length_m": own,
    }


def _structure(rng: Random) -> dict[str, Any]:
    covering, weight = _draw(rng, _COVERINGS)
    found = {"covering": covering, "covering_kpa": weight, "covering_original": True}
    if rng.random() < 0.5:
        return found | {"rafters": {"spacing_mm": 600, "width_mm": 35}}
    depth, spans = rng.choice([(75, (1.3, 1.6)), (100, (1.8, 2.4))])
    sizes = {"spacing_mm": rng.choice([400, 450]), "width_mm": 50, "depth_mm": depth}
    rafters = sizes | {"span_m": round(rng.uniform(*spans), 2), "grade": "C16", "plasterboard": False}
    cut = {"construction": "cut-rafters", "hips_or_valleys": False, "asymmetric_on_purlins": False}
    return found | cut | {"rafters": rafters}


def _filled(building: dict[str, Any]) -> dict[str, Any]:
    """As many upright modules as fit inside the margin, in at most two rows, or in one between hips."""
    c, hipped = cos(radians(building["pitch_deg"])), building["roof"] == "hipped"
    rows = 1 if hipped else min(floor((500 * building["width_m"] / c - 2 * _MARGIN_MM) / _ROW_MM), 2)
    length = 1000 * building["own_length_m"] - 2 * _MARGIN_MM - hipped * 2 * (_MARGIN_MM + _ROW_MM) * c
    return {"rows": rows, "columns": floor(length / _COLUMN_MM), "bottom_mm": _MARGIN_MM}


def _outcome(result: Result) -> str:
    if result.verdict != "refer":
        return result.verdict
    causes = {note.referral.cause for note in result.notes if note.referral}
    return "refer, a check is exceeded" if "exceeded" in causes else "refer, by rule alone"


def verdicts(count: int = 300) -> Iterator[str]:
    results = [calculate(parse_design(design), shipped_tables(), keep_steps=False) for design in sample(count)]
    for outcome, houses in Counter(map(_outcome, sorted(results, key=lambda r: VERDICTS.index(r.verdict)))).items():
        amounts = [result.arrays[0].quantities for result in results if _outcome(result) == outcome]
        hooks = sum(each.fixings or 0 for each in amounts) / sum(each.modules for each in amounts)
        yield f"{outcome:28} {houses:4} houses {houses / count:5.0%}  {hooks:.1f} hooks a module"
