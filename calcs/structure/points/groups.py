"""The design forces on the fixings, worked once for each group of those that are alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from calcs.loads.on_modules import Load
from calcs.structure.fixings.checks import FixingForces
from calcs.structure.fixings.forces import ModuleForces
from calcs.structure.holding import Side
from calcs.terms import Term, greatest, total

_CLAUSE = "An equal share of each module beside it"


@dataclass(frozen=True)
class Group:
    label: str
    description: str
    shared: bool
    demands: dict[str, Term]
    # Its sides' places in the list of them all.
    members: list[int]


def grouped(forces: ModuleForces, sides: Sequence[Side]) -> list[Group]:
    """The most loaded first."""
    loads, first_alike = forces.loads.groups, dict[tuple[str, float, float], int]()
    kinds = {
        load: first_alike.setdefault((load.zone.label, load.uplift.force.value, load.down.force.value), number)
        for number, load in enumerate(loads)
    }
    found: dict[tuple[tuple[int, ...], int], list[int]] = {}
    for number, (cells, clamps) in enumerate(sides):
        beside = tuple(sorted(kinds[forces.loads.of_cell[cell]] for cell in cells))
        found.setdefault((beside, clamps), []).append(number)

    def pull(key: tuple[tuple[int, ...], int]) -> float:
        return sum(forces.uplift(loads[kind].uplift).value for kind in key[0]) / key[1]

    is_mixed = len({clamps for _, clamps in found}) > 1
    groups = []
    for number, key in enumerate(sorted(found, key=pull, reverse=True)):
        own, label = [loads[kind] for kind in key[0]], _label(number)
        words = _described(own) + f", {key[1]} to a side" * is_mixed
        groups.append(Group(label, words, len(own) > 1, _demands(forces, own, key[1], label, words), found[key]))
    return groups


def worst_of(forces: ModuleForces, groups: Sequence[Group]) -> FixingForces:
    demands: dict[str, Term | None] = {
        way: max((group.demands[way] for group in groups), key=lambda force: force.value) for way in groups[0].demands
    }
    each = [(group.demands["uplift"].value, group.demands["shear"].value) for group in groups]
    return FixingForces(demands, (), forces.snow_needs, each)


def _label(number: int) -> str:
    rounds, letter = divmod(number, len(ascii_uppercase))
    return (_label(rounds - 1) if rounds else "") + ascii_uppercase[letter]


def _described(loads: Sequence[Load]) -> str:
    zones = list(dict.fromkeys(load.zone.label for load in loads))
    return f"{'Shared' if len(loads) > 1 else 'End'}, zone{'s' * (len(zones) > 1)} {' and '.join(zones)}"


def _demands(forces: ModuleForces, loads: Sequence[Load], clamps: int, label: str, words: str) -> dict[str, Term]:
    def share(symbol: str, way: str, on_modules: Sequence[Term]) -> Term:
        level = forces.case.factors.levels.combined
        meaning = f"{level} {way} on one fixing of group {label} ({words[0].lower()}{words[1:]})"
        force = total(on_modules) / (2 * Term(clamps, "n"))
        return forces.case.work.step(f"{symbol}_Ed,{label}", meaning, force, "N", _CLAUSE)

    by_combination = zip(*(forces.downward(load.down) for load in loads), strict=True)
    pulls = [forces.uplift(load.uplift) for load in loads]
    return {
        # A module that the wind does not lift is not counted on to hold its neighbour down.
        "uplift": share("U", "uplift", [pull if pull.value > 0 else greatest(0, pull) for pull in pulls]),
        "down": share("D", "compression", max(by_combination, key=lambda each: sum(term.value for term in each))),
        "shear": share("V", "shear", [forces.down_slope] * len(loads)),
    }
