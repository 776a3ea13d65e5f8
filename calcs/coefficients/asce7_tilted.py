"""Tilted arrays on a flat roof: ASCE 7-16 and 7-22, section 29.4.3."""

from dataclasses import replace

from calcs.case import Case
from calcs.coefficients import low_tilt
from calcs.design import DesignError
from calcs.design.arrays import FlatStand
from calcs.surface.zones import Zoning
from calcs.wind.asce7 import wind_of


def zoning(case: Case[FlatStand]) -> Zoning:
    if case.array.coefficients not in ("worst", "low-tilt"):
        message = "These coefficients do not go with ASCE 7, which has its own. Leave this out, or choose low-tilt."
        raise case.refusal("coefficients", message, code="not-applicable")
    if case.design.building.enclosed is False:
        message = "These figures cover enclosed buildings only. An open side or a dominant opening needs an engineer."
        raise DesignError.at("building.enclosed", message, code="roof-not-covered")
    if case.design.building.enclosed is None:
        case.work.note("assumption", "enclosed", "The building is enclosed, with no open side and no dominant opening.")
    least = case.work.table("asce7-wind").term("least_pressure_psf", "p_min", "psf").to("Pa")
    found = replace(low_tilt.zoning(case), least_pressure=least)
    if found.exposed and wind_of(case.design).all_exposed:
        return replace(found, exposed=(found.exposed[0], frozenset(case.placement.cells)))
    return found
