"""Cut rafters to EN 1995-1-1, simply supported over their clear span."""

from calcs.case import Case
from calcs.design.arrays import BaseArray
from calcs.result import Check, Need
from calcs.structure.checks import compare, lacking
from calcs.structure.roof.combinations import RoofActions, variable_actions
from calcs.terms import Term, cos, greatest, least, metres

CLAUSE = "EN 1995-1-1"
_TITLES = {
    "rafter_bending_permanent": "Rafter bending, permanent load",
    "rafter_bending": "Rafter bending",
    "rafter_shear_permanent": "Rafter shear, permanent load",
    "rafter_shear": "Rafter shear",
    "rafter_deflection": "Rafter deflection",
}
_WANTED = {
    "spacing_mm": "the rafter spacing",
    "width_mm": "the rafter width",
    "depth_mm": "the rafter depth",
    "span_m": "the rafter span",
    "grade": "the timber grade",
    "plasterboard": "whether the rafters carry plasterboard",
}
_REMEDY = "Spread the hooks over more rafters, or ask an engineer how to strengthen the roof."
_STRESS = "N/mm²"


def rafter_checks(case: Case[BaseArray], actions: RoofActions, k: Term | None, needs: list[Need]) -> dict[str, Check]:
    """`k` is the width of array that one rafter carries, in rafter spacings."""
    work, timber, dead = case.work, case.roof.rafters, actions.dead
    work.note("unchecked", "rafter-scope", "Axial force in the rafters, and purlins, ties and joints, are not checked.")
    needs = needs + lacking(
        *((getattr(timber, name), Need(f"roof_structure.rafters.{name}", text)) for name, text in _WANTED.items())
    )
    if timber.plasterboard and case.roof.dead_load_kpa is None:
        needs += lacking(
            (case.roof.lining_kpa, Need("roof_structure.lining_kpa", "the weight of the plasterboard lining"))
        )
    if not (
        timber.spacing_mm and timber.width_mm and timber.depth_mm and timber.span_m and timber.grade and dead and k
    ):
        return {"rafter_bending": Check(_TITLES["rafter_bending"], "incomplete", needs=needs)}

    # A line load in kN/m is also in N/mm, so lengths from here on are in millimetres.
    practice, factors, c = work.table("rafter-practice"), actions.factors, cos(case.pitch)
    spacing, span = metres(timber.spacing_mm, "s_r"), Term(timber.span_m * 1000, "L", "mm")
    loaded = k * spacing

    def line(symbol: str, meaning: str, load: Term) -> Term:
        return work.step(symbol, f"{meaning} on one rafter", load, "kN/m", "Statics")

    g = line("w_G", "Characteristic permanent load", (dead.heavy_under_array * spacing + actions.pv * loaded) * c)
    variable = variable_actions(case, actions).values()
    w_q = line("w_Q", "Worst characteristic variable load", greatest(*(load for _, load in variable)) * loaded)
    permanent = line("w_d,G", "Design permanent load", factors.adding * g)
    lifted = (dead.light_under_array * spacing + actions.pv * loaded) * c
    cases = [
        permanent + greatest(*(load for load, _ in variable)) * loaded,
        abs(factors.relieving * lifted + factors.wind * actions.wind_up * loaded),
    ]
    if actions.snow and actions.snow.at_parapet:
        cases.append(g + actions.snow.at_parapet * c**2 * loaded)
    worst = line("w_d", "Worst design load, down or up,", greatest(*cases))
    point = Term(practice["point_load_kn"] * 1000, "Q_k", "N") * c
    point = work.step("P", "Characteristic point load at mid-span, normal to the rafter", point, "N", "Assumed")

    width, depth = Term(timber.width_mm, "b", "mm"), Term(timber.depth_mm, "h", "mm")
    rules, grade = work.table("timber-rules"), work.table("timber-grades").row(timber.grade)
    k_h = least((rules["reference_depth_mm"] / depth) ** rules["depth_exponent"], rules["greatest_depth_factor"])
    k_h = work.step("k_h", "Depth factor", greatest(k_h, 1), "", CLAUSE)
    k_sys = Term(rules["k_sys"] if k.value == 1 else 1, "k_sys")
    per_strength = k_sys / rules.term("material_factor", "γ_M")

    pairs = {}
    for suffix, words, k_mod, moment, shear in (
        ("_permanent", "permanent load", "k_mod_permanent", permanent * span**2 / 8, permanent * span / 2),
        (
            "",
            "all loads",
            "k_mod_short",
            greatest(worst * span**2 / 8, permanent * span**2 / 8 + factors.wind * point * span / 4),
            greatest(worst * span / 2, permanent * span / 2 + factors.wind * point / 2),
        ),
    ):
        modified = rules.term(k_mod, "k_mod") * per_strength
        pairs[f"rafter_bending{suffix}"] = (
            work.step("σ_m,d", f"Design bending stress, {words}", moment / (width * depth**2 / 6), _STRESS, CLAUSE),
            work.step(
                "f_m,d",
                f"Design bending strength, {words}",
                modified * k_h * Term(grade["fm_k"], "f_m,k"),
                _STRESS,
                CLAUSE,
            ),
        )
        stress = 3 * shear / (2 * rules.term("k_cr", "k_cr") * width * depth)
        pairs[f"rafter_shear{suffix}"] = (
            work.step("τ_d", f"Design shear stress, {words}", stress, _STRESS, CLAUSE),
            work.step(
                "f_v,d", f"Design shear strength, {words}", modified * Term(grade["fv_k"], "f_v,k"), _STRESS, CLAUSE
            ),
        )

    stiffness = Term(grade["E0_mean"], "E") * width * depth**3 / 12
    stiffness = work.step("EI", "Bending stiffness", stiffness, "N·mm²", CLAUSE)
    u_g = work.step("u_G", "Deflection under permanent load", 5 * g * span**4 / (384 * stiffness), "mm", "Statics")
    u_q = greatest(5 * w_q * span**4 / (384 * stiffness), point * span**3 / (48 * stiffness))
    u_q = work.step("u_Q", "Deflection under the worst variable load", u_q, "mm", "Statics")
    limit = span / practice["span_ratio_plasterboard" if timber.plasterboard else "span_ratio"]
    pairs["rafter_deflection"] = (
        work.step("u_fin", "Final deflection", u_g * (1 + rules.term("k_def", "k_def")) + u_q, "mm", CLAUSE),
        work.step("u_lim", "Deflection limit", limit, "mm", "Assumed"),
    )
    return {name: compare(title, *pairs[name], _REMEDY, needs) for name, title in _TITLES.items()}
