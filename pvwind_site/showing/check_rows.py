"""A result's checks as rows of a table, with those that a face's arrays share given once."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from calcs.result import ArrayResult, Check, Result
from calcs.structure.fixings import makers_limits
from calcs.units import figure
from pvwind_site.showing.governing import FEW_ARRAYS, severity
from pvwind_site.showing.naming import array_names, grouped
from pvwind_site.showing.parts import ACROSS, rail_words

# These can pass with no limit to show, as can those that a maker answers. Any other rests on the installer's word.
_GROUNDS = {
    "hooks_on_rafters": "By the {support}s as measured",
    "ribs": "By the sheet as measured",
    "frame": "By the stated source",
    "purlin_uplift": "By the stated source",
}


@dataclass(frozen=True)
class CheckRow:
    path: str
    where: str
    check: Check
    # Set for a check of the roof, which is shown before and after.
    face: str | None = None
    governing: bool = False
    # Set for a check that is one array's own.
    array: int | None = None
    support: str = ACROSS.support

    @property
    def needs(self) -> str:
        """Each once, though two fields may give the same answer."""
        return "; ".join(dict.fromkeys(need.text for need in self.check.needs))

    @property
    def grounds(self) -> str:
        """What stands in place of a limit."""
        check, name = self.check, self.path.rpartition(".")[2]
        if check.status == "incomplete":
            return "Answers are missing"
        if check.status == "fail":
            return "Cannot be built as entered"
        if check.status == "refer":
            is_makers = check.referral and check.referral.settled_by == "maker"
            return "For the maker to confirm" if is_makers else "For an engineer to settle"
        if check.demand == 0:
            return "No net load"
        if name in makers_limits.ANSWERS:
            return "By the maker's manual"
        return _GROUNDS.get(name, "On the installer's word").format(support=self.support)


@dataclass(frozen=True)
class CheckTable:
    """Each list of `others` differs only in its figures, and is given in a line."""

    rows: list[CheckRow]
    others: list[list[CheckRow]]


def merged(rows: Iterable[CheckRow], result: Result) -> list[CheckRow]:
    """One row for all the arrays in which a check comes out the same."""

    def likeness(row: CheckRow) -> Hashable:
        check = row.check
        figures = check.demand, check.resistance, check.utilisation, check.today and check.today.demand
        return row.path if row.array is None else (_words(row), *(figure(each or 0) for each in figures))

    def named(alike: list[CheckRow]) -> CheckRow:
        arrays = {row.array for row in alike if row.array is not None}
        where = "Every array" if len(arrays) == len(result.arrays) else array_names(result, arrays)
        return replace(worst(alike), where=where) if len(arrays) > 1 else alike[0]

    return [named(alike) for alike in grouped(rows, likeness)]


def worst(rows: list[CheckRow]) -> CheckRow:
    return max(rows, key=lambda row: severity(row.check))


def check_table(rows: Iterable[CheckRow], result: Result, *, with_passes: bool = False) -> CheckTable:
    """Of many arrays, only the worst of each check has a row. The others are listed unless they pass."""
    kinds = grouped(merged(rows, result), lambda row: row.path if row.array is None else row.check.title)
    if len(result.arrays) <= FEW_ARRAYS:
        return CheckTable([row for kind in kinds for row in kind], [])
    shown = [worst(kind) for kind in kinds]
    rest = [row for kind, first in zip(kinds, shown, strict=True) for row in kind if row is not first]
    return CheckTable(shown, grouped((row for row in rest if with_passes or row.check.status != "pass"), _words))


def _words(row: CheckRow) -> Hashable:
    return row.check.title, row.check.status, row.check.remark, tuple(need.text for need in row.check.needs)


def check_rows(result: Result) -> list[CheckRow]:
    rows = (_row(result, *found) for found in result.all_checks())
    return [row for row in rows if row]


def _row(result: Result, path: str, array: ArrayResult | None, check: Check) -> CheckRow | None:
    if array is None:
        return CheckRow(path, "", check)
    name = path.rpartition(".")[2]
    face = next((face for face in result.faces if face.face == array.layout.face and name in face.checks), None)
    if face is None:
        where, roof = array.name * (len(result.arrays) > 1), array.layout.face if check.today else None
        support = rail_words(array.hook_plan).support
        return CheckRow(path, where, check, roof, array=int(path.split(".")[1]), support=support)
    if array is not result.arrays[face.arrays[0]]:
        return None
    where = f"{face.face.capitalize()} face" * (len(result.faces) > 1)
    return CheckRow(path, where, check, face.face, name == face.governing)
