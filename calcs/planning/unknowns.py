"""What a design leaves unknown, and the round figures that each could turn out to be.

The ranges here only say where to search. No result depends on them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from math import ceil, floor
from typing import Any, Literal

from calcs.design import Design
from calcs.design.hardware import Fixings
from calcs.design.roof import SNOW_ZONES, TILES
from calcs.design.wind import Asce7
from calcs.methods import METHODS
from calcs.result import Result
from calcs.structure.checks import EXCEEDED
from calcs.structure.fixings.makers_limits import DOWNWARD_LIMIT
from calcs.tables import Tables
from calcs.units import convert, unit_of

Kind = Literal[
    "tiles",
    "snow",
    "altitude",
    "uplift",
    "down",
    "shear",
    "manual",
    "rail",
    "clamp",
    "rear",
    "front",
    "straps",
    "bolt",
    "clip",
    "purlin-down",
    "purlin-up",
]

_ANY_COVERING_KG = 10, 130
_WEIGHTS_SAMPLED = 8
_BOLT, _LOAD_TABLE = "fixings.hanger_bolt.bending_resistance_nm", "roof_structure.purlins.load_table"
# The field of a steel purlin's load table, and its check.
_OF_THE_PURLIN: dict[Kind, tuple[str, str]] = {
    "purlin-down": ("down_knpm", "purlin_down"),
    "purlin-up": ("uplift_knpm", "purlin_uplift"),
}
_ALTITUDES_SAMPLED = (0, 50, 100, 200, 300, 400, 600, 1000, 1500)
_TWO_FIGURES = [round(digits * 10.0**power, 3) for power in range(-3, 5) for digits in range(10, 100)]


@dataclass(frozen=True)
class Unknown:
    """`figures` are in `unit` and ascend. Each is entered at all of `paths`, and `question` is where to ask for it."""

    kind: Kind
    paths: tuple[str, ...]
    question: str
    unit: str
    figures: tuple[float, ...] = field(compare=False, repr=False)
    # Of a load: the figures that are tried across any range that is claimed, and what a kind of covering weighs.
    sampled: tuple[float, ...] = ()
    usual: tuple[float, float] | None = None
    # The load falls as the figure rises.
    eases: bool = False
    # Of a resistance, whose figures are design values: the checks that use it, and the arrays that lack it.
    checks: tuple[str, ...] = ()
    arrays: tuple[int, ...] = ()
    # A certificate's characteristic figure is this many times the design value. The design may ask for either.
    characteristic: float | None = None
    asks_characteristic: bool = False
    # Its use is added to the fixing's use in uplift, so the two cannot both be at their least.
    adds_to_uplift: bool = False

    @property
    def kindest(self) -> float:
        """Of a load of the site."""
        return self.figures[-1 if self.eases else 0]

    def entered(self, figure: float) -> dict[str, Any]:
        """What the design says once the figure is known, by path."""
        value = convert(figure, self.unit, unit_of(self.paths[0].rpartition(".")[2]))
        if self.asks_characteristic and self.characteristic:
            value *= self.characteristic
        changes: dict[str, Any] = dict.fromkeys(self.paths, value)
        if self.kind == "altitude":
            changes["site.altitude_known"] = True
        if self.kind == "manual":  # Its limits are refused without a source.
            changes |= {path.replace("down_pa", "source"): "Supposed" for path in self.paths}
        if self.kind in _OF_THE_PURLIN:
            changes[f"{_LOAD_TABLE}.source"] = "Supposed"
        return changes

    def rounded_up(self, figure: float) -> float:
        return next((each for each in self.figures if each >= figure * (1 - 1e-12)), self.figures[-1])


@dataclass(frozen=True)
class _Part:
    """A resistance of an array: its field, the need that shows it is missing, its check, and where to search."""

    path: str
    need: str
    check: str
    unit: str
    least: float
    most: float
    # The check that asks for it, where its own is made only once it is given.
    asked_by: str = ""


def _of_the_fixing(way: str) -> _Part:
    return _Part(f"fixings.{way}_resistance_n", f"fixings.{way}_resistance_", f"fixing_{way}", "kN", 0.02, 100)


_PARTS: dict[Kind, _Part] = {
    "uplift": _of_the_fixing("uplift"),
    "down": _of_the_fixing("down"),
    "shear": _of_the_fixing("shear"),
    "bolt": _Part(_BOLT, _BOLT, "fixing_bending", "N·m", 0.5, 2000),
    "manual": _Part(DOWNWARD_LIMIT, DOWNWARD_LIMIT, "makers_down", "kN/m²", 0.1, 20, asked_by="fixing_down"),
    "rail": _Part("rails.moment_resistance_nm", "rails.moment_resistance_nm", "rail_bending", "N·m", 10, 50_000),
    "clamp": _Part("fixings.clamp_resistance_n", "fixings.clamps_certified", "clamps", "kN", 0.02, 100),
    "rear": _Part("module.test_load_pa", "module.test_load_pa", "module_uplift", "Pa", 500, 20_000),
    "front": _Part("module.down_test_load_pa", "module.test_load_pa", "module_down", "Pa", 500, 20_000),
}
_AS_A_PRESSURE = replace(_PARTS["uplift"], path="fixings.uplift_resistance_pa", unit="kN/m²", least=0.1, most=30)


def tiles(design: Design, tables: Tables) -> Unknown | None:
    """In whole kg/m², from the lightest that would be accepted to the heaviest of its kind."""
    roof, path = design.roof_structure, "roof_structure.covering_kpa"
    if not (roof and METHODS[design.wind.method].uk) or design.building.roof == "flat":
        return None
    if roof.is_sheet:  # Each kind is checked as both light and heavy, and there is little between the two.
        return None
    if roof.covering_kpa is not None or roof.dead_load_kpa is not None:
        return None
    (least, most), usual = _ANY_COVERING_KG, None
    if roof.covering in TILES:
        row = tables["roof-coverings"].row(str(roof.covering))
        light, heavy = (convert(row[end], "kN/m²", "kg/m²") for end in ("light", "heavy"))
        least, most = ceil(light * tables["plausible-inputs"]["least_covering_share"]), floor(heavy)
        usual = min(ceil(light), most), most
    figures = tuple(range(least, most + 1))
    sampled = {*figures[:: ceil(len(figures) / _WEIGHTS_SAMPLED)], most, *(usual or ())}
    return Unknown("tiles", (path,), path, "kg/m²", figures, tuple(sorted(sampled)), usual)


def snow_zone() -> Unknown:
    return Unknown("snow", ("snow.zone",), "snow.zone", "", SNOW_ZONES, SNOW_ZONES)


def loads_of_the_site(design: Design) -> list[Unknown]:
    found = [snow_zone()] if design.snow is None and METHODS[design.wind.method].uk else []
    if not design.site.altitude_known:
        path, figures = "site.altitude_m", tuple(range(0, _ALTITUDES_SAMPLED[-1] + 1, 10))
        in_thinner_air = isinstance(design.wind, Asce7)  # Its snow is entered, so only the wind follows the altitude.
        found.append(Unknown("altitude", (path,), path, "m", figures, _ALTITUDES_SAMPLED, eases=in_thinner_air))
    return found


def resistances(design: Design, result: Result, tables: Tables) -> list[Unknown]:
    """Those that a check asks for, so none that a span table answers. Arrays with the same part share one."""
    found: dict[tuple[object, ...], Unknown] = {}
    for kind in _PARTS:
        for index in range(len(design.arrays)):
            if new := _of_an_array(kind, design, index, result, tables):
                key = kind, new.unit, new.characteristic, new.asks_characteristic, _name(kind, design, index)
                found[key] = _joined(found[key], new) if key in found else new
    return [*found.values(), *_straps(design, result), *_clip(design, result), *_purlins(design, result)]


def _name(kind: Kind, design: Design, index: int) -> tuple[str, str]:
    array = design.arrays[index]
    return array.kind, getattr(getattr(array, _PARTS[kind].path.partition(".")[0]), "name", "")


def _joined(one: Unknown, other: Unknown) -> Unknown:
    paths, checks, arrays = one.paths + other.paths, one.checks + other.checks, one.arrays + other.arrays
    return replace(one, paths=paths, checks=checks, arrays=arrays)


def _of_an_array(kind: Kind, design: Design, index: int, result: Result, tables: Tables) -> Unknown | None:
    array, part, within = design.arrays[index], _PARTS[kind], f"arrays.{index}."
    check, fixings = result.arrays[index].checks.get(part.asked_by or part.check), array.fixings or Fixings()
    asked = next((need.field for need in check.needs if need.field.startswith(within + part.need)), "") if check else ""
    if not asked:
        return None
    if asked.endswith(_AS_A_PRESSURE.path):
        part = _AS_A_PRESSURE
    unknown = Unknown(kind, (within + part.path,), asked, *_figures(design, part.unit, part.least, part.most))
    unknown = replace(unknown, checks=(f"{within}checks.{part.check}",), arrays=(index,))
    if kind == "bolt" or (kind == "shear" and result.arrays[index].points and fixings.combined_rule != "separate"):
        unknown = replace(unknown, adds_to_uplift=True)
    if not (kind in ("uplift", "down", "shear") and METHODS[design.wind.method].uk):
        return unknown
    factors, basis = tables["resistance-factors"], fixings.resistance_basis
    # A certificate that does not say what failed takes timber's factor.
    factor = factors["timber" if basis == "design" else basis]
    return replace(unknown, characteristic=factor, asks_characteristic=basis != "design")


def _straps(design: Design, result: Result) -> Iterator[Unknown]:
    """Those to be fitted, or those that the survey found and that cannot be taken on trust."""
    roof, path = design.roof_structure, "roof_structure.strap_resistance_n"
    if roof is None or roof.is_sheet or roof.strap_resistance_n is not None:
        return
    checks = {name: check for name, _, check in result.all_checks() if name.endswith(".hold_down")}
    if roof.straps_to_fit or (roof.held_down and any(check.referral == EXCEEDED for check in checks.values())):
        yield Unknown("straps", (path,), path, *_figures(design, "kN", 0.1, 100), checks=tuple(checks))


def _clip(design: Design, result: Result) -> Iterator[Unknown]:
    """It takes the place of a seam clamp's own uplift resistance, where it is less."""
    roof, path = design.roof_structure, "roof_structure.sheet.clip_resistance_n"
    clamped = [index for index, array in enumerate(result.arrays) if "seam_clip" in array.checks]
    if roof and roof.sheet.clip_resistance_n is None and clamped:
        checks = tuple(f"arrays.{index}.checks.fixing_uplift" for index in clamped)
        yield Unknown("clip", (path,), path, *_figures(design, "kN", 0.02, 100), checks=checks)


