"""Fitting modules to a face: a given number, or as many as it will take."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import tee

from shapely.geometry.base import BaseGeometry

from calcs.design import Design, DesignError
from calcs.design.arrays import MOST_MODULES, AboveRoof, BaseArray, FlatStand, Tile
from calcs.planning.arrangement import tidiest
from calcs.planning.frames import on_the_roof, squared_to
from calcs.planning.grids import Grids, grids_over
from calcs.planning.room import beside_party_walls, closed_to_modules, open_roof
from calcs.planning.sideways import over_its_supports, rail_rooms
from calcs.planning.trial import Changes, changed, inner_region, zones_of_the_face
from calcs.tables import Tables

# How much tidier the other orientation must be to be chosen, where a gap in the grid is 1.
_WORTH_TURNING = 1


@dataclass(frozen=True)
class _Chance:
    """A room, and the grids over it for each orientation that it can take."""

    room: BaseGeometry
    options: list[tuple[Changes, Grids]]

    @property
    def most(self) -> int:
        return max((grids.most for _, grids in self.options), default=0)


def fit(
    design: Design, index: int, tables: Tables, *, use_edge_zones: bool, count: int | None = None, may_turn: bool = True
) -> Changes:
    """Modules on the client's roof, clear of its edges, its obstacles and other arrays.

    Without a `count` it is the most that fit. With one, the edge zones are entered only if the rest cannot hold them.
    """
    if count is not None and count < 1:
        raise DesignError.at(f"arrays.{index}.rows", "Ask for at least one module.", code="too-small")
    allowed = MOST_MODULES - sum(other.count for other in design.arrays) + design.arrays[index].count
    chances, for_the_count = tee(
        _chances(design, index, tables, count, use_edge_zones=use_edge_zones, may_turn=may_turn)
    )
    wanted = count or min(max(chance.most for chance in for_the_count), allowed)
    most, found = 0, []
    for chance in chances:
        most = max(most, min(chance.most, allowed))
        if 0 < wanted <= min(chance.most, allowed):
            best = _best(chance.options, wanted)
            missed, move = over_its_supports(design, index, best, chance.room, tables)
            found.append((missed, best | move))
            if not missed:
                break
    if found:
        return min(found, key=lambda each: each[0])[1]
    raise DesignError.at(f"arrays.{index}.rows", _no_room(most, wanted, use_edge_zones=use_edge_zones), code="no-room")


def can_be_turned(array: BaseArray) -> bool:
    """Between portrait and landscape. A stand's pitch, base, tests and ballast plan all hold for one way only.

    So do the sides that short rails or seam clamps hold, with their clamping zone and their reach to the ribs.
    """
    return not (isinstance(array, Tile | FlatStand) or (isinstance(array, AboveRoof) and array.points))


def turned(array: BaseArray) -> Changes:
    return {"module.width_mm": array.module.height_mm, "module.height_mm": array.module.width_mm}


def _orientations(design: Design, index: int, *, may_turn: bool) -> Iterator[tuple[Changes, BaseArray]]:
    array = design.arrays[index]
    two_bays: Changes = {"rows": 2 * array.rows_in_a_bay, "columns": 1, "omit": None}
    if isinstance(array, FlatStand):  # A pitch that overlaps the rows is the fault to report, not a lack of room.
        yield {}, changed(design, index, two_bays).arrays[index]
        return
    for turn in [{}, turned(array)] if may_turn and can_be_turned(array) else [{}]:
        with suppress(DesignError):  # Turned, the rails may meet.
            yield turn, changed(design, index, turn | two_bays).arrays[index]


def _chances(
    design: Design, index: int, tables: Tables, count: int | None, *, use_edge_zones: bool, may_turn: bool
) -> Iterator[_Chance]:
    """In order of preference. Room for the rails comes first, as the lack of it can send a job to an engineer."""
    roof, inner = open_roof(design, index, tables), None
    if not use_edge_zones:
        roof &= inner_region(zones_of_the_face(design, index, tables))
    elif count:
        with suppress(DesignError):  # The calculation will say what is wrong, and the plan need not wait.
            inner = roof & inner_region(zones_of_the_face(design, index, tables))
    orientations = list(_orientations(design, index, may_turn=may_turn))
    for for_rails in rail_rooms(design, index):
        closed = closed_to_modules(design, index, tables, for_rails.obstacle_mm)
        closed |= beside_party_walls(design.building, design.arrays[index].face, for_rails.party_wall_mm)
        for area, preferred in [(roof, None)] if inner is None else [(inner, None), (roof, inner)]:
            room = area - closed if closed else area
            options = [(turn, _grids(room, array, preferred)) for turn, array in orientations]
            yield _Chance(room, [(turn, grids) for turn, grids in options if grids])


def _grids(room: BaseGeometry, array: BaseArray, preferred: BaseGeometry | None) -> Grids | None:
    return grids_over(squared_to(array, room), array, None if preferred is None else squared_to(array, preferred))


def _best(options: list[tuple[Changes, Grids]], count: int) -> Changes:
    found = [(turn, tidiest(grids, count), grids.array) for turn, grids in options if grids.most >= count]
    turn, best, array = min(found, key=lambda each: each[1].untidiness + _WORTH_TURNING * bool(each[0]))
    return turn | on_the_roof(array, best, count)


def _no_room(most: int, count: int, *, use_edge_zones: bool) -> str:
    if not most:
        return "No module fits in the space that is left on this face."
    fitting = "1 module fits" if most == 1 else f"{most:,} modules fit"
    return f"Only {fitting} {'on this face' if use_edge_zones else 'clear of the edge zones'}, not {count:,}."
