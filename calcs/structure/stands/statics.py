"""The least ballast that keeps a stand from lifting, sliding and overturning. A fall may run any way."""

from dataclasses import dataclass, replace

from calcs.case import Case
from calcs.design.arrays import FlatStand
from calcs.structure.fixings import frames
from calcs.terms import Term, cos, greatest, metres, sin

CLAUSE = "Statics, after Digest 489"


@dataclass(frozen=True)
class Statics:
    """Each `against` gives the weight of ballast, which is negative where the stand's own is more than enough."""

    case: Case[FlatStand]
    frame: frames.Frame
    friction: Term

    def on_scratch(self) -> "Statics":
        return replace(self, case=self.case.on_scratch())

    @property
    def fall(self) -> Term:
        return Term(self.case.design.building.fall_deg, "α", "°")

    def least_mass(self, symbol: str, against: str, where: str, weight: Term) -> Term:
        mass = greatest(0, weight / self.case.gravity)
        return self.case.work.step(
            symbol, f"{self.case.factors.levels.ballast} ballast against {against}, {where}", mass, "kg", CLAUSE
        )

    def against_lift(self, force: Term) -> Term:
        return self._level(self._factored(force * cos(self.frame.tilt))) - self.case.weight

    def against_sliding(self, force: Term, push: Term | None) -> Term:
        """Digest 489, equations 6 to 8."""
        upward, sideways = force * cos(self.frame.tilt), force * sin(self.frame.tilt)
        if push:
            sideways = sideways + push
        weight = self._factored(upward + sideways / self.friction)
        if self.fall.value:
            weight = weight / (cos(self.fall) - sin(self.fall) / self.friction)
        return weight - self.case.weight

    def overturning(self, force: Term, wall: frames.WallForces | None, where: str) -> tuple[Term, Term]:
        """Masses from Digest 489, equations 3 to 5. Its Figure 2 was not available, so the levers are statics."""
        frame, lever = self.frame, metres(self.case.array.lever_mm, "L_b")
        toe, heel = frames.overturning(frame, force, wall)
        forward = self._against_tipping(toe, frame.weight_at, lever)
        backward = self._against_tipping(heel, frame.base - frame.weight_at, frame.base - lever)
        return (
            self.least_mass("m_toe", "overturning about the toe", where, forward),
            self.least_mass("m_heel", "overturning about the heel", where, backward),
        )

    def _against_tipping(self, moment: Term, weight_lever: Term, ballast_lever: Term) -> Term:
        """A fall leans the module's weight, at its mid-height, towards the pivot. The ballast lies on the deck."""
        if self.fall.value:
            middle = (metres(self.case.array.front_height_mm, "h_0") + self.frame.height) / 2
            weight_lever = weight_lever - middle * sin(self.fall) / cos(self.fall)
        return (self._level(self._factored(moment)) - self.case.weight * weight_lever) / ballast_lever

    def _factored(self, action: Term) -> Term:
        return self.case.factors.holding_wind * action / self.case.factors.holding

    def _level(self, action: Term) -> Term:
        return action / cos(self.fall) if self.fall.value else action
