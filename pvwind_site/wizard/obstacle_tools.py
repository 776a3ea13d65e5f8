"""The array step's list of what stands on the roof. It holds every face's obstacles, and shows one face's."""

from contextlib import suppress
from dataclasses import asdict, dataclass, field
from typing import Any

from django.core.exceptions import ValidationError
from django.http import QueryDict

from calcs.design import DesignError
from calcs.design.building import Building
from calcs.design.obstacles import KIND_NAMES, MOST_OBSTACLES, Obstacle
from calcs.design.paths import value_at
from calcs.design.reading import parse_part
from calcs.design.sheets import SHEETS
from calcs.surface.obstacles import refuse_misplaced_obstacles
from pvwind_site.core.http import whole_number
from pvwind_site.projects.mountings import covering_of
from pvwind_site.wizard import carried
from pvwind_site.wizard.answers import Texts
from pvwind_site.wizard.conflicts import Clash
from pvwind_site.wizard.obstacle_form import ObstacleForm, asks, prefix
from pvwind_site.wizard.page import Page
from pvwind_site.wizard.starting_sizes import new_obstacle

TOKEN, _PATH = "obstacles-shown", "building.obstacles"
_ON_A_SLOPE = ("roof-window", "chimney", "vent", "dormer", "adjoining-roof")
_ON_SHEETS = ("roof-light", *_ON_A_SLOPE)
_ON_A_FLAT_ROOF = ("walkway", "roof-light", "plant", "vent")
Data = dict[str, Any]


@dataclass
class _Row:
    # The last measurements that could be read, which the plan goes on drawing while a field is at fault.
    value: Data
    # As it was stored when the page met it. None for a new one.
    stored: Data | None
    typed: Texts = field(default_factory=dict)


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if one is at fault, or somebody else has changed them."""
    stop, stored = page.stop, value_at(page.stop.project.draft, _PATH) or []
    held = carried.unpacked(stop, TOKEN, data.get(TOKEN))
    rows = [_Row(**row) for row in held["rows"]] if held else [_Row(each, each) for each in stored]
    for index, row in enumerate(rows):
        names = {name: f"{prefix(index)}-{name}" for name in asks(stop)}
        row.typed |= {name: data[posted].strip()[:200] for name, posted in names.items() if posted in data}  # type: ignore[union-attr]
    face = page.texts.get("array-face") or "front"
    _use_the_buttons(page, rows, face, data.get("plan", ""))
    if has_clash := bool(held) and held["stored"] != stored:
        _take_up_their_changes(page, rows, held["stored"], stored)

    errors = [_read(page, row) for row in rows]
    page.parts[_PATH] = [row.value for row in rows] or None
    _check_their_places(page, rows, errors)
    forms = [
        ObstacleForm(stop, index, row.value, row.typed, faults)
        for index, (row, faults) in enumerate(zip(rows, errors, strict=True))
        if faults or row.value.get("face", "front") == face
    ]
    page.context |= {
        "obstacles": forms,
        "obstacle_kinds": _on_offer(page) if len(rows) < MOST_OBSTACLES else {},
        "obstacles_shown": carried.packed(stop, TOKEN, {"stored": stored, "rows": [asdict(row) for row in rows]}),
        "obstacles_at_fault": [form for form in forms if form.errors],
    }
    return has_clash or any(errors)


def _on_offer(page: Page) -> dict[str, str]:
    if (building := building_of(page)) is None:
        return {}
    say = page.stop.project.words.say
    pitched = _ON_SHEETS if covering_of(page.stop.project.draft) in SHEETS else _ON_A_SLOPE
    return {kind: say(KIND_NAMES[kind]) for kind in (_ON_A_FLAT_ROOF if building.roof == "flat" else pitched)}


def building_of(page: Page) -> Building | None:
    """With the page's obstacles. None until the building has been described."""
    described = page.stop.project.draft.get("building", {})
    with suppress(DesignError):
        return parse_part(Building, described | {"obstacles": page.parts.get(_PATH) or []})
    return None


def _use_the_buttons(page: Page, rows: list[_Row], face: str, action: str) -> None:
    verb, _, which = action.partition(" ")
    if verb == "remove" and (number := whole_number(which)) and number <= len(rows):
        del rows[number - 1]
    elif verb == "add" and which in KIND_NAMES and len(rows) < MOST_OBSTACLES:
        building = building_of(page)
        if building and face in building.faces:
            rows.append(_Row(new_obstacle(building, face, which, [row.value for row in rows]), None))


def _take_up_their_changes(page: Page, rows: list[_Row], before: list[Data], theirs: list[Data]) -> None:
    """One that we have both changed is kept twice, for the installer to choose between."""
    added, removed = list(theirs), []
    for obstacle in before:
        if obstacle in added:
            added.remove(obstacle)
        else:
            removed.append(obstacle)
    for obstacle in removed:
        if row := next((row for row in rows if row.stored == obstacle), None):
            is_untouched = not _read(page, row) and row.value == obstacle
            rows[:] = [other for other in rows if not (other is row and is_untouched)]
            row.stored = None
    mine = [row.value for row in rows]
    rows += [_Row(each, each) for each in added if each not in mine][: MOST_OBSTACLES - len(rows)]
    listed = ", ".join(KIND_NAMES[each["kind"]].lower() for each in theirs[:12]) or "nothing"
    page.clashes = [Clash("What stands on the roof", listed, None)]


def _read(page: Page, row: _Row) -> Texts:
    """Takes the typed measurements into the row's value, unless there are errors, which it returns."""
    units, value, errors = page.stop.project.units, dict(row.value), {}
    for name, ask in asks(page.stop).items():
        # A value that was only shown, perhaps rounded in another unit, stays exactly as it is.
        if name in row.typed and row.typed[name] != ask.as_typed(value[name], units):
            try:
                value[name] = ask.form_field(units).clean(row.typed[name])
            except ValidationError as error:
                errors[name] = error.messages[0]
    try:
        parse_part(Obstacle, value, units)
    except DesignError as error:
        errors |= {each.field: each.message for each in error.errors}
    if not errors:
        row.value = value
    return errors


def _check_their_places(page: Page, rows: list[_Row], errors: list[Texts]) -> None:
    if rows and (building := building_of(page)):
        try:
            refuse_misplaced_obstacles(building, page.stop.project.units)
        except DesignError as error:
            index, name = error.errors[0].field.split(".")[2:]
            errors[int(index)].setdefault(name, error.errors[0].message)
