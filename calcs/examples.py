"""Example designs. Hardware figures in them are made up, and say so."""

import json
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


def examples() -> dict[str, Example]:
    """Fresh copies, which the caller may change."""
    return {
        name: Example(entry["design"], [PublishedFigure(*figure) for figure in entry.get("published", [])])
        for name, entry in json.loads(_text()).items()
    }


@cache
def _text() -> str:
    return _FILE.read_text(encoding="utf-8")
