from collections.abc import Iterator
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError

from calcs.files.sheets import MOST_BYTES
from calcs.files.text import UnreadableFileError
from pvwind_site.catalogue.importing.targets import LOADS, TARGETS
from pvwind_site.catalogue.models import PendingFile
from pvwind_site.catalogue.pending import Choices, ReadFile, read_file
from pvwind_site.core.forms import Form, UploadsField


def _read(name: str, content: bytes) -> ReadFile:
    try:
        return read_file(PendingFile(name=name, content=content))
    except UnreadableFileError as error:
        raise ValidationError(f"{name}: {error}") from None


class ImportForm(Form):
    uploads = UploadsField(
        MOST_BYTES,
        _read,
        accept=".pan,.csv,.tsv,.txt,.xlsx",
        label="PAN files, or a list",
        help_text="PVsyst PAN files, or a CSV or XLSX list with columns for the name, length, width and weight. "
        f"Up to 20 files of 20 MB and 50,000 rows each, and {settings.USUAL_REQUEST_BYTES // 2**20} MB in all.",
    )


class MappingForm(Form):
    """For each thing that is stored, the column of one list that it comes from, and that column's unit."""

    def __init__(self, file: PendingFile, data: Any = None) -> None:
        super().__init__(data, prefix=f"file{file.pk}")
        self.file = file
        columns = [("", "None"), *((str(index), self._label(index)) for index in range(len(file.columns)))]
        for name, target in TARGETS.items():
            self.fields[name] = forms.ChoiceField(label=target.title, choices=columns, required=False)
            self.initial[name] = file.choices["columns"].get(name, "")
            if target.units:
                units = [("", "As listed"), *((unit, unit) for unit in target.units)]
                self.fields[f"{name}_unit"] = forms.ChoiceField(label="Unit", choices=units, required=False)
                self.initial[f"{name}_unit"] = file.choices["units"].get(name, "")

    def _label(self, index: int) -> str:
        column = self.file.columns[index]
        return f"{column['heading']}: {column['example']}" if column["example"] else str(column["heading"])

    def clean(self) -> None:
        chosen = {name: index for name in TARGETS if (index := self.cleaned_data.get(name))}
        for name, index in chosen.items():
            first = next(other for other in chosen if chosen[other] == index)
            if first != name and (first, name) != LOADS:  # One rating may hold for both faces.
                self.add_error(name, f"That column is already the {TARGETS[first].title.lower()}.")
        if "size" in chosen and chosen.keys() & {"height_mm", "width_mm"}:
            self.add_error("size", "Choose either this, or the length and the width.")

    @property
    def choices(self) -> Choices:
        columns = {name: int(index) for name in TARGETS if (index := self.cleaned_data[name])}
        units = {name: unit for name in columns if (unit := self.cleaned_data.get(f"{name}_unit"))}
        return {"columns": columns, "units": units}

    def rows(self) -> Iterator[dict[str, Any]]:
        for name, target in TARGETS.items():
            yield {
                "column": self[name],
                "unit": self[f"{name}_unit"] if target.units else None,
                "note": self.file.notes.get(name),
                "faults": list(self[name].errors) or list(filter(None, [self.file.questions.get(name)])),
            }

    def used(self) -> list[tuple[str, dict[str, str], str]]:
        columns = self.file.choices["columns"]
        return [
            (target.title, self.file.columns[columns[name]], self.file.notes.get(name, ""))
            for name, target in TARGETS.items()
            if name in columns
        ]

    def doubted(self) -> list[dict[str, str]]:
        return [column for column in self._unused() if column["reason"]]

    def ignored(self) -> list[str]:
        return [column["heading"] for column in self._unused() if column["example"] and not column["reason"]]

    def _unused(self) -> list[dict[str, str]]:
        used = self.file.choices["columns"].values()
        return [column for index, column in enumerate(self.file.columns) if index not in used]
