"""Arrays on a sheet roof: placing their bolts with the purlins in mind, and checking those."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcs.result import Check, Need
from calcs.structure.array import LoadedArray
from calcs.structure.holding import Holding
from calcs.structure.rails.fitting import Fitting
from calcs.structure.rails.lengths import Plan
from calcs.structure.roof.actions import RoofActions
from calcs.structure.roof.purlins.loading import Bolts, skips_a_purlin
from calcs.structure.roof.purlins.sheet_face import SheetFace
from calcs.structure.roof.strip import Bearing


def bolt_and_check(
    actions: Mapping[LoadedArray, RoofActions], holdings: Mapping[LoadedArray, Holding], fitting: Fitting
) -> dict[str, Check]:
    """Bolts skip purlins only where the purlins are shown to pass that way."""
    bearings = [Bearing(array.case, own) for array, own in actions.items()]
    unplanned = [each.checks["hook_plan"] for each in holdings.values() if "hook_plan" in each.checks]
    needs = [need for check in unplanned for need in check.needs]
    fitting.place_hooks(None)
    plans = [_bolts(plan) for plan in fitting.plans if plan]
    if not _may_skip(bearings, plans, needs):
        fitting.place_hooks(None, may_skip=False)
        plans = [_bolts(plan) for plan in fitting.plans if plan]
    checks = SheetFace(bearings, plans, needs).checks()
    if len(plans) > 1 and _any_fails(checks) and not all(_any_fails(_trial(bearings, [p], needs)) for p in plans):
        _await_measurement(checks)
    if needs:
        _await_the_bolts(checks)
    return checks


def _may_skip(bearings: Sequence[Bearing], plans: Sequence[Sequence[Bolts]], needs: Sequence[Need]) -> bool:
    spacing = bearings[0].case.roof.purlins.spacing_mm
    if not (spacing and any(skips_a_purlin(plan, spacing) for plan in plans)):
        return True
    return all(check.status == "pass" for name, check in _trial(bearings, plans, needs).items() if name != "frame")


def _trial(bearings: Sequence[Bearing], plans: Sequence[Sequence[Bolts]], needs: Sequence[Need]) -> dict[str, Check]:
    return SheetFace([replace(each, case=each.case.on_scratch()) for each in bearings], plans, needs).checks()


def _any_fails(checks: Mapping[str, Check]) -> bool:
    return any(check.status == "fail" for check in checks.values())


def _await_measurement(checks: Mapping[str, Check]) -> None:
    """A purlin that fails only where it might be has not been shown to fail."""
    for check in (check for check in checks.values() if check.status == "fail"):
        check.status, check.remark = "incomplete", "Over its limit with the purlins at their worst position."
        check.needs = [*check.needs, Need("roof_structure.purlins.first_mm", "the position of the first purlin")]


def _await_the_bolts(checks: Mapping[str, Check]) -> None:
    """Bolts that are not placed yet are taken at their worst, so only a purlin that is over already can fail."""
    for check in checks.values():
        if check.status == "fail" and check.today and (check.today.utilisation or 0) <= 1 and check.needs:
            check.status, check.remark = "incomplete", "Over its limit with the hanger bolts at their worst."


def _bolts(plan: Plan) -> list[Bolts]:
    """A rail's own axes are swapped: its rows are the array's columns."""
    rails = []
    for length, pair in plan.items():
        case, layout = length.array.case, length.array.case.placement.layout
        lines = [
            (tuple(layout.bottom_mm + at for at in bolts), tuple(length.run.forces(bolts).area_m2)) for bolts in pair
        ]
        for column in length.rows:
            left = layout.corner(1, column)[0]
            rails += [Bolts(case.index, left + at, *lines[n % 2]) for n, at in enumerate(length.array.rails_at_mm)]
    return rails
