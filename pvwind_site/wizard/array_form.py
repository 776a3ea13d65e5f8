from typing import Any

from django import forms

from calcs.design.arrays import CLASS_NAMES, BaseArray
from calcs.design.building import FACES
from calcs.design.glossary import spec_of
from pvwind_site.core.forms import Form
from pvwind_site.projects.models import Project
from pvwind_site.projects.services import classes_for


class AddArrayForm(Form):
    face = forms.ChoiceField(label="Which face of the roof is it on?", widget=forms.RadioSelect)
    kind = forms.ChoiceField(label="What kind of array is it?", widget=forms.RadioSelect)

    def __init__(self, project: Project, data: Any = None) -> None:
        faces = FACES[project.draft.get("building", {}).get("roof", "duopitch")]
        used = {array.get("face", "front") for array in project.arrays}
        super().__init__(
            data,
            initial={"kind": project.arrays[-1]["class"], "face": next((f for f in faces if f not in used), "front")},
        )
        names = spec_of(BaseArray, "face").choices or {}
        self.fields["face"].choices = [(face, names[face]) for face in faces]  # type: ignore[attr-defined]
        self.fields["kind"].choices = [(kind, CLASS_NAMES[kind]) for kind in classes_for(project)]  # type: ignore[attr-defined]
