"""The steps of a project's wizard, in order, and which step asks for which part of the design."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from django.urls import reverse

from calcs.design.building import FACES
from calcs.design.paths import is_within, value_at
from calcs.design.sheets import SHEETS
from pvwind_site.projects.measured import own_faces
from pvwind_site.projects.models import Project
from pvwind_site.projects.mountings import covering_of
from pvwind_site.questions.asking import Ask, Conversion, Section, When, html_name
from pvwind_site.questions.steps import JOINED, STEPS, Situation, every_step, step_id
from pvwind_site.questions.steps.fixings import is_counted
from pvwind_site.questions.steps.in_hand import IN_HAND, in_hand
from pvwind_site.questions.steps.sheet_fixings import held_by
from pvwind_site.questions.wording import worded

_TITLES = {
    "job": "Job",
    "site": "Site",
    "building": "Building",
    "roof": "Roof survey",
    "house": "Building and roof",
    "array": "Array",
}
_STEP_OF_PART = {"job": "job", "building": "building", "roof_structure": "roof"}
_FIXINGS_PARTS = ("fixings", "rails", "points", "ballast", "tested_coefficients", "fixing_lever_mm")


@lru_cache(maxsize=512)
def _sections(slug: str, situation: Situation) -> Sequence[Section]:
    return [worded(section, situation.words, allowable=situation.allowable) for section in STEPS[slug](situation)]


@dataclass(frozen=True)
class Stop:
    """One step of one project. `key` names the array, for the steps that each array has."""

    project: Project
    slug: str
    key: int | None = None

    @property
    def id(self) -> str:
        return step_id(self.slug, self.key)

    @property
    def index(self) -> int:
        return 0 if self.key is None else int(self.project.array_keys.index(self.key))

    @property
    def url(self) -> str:
        if self.key is None:
            return reverse("projects:step", args=[self.project.pk, self.slug])
        return reverse("projects:array-step", args=[self.project.pk, self.key, self.slug])

    @property
    def is_done(self) -> bool:
        return all(part.id in self.project.steps_done for part in self.parts)

    @cached_property
    def parts(self) -> list["Stop"]:
        """The steps that this page asks."""
        return [Stop(self.project, slug) for slug in JOINED[self.slug]] if self.slug in JOINED else [self]

    @property
    def typed(self) -> dict[str, Any]:
        return {name: kept for part in self.parts for name, kept in self.project.typed.get(part.id, {}).items()}

    @property
    def title(self) -> str:
        title = _TITLES.get(self.slug) or ("Ballast" if "ballast" in self.project.arrays[self.index] else "Fixings")
        title = self.project.words.say(title)
        if self.key is None or len(self.project.arrays) == 1:
            return title
        name = self.project.array_name(self.index)
        return name if self.slug == "array" else f"{name}: {title.lower()}"

    @cached_property
    def sections(self) -> Sequence[Section]:
        draft, array = self.project.draft, self.project.arrays[self.index]
        situation = Situation(
            self.project.country,
            draft["wind"]["method"],
            array["class"],
            frozenset(other["class"] for other in self.project.arrays),
            draft.get("building", {}).get("roof", ""),
            array.get("face", "front") == "front",
            bool(array.get("tilt_deg")),
            is_counted(array),
            draft.get("roof_structure", {}).get("construction", ""),
            self.slug == "array" and "module" in array and self._only_the_layout_is_left,
            self._neighbours_faces,
            held_by=held_by(array),
            allowable=self.project.takes_allowable,
        )
        if (covering := covering_of(draft)) in SHEETS:
            timber = value_at(draft, "roof_structure.purlins.material") == "timber"
            situation = replace(situation, sheet=covering, timber_purlins=timber, unanswered=not self.is_done)
        if self.key is not None and array["class"] == "flat-stand":
            situation = replace(
                situation,
                in_hand=self.in_hand,
                coefficients=array.get("coefficients", "low-tilt" if self.project.method.us_codes else "worst"),
                tested_zones=tuple(value_at(array, "tested_coefficients.zones") or ()),
                joined=bool(value_at(array, "ballast.joined")),
                anchored="fixings" in array,
                in_a_city=value_at(draft, "wind.terrain") == "IV",
            )
        return _sections(self.slug, situation)

    @property
    def in_hand(self) -> str:
        """What the installer has from the maker of this array's stands."""
        said = self.project.typed.get(step_id("array", self.key), {}).get(IN_HAND, {}).get("value")
        return in_hand(self.project.arrays[self.index], said)

    @property
    def _neighbours_faces(self) -> frozenset[str]:
        """One that the array is already on stays among the answers, to be refused there and not changed unseen."""
        if self.slug != "array" or self.project.draft.get("building", {}).get("roof") != "hipped":
            return frozenset()
        on = self.project.arrays[self.index].get("face", "front")
        return frozenset(FACES["hipped"]) - {on, *own_faces(self.project.draft)}

    @property
    def _only_the_layout_is_left(self) -> bool:
        return not self.is_done and step_id("fixings", self.key) in self.project.steps_done

    @cached_property
    def asks(self) -> list[tuple[Ask, tuple[When, ...]]]:
        """Each question with every condition on it."""
        return [
            (ask, tuple(when for when in (section.when, ask.when) if when and not when.only_hides))
            for section in self.sections
            for ask in section.asks
        ]

    @cached_property
    def conversions(self) -> dict[Conversion, list[Ask]]:
        found: dict[Conversion, list[Ask]] = {}
        for ask, _ in self.asks:
            if ask.conversion:
                found.setdefault(ask.conversion, []).append(ask)
        return found

    def design_path(self, path: str) -> str:
        return f"arrays.{self.index}{path.removeprefix('array')}" if is_within(path, "array") else path


