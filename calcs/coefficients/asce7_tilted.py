"""Tilted arrays on a flat roof: ASCE 7-16 and 7-22, section 29.4.3."""

from dataclasses import replace

from calcs.case import Case
from calcs.coefficients import low_tilt
from calcs.design.arrays import FlatStand
from calcs.surface.zones import Zoning


def zoning(case: Case[FlatStand]) -> Zoning:
    least = case.work.table("asce7-wind").term("least_pressure_psf", "p_min", "psf").to("Pa")
    return replace(low_tilt.zoning(case), least_pressure=least)
