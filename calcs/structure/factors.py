"""Load factors, code by code."""

from collections.abc import Mapping, Sequence
from operator import ge

from calcs.case import WHOLE, Combination, Factors, Levels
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


def can_govern(combinations: Sequence[Combination], *, wind: bool = True, snow: bool = True) -> list[Combination]:
    """From the last to the first, less any that another matches or exceeds on every action that is present."""

    def sizes(each: Combination) -> tuple[float, ...]:
        factors = each.dead, each.wind if wind else None, each.snow if snow else None
        return tuple(factor.value if factor else 0 for factor in factors)

    distinct: dict[tuple[float, ...], Combination] = {}
    for each in reversed(combinations):
        distinct.setdefault(sizes(each), each)
    return [
        each
        for own, each in distinct.items()
        if not any(other != own and all(map(ge, other, own)) for other in distinct)
    ]


def _each_leading(
    clause: str,
    *,
    adding: Term,
    relieving: Term,
    holding: Term,
    wind: Term,
    snow: Term,
    wind_with_snow: Term,
    snow_with_wind: Term,
) -> Factors:
    """For a code in which snow and wind take turns to lead, with a part of the other."""
    wind_share = Term(wind_with_snow.value / wind.value, "ψ_0,w")
    snow_share = Term(snow_with_wind.value / snow.value if snow.value else 0, "ψ_0,s")
    downward = (
        Combination("snow", adding, None, snow),
        Combination("snow_wind", adding, wind_with_snow, snow),
        Combination("wind_snow", adding, wind, snow_with_wind),
    )
    rated = (
        Combination("snow", WHOLE, None, WHOLE),
        Combination("snow_wind", WHOLE, wind_share, WHOLE),
        Combination("wind_snow", WHOLE, WHOLE, snow_share),
    )
    return Factors(clause, downward, relieving, wind, holding, wind, rated)


def eurocode_factors(work: Working, setting: Setting, name: str = "") -> Factors:
    name = name or setting.partial_factors
    row = work.table("mcs-factors" if name == "mcs" else "partial-factors").row(name)
    psi = work.table("combination-factors").row(setting.wind.annex if isinstance(setting.wind, Eurocode) else "uk")
    if name != "en1990":
        work.note("override", "partial-factors", f"The partial factors are lower than usual: {_SET_NAMES[name]}.")
    variable = Term(row["variable"], "γ_Q")
    return _each_leading(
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
    """Whichever combinations the design chooses, ratings meet allowable-stress loads and ballast strength ones."""
    wind, table = wind_of(setting), work.table("asce7-combinations")
    is_asd = wind.combinations == "asd"
    work.note("unchecked", "earthquake-tornado", "Earthquake and tornado loads are not checked.")

    def downward(kind: str) -> tuple[Combination, ...]:
        rows = {key[2]: row for key, row in table.rows.items() if key[:2] == (wind.edition, kind)}
        return tuple(_combination(name, row) for name, row in rows.items() if name != "uplift")

    uplift, ballast = (table.row(wind.edition, kind, "uplift") for kind in (wind.combinations, "strength"))
    return Factors(
        cite(setting, "2.4.1" if is_asd else "2.3.1"),
        downward(wind.combinations),
        relieving=Term(uplift["dead"]),
        wind=Term(uplift["wind"]),
        holding=Term(ballast["dead"]),
        holding_wind=Term(ballast["wind"]),
        rated=downward("asd"),
        rated_wind=Term(table.row(wind.edition, "asd", "uplift")["wind"]),
        levels=Levels(
            weight="Nominal",
            wind="Strength-level",
            snow=snow_level(setting),
            combined="Allowable-stress" if is_asd else "Strength-design",
            ballast="Strength-design",
            resisting="Allowable" if is_asd else "Design",
            resistance="an allowable load" if is_asd else "a design strength",
            rated="Allowable-stress",
        ),
    )


def snow_level(setting: Setting) -> str:
    return "Strength-level" if wind_of(setting).edition == "7-22" else "Nominal"


def _combination(name: str, row: Mapping[str, float]) -> Combination:
    wind, snow = (Term(row[action]) if row[action] else None for action in ("wind", "snow"))
    return Combination(name.replace("-", "_"), Term(row["dead"]), wind, snow)


def asce_factors(work: Working, _setting: Setting) -> Factors:
    table = work.table("asce-combinations")
    return _each_leading(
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
    return _each_leading(
        "AS/NZS 1170.0, 4.2",
        adding=table.term("permanent_adding"),
        relieving=table.term("permanent_relieving"),
        holding=table.term("permanent_relieving"),
        wind=table.term("wind"),
        snow=Term(work.table("partial-factors").row("en1990")["variable"] if has_snow else 0),
        wind_with_snow=Term(0),
        snow_with_wind=Term(0),
    )


def _in_symbols(each: Combination) -> str:
    factors = zip((each.dead, each.wind, each.snow), "DWS", strict=True)
    return " + ".join(f"{factor.value:g}{load}" if factor.value != 1 else load for factor, load in factors if factor)


def describe(factors: Factors) -> str:
    if factors.levels.rated:
        uplift = _in_symbols(Combination("uplift", factors.relieving, factors.wind))
        downward = "; ".join(map(_in_symbols, factors.downward))
        return f"{factors.clause}, {factors.levels.combined.lower()} combinations: {downward}; and in uplift {uplift}"
    return (
        f"{factors.clause}: wind × {factors.wind.value:g}; weight × {factors.adding.value:g} where it adds, "
        f"× {factors.relieving.value:g} where it relieves a fixing, × {factors.holding.value:g} where it holds down"
    )
