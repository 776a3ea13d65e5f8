"""The roof under one face, before and after, arranged for reading."""

from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString

from calcs.result import ArrayResult, Result, RoofLoad, WorstRafter
from calcs.units import UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.showing.alteration import with_its_answer
from pvwind_site.showing.check_rows import CheckTable
from pvwind_site.showing.drawings.worst_rafter import worst_rafter
from pvwind_site.showing.governing import FEW_ARRAYS, weight_on_the_roof
from pvwind_site.showing.naming import array_names

_MEMBERS = {"truss": "truss", "truss_chord": "top chord"}


@dataclass(frozen=True)
class EvenLoads:
    """The load under the named arrays. They go unnamed where the whole face has the same."""

    arrays: str
    load: RoofLoad
    result: Result

    @property
    def remarks(self) -> list[str]:
        return [with_its_answer(remark, self.result) for remark in self.load.remarks]

    @property
    def unwarned_remarks(self) -> list[str]:
        """For a report, which prints the warnings too."""
        warnings = [note.text for note in self.result.notes if note.kind == "warning"]
        pairs = zip(self.load.remarks, self.remarks, strict=True)
        return [shown for stored, shown in pairs if not any(stored in warning for warning in warnings)]

    @property
    def rows(self) -> list[tuple[str, float | None, float]]:
        """Each combination, today and with the array. An older stored result has one row for today instead."""
        load = self.load
        if not load.combinations_today:
            return [(load.titles[name], None, value) for name, value in load.combinations.items()]
        return [
            (load.titles[name].removeprefix("PV and ").capitalize(), load.combinations_today.get(name), value)
            for name, value in load.combinations.items()
            if name != load.today
        ]


@dataclass(frozen=True)
class Structure:
    face: str
    result: Result
    checks: CheckTable
    units: UnitSystem
    words: Vocabulary = NEUTRAL

    @cached_property
    def _arrays(self) -> list[ArrayResult]:
        return [array for array in self.result.arrays if array.layout.face == self.face]

    @property
    def even_loads(self) -> list[EvenLoads]:
        """Of many arrays, only the heaviest load."""
        loads = {n: array.roof_load for n, array in enumerate(self.result.arrays) if array.layout.face == self.face}
        shown = list(loads.values())
        if len(self.result.arrays) > FEW_ARRAYS:
            shown = [max(self._arrays, key=weight_on_the_roof).roof_load]
        found = []
        for load in (load for number, load in enumerate(shown) if shown.index(load) == number):
            under = [index for index, own in loads.items() if own == load]
            found.append(EvenLoads(array_names(self.result, under) * (len(under) < len(loads)), load, self.result))
        return found

    @cached_property
    def rafter(self) -> WorstRafter | None:
        return next((face.worst_rafter for face in self.result.faces if face.face == self.face), None)

    @property
    def rafter_drawing(self) -> SafeString | None:
        return worst_rafter(self.rafter, self.units, self.words) if self.rafter else None

    @property
    def rafter_caption(self) -> str:
        if self.rafter is None:
            return ""
        rafter, start, where = self.rafter, self._arrays[0].layout.own_from_mm, "wherever it lies"
        if rafter.at_mm is not None:
            datum = "party wall" if start else "end of the eave"
            where = f"{self.units.show(rafter.at_mm - start, 'mm')} from the left {datum}"
        member = _MEMBERS.get(rafter.check, "rafter")
        upward = " A minus sign is upward." * any(load.force_n < 0 for load in rafter.loads)
        return f"The worst {member}, {where}, drawn level. {rafter.loading}.{upward}"
