"""What to fit and whether the roof can take it, in a line each."""

from dataclasses import dataclass

from calcs.design import Design
from calcs.result import Result
from calcs.structure.holding import counted
from calcs.structure.roof import five_percent
from calcs.units import UnitSystem, percent
from pvwind_site.showing.check_rows import CheckRow, worst
from pvwind_site.showing.naming import each_of, grouped
from pvwind_site.showing.parts import fixing_of, rail_words
from pvwind_site.showing.stands import cannot_be_built

_MOST_LINES = 3
_UNPLANNED = "not planned yet"
_OF_ANY_ROOF = ("roof_capacity", "hold_down", five_percent.NAME)
# It is never calculated, so it is told apart from the purlins that are.
_FRAME = "frame"
_OF_THE_FRAME = {
    "pass": " The stated source covers the frame.",
    "refer": " The frame is left to an engineer.",
    "incomplete": " The frame is not checked.",
}


@dataclass(frozen=True)
class Brief:
    design: Design
    result: Result
    checks: list[CheckRow]
    units: UnitSystem

    @property
    def to_fit(self) -> list[str]:
        """Arrays that take the same share a line. Past a few lines, the rest are only counted."""
        alike = grouped(range(len(self.result.arrays)), self._amount)
        if len(alike) == 1 and (len(alike[0]) == 1 or self._amount(0) == _UNPLANNED):
            return [self._amount(0)]
        shown = alike if len(alike) <= _MOST_LINES else alike[: _MOST_LINES - 1]
        lines = [f"{each_of(self.result, indexes)}: {self._amount(indexes[0])}" for indexes in shown]
        rest = sum(map(len, alike[len(shown) :]))
        return lines + [f"and {counted(rest, 'more array')}, below"] * bool(rest)

    def _amount(self, index: int) -> str:
        array, found = self.design.arrays[index], self.result.arrays[index]
        amounts, plan = found.quantities, found.hook_plan
        if cannot_be_built(found):
            return "nothing, as it stands"
        if found.makers_plan:
            return f"{self.units.show_at_least(found.makers_plan.total_kg, 'kg')} of ballast, to the maker's plan"
        if amounts.ballast_kg is not None:
            ballast = f"{self.units.at_least(amounts.ballast_kg, 'kg'):,} {self.units.unit('kg')} of ballast"
            return ballast + (f", in {counted(amounts.blocks, 'block')}" if amounts.blocks else "")
        needs = (need.field for check in found.checks.values() for need in check.needs)
        if plan and plan.rule and any(field.endswith(("first_rafter_mm", "purlins.first_mm")) for field in needs):
            return f"not planned until the first {rail_words(plan).support} is measured"
        if amounts.fixings:
            words = "up to " * bool(plan and plan.rule) + counted(amounts.fixings, fixing_of(self.design, index))
        elif array.is_certified_whole:
            words = "the kit, as its manual says"
        else:
            return _UNPLANNED
        return words + (f", and up to {counted(amounts.straps, 'rafter')} strapped" if amounts.straps else "")

    @property
    def _of_the_roof(self) -> list[CheckRow]:
        names = {*_OF_ANY_ROOF, *(name for face in self.result.faces for name in face.checks)} - {_FRAME}
        return [row for row in self.checks if row.path.rpartition(".")[2] in names]

    @property
    def roof_is_over(self) -> bool:
        return any(map(_is_over, self._of_the_roof))

    @property
    def roof(self) -> str:
        frames = [row for row in self.checks if row.path.rpartition(".")[2] == _FRAME]
        return self._members + (_OF_THE_FRAME[worst(frames).check.status] if frames else "")

    @property
    def _members(self) -> str:
        rows = self._of_the_roof
        if over := [row for row in rows if _is_over(row)]:
            return f"Over its limit: {_use(worst(over))}."
        statuses = {row.check.status for row in rows}
        if "incomplete" in statuses:
            return "Not fully checked yet."
        if "refer" in statuses:
            return "For an engineer to check."
        measured = [row for row in rows if row.check.utilisation is not None]
        use = f": {_use(worst(measured))}" if measured else ""
        if self.result.verdict == "incomplete" or not self.design.site.altitude_known:
            return f"Within its limits so far{use}."
        # Loads that are only compared say nothing of the framing's strength.
        if any(row.check.title == five_percent.TITLE for row in measured):
            return "Within the increase allowed on today's load. Its strength is not calculated."
        doubted = self.result.verdict == "fail" or any(
            note.referral and note.referral.settled_by == "engineer" for note in self.result.notes
        )
        return f"{'Within its calculated limits' if doubted else 'Can take it'}{use}."


def _is_over(row: CheckRow) -> bool:
    check = row.check
    return check.status == "fail" or bool(check.referral and check.referral.cause == "exceeded")


def _use(row: CheckRow) -> str:
    use = f" at {percent(row.check.utilisation)}" if row.check.utilisation else ""
    return row.check.title.lower() + use + f", {row.where.lower()}" * bool(row.where and row.array is None)
