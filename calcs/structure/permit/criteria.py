"""The design criteria block."""

from calcs.design import Design
from calcs.result import Extra, Result
from calcs.wind.asce7 import wind_of
from calcs.working import Working


def summarise(work: Working, design: Design, result: Result) -> list[Extra]:
    wind = wind_of(design)
    rows = [
        ["Standard", f"ASCE {wind.edition}"],
        ["Risk category", wind.category],
        ["Basic wind speed, V", work.show(wind.basic_speed_ms, "m/s")],
        ["Exposure category", wind.exposure],
        ["Velocity pressure, with K_d", work.show(result.wind.pressure_pa, "Pa")],
    ]
    return [Extra("Design criteria", "", ["Criterion", "Value"], rows)]
