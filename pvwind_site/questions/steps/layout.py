"""Where the modules go."""

from typing import Any

from calcs.design.arrays import MOST_MODULES, BaseArray, FlatStand
from calcs.design.building import FACES
from calcs.design.glossary import spec_of
from pvwind_site.questions.asking import Ask, Section, measure
from pvwind_site.questions.steps.situation import Situation


def count_of(array: dict[str, Any]) -> int | None:
    if not (array.get("rows") and array.get("columns")):
        return None
    cells = {tuple(cell) for cell in array.get("omit") or ()}
    inside = [cell for cell in cells if 0 < cell[0] <= array["rows"] and 0 < cell[1] <= array["columns"]]
    return int(array["rows"] * array["columns"] - len(inside))


def sections(situation: Situation) -> list[Section]:
    tile, flat = situation.kind == "tile", situation.roof == "flat"
    names = spec_of(BaseArray, "face").choices or {}
    every = FACES.get(situation.roof, FACES["hipped"])
    faces = {face: names[face] for face in every if face not in situation.neighbours_faces}
    centred = "Leave empty to centre the array."
    turned = "About its centre. The rows, columns and distances here are those before it is turned."
    placed = FlatStand if situation.kind == "flat-stand" else BaseArray
    how_many = [
        *([Ask(BaseArray, "array.face", choices=faces)] if len(faces) > 1 or not situation.on_the_front else []),
        Ask(None, "array.count", own_spec=measure("How many modules?", "", 1, MOST_MODULES, "integer"), read=count_of),
    ]
    by_hand = [
        # The number fills these in, so it is the number that is asked for when they are empty.
        Ask(BaseArray, "array.rows", required=False),
        Ask(BaseArray, "array.columns", required=False),
        *([] if tile or situation.gap_changes_the_wind else [Ask(BaseArray, "array.spacing_mm")]),
        Ask(placed, "array.left_mm", hint=f"Of the whole block, as you face this side from outside. {centred}"),
        Ask(placed, "array.bottom_mm", "From the front edge" if flat else "From the eave, up the slope", centred),
        *([Ask(FlatStand, "array.rotation_deg", hint=turned)] if placed is FlatStand else []),
        Ask(BaseArray, "array.omit", hint="Row, then column, from the bottom left: 2,3; 2,4"),
        Ask(BaseArray, "array.name"),
    ]
    return [
        Section("The layout", how_many),
        Section("", [], extra="projects/wizard/plan.html"),
        Section(
            "Lay it out by hand", by_hand, folded=True, stays_folded=True, extra="projects/wizard/plan_by_hand.html"
        ),
    ]
