"""The weight of the existing roof."""

from dataclasses import dataclass, replace

from calcs.case import Case
from calcs.design.arrays import BaseArray, Integrated, Tile
from calcs.design.roof import ROOFING, TILES, RoofStructure
from calcs.design.sheets import SHEETS
from calcs.result import Need
from calcs.structure.checks import lacking
from calcs.structure.roof.snow import KPA
from calcs.terms import Term, total
from calcs.working import Working

MATERIAL_NEED = Need("roof_structure.purlins.material", "what carries the sheets")


@dataclass(frozen=True)
class DeadLoad:
    """Per m² of slope. A covering known only by its type is light or heavy, whichever is worse."""

    parts: dict[str, float]
    light: Term
    heavy: Term
    light_under_array: Term
    heavy_under_array: Term
    covering: tuple[float, float] | None


def replaces_the_covering(array: BaseArray) -> bool:
    return isinstance(array, Integrated | Tile)


def covering_weights(work: Working, roof: RoofStructure) -> tuple[float, float] | None:
    """The lightest and the heaviest that it could be."""
    if roof.covering_kpa is not None:
        return roof.covering_kpa, roof.covering_kpa
    if roof.covering not in TILES | SHEETS:
        return None
    row = work.table("roof-coverings").row(str(roof.covering))
    return row["light"], row["heavy"]


def dead_load(case: Case[BaseArray]) -> DeadLoad | None:
    roof, covering = case.roof, covering_weights(case.work, case.roof)
    if roof.dead_load_kpa is not None:
        whole = Term(roof.dead_load_kpa, "g_roof", KPA)
        dead = DeadLoad({"The whole roof, as entered": whole.value}, whole, whole, whole, whole, covering)
    elif roof.roofing and case.method.us_codes and roof.is_timber and case.design.building.roof != "flat":
        dead = _from_its_roofing(case.work, roof.roofing)
    elif covering and case.design.building.roof != "flat" and (roof.purlins.material or not roof.is_sheet):
        dead = _from_its_parts(case.work, roof, covering)
    else:
        return None
    if not (covering and replaces_the_covering(case.array)):
        return dead
    # From a total that was entered, take whichever weight of covering leaves the worse remainder.
    off_light, off_heavy = covering if roof.dead_load_kpa is None else covering[::-1]
    return replace(
        dead,
        light_under_array=dead.light - Term(min(off_light, dead.light.value), "g_covering", KPA),
        heavy_under_array=dead.heavy - Term(min(off_heavy, dead.heavy.value), "g_covering", KPA),
    )


def usual_weights(work: Working, roofing: str | None) -> tuple[Term, Term]:
    """The lightest and the heaviest that a wood-framed US roof usually is: with this roofing, or with any."""
    table = work.table("us-roof-weights")
    rows = [table.row(roofing)] if roofing else table.rows.values()
    light, heavy = min(row["light"] for row in rows), max(row["heavy"] for row in rows)
    return Term(light, "g_roof,min", "psf").to(KPA), Term(heavy, "g_roof,max", "psf").to(KPA)


def _from_its_roofing(work: Working, roofing: str) -> DeadLoad:
    light, heavy = usual_weights(work, roofing)
    text = (
        f"The roof was not weighed. With {ROOFING[roofing].lower()} it is taken to weigh from "
        f"{work.show(light.value, KPA)} to {work.show(heavy.value, KPA)}, whichever is worse."
    )
    work.note("assumption", "usual-roof-weight", text)
    return DeadLoad({"The whole roof, at its lightest": light.value}, light, heavy, light, heavy, None)


def _under_the_covering(work: Working, roof: RoofStructure) -> dict[str, Term]:
    if not roof.is_sheet:
        return {"Battens, underlay and rafters": work.table("roof-timbers").term("under_covering_kpa", "g_timber", KPA)}
    if roof.purlins.material == "other":
        work.note("assumption", "sheets-alone", "The roof's weight leaves out whatever carries the sheets.")
        return {}
    return {"Purlins": work.table("sheet-roofs").term(f"{roof.purlins.material}_purlins_kpa", "g_purlins", KPA)}


def _from_its_parts(work: Working, roof: RoofStructure, covering: tuple[float, float]) -> DeadLoad:
    named = _under_the_covering(work, roof)
    named |= {"Lining and insulation": Term(roof.lining_kpa, "g_lining", KPA)} if roof.lining_kpa else {}
    rest, others = {name: weight.value for name, weight in named.items()}, named.values()

    def whole(symbol: str, words: str, covering_kpa: float) -> Term:
        weight = total([Term(covering_kpa, "g_covering", KPA), *others])
        return work.step(symbol, f"Characteristic weight of the existing roof{words}", weight, KPA, "Survey")

    if covering[0] == covering[1]:
        light = heavy = whole("g_roof", "", covering[0])
    else:
        light, heavy = whole("g_roof,min", ", lightest", covering[0]), whole("g_roof,max", ", heaviest", covering[1])
    parts = {"Covering" if light is heavy else "Covering, at its lightest": covering[0]} | rest
    return DeadLoad(parts, light, heavy, light, heavy, covering)


def holding_weight(array: BaseArray, dead: DeadLoad) -> Term:
    """Where an array replaces a covering of unknown weight, none of the old roof's weight can be counted on."""
    return Term(0, "g_roof", KPA) if replaces_the_covering(array) and not dead.covering else dead.light_under_array


def dead_load_need(case: Case[BaseArray]) -> Need:
    if case.design.building.roof == "flat" or not case.method.uk:
        return Need("roof_structure.dead_load_kpa", "the weight of the roof")
    return Need("roof_structure.covering", "the roof covering, or the weight of the roof")


def lining_needs(roof: RoofStructure) -> list[Need]:
    if not roof.rafters.plasterboard or roof.dead_load_kpa is not None:
        return []
    return lacking(
        (roof.lining_kpa or None, Need("roof_structure.lining_kpa", "the weight of the plasterboard lining"))
    )
