"""A zone's colour follows from its name alone, so that it means the same on every roof."""

from functools import lru_cache

from calcs.surface.zones import INNER_ZONES

# From mild to severe. Each is darker than the last, so they survive a greyscale printer.
_ROOF = ((255, 255, 255), (220, 172, 104))
_MODULE = ((230, 240, 250), (84, 136, 186))
_INNER, _EDGE = 0.22, 0.72
_OTHERS = {"sheltered": 0, "H": 0.42, "M": 0.42, "J": 0.58, "corner": 1, "F": 1, "F_low": 0.85, "F_up": 1}
# A letter after the number only says where the zone is. A prime marks a milder part of it.
_NUMBERED = {"1": _INNER, "2": _EDGE, "3": 1}
UNCALCULATED, NEIGHBOUR = "#dfe4e7", "#e9ebec"


def zone_name(label: str) -> str:
    """Without the wind's direction."""
    return label.partition(" (")[0]


def is_numbered(label: str) -> bool:
    """Such as 2 or 2e, which is short enough to write on the roof."""
    return label[:1] in _NUMBERED


@lru_cache(maxsize=256)
def severity(label: str) -> float:
    name = zone_name(label).replace(" ", "_")
    if is_numbered(name):
        return 0 if name.endswith(("'", "′")) else _NUMBERED[name[0]]
    return _OTHERS.get(name, _INNER if name in INNER_ZONES else _EDGE)


@lru_cache(maxsize=64)
def _blend(ends: tuple[tuple[int, ...], tuple[int, ...]], share: float) -> str:
    return "#" + "".join(f"{round(light + (dark - light) * share):02x}" for light, dark in zip(*ends, strict=True))


def roof_fill(share: float) -> str:
    return _blend(_ROOF, share)


def module_fill(share: float) -> str:
    return _blend(_MODULE, share)
