"""Low-tilt arrays on a flat roof: ASCE 7, section 29.4.3."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from calcs.case import Case
from calcs.coefficients.array_edges import Reaches, exposed_cells
from calcs.coefficients.common import module_area
from calcs.design import Design, DesignError
from calcs.design.arrays import FlatStand
from calcs.design.building import Building
from calcs.design.wind import Asce7, Eurocode
from calcs.surface.geometry import EDGES
from calcs.surface.zones import Caution, Zone, Zoning
from calcs.tables import Tables
from calcs.terms import Term, greatest, interpolate, least, metres, sin
from calcs.wind.asce7 import cite
from calcs.working import Working

_TENTH_MM = 1 / 10
_PAIRING: Caution = (
    "refer",
    "low-tilt-pairing",
    "The low-tilt coefficients are ASCE 7's. Using them with a UK or Eurocode pressure is PVWind's own pairing, "
    "which no standard gives.",
)
_UPPER_BOUND: Caution = (
    "warning",
    "generic-ballast",
    "The low-tilt coefficients are an upper bound, and ask for several times the ballast that makers' "
    "wind-tunnel-tested systems need. If the maker has a ballast plan or a test report, enter it.",
)


def is_chosen(design: Design, stand: FlatStand) -> bool:
    """ASCE 7 has no others."""
    return stand.coefficients == "low-tilt" or isinstance(design.wind, Asce7)


def european_zoning(case: Case[FlatStand]) -> Zoning:
    """With a UK or Eurocode peak pressure."""
    if fault := _terrain_fault(case):
        raise fault
    return zoning(case, _PAIRING)


def covers(case: Case[FlatStand]) -> bool:
    return not (_terrain_fault(case) or any(_size_faults(case.on_scratch())))


def setback_mm(tables: Tables, building: Building, stand: FlatStand) -> float:
    """The least distance from the roof's edge at which the coefficients were measured."""
    rules, above_parapet_mm = tables["low-tilt-rules"], stand.high_edge_mm - building.parapet_mm
    return max(rules["setback_heights"] * above_parapet_mm, 1000 * rules["least_clear_m"])


def zoning(case: Case[FlatStand], *cautions: Caution) -> Zoning:
    for fault in _size_faults(case):
        raise fault
    rules, face, area = case.work.table("low-tilt-rules"), case.placement.face, module_area(case)
    width = rules["zone_heights"] * _roof_height(case)
    clause = _clause(case)
    width_m = case.work.step("a", "Width of zones 2 and 3", width, "m", clause).value
    corners = face.strip(width_m, "eave", "ridge") & face.strip(width_m, "left", "right")
    regions = {"3": corners, "2": face.strip(width_m, *EDGES) - corners, "1": face.clear_of(width_m, *EDGES)}
    curves, zones = _curves(case, area), []
    cautions = (*cautions, *_cautions(case))
    for name, region in regions.items():
        together = partial(curves.coefficient, name)
        alone = together(1, not region.is_empty)
        zones.append(Zone(name, region, -alone, alone, clause, cautions=cautions, together=together))
    return Zoning(zones, area, exposed=(rules.term("edge_factor", "γ_E"), exposed_cells(case, _reaches(case))))


@dataclass(frozen=True)
class _Curves:
    """What the coefficient depends on, besides the zone and the number of modules that act together."""

    work: Working
    tilt: Term
    area: Term
    length: Term
    factors: Term
    clause: str
    figure: str

    def coefficient(self, zone: str, count: int, shown: bool) -> Term:
        rules, table = self.work.table("low-tilt-rules"), self.work.table("low-tilt-nominal")
        work = self.work if shown else self.work.scratch()
        area = rules["area_scale"] * Term(count, "n") * self.area / self.length**2
        of = "one module" if count == 1 else f"{count} modules together"
        area = work.step("A_n", f"Normalised wind area of {of}, zone {zone}", area, "", self.clause)
        by_tilt = [
            (rules[tilt], interpolate(area, table.series(zone, column=column), logarithmic=True))
            for tilt, column in (("shallow_to_deg", "shallow"), ("steep_from_deg", "steep"))
        ]
        low, high = (Term(term.value, f"c_{tilt:g}°") for tilt, term in by_tilt)
        nominal = interpolate(self.tilt, [(by_tilt[0][0], low), (by_tilt[1][0], high)])
        return self.factors * work.step("c_nom", f"Nominal coefficient of {of}, zone {zone}", nominal, "", self.figure)


def _curves(case: Case[FlatStand], area: Term) -> _Curves:
    work, building, height = case.work, case.design.building, _roof_height(case)
    rules, clause = work.table("low-tilt-rules"), _clause(case)
    short, long = sorted((building.length_m, building.width_m))
    length = least(
        rules["length_fraction"] * (height * Term(long, "W_L", "m")) ** (1 / 2), height, Term(short, "W_S", "m")
    )
    parapet = least(rules["parapet_most"], rules["parapet_base"] + metres(building.parapet_mm, "h_p") / height)
    chord = greatest(
        rules["chord_least"],
        rules["chord_base"] + rules["chord_per_foot"] * _chord(case) / rules.term("foot_m", "ft", "m"),
    )
    return _Curves(
        work,
        Term(case.array.tilt_deg, "θ", "°"),
        area,
        work.step(
            "L_n",
            "Normalising length of the building",
            greatest(length, rules.term("least_length_m", "L_min", "m")),
            "m",
            clause,
        ),
        work.step("γ_p", "Parapet factor", parapet, "", clause) * work.step("γ_c", "Chord factor", chord, "", clause),
        clause,
        cite(case.design, "Figure 29.4-7") if case.method.us_codes else work.table("low-tilt-nominal").source,
    )


