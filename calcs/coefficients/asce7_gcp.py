"""External pressure coefficients of a roof's components and cladding: ASCE 7-16 and 7-22, chapter 30."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcs.design import DesignError, Setting
from calcs.tables import Table, Tables
from calcs.terms import Term, interpolate, least
from calcs.units import convert
from calcs.wind.asce7 import cite, wind_of
from calcs.working import Working

WHOLE_ROOF = "all"
_DOWN = "positive"
_ROOFS = {"duopitch": "gable", "hipped": "hip", "monopitch": "monoslope"}


@dataclass(frozen=True)
class Figure:
    """One roof's coefficients at one effective wind area."""

    clause: str
    uplift: Mapping[str, Term]
    down: Term
    behind_a_parapet: Term | None = None

    def down_in(self, zone: str) -> Term:
        return self.behind_a_parapet if self.behind_a_parapet and zone in ("2", "3", WHOLE_ROOF) else self.down


def is_zoned_as_flat(tables: Tables, setting: Setting) -> bool:
    limit = "flat_monoslope_to_deg" if setting.building.roof == "monopitch" else "flat_to_deg"
    return setting.building.pitch_deg <= tables["asce7-zones"][limit]


def figure_for(work: Working, setting: Setting, area: Term) -> Figure:
    area, building, rules = area.to("ft²"), setting.building, work.table("asce7-zones")
    if is_zoned_as_flat(work.tables, setting):
        rows = work.table("asce7-gcp-flat").rows
        name, values = "30.3-2A", {zone: _at(area, row) for (zone,), row in rows.items() if zone != "parapet"}
    else:
        name, values = _pitched(work, setting, area)
    down = values.pop(_DOWN)
    if building.roof == "monopitch" and not is_zoned_as_flat(work.tables, setting):
        values = {WHOLE_ROOF: least(*(Term(value.value, f"GC_p,{zone}") for zone, value in values.items()))}
    is_walled = round(convert(building.parapet_mm, "mm", "ft"), 6) >= rules["parapet_from_ft"]
    if is_walled and building.pitch_deg <= rules["flat_to_deg"]:
        parapet = _at(area, work.table("asce7-gcp-flat").row("parapet"))
        return Figure(cite(setting, f"Figures {name} and 30.3-1"), values, down, parapet)
    return Figure(cite(setting, f"Figure {name}"), values, down)


def _at(area: Term, row: Mapping[str, float]) -> Term:
    points = [(row["small_area_ft2"], row["small"]), (row["large_area_ft2"], row["large"])]
    return interpolate(area, points, logarithmic=True)


def _pitched(work: Working, setting: Setting, area: Term) -> tuple[str, dict[str, Term]]:
    """A pitch on a boundary is in the lower band."""
    edition, roof, pitch = wind_of(setting).edition, _ROOFS[setting.building.roof], setting.building.pitch_deg
    name = "asce716-gcp" if edition == "7-16" else "asce722-gcp"
    tops = sorted({float(key[1]) for key in work.tables[name].rows if key[0] == roof})
    top = next((each for each in tops if pitch <= each), None)
    if top is None and roof == "hip" and edition == "7-16":
        return "30.3-2H", _steep_hip(work.table("asce716-gcp-steep-hip"), pitch, area)
    if top is None:
        steepest = max(tops, default=work.table("asce7-zones")["flat_monoslope_to_deg"])
        message = f"The ASCE {edition} figures here cover a {roof} roof with a pitch of up to {steepest:g}°."
        raise DesignError.at("building.pitch_deg", message, code="pitch-not-covered")
    figure, values = _band(work.table(name), roof, top, area)
    if roof == "hip" and edition == "7-22" and top == tops[-1]:
        lower_figure, lower = _band(work.table(name), roof, tops[-2], area)
        ends = {zone: ((tops[-2], lower[zone]), (top, upper)) for zone, upper in values.items()}
        return f"{lower_figure} and {figure}", {
            zone: interpolate(Term(pitch, "p", "°"), [(at, Term(end.value, f"GC_p,{at:g}°")) for at, end in pair])
            for zone, pair in ends.items()
        }
    return figure, values


def _band(table: Table, roof: str, top: float, area: Term) -> tuple[str, dict[str, Term]]:
    keys = [key for key in table.rows if key[0] == roof and float(key[1]) == top]
    return keys[0][2], {key[-1]: _at(area, table.rows[key]) for key in keys}


def _steep_hip(table: Table, pitch: float, area: Term) -> dict[str, Term]:
    def at_the_pitch(zone: str) -> dict[str, float]:
        constant, rate = table.row(zone, "constant"), table.row(zone, "rate")
        row = {column: constant[column] + rate[column] * pitch for column in table.columns}
        # An edited rate must not take an area to zero, which has no logarithm.
        return row | {"small_area_ft2": max(row["small_area_ft2"], 1)}

    return {zone: _at(area, at_the_pitch(zone)) for zone, part in table.rows if part == "constant"}
