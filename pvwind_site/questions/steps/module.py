"""A module, as its datasheet gives it."""

import re
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calcs.design.hardware import Module
from calcs.files.numbers import NumberError, parse_quantity, split_quantity
from calcs.units import UnitSystem, with_unit
from pvwind_site.questions.asking import Answers, Ask, Conversion, Section, measure, plainly
from pvwind_site.questions.steps.situation import Situation

_NOT_KNOWN = "?"
_SIDES = measure("Module size", "mm", 100, 10_000)
_LOADS = measure("Module test loads, front and rear", "Pa", 500, 20_000)


@dataclass(frozen=True, eq=False)
class _Pair(Ask):
    """Two figures that a datasheet prints together, typed in one go."""

    separator: str = ""

    def _build_field(self, units: UnitSystem) -> forms.Field:
        return _PairField(self, units, **self._field_options)

    def as_typed(self, value: Any, units: UnitSystem) -> str:
        figures = (_NOT_KNOWN if each is None else plainly(each, self.spec.unit, units) for each in value or ())
        return f" {self.separator} ".join(figures)

    def in_words(self, value: Any, units: UnitSystem) -> str:
        return with_unit(self.as_typed(value, units), units.unit(self.spec.unit)) if value else "Not answered"


class _PairField(forms.CharField):
    def __init__(self, ask: _Pair, units: UnitSystem, **kwargs: Any) -> None:
        self.spec, self.shown_in = ask.spec, units.unit(ask.spec.unit)
        super().__init__(widget=forms.TextInput({"class": "pair", "autocomplete": "off"}), max_length=100, **kwargs)

    def clean(self, value: Any) -> list[float | None] | None:
        if not (text := super().clean(value)):
            return None
        try:
            pair = self._sides(text) if self.spec is _SIDES else self._loads(text)
        except NumberError as error:
            raise ValidationError(str(error)) from None
        return None if pair == [None, None] else pair

    def _sides(self, text: str) -> list[float | None]:
        parts = _split(text, r"[x×✕*]|by")
        if len(parts) not in (2, 3):
            raise NumberError("Give the length and the width, with an x between them.")
        return [*sorted(self._figures(parts), reverse=True)[:2]]  # The least of three is the frame's thickness.

    def _loads(self, text: str) -> list[float | None]:
        parts = [re.sub(r"^[-+−]", "", part) for part in _split(text, r"[/;]|, ")]
        if len(parts) != 2:
            raise NumberError(f"Give the front load, a slash and the rear load. Put {_NOT_KNOWN} for one not known.")
        known = iter(self._figures([part for part in parts if part != _NOT_KNOWN]))
        front, rear = (None if part == _NOT_KNOWN else next(known) for part in parts)
        if front and rear and rear > front:
            raise NumberError("Give the front (snow) load first. If it really is the lesser, give it for both.")
        return [front, rear]

    def _figures(self, parts: list[str]) -> list[float]:
        """A unit after the last figure is that of them all."""
        last = parts[-1] if parts and "/" not in parts[-1] else "0"
        typed_in, mark = split_quantity(last)[1] or self.shown_in, "." if self.shown_in != self.spec.unit else ""
        plausible = (self.spec.least, self.spec.most)
        return [
            parse_quantity(part, self.spec.unit, typed_in=typed_in, plausible=plausible, decimal_mark=mark)
            for part in parts
        ]


def _split(text: str, separators: str) -> list[str]:
    """Spaces will do between bare numbers."""
    parts = re.split(separators, re.sub(r"(?i)kn/m[2²]", "kPa", text), flags=re.IGNORECASE)
    return [part.strip() for part in parts] if len(parts) > 1 else re.split(r" +(?=[-+−?\d])", parts[0])


def _read_the_size(module: Answers, usual: str = "portrait") -> Answers:
    if not (module.get("width_mm") and module.get("height_mm")):
        return {"orientation": usual}
    width, height = module["width_mm"], module["height_mm"]
    orientation = "landscape" if width > height else "portrait"
    return {"module-size": [max(width, height), min(width, height)], "orientation": orientation}


def _write_the_size(answers: Answers, _module: Answers) -> Answers:
    long, short = answers["module-size"]
    width, height = (long, short) if answers["orientation"] == "landscape" else (short, long)
    return {"width_mm": width, "height_mm": height}


def _read_the_loads(module: Answers) -> Answers:
    pair = [module.get("down_test_load_pa"), module.get("test_load_pa")]
    return {"module-loads": pair if any(pair) else None}


def _write_the_loads(answers: Answers, _module: Answers) -> Answers:
    front, rear = answers.get("module-loads") or (None, None)
    return {"down_test_load_pa": front, "test_load_pa": rear}


_SIZE = Conversion(Module, "array.module", _read_the_size, _write_the_size)
_SIZE_IN_LANDSCAPE = replace(_SIZE, read=lambda module: _read_the_size(module, "landscape"))
_TEST_LOADS = Conversion(Module, "array.module", _read_the_loads, _write_the_loads)


def _size(situation: Situation) -> Conversion:
    """Seam clamps, and rails up the slope, hold the lower and upper sides, which should be the long ones."""
    lies_down = situation.kind == "flat-stand" or situation.sheet == "standing-seam" or situation.held_by == "bolts"
    return _SIZE_IN_LANDSCAPE if lies_down else _SIZE


def sizes(situation: Situation) -> list[Ask]:
    if situation.kind in ("tile", "add-on"):
        return [
            Ask(
                Module,
                "array.module.width_mm",
                "Width, along the row" if situation.roof == "flat" else "Width, along the eaves",
            ),
            Ask(Module, "array.module.height_mm", "Height, up its slope"),
        ]
    asks_the_thickness = situation.method.us_codes and situation.kind == "above-roof"
    sides = (1722, 1134) if asks_the_thickness else (1722, 1134, 30)
    example = " x ".join(situation.method.units.number(side, "mm") for side in sides)
    thickness = Ask(Module, "array.module.thickness_mm", "Thickness", "Of its frame. You can type 30 mm.")
    hint = f"Length and width as the datasheet gives them, such as {example}."
    gives = ("width_mm", "height_mm")
    return [
        _Pair(
            None, "module-size", "Size", hint, conversion=_size(situation), gives=gives, own_spec=_SIDES, separator="x"
        ),
        *([thickness] if asks_the_thickness else []),
    ]


def rated_loads(situation: Situation) -> Ask:
    if situation.kind == "tile":
        hint = "The datasheet's rear or wind load, for where you will hold it."
        return Ask(Module, "array.module.test_load_pa", "Test load in uplift", hint)
    example = " / ".join(situation.method.units.number(load, "Pa") for load in (5400, 2400))
    if situation.method.units.unit("Pa") != "Pa":
        example += ", or 5400 / 2400 Pa"
    return _Pair(
        None,
        "module-loads",
        "Test loads, front and rear",
        f"Snow, then wind, for where you will clamp it, such as {example}. Not the lower design loads.",
        required=False,
        conversion=_TEST_LOADS,
        gives=("down_test_load_pa", "test_load_pa"),
        own_spec=_LOADS,
        separator="/",
    )


def orientation(situation: Situation) -> list[Section]:
    if situation.kind in ("tile", "add-on"):
        return []
    ways = {"portrait": "Portrait", "landscape": "Landscape"}
    return [
        Section("", [Ask(None, "orientation", "Portrait or landscape?", choices=ways, conversion=_size(situation))])
    ]
