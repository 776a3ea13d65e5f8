"""Moving a step's answers between the draft design and the text of its form."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError

from calcs.design import FieldError
from calcs.design.paths import is_within, put, value_at
from pvwind_site.questions.asking import Ask, When, html_name
from pvwind_site.wizard import converted
from pvwind_site.wizard.route import Stop

Texts = dict[str, str]


@dataclass(frozen=True)
class Reading:
    """What a form says, by field name. A question that does not apply has no value."""

    values: dict[str, Any]
    errors: dict[str, str]


def stored_value(stop: Stop, ask: Ask) -> Any:
    if ask.conversion:
        return converted.stored_answers(stop, ask.conversion).get(ask.name)
    if ask.read:
        found = ask.read(stop.project.arrays[stop.index])
        return ask.spec.default if found is None and stop.is_done else found
    draft, path = stop.project.draft, stop.design_path(ask.path)
    if (value := value_at(draft, path)) is not None:
        return value
    # The wizard leaves some defaults for the user to choose, but an uploaded design file has already relied on them.
    relied_on = [stop.design_path(other) for other in ask.needed_with] or [path.rpartition(".")[0]]
    if ask.required is not None and stop.is_done and any(value_at(draft, other) for other in relied_on):
        return ask.spec.default if ask.spec.default != "" else None
    return ask.default


def _all_met(conditions: tuple[When, ...], values: dict[str, Any]) -> bool:
    return all(when.name in values and values[when.name] in when.answers for when in conditions)


def applicable(stop: Stop) -> list[Ask]:
    """The questions that apply to the draft as it is stored."""
    values: dict[str, Any] = {}
    for ask, conditions in stop.asks:
        if _all_met(conditions, values):
            values[ask.name] = stored_value(stop, ask)
    return [ask for ask, _ in stop.asks if ask.name in values]


def _answered_in_other_words(stop: Stop, applying: set[Ask]) -> set[Ask]:
    """That the purlins are held down must not come up as the answer for rafters, nor the reverse."""
    aliased = {ask.path for ask, _ in stop.asks if ask.alias}
    return {ask for ask, _ in stop.asks if ask not in applying and not aliased.isdisjoint((ask.path, *ask.given_paths))}


def stored_texts(stop: Stop) -> Texts:
    typed, applying, texts = stop.typed, set(applicable(stop)), {}
    answered_otherwise = _answered_in_other_words(stop, applying)
    for ask, _ in stop.asks:
        value = ask.default if ask in answered_otherwise else stored_value(stop, ask)
        remembered = typed.get(ask.name)
        if remembered and (remembered["value"] == value or ask not in applying):
            texts[ask.name] = remembered["text"]
        else:
            texts[ask.name] = ask.as_typed(value, stop.project.units)
    return texts


def posted_texts(stop: Stop, data: Mapping[str, Any]) -> Texts:
    return {ask.name: str(data.get(ask.name, "")).replace("\r\n", "\n").strip() for ask, _ in stop.asks}


def read(stop: Stop, texts: Texts) -> Reading:
    units, reading = stop.project.units, Reading({}, {})
    for ask, conditions in stop.asks:
        if not _all_met(conditions, reading.values):
            continue
        text, stored = texts[ask.name], stored_value(stop, ask)
        if not text and any(texts.get(html_name(path)) for path in ask.needed_with):
            reading.errors[ask.name] = "Choose an answer."
            continue
        # A value that was only shown, perhaps rounded in another unit, stays exactly as it is.
        if stored is not None and text and text == ask.as_typed(stored, units):
            reading.values[ask.name] = stored
            continue
        try:
            reading.values[ask.name] = ask.form_field(units).clean(text)
        except ValidationError as error:
            reading.errors[ask.name] = error.messages[0]
    return reading


def written(stop: Stop, reading: Reading) -> dict[str, Any]:
    """A copy of the draft with these answers in it.

    A question that has just ceased to apply loses its answer. One that did not apply before either is left alone,
    because a design file may hold an answer that the wizard would not have asked for. Converted answers that disagree
    are added to the reading's errors.
    """
    draft: dict[str, Any] = copy.deepcopy(stop.project.draft)
    applied = set(applicable(stop))
    # Answers go in last, since a question that has ceased to apply may be for the same field.
    for ask in sorted((ask for ask, _ in stop.asks), key=lambda ask: ask.name in reading.values):
        if ask.is_a_field and (ask.name in reading.values or ask in applied or ask.cannot_stand_alone):
            value = reading.values.get(ask.name)
            put(draft, stop.design_path(ask.path), None if value == ask.default else value)
    reading.errors.update(converted.write(stop, reading.values, draft, applied))
    for ask, _ in stop.asks:
        if ask.write and ask.name in reading.values:
            ask.write(draft["arrays"][stop.index], reading.values[ask.name])
    return draft


def remember(stop: Stop, texts: Texts, reading: Reading) -> None:
    """Keep the text that the draft alone would not give back."""
    units = stop.project.units

    def worth_keeping(ask: Ask, text: str) -> bool:
        if ask.conversion or ask.name not in reading.values:
            return True
        return bool(ask.spec.unit) and text != ask.as_typed(reading.values[ask.name], units)

    for part in stop.parts:
        stop.project.typed[part.id] = {
            ask.name: {"text": text, "value": reading.values.get(ask.name)}
            for ask, _ in part.asks
            if (text := texts.get(ask.name, "")[:1000]) and text.isprintable() and worth_keeping(ask, text)
        }


def own_errors(stop: Stop, reading: Reading, errors: tuple[FieldError, ...]) -> dict[str, FieldError]:
    """Those of the design's errors that belong beside one of this step's fields, by field name."""
    # A question that gives a field yields to a later one that is asked for the same field.
    paths = {
        stop.design_path(path): ask.name
        for ask, _ in stop.asks
        if ask.name in reading.values
        for path in (ask.path, *ask.given_paths)
    }
    found: dict[str, FieldError] = {}
    for error in errors:
        names = [name for path, name in paths.items() if is_within(error.field, path)]
        if not names and error.field.count(".") > (1 if error.field.startswith("arrays") else 0):
            names = [name for path, name in paths.items() if is_within(path, error.field)]
        if not names and error.alternative and "wind.method" in paths:
            names = ["wind-method"]
        if names:
            found.setdefault(names[0], error)
    return found