def _clause(case: Case[FlatStand]) -> str:
    return cite(case.design, "section 29.4.3") if case.method.us_codes else "ASCE 7-16, section 29.4.3"


def _way_on(case: Case[FlatStand]) -> str:
    if case.method.us_codes:
        return "Beyond that, ASCE 7 gives none, and an engineer must design the array."
    return "Choose the coefficients of Digest 489 and TNO instead."


def _roof_height(case: Case[FlatStand]) -> Term:
    return Term(case.design.building.height_m, "h", "m")


def _chord(case: Case[FlatStand]) -> Term:
    return metres(case.array.module.height_mm, "l")


def _high_edge(case: Case[FlatStand]) -> Term:
    return metres(case.array.front_height_mm, "h_0") + _chord(case) * sin(Term(case.array.tilt_deg, "θ", "°"))


def _reaches(case: Case[FlatStand]) -> Reaches:
    rules = case.work.table("low-tilt-rules")
    gap = greatest(rules["shelter_heights"] * _high_edge(case), rules.term("least_clear_m", "d_min", "m"))
    gap = case.work.step("d_n", "Largest gap to a module that shelters a side", gap, "m", _clause(case))
    roof, end = rules["exposed_roof_heights"] * _roof_height(case), rules["end_chords"] * _chord(case)
    return Reaches(*(1000 * term.value for term in (roof, gap, end)))


def _terrain_fault(case: Case[FlatStand]) -> DesignError | None:
    if not (isinstance(wind := case.design.wind, Eurocode) and wind.terrain == "IV"):
        return None
    message = (
        "The low-tilt coefficients cannot be used in terrain IV, where the Eurocode's pressure may be less than "
        "ASCE 7's. Choose terrain III, which is on the safe side, or TNO's coefficients."
    )
    return DesignError.at("wind.terrain", message, code="class-not-covered")


def _size_faults(case: Case[FlatStand]) -> Iterator[DesignError]:
    stand, rules, show = case.array, case.work.table("low-tilt-rules"), case.work.show
    if stand.tilt_deg > (steepest := rules["greatest_tilt_deg"]):
        message = f"The low-tilt coefficients cover tilts up to {steepest:g}°. {_way_on(case)}"
        yield case.refusal("tilt_deg", message, code="tilt-not-covered")
    for field, what, size_m, limit, code in (
        ("module.height_mm", "a module's length up its tilt", _chord(case).value, "chord", "too-large"),
        ("front_height_mm", "a low edge", stand.front_height_mm / 1000, "low_edge", "gap-not-covered"),
        ("tilt_deg", "a high edge", _high_edge(case).value, "high_edge", "tilt-not-covered"),
    ):
        if size_m > (most_m := rules[f"greatest_{limit}_m"]):
            message = (
                f"The low-tilt coefficients cover {what} of up to {show(1000 * most_m, 'mm')}, and this is "
                f"{show(1000 * size_m, 'mm')}. {_way_on(case)}"
            )
            yield case.refusal(field, message, code=code)


def _cautions(case: Case[FlatStand]) -> Iterator[Caution]:
    rules, show = case.work.table("low-tilt-rules"), case.work.show
    # The limit is a quarter of an inch, rounded up to a tenth of a millimetre.
    rounding_mm = _TENTH_MM / 2 if case.method.us_codes else 0
    if any(round(gap + rounding_mm, 6) < rules["least_gap_mm"] for gap in _gaps_mm(case.array)):
        gap = case.work.units.show(rules["least_gap_mm"], "mm", 2)
        text = f"The low-tilt coefficients need gaps of at least {gap} between the modules."
        yield "refer", "low-tilt-gaps", text
    least_mm = setback_mm(case.work.tables, case.design.building, case.array)
    if (distance_mm := case.placement.edge_distance_mm()) + 1 / 2 < least_mm:
        text = (
            f"A module is {show(max(distance_mm, 0), 'mm')} from the roof's edge. The low-tilt coefficients were "
            f"measured with a setback of at least {show(least_mm, 'mm')}."
        )
        yield "refer", "low-tilt-setback", text
    if case.array.ballast and not case.array.ballast.makers_plan:
        yield _UPPER_BOUND


def _gaps_mm(stand: FlatStand) -> Iterator[float]:
    if stand.columns > 1:
        yield stand.spacing_mm
    if stand.is_paired:
        yield stand.ridge_gap_mm
    if stand.rows > 1 + stand.is_paired:
        yield stand.row_pitch_mm - stand.bay_depth_mm
