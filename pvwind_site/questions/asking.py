"""A question: its wording, when it is asked, and how its answer moves between a form and a design."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from pydantic import BaseModel

from calcs.design.errors import MISSING
from calcs.design.glossary import FieldSpec, in_words, spec_of
from calcs.files.numbers import NumberError, parse_quantity
from calcs.units import UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.core.forms import QuantityField

LATER = "Answer later"
_DATE_FORMATS = ["%Y-%m-%d", "%d %B %Y", "%d %b %Y"]


def encoded(choice: Any) -> str:
    if choice is None or isinstance(choice, bool):
        return {None: "none", True: "yes", False: "no"}[choice]
    return choice if isinstance(choice, str) else f"{choice:g}"


def html_name(path: str) -> str:
    return path.replace(".", "-")


def _plainly(value: float, unit: str, units: UnitSystem) -> str:
    """A converted value loses the digits that only the conversion gave it."""
    return f"{float(f'{units.value(value, unit):.5g}'):.7g}" if units.unit(unit) != unit else f"{value:.7g}"


@dataclass(frozen=True)
class When:
    """A condition on an earlier question of the same step."""

    path: str
    answers: tuple[Any, ...]

    @property
    def name(self) -> str:
        return html_name(self.path)

    @property
    def tokens(self) -> str:
        return " ".join(map(encoded, self.answers))


def when(path: str, *answers: Any) -> When:
    return When(path, answers)


@dataclass(frozen=True, eq=False)
class Ask:
    """`path` starts with `array.` for the step's own array. The model supplies the title, unit, range and default."""

    model: type[BaseModel] | None
    path: str
    label: str = ""
    hint: str = ""
    when: When | None = None
    choices: dict[Any, str] | None = None
    # The prefix of the sketch that goes with each choice.
    sketches: str = ""
    # Overrides the model: an optional part's fields are not needed, and some defaults are too important to assume.
    required: bool | None = None
    # A question that the design has no field for reads its answer from the step's array, and writes it there.
    read: Callable[[dict[str, Any]], Any] | None = None
    write: Callable[[dict[str, Any], Any], None] | None = None
    # For a field that no one model owns, such as the wind method.
    in_design: bool = False
    # For a field that would make its part invalid if it were left there alone, once its condition is not met.
    cannot_stand_alone: bool = False
    # What a new job starts with, where that is not the design file's default.
    usual: Any = None
    titled_by_label: bool = False
    # Must be answered once any of these paths is, because its default would err on the unsafe side.
    needed_with: tuple[str, ...] = ()
    words: Vocabulary = NEUTRAL
    _fields: dict[str, forms.Field] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def name(self) -> str:
        return html_name(self.path)

    @cached_property
    def spec(self) -> FieldSpec:
        if self.model is None:
            return FieldSpec(self.label, "", "string", self.choices, True, None, 0, 0, None)
        return spec_of(self.model, self.path.rpartition(".")[2], self.words)

    @property
    def title(self) -> str:
        return self.label if self.titled_by_label else self.spec.title

    @cached_property
    def is_required(self) -> bool:
        return self.spec.required if self.required is None else self.required

    @cached_property
    def default(self) -> Any:
        return None if self.required is not None or self.spec.default in ("", ()) else self.spec.default

    @cached_property
    def options(self) -> dict[Any, str] | None:
        options = self.choices or self.spec.choices
        if options and not (self.is_required or self.needed_with) and self.default is None and None not in options:
            return options | {None: LATER}
        return options

    def form_field(self, units: UnitSystem) -> forms.Field:
        """Shared between requests, so a form copies it before changing it."""
        if units.name not in self._fields:
            self._fields[units.name] = self._build_field(units)
        return self._fields[units.name]

    def _build_field(self, units: UnitSystem) -> forms.Field:
        spec = self.spec
        common: dict[str, Any] = {
            "label": self.label or spec.title,
            "help_text": self.hint,
            "required": self.is_required,
            "error_messages": {"required": "Choose an answer." if self.options else MISSING},
        }
        if self.options:
            by_token = {encoded(choice): choice for choice in self.options}
            return forms.TypedChoiceField(
                choices=[(encoded(choice), words) for choice, words in self.options.items()],
                coerce=by_token.get,
                empty_value=None,
                widget=forms.RadioSelect,
                **common,
            )
        if spec.kind in ("number", "integer"):
            return QuantityField(
                spec.unit, units.unit(spec.unit), (spec.least, spec.most), whole=spec.kind == "integer", **common
            )
        if spec.kind == "array":
            return _LengthsField(units.unit(spec.unit), **common) if spec.unit else _CellsField(**common)
        if spec.kind == "date":
            return _DayField(input_formats=_DATE_FORMATS, widget=forms.TextInput({"type": "date"}), **common)
        widget = forms.Textarea({"rows": 3}) if (spec.longest or 0) > 200 else forms.TextInput
        return _TextField(widget=widget, empty_value=None, **common)

    def as_typed(self, value: Any, units: UnitSystem) -> str:
        if self.options:
            return encoded(value) if value in self.options else ""
        if value is None or isinstance(value, str):
            return value or ""
        if not isinstance(value, list | tuple):
            return _plainly(value, self.spec.unit, units)
        if self.spec.unit:
            return "; ".join(_plainly(length, self.spec.unit, units) for length in value)
        return "; ".join(f"{row},{column}" for row, column in value)

    def in_words(self, value: Any, units: UnitSystem) -> str:
        if self.options and value in self.options:
            return "Not answered" if self.options[value] == LATER else self.options[value].partition(":\n")[0]
        return "Not answered" if value is None else in_words(self.spec, value, units)


