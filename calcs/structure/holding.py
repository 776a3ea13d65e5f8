"""What each way of holding an array down reports back."""

from dataclasses import dataclass, field

from calcs.loads.on_modules import Load
from calcs.result import BallastPlan, BallastZone, Check, HookPlan, Quantities, RailRow


@dataclass
class Holding:
    instruction: str
    checks: dict[str, Check]
    quantities: Quantities
    rails: list[RailRow] = field(default_factory=list)
    hook_plan: HookPlan | None = None
    ballast_plan: BallastPlan | None = None
    ballast: dict[Load, BallastZone] = field(default_factory=dict)


def counted(number: float, noun: str) -> str:
    return f"{number:,.7g} {noun}{'' if number == 1 else 's'}"