def _purlins(design: Design, result: Result) -> Iterator[Unknown]:
    """A maker's table that is asked for, or that would spare an engineer the purlins."""
    roof = design.roof_structure
    if not (roof and roof.is_sheet and roof.purlins.material == "steel"):
        return
    if roof.spare_capacity and roof.spare_capacity.load_kpa is not None:
        return
    for kind, (name, check) in _OF_THE_PURLIN.items():
        if getattr(roof.purlins.load_table, name, None) is None:
            path, checks = (
                f"{_LOAD_TABLE}.{name}",
                (f"arrays.{index}.checks.{check}" for index in range(len(result.arrays))),
            )
            yield Unknown(kind, (path,), path, *_figures(design, "kN/m", 0.05, 100), checks=tuple(checks))


def _figures(design: Design, unit: str, least: float, most: float) -> tuple[str, tuple[float, ...]]:
    """To two significant figures, in the unit that the method's users read."""
    units = METHODS[design.wind.method].units
    low, high = units.value(least, unit), units.value(most, unit)
    return units.unit(unit), tuple(figure for figure in _TWO_FIGURES if low <= figure <= high)


def entered(figures: Mapping[Unknown, float]) -> dict[str, Any]:
    return {path: value for unknown, figure in figures.items() for path, value in unknown.entered(figure).items()}
