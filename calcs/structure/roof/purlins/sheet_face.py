"""The structure under one face of a sheet roof: which way its purlins are shown to be strong enough."""

from collections.abc import Sequence
from dataclasses import replace

from calcs.design.sheets import LoadTable
from calcs.result import Check, Need
from calcs.structure.checks import lacking
from calcs.structure.roof.actions import worst_on_the_face
from calcs.structure.roof.dead_load import MATERIAL_NEED
from calcs.structure.roof.purlins import by_others, held_down
from calcs.structure.roof.purlins.beam import Purlin
from calcs.structure.roof.purlins.line_loads import line_loads, table_checks
from calcs.structure.roof.purlins.loading import Bolts, Cover, skips_a_purlin, through_the_sheet, with_no_array
from calcs.structure.roof.purlins.timber_checks import timber_checks
from calcs.structure.roof.snow import snow_need
from calcs.structure.roof.spare_capacity import stated_capacity_check
from calcs.structure.roof.strip import Bearing
from calcs.structure.roof.timber import Section
from calcs.structure.roof.timber_face import with_the_faces_wind
from calcs.working import STATICS

_PLACES = {"spacing_mm": "the purlin spacing", "span_m": "the purlin span"}
_SIZES = {"width_mm": "the purlin width", "depth_mm": "the purlin depth", "grade": "the purlins' timber grade"}
_TABLE = {
    "down_knpm": "the purlin's downward capacity, from its maker's table",
    "uplift_knpm": "the purlin's capacity in uplift, from its maker's table",
    "source": "the source of the purlin's capacities",
}


class SheetFace:
    """`plans` has the bolts for each place that the purlins could be. `needs` are of any array that awaits its own."""

    def __init__(self, bearings: Sequence[Bearing], plans: Sequence[Sequence[Bolts]], needs: Sequence[Need]) -> None:
        self._case = case = bearings[0].case
        self._actions, self._bearings = with_the_faces_wind(bearings)
        self._plans, self._sizes = plans, case.roof.purlins
        self._needs = [*needs, *lacking((self._actions.snow, snow_need(case)))]
        self._table = self._sizes.load_table or LoadTable()
        self._is_timber = self._sizes.material == "timber" and case.method.eurocodes
        spacing = self._sizes.spacing_mm
        self._skips = spacing is not None and any(skips_a_purlin(plan, spacing) for plan in plans)

    def checks(self) -> dict[str, Check]:
        case, each = self._case, [bearing.actions for bearing in self._bearings]
        weights = sorted((actions.pv for actions in each), key=lambda weight: weight.value)
        worst = replace(worst_on_the_face(each), pv=weights[-1])
        frame = {"frame": by_others.frame_check(case, worst)}
        if self._sizes.material is None or worst.dead is None:
            return {"purlins": Check("Purlins", "incomplete", needs=[MATERIAL_NEED])} | frame
        beams, spare = self._beams(), case.roof.spare_capacity
        stated = spare is not None and spare.known and (spare.load_kpa is not None or self._sizes.material == "other")
        has_another_way = spare and (stated or not spare.known) and not self._has_a_capacity()
        if self._sizes.material != "other" and not (self._lacking() and has_another_way):
            found = self._members(beams)
        elif spare and not spare.known:
            found = {"purlins": by_others.for_an_engineer(case, worst, beams and line_loads(*beams), self._needs)}
        else:
            stated = True
            text = "The purlins are not calculated. They rest on the stated spare capacity."
            case.work.note("unchecked", "purlins-not-calculated", text)
            has_figure = spare is not None and spare.load_kpa is not None
            found = {"purlin_uplift": by_others.uplift_covered(case, worst, skips=self._skips)} if has_figure else {}
        if stated:
            found = {"roof_capacity": stated_capacity_check(case, worst)} | found
        lightest = replace(worst, pv=weights[0])
        held = held_down.held_down_check(case, lightest, worst.dead, beams[0] if beams else None, skips=self._skips)
        return found | {"hold_down": held} | frame

    def _has_a_capacity(self) -> bool:
        """A figure from a load table is never set aside for want of another answer: the purlins may be over it."""
        return not self._is_timber and bool(self._table.down_knpm or self._table.uplift_knpm)

    def _lacking(self) -> list[Need]:
        """What stands in the way of calculating the purlins."""
        asked = [(self._sizes, "", _PLACES)]
        strength = (self._sizes, "", _SIZES) if self._is_timber else (self._table, "load_table.", _TABLE)
        return lacking(
            *(
                (getattr(part, name), Need(f"roof_structure.purlins.{within}{name}", text))
                for part, within, answers in (*asked, strength)
                for name, text in answers.items()
            )
        )

    def _members(self, beams: tuple[Purlin, Purlin] | None) -> dict[str, Check]:
        work, sizes, needs = self._case.work, self._sizes, list(dict.fromkeys(self._needs + self._lacking()))
        if beams and not self._is_timber:
            return table_checks(self._case, line_loads(*beams), self._table, needs)
        if beams and sizes.width_mm and sizes.depth_mm and sizes.grade:
            return timber_checks(*beams, Section(work, sizes.width_mm, sizes.depth_mm, sizes.grade), needs)
        return {"purlins": Check("Purlins", "incomplete", needs=needs)}

    def _beams(self) -> tuple[Purlin, Purlin] | None:
        """The worst purlin with the arrays, and one without."""
        case, actions, spacing, span_m = self._case, self._actions, self._sizes.spacing_mm, self._sizes.span_m
        if not (spacing and span_m and actions.dead and (actions.snow or actions.imposed)):
            return None
        if self._sizes.material == "other":  # Their own weight is not known.
            return None
        text = "Each purlin is taken as one simply supported span, with the frames wherever is worst for it."
        case.work.note("assumption", "purlin-span", text)
        if not case.method.uk:
            takes = "one person, but no spread imposed load" if case.method.eurocodes else "no load for maintenance"
            case.work.note("unchecked", "purlin-imposed", f"The purlins take {takes}.")
        bolted = {rail.array for plan in self._plans for rail in plan}
        bearings = [each if each.case.index in bolted else self._spread(each, spacing) for each in self._bearings]
        span = 1000 * span_m
        carried = Cover(bearings, spacing, span).carried(self._plans)
        return (
            Purlin(case, actions, actions.dead, carried, span),
            Purlin(case, actions.without_the_array(), actions.dead, with_no_array(spacing, span), span),
        )

    def _spread(self, bearing: Bearing, spacing_mm: float) -> Bearing:
        meaning = f"Purlins' worth of {self._case.design.array_name(bearing.case.index)} on one purlin"
        how = "the lever rule, with a line of its fixings right over the purlin"
        k = self._case.work.solved("k", meaning, how, through_the_sheet(bearing, spacing_mm), "", STATICS)
        return replace(bearing, k=k.value)
