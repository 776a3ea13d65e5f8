"""Figures that a change of answer would give a new meaning. The step is not saved until the installer agrees."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

from calcs.design.paths import put, value_at
from calcs.methods import METHODS
from calcs.units import unit_of
from pvwind_site.countries import takes_allowable
from pvwind_site.projects.models import Project
from pvwind_site.questions.asking import Ask, encoded, html_name
from pvwind_site.questions.resistances import kind_of_resistance, resistances_in
from pvwind_site.wizard import answers
from pvwind_site.wizard.answers import Reading
from pvwind_site.wizard.route import Stop, route, stop_for

_CARRIED = (
    "This figure was entered before you changed the {changed}. Look it up again. "
    "Then type the new figure, or confirm that it is the same."
)
_REINTERPRETED = (
    "This job's resistances are {was} values, and this choice takes {now} ones. "
    "To keep them, choose {keep}. Or agree to enter them again."
)
_REZONED = (
    "This job has a maker's tested coefficients for other zones than this choice draws. "
    "To keep them, change it back. Or agree to clear them."
)


@dataclass(frozen=True)
class Confirmation:
    """A box under the question that is named. Its token is what was agreed to, so it lapses if that changes."""

    question: str
    why: str
    label: str
    token: str
    # For a box that may share its question with another.
    own_name: str = ""

    @property
    def name(self) -> str:
        return self.own_name or f"confirm-{self.question}"

    def is_given(self, data: Mapping[str, Any]) -> bool:
        return bool(data.get(self.name) == self.token)


def wanted(stop: Stop, reading: Reading, draft: dict[str, Any]) -> list[Confirmation]:
    return [*_carried_figures(stop, reading), *_reinterpreted(stop, reading, draft), *_rezoned(stop, draft)]


def _carried_figures(stop: Stop, reading: Reading) -> Iterator[Confirmation]:
    for ask in (ask for ask, _ in stop.asks if ask.read_for):
        figure, stored = reading.values.get(ask.name), answers.stored_value(stop, ask)
        if figure is None or stored is None or not isclose(figure, stored, rel_tol=1e-4):
            continue
        if changed := _changed(stop, reading, ask):
            titles = " and the ".join(other.title[0].lower() + other.title[1:] for other in changed)
            token = " ".join(encoded(reading.values.get(html_name(path))) for path in ask.read_for)
            label = f"I looked it up again, and it is still {ask.in_words(figure, stop.project.units)}"
            yield Confirmation(ask.name, _CARRIED.format(changed=titles), label, token)


def _changed(stop: Stop, reading: Reading, figure: Ask) -> list[Ask]:
    applied = answers.applicable(stop)
    return [
        ask
        for ask in applied
        if ask.path in figure.read_for
        and ask.name in reading.values
        and answers.stored_value(stop, ask) not in (None, reading.values[ask.name])
    ]


def _of_the_other_kind(stop: Stop, draft: dict[str, Any]) -> dict[str, float]:
    is_changed = takes_allowable(draft["wind"]) != stop.project.takes_allowable
    return dict(resistances_in(draft)) if is_changed else {}


def _reinterpreted(stop: Stop, reading: Reading, draft: dict[str, Any]) -> Iterator[Confirmation]:
    if figures := _of_the_other_kind(stop, draft):
        allowable = stop.project.takes_allowable
        was, now = kind_of_resistance(allowable=allowable), kind_of_resistance(allowable=not allowable)
        keep = "allowable stress, under ASCE 7-16 or 7-22" if allowable else "strength"
        question = "wind-combinations" if "wind-combinations" in reading.values else "wind-method"
        shown = (stop.project.units.show(figure, unit_of(path), 4) for path, figure in figures.items())
        label = f"Clear the resistances ({', '.join(dict.fromkeys(shown))}), and ask me for {now} ones"
        yield Confirmation(question, _REINTERPRETED.format(was=was, now=now, keep=keep), label, now)


def _zoning(wind: Mapping[str, Any]) -> tuple[tuple[str, ...], str | None]:
    """Editions of one method can give the same name to different parts of a roof."""
    return METHODS[wind["method"]].above_roof_zones, wind.get("edition")


def _tested_for_other_zones(stop: Stop, draft: dict[str, Any]) -> list[dict[str, Any]]:
    """The draft's arrays. Choosing the edition for the first time changes nothing."""
    (names, edition), now = _zoning(stop.project.draft["wind"]), _zoning(draft["wind"])
    if names == now[0] and edition in (None, now[1]):
        return []
    return [each for each in draft["arrays"] if each["class"] == "above-roof" and each.get("tested_coefficients")]


def _rezoned(stop: Stop, draft: dict[str, Any]) -> Iterator[Confirmation]:
    if _tested_for_other_zones(stop, draft):
        method = draft["wind"]["method"]
        question = "wind-edition" if draft["wind"].get("edition") else "wind-method"
        yield Confirmation(question, _REZONED, "Clear the tested coefficients", method, "confirm-zones")


def clear_tested_coefficients(stop: Stop, draft: dict[str, Any]) -> None:
    for array in _tested_for_other_zones(stop, draft):
        del array["tested_coefficients"]


def set_aside(stop: Stop, draft: dict[str, Any]) -> dict[str, float]:
    """Takes from the draft the resistances that it would misread, and returns them by path."""
    figures = _of_the_other_kind(stop, draft)
    for path in figures:
        put(draft, path, None)
    return figures


def ask_again(project: Project, figures: Mapping[str, float]) -> None:
    """Once the kind has changed: reopens the figures' steps, which show each beside its empty field."""
    kind = kind_of_resistance(allowable=not project.takes_allowable)
    for step in route(project):
        for ask in (ask for ask, _ in step.asks if ask.is_a_resistance):
            # Text that was kept for a question out of sight is of the old kind too.
            project.typed.get(step.id, {}).pop(ask.name, None)
            if figure := figures.get(step.design_path(ask.path)):
                was = f"{project.units.show(figure, unit_of(ask.path), 4)} was the {kind} value."
                project.typed.setdefault(step.id, {})[ask.name] = {"text": "", "value": None, "was": was}
    reopened = {stop_for(project, path).id for path in figures}
    project.steps_done = [done for done in project.steps_done if done not in reopened]


def reminders(stop: Stop) -> dict[str, str]:
    """Hints for the questions whose figures were set aside."""
    typed, draft = stop.typed, stop.project.draft
    return {
        ask.name: f"{ask.hint} {was}".strip()
        for ask, _ in stop.asks
        if (was := typed.get(ask.name, {}).get("was")) and value_at(draft, stop.design_path(ask.path)) is None
    }
