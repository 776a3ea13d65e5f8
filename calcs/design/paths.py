"""Reading and writing a design's JSON by dotted path, such as `arrays.0.module.width_mm`."""

from typing import Any

from calcs.design.arrays import HOLDING_PARTS


def value_at(data: Any, path: str) -> Any:
    for name in path.split("."):
        if isinstance(data, list) and name.isdigit() and int(name) < len(data):
            data = data[int(name)]
        elif isinstance(data, dict):
            data = data.get(name)
        else:
            return None
    return data


def put(data: Any, path: str, value: Any) -> None:
    """Set a value. None removes it, along with any part that is left empty and so means nothing."""
    name, _, rest = path.partition(".")
    if isinstance(data, list):
        put(data[int(name)], rest, value)
    elif rest:
        is_new = data.get(name) is None
        if is_new:
            data[name] = {}
        put(data[name], rest, value)
        if data[name] == {} and (is_new or name not in HOLDING_PARTS):
            del data[name]
    elif value is None:
        data.pop(name, None)
    else:
        data[name] = value


def is_within(path: str, part: str) -> bool:
    return path == part or path.startswith(part + ".")
