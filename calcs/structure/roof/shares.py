"""k and u for one row on one rafter, and any add-on's extra wind, as lines of working."""

from calcs.structure.roof.snow import KPA
from calcs.structure.roof.strip import Numbers, Strip
from calcs.terms import Term, metres, total
from calcs.working import STATICS, Working


def gathered_share(work: Working, strip: Strip, row: int, column: Numbers, which: str) -> Term:
    """k: the rafters' worth of the array that one rafter carries."""
    parts = strip.k[row] * column
    spacing = metres(strip.spacing_mm, "s_r")
    by_depth: dict[float, list[Term]] = {}
    for place in parts.nonzero()[0].tolist():
        by_depth.setdefault(strip.seats[place - 1].depth_mm, []).append(Term(float(column[place]), "a", "m²"))
    k = total([total(areas) / (spacing * metres(depth, "h")) for depth, areas in by_depth.items()] or [Term(0)])
    meaning = f"Rafters' worth of array on the worst {which}, from the areas that it carries"
    return work.step("k", meaning, k, "", STATICS)


def shares_of(
    work: Working, strip: Strip, row: int, column: Numbers, weights: Numbers, which: str
) -> tuple[Term, Term, Term]:
    """Rafters' worth of the array, the share of the strip left bare, and the array's net weight in kN/m²."""
    k, parts = gathered_share(work, strip, row, column, which), strip.k[row] * column
    bare = float(column[strip.first_band + strip.row_bands[row]])
    u = work.solved("u", "Share of its own strip that no module covers", "from the layout", bare, "", "Geometry")
    return k, u, Term(float(parts @ weights) / k.value if k.value else 0, "g_pv", KPA)


def with_add_ons(work: Working, wind: Term, extra_kpa: float, how: str) -> Term:
    """`wind` is found with the face's pressure on everything. `extra_kpa` is what add-ons bring beyond that."""
    if extra_kpa < 1e-9:
        return wind
    return wind + work.solved("ΔW", "Wind that add-ons bring beyond the face's", how, extra_kpa, KPA, STATICS)
