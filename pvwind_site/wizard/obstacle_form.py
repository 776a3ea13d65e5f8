"""One obstacle's tape measurements."""

import copy
from functools import cache
from typing import Any

from calcs.design.obstacles import KIND_NAMES, Obstacle
from calcs.vocabulary import Vocabulary
from pvwind_site.core.forms import Form
from pvwind_site.countries import COUNTRIES
from pvwind_site.questions.asking import Ask
from pvwind_site.wizard.answers import Texts
from pvwind_site.wizard.route import Stop

_SLOPING = {"left_mm": "", "bottom_mm": "", "width_mm": "", "height_mm": ""}
_FLAT = {
    "left_mm": "From the left edge",
    "bottom_mm": "From the front edge",
    "width_mm": "Width",
    "height_mm": "Length",
}
_HINTS = {
    "adjoining-roof": "Measure the triangle between its valleys: its base, and the slope up to where its ridge meets."
}


def prefix(index: int) -> str:
    return f"building-obstacles-{index}"


def asks(stop: Stop) -> dict[str, Ask]:
    is_flat = stop.project.draft.get("building", {}).get("roof") == "flat"
    return _asks(COUNTRIES[stop.project.country].method.words, is_flat=is_flat)


@cache
def _asks(words: Vocabulary, *, is_flat: bool) -> dict[str, Ask]:
    labels = _FLAT if is_flat else _SLOPING
    return {name: Ask(Obstacle, f"obstacle.{name}", label, words=words) for name, label in labels.items()}


class ObstacleForm(Form):
    """Shows texts and errors that are already worked out."""

    def __init__(self, stop: Stop, index: int, value: dict[str, Any], typed: Texts, errors: Texts) -> None:
        units, questions = stop.project.units, asks(stop)
        texts = {name: ask.as_typed(value[name], units) for name, ask in questions.items()} | typed
        data = {f"{prefix(index)}-{name}": text for name, text in texts.items()}
        super().__init__(data, prefix=prefix(index), use_required_attribute=False)
        self.fields |= {name: copy.deepcopy(ask.form_field(units)) for name, ask in questions.items()}
        self.number, self.hint, self._messages = index + 1, _HINTS.get(value["kind"], ""), errors
        self.name = f"{stop.project.words.say(KIND_NAMES[value['kind']])} {self.number}"

    def _clean_fields(self) -> None:
        for name, message in self._messages.items():
            self.add_error(name if name in self.fields else None, message)
