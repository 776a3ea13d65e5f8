"""Whether every fixing can reach the ribs or seams, which run up the slope."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, floor, inf, isfinite

import numpy as np

from calcs.result import Check, Need
from calcs.structure.checks import TOLERANCE
from calcs.structure.fixings.sheet import is_on_seams
from calcs.structure.points.sides import Clamping, evenly
from calcs.structure.points.sliding import Edge, unevenness, wherever_the_ribs_are


@dataclass(frozen=True)
class Ribs:
    """Ribs of a known pitch under one array. Places are along the eave, from the face's left edge."""

    clamping: Clamping
    pitch_mm: float
    _seats: dict[tuple[int, int], list[float]] = field(default_factory=dict, init=False)
    _unmeasured: dict[int, tuple[float, float]] = field(default_factory=dict, init=False)

    @cached_property
    def first_mm(self) -> float | None:
        case = self.clamping.case
        measured = case.roof.sheet.first_rib_mm
        return None if measured is None else case.placement.layout.own_from_mm + measured

    @property
    def first_need(self) -> Need:
        text = f"the position of the first {self.clamping.rib}, as it decides where the clamps can go"
        return Need("roof_structure.sheet.first_rib_mm", text)

    @cached_property
    def columns(self) -> list[int]:
        return sorted({column for _, column in self.clamping.case.placement.cells})

    def under_the_array(self) -> list[float]:
        layout, first, pitch = self.clamping.case.placement.layout, self.first_mm, self.pitch_mm
        if first is None:
            return []
        start, end = layout.left_mm - first, layout.left_mm + layout.width_mm - first
        places = (first + number * pitch for number in range(max(0, floor(start / pitch)), ceil(end / pitch) + 1))
        return [place for place in places if place <= self._last_mm]

    def seats(self, column: int, clamps: int) -> list[float]:
        """From a module's left corner, for clamps on its lower or upper side. Empty unless they are known to fit."""
        if self.first_mm is None or self.clamping.in_rows:
            return []
        if (column, clamps) not in self._seats:
            self._seats[column, clamps] = self._edge(clamps).seats(self.first_mm - self._left_of(column))
        return self._seats[column, clamps]

    def unevenness(self, clamps: int, column: int | None = None) -> tuple[float, float]:
        """Of a column or the worst one, with the ribs at their best and at their worst. Infinite if too few fit."""
        if self.clamping.in_rows:
            return 1, 1
        if self.first_mm is not None:
            columns = [column] if column else self.columns
            worst = max(unevenness(self.clamping.side_mm, self.seats(each, clamps)) for each in columns)
            return worst, worst
        if clamps not in self._unmeasured:
            found = wherever_the_ribs_are(self._edge(clamps), [self._left_of(each) for each in self.columns])
            self._unmeasured[clamps] = float(found.min()), float(found.max())
        return self._unmeasured[clamps]

    def check(self) -> Check:
        if not self.clamping.in_rows:
            return self._sliding()
        return self._over_the_seams() if is_on_seams(self.clamping.case) else self._across_two_ribs()

    @property
    def least_rail_mm(self) -> float:
        return self.pitch_mm + 2 * self._rule("rail_end_mm")

    @property
    def _last_mm(self) -> float:
        placement = self.clamping.case.placement
        return placement.layout.own_mm[1] if placement.layout.own_mm else placement.face.length_mm

    def _rule(self, name: str) -> float:
        return self.clamping.case.work.table("short-rails")[name]

    def _show(self, length_mm: float) -> str:
        return self.clamping.case.work.show(length_mm, "mm")

    def _left_of(self, column: int) -> float:
        return self.clamping.case.placement.layout.corner(1, column)[0]

    def _edge(self, clamps: int) -> Edge:
        return Edge(self.clamping.side_mm, self.clamping.zone_mm, self.pitch_mm, clamps)

    def _lines_mm(self) -> list[float]:
        """Where the clamps on the modules' left and right sides are."""
        joints = [(((1, column),), (1, column + side)) for column in self.columns for side in (0, 1)]
        return sorted({self.clamping.start_of(joint)[0] for joint in joints})

    def _passed(self, remark: str) -> Check:
        return Check(f"Fixings on the {self.clamping.rib}s", "pass", remark=remark)

    def _failed(self, *sentences: str) -> Check:
        return replace(self._passed(" ".join(filter(None, sentences))), status="fail")

    def _lacking(self, need: Need) -> Check:
        return replace(self._passed(""), status="incomplete", needs=[need])

    def _across_two_ribs(self) -> Check:
        """A rail that spans one pitch has a rib on each side of its clamp, wherever the ribs are."""
        case, length, least = self.clamping.case, self.clamping.points.rail_length_mm, self.least_rail_mm
        enough = case.work.show_at_least(least, "mm")
        if length and length < least:
            fault = f"A short rail of {self._show(length)} cannot reach two ribs."
            return self._failed(fault, f"One of {enough} or more would.", self._on_the_other_sides())
        lines = self._lines_mm()
        if self.first_mm is not None and not self._is_between_ribs(lines[0], lines[-1], self.first_mm):
            return self._failed("An outer clamp has no rib beyond it. Move the array further from that edge.")
        if length is None and least > self._rule("usual_rail_mm"):
            text = f"the short rail's length, which must be {enough} or more to reach two ribs"
            return self._lacking(case.need("points.rail_length_mm", text))
        return self._passed(f"A short rail of {enough} or more reaches two ribs, with its clamp between them.")

    def _is_between_ribs(self, left_mm: float, right_mm: float, first_mm: float) -> bool:
        last = first_mm + floor((self._last_mm - first_mm) / self.pitch_mm) * self.pitch_mm
        return first_mm <= left_mm and right_mm <= last

    def _over_the_seams(self) -> Check:
        lines, pitch, play = np.array(self._lines_mm()), self.pitch_mm, self._rule("seam_play_mm") + TOLERANCE

        def past_a_seam(seam_mm: float) -> list[float]:
            return list(((lines - seam_mm + pitch / 2) % pitch - pitch / 2).tolist())

        drift = past_a_seam(lines[0])
        if max(drift) - min(drift) > 2 * play:
            step = self._show(self.clamping.case.array.column_step_mm)
            fault = f"The columns repeat every {step} and the seams every {self._show(pitch)}, so clamps would miss."
            return self._failed(fault, self._a_gap_that_fits(), self._on_the_other_sides())
        if self.first_mm is None:
            return self._lacking(self.first_need)
        if lines[0] < self.first_mm - play:
            move = self._show(self.first_mm - lines[0] - (max(drift) + min(drift)) / 2)
            return self._failed(f"The array starts before the first seam. Move it {move} to the right.")
        off = past_a_seam(self.first_mm)
        if max(map(abs, off)) > play:
            past = off[0] + (max(drift) + min(drift)) / 2
            move = f"{self._show(abs(past))} to the {'left' if past > 0 else 'right'}"
            return self._failed(f"The gaps between the columns miss the seams. Move the array {move}.")
        return self._passed("Every gap between the columns lies over a seam.")

    def _a_gap_that_fits(self) -> str:
        gap = -self.clamping.case.array.module.width_mm % self.pitch_mm
        if not 0 < gap <= self._rule("widest_shared_gap_mm"):
            return ""
        return f"A gap of {self._show(gap)} between the modules would match the seams."

    def _on_the_other_sides(self) -> str:
        """A clamping zone is for one pair of sides, so it says nothing of the others."""
        changes = {"along": "columns", "clamp_zone_from_mm": None, "clamp_zone_to_mm": None}
        other = Ribs(Clamping(self.clamping.case, self.clamping.points.model_copy(update=changes)), self.pitch_mm)
        if isfinite(other.unevenness(other.clamping.points.per_side)[1]):
            return f"Clamps on the lower and upper sides would reach the {self.clamping.rib}s, if the module allows it."
        return other._a_wider_module()

    def _a_wider_module(self) -> str:
        module, clamps = self.clamping.case.array.module, self.clamping.points.per_side
        turned = Edge(module.height_mm, (self._rule("corner_mm"), module.height_mm / 2), self.pitch_mm, clamps)
        if module.height_mm > module.width_mm and isfinite(wherever_the_ribs_are(turned, [0]).max()):
            return f"In landscape, each module's lower and upper sides would cross enough {self.clamping.rib}s."
        if not is_on_seams(self.clamping.case):
            return ""
        return "Columns that repeat at a multiple of the seams' spacing could be clamped on their left and right sides."

    def _sliding(self) -> Check:
        clamps, rib = self.clamping.points.per_side, self.clamping.rib
        best, worst = self.unevenness(clamps)
        if isfinite(worst):
            wherever = f", wherever the {rib}s are" * (self.first_mm is None)
            return self._passed(f"Each clamp can slide to a {rib} of its own{wherever}.")
        if isfinite(best):
            return self._lacking(self.first_need)
        if self.first_mm is not None and self.first_mm > self._left_of(self.columns[0]) + self.pitch_mm:
            return self._failed(f"The array starts before the first {rib}. Move it to the right.")
        near, far = map(self._show, self.clamping.zone_mm)
        missed = [column for column in self.columns if not self.seats(column, clamps)]
        where = f"Wherever the {rib}s are, some module" if self.first_mm is None else f"Column {missed[0]}"
        fault = f"{where} does not cross {clamps} {rib}s with the outer two {near} to {far} from its corners."
        return self._failed(fault, self._a_move_that_fits() or self._another_way())

    def _a_move_that_fits(self) -> str:
        if self.first_mm is None:
            return ""
        lefts = [self._left_of(column) for column in self.columns]
        edge, layout = self._edge(self.clamping.points.per_side), self.clamping.case.placement.layout
        found = wherever_the_ribs_are(edge, lefts)
        ribs = np.flatnonzero(np.isfinite(found)) * self.pitch_mm / len(found)
        moves = np.rint((self.first_mm - ribs + self.pitch_mm / 2) % self.pitch_mm - self.pitch_mm / 2)
        for move in sorted(moves.tolist(), key=abs):
            on_the_roof = layout.own_from_mm <= layout.left_mm + move <= self._last_mm - layout.width_mm
            if on_the_roof and all(edge.seats(self.first_mm - left - move) for left in lefts):
                return f"Move the array {self._show(abs(move))} to the {'right' if move > 0 else 'left'}."
        return ""

    def _another_way(self) -> str:
        points, rib = self.clamping.points, self.clamping.rib
        fewer = next((n for n in range(points.per_side - 1, 1, -1) if self.unevenness(n)[1] < inf), None)
        if fewer:
            return f"There are {rib}s for {fewer} clamps to a side."
        if not is_on_seams(self.clamping.case):
            rail = self.clamping.case.work.show_at_least(self.least_rail_mm, "mm")
            return f"On the left and right sides, short rails of {rail} or more would reach two ribs."
        if points.clamp_zone_to_mm and self.clamping.side_mm / 2 - self._rule("corner_mm") >= self.pitch_mm:
            return f"A module whose clamping zone is {self._show(self.pitch_mm)} long would always have a seam in it."
        return self._a_wider_module()


def places_along(clamping: Clamping, ribs: Ribs | None, column: int, clamps: int) -> list[float]:
    """On the real ribs where those are known."""
    return (ribs and ribs.seats(column, clamps)) or evenly(clamping.side_mm, clamping.zone_mm, clamps)
