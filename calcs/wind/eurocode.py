"""EN 1991-1-4 with its recommended values, or the Dutch annex."""

from calcs.design import DesignError, Setting
from calcs.design.wind import Eurocode
from calcs.terms import Term, greatest, ln
from calcs.wind.common import probability_factor, reference_height
from calcs.wind.orography import orography_factor
from calcs.working import Working

CLAUSE = "EN 1991-1-4, section 4"


def pressure(work: Working, setting: Setting, wind: Eurocode) -> Term:
    rules, terrain = work.table("en-wind-rules"), work.table("en-terrain").row(wind.annex, wind.terrain)
    z = reference_height(work, setting.building)
    if z.value > rules["greatest_height_m"]:
        raise DesignError.at(
            "building.height_m",
            f"EN 1991-1-4 covers buildings up to {rules['greatest_height_m']:g} m.",
            code="height-not-covered",
        )

    v_b, c_prob = _basic_velocity(work, wind)
    z_0 = Term(terrain["z0_m"], "z_0", "m")
    height = work.step("z_e", "Height, at least the terrain's minimum", greatest(z, terrain["zmin_m"]), "m", CLAUSE)
    k_r = rules["terrain_factor"] * (z_0 / rules["reference_roughness_m"]) ** rules["terrain_exponent"]
    k_r = work.step("k_r", f"Terrain factor, terrain {wind.terrain}", k_r, "", CLAUSE)
    c_o = orography_factor(work, setting.site.hill, z) if setting.site.hill else Term(1, "c_o")
    v_m = work.step("v_m", "Mean wind velocity", k_r * ln(height / z_0) * c_o * c_prob * v_b, "m/s", CLAUSE)
    q = (1 + rules["peak_factor"] / (c_o * ln(height / z_0))) * rules["half_air_density"] * v_m**2
    return work.step("q", "Characteristic peak velocity pressure", q, "Pa", CLAUSE)


def _basic_velocity(work: Working, wind: Eurocode) -> tuple[Term, Term]:
    """Clause 4.2: v_b, and the factor for its return period."""
    if wind.basic_speed_ms is None:
        speeds = work.table("nl-basic-speed")
        v_b = work.step(
            "v_b", f"Basic wind velocity, area {wind.area}", speeds.term(str(wind.area)), "m/s", speeds.source
        )
        c_prob = probability_factor(work, wind.return_period_years, f"nl-{wind.area}")
        work.note("assumption", "annex", "The Dutch annex to EN 1991-1-4 is used.")
    else:
        v_b = Term(wind.basic_speed_ms, "v_b", "m/s")
        c_prob = probability_factor(work, wind.return_period_years)
        work.note(
            "assumption",
            "annex",
            "The recommended values of EN 1991-1-4 are used, with no national annex. Check that they apply where "
            "the site is: they do not in the UK or Ireland.",
        )
    return v_b, c_prob
