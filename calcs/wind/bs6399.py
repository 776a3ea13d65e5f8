"""BS 6399-2, the standard method."""

from calcs.design import DesignError, Setting
from calcs.design.wind import Bs6399
from calcs.terms import Term, greatest, interpolate
from calcs.wind.common import altitude, displacement, reference_height
from calcs.wind.orography import orography_factor
from calcs.working import Working

CLAUSE = "BS 6399-2"


def pressure(work: Working, setting: Setting, wind: Bs6399) -> Term:
    rules = work.table("bs6399-rules")
    work.note(
        "warning",
        "withdrawn-standard",
        "BS 6399-2 is withdrawn. BS EN 1991-1-4 with the UK annex is normally expected.",
    )
    z = reference_height(work, setting.building)

    factors = [1 + rules["altitude_rate"] * altitude(setting)]
    if hill := setting.site.hill:
        base = Term(max(hill.base_altitude_m, 0), "A_base", "m")
        c_o = orography_factor(work, hill, z)
        factors.append(1 + rules["altitude_rate"] * base + rules["topography_share"] * (c_o - 1))
    s_a = work.step("S_a", "Altitude factor", greatest(*factors), "", CLAUSE)

    in_town = wind.town_distance_km >= rules["town_from_km"]
    shelter = displacement(work, wind.obstruction, in_town=in_town)
    height = z if shelter is None else greatest(z - shelter, rules["least_height_ratio"] * z)
    height = work.step("H_e", "Effective height", height, "m", CLAUSE)
    s_b = _terrain_factor(work, height, Term(wind.sea_distance_km, "d_sea", "km"), in_town=in_town)

    speed = Term(wind.basic_speed_ms, "V_b", "m/s")
    q = rules["half_air_density"] * (speed * s_a * s_b) ** 2
    return work.step("q", "Characteristic dynamic pressure", q, "Pa", CLAUSE)


def _terrain_factor(work: Working, height: Term, sea: Term, *, in_town: bool) -> Term:
    # The town columns start some way inland; nearer the sea, the country ones apply.
    town = in_town and sea.value >= float(work.tables["bs6399-sb-town"].columns[0])
    table = work.table("bs6399-sb-town" if town else "bs6399-sb-country")
    top = table.series(column=table.columns[0])[-1][0]
    if height.value > top:
        reason = f"The BS 6399-2 table here stops at an effective height of {top:g} m."
        raise DesignError.at(
            "building.height_m",
            f"{reason} Ask an engineer for the pressure, and enter it with the given method.",
            alternative="given",
            code="height-not-covered",
            reason=reason,
        )
    nearer = [column for column in table.columns if float(column) <= sea.value][-1:]
    further = [column for column in table.columns if float(column) > sea.value][:1]
    by_distance = [
        (
            float(column),
            work.step(
                f"S_b{number}",
                f"Terrain and building factor in {'town' if town else 'country'}, {column} km from the sea",
                interpolate(height, table.series(column=column)),
                "",
                table.source,
            ),
        )
        for number, column in enumerate(nearer + further, 1)
    ]
    factor = interpolate(sea, by_distance, logarithmic=True)
    return work.step("S_b", "Terrain and building factor at the site", factor, "", table.source)
