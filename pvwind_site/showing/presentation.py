"""A design and its result, arranged for reading. Pages and PDFs both start from here."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.safestring import SafeString

from calcs.design import Design
from calcs.design.glossary import Entry, Group, list_inputs
from calcs.methods import METHODS
from calcs.planning.limits import limits
from calcs.result import Note, NoteKind, Result, TableUsed
from calcs.tables import BASES, WEAK_BASES, Tables
from calcs.units import UNIT_SYSTEMS, UnitSystem
from calcs.vocabulary import Vocabulary
from calcs.wind.looked_up import SiteValue, site_values
from pvwind_site.questions.resistances import as_allowable, is_a_resistance
from pvwind_site.showing.alteration import with_its_answer
from pvwind_site.showing.arrays import ArrayView, FaceView
from pvwind_site.showing.asbestos import Asbestos, asbestos_in
from pvwind_site.showing.brief import Brief
from pvwind_site.showing.check_rows import CheckRow, CheckTable, check_rows, check_table, merged, worst
from pvwind_site.showing.directions import DirectionRow, direction_rows
from pvwind_site.showing.drawings.rose import rose
from pvwind_site.showing.drawings.thumbnail import thumbnail
from pvwind_site.showing.governing import FEW_ARRAYS, Passage, Worked, passages, worked_arrays
from pvwind_site.showing.inputs import Differences, arranged
from pvwind_site.showing.levels import LevelNames, level_names
from pvwind_site.showing.lines import Line, fit_lines
from pvwind_site.showing.naming import array_names, each_of, grouped
from pvwind_site.showing.on_paper import OnPaper
from pvwind_site.showing.parts import is_sheet, words_of
from pvwind_site.showing.referrals import Referrals
from pvwind_site.showing.stands import Stands
from pvwind_site.showing.structure import Structure
from pvwind_site.showing.unknowns import Unknowns

HIGH_UTILISATION = 0.9
_MEANINGS = {
    "pass": "Every check passes, and nothing found calls for an engineer.",
    "incomplete": "Some checks lack their answers, so the job has not been shown to be safe.",
    "fail": "At least one check fails. Do not build it like this.",
}
_CANNOT_BE_BUILT = "The published coefficients cannot make this roof work with ballast. Do not build it like this."
# These have places of their own, and are left out of the lists.
_OVER_TODAY, _REFINED_WIND = "over-today", "refined-wind"
_MOST_INSTRUCTIONS = 4


@dataclass(frozen=True)
class Presentation:
    design: Design
    result: Result
    # Given only for a job that can still change, whose unknowns are then searched for their limits.
    tables: Tables | None = None

    @property
    def units(self) -> UnitSystem:
        return UNIT_SYSTEMS[self.result.basis.units]

    @property
    def words(self) -> Vocabulary:
        return words_of(self.design)

    @cached_property
    def levels(self) -> LevelNames:
        return level_names(self.design)

    @property
    def is_sheet(self) -> bool:
        return is_sheet(self.design)

    @property
    def asbestos(self) -> Asbestos | None:
        return asbestos_in(self.design)

    @property
    def meaning(self) -> str:
        if self.unbuildable:
            return _CANNOT_BE_BUILT
        return self.referrals.headline if self.result.verdict == "refer" else _MEANINGS[self.result.verdict]

    @cached_property
    def unknowns(self) -> Unknowns | None:
        found = self.tables and limits(self.design, self.result, self.tables)
        return Unknowns(self.design, self.result, found) if found else None

    @cached_property
    def brief(self) -> Brief:
        return Brief(self.design, self.result, self.checks, self.units)

    @property
    def several(self) -> bool:
        return len(self.result.arrays) > 1

    @property
    def many(self) -> bool:
        return len(self.result.arrays) > FEW_ARRAYS

    @cached_property
    def worked(self) -> list[Worked]:
        return worked_arrays(self.design, self.result)

    @property
    def worked_names(self) -> str:
        return array_names(self.result, (each.index for each in self.worked))

    @property
    def unworked_names(self) -> str:
        return array_names(self.result, set(range(len(self.arrays))) - {each.index for each in self.worked})

    @cached_property
    def arrays(self) -> list[ArrayView]:
        arrays, bearing = self.design.arrays, self.design.building.front_bearing_deg
        return [ArrayView(n, array, self.result, self.units, bearing, self.words) for n, array in enumerate(arrays)]

    @property
    def unbuildable(self) -> list[ArrayView]:
        return [view for view in self.arrays if view.stands and view.stands.cannot_be_built]

    @property
    def makers_plans(self) -> list[tuple[str, Stands]]:
        return [(view.result.name, view.stands) for view in self.arrays if view.stands and view.result.makers_plan]

    @cached_property
    def faces(self) -> list[FaceView]:
        by_face = {views[0].array.face: views for views in grouped(self.arrays, lambda view: view.array.face)}
        bearing_of = self.design.building.bearing_of
        return [FaceView(face, views, self.worked, self.units, bearing_of(face)) for face, views in by_face.items()]

    @cached_property
    def checks(self) -> list[CheckRow]:
        return check_rows(self.result)

    @property
    def hardware_checks(self) -> CheckTable:
        """All but those that `structures` show before and after."""
        return check_table((row for row in self.checks if row.face is None), self.result)

    @cached_property
    def structures(self) -> list[Structure]:
        return [
            Structure(
                face.name,
                self.result,
                check_table((row for row in self.checks if row.face == face.name), self.result),
                self.units,
                self.words,
            )
            for face in self.faces
        ]

    @cached_property
    def _instructions(self) -> list[list[ArrayView]]:
        return [] if self.asbestos else grouped(self.arrays, lambda view: view.result.instruction)

    @property
    def instructions(self) -> list[tuple[str, str]]:
        """Those that there is room for beside the verdict, and any other with straps to fit, after whose they are."""
        return [
            (each_of(self.result, [view.index for view in views]), views[0].result.instruction)
            for number, views in enumerate(self._instructions)
            if number < _MOST_INSTRUCTIONS or views[0].result.quantities.straps
        ]

    @property
    def has_more_instructions(self) -> bool:
        return len(self.instructions) < len(self._instructions)

    @cached_property
    def worst_checks(self) -> list[CheckRow]:
        """Each kind of check once, from the array where it is worst."""
        return [worst(rows) for rows in grouped(merged(self.checks, self.result), lambda row: row.check.title)]

    @cached_property
    def on_paper(self) -> OnPaper:
        return OnPaper(self)

    @property
    def thumbnail(self) -> SafeString:
        return thumbnail(self)

    @cached_property
    def failures(self) -> list[CheckRow]:
        return merged((row for row in self.checks if row.check.status == "fail"), self.result)

    @property
    def highly_utilised(self) -> CheckTable:
        rows = [row for row in self.checks if (row.check.utilisation or 0) >= HIGH_UTILISATION]
        return check_table(sorted(rows, key=lambda row: -(row.check.utilisation or 0)), self.result, with_passes=True)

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
        whose: dict[str, set[int]] = {}
        for note in notes:
            whose.setdefault(with_its_answer(note.text, self.result), set()).update(
                [] if note.array is None else [note.array]
            )
        return [
            f"{array_names(self.result, arrays)}: {text}" if 0 < len(arrays) < len(self.result.arrays) else text
            for text, arrays in whose.items()
        ]

    @property
    def criteria_give_the_factors(self) -> bool:
        return any(self.result.basis.factors in extra.remark for extra in self.result.extras)

    @property
    def working(self) -> list[Passage]:
        return passages(self.result, self.worked)

    @cached_property
    def fits(self) -> list[list[Line]]:
        return fit_lines(self.result.steps)

    @cached_property
    def inputs(self) -> list[Group]:
        unused = () if METHODS[self.design.wind.method].eurocodes else ("may_block", "tilt_deg")
        groups = list_inputs(self.design, self.units, self.result.wind.title, unused, self.words)
        return [
            Group(group.title, [self._as_known(each) for each in group.entries if self._takes_part(each)])
            for group in groups
        ]

    def _takes_part(self, entry: Entry) -> bool:
        if entry.path.endswith(".combined_rule"):
            return bool(self.result.arrays[int(entry.path.split(".")[1])].points)
        return entry.path != "site.altitude_known" and (self.is_sheet or not entry.path.endswith(".rails.direction"))

    def _as_known(self, entry: Entry) -> Entry:
        if self.levels.is_allowable and is_a_resistance(entry.path):
            entry = replace(entry, title=as_allowable(entry.title))
        if entry.path == "site.altitude_m" and not self.design.site.altitude_known:
            return replace(entry, text=f"Not known. {entry.text} stands in for it.")
        return entry

    @cached_property
    def _arranged_inputs(self) -> tuple[list[Group], list[Differences]]:
        return arranged(self.inputs, self.result)

    @property
    def shared_inputs(self) -> list[Group]:
        return self._arranged_inputs[0]

    @property
    def differing_inputs(self) -> list[Differences]:
        return self._arranged_inputs[1]

    @property
    def site_values(self) -> list[SiteValue]:
        return site_values(self.design)

    @cached_property
    def directions(self) -> list[DirectionRow]:
        return direction_rows(self.design, self.result.wind)

    @property
    def directions_changed(self) -> bool:
        return any(row.is_changed for row in self.directions)

    @property
    def rose(self) -> SafeString:
        return rose(self.result.wind)

    @property
    def weak_tables(self) -> list[TableUsed]:
        return [table for table in self.result.tables if table.basis in WEAK_BASES]

    @property
    def bases(self) -> dict[str, str]:
        return {
            basis: self.words.say(words)
            for basis, words in BASES.items()
            if any(table.basis == basis for table in self.result.tables)
        }
