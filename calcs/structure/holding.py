"""What each way of holding an array down reports back."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.loads.on_modules import Load
from calcs.result import BallastPlan, BallastZone, Check, HookPlan, PointPlan, Quantities, RailRow
from calcs.surface.placement import Cell


class Side(NamedTuple):
    """A line of clamps, with the one or two modules that it holds."""

    cells: tuple[Cell, ...]
    clamps: int

    @property
    def column(self) -> int:
        return self.cells[0][1]


@dataclass
class Holding:
    instruction: str
    checks: dict[str, Check]
    quantities: Quantities
    rails: list[RailRow] = field(default_factory=list)
    hook_plan: HookPlan | None = None
    ballast_plan: BallastPlan | None = None
    # The heaviest stand under each wind load. Joined stands that share a load can differ, so each has its own too.
    ballast: dict[Load, BallastZone] = field(default_factory=dict)
    ballast_of_cell: dict[Cell, BallastZone] = field(default_factory=dict)
    points: PointPlan | None = None
    # Those of the `points`.
    sides: list[Side] = field(default_factory=list)


def counted(number: float, noun: str) -> str:
    return f"{number:,.7g} {noun}{'' if number == 1 else 's'}"
