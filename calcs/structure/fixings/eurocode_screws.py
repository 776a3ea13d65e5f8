"""Screws to EN 1995-1-1, clause 8.7.2."""

from calcs.structure.fixings.screw_rule import ScrewRule
from calcs.tables import Table
from calcs.terms import Term, least


class EurocodeScrews(ScrewRule):
    clause = "EN 1995-1-1, 8.7.2"
    combined_clause = "EN 1995-1-1, 8.7.3"
    timber_answers = ("grade",)

    @property
    def _rules(self) -> Table:
        return self.work.table("screw-withdrawal")

    @property
    def edge_ratio(self) -> float:
        return self._rules["edge_ratio"]

    @property
    def penetration_ratio(self) -> float:
        return self._rules["penetration_ratio"]

    def covers(self, diameter_mm: float) -> bool:
        return self._rules["least_diameter_mm"] <= diameter_mm <= self._rules["greatest_diameter_mm"]

    def effective(self, count: Term) -> Term:
        return count ** self._rules["group_exponent"]

    def withdrawal(self, effective_count: Term, diameter: Term, thread: Term) -> Term:
        rules = self._rules
        density = Term(self.work.table("timber-grades").row(str(self.timber.size.grade))["rho_k"], "ρ_k")
        strength = (
            rules["strength_factor"]
            * diameter ** rules["diameter_exponent"]
            * thread ** rules["length_exponent"]
            * density ** rules["density_exponent"]
        )
        force = effective_count * strength * diameter * thread * least(diameter / rules["full_diameter_mm"], 1)
        meaning = f"Characteristic withdrawal resistance of one {self.timber.group}"
        force = self.work.step("F_Rk", meaning, force, "N", self.clause)
        return rules.term("k_mod", "k_mod") * force / rules.term("material_factor", "γ_M")
