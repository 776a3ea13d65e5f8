"""A design and its result, arranged for reading. Pages and PDFs both start from here."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from django.utils.safestring import SafeString

from calcs.design import Design
from calcs.design.arrays import BaseArray
from calcs.design.glossary import Group, list_inputs
from calcs.methods import METHODS
from calcs.result import VERDICTS, ArrayResult, Note, NoteKind, Result, Step, TableUsed
from calcs.tables import BASES, WEAK_BASES
from calcs.units import UNIT_SYSTEMS, UnitSystem
from calcs.vocabulary import Vocabulary
from calcs.wind.looked_up import SiteValue, site_values
from pvwind_site.showing.check_rows import CheckRow, check_rows
from pvwind_site.showing.drawings import rails
from pvwind_site.showing.drawings.roof_plan import Drawn, roof_plan
from pvwind_site.showing.drawings.stand_forces import force_diagram
from pvwind_site.showing.referrals import Referrals
from pvwind_site.showing.structure import Structure

HIGH_UTILISATION = 0.9
_MEANINGS = {
    "pass": "Every check passes, and nothing found calls for an engineer.",
    "incomplete": "Some checks lack their answers, so the job has not been shown to be safe.",
    "fail": "At least one check fails. Do not build it like this.",
}
# These have places of their own, and are left out of the lists.
_OVER_TODAY, _REFINED_WIND = "over-today", "refined-wind"
_ORDINALS = {1: "", 2: "second ", 3: "third ", 4: "fourth ", 5: "fifth ", 6: "sixth "}


@dataclass(frozen=True)
class ArrayView:
    array: BaseArray
    result: ArrayResult
    units: UnitSystem

    @cached_property
    def patterns(self) -> list[rails.Pattern]:
        return rails.patterns(self.result, self.units)

    @property
    def hook_forces(self) -> list[tuple[float, ...]]:
        """Position, uplift, compression and shear of each hook on the most loaded rail, if there are not too many."""
        line = next((pattern.line for pattern in self.patterns if pattern.most_loaded), None)
        if line is None or len(line.hooks_at_mm) > 24:
            return []
        return list(zip(line.hooks_at_mm, line.uplift_n, line.down_n, line.shear_n, strict=True))

    @property
    def force_diagram(self) -> SafeString | None:
        return force_diagram(self.result.ballast_plan, self.units) if self.result.ballast_plan else None

    @property
    def rule(self) -> str:
        rule = self.result.hook_plan.rule if self.result.hook_plan else None
        if rule is None:
            return ""
        nth = _ORDINALS.get(rule.every, f"{rule.every}th ")
        return (
            f"a hook at each end of every rail, and on every {nth}rafter"
            + ", staggered from rail to rail" * rule.staggered
        )


@dataclass(frozen=True)
class FaceView:
    name: str
    arrays: list[ArrayView]
    units: UnitSystem

    @property
    def drawings(self) -> list[SafeString]:
        """One for each array, since each has its own dimensions and may have its own zones."""
        drawn = [Drawn.from_result(array.result) for array in self.arrays]
        return [
            roof_plan(drawn, array.result.zone_areas, self.units, focus=number)
            for number, array in enumerate(self.arrays)
        ]

    @property
    def drawn_arrays(self) -> list[tuple[ArrayView, SafeString]]:
        return list(zip(self.arrays, self.drawings, strict=True))


@dataclass(frozen=True)
class Presentation:
    design: Design
    result: Result

    @property
    def units(self) -> UnitSystem:
        return UNIT_SYSTEMS[self.result.basis.units]

    @property
    def words(self) -> Vocabulary:
        return METHODS[self.design.wind.method].words_in(self.design.site.nation)

    @property
    def meaning(self) -> str:
        return self.referrals.headline if self.result.verdict == "refer" else _MEANINGS[self.result.verdict]

    @property
    def several(self) -> bool:
        return len(self.result.arrays) > 1

    @cached_property
    def arrays(self) -> list[ArrayView]:
        return [ArrayView(*pair, self.units) for pair in zip(self.design.arrays, self.result.arrays, strict=True)]

    @cached_property
    def faces(self) -> list[FaceView]:
        names = dict.fromkeys(array.layout.face for array in self.result.arrays)
        return [FaceView(name, [a for a in self.arrays if a.result.layout.face == name], self.units) for name in names]

    @cached_property
    def checks(self) -> list[CheckRow]:
        return check_rows(self.result)

    @property
    def hardware_checks(self) -> list[CheckRow]:
        """All but those that `structures` show before and after."""
        return [row for row in self.checks if row.face is None]

    @cached_property
    def structures(self) -> list[Structure]:
        return [
            Structure(face.name, self.result, [row for row in self.checks if row.face == face.name], self.units)
            for face in self.faces
        ]

    @property
    def first_page_arrays(self) -> list[ArrayResult]:
        """Those whose instructions there is room for, and any other that has straps to fit."""
        return [array for number, array in enumerate(self.result.arrays) if number < 6 or array.quantities.straps]

    @property
    def worst_checks(self) -> list[CheckRow]:
        """Each kind of check once, from the array where it is worst."""
        by_title: dict[str, list[CheckRow]] = {}
        for row in self.checks:
            by_title.setdefault(row.check.title, []).append(row)
        return [
            max(rows, key=lambda row: (VERDICTS.index(row.check.status), row.check.utilisation or 0))
            for rows in by_title.values()
        ]

    @property
    def summary_lines(self) -> int:
        """Roughly how long the report's first page will be, so that it can be set tighter and still fit."""
        texts = [text for kind in ("refer", "override", "warning") for text in self.notes.get(kind, [])]
        texts += [*self.over_today, *(array.instruction for array in self.result.arrays)]
        return len(self.worst_checks) + len(self.referrals.groups) + sum(1 + len(text) // 125 for text in texts)

    @property
    def failures(self) -> list[CheckRow]:
        return [row for row in self.checks if row.check.status == "fail"]

    @property
    def highly_utilised(self) -> list[CheckRow]:
        rows = [row for row in self.checks if (row.check.utilisation or 0) >= HIGH_UTILISATION]
        return sorted(rows, key=lambda row: -(row.check.utilisation or 0))

    @cached_property
    def notes(self) -> dict[NoteKind, list[str]]:
        listed = [note for note in self.result.notes if note.code not in (_OVER_TODAY, _REFINED_WIND)]
        kinds = dict.fromkeys(note.kind for note in listed)
        return {kind: self._texts(note for note in listed if note.kind == kind) for kind in kinds}

    @property
    def over_today(self) -> list[str]:
        return self._texts(note for note in self.result.notes if note.code == _OVER_TODAY)

    @property
    def departures(self) -> list[str]:
        """From the published wind method."""
        return self._texts(note for note in self.result.notes if note.code == _REFINED_WIND)

    @cached_property
    def referrals(self) -> Referrals:
        notes = [note for note in self.result.notes if note.kind == "refer"]
        kinds = dict.fromkeys(note.referral for note in notes)
        reasons = {kind: self._texts(note for note in notes if note.referral == kind) for kind in kinds}
        return Referrals(reasons, all(row.check.status == "pass" for row in self.checks))

    def _texts(self, notes: Iterable[Note]) -> list[str]:
        """Each once. A note that applies to only some of the arrays names them."""
        names: dict[str, list[str]] = {}
        for note in notes:
            names.setdefault(note.text, []).extend([] if note.array is None else [self.result.arrays[note.array].name])
        return [
            f"{', '.join(arrays)}: {text}" if 0 < len(arrays) < len(self.result.arrays) else text
            for text, arrays in names.items()
        ]

    @property
    def working(self) -> list[tuple[str, list[Step]]]:
        return [
            (
                section
                if index is None or not self.several
                else f"{self.result.arrays[index].name}: {section.lower()}",
                list(steps),
            )
            for (index, section), steps in groupby(self.result.steps, lambda step: (step.array, step.section))
        ]

    @cached_property
    def inputs(self) -> list[Group]:
        unused = () if METHODS[self.design.wind.method].eurocodes else ("may_block", "tilt_deg")
        return list_inputs(self.design, self.units, self.result.wind.title, unused, self.words)

    @property
    def site_values(self) -> list[SiteValue]:
        return site_values(self.design)

    @property
    def weak_tables(self) -> list[TableUsed]:
        return [table for table in self.result.tables if table.basis in WEAK_BASES]

    @property
    def bases(self) -> dict[str, str]:
        return {
            basis: words for basis, words in BASES.items() if any(table.basis == basis for table in self.result.tables)
        }
