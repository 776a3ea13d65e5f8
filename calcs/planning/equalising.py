"""Changes that would let an array under ASCE 7 take pressure equalisation, or more of it."""

from collections.abc import Iterable, Iterator

from calcs.coefficients.asce7_limits import limit_mm
from calcs.design import Design
from calcs.design.arrays import AboveRoof
from calcs.design.wind import Asce7
from calcs.planning.trial import Changes
from calcs.result import Note
from calcs.tables import Tables
from calcs.units import UnitSystem

# By the code of the referral that a change of layout can end.
_CONDITIONS = {"edge-setback": "the distance to the roof's edges", "narrow-gaps": "the gaps between the modules"}


def conditions_missed(design: Design, notes: Iterable[Note], index: int) -> set[str]:
    if not isinstance(design.wind, Asce7):
        return set()
    return {_CONDITIONS[note.code] for note in notes if note.array == index and note.code in _CONDITIONS}


def wider_gaps(
    design: Design, array: AboveRoof, units: UnitSystem, tables: Tables
) -> Iterator[tuple[str, str, Changes]]:
    if not isinstance(design.wind, Asce7) or array.tested_coefficients:  # A test holds only for its own gaps.
        return
    for code, name in (("open-gaps", "least_gap_in"), ("vent-gaps", "vented_gap_in")):
        if array.spacing_mm < (gap := limit_mm(tables["asce7-parallel"], name)):
            action = f"Open the gaps between the modules to {units.show(gap, 'mm')}, if the clamps allow it"
            yield code, action, {"spacing_mm": gap}