def route(project: Project) -> list[Stop]:
    return [Stop(project, *step) for step in every_step(project.array_keys)]


def stop_for(project: Project, path: str) -> Stop:
    part, *rest = path.split(".")
    if rest[:1] == ["obstacles"]:
        face = value_at(project.draft, ".".join([part, *rest[:2], "face"])) or "front"
        faces = [array.get("face", "front") for array in project.arrays]
        return Stop(project, "array", project.array_keys[faces.index(face) if face in faces else 0])
    if path == "building.enclosed" and not project.method.us_codes:  # Only a sheet roof's survey asks it.
        return Stop(project, "roof")
    if part != "arrays":
        return Stop(project, _STEP_OF_PART.get(part, "site"))
    if rest[1:] == ["class"]:  # The roof that a class does not suit is the likelier slip.
        return Stop(project, "building")
    key = project.array_keys[int(rest[0]) if rest else 0]
    return Stop(project, "fixings" if rest[1:] and rest[1] in _FIXINGS_PARTS else "array", key)


def link_to(project: Project, path: str) -> str:
    """The address of the question for a field of the design."""
    parts = path.split(".")
    own = ".".join(["array", *parts[2:]]) if parts[0] == "arrays" else path
    stop = stop_for(project, path)
    on_sheets = covering_of(project.draft) in SHEETS
    asks = sorted((ask for ask, _ in stop.asks if own == ask.path), key=lambda ask: not ask.alias)
    names = [ask.name for ask in asks if on_sheets or not ask.alias]
    names += [ask.name for ask, _ in stop.asks if own in ask.given_paths]
    return f"{stop.url}#question-{names[0] if names else html_name(own)}"


def next_url(project: Project, finished: str = "projects:check") -> str:
    waiting = [stop for stop in route(project) if not stop.is_done]
    for slug, parts in JOINED.items():
        if tuple(stop.slug for stop in waiting[: len(parts)]) == parts:
            return Stop(project, slug).url
    return waiting[0].url if waiting else reverse(finished, args=[project.pk])
