"""Load factors, code by code."""

from calcs.case import Factors
from calcs.design import Setting
from calcs.design.wind import Eurocode
from calcs.terms import Term
from calcs.wind.asce7 import cite, wind_of
from calcs.working import Working

_SET_NAMES = {
    "en1990": "EN 1990, expression 6.10",
    "en1990-rc1": "EN 1990, expression 6.10, reliability class 1",
    "mcs": "MCS PV guide",
}


def eurocode_factors(work: Working, setting: Setting, name: str = "") -> Factors:
    name = name or setting.partial_factors
    row = work.table("mcs-factors" if name == "mcs" else "partial-factors").row(name)
    psi = work.table("combination-factors").row(setting.wind.annex if isinstance(setting.wind, Eurocode) else "uk")
    if name != "en1990":
        work.note("override", "partial-factors", f"The partial factors are lower than usual: {_SET_NAMES[name]}.")
    variable = Term(row["variable"], "γ_Q")
    return Factors(
        _SET_NAMES[name],
        adding=Term(row["permanent_adding"], "γ_G"),
        relieving=Term(row["permanent_relieving"], "γ_G,inf"),
        holding=Term(row["permanent_holding"], "γ_G,stb"),
        wind=variable,
        snow=variable,
        wind_with_snow=variable * Term(psi["wind"], "ψ_0,w"),
        snow_with_wind=variable * Term(psi["snow"], "ψ_0,s"),
    )


def asce7_factors(work: Working, setting: Setting) -> Factors:
    """The envelope of the edition's combinations."""
    wind = wind_of(setting)
    table = work.table("asce7-combinations")
    rows = {key[2]: row for key, row in table.rows.items() if key[:2] == (wind.edition, wind.combinations)}
    both = [row for row in rows.values() if row["wind"] and row["snow"]]
    return Factors(
        cite(setting, "2.4.1" if wind.combinations == "asd" else "2.3.1"),
        adding=Term(max(row["dead"] for row in rows.values())),
        relieving=Term(rows["uplift"]["dead"]),
        holding=Term(rows["uplift"]["dead"]),
        wind=Term(rows["uplift"]["wind"]),
        snow=Term(max(row["snow"] for row in rows.values())),
        wind_with_snow=Term(min(row["wind"] for row in both)),
        snow_with_wind=Term(min(row["snow"] for row in both)),
    )


def asce_factors(work: Working, _setting: Setting) -> Factors:
    table = work.table("asce-combinations")
    return Factors(
        "ASCE 7-05, 2.3.2",
        adding=table.term("permanent_adding"),
        relieving=table.term("permanent_relieving"),
        holding=table.term("permanent_relieving"),
        wind=table.term("wind"),
        snow=table.term("snow"),
        wind_with_snow=table.term("wind_with_snow"),
        snow_with_wind=table.term("snow_with_wind"),
    )


def asnzs_factors(work: Working, setting: Setting) -> Factors:
    table = work.table("asnzs-combinations")
    # The combinations here have no snow. Where there is some, EN 1990's factor stands in and the job is referred.
    has_snow = setting.snow and setting.snow.ground_kpa
    return Factors(
        "AS/NZS 1170.0, 4.2",
        adding=table.term("permanent_adding"),
        relieving=table.term("permanent_relieving"),
        holding=table.term("permanent_relieving"),
        wind=table.term("wind"),
        snow=Term(work.table("partial-factors").row("en1990")["variable"] if has_snow else 0),
        wind_with_snow=Term(0),
        snow_with_wind=Term(0),
    )


def describe(factors: Factors) -> str:
    return (
        f"{factors.clause}: wind × {factors.wind.value:g}; weight × {factors.adding.value:g} where it adds, "
        f"× {factors.relieving.value:g} where it relieves a fixing, × {factors.holding.value:g} where it holds down"
    )
