"""Naming several things in few words."""

from collections.abc import Callable, Hashable, Iterable
from itertools import groupby
from typing import TypeVar

from calcs.result import Result
from calcs.units import UnitSystem, figure

T = TypeVar("T")


def grouped(items: Iterable[T], key: Callable[[T], Hashable]) -> list[list[T]]:
    """In the order of each group's first item."""
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return list(groups.values())


def ranges(numbers: list[int]) -> str:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda item: item[1] - item[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def numbered(noun: str, numbers: list[int]) -> str:
    return f"{noun}{'s' * (len(numbers) > 1)} {ranges(numbers)}"


def tape(distance: float, units: UnitSystem) -> str:
    """As finely as a tape can be read."""
    return figure(round(units.value(distance, "mm"), 1 if units.name == "us" else 0), 7)


def each_of(result: Result, indexes: list[int]) -> str:
    """To head an instruction, which is for one array and not for their total."""
    return array_names(result, indexes) + ", each" * (len(indexes) > 1)


def array_names(result: Result, indexes: Iterable[int]) -> str:
    """Those with no name of their own go by number, as in “Garage, Arrays 2 to 9”."""
    names = {index + 1: result.arrays[index].name for index in sorted(indexes)}
    unnamed = [number for number, name in names.items() if name == f"Array {number}"]
    named = [name for number, name in names.items() if number not in unnamed]
    return ", ".join([*named, numbered("Array", unnamed)] if unnamed else named)
