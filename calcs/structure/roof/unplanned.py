"""How an array with no hook plan bears on the rafters."""

from dataclasses import replace

from calcs.design.arrays import AboveRoof
from calcs.result import Need
from calcs.structure.checks import RAFTER_SPACING_NEED, TOLERANCE, lacking
from calcs.structure.fixings.checks import fixings_of
from calcs.structure.roof.dead_load import replaces_the_covering
from calcs.structure.roof.strip import Bearing
from calcs.terms import Term, greatest
from calcs.working import STATICS


def from_the_count(bearing: Bearing) -> tuple[Bearing, list[Need]]:
    """k from the spacing of the fixings: the greater of that given, and what their number implies on two rails."""
    case, array, fixings = bearing.case, bearing.case.array, fixings_of(bearing.case)
    if replaces_the_covering(array):
        return bearing, []
    spacings = [Term(fixings.hook_spacing_mm, "s_hook", "mm")] if fixings.hook_spacing_mm else []
    if isinstance(array, AboveRoof) and fixings.per_module:
        spacings.append(2 * Term(array.column_step_mm, "step", "mm") / Term(fixings.per_module, "n"))
    rafters = case.roof.rafters.spacing_mm
    if rafters is None or not spacings:
        need = case.need("fixings.hook_spacing_mm", "the spacing of the fixings")
        if isinstance(array, AboveRoof):
            need = case.need("fixings.per_module", "the number of fixings for each module")
        return bearing, lacking((rafters, RAFTER_SPACING_NEED), (spacings or None, need))

    bays = greatest(*spacings) / Term(rafters, "s_r", "mm")
    # Staggering can halve a truss's share. It still puts a whole span's load on one point of a cut rafter.
    staggered = fixings.loads_every_rafter and case.roof.construction == "trussed-rafters"
    k = greatest(1, bays / 2 if staggered else bays)
    if array.depth_mm < array.module.height_mm:  # A tilted module has more area than the roof under it.
        k = k * Term(array.module.height_mm, "l", "mm") / Term(array.depth_mm, "l_roof", "mm")
    k = case.work.step("k", "Rafters' worth of the array on one rafter", k, "", STATICS)
    return replace(bearing, k=k.value, skips=bays.value > 1 + TOLERANCE), []
