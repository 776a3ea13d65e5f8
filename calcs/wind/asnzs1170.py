"""AS/NZS 1170.2 site wind speed, within the limits of its solar panel shape factors."""

from calcs.design import DesignError, Setting
from calcs.design.building import Building
from calcs.design.wind import ASNZS_REGIONS, Asnzs1170
from calcs.terms import Term, greatest, interpolate, rounded
from calcs.wind.common import mean_roof_height
from calcs.wind.orography import Crossing, crossings
from calcs.working import Working

TOPOGRAPHY = "AS/NZS 1170.2, 4.4"
_NEW_ZEALAND = ("A6", "A7", "W", "NZ1", "NZ2", "NZ3", "NZ4")


def pressure(work: Working, setting: Setting, wind: Asnzs1170) -> Term:
    rules, speeds = work.table("asnzs-rules"), work.table("asnzs-regional-speed")
    _refuse_outside_the_shape_factors(work, setting.building)
    h = mean_roof_height(work, setting.building, "AS/NZS 1170.2")
    _note_referrals(work, setting, wind, h)

    region = speeds.row(wind.edition, ASNZS_REGIONS[wind.edition][wind.region])
    period = Term(wind.return_period_years, "R", "years")
    v_r = rounded(region["a"] - region["b"] * period ** -region["k"])
    v_r = work.step("V_R", f"Regional gust speed, region {wind.region}", v_r, "m/s", speeds.source)
    multiplied = wind.edition != "2011" or period.value >= rules["multiplier_from_years"]
    m_c = Term(region["multiplier"] if multiplied else 1, "M_c")
    m_z = _terrain_multiplier(work, wind, h)

    m_t = Term(1, "M_t")
    if hill := setting.site.hill:
        both_ways = [_topography(work, ground, h, f"M_t{n}") for n, ground in enumerate(crossings(hill), 1)]
        m_t = work.step("M_t", "Topographic multiplier, worst direction", greatest(*both_ways), "", TOPOGRAPHY)

    speed = greatest(rules["least_speed_ms"], v_r * m_c * m_z * Term(wind.shielding, "M_s") * m_t)
    speed = work.step("V", "Design wind speed, any direction", speed, "m/s", "AS/NZS 1170.2, section 2")
    q = rules["half_air_density"] * speed**2
    return work.step("q", "Ultimate dynamic pressure", q, "Pa", "AS/NZS 1170.2, section 2")


def _refuse_outside_the_shape_factors(work: Working, building: Building) -> None:
    limits = work.table("leitch-rules")
    low, high = limits["least_pitch_deg"], limits["greatest_pitch_deg"]
    if not low <= building.pitch_deg <= high:
        raise DesignError.at(
            "building.pitch_deg",
            f"The solar panel shape factors cover pitches of {low:g}° to {high:g}°.",
            code="pitch-not-covered",
        )


def _note_referrals(work: Working, setting: Setting, wind: Asnzs1170, h: Term) -> None:
    work.note("assumption", "edition", f"The site wind speed follows the {wind.edition} edition of AS/NZS 1170.2.")
    ratio = work.table("asnzs-panel-limits")["height_ratio"]
    if h.value > ratio * min(setting.building.length_m, setting.building.width_m):
        work.note(
            "refer",
            "tall-for-its-plan",
            f"The roof's height is over {ratio:g} times a plan dimension, which the shape factors do not cover.",
        )
    if wind.lee_zone:
        work.note("refer", "lee-zone", "The site is in a New Zealand lee zone, whose multiplier is not applied.")
    high = work.table("asnzs-rules")["high_site_m"]
    if setting.site.altitude_m > high and (wind.new_zealand_or_tasmania is not False or wind.region in _NEW_ZEALAND):
        work.note(
            "refer",
            "high-site",
            f"Above {high:g} m, sites in New Zealand and Tasmania take an elevation factor that is not applied. "
            "This site is not confirmed to be elsewhere.",
        )
    if wind.return_period_years < (usual := work.table("asnzs-rules")["usual_return_period_years"]):
        work.note(
            "override",
            "short-return-period",
            f"The ultimate wind has a return period of {wind.return_period_years:g} years, in place of the usual "
            f"{usual:g}. No load factor makes up for a shorter one.",
        )
    if wind.shielding < 1:
        work.note("override", "shielding", f"A shielding multiplier of {wind.shielding:g} was entered.")


def _terrain_multiplier(work: Working, wind: Asnzs1170, h: Term) -> Term:
    table = work.table("asnzs-terrain")
    category = work.table("asnzs-rules")["a0_terrain_category"] if wind.region == "A0" else wind.terrain_category
    columns = list(next(row for key, row in table.rows.items() if key[0] == wind.edition))
    top = table.series(wind.edition, column=columns[0])[-1][0]
    if h.value > top:
        raise DesignError.at(
            "building.height_m", f"This method covers a mid-roof height of up to {top:g} m.", code="height-not-covered"
        )
    smoother = [column for column in columns if float(column) <= category][-1:]
    rougher = [column for column in columns if float(column) >= category and column not in smoother][:1]
    by_category = [
        (
            float(column),
            work.step(
                f"M_z{number}",
                f"Terrain and height multiplier, category {column}",
                interpolate(h, table.series(wind.edition, column=column)),
                "",
                table.source,
            ),
        )
        for number, column in enumerate(smoother + rougher, 1)
    ]
    multiplier = interpolate(Term(category, "TC"), by_category)
    return work.step("M_z,cat", f"Terrain and height multiplier, category {category:g}", multiplier, "", table.source)


def _topography(work: Working, ground: Crossing, h: Term, symbol: str) -> Term:
    rules = work.table("asnzs-rules")
    meaning = f"Topographic multiplier, {ground.label}"
    slope = ground.height.value / ground.upwind.value
    if slope < rules["gentle_slope"]:
        return work.step(symbol, meaning + ": the slope is too gentle to count", Term(1), "", TOPOGRAPHY)
    l_1 = greatest(rules["length_fraction"] * ground.upwind / 2, rules["height_fraction"] * ground.height)
    l_1 = work.step("L_1", f"Vertical length scale, {ground.label}", l_1, "m", TOPOGRAPHY)
    behind_escarpment = ground.downwind is None and ground.distance.value > 0
    l_2 = rules["escarpment_reach_ratio" if behind_escarpment else "reach_ratio"] * l_1
    l_2 = work.step("L_2", "Horizontal length scale", l_2, "m", TOPOGRAPHY)
    gain = ground.height / (rules["hill_divisor"] * (h + l_1))
    if slope > rules["steep_slope"]:
        gain = greatest(gain, rules["steep_gain"])
    return work.step(symbol, meaning, 1 + gain * greatest(0, 1 - abs(ground.distance) / l_2), "", TOPOGRAPHY)
