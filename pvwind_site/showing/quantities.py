"""The list of what to order."""

from calcs.design.arrays import AboveRoof
from calcs.files.sheets import Cell
from calcs.vocabulary import Vocabulary
from pvwind_site.showing.arrays import ArrayView, FaceView
from pvwind_site.showing.naming import grouped
from pvwind_site.showing.parts import fixing_of
from pvwind_site.showing.presentation import Presentation
from pvwind_site.showing.stands import Stands

HEADINGS = ["Array", "Face", "Item", "Make and model", "Certificate", "Quantity", "Unit"]


def quantity_rows(job: Presentation) -> list[list[Cell]]:
    return [
        [view.result.name, view.result.layout.face, *item] for view in job.arrays for item in items_to_order(job, view)
    ]


def items_for_face(job: Presentation, face: FaceView) -> list[list[Cell]]:
    """What all its arrays need, added up."""
    rows = [row for view in face.arrays for row in items_to_order(job, view)]
    return [
        [*alike[0][:3], sum(row[3] for row in alike if isinstance(row[3], int | float)), alike[0][4]]
        for alike in grouped(rows, lambda row: (*row[:3], row[4]))
    ]


def items_to_order(job: Presentation, view: ArrayView) -> list[list[Cell]]:
    array, result = view.array, view.result
    amounts, fixings, units = result.quantities, array.fixings, job.units
    rails, ballast = getattr(array, "rails", None), getattr(array, "ballast", None)
    noun = fixing_of(job.design, view.index) if isinstance(array, AboveRoof) else job.words.say("fixing")
    listed: list[tuple[str, object, float | None, str]] = [
        ("Modules", array.module, amounts.modules, ""),
        (f"{noun.capitalize()}s", fixings, amounts.fixings, ""),
        ("Screws", fixings and fixings.screws, amounts.screws, ""),
        ("Rail", rails, amounts.rail_length_m, "m"),
        ("End clamps", None, amounts.end_clamps, ""),
        ("Mid clamps", None, amounts.mid_clamps, ""),
    ]
    rows: list[list[Cell]] = [
        [
            item,
            getattr(part, "name", ""),
            getattr(part, "certificate", ""),
            round(units.value(amount, unit), 2),
            units.unit(unit) or "each",
        ]
        for item, part, amount, unit in listed
        if amount
    ]
    if job.asbestos:
        return [rows[0], [job.words.say("Fixings"), f"Not counted. {job.asbestos.heading}", "", None, ""]]
    rows[2:2] = [
        [f"Of those, extra for modules with {each.per_side} clamps a side", "", "", each.added, "each"]
        for each in (result.points.more if result.points else [])
    ]
    rows += _for_stands(view.stands, job.words) if view.stands else []
    roof = job.design.roof_structure
    if amounts.straps and roof and roof.strap_resistance_n:
        strength = units.show_at_least(roof.strap_resistance_n, "N")
        rows.append(
            ["Straps", f"Rafter to wall, with {job.levels.a_resistance} of {strength}", "", amounts.straps, "each"]
        )
    if array.is_certified_whole and fixings and fixings.uplift_resistance_pa:
        rows.insert(1, ["In-roof kit, with its fixings", fixings.name, fixings.certificate, amounts.modules, "modules"])
    elif not amounts.fixings and ballast is None:
        rows.append([listed[1][0], job.words.say("Not counted: the fixings are not settled yet"), "", None, ""])
    if isinstance(array, AboveRoof) and not (amounts.rail_length_m or array.points):
        rows.append(["Rail" if rails else "Rail and clamps", f"Not counted: there is no {noun} plan", "", None, ""])
    return rows


def _for_stands(stands: Stands, words: Vocabulary) -> list[list[Cell]]:
    ballast = stands.array.ballast
    rows: list[list[Cell]] = [["East-west pairs", "", "", stands.pairs, "each"]] if stands.pairs else []
    if ballast and ballast.joined and stands.joined_blocks:
        size = f"Up to {ballast.joined.rows} × {ballast.joined.columns} modules each"
        rows.append(["Joined groups of stands", size, ballast.joined.reference, stands.joined_blocks, "each"])
    return rows + _ballast(stands, words)


def _ballast(stands: Stands, words: Vocabulary) -> list[list[Cell]]:
    ballast, result, units = stands.array.ballast, stands.result, stands.units
    if stands.cannot_be_built:
        why = words.say("Not counted: it needs the maker's ballast plan, or mechanical fixings")
        return [["Ballast", why, "", None, ""]]
    rows: list[list[Cell]] = []
    if ballast and result.quantities.blocks:
        block = f"{ballast.block_name}, {units.show(ballast.block_kg or 0, 'kg')} each".removeprefix(", ")
        rows.append(["Ballast blocks", block, ballast.certificate, result.quantities.blocks, "each"])
    plan = result.makers_plan
    if total_kg := plan.total_kg if plan else result.quantities.ballast_kg:
        source = f"From the maker's plan {plan.reference}".strip() if plan else ""
        rows.append(["Ballast in all", source, "", round(units.value(total_kg, "kg"), 2), units.unit("kg")])
    return rows
