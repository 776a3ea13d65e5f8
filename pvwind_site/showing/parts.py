"""What the parts are called, which follows from the covering and from the way that the rails run."""

from dataclasses import dataclass, replace

from calcs.design import Design
from calcs.design.arrays import AboveRoof
from calcs.methods import METHODS
from calcs.result import HookPlan
from calcs.vocabulary import NEUTRAL, Vocabulary


@dataclass(frozen=True)
class RailWords:
    fixing: str
    support: str
    # The line of modules that a rail lies under.
    line: str
    # The array's edge that a tape starts from, and the ways to either side of it.
    edge: str
    before: str
    after: str
    # Where the rails' own places are measured from, and where they are counted from.
    inset: str
    counted_from: str


ACROSS = RailWords(
    "hook", "rafter", "row", "left", "to the left of", "to its right", "up from each row's low edge", "the eave"
)
UP_SLOPE = RailWords(
    "hanger bolt", "purlin", "column", "lower", "below", "above it", "in from each column's left side", "the left"
)


def runs_up(plan: HookPlan | None) -> bool:
    return plan is not None and plan.direction == "up-slope"


def words_of(design: Design) -> Vocabulary:
    return METHODS[design.wind.method].words_in(design.site.nation)


def rail_words(plan: HookPlan | None, words: Vocabulary = NEUTRAL) -> RailWords:
    return UP_SLOPE if runs_up(plan) else replace(ACROSS, fixing=words.hook)


def is_sheet(design: Design) -> bool:
    return design.roof_structure is not None and design.roof_structure.is_sheet


def fixing_of(design: Design, index: int) -> str:
    array, roof = design.arrays[index], design.roof_structure
    if not isinstance(array, AboveRoof):
        return "anchor" if array.kind == "flat-stand" else words_of(design).say("fixing")
    if not (roof and roof.is_sheet):
        return words_of(design).hook
    if array.points:
        return "seam clamp" if roof.covering == "standing-seam" else "short rail"
    return UP_SLOPE.fixing if array.rails else words_of(design).say("fixing")
