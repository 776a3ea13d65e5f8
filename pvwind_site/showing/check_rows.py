"""A result's checks as rows of a table, with those that a face's arrays share given once."""

from dataclasses import dataclass

from calcs.result import ArrayResult, Check, Result

# Checks that can pass with no limit to show. Any other that does so rests on the installer's word.
_BY_A_SPAN_TABLE = ("fixing_down", "fixing_shear", "rail_bending", "rails")
_BY_MEASUREMENT = "hooks_on_rafters"


@dataclass(frozen=True)
class CheckRow:
    path: str
    where: str
    check: Check
    # Set for a check of the roof, which is shown before and after.
    face: str | None = None
    governing: bool = False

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
        if name in _BY_A_SPAN_TABLE:
            return "By the maker's span table"
        return "By the rafters as measured" if name == _BY_MEASUREMENT else "On the installer's word"


def check_rows(result: Result) -> list[CheckRow]:
    rows = (_row(result, *found) for found in result.all_checks())
    return [row for row in rows if row]


def _row(result: Result, path: str, array: ArrayResult | None, check: Check) -> CheckRow | None:
    if array is None:
        return CheckRow(path, "", check)
    name = path.rpartition(".")[2]
    face = next((face for face in result.faces if face.face == array.layout.face and name in face.checks), None)
    if face is None:
        return CheckRow(path, array.name * (len(result.arrays) > 1), check, array.layout.face if check.today else None)
    if array is not result.arrays[face.arrays[0]]:
        return None
    where = f"{face.face.capitalize()} face" * (len(result.faces) > 1)
    return CheckRow(path, where, check, face.face, name == face.governing)
