"""What a coefficient module returns: regions of a roof face, each with its coefficients."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from shapely.geometry.base import BaseGeometry

from calcs.result import Check, NoteKind
from calcs.surface.placement import Cell
from calcs.terms import Term

Direction: TypeAlias = Literal["uplift", "down"]
Caution: TypeAlias = tuple[NoteKind, str, str]

# The zones, in any method, that reach beyond the strips along a roof's edges.
INNER_ZONES = frozenset(
    (
        "central",
        "sheltered",
        "all",
        "1",
        "1'",
        "H",
        "I",
        "M",
        "N",
        "windward_face",
        "lee_face",
        "side_front",
        "side_rear",
    )
)


@dataclass(frozen=True, eq=False)
class Zone:
    name: str
    region: BaseGeometry
    uplift: Term
    down: Term
    clause: str
    # Tells apart zones that share a name, such as F in two wind directions.
    qualifier: str = ""
    # Notes to raise if a module takes these table values and not tested ones.
    cautions: Sequence[Caution] = ()
    # The push and pull coefficients on an enclosed stand's rear wall.
    wall: tuple[Term, Term] | None = None
    # A published low-tilt coefficient's size, given how many modules act together and whether to show the working.
    together: Callable[[int, bool], Term] | None = None
    # The factor that `uplift` includes for modules at an exposed edge of their array.
    edge_factor: Term | None = None
    is_tested: bool = False

    @property
    def label(self) -> str:
        words = self.name.replace("_", " ")
        return f"{words} ({self.qualifier})" if self.qualifier else words

    def coefficient(self, direction: Direction) -> Term:
        return self.uplift if direction == "uplift" else self.down


@dataclass(frozen=True)
class Zoning:
    """Zones may overlap. A module is named after the first that it touches, and takes the worst values of all."""

    zones: Sequence[Zone]
    area: Term
    symbol: str = "C_net"
    # Turns a zone's coefficient into the net one, where they differ.
    net: Callable[[Term, Direction], Term] | None = None
    net_clause: str = ""
    # Name a module after the zone with the worst uplift, whatever the order here.
    name_by_uplift: bool = False
    # A zone that takes over from the last one, for those of these modules that touch no other.
    sheltered: tuple[Zone, frozenset[Cell]] | None = None
    # ASCE 7's array edge factor on the published uplift, and the modules that take it.
    exposed: tuple[Term, frozenset[Cell]] | None = None
    least_pressure: Term | None = None
    # A tile turns about its batten, where other units load their fixings equally.
    turns_on_batten: bool = False
    # Where a code gives roof attachments or clamps other pressures than the module's.
    attachments: "Zoning | None" = None
    clamps: "Zoning | None" = None
    # Where a code's coefficients follow the area that a fixing carries: the published zones for such an area.
    for_area: Callable[[Term], Sequence[Zone]] | None = None
    checks: dict[str, Check] = field(default_factory=dict)

    def net_value(self, zone: Zone, direction: Direction) -> float:
        coefficient = zone.coefficient(direction)
        return (self.net(coefficient, direction) if self.net else coefficient).value
