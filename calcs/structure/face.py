"""The arrays on one face of the roof, which share its rafters or purlins: one load path from each module down."""

from collections.abc import Sequence
from typing import Any

from calcs.case import Case
from calcs.result import VERDICTS, ArrayResult, RoofFace
from calcs.structure import on_purlins, on_rafters
from calcs.structure.array import LoadedArray, actions_of, array_result, hold, load_array
from calcs.structure.holding import Holding
from calcs.structure.rails import plan
from calcs.structure.rails.fitting import Fitting
from calcs.structure.rails.lengths import Railed
from calcs.structure.roof.sheet_survey import may_hold_asbestos
from calcs.structure.roof.straps import add_straps
from calcs.structure.roof.timber_face import Finding
from calcs.units import percent

_DO_NOT_DRILL = "Do not drill this roof or walk on it: it may contain asbestos."


def calculate_face(cases: Sequence[Case[Any]]) -> tuple[list[ArrayResult], RoofFace]:
    arrays = [load_array(case) for case in cases]
    railed, holdings, fitting = _hold_all(arrays)
    actions = {array: actions_of(array, holdings.get(array), arrays) for array in arrays}
    timber, is_sheet = on_rafters.timber_face(actions, railed, holdings), cases[0].roof.is_sheet

    _begin_the_structure(cases)
    findings: dict[str, Finding]
    if is_sheet:
        checks = on_purlins.bolt_and_check(actions, holdings, fitting)
        findings = {name: (check, None) for name, check in checks.items()}
    else:
        findings = on_rafters.hook_and_check(timber, fitting)
    shared = {name: check for name, (check, _) in findings.items()}
    for array, on_rails in railed.items():
        array.case.begin("Fixings")
        holdings[array] = plan.hold(on_rails, fitting)
        fitting.await_measurement(array.case, {} if is_sheet else shared)

    results = []
    for array, own in actions.items():
        of_the_roof = shared if is_sheet else on_rafters.roof_checks(array, own, shared)
        results.append(array_result(array, holdings[array], own, of_the_roof))
    for case, result in zip(cases, results, strict=True):
        _note_a_roof_that_is_over_already(case, result)
        if may_hold_asbestos(case.roof):
            result.instruction = _DO_NOT_DRILL
    if not is_sheet:
        on_rafters.note_arrays_that_abut(list(railed))
        add_straps(cases[0], results)
    return results, _summary(cases, findings)


def _hold_all(arrays: Sequence[LoadedArray]) -> tuple[dict[LoadedArray, Railed], dict[LoadedArray, Holding], Fitting]:
    """The arrays whose rails await their hooks, and how all the others are held."""
    held = {array: hold(array) for array in arrays}
    on_rails = [each for each in held.values() if isinstance(each, Railed)]
    fitting = Fitting.of(on_rails, [array.case.placement for array in arrays])
    railed, holdings = {}, {}
    for array, each in held.items():
        if isinstance(each, Holding):
            holdings[array] = each
        elif each in fitting.lengths:
            railed[array] = each
        else:
            array.case.begin("Fixings")
            holdings[array] = plan.without_a_plan(array.case, array.forces, fitting.too_short(array.case))
    return railed, holdings, fitting


def _begin_the_structure(cases: Sequence[Case[Any]]) -> None:
    work, design = cases[0].work, cases[0].design
    several = len({array.face for array in design.arrays}) > 1
    work.array, work.section = None, "The structure" + f", {cases[0].array.face} face" * several


def _note_a_roof_that_is_over_already(case: Case[Any], result: ArrayResult) -> None:
    case.begin("Load on the roof")
    today = {check.title: check.today.utilisation or 0 for check in result.checks.values() if check.today}
    over = {title: use for title, use in today.items() if use > 1}
    if over:
        listed = "; ".join(f"{title.lower()}, {percent(use)}" for title, use in over.items())
        case.work.note("warning", "over-today", f"By this method the roof is over its limit before any PV: {listed}.")


def _summary(cases: Sequence[Case[Any]], findings: dict[str, Finding]) -> RoofFace:
    def severity(name: str) -> tuple[int, float]:
        return VERDICTS.index(findings[name][0].status), findings[name][0].utilisation or 0

    measured = [name for name, (check, _) in findings.items() if check.utilisation is not None]
    drawn = max((name for name, (_, rafter) in findings.items() if rafter), key=severity, default=None)
    governing, rafter = max(measured, key=severity, default=None), findings[drawn][1] if drawn else None
    return RoofFace(cases[0].array.face, [case.index for case in cases], list(findings), governing, rafter)
