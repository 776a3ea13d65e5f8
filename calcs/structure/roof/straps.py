"""Straps that are fitted as part of the job."""

from collections.abc import Sequence
from math import floor

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import ArrayResult


def add_straps(case: Case[BaseArray], face: Sequence[ArrayResult]) -> None:
    """Puts the whole face's straps into its first array's instruction and quantities."""
    roof, spacing = case.roof, case.roof.rafters.spacing_mm
    if not (roof.straps_to_fit and roof.strap_resistance_n and spacing):
        return
    left, right = (
        min(array.layout.left_mm for array in face),
        max(array.layout.left_mm + array.layout.width_mm for array in face),
    )
    # Those under the arrays, and the next each side, which a rail may reach.
    face[0].quantities.straps = count = floor((right - left) / spacing) + 1 + 2
    strength = case.work.show_at_least(roof.strap_resistance_n, "N")
    face[0].instruction += (
        f" Strap to the wall every rafter under the modules, and the next at each side: up to {count}, "
        f"each with {case.factors.levels.resistance} of {strength}."
    )
