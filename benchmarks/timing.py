import gc
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Ratio:
    title: str
    measured: float
    against: float
    most: float
    unit: str = "ms"

    @property
    def holds(self) -> bool:
        return self.measured <= self.most * self.against

    def __str__(self) -> str:
        figures = f"{self.measured:.4g} {self.unit} against {self.against:.4g}"
        verdict = "holds" if self.holds else "MISSED"
        return f"{self.title:58} {self.measured / self.against:5.2f}  at most {self.most:<3g} {verdict:6} {figures}"


def medians(rounds: int, *actions: Callable[[int], object]) -> list[float]:
    """Milliseconds. The actions take turns, so a busy moment slows them alike. Each gets the round's number."""
    times: list[list[float]] = [[] for _ in actions]
    gc.collect()
    for number in range(rounds + 1):
        for action, taken in zip(actions, times, strict=True):
            start = time.perf_counter()
            action(number)
            taken.append((time.perf_counter() - start) * 1000)
    return [median(taken[1:]) for taken in times]  # The first round only warms up.
