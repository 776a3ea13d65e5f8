"""A step's page between requests: what is in its fields, and what to say about them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from calcs.design.paths import put
from calcs.design.sheets import SHEETS
from pvwind_site.projects.coverings import suit
from pvwind_site.projects.mountings import covering_of, keep_the_clamped_sides
from pvwind_site.questions.asking import Ask, Conversion, encoded
from pvwind_site.wizard import answers, converted
from pvwind_site.wizard.answers import Reading, Texts
from pvwind_site.wizard.confirming import Confirmation
from pvwind_site.wizard.conflicts import Clash, Seen
from pvwind_site.wizard.route import Stop


@dataclass
class Page:
    stop: Stop
    texts: Texts
    seen: Seen
    errors: dict[str, str] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)
    # What the installer must agree to before the step is saved, and whether they have.
    confirmations: dict[Confirmation, bool] = field(default_factory=dict)
    # The paths of questions that a look-up has answered, so that they need only be read.
    settled: set[str] = field(default_factory=set)
    # Parts of the design that the page holds outside its questions, by path.
    parts: dict[str, Any] = field(default_factory=dict)
    # Fields for files, which are no part of the design.
    uploads: dict[str, forms.Field] = field(default_factory=dict)
    context: dict[str, Any] = field(default_factory=dict)

    def fill(self, values: dict[str, Any]) -> None:
        """Put values into the fields, by their questions' paths. Any that this step does not ask are ignored."""
        for ask, _ in self.stop.asks:
            if ask.path in values:
                self.texts[ask.name] = ask.as_typed(values[ask.path], self.stop.project.units)
        for conversion, asks in self.stop.conversions.items():
            if paths := {path for ask in asks for path in ask.given_paths} & values.keys():
                self._fill_converted(conversion, {path.rpartition(".")[2]: values[path] for path in paths})

    def _fill_converted(self, conversion: Conversion, fields: dict[str, Any]) -> None:
        found = conversion.read(converted.part_of(self.stop, conversion, self.read()[1]) | fields)
        for ask in self.stop.conversions[conversion]:
            self.texts[ask.name] = ask.as_typed(found.get(ask.name), self.stop.project.units)

    def take_up_earlier_fields(self, data: Mapping[str, Any]) -> None:
        """A form from an earlier release posts the design's own fields, where this one has other questions."""
        asked, values = {ask.path for ask, _ in self.stop.asks if not ask.alias}, {}
        for conversion, asks in self.stop.conversions.items():
            for path in {path for ask in asks for path in ask.given_paths} - asked:
                if (earlier := Ask(conversion.model, path)).name in data:
                    with suppress(ValidationError):
                        values[path] = earlier.form_field(self.stop.project.units).clean(data[earlier.name])
        self.fill(values)
        self._infer_the_choices()

    def _infer_the_choices(self) -> None:
        """Such a form gives the block's length or the ridge's height without first choosing to."""
        choices = {ask.name for asks in self.stop.conversions.values() for ask in asks}
        for ask, _ in self.stop.asks:
            condition = ask.when
            skipped = (
                condition and condition.name in choices and not (condition.only_hides or self.texts[condition.name])
            )
            if condition and skipped and ask.is_a_field and not ask.alias and self.texts[ask.name]:
                self.texts[condition.name] = encoded(condition.answers[-1])

    def read(self) -> tuple[Reading, dict[str, Any]]:
        """The answers, and the draft as it would be with them."""
        reading = answers.read(self.stop, self.texts)
        draft = answers.written(self.stop, reading)
        for path, part in self.parts.items():
            put(draft, path, part)
        if self.stop.slug == "array":
            array = draft["arrays"][self.stop.index]
            keep_the_clamped_sides(self.stop.project.arrays[self.stop.index], array)
            if covering_of(draft) in SHEETS and array.get("rails") == {}:  # Modules that lose their tilt get rails.
                suit(array, covering_of(draft))
        return reading, draft
