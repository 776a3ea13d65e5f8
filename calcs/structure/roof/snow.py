"""Snow on the ground and on the roof: EN 1991-1-3 here, and ASCE 7 in `us_snow`."""

from dataclasses import dataclass

import shapely

from calcs.case import Case, Method
from calcs.design import DesignError, Setting
from calcs.design.arrays import AboveRoof, BaseArray, FlatStand
from calcs.design.wind import UkEurocode
from calcs.result import Need
from calcs.structure.roof import us_snow
from calcs.surface.geometry import OVERLAP_MM
from calcs.terms import Term, greatest, held, interpolate, least, metres, sin
from calcs.working import Working

KPA = "kN/m²"
_ON_THE_GROUND = "Characteristic snow load on the ground"
# For a zone that nobody read from the map at this site: its words in the working, and the assumption.
_NOT_READ_HERE = {
    "estimate": (
        "from PVWind's cautious estimate, not the annex's map",
        "is PVWind's cautious estimate, not a reading of the annex's map. Its error has not been measured "
        "(basis: assumed).",
    ),
    "nearby": (
        "as read from the annex's map for a site nearby",
        "was read from the annex's map by this company for another site within 10 km, and is taken to hold here.",
    ),
}


@dataclass(frozen=True)
class RoofSnow:
    """Loads on plan, at the level of the code's ground snow. `at_parapet` is an accidental drift, never factored."""

    on_array: Term
    on_bare_roof: Term
    at_parapet: Term | None = None


def snow_need(case: Case[BaseArray]) -> Need:
    return Need("snow.zone" if case.method.uk else "snow.ground_kpa", "the snow load")


def ground_snow(work: Working, setting: Setting, method: Method) -> Term | None:
    """The UK annex to EN 1991-1-3 gives it by zone and altitude. Elsewhere it is entered."""
    snow = setting.snow
    if snow is None:
        return None
    if snow.ground_kpa is not None:
        return _as_entered(work, setting, method, snow.ground_kpa)
    if not method.uk:
        raise DesignError.at(
            "snow.zone",
            "Snow zones are for the UK. Give the snow load on the ground, or 0 for none.",
            code="not-applicable",
        )

    table = work.table("uk-ground-snow")
    if setting.site.altitude_m > table["greatest_altitude_m"]:
        raise DesignError.at(
            "site.altitude_m",
            f"The UK snow formula stops at {table['greatest_altitude_m']:g} m.",
            code="altitude-not-covered",
        )
    zone = table["zone_rate_kpa"] * Term(snow.zone or 0, "Z") + table["zone_base_kpa"]
    lowest = 0 if _falls_below_100_m(work, setting) else table["base_altitude_m"]
    altitude = Term(setting.site.altitude_m, setting.site.altitude_symbol, "m")
    above_base = greatest(altitude, lowest) - table["base_altitude_m"]
    meaning = _ON_THE_GROUND
    if snow.zone_source in _NOT_READ_HERE:
        origin, assumption = _NOT_READ_HERE[snow.zone_source]
        meaning += f", with Z {origin}"
        work.note("assumption", f"snow-zone-{snow.zone_source}", f"Snow zone {snow.zone:g} {assumption}")
    load = table["base_kpa"] + zone + above_base / table["altitude_divisor_m"]
    return work.step("s_k", meaning, load, KPA, table.source)


def _as_entered(work: Working, setting: Setting, method: Method, load_kpa: float) -> Term:
    if method.us_codes:
        return us_snow.on_the_ground(work, setting, load_kpa).to(KPA)
    load = work.show(load_kpa, KPA)
    if method.uk:
        work.note("override", "given-snow", f"The ground snow load of {load} was entered.")
    dutch = getattr(setting.wind, "annex", "") == "nl" and work.table("nl-ground-snow")["ground_kpa"]
    if load_kpa < dutch:
        work.note("override", "given-snow", f"The ground snow load of {load} is under the Dutch annex's {dutch:g}.")
    if load_kpa and not method.eurocodes:
        text = "There is snow at this site. The Eurocode's roof shape stands in for this code's own snow rules."
        work.note("refer", "snow-stand-in", text)
    return work.step("s_k", _ON_THE_GROUND, Term(load_kpa, "s_given", KPA), KPA, "As entered")


def _falls_below_100_m(work: Working, setting: Setting) -> bool:
    """The annex cautions against its formula on the coast."""
    table, location = work.table("uk-ground-snow"), setting.site.location
    if not setting.snow or setting.snow.below_100_m == "held" or setting.site.altitude_m >= table["base_altitude_m"]:
        return False
    looked_up = location.looked_up.get("sea_distance_km") if location else None
    distance = getattr(setting.wind, "sea_distance_km", looked_up and looked_up.value)
    if isinstance(setting.wind, UkEurocode):
        distance = setting.wind.most_exposed.sea_distance_km
    if isinstance(distance, int | float) and distance > table["coast_km"]:
        return True
    why = f"it is within {table['coast_km']:g} km of the sea"
    why = "its distance from the sea is not known" if distance is None else why
    low = "its low altitude" if setting.site.altitude_known else "an altitude that may be low"
    work.note("assumption", "snow-held", f"The site's snow is not reduced for {low}, because {why}.")
    return False


