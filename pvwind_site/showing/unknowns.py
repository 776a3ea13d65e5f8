"""The limits on what is not known, in an installer's words."""

from dataclasses import dataclass
from functools import cached_property
from math import floor

from calcs.design import Design
from calcs.planning.limits import Limit, Limits
from calcs.planning.unknowns import Kind, Unknown
from calcs.result import Result
from calcs.structure.holding import counted
from calcs.units import UNIT_SYSTEMS, with_unit
from pvwind_site.showing.levels import level_names
from pvwind_site.showing.naming import array_names
from pvwind_site.showing.parts import fixing_of, is_sheet, rail_words, words_of

_OPENINGS = {
    "pass": "Passes",
    "rule": "No check is exceeded",
    "unanswered": "No check so far is exceeded",
    "exceeded": "Nothing fails",
}
_PROVISOS = {
    "rule": "It would still be referred, for another reason.",
    "unanswered": "Other answers are still missing.",
    "exceeded": "A check would still be exceeded.",
}
# Each unknown's name, and for a resistance what it must do.
_WORDS: dict[Kind, tuple[str, str]] = {
    "tiles": ("the weight of the {covering}", ""),
    "snow": ("the snow zone", ""),
    "altitude": ("the altitude", ""),
    "uplift": ("the {part}'s uplift resistance", "the {part} can carry {figure} of uplift"),
    "down": ("the {part}'s downward resistance", "the {part} can carry {figure} downward"),
    "shear": ("the {part}'s shear resistance", "the {part} can carry {figure} of shear"),
    "manual": ("the kit's downward load", "the kit's manual allows {figure} downward"),
    "rail": ("the rail's bending resistance", "the rail can carry {figure} in bending"),
    "clamp": ("the clamp's resistance", "a clamp can carry {figure}"),
    "rear": ("the module's test load", "the module's rear is tested to {figure}"),
    "front": ("the module's front test load", "the module's front is tested to {figure}"),
    "straps": ("the straps' resistance", "each rafter's straps can carry {figure}"),
    "bolt": ("the hanger bolt's bending resistance", "the hanger bolt can carry {figure} in bending"),
    "clip": ("the hidden clip's resistance", "each hidden clip can carry {figure} of uplift"),
    "purlin-down": ("the purlin's downward capacity", "the purlin's table allows {figure} downward"),
    "purlin-up": ("the purlin's capacity in uplift", "the purlin's table allows {figure} of uplift"),
}
_UNFACTORED = ("manual", "rear", "front")


@dataclass(frozen=True)
class Condition:
    """`text` follows the opening. `question` is the path to ask for."""

    name: str
    text: str
    remark: str
    question: str


def _amount(figure: float, unit: str) -> str:
    # A certificate says kPa.
    return with_unit(f"{figure:,g}", "kPa" if unit == "kN/m²" else unit)


def _listed(items: list[str]) -> str:
    return " or ".join(filter(None, (", ".join(items[:-1]), items[-1])))


