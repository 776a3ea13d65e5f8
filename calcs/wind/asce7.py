"""ASCE 7-16 and 7-22 velocity pressure: chapter 26."""

from calcs.design import DesignError, Setting
from calcs.design.building import Building
from calcs.design.wind import Asce7
from calcs.terms import Term, exp, greatest, least
from calcs.wind.asce_topography import topographic_factor
from calcs.wind.common import mean_roof_height
from calcs.working import Working


def wind_of(setting: Setting) -> Asce7:
    assert isinstance(setting.wind, Asce7)
    return setting.wind


def cite(setting: Setting, clause: str) -> str:
    return f"ASCE {wind_of(setting).edition}, {clause}"


def roof_height(work: Working, setting: Setting) -> Term:
    building: Building = setting.building
    at_eave = building.pitch_deg <= work.table("asce7-wind")["eave_height_to_deg"]
    return mean_roof_height(work, building, cite(setting, "26.2"), at_eave=at_eave).to("ft")


def pressure(work: Working, setting: Setting, wind: Asce7) -> Term:
    rules, h = work.table("asce7-wind"), roof_height(work, setting)
    if round(h.value, 6) > rules["greatest_height_ft"]:
        message = f"The ASCE 7 figures here cover a mean roof height of up to {rules['greatest_height_ft']:g} ft."
        raise DesignError.at("building.height_m", message, code="height-not-covered")

    if setting.building.enclosed is None and not (setting.roof_structure and setting.roof_structure.is_sheet):
        work.note("assumption", "enclosed", "The building is enclosed, with no open side and no dominant opening.")

    terrain = work.table("asce7-exposure").row(wind.edition, wind.exposure)
    height = greatest(h, rules["least_height_ft"]) / Term(terrain["gradient_height_ft"], "z_g", "ft")
    k_z = terrain["factor"] * height ** (2 / Term(terrain["alpha"], "α"))
    k_z = work.step("K_z", f"Exposure coefficient, exposure {wind.exposure}", k_z, "", cite(setting, "Table 26.10-1"))
    k_zt = topographic_factor(work, setting, wind.exposure, h, cite(setting, "Figure 26.8-1"))
    altitude = Term(setting.site.altitude_m, "z_e", "m").to("ft")
    k_e = least(1, exp(-altitude * rules["elevation_rate"]))
    k_e = work.step("K_e", "Ground elevation factor", k_e, "", cite(setting, "Table 26.9-1"))

    speed = Term(wind.basic_speed_ms, "V", "m/s").to("mph")
    k_d, site = rules.term("directionality", "K_d"), rules["pressure_constant"] * k_z * k_zt * k_e
    meaning, clause = "Velocity pressure, strength level", cite(setting, "26.10.2")
    if wind.edition == "7-16":
        return work.step("q", meaning, site * k_d * speed**2, "psf", clause).to("Pa")
    q = work.step("q", meaning, site * speed**2, "psf", clause)
    meaning = "Velocity pressure with the directionality factor, which this edition puts in each design pressure"
    return work.step("q_d", meaning, q * k_d, "psf", cite(setting, "26.6")).to("Pa")