def roof_snow(case: Case[BaseArray]) -> RoofSnow | None:
    work, s_k = case.work, case.ground_snow
    if s_k is None:
        return None
    if not s_k.value:
        return RoofSnow(Term(0, "s", KPA), Term(0, "s_roof", KPA))
    if case.method.us_codes:
        return RoofSnow(*(load.to(KPA) for load in us_snow.on_the_roof(case, s_k)))
    shape = _roof_shape(case)
    between_rows = _row_shape(case, s_k)
    meaning = "Characteristic snow load on the array, on plan"
    load = (shape if between_rows is None else greatest(shape, between_rows)) * s_k
    return RoofSnow(
        work.step("s", meaning, load, KPA, "EN 1991-1-3, 5.2"),
        Term(shape.value * s_k.value, "s_roof", KPA),
        _parapet_drift(case, s_k),
    )


def _roof_shape(case: Case[BaseArray]) -> Term:
    """EN 1991-1-3, 5.3, with the UK annex's drifted slope."""
    work, building = case.work, case.design.building
    table = work.table("snow-shape")
    shapes = [interpolate(case.pitch, table.series())]
    clause = table.source
    if case.method.uk and building.roof in ("duopitch", "hipped"):
        drifted = work.table("uk-drifted-snow")
        shapes.append(interpolate(case.pitch, drifted.series()))
        clause = drifted.source
    if building.parapet_mm or (case.design.snow and case.design.snow.guards):
        shapes.append(table.term("0"))  # Snow that cannot slide off lies as on a flat roof.
    return work.step("μ", "Snow shape coefficient of the roof, worst case", greatest(*shapes), "", clause)


def _row_shape(case: Case[BaseArray], s_k: Term) -> Term | None:
    work, array = case.work, case.array
    if not isinstance(array, FlatStand | AboveRoof) or not array.tilt_deg:
        return None
    if not case.method.uk:
        work.note("unchecked", "row-drift", "Snow drifting around the tilted rows is not checked.")
        return None
    rules = work.table("row-drift")
    front = metres(array.front_height_mm if isinstance(array, FlatStand) else array.standoff_mm, "h_0")
    height = front + metres(array.module.height_mm, "l") * sin(Term(array.tilt_deg, "θ", "°"))
    height = work.step("h_row", "Height of a tilted row", height, "m", "Geometry")
    shape = held(rules["snow_weight"] * height / s_k, rules["least_shape"], rules["greatest_shape"])
    if height.value > rules["tall_from_m"]:
        shape = shape * rules["tall_factor"]
    work.note(
        "assumption",
        "row-drift",
        f"Snow drifts over the tilted rows and for {work.show(rules['reach_ratio'] * height.value, 'm')} around them. "
        "SCI AD 541 gives no figure; this one is inferred from the German annex and is not a UK rule.",
    )
    return work.step("μ_rows", "Snow shape coefficient among the tilted rows", shape, "", "Assumed")


def _parapet_drift(case: Case[BaseArray], s_k: Term) -> Term | None:
    work, building = case.work, case.design.building
    if not building.parapet_mm:
        return None
    if not case.method.uk:
        work.note("unchecked", "parapet-drift", "Snow drifting at the parapet is not checked.")
        return None
    rules, h = work.table("parapet-drift"), metres(building.parapet_mm, "h_p")

    def drift(sheet: Working, distance_m: float, fetch_m: float) -> Term:
        b = Term(fetch_m, "b", "m")
        length = least(rules["length_ratio"] * h, b, rules["greatest_length_m"])
        length = sheet.step("l_s", "Length of the drift at the parapet", length, "m", rules.source)
        peak = least(rules["snow_weight"] * h / s_k, rules["fetch_ratio"] * b / length, rules["greatest_shape"])
        peak = sheet.step("μ_drift", "Shape coefficient at the parapet", peak, "", rules.source)
        load = peak * s_k * greatest(0, 1 - Term(distance_m, "d", "m") / length)
        return sheet.step("s_drift", "Accidental drift load at the nearest module, on plan", load, KPA, rules.source)

    worst = max(_distances_to_parapets(case), key=lambda side: drift(work.scratch(), *side).value)
    load = drift(work, *worst)
    return load if load.value else None


def _distances_to_parapets(case: Case[BaseArray]) -> list[tuple[float, float]]:
    """The array's plan distance to each outer edge of the roof, with the roof's length square to that edge."""
    building, face, layout = case.design.building, case.placement.face, case.placement.layout
    along, across = face.length_mm / 1000, building.width_m if layout.face in ("front", "back") else building.length_m
    to_plan = face.plan_depth_mm / face.slope_mm
    # The boxes are the true footprints, turned or not, less the overlap that is ignored.
    left, front, right, back = shapely.total_bounds(case.placement.boxes).tolist()
    sides = [
        ((left - OVERLAP_MM) / 1000, along),
        (along - (right + OVERLAP_MM) / 1000, along),
        ((front - OVERLAP_MM) * to_plan / 1000, across),
        (across - (back + OVERLAP_MM) * to_plan / 1000, across),
    ]
    return [(max(distance, 0), fetch) for distance, fetch in sides]
