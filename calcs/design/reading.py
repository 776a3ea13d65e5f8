"""From the bytes of a design file to a `Design`."""

import json
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from calcs.design.design import MOST_ARRAYS, Design
from calcs.design.errors import DesignError, explain
from calcs.files.text import UnreadableFileError, decode_text
from calcs.units import SI, UnitSystem

MOST_BYTES = 2 * 1024 * 1024
MOST_LIST_BYTES = 16 * MOST_BYTES
TOO_LARGE = "The limit is 2 MB for one design, and 32 MB for a list of them."

PartT = TypeVar("PartT", bound=BaseModel)


def read_json(content: bytes) -> Any:
    """The design, or list of designs, in a file, before any field is looked at."""
    if len(content) > MOST_LIST_BYTES:
        raise DesignError.at("file", TOO_LARGE, code="file-too-large")
    try:
        text = decode_text(content).strip()
        if len(content) > MOST_BYTES and not text.startswith("["):
            raise DesignError.at("file", TOO_LARGE, code="file-too-large")
        return json.loads(text, object_pairs_hook=_without_repeats)
    except UnreadableFileError as error:
        raise DesignError.at("file", str(error), code="not-text") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise DesignError.at("file", f"This is not valid JSON at {where}: {error.msg}.", code="not-json") from None
    except RecursionError:
        raise DesignError.at(
            "file", "This is nested far more deeply than any design.", code="nested-too-deeply"
        ) from None
    except ValueError:
        raise DesignError.at("file", "A number in the file has too many digits.", code="too-many-digits") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise DesignError.at(
                ascii(name)[1:-1][:200], "This field appears twice in one object.", code="repeated-field"
            )
        found[name] = value
    return found


def parse_part(model: type[PartT], data: object, units: UnitSystem = SI) -> PartT:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise explain(error, units) from None


def parse_listed_design(data: object) -> Design:
    """A design from a file that may hold several, each with its own limit."""
    if len(json.dumps(data, separators=(",", ":"))) > MOST_BYTES:
        raise DesignError.at("file", TOO_LARGE, code="file-too-large")
    return parse_design(data)


def parse_design(data: object, units: UnitSystem = SI) -> Design:
    """Validate a design, or raise a `DesignError` whose limits are in the given units."""
    if not isinstance(data, dict):
        raise DesignError.at(
            "file", "A design is a JSON object with format, site, wind, building and arrays.", code="not-a-design"
        )
    if isinstance(arrays := data.get("arrays"), list) and len(arrays) > MOST_ARRAYS:
        raise DesignError.at("arrays", f"The limit is {MOST_ARRAYS} arrays in one design.", code="too-many")
    return parse_part(Design, data, units)
