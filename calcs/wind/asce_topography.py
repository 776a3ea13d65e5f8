"""K_zt, which is the same in every edition of ASCE 7."""

from calcs.design import Setting
from calcs.terms import Term, exp, greatest
from calcs.wind.orography import Crossing, crossings
from calcs.working import Working


def topographic_factor(work: Working, setting: Setting, exposure: str, h: Term, clause: str) -> Term:
    if not (hill := setting.site.hill):
        return Term(1, "K_zt")
    both_ways = [_one_way(work, ground, exposure, h, f"K_zt{n}", clause) for n, ground in enumerate(crossings(hill), 1)]
    return work.step("K_zt", "Topographic factor, worst direction", greatest(*both_ways), "", clause)


def _one_way(work: Working, ground: Crossing, exposure: str, h: Term, symbol: str, clause: str) -> Term:
    row = work.table("asce-topography").row("escarpment" if ground.downwind is None else "ridge", exposure)
    length = greatest(ground.upwind / 2, work.table("asce-rules")["hill_length_ratio"] * ground.height)
    length = work.step("L", f"Hill length, {ground.label}", length, "m", clause)
    reach = Term(row["mu_downwind" if ground.distance.value > 0 else "mu_upwind"], "μ")
    k_1 = work.step("K_1", "Shape multiplier", Term(row["k"], "k") * ground.height / length, "", clause)
    k_2 = greatest(0, 1 - abs(ground.distance) / (reach * length))
    k_2 = work.step("K_2", "Distance multiplier", k_2, "", clause)
    k_3 = work.step("K_3", "Height multiplier", exp(-Term(row["gamma"], "γ") * h.to("m") / length), "", clause)
    return work.step(symbol, f"Topographic factor, {ground.label}", (1 + k_1 * k_2 * k_3) ** 2, "", clause)
