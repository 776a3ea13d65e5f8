"""The base of every form, and the fields that take typing as it comes."""

from collections.abc import Callable
from math import inf
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile

from calcs.files.numbers import NumberError, parse_quantity


class Form(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""


class QuantityField(forms.CharField):
    """A number shown in one unit and kept in another. Its range is the design model's business."""

    def __init__(
        self,
        unit: str = "",
        shown_in: str = "",
        plausible: tuple[float, float] = (-inf, inf),
        *,
        whole: bool = False,
        **kwargs: Any,
    ) -> None:
        self.unit, self.shown_in, self.plausible, self.whole = unit, shown_in or unit, plausible, whole
        # A phone's decimal keypad has no minus sign, and none of the marks in 17'3".
        keypad = "text" if plausible[0] < 0 or shown_in in ("ft", "in") else "numeric" if whole else "decimal"
        attrs = {"class": "number", "inputmode": keypad, "autocomplete": "off", "spellcheck": "false"}
        super().__init__(widget=forms.TextInput(attrs), empty_value=None, **kwargs)

    def to_python(self, value: Any) -> Any:
        text = super().to_python(value)
        if text is None:
            return None
        try:
            mark = "." if self.shown_in != self.unit else ""  # Nobody who works in feet writes a decimal comma.
            number = parse_quantity(
                text, self.unit, typed_in=self.shown_in, plausible=self.plausible, decimal_mark=mark
            )
        except NumberError as error:
            raise ValidationError(str(error)) from None
        if self.whole and not number.is_integer():
            raise ValidationError("Enter a whole number.")
        return int(number) if number.is_integer() and abs(number) < 1e15 else number


class FileField(forms.FileField):
    """Cleans to whatever `take` makes of the upload, which may be on disk. `take` raises `ValidationError`."""

    widget = forms.FileInput

    def __init__(self, most_bytes: int, *, accept: str, **kwargs: Any) -> None:
        self.most_bytes = most_bytes
        super().__init__(error_messages={"required": "Choose a file.", "empty": "That file is empty."}, **kwargs)
        self.widget.attrs["accept"] = accept

    def clean(self, data: Any, initial: Any = None) -> Any:
        upload: UploadedFile[bytes] | None = super().clean(data, initial)
        if not upload:
            return None
        if (upload.size or 0) > self.most_bytes:
            raise ValidationError(f"{upload.name} is over the limit of {self.most_bytes // 2**20} MB.")
        return self.take(upload)

    def take(self, upload: "UploadedFile[bytes]") -> Any:
        raise NotImplementedError


class UploadField(FileField):
    """Cleans to whatever `read` makes of the file's name and bytes."""

    def __init__(self, most_bytes: int, read: Callable[[str, bytes], Any], *, accept: str, **kwargs: Any) -> None:
        self.read = read
        super().__init__(most_bytes, accept=accept, **kwargs)

    def take(self, upload: "UploadedFile[bytes]") -> Any:
        return self.read(upload.name or "", upload.read())


class _SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFiles(FileField):
    """Cleans to a list. Every file that is refused is named, so that one more try is enough."""

    widget = _SeveralFilesInput

    def clean(self, data: Any, initial: Any = None) -> Any:
        taken, errors = [], []
        for upload in data or [None]:
            try:
                taken.append(super().clean(upload, initial))
            except ValidationError as error:
                errors.append(error)
        if errors:
            raise ValidationError(errors)
        return taken


class UploadsField(SeveralFiles, UploadField):
    pass
