"""A question: its wording, when it is asked, and how its answer moves between a form and a design."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django import forms
from pydantic import BaseModel

from calcs.design.errors import MISSING
from calcs.design.glossary import FieldSpec, in_words, spec_of
from calcs.units import SI, US, UnitSystem
from calcs.vocabulary import NEUTRAL, Vocabulary
from pvwind_site.core.forms import QuantityField
from pvwind_site.questions.fields import CellsField, DayField, LengthsField, TextField, within
from pvwind_site.questions.resistances import is_a_resistance

LATER = "Answer later"
_DATE_FORMATS = ["%Y-%m-%d", "%d %B %Y", "%d %b %Y"]


def encoded(choice: Any) -> str:
    if choice is None or isinstance(choice, bool):
        return {None: "none", True: "yes", False: "no"}[choice]
    return choice if isinstance(choice, str) else f"{choice:g}"


def html_name(path: str) -> str:
    return path.replace(".", "-")


def plainly(value: float, unit: str, units: UnitSystem) -> str:
    """A converted value loses the digits that only the conversion gave it."""
    return f"{float(f'{units.value(value, unit):.5g}'):.7g}" if units.unit(unit) != unit else f"{value:.7g}"


@dataclass(frozen=True)
class When:
    """A condition on an earlier question of the same step."""

    path: str
    answers: tuple[Any, ...]
    # The question is out of sight until then, but an answer to it always counts.
    only_hides: bool = False

    @property
    def name(self) -> str:
        return html_name(self.path)

    @property
    def tokens(self) -> str:
        return " ".join(map(encoded, self.answers))


def when(path: str, *answers: Any) -> When:
    return When(path, answers)


Answers = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Conversion:
    """Between questions in the installer's terms, by name, and the fields of the design's part that they give.

    `write` sees the part with the step's other answers in it. It raises `ValidationError` if they disagree, and
    `KeyError` if one is lacking.
    """

    model: type[BaseModel]
    part: str
    read: Callable[[Answers], Answers]
    write: Callable[[Answers, Answers], Answers]


def measure(title: str, unit: str, least: float, most: float, kind: str = "number") -> FieldSpec:
    """For a figure that the design has no field for."""
    return FieldSpec(title, unit, kind, None, True, None, least, most, None)


def no_unless_yes(title: str, yes: str = "Yes", no: str = "No") -> FieldSpec:
    return FieldSpec(title, "", "boolean", {True: yes, False: no}, False, False, 0, 0, None)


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
    # With a conversion, `gives` names the fields of its part whose errors and links belong to this question.
    conversion: Conversion | None = None
    gives: tuple[str, ...] = ()
    own_spec: FieldSpec | None = None
    # The metric unit that people have this figure in, where that is not the design's.
    written_in: str = ""
    # Its name on a page that also asks for the same field in other words, under another condition.
    alias: str = ""
    # The answers that this figure was looked up for. If one changes and the figure does not, it must be confirmed.
    read_for: tuple[str, ...] = ()
    words: Vocabulary = NEUTRAL
    _fields: dict[str, forms.Field] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def name(self) -> str:
        return self.alias or html_name(self.path)

    @cached_property
    def spec(self) -> FieldSpec:
        if self.own_spec:
            return self.own_spec
        if self.model is None:
            return FieldSpec(self.label, "", "string", self.choices, True, None, 0, 0, None)
        return spec_of(self.model, self.path.rpartition(".")[2], self.words)

    @property
    def is_only_a_name(self) -> bool:
        """It is printed, and no check waits for it."""
        return not self.is_required and self.path.endswith((".name", "_name", ".certificate"))

    @property
    def is_a_resistance(self) -> bool:
        return not self.options and any(map(is_a_resistance, (self.path, *self.given_paths)))

    @property
    def is_a_field(self) -> bool:
        """Its answer goes into the design as it is."""
        return bool(self.model or self.in_design) and not self.conversion

    @cached_property
    def given_paths(self) -> tuple[str, ...]:
        return tuple(f"{self.conversion.part}.{name}" for name in self.gives) if self.conversion else ()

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
            self._fields[units.name] = self._build_field(self._own(units))
        return self._fields[units.name]

    def _own(self, units: UnitSystem) -> UnitSystem:
        return replace(SI, replacements={self.spec.unit: self.written_in}) if self.written_in and units == SI else units

    @property
    def _field_options(self) -> dict[str, Any]:
        return {
            "label": self.label or self.spec.title,
            "help_text": self.hint,
            "required": self.is_required,
            "error_messages": {"required": "Choose an answer." if self.options else MISSING},
        }

    def _build_field(self, units: UnitSystem) -> forms.Field:
        spec, common = self.spec, self._field_options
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
            common["validators"] = [within(spec, units)] if self.own_spec else []
            quantity = QuantityField(
                spec.unit, units.unit(spec.unit), (spec.least, spec.most), whole=spec.kind == "integer", **common
            )
            if units == US and spec.unit == "°":  # A phone's decimal keypad cannot type 5:12.
                quantity.widget.attrs["inputmode"] = "text"
            return quantity
        if spec.kind == "array":
            return LengthsField(units.unit(spec.unit), **common) if spec.unit else CellsField(**common)
        if spec.kind == "date":
            return DayField(input_formats=_DATE_FORMATS, widget=forms.TextInput({"type": "date"}), **common)
        widget = forms.Textarea({"rows": 3}) if (spec.longest or 0) > 200 else forms.TextInput
        return TextField(widget=widget, empty_value=None, **common)

    def as_typed(self, value: Any, units: UnitSystem) -> str:
        if self.options:
            return encoded(value) if value in self.options else ""
        if value is None or isinstance(value, str):
            return value or ""
        if not isinstance(value, list | tuple):
            return plainly(value, self.spec.unit, self._own(units))
        if self.spec.unit:
            return "; ".join(plainly(length, self.spec.unit, units) for length in value)
        return "; ".join(f"{row},{column}" for row, column in value)

    def in_words(self, value: Any, units: UnitSystem) -> str:
        if self.options and value in self.options:
            return "Not answered" if self.options[value] == LATER else self.options[value].partition(":\n")[0]
        return "Not answered" if value is None else in_words(self.spec, value, self._own(units))


@dataclass(frozen=True)
class Link:
    """To another site, where the answers can be looked up. PVWind itself never fetches it."""

    text: str
    url: str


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
    # For questions that are optional until an earlier answer makes them the usual ones.
    opens_when: When | None = None
    # A section whose first question a look-up has settled is folded. This one has nothing left to ask.
    hidden_if_settled: bool = False
    link: Link | None = None
    sketch: str = ""
    sketch_alt: str = ""
    # A template that adds something other than questions: a map, a plan or a catalogue picker.
    extra: str = ""
    catalogue: str = ""
