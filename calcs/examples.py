"""Example designs. Hardware figures in them are made up, and say so."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

_FILE = Path(__file__).with_name("examples.json")


@dataclass(frozen=True)
class PublishedFigure:
    title: str
    path: str
    value: float
    unit: str


@dataclass(frozen=True)
class Example:
    design: dict[str, Any]
    # Where a publication works the example: the figures that it prints.
    published: list[PublishedFigure]
    # What a reader must know to judge the comparison.
    origin: str = ""


def examples() -> dict[str, Example]:
    """Fresh copies, which the caller may change."""
    return {name: _example(**entry) for name, entry in json.loads(_text()).items()}


def _example(design: dict[str, Any], published: Sequence[list[Any]] = (), origin: str = "") -> Example:
    return Example(design, [PublishedFigure(*figure) for figure in published], origin)


@cache
def _text() -> str:
    return _FILE.read_text(encoding="utf-8")
