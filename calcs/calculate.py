"""The one entry to the engine: a pure function from a design and an edition of the tables to a result."""

from dataclasses import replace
from typing import Any

from calcs import __version__
from calcs.case import Case, Factors, Method
from calcs.design import Design, DesignError, Setting
from calcs.design.glossary import sayer
from calcs.methods import METHODS, publications_of
from calcs.result import (
    ArrayResult,
    Basis,
    Check,
    Result,
    RoofFace,
    SnowResult,
    Step,
    TableUsed,
    Verdict,
    WindResult,
    worst_verdict,
)
from calcs.result.wording import reword
from calcs.scope import refuse_what_the_method_lacks
from calcs.structure.array import SECTIONS
from calcs.structure.face import calculate_face
from calcs.structure.factors import describe
from calcs.structure.roof.snow import ground_snow
from calcs.structure.roof.survey import survey_check
from calcs.surface.geometry import height_fault
from calcs.surface.placement import Placement, place_arrays
from calcs.tables import Tables
from calcs.terms import Term
from calcs.wind.looked_up import altitude_check, note_the_site
from calcs.working import Working

_BY_DIRECTION = (
    "The wind is worked from twelve directions, in any season. The greatest pressure is used with the worst "
    "coefficients of any direction, so the way that the building faces does not matter."
)


def calculate(design: Design, tables: Tables, *, keep_steps: bool = True) -> Result:
    """Raises `DesignError` for a design outside its method's range. Trials can do without the steps."""
    method = METHODS[design.wind.method]
    if not method.words.swaps:
        return _calculate(design, method, tables, keep_steps=keep_steps)
    say = sayer(design, method.words)
    try:
        result = _calculate(design, method, tables, keep_steps=keep_steps)
    except DesignError as refusal:
        raise DesignError(*(replace(error, message=say(error.message)) for error in refusal.errors)) from None
    reword(result, say)
    return result


def _calculate(design: Design, method: Method, tables: Tables, *, keep_steps: bool) -> Result:
    work = Working(tables, method.units, keep_steps=keep_steps)
    work.section = "Wind at the site"
    pressure = _pressure(work, design, method)
    refuse_what_the_method_lacks(design, [array.kind for array in design.arrays], tables)
    placements = place_arrays(design, method.units)
    _note_the_setting(work, design)
    work.section = "Snow at the site"
    snow = ground_snow(work, design, method)
    factors = method.factors(work, design)
    checks = {"roof_survey": survey_check(work, design, method)} | altitude_check(work, design)

    of_the_site = len(work.steps)
    cases = _cases(work, design, factors, pressure, snow, placements)
    arrays, faces = _by_face(cases)
    work.array = None
    _note_weak_tables(work)

    result = Result(
        _verdict(work, checks, arrays),
        WindResult(design.wind.method, _title(design, method), pressure.value, work.sectors),
        None if snow is None else SnowResult(snow.value),
        arrays,
        checks,
        [*work.steps[:of_the_site], *sorted(work.steps[of_the_site:], key=_reading_order)],
        list(work.notes),
        [TableUsed(t.name, t.title, t.source, t.basis, t.verified) for t in work.used.values()],
        _basis(design, method, factors, tables),
        faces,
    )
    if method.summarise:
        result.extras = method.summarise(work.scratch(), design, result)
    return result


def _title(setting: Setting, method: Method) -> str:
    """An edition's name, such as 7-22, starts with the number that ends the method's title."""
    edition: str = getattr(setting.wind, "edition", "")
    return method.title.removesuffix(edition.partition("-")[0]) + edition


def _verdict(work: Working, checks: dict[str, Check], arrays: list[ArrayResult]) -> Verdict:
    statuses = [check.status for found in (checks, *(array.checks for array in arrays)) for check in found.values()]
    return worst_verdict(statuses + ["refer" for note in work.notes if note.kind == "refer"])


def _basis(design: Design, method: Method, factors: Factors, tables: Tables) -> Basis:
    years = getattr(design.wind, "return_period_years", None)
    period = f"{years:g} years" if years else method.return_period
    return Basis(publications_of(design), period, describe(factors), tables.edition, __version__, method.units.name)


def _cases(
    work: Working, design: Design, factors: Factors, pressure: Term, snow: Term | None, placements: list[Placement]
) -> list[Case[Any]]:
    method, gravity, cases = METHODS[design.wind.method], work.table("gravity").term("g", "g", "N/kg"), []
    for index, (array, placement) in enumerate(zip(design.arrays, placements, strict=True)):
        work.array, work.section = index, SECTIONS[0]
        mass = Term(array.module.mass_kg, "m_module", "kg") + Term(array.mounting_mass_kg, "m_mounting", "kg")
        weight = work.step("W", "Weight of one module with its mounting", mass * gravity, "N", "Statics")
        cases.append(Case(work, design, method, factors, pressure, snow, index, array, placement, gravity, weight))
    return cases


def _by_face(cases: list[Case[Any]]) -> tuple[list[ArrayResult], list[RoofFace]]:
    arrays: dict[int, ArrayResult] = {}
    faces = []
    for name in dict.fromkeys(case.array.face for case in cases):
        results, face = calculate_face([case for case in cases if case.array.face == name])
        arrays.update(zip(face.arrays, results, strict=True))
        faces.append(face)
    return [arrays[case.index] for case in cases], faces


def _reading_order(step: Step) -> tuple[bool, int, int]:
    """Each array in turn, and then the structure that carries them all."""
    return (True, 0, 0) if step.array is None else (False, step.array, SECTIONS.index(step.section))


def site_pressure(setting: Setting, tables: Tables) -> float:
    """The peak velocity pressure in Pa, which needs no arrays."""
    return site_wind(setting, tables).pressure_pa


def site_wind(setting: Setting, tables: Tables) -> WindResult:
    """The same, with each direction's pressure where the wind has sectors."""
    method = METHODS[setting.wind.method]
    work = Working(tables, method.units, keep_steps=False)
    pressure = _pressure(work, setting, method)
    return WindResult(setting.wind.method, _title(setting, method), pressure.value, work.sectors)


def _pressure(work: Working, setting: Setting, method: Method) -> Term:
    if setting.building.roof not in method.roofs:
        raise DesignError.at(
            "building.roof",
            f"The {method.title} method covers these roofs: {', '.join(map(method.words.roof, method.roofs))}.",
            code="roof-not-covered",
        )
    return method.pressure(work, setting, setting.wind)


def _note_the_setting(work: Working, design: Design) -> None:
    directions = _BY_DIRECTION if work.sectors else "The wind may come from any direction, in any season."
    work.note("assumption", "worst-direction", directions)
    work.note(
        "unchecked",
        "scope",
        "Electrical design, fire, weathertightness, corrosion, thermal movement, earthquakes, and the walls and "
        "foundations are not checked.",
    )
    if fault := height_fault(design.building):
        work.note("refer", "roof-reaches-ground", fault)
    note_the_site(work, design)


def _note_weak_tables(work: Working) -> None:
    for table in work.used.values():
        if table.basis == "recalled":
            text = f"The table “{table.title}” is model-recalled and has not been verified against {table.source}."
            work.note("refer", "recalled-table", text)
        elif table.basis == "assumed":
            work.note("assumption", "assumed-table", f"“{table.title}” is assumed, with no source opened.")
