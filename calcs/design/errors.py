"""Why a design cannot be calculated, in plain words and against the field at fault."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcs.units import SI, UnitSystem, convert, figure, unit_of

INVALID = "invalid"


@dataclass(frozen=True)
class FieldError:
    """`message` is for the author of a design file. Code tells errors apart by `code`, and never by their words."""

    field: str
    message: str
    # The wind method that covers what this one refuses.
    alternative: str = ""
    code: str = INVALID
    # For wording it another way. Where the message goes on to give advice, `reason` is the cause alone.
    values: Mapping[str, object] = dataclasses.field(default_factory=dict, hash=False)

    def worded(self, wording: Mapping[str, str]) -> str:
        """In a front end's own words, if it has a template for this code."""
        return wording[self.code].format_map(self.values) if self.code in wording else self.message


class DesignError(Exception):
    def __init__(self, *errors: FieldError) -> None:
        super().__init__("; ".join(f"{error.field}: {error.message}" for error in errors))
        self.errors = errors

    @classmethod
    def at(
        cls, field: str, message: str, alternative: str = "", *, code: str = INVALID, **values: object
    ) -> "DesignError":
        return cls(FieldError(field, message, alternative, code, values))

    def to_json(self) -> dict[str, Any]:
        return {"errors": [{"field": e.field, "code": e.code, "message": e.message} for e in self.errors]}


MISSING = "This is needed."
_MOST_ERRORS = 100
# Our code and message for each of pydantic's kinds, whose names are its own to change. None keeps its message.
_KINDS: dict[str, tuple[str, str | None]] = {
    "missing": ("missing", MISSING),
    "extra_forbidden": ("unknown-field", "There is no such field here. Check its spelling."),
    "invalid_key": ("unknown-field", None),
    "finite_number": ("not-finite", "Enter an ordinary number, not NaN or infinity."),
    "float_type": ("wrong-type", "Enter a number."),
    "float_parsing": ("wrong-type", None),
    "int_type": ("wrong-type", "Enter a whole number."),
    "int_parsing": ("wrong-type", "Enter a whole number."),
    "int_parsing_size": ("too-many-digits", None),
    "int_from_float": ("wrong-type", "Enter a whole number."),
    "bool_type": ("wrong-type", "Enter true or false."),
    "string_type": ("wrong-type", "Enter text."),
    "string_unicode": ("not-unicode", None),
    "string_too_short": ("missing", MISSING),
    "string_too_long": ("too-long", "Use at most {max_length} characters."),
    "literal_error": ("unknown-choice", "Choose one of {expected}."),
    "union_tag_invalid": ("unknown-choice", "Choose one of {expected_tags}."),
    "union_tag_not_found": ("missing", MISSING),
    "too_short": ("too-few", "Give at least {min_length}."),
    "too_long": ("too-many", "The limit is {max_length}."),
    "model_type": ("wrong-type", "This should be an object with named fields."),
    "model_attributes_type": ("wrong-type", "This should be an object with named fields."),
    "dict_type": ("wrong-type", None),
    "list_type": ("wrong-type", "This should be a list."),
    "tuple_type": ("wrong-type", "This should be a list."),
    "bool_parsing": ("wrong-type", None),
    "greater_than_equal": ("too-small", None),
    "greater_than": ("too-small", None),
    "less_than_equal": ("too-large", None),
}
_DATE = ("not-a-date", "Enter a real date, such as 2026-03-27.")
_BOUNDS = {
    "greater_than_equal": ("ge", "at least"),
    "greater_than": ("gt", "more than"),
    "less_than_equal": ("le", "at most"),
}
# The larger unit that is often typed by mistake, each a thousand of the field's own.
_THOUSANDFOLD = {"mm": "m", "N": "kN", "Pa": "kN/m²", "N·m": "kN·m"}


def explain(error: ValidationError, units: UnitSystem = SI) -> DesignError:
    details = error.errors(include_url=False)
    paths = [_path(detail) for detail in details[:_MOST_ERRORS]]
    return DesignError(
        *(
            _error(detail, path, units)
            for path, detail in zip(paths, details, strict=False)
            # A list whose only item is wrong is also reported as too short, which would mislead.
            if not (detail["type"] == "too_short" and any(other.startswith(path + ".") for other in paths))
        )
    )


def _path(detail: ErrorDetails) -> str:
    parts = [str(part) for part in detail["loc"]]
    # Pydantic puts the method or class into the location; the file has no such level.
    if parts[:1] == ["wind"]:
        del parts[1:2]
    elif parts[:1] == ["arrays"]:
        del parts[2:3]
    if detail["type"].startswith("union_tag"):
        parts.append("method" if parts[0] == "wind" else "class")
    elif (refusal := _refusal(detail)) and refusal.field:
        parts.append(refusal.field)
    return ".".join(parts)[:200]


def code_of(kind: str) -> str:
    """Ours, for one of pydantic's kinds of error."""
    return _code_and_template(kind)[0]


def _code_and_template(kind: str) -> tuple[str, str | None]:
    return _DATE if kind.startswith("date_") else _KINDS.get(kind, (INVALID, None))


def _error(detail: ErrorDetails, path: str, units: UnitSystem) -> FieldError:
    if refusal := _refusal(detail):
        return replace(refusal, field=path)
    if detail["type"] in _BOUNDS:
        return _out_of_range(detail, path, units)
    code, template = _code_and_template(detail["type"])
    return FieldError(path, template.format_map(detail.get("ctx", {})) if template else detail["msg"], code=code)


def _refusal(detail: ErrorDetails) -> FieldError | None:
    """What a model's own rule gave to `refuse`."""
    return detail.get("ctx", {}).get("refusal")


def _out_of_range(detail: ErrorDetails, path: str, units: UnitSystem) -> FieldError:
    name, words = _BOUNDS[detail["type"]]
    limit, unit = detail["ctx"][name], next(filter(None, map(unit_of, reversed(path.split(".")))), "")
    reason = f"This must be {words} {units.show(limit, unit)}."
    slip = _likely_slip(detail["input"], limit, path, unit) if units is SI else ""
    return FieldError(path, reason + slip, code=code_of(detail["type"]), values={"reason": reason})


def _likely_slip(value: object, limit: float, path: str, unit: str) -> str:
    if not isinstance(value, int | float) or not 0 < value < 1e9:
        return ""
    if unit in _THOUSANDFOLD and value < limit <= value * 1000 and value < limit / 5:
        return f" If you meant {figure(value)} {_THOUSANDFOLD[unit]}, enter {figure(value * 1000)}."
    if unit == "m" and value / 1000 <= limit < value:
        return f" If you meant {figure(value)} mm, enter {figure(value / 1000)}."
    if unit == "kN/m²" and (weight := convert(value, "kg/m²", unit)) <= limit < value:
        return f" If you meant {figure(value)} kg/m², enter {figure(weight, 3)}."
    if path.endswith("basic_speed_ms") and value > limit:
        return " Check that it is this method's map speed in m/s, and not a gust speed or mph."
    return ""