@dataclass(frozen=True)
class Section:
    legend: str
    asks: Sequence[Ask]
    intro: str = ""
    when: When | None = None
    # Expert options, folded away until they are used.
    folded: bool = False
    # For an answer that is filled in for the user, and so is no sign that they want to see it.
    stays_folded: bool = False
    sketch: str = ""
    sketch_alt: str = ""
    # A template that adds something other than questions: a map, a plan or a catalogue picker.
    extra: str = ""
    catalogue: str = ""

    def titled_in(self, words: Vocabulary) -> "Section":
        """With the titles and choices that come from the design's models in a country's words."""
        return replace(self, asks=[replace(ask, words=words) for ask in self.asks])


class _TextField(forms.CharField):
    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        return text and text.replace("\r\n", "\n")


class _DayField(forms.DateField):
    def clean(self, value: Any) -> str | None:
        day: date | None = super().clean(value)
        if day and day.toordinal() > date.today().toordinal() + 1:  # noqa: DTZ011  A day's grace covers time zones.
            raise ValidationError("This date is in the future.")
        return day.isoformat() if day else None


class _CellsField(forms.CharField):
    def clean(self, value: Any) -> list[list[int]] | None:
        numbers = re.findall(r"\d+", text := super().clean(value), re.ASCII)
        if len(numbers) % 2 or any(len(number) > 5 for number in numbers) or (text and not numbers):
            raise ValidationError("Give a row and a column for each, such as 2,3; 2,4.")
        return [[int(row), int(column)] for row, column in zip(numbers[::2], numbers[1::2], strict=True)] or None


class _LengthsField(forms.CharField):
    def __init__(self, shown_in: str, **kwargs: Any) -> None:
        self.shown_in = shown_in
        super().__init__(**kwargs)

    def clean(self, value: Any) -> list[float] | None:
        text = super().clean(value)
        # Semicolons are the safe separator. Without any, commas or else spaces will do.
        separator = next((mark for mark in (";", ", ", ",") if mark in text), None)
        try:
            parts = [part for part in text.split(separator) if part.strip()]
            return [parse_quantity(part, "mm", typed_in=self.shown_in, plausible=(20, 1e6)) for part in parts] or None
        except NumberError:
            raise ValidationError("Give the distances with semicolons between them, such as 300; 900; 1500.") from None
