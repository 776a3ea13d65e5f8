"""Which way an array's rails run, what supports them, and what those are called.

The rest of this package is written for rails across rafters. Rails up the slope see the face with its axes swapped:
their rows are columns, their left is the eave, their rafters are purlins and their hooks are hanger bolts.
"""

from dataclasses import dataclass

from calcs.case import Case
from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Rails
from calcs.result import Need
from calcs.structure.checks import RAFTER_SPACING_NEED
from calcs.surface.placement import Cell, Placement
from calcs.vocabulary import Vocabulary


@dataclass(frozen=True)
class Names:
    hook: str
    rafter: str
    row: str
    # Where places along a rail are counted from.
    start: str

    @property
    def a_hook(self) -> str:
        return Vocabulary(hook=self.hook).a_hook


@dataclass(frozen=True)
class Course:
    """`first_mm` is from the face's edge to the first support, if that was measured."""

    runs_up: bool
    names: Names
    on_the_face: Placement
    spacing_mm: float | None
    first_mm: float | None
    spacing_need: Need
    first_field: str
    # False on a deck or a slab, where a hook may go anywhere.
    has_supports: bool

    @property
    def placement(self) -> Placement:
        return self.seen(self.on_the_face)

    def seen(self, placement: Placement) -> Placement:
        return placement.transposed if self.runs_up else placement

    def cell(self, row: int, place: int) -> Cell:
        """The module at this place along a row of rails."""
        return (place, row) if self.runs_up else (row, place)

    def roof_along(self, low_mm: float, high_mm: float) -> tuple[float, float]:
        """Where the client's roof starts and ends for all the rails between two lines."""
        if self.runs_up:
            return 0, min(map(self.on_the_face.face.top_at, (low_mm, high_mm)))
        return self.on_the_face.own_width_at(high_mm)

    def first_need(self, why: str = "") -> Need:
        return Need(self.first_field, f"the position of the first {self.names.rafter}{why}")


def course_of(case: Case[AboveRoof]) -> Course:
    roof, placement = case.roof, case.placement
    if case.array.rails_run_up:
        return Course(
            runs_up=True,
            names=Names("hanger bolt", "purlin", "column", "lower edge"),
            on_the_face=placement,
            spacing_mm=roof.purlins.spacing_mm,
            first_mm=roof.purlins.first_mm,
            spacing_need=Need("roof_structure.purlins.spacing_mm", "the purlin spacing"),
            first_field="roof_structure.purlins.first_mm",
            has_supports=roof.purlins.material != "other",
        )
    first = (case.array.rails or Rails()).first_rafter_mm
    return Course(
        runs_up=False,
        names=Names(case.method.words.hook, "rafter", "row", "left"),
        on_the_face=placement,
        spacing_mm=roof.rafters.spacing_mm,
        first_mm=None if first is None else placement.layout.own_from_mm + first,
        spacing_need=RAFTER_SPACING_NEED,
        first_field=f"arrays.{case.index}.rails.first_rafter_mm",
        has_supports=case.design.building.roof != "flat" and roof.construction != "steel-or-concrete",
    )
