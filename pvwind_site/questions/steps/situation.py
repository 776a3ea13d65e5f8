from dataclasses import dataclass

from calcs.case import Method
from calcs.methods import METHODS
from calcs.vocabulary import Vocabulary


@dataclass(frozen=True)
class Situation:
    """The earlier answers that decide which questions a step asks."""

    country: str
    wind_method: str
    kind: str
    all_kinds: frozenset[str]
    roof: str
    on_the_front: bool
    tilted: bool
    counted: bool
    construction: str
    # The hardware is described already, and only the layout is left.
    from_a_kit: bool = False
    neighbours_faces: frozenset[str] = frozenset()
    # Of stands: what the installer has from their maker, and what the array has so far.
    in_hand: str = "neither"
    coefficients: str = "worst"
    tested_zones: tuple[str, ...] = ()
    joined: bool = False
    anchored: bool = False
    # Terrain IV, where low-tilt coefficients do not hold.
    in_a_city: bool = False
    # Of a sheet roof: its covering, and whether the array is on points or on bolts.
    sheet: str = ""
    timber_purlins: bool = False
    held_by: str = ""
    unanswered: bool = False
    # Resistances are allowable values, not design ones.
    allowable: bool = False

    @property
    def method(self) -> Method:
        return METHODS[self.wind_method]

    @property
    def words(self) -> Vocabulary:
        """The country's. No question depends on the UK nation, which can change while its page is open."""
        return self.method.words

    @property
    def gap_changes_the_wind(self) -> bool:
        return self.method.us_codes and self.kind == "above-roof"
