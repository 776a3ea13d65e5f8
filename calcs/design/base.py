"""What every part of a design is made from."""

import re
from dataclasses import dataclass
from typing import Annotated, Any, NoReturn

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, StrictBool
from pydantic_core import PydanticCustomError

from calcs.design.errors import FieldError
from calcs.vocabulary import NEUTRAL

_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


def _neutral_titles(schema: dict[str, Any]) -> None:
    for field in schema["properties"].values():
        if "title" in field:
            field["title"] = NEUTRAL.fill(field["title"])


class Part(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, str_strip_whitespace=True, json_schema_extra=_neutral_titles
    )


@dataclass(frozen=True, eq=False)
class Words:
    """What each value of a choice is called on a page. Like a title, a label may name a word of the `Vocabulary`."""

    labels: dict[Any, str]


def refuse(field: str, message: str, alternative: str = "", *, code: str, **values: object) -> NoReturn:
    """Break a cross-field rule, blaming a field of the part being validated."""
    error = FieldError(field, message, alternative, code, values)
    raise PydanticCustomError("rule", "{message}", {"refusal": error, "message": message})


def _printable(text: str) -> str:
    if _CONTROL_CHARACTERS.search(text):
        refuse("", "Remove the hidden control characters from this text.", code="control-characters")
    return text


def _not_a_flag(value: object) -> object:
    if isinstance(value, bool):
        refuse("", "Enter a number, not true or false.", code="wrong-type")
    return value


def as_text(value: object) -> object:
    """People write the edition 2011 and the terrain 0 with and without quotation marks."""
    return str(value) if type(value) is int else value


Real = Annotated[float, Field(strict=True)]
Whole = Annotated[int, BeforeValidator(_not_a_flag)]
# An average count. A whole one stays an integer, as design files have always stored it.
Mean = Annotated[
    float,
    BeforeValidator(_not_a_flag),
    PlainSerializer(lambda value: int(value) if value % 1 == 0 else value, return_type=int | float),
]
Flag = StrictBool
Text = Annotated[str, Field(max_length=200), AfterValidator(_printable)]
LongText = Annotated[str, Field(max_length=1000), AfterValidator(_printable)]
