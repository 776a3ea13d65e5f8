"""Loads on the roof under an array, combined as SCI AD 541 describes or as the method's own code does."""

from dataclasses import dataclass, replace

from calcs.case import Case, Factors
from calcs.coefficients import integrated
from calcs.design import DesignError
from calcs.design.arrays import BaseArray, FlatStand, Integrated, Tile
from calcs.loads import Loads, wind_loads
from calcs.result import Need, RoofLoad
from calcs.structure.factors import eurocode_factors
from calcs.structure.roof.snow import KPA, RoofSnow
from calcs.terms import Term, cos, interpolate, least, metres, total

AD_541 = "SCI AD 541"
DEAD_LOAD_NEED = Need("roof_structure.covering", "the roof covering, or the weight of the roof")
TITLES = {
    "imposed_without_pv": "The roof today, with imposed load",
    "imposed": "PV and imposed load",
    "snow": "PV and snow",
    "snow_wind": "PV and snow, with wind",
    "wind_snow": "PV and wind, with snow",
    "parapet_drift": "PV and parapet drift (accidental)",
    "uplift": "PV and wind uplift",
}


@dataclass(frozen=True)
class DeadLoad:
    """The existing roof per m² of slope. A covering known only by its type is light or heavy, whichever is worse."""

    parts: dict[str, float]
    light: Term
    heavy: Term
    light_under_array: Term
    heavy_under_array: Term
    covering: tuple[float, float] | None


@dataclass(frozen=True)
class RoofActions:
    """Characteristic loads in kN/m². Snow and imposed loads are on plan; the rest are on the slope."""

    factors: Factors
    pv: Term
    pv_where_it_bears: Term
    wind_up: Term
    wind_down: Term
    dead: DeadLoad | None
    snow: RoofSnow | None
    imposed_today: Term | None
    imposed: Term | None


def roof_actions(case: Case[BaseArray], loads: Loads, snow: RoofSnow | None, ballast_kg: float = 0) -> RoofActions:
    work, array, area = case.work, case.array, loads.zoning.area
    up, down = loads.worst_uplift.pressure.to(KPA), loads.worst_down.pressure.to(KPA)
    weight, dead = case.weight.to("kN"), _dead_load(case)
    if isinstance(array, FlatStand):
        work.note(
            "unchecked", "local-bearing", "The stands' load is spread evenly; the deck under each foot is not checked."
        )
        pitch = metres(max(array.row_pitch_mm, array.depth_mm), "pitch")
        bay = work.step(
            "A_bay", "Roof area under one stand", metres(array.module.width_mm, "w") * pitch, "m²", "Geometry"
        )
        up = work.step("W_up", "Characteristic uplift, spread over that area", up * area / bay, KPA, "Statics")
        down = work.step("W_down", "Characteristic downward wind, spread likewise", down * area / bay, KPA, "Statics")
        area = bay
        if ballast_kg:
            loaded = case.weight + Term(ballast_kg, "m_placed", "kg") * case.gravity
            weight = work.step("W_stand", "Weight of the heaviest stand with its ballast", loaded, "N", "Statics").to(
                "kN"
            )
    pv = work.step("g_pv", "Characteristic weight of the PV on the roof", weight / area, KPA, "Statics")
    bearing = pv
    if isinstance(array, FlatStand) and array.rows == 1:
        # One row has no neighbour to share the roof with, so a wide pitch must not thin out its load.
        base = metres(array.module.width_mm, "w") * metres(
            min(max(array.base_mm, array.depth_mm), 1000 * pitch.value), "B"
        )
        bearing = work.step("g_base", "Characteristic weight under a single row's base", weight / base, KPA, "Statics")
    if isinstance(array, Tile) and case.method.uk and loads.zoning.turns_on_batten and dead is not None:
        down = _tile_downward(case, loads, pv, dead) or down

    if not case.method.uk:
        return RoofActions(case.factors, pv, bearing, up, down, dead, snow, None, None)
    table, with_pv = work.table("imposed-load"), work.table("imposed-load-with-pv")
    today = work.step(
        "q_k", "Imposed load without PV, on plan", interpolate(case.pitch, table.series()), KPA, table.source
    )
    imposed = work.step("q_k,pv", "Imposed load with PV, on plan", least(today, with_pv["greatest_kpa"]), KPA, AD_541)
    return RoofActions(eurocode_factors(work, case.design, "en1990"), pv, bearing, up, down, dead, snow, today, imposed)


def _tile_downward(case: Case[BaseArray], loads: Loads, pv: Term, dead: DeadLoad) -> Term | None:
    """Tiles heavier than the covering, or than one that is not known, press on the roof as integrated modules do."""
    if dead.covering and pv.value <= dead.covering[0]:
        return None
    try:
        zoning = integrated.uk_zoning(case, loads.zoning.area)
    except DesignError as error:
        case.work.note(
            "refer", "heavy-tiles", f"The downward wind on these heavy tiles is not known. {error.errors[0].message}"
        )
        return None
    worst = wind_loads(case.on_scratch(), zoning).worst_down
    meaning = f"Characteristic downward pressure on heavy tiles, as integrated modules in zone {worst.zone.label}"
    pressure = case.pressure * worst.coefficient
    return case.work.step("p_down", meaning, pressure, "Pa", worst.zone.clause).to(KPA)


