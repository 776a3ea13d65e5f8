"""What a timber code must say about screws, and the timber that they go into."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.design.hardware import Screws
from calcs.design.roof import Rafters
from calcs.design.sheets import Purlins
from calcs.result import Need
from calcs.structure.checks import lacking
from calcs.terms import Term


@dataclass(frozen=True)
class Timber:
    """What the screws go into, and the words for it and for them."""

    size: Rafters | Purlins
    name: str
    screw: str
    screws: str
    # All those of one fixing.
    group: str

    def need(self, field: str) -> Need:
        words = "timber grade" if field == "grade" else f"{self.name} {field.removesuffix('_mm')}"
        return Need(f"roof_structure.{self.name}s.{field}", f"the {words}")

    def lacks(self, *fields: str) -> list[Need]:
        return lacking(*((getattr(self.size, field), self.need(field)) for field in fields))

    def penetration(self, thread_mm: float) -> Term:
        """Thread that comes out of the bottom of the rafter holds nothing."""
        return Term(min(thread_mm, self.size.depth_mm or thread_mm), "l_ef", "mm")


def timber_of(case: Case[BaseArray]) -> Timber:
    if case.roof.is_sheet:
        return Timber(case.roof.purlins, "purlin", "hanger bolt", "hanger bolt", "hanger bolt")
    screw = "lag screw" if case.method.us_codes else "screw"
    return Timber(case.roof.rafters, "rafter", screw, f"{screw}s", f"{case.method.words.hook}'s {screw}s")


class ScrewRule(ABC):
    clause: ClassVar[str]
    # For tension and shear together.
    combined_clause: ClassVar[str]
    # What a resistance that comes from the formula needs to know of the timber, besides its size.
    timber_answers: ClassVar[tuple[str, ...]] = ()

    def __init__(self, case: Case[BaseArray]) -> None:
        self.case, self.work, self.timber = case, case.work, timber_of(case)

    @property
    @abstractmethod
    def edge_ratio(self) -> float:
        """The least edge distance, in diameters."""

    @property
    @abstractmethod
    def penetration_ratio(self) -> float:
        """The least threaded length, in diameters."""

    @abstractmethod
    def covers(self, diameter_mm: float) -> bool:
        """Whether the formula is for screws of this size."""

    @abstractmethod
    def effective(self, count: Term) -> Term:
        """How many screws a group is worth."""

    @abstractmethod
    def withdrawal(self, effective_count: Term, diameter: Term, thread: Term) -> Term:
        """A group's resistance, to compare with the method's own design uplift."""

    def holds_for(self, screws: Screws) -> bool:
        d, width = screws.diameter_mm, self.timber.size.width_mm
        if d is None or width is None:
            return True  # Until these are known, they are what is missing.
        return self.covers(d) and width / 2 >= self.edge_ratio * d
