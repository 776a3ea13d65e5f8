"""Turning an array of stands by the way that it faces. The design holds only the angle from the building's front."""

from contextlib import suppress
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from calcs.design.paths import value_at
from calcs.vocabulary import Vocabulary
from pvwind_site.core.forms import Form
from pvwind_site.questions.steps.bearing import BearingField
from pvwind_site.showing.compass import compass_point
from pvwind_site.wizard.fitting import fill
from pvwind_site.wizard.page import Page

FIELD, SHOWN = "facing", "facing-shown"
_ANGLE = "array-rotation_deg"
_BEARINGS = {"east": 90, "south": 180}


class FacingForm(Form):
    """Shows a text and an error that are already worked out."""

    def __init__(self, text: str, error: str, words: Vocabulary, *, by_bearing: bool, is_paired: bool) -> None:
        super().__init__({FIELD: text}, use_required_attribute=False)
        label, hint = "Turn the array by", "Degrees anticlockwise. At 0, the first row's low edge is to the front."
        if by_bearing:
            label, hint = "The modules face", "Such as S, south-west or 200."
            hint += " Every second row faces the other way." * is_paired
        widget = forms.TextInput({"autocomplete": "off", "spellcheck": "false"})
        self.fields[FIELD] = forms.CharField(label=label, help_text=words.say(hint), required=False, widget=widget)
        self.text, self.error = text, error

    def _clean_fields(self) -> None:
        if self.error:
            self.add_error(FIELD, self.error)


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if what was typed cannot be read."""
    if _ANGLE not in page.texts:
        return False
    front = value_at(page.stop.project.draft, "building.front_bearing_deg")
    typed, shown, error = data.get(FIELD, "").strip()[:200], data.get(SHOWN, ""), ""
    verb, _, way = data.get("plan", "").partition(" ")
    if verb == "face":
        _press(page, way, front)
    elif typed and typed != shown:
        try:
            fill(page, {"rotation_deg": _angle_of(page, typed, front)})
        except ValidationError as problem:
            error = problem.messages[0]
    text = typed if error else _in_words(page, typed, front)
    is_paired = _array(page).get("layout") == "east-west"
    page.context |= {
        "facing": FacingForm(text, error, page.stop.project.words, by_bearing=front is not None, is_paired=is_paired),
        "facing_shown": shown if error else text,
        "facing_buttons": _buttons(front, is_paired=is_paired),
    }
    return bool(error)


def _array(page: Page) -> dict[str, Any]:
    array: dict[str, Any] = page.read()[1]["arrays"][page.stop.index]
    return array


def _within_a_half_turn(angle: float) -> float:
    return round(180 - (180 - angle) % 360, 4)


def _angle_of(page: Page, text: str, front: float | None) -> float:
    """Bearings run clockwise, and the angle the other way."""
    if front is not None:
        return _within_a_half_turn(front - (BearingField().clean(text) or 0))
    ask = next(ask for ask, _ in page.stop.asks if ask.name == _ANGLE)
    return _within_a_half_turn(ask.form_field(page.stop.project.units).clean(text))


def _in_words(page: Page, typed: str, front: float | None) -> str:
    """What was typed stays for as long as it is true."""
    angle = _within_a_half_turn(_array(page).get("rotation_deg", 0))
    with suppress(ValidationError):
        if typed and _angle_of(page, typed, front) == angle:
            return typed
    if front is None:
        return f"{angle:g}"
    bearing = (front - angle) % 360
    return compass_point(bearing) or f"{bearing:g}"


def _buttons(front: float | None, *, is_paired: bool) -> dict[str, str]:
    by_compass = {"east": "Face east and west"} if is_paired else {"south": "Face south"}
    return ({"quarter": "Quarter turn"} if front is None else by_compass) | {"front": "Square to the building"}


def _press(page: Page, way: str, front: float | None) -> None:
    array = _array(page)
    if way in _BEARINGS and front is not None:
        angle = _within_a_half_turn(front - _BEARINGS[way])
        # Pairs are the same either way round, so they take the smaller turn.
        if array.get("layout") == "east-west" and abs(angle) > 90:
            angle = _within_a_half_turn(angle + 180)
        fill(page, {"rotation_deg": angle})
    elif way == "quarter":
        fill(page, {"rotation_deg": _within_a_half_turn(array.get("rotation_deg", 0) + 90)})
    elif way == "front":
        fill(page, {"rotation_deg": 0})
