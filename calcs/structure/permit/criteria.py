"""The design criteria block. Each figure is read from the calculation, and none is worked a second way."""

from collections.abc import Iterable
from math import radians, tan

from calcs.design import Design
from calcs.result import Extra, Result
from calcs.structure.roof.us_snow import snow_figures
from calcs.terms import Term
from calcs.units import UNITS, figure
from calcs.wind.asce7 import pressure, roof_height, wind_of
from calcs.working import Working

Rows = list[list[str]]
_KPA = "kN/m²"


def summarise(work: Working, design: Design, result: Result) -> list[Extra]:
    """Like the working, this is only for reading, so a trial goes without."""
    if not result.steps:
        return []
    rows = [*_wind(work, design, result), *_snow(work, design), *_gravity(work, design, result), *_combinations(design)]
    return [Extra("Design criteria", f"{result.basis.factors}.", ["Criterion", "Value"], rows)]


def _wind(work: Working, design: Design, result: Result) -> Rows:
    wind, building, sheet = wind_of(design), design.building, Working(work.tables, work.units)
    pressure(sheet, design, wind)
    found = {step.symbol: step for step in sheet.steps}
    rise = tan(radians(building.pitch_deg)) * UNITS["ft"][1] / UNITS["in"][1]
    rows = [
        ["Standard", f"ASCE {wind.edition}"],
        ["Risk category", wind.category],
        ["Basic wind speed, V", work.show(wind.basic_speed_ms, "m/s")],
        ["Exposure category", wind.exposure],
        ["Enclosure", "Enclosed" if building.enclosed else "Enclosed (assumed)"],
        [f"{found['h'].meaning}, h", work.show(roof_height(work, design).to("m").value, "m")],
        ["Roof slope", f"{work.show(building.pitch_deg, '°')}, {round(rise, 1):g} in 12"],
        ["Exposure coefficient, K_z", figure(found["K_z"].value, 3)],
        ["Topographic factor, K_zt", figure(found["K_zt"].value, 3) if "K_zt" in found else "1, with no hill entered"],
        [
            "Ground elevation factor, K_e",
            f"{figure(found['K_e'].value, 3)}, at {work.show(design.site.altitude_m, 'm')}",
        ],
        ["Directionality factor, K_d", figure(work.table("asce7-wind")["directionality"], 3)],
    ]
    with_k_d = work.show(result.wind.pressure_pa, "Pa")
    if "q_d" not in found:
        return [*rows, ["Velocity pressure, q", f"{with_k_d}, with K_d"]]
    return [*rows, ["Velocity pressure, q", f"{work.show(found['q'].value, 'psf')}; {with_k_d} with K_d"]]


def _snow(work: Working, design: Design) -> Rows:
    if (snow := snow_figures(work, design)) is None:
        return [["Ground snow load, p_g", "Not given" if design.snow is None else work.show(0, _KPA)]]

    def shown(term: Term) -> str:
        return work.show(term.value, term.unit)

    is_ultimate = wind_of(design).edition == "7-22"
    return [
        ["Ground snow load, p_g", shown(snow.p_g) + ", strength level" * is_ultimate],
        ["Snow exposure factor, C_e", shown(snow.c_e)],
        ["Thermal factor of the array, C_t", shown(snow.c_t)],
        ["Snow importance factor, I_s", "Not used in this edition" if is_ultimate else shown(snow.i_s)],
        ["Slope factor of the array, C_s", shown(snow.c_s)],
        ["Flat roof snow load, p_f", shown(snow.p_f)],
        ["Design snow load on the array", shown(snow.governing)],
    ]


def _gravity(work: Working, design: Design, result: Result) -> Rows:
    loads = [array.roof_load for array in result.arrays]
    live = next((step for step in result.steps if step.symbol == "L_r"), None)
    roofs = [sum(load.dead_load.values()) for load in loads if load.dead_load]
    is_a_range = bool(roofs and design.roof_structure and design.roof_structure.dead_load_kpa is None)
    unused = "Not used in any check" + " so far" * (result.verdict == "incomplete")
    return [
        ["Roof live load, L_r", work.show(live.value, live.unit) if live else unused],
        ["Dead load of the existing roof", _range(work, roofs) + ", at its lightest" * is_a_range],
        ["Dead load of the array", _range(work, (load.pv_kpa for load in loads))],
    ]


def _range(work: Working, loads_kpa: Iterable[float]) -> str:
    found = sorted(loads_kpa)
    return " to ".join(dict.fromkeys(work.show(load, _KPA) for load in found[:1] + found[-1:])) or "Not given"


def _combinations(design: Design) -> Rows:
    kind = "Allowable stress (ASD)" if wind_of(design).combinations == "asd" else "Strength (LRFD)"
    return [["Load combinations", kind], ["Seismic and tornado loads", "Not checked"]]
