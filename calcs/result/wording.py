"""A result in another country's words, so that the engine's sentences are written only once."""

from collections.abc import Callable
from dataclasses import replace

from calcs.result import Check, Extra, Result, RoofLoad

Say = Callable[[str], str]


def reword(result: Result, say: Say) -> None:
    """Only sentences change: never a name, a code, a path or a table's source."""
    for step in result.steps:
        step.section, step.meaning = say(step.section), say(step.meaning)
        step.formula, step.clause = say(step.formula), say(step.clause)
    result.notes = [replace(note, text=say(note.text)) for note in result.notes]
    for table in result.tables:
        table.title = say(table.title)
    for _, _, check in result.all_checks():
        _check(check, say)
    for array in result.arrays:
        array.instruction, array.extras = say(array.instruction), [_extra(each, say) for each in array.extras]
        _roof_load(array.roof_load, say)
        obstacles = [replace(each, title=say(each.title)) for each in array.layout.obstacles]
        array.layout = replace(array.layout, obstacles=obstacles)
    result.extras = [_extra(each, say) for each in result.extras]


def _check(check: Check, say: Say) -> None:
    check.title, check.remark = say(check.title), say(check.remark)
    check.needs = [replace(need, text=say(need.text)) for need in check.needs]


def _roof_load(load: RoofLoad, say: Say) -> None:
    load.remarks = list(map(say, load.remarks))
    load.titles = {name: say(title) for name, title in load.titles.items()}
    load.dead_load = {say(part): weight for part, weight in load.dead_load.items()}


def _extra(extra: Extra, say: Say) -> Extra:
    rows = [list(map(say, row)) for row in extra.rows]
    return Extra(say(extra.title), say(extra.remark), list(map(say, extra.headings)), rows)
