"""Lag screws to the NDS, section 12.2. Its formula is in inches and pounds."""

from calcs.structure.fixings.screw_rule import ScrewRule
from calcs.terms import Term
from calcs.wind.asce7 import wind_of


class LagScrews(ScrewRule):
    clause = "NDS 12.2"
    # Its rule is (T²/W + V²/Z)/√(T² + V²), which is never more than the root of the sum of squares.
    combined_clause = "On the safe side of NDS 12.4"

    @property
    def edge_ratio(self) -> float:
        return self.work.table("nds-lag-screws")["edge_ratio"]

    @property
    def penetration_ratio(self) -> float:
        return self.work.table("nds-lag-limits")["penetration_ratio"]

    def covers(self, diameter_mm: float) -> bool:
        return diameter_mm >= self.work.table("nds-lag-limits")["least_diameter_mm"]

    def effective(self, count: Term) -> Term:
        return count

    def withdrawal(self, effective_count: Term, diameter: Term, thread: Term) -> Term:
        work, rules, species = self.work, self.work.table("nds-lag-screws"), self.case.roof.rafters.species
        gravity = work.table("nds-species").term(species, "G")
        d, length = Term(diameter.to("in").value, "D", "in"), thread.to("in")
        per_inch = rules["withdrawal_factor"] * gravity ** rules["gravity_exponent"] * d ** rules["diameter_exponent"]
        per_inch = work.step("W_ref", "Reference withdrawal for each inch of thread", per_inch, "lbf/in", self.clause)
        force = effective_count * per_inch * length * rules.term("wind_duration", "C_D")
        force = work.step("W'", f"Allowable withdrawal of one {self.timber.group}, in wind", force, "lbf", self.clause)
        text = (
            f"Each {self.timber.screw} is in a pilot hole in the middle of a dry {self.timber.name}, whose specific "
            f"gravity is at least {gravity.value:g}. The thread that is counted leaves out the tip."
        )
        work.note("assumption", "lag-screws", text)
        return self._for_the_combinations(force.to("N"))

    def _for_the_combinations(self, allowable: Term) -> Term:
        """An allowable value goes only with allowable-stress loads, so a strength-level uplift is scaled to them.

        That also scales the weight that relieves it, to less than allowable-stress design would count.
        """
        wind = wind_of(self.case.design)
        if wind.combinations == "asd":
            return allowable
        table = self.work.table("asce7-combinations")
        share = table.row(wind.edition, "asd", "uplift")["wind"] / table.row(wind.edition, "strength", "uplift")["wind"]
        text = (
            f"The NDS's withdrawal value is an allowable one, so it is set against {share:g} of the strength-level "
            "uplift. That is no less than the allowable-stress combination gives."
        )
        self.work.note("assumption", "lag-screws-asd", text)
        return allowable / share
