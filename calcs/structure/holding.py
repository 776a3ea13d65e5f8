"""What each way of holding an array down reports back."""

from dataclasses import dataclass, field

from calcs.loads import Load
from calcs.result import BallastPlan, BallastZone, Check, HookPlan, Quantities, RailRow
from calcs.terms import Term


@dataclass
class Holding:
    instruction: str
    checks: dict[str, Check]
    quantities: Quantities
    rails: list[RailRow] = field(default_factory=list)
    hook_plan: HookPlan | None = None
    ballast_plan: BallastPlan | None = None
    ballast: dict[Load, BallastZone] = field(default_factory=dict)
    # How many rafters' worth of the array the worst rafter carries, where a hook plan shows it.
    concentration: Term | None = None


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
