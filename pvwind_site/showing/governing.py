"""Which arrays' working is printed. It grows with what differs, and not with the number of arrays."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from calcs.design import Design
from calcs.result import VERDICTS, ArrayResult, Check, Result, Step
from calcs.units import figure
from pvwind_site.showing.lines import Line, lines
from pvwind_site.showing.naming import grouped

# With more arrays than this, only those that govern something are worked.
FEW_ARRAYS = 3


@dataclass(frozen=True)
class Worked:
    """An array whose working is printed: in full, or where it differs from that of the array `like` it."""

    index: int
    governs: list[str]
    like: int | None


@dataclass(frozen=True)
class Passage:
    heading: str
    steps: list[Step]
    remark: str = ""

    @property
    def lines(self) -> list[Line]:
        return lines(self.steps)


def severity(check: Check) -> tuple[float, float, float]:
    """Rounded, so that arrays which are alike tie."""
    return VERDICTS.index(check.status), round(check.utilisation or 0, 6), round(abs(check.demand or 0), 6)


def own_checks(result: Result, array: ArrayResult) -> list[Check]:
    """All but those that it shares with the rest of its face."""
    shared = [name for face in result.faces if face.face == array.layout.face for name in face.checks]
    return [check for name, check in array.checks.items() if name not in shared]


def weight_on_the_roof(array: ArrayResult) -> tuple[float, ...]:
    return round(max(array.roof_load.combinations.values(), default=0), 6), round(array.roof_load.pv_kpa, 6)


def _claims(result: Result, array: ArrayResult) -> Iterator[tuple[str, tuple[float, ...]]]:
    """Each thing that an array could govern, and how bad its case is."""
    for check in own_checks(result, array):
        yield check.title[0].lower() + check.title[1:], severity(check)
    where = f"the {array.layout.face} face" if len(result.faces) > 1 else "the roof"
    yield f"load on {where}", weight_on_the_roof(array)
    yield "wind uplift", (round(max(-zone.uplift_pa for zone in array.zones), 6),)
    if array.ballast_plan:
        yield "ballast on a stand", (round(max(zone.required_kg for zone in array.ballast_plan.zones), 6),)


def worked_arrays(design: Design, result: Result) -> list[Worked]:
    """The worst array first. One of each class, and way of being held, is worked in full."""
    claims = [dict(_claims(result, array)) for array in result.arrays]
    worst = {what: max(own[what] for own in claims if what in own) for each in claims for what in each}
    governs = [[what for what, case in own.items() if case == worst[what]] for own in claims]

    def standing(index: int) -> tuple[object, ...]:
        checks = own_checks(result, result.arrays[index])
        return max((severity(check)[:2] for check in checks), default=()), len(governs[index])

    worked: list[Worked] = []
    first_of_its_kind: dict[object, int] = {}
    for index in sorted(range(len(claims)), key=standing, reverse=True):
        array = result.arrays[index]
        kind = design.arrays[index].kind, bool(array.hook_plan), bool(array.points), bool(array.ballast_plan)
        left = [what for what in governs[index] if not any(what in other.governs for other in worked)]
        if left or kind not in first_of_its_kind or len(claims) <= FEW_ARRAYS:
            worked.append(Worked(index, left, first_of_its_kind.get(kind)))
            first_of_its_kind.setdefault(kind, index)
    return worked


def passages(result: Result, worked: list[Worked]) -> list[Passage]:
    """The site, the worked arrays, and then the structure that carries them."""
    by_array = {steps[0].array: steps for steps in grouped(result.steps, lambda step: step.array)}
    start = next((number for number, step in enumerate(result.steps) if step.array is not None), len(result.steps))
    found = _by_section(result.steps[:start])
    for each in worked:
        name, steps = result.arrays[each.index].name, by_array.get(each.index, [])
        governs = f"{name} is the worst case for: {'; '.join(each.governs)}. " if each.governs else ""
        if len(result.arrays) == 1:
            found += _by_section(steps)
        elif each.like is None:
            sections = _by_section(steps, name)
            found += [replace(section, remark="" if n else governs) for n, section in enumerate(sections)]
        else:
            other, own = result.arrays[each.like].name, _differences(steps, by_array.get(each.like, []))
            rest = f"Its other lines, and the formulas and clauses not repeated, are those of {other}."
            same = f"Every line of its working is the same as for {other}."
            heading = f"{name}: where it differs from {other}" if own else name
            found.append(Passage(heading, own, governs + (rest if own else same)))
    return found + _by_section(by_array.get(None, [])[start:])


def _by_section(steps: list[Step], name: str = "") -> list[Passage]:
    return [
        Passage(f"{name}: {section.lower()}" if name else section, list(own))
        for section, own in groupby(steps, lambda step: step.section)
    ]


def _differences(steps: list[Step], printed: list[Step]) -> list[Step]:
    def method(step: Step) -> tuple[str, ...]:
        return step.symbol, step.meaning, step.formula, step.clause

    given = {(method(step), step.substituted, figure(step.value)) for step in printed}
    methods = set(map(method, printed))
    return [
        replace(step, formula=step.substituted or step.formula, clause="") if method(step) in methods else step
        for step in steps
        if (method(step), step.substituted, figure(step.value)) not in given
    ]
