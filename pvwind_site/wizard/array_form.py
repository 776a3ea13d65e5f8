from typing import Any

from django import forms

from calcs.design.arrays import BaseArray
from calcs.design.building import FACES
from calcs.design.glossary import spec_of
from pvwind_site.catalogue.choosing import MountingField
from pvwind_site.core.forms import Form
from pvwind_site.projects.measured import own_faces
from pvwind_site.projects.models import Project
from pvwind_site.projects.mountings import covering_of
from pvwind_site.projects.remounting import classes_open_to
from pvwind_site.projects.services import classes_for

_AS_NOW = "As now, but with other hardware."
_ANOTHER_ROOF = "On another kind of roof: the building and the survey are asked again."


class AddArrayForm(Form):
    face = forms.ChoiceField(label="Which face of the roof is it on?", widget=forms.RadioSelect)

    def __init__(self, project: Project, data: Any = None) -> None:
        faces = own_faces(project.draft) if project.draft.get("building", {}).get("roof") else FACES["duopitch"]
        used = {array.get("face", "front") for array in project.arrays}
        super().__init__(
            data,
            initial={"kind": project.arrays[-1]["class"], "face": next((f for f in faces if f not in used), "front")},
        )
        names = spec_of(BaseArray, "face").choices or {}
        self.fields["face"].choices = [(face, names[face]) for face in faces]  # type: ignore[attr-defined]
        last = {array["class"]: project.array_name(index) for index, array in enumerate(project.arrays)}
        copied = {kind: f"The same hardware as {name}." for kind, name in last.items()}
        self.fields["kind"] = MountingField(
            "What kind of array is it?",
            project.company_id,
            project.country,
            classes_for(project),
            copied,
            covering_of(project.draft),
            project.takes_allowable,
        )


class ChangeMountingForm(Form):
    def __init__(self, project: Project, index: int, data: Any = None) -> None:
        super().__init__(data)
        classes, now = classes_open_to(project), project.arrays[index]["class"]
        hints = {kind: _ANOTHER_ROOF for kind in classes if kind not in classes_for(project)}
        self.fields["kind"] = MountingField(
            "How will it be mounted?",
            project.company_id,
            project.country,
            classes,
            hints | {now: _AS_NOW},
            covering_of(project.draft),
            project.takes_allowable,
        )