@dataclass(frozen=True)
class Unknowns:
    design: Design
    result: Result
    found: Limits

    @cached_property
    def conditions(self) -> list[Condition]:
        return [
            Condition(self._name(limit.unknown), self._text(limit), self._remark(limit), limit.unknown.question)
            for limit in self.found.limits
        ]

    @property
    def assumes_any_weight(self) -> bool:
        """Whether the figures shown are for the worst weight of a kind of covering that has a limit."""
        return any(limit.unknown.usual for limit in self.found.limits)

    @property
    def opening(self) -> str:
        return _OPENINGS.get(self.found.outcome, "")

    @property
    def proviso(self) -> str:
        return _PROVISOS.get(self.found.outcome, "")

    @property
    def by_snow_zone(self) -> str:
        """One sentence that leads with the zones."""
        zones = next(each.text for each in self.conditions if each.question == "snow.zone")
        others = [each.text for each in self.conditions if each.question != "snow.zone"]
        if len(others) > 1:
            others = [f"subject to {len(others)} figures that are not yet known"]
        return f"{self.opening} {', '.join([zones, *others])}."

    @property
    def aside(self) -> str:
        """What can be said of the unknowns that have no limit."""
        outcome, others = self.found.outcome, self.found.others
        if not others:
            return ""
        names = _listed(list(dict.fromkeys(map(self._name, others))))
        if outcome == "none":
            return f"No figure for {names} would make it pass."
        if outcome == "not-found":
            return f"No limit was found for {names}: the job is too large, or too finely balanced, to search."
        if usual := others[0].usual:
            return f"Any usual weight of {self._covering} is allowed for: {self._weights(*usual)}."
        return ""

    @property
    def at_the_limits(self) -> str:
        """The weakest hook that can work needs the most of them."""
        sized = {
            index
            for limit in self.found.limits
            if limit.unknown.kind in ("uplift", "down", "shear", "rail")
            for index in limit.unknown.arrays
        }
        arrays = [self.found.result.arrays[index] for index in sized] if self.found.result else []
        hooks = sum(each.quantities.fixings or 0 for each in arrays if each.hook_plan and each.hook_plan.designed)
        plan = next((each.hook_plan for each in arrays if each.hook_plan), None)
        noun = rail_words(plan, words_of(self.design)).fixing
        words = "These are the least that can work, with {}. Stronger parts may need fewer."
        return words.format(counted(hooks, noun)) if hooks else ""

    @property
    def _covering(self) -> str:
        kind = (self.design.roof_structure and self.design.roof_structure.covering) or "other"
        if is_sheet(self.design):
            return "sheets"
        return "covering" if kind == "other" else "slates" if kind.endswith("slate") else "tiles"

    def _words(self, unknown: Unknown, which: int, figure: str = "") -> str:
        kind = self.design.arrays[unknown.arrays[0]].kind if unknown.arrays else ""
        part = fixing_of(self.design, unknown.arrays[0]) if unknown.arrays else "fixing"
        part = "kit" if kind == "integrated" and unknown.paths[0].endswith("_pa") else part
        words = _WORDS[unknown.kind][which].format(covering=self._covering, part=part, figure=figure)
        if 0 < len(unknown.arrays) < len(self.design.arrays):
            words += f" ({array_names(self.result, unknown.arrays)})"
        return words

    def _name(self, unknown: Unknown) -> str:
        return self._words(unknown, 0)

    def _text(self, limit: Limit) -> str:
        unknown = limit.unknown
        if unknown.kind == "tiles":
            weigh = "weighs" if self._covering == "covering" else "weigh"
            # A covering of no known kind could be lighter than any that was tried.
            is_open = unknown.usual and not limit.has_a_floor
            weights = f"up to {_amount(limit.most, 'kg/m²')}" if is_open else self._weights(limit.least, limit.most)
            return f"if the {self._covering} {weigh} {weights}"
        if unknown.kind == "snow":
            return self._zones(limit)
        if unknown.kind == "altitude":
            return self._altitudes(limit)
        figure = _amount(limit.least, unknown.unit)
        level = f" ({level_names(self.design).resistance} value)"
        return "if " + self._words(unknown, 1, figure) + level * (unknown.kind not in _UNFACTORED)

    def _altitudes(self, limit: Limit) -> str:
        """Both ends are rounded inwards."""
        units = UNIT_SYSTEMS[self.result.basis.units]
        lowest = f"from {units.show_at_least(limit.least, 'm')} " * limit.has_a_floor
        every = words_of(self.design).say("at any altitude ") * (not limit.has_a_floor and not limit.has_a_ceiling)
        return f"{every}{lowest}up to {_amount(floor(units.value(limit.most, 'm')), units.unit('m'))} above sea level"

    @staticmethod
    def _weights(least: float, most: float) -> str:
        return f"{least:g} to " * (least < most) + _amount(most, "kg/m²")

    @staticmethod
    def _zones(limit: Limit) -> str:
        if not (limit.has_a_floor or limit.has_a_ceiling):
            return "in every snow zone"
        if limit.least == limit.most:
            return f"in snow zone {limit.most:g} only"
        return f"in snow zones {limit.least:g} {'and' if limit.most - limit.least == 1 else 'to'} {limit.most:g}"

    def _remark(self, limit: Limit) -> str:
        unknown = limit.unknown
        if unknown.usual:
            unlikely = " That is lighter than usual." * (limit.most < unknown.usual[0])
            usual = self._weights(*unknown.usual)
            return f"This kind usually weighs {usual}.{unlikely} Weigh one, or look it up in the maker's datasheet."
        if limit.characteristic:
            figure = _amount(limit.characteristic, unknown.unit)
            if unknown.asks_characteristic:
                return f"The certificate's characteristic figure, which this job asks for, must be {figure} or more."
            return f"A certificate's characteristic figure must be {figure}, or somewhat less if metal failed."
        if unknown.kind == "manual":
            return f"That is wind and snow together, {level_names(self.design).working}."
        if unknown.kind == "clamp":
            return "Or confirm that the system's certificate covers the clamps."
        return ""
