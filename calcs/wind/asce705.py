"""ASCE 7-05 velocity pressure, within the limits of the Solar ABCs procedure."""

from calcs.design import DesignError, Setting
from calcs.design.building import Building
from calcs.design.wind import Asce705
from calcs.terms import Term, greatest
from calcs.wind.asce_topography import topographic_factor
from calcs.wind.common import mean_roof_height
from calcs.working import Working


def roof_height(work: Working, building: Building) -> Term:
    at_eave = building.pitch_deg <= work.table("asce-rules")["eave_height_to_deg"]
    return mean_roof_height(work, building, "ASCE 7-05, 6.3", at_eave=at_eave).to("ft")


def pressure(work: Working, setting: Setting, wind: Asce705) -> Term:
    rules, choices = work.table("asce-rules"), work.table("solar-abcs-rules")
    _refuse_outside_the_procedure(work, setting.building)
    h = roof_height(work, setting.building)
    if round(h.value, 6) > choices["greatest_height_ft"]:
        raise DesignError.at(
            "building.height_m",
            f"The Solar ABCs procedure covers a mean roof height of up to {choices['greatest_height_ft']:g} ft.",
            code="height-not-covered",
        )
    _note_the_conditions(work, wind)

    terrain = work.table("asce-exposure").row(wind.exposure)
    height = greatest(h, terrain["least_height_ft"]) / Term(terrain["gradient_height_ft"], "z_g", "ft")
    k_z = rules["exposure_constant"] * height ** (2 / Term(terrain["alpha"], "α"))
    k_z = work.step("K_z", f"Exposure coefficient, exposure {wind.exposure}", k_z, "", "ASCE 7-05, Table 6-3")

    k_zt = topographic_factor(work, setting, wind.exposure, h, "ASCE 7-05, Figure 6-4")
    k_d = Term(wind.directionality or choices["directionality"], "K_d")
    importance = work.table("asce-importance").term(wind.category, "I")
    speed = Term(wind.basic_speed_ms, "V", "m/s").to("mph")
    q = rules["pressure_constant"] * k_z * k_zt * k_d * speed**2 * importance
    return work.step("q", "Velocity pressure, unfactored", q, "psf", "ASCE 7-05, 6.5.10").to("Pa")


def _refuse_outside_the_procedure(work: Working, building: Building) -> None:
    steepest = work.table("asce-structure").series(column="2")[-1][0]
    if building.pitch_deg > steepest:
        raise DesignError.at(
            "building.pitch_deg",
            f"The ASCE 7-05 figures here cover a pitch of up to {steepest:g}°.",
            code="pitch-not-covered",
        )


def _note_the_conditions(work: Working, wind: Asce705) -> None:
    work.note(
        "warning",
        "later-editions",
        "Later editions of ASCE 7 have their own clauses for solar arrays and their own wind maps. "
        "Use a speed from the 7-05 map only, and check which edition the authority requires.",
    )
    if not wind.rigid_mounting:
        work.note("refer", "mounting-not-rigid", "The mounting is not confirmed as rigid (1 Hz or more).")
    if not wind.regular_building:
        work.note("refer", "irregular-building", "The building is not confirmed to meet ASCE 7-05 section 6.4.1.1.")
    choices = work.table("solar-abcs-rules")
    for name, words in (("directionality", "directionality factor"), ("internal_coefficient", "internal coefficient")):
        if (value := getattr(wind, name)) not in (None, choices[name]):
            work.note("override", name.replace("_", "-"), f"The {words} is {value:g}, in place of {choices[name]:g}.")
