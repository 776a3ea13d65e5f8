"""What a fitter's sheet may say. It goes to the roof alone, so it must not help to build a job that fails."""

from dataclasses import dataclass, replace
from functools import cached_property

from pvwind_site.showing.arrays import FaceView
from pvwind_site.showing.drawings.roof_plan import Drawn, Plan
from pvwind_site.showing.presentation import Presentation


@dataclass(frozen=True)
class Sheet:
    job: Presentation
    face: FaceView
    is_for_another_site: bool

    @property
    def gives_the_hardware(self) -> bool:
        """The wrong site's wind may be hiding a failure."""
        job = self.job
        return job.result.verdict != "fail" and not (self.is_for_another_site or job.unbuildable or job.asbestos)

    @property
    def hold(self) -> str:
        """Why work must not start, if it must not. A job that is only waiting keeps its plan, to price and prepare."""
        if self.job.asbestos:
            return "Do not start work. This sheet gives no fixings or quantities for a roof that may hold asbestos."
        if not self.gives_the_hardware:
            return "Do not start work. This sheet gives no fixings or quantities until the job is put right."
        if self.job.result.verdict == "refer":
            return "Do not start work until this is settled in writing. The plan may change."
        if self.job.result.verdict == "incomplete" or not self.job.design.site.altitude_known:
            return "Do not start work until the missing answers are given. The plan may change."
        return ""

    @property
    def failures(self) -> list[str]:
        return self._titles("fail")

    @property
    def unchecked(self) -> list[str]:
        return self._titles("incomplete")

    def _titles(self, status: str) -> list[str]:
        return list(dict.fromkeys(row.check.title for row in self.job.checks if row.check.status == status))

    @cached_property
    def plan(self) -> Plan:
        plan = self.face.plan
        return plan if self.gives_the_hardware else replace(plan, arrays=[_bare(array) for array in plan.arrays])


def _bare(array: Drawn) -> Drawn:
    bare = array.result and replace(array.result, rails=[], hook_plan=None, ballast_plan=None, points=None)
    return replace(array, result=bare)
