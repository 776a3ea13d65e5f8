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


class UploadField(forms.FileField):
    """Cleans to whatever `read` makes of the file's name and bytes. `read` raises `ValidationError`."""

    def __init__(self, most_bytes: int, read: Callable[[str, bytes], Any], *, accept: str, **kwargs: Any) -> None:
        self.most_bytes, self.read = most_bytes, read
        messages = {"required": "Choose a file.", "empty": "That file is empty."}
        super().__init__(
            widget=kwargs.pop("widget", forms.FileInput({"accept": accept})), error_messages=messages, **kwargs
        )

    def clean(self, data: Any, initial: Any = None) -> Any:
        upload: UploadedFile[bytes] | None = super().clean(data, initial)
        if not upload:
            return None
        if (upload.size or 0) > self.most_bytes:
            raise ValidationError(f"{upload.name} is over the limit of {self.most_bytes // 2**20} MB.")
        return self.read(upload.name or "", upload.read())


class _SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class UploadsField(UploadField):
    def __init__(self, most_bytes: int, read: Callable[[str, bytes], Any], *, accept: str, **kwargs: Any) -> None:
        super().__init__(most_bytes, read, accept=accept, widget=_SeveralFiles({"accept": accept}), **kwargs)

    def clean(self, data: Any, initial: Any = None) -> Any:
        return [UploadField.clean(self, upload, initial) for upload in data or [None]]