def _dead_load(case: Case[BaseArray]) -> DeadLoad | None:
    work, roof = case.work, case.roof
    covering = None
    if roof.covering_kpa is not None:
        covering = roof.covering_kpa, roof.covering_kpa
    elif roof.covering not in (None, "other"):
        row = work.table("roof-coverings").row(str(roof.covering))
        covering = row["light"], row["heavy"]

    if roof.dead_load_kpa is not None:
        parts = {"The whole roof, as entered": roof.dead_load_kpa}
        light = heavy = Term(roof.dead_load_kpa, "g_roof", KPA)
    elif covering and case.design.building.roof != "flat":
        rest = {"Battens, underlay and rafters": work.table("roof-timbers")["under_covering_kpa"]}
        rest |= {"Lining and insulation": roof.lining_kpa} if roof.lining_kpa else {}
        parts = {"Covering" if covering[0] == covering[1] else "Covering, at its lightest": covering[0]} | rest
        others = [
            Term(value, symbol, KPA) for symbol, value in zip(("g_timber", "g_lining"), rest.values(), strict=False)
        ]

        def whole(symbol: str, words: str, covering_kpa: float) -> Term:
            weight = total([Term(covering_kpa, "g_covering", KPA), *others])
            return work.step(symbol, f"Characteristic weight of the existing roof{words}", weight, KPA, "Survey")

        if covering[0] == covering[1]:
            light = heavy = whole("g_roof", "", covering[0])
        else:
            light, heavy = (
                whole("g_roof,min", ", lightest", covering[0]),
                whole("g_roof,max", ", heaviest", covering[1]),
            )
    else:
        return None

    dead = DeadLoad(parts, light, heavy, light, heavy, covering)
    if not (covering and isinstance(case.array, Integrated | Tile)):
        return dead
    # From a total that was entered, take whichever weight of covering leaves the worse remainder.
    off_light, off_heavy = covering if roof.dead_load_kpa is None else covering[::-1]
    return replace(
        dead,
        light_under_array=light - Term(min(off_light, light.value), "g_covering", KPA),
        heavy_under_array=heavy - Term(min(off_heavy, heavy.value), "g_covering", KPA),
    )


def variable_actions(case: Case[BaseArray], actions: RoofActions) -> dict[str, tuple[Term, Term]]:
    """The variable part of each downward combination, normal to the roof: factored, and characteristic."""
    factors, normal, wind = actions.factors, cos(case.pitch) ** 2, actions.wind_down
    found = {}
    if actions.imposed is not None:
        found["imposed"] = factors.wind * actions.imposed * normal, actions.imposed * normal
    if actions.snow is not None:
        snow = actions.snow.on_array * normal
        found["snow"] = factors.snow * snow, snow
        found["snow_wind"] = factors.snow * snow + factors.wind_with_snow * wind, snow + factors.wind_share * wind
        found["wind_snow"] = factors.wind * wind + factors.snow_with_wind * snow, wind + factors.snow_share * snow
    return found


def roof_load(case: Case[BaseArray], actions: RoofActions) -> RoofLoad:
    work, dead, factors, c = case.work, actions.dead, actions.factors, cos(case.pitch)
    result = RoofLoad(actions.pv.value, actions.snow.on_array.value if actions.snow else None)
    if dead is None:
        return result
    meaning = "PV as a share of the existing roof's weight"
    result.increase_percent = work.step("Δ", meaning, 100 * actions.pv / dead.light, "%", "Statics").value
    result.dead_load = dead.parts

    loads = {}
    permanent = dead.heavy_under_array + actions.pv
    if actions.imposed_today is not None:
        result.today = "imposed_without_pv"
        loads[result.today] = factors.adding * dead.heavy * c + factors.wind * actions.imposed_today * c**2
    loads |= {
        name: factors.adding * permanent * c + load for name, (load, _) in variable_actions(case, actions).items()
    }
    if actions.snow and actions.snow.at_parapet:
        loads["parapet_drift"] = permanent * c + actions.snow.at_parapet * c**2
    loads["uplift"] = factors.relieving * (dead.light_under_array + actions.pv) * c + factors.wind * actions.wind_up

    clause = AD_541 if case.method.uk else factors.clause
    for number, (name, load) in enumerate(loads.items(), 1):
        result.titles[name] = TITLES[name]
        meaning = f"Design load on the roof: {TITLES[name].replace('The roof', 'the roof')}"
        result.combinations[name] = work.step(f"E_{number}", meaning, load, KPA, clause).value
    with_pv = [name for name in loads if name not in (result.today, "uplift")]
    if actions.snow is not None:
        result.governing = max(with_pv, key=result.combinations.__getitem__)
    if case.method.uk:
        result.remarks.append(_alteration_remark(case, actions.pv, dead))
    return result


def _alteration_remark(case: Case[BaseArray], pv: Term, dead: DeadLoad) -> str:
    removed = dead.covering[0] if dead.covering and isinstance(case.array, Integrated | Tile) else 0
    percent = 100 * (pv.value - removed) / dead.light.value
    trigger = case.work.table("uk-guidance")["material_alteration_percent"]
    meaning = (
        f"Building control in England and Wales treats {trigger:g}% or more as a material alteration. "
        "That calls for a check of the roof; it is not a pass mark."
    )
    if percent >= trigger:
        case.work.note("warning", "material-alteration", f"The PV adds {percent:.1f}% to the roof's weight. {meaning}")
    if removed:
        change = f"{abs(percent):.1f}% {'heavier' if percent > 0 else 'lighter'}"
        return f"The array replaces the covering, so the roof under it becomes {change}. {meaning}"
    return meaning
