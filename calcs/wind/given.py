"""A pressure that an engineer has worked out."""

from calcs.design import Setting
from calcs.design.wind import Given
from calcs.terms import Term
from calcs.working import Working


def pressure(work: Working, _setting: Setting, wind: Given) -> Term:
    work.note(
        "override",
        "given-pressure",
        f"The peak velocity pressure of {work.show(wind.pressure_pa, 'Pa')} was entered, not calculated. "
        f"Source: {wind.source}",
    )
    return work.step("q", "Characteristic peak velocity pressure", Term(wind.pressure_pa), "Pa", "As entered")
