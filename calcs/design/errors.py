"""Why a design cannot be calculated, in plain words and against the field at fault."""

from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from calcs.units import SI, UnitSystem, convert, figure, unit_of


@dataclass(frozen=True)
class FieldError:
    field: str
    message: str
    # The wind method that covers what this one refuses.
    alternative: str = ""


class DesignError(Exception):
    def __init__(self, *errors: FieldError) -> None:
        super().__init__("; ".join(f"{error.field}: {error.message}" for error in errors))
        self.errors = errors

    @classmethod
    def at(cls, field: str, message: str, alternative: str = "") -> "DesignError":
        return cls(FieldError(field, message, alternative))

    def to_json(self) -> dict[str, Any]:
        return {"errors": [{"field": error.field, "message": error.message} for error in self.errors]}


MISSING = "This is needed."
_MOST_ERRORS = 100
_PLAIN = {
    "missing": MISSING,
    "extra_forbidden": "There is no such field here. Check its spelling.",
    "finite_number": "Enter an ordinary number, not NaN or infinity.",
    "float_type": "Enter a number.",
    "int_type": "Enter a whole number.",
    "int_parsing": "Enter a whole number.",
    "int_from_float": "Enter a whole number.",
    "bool_type": "Enter true or false.",
    "string_type": "Enter text.",
    "string_too_short": MISSING,
    "string_too_long": "Use at most {max_length} characters.",
    "literal_error": "Choose one of {expected}.",
    "union_tag_invalid": "Choose one of {expected_tags}.",
    "union_tag_not_found": MISSING,
    "too_short": "Give at least {min_length}.",
    "too_long": "The limit is {max_length}.",
    "model_type": "This should be an object with named fields.",
    "model_attributes_type": "This should be an object with named fields.",
    "tuple_type": "This should be a list.",
}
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
            FieldError(path, _message(detail, path, units), detail.get("ctx", {}).get("alternative", ""))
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
    context = detail.get("ctx", {})
    if detail["type"].startswith("union_tag"):
        parts.append("method" if parts[0] == "wind" else "class")
    elif context.get("field"):
        parts.append(context["field"])
    return ".".join(parts)[:200]


def _message(detail: ErrorDetails, path: str, units: UnitSystem) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind in _BOUNDS:
        name, words = _BOUNDS[kind]
        unit = next(filter(None, map(unit_of, reversed(path.split(".")))), "")
        slip = _likely_slip(detail["input"], context[name], path, unit) if units is SI else ""
        return f"This must be {words} {units.show(context[name], unit)}.{slip}"
    if kind.startswith("date_"):
        return "Enter a real date, such as 2026-03-27."
    return _PLAIN[kind].format(**context) if kind in _PLAIN else detail["msg"]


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
