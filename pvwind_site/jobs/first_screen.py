"""The top of the result page: what is left to check, and what to do next."""

from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse
from django.utils.text import Truncator

from calcs.planning.improvements import Joining, joining_saves
from calcs.planning.snow_estimate import limits_below_the_estimate
from calcs.result import Result
from pvwind_site.projects import plan_files
from pvwind_site.projects.models import Project
from pvwind_site.showing.presentation import Presentation
from pvwind_site.showing.unknowns import Condition, Unknowns
from pvwind_site.wizard.route import Stop, link_to

# As many as fit on a phone's first screen.
_MOST_CONDITIONS, _LONGEST_REASON = 6, 140


@dataclass(frozen=True)
class Link:
    text: str
    url: str


@dataclass(frozen=True)
class JoiningOffer:
    saves: Joining
    name: str
    url: str


@dataclass(frozen=True)
class FirstScreen:
    project: Project
    job: Presentation
    can_be_helped: bool

    @cached_property
    def conditions(self) -> list[tuple[Condition, str]]:
        """Each with the address of its question."""
        found = self.job.unknowns.conditions if self.job.unknowns else []
        return [(each, link_to(self.project, each.question)) for each in found]

    @property
    def conditions_fit(self) -> bool:
        return len(self.conditions) <= _MOST_CONDITIONS

    @property
    def _at_the_limits(self) -> Result:
        unknowns = self.job.unknowns
        return (unknowns.found.result if unknowns and unknowns.conditions else None) or self.job.result

    @cached_property
    def missing(self) -> list[Link]:
        """The answers that no limit stands in for."""
        limited = {each.question for each, _ in self.conditions}
        needs = {need.field: need for _, _, check in self._at_the_limits.all_checks() for need in check.needs}
        return [Link(need.text, link_to(self.project, field)) for field, need in needs.items() if field not in limited]

    @cached_property
    def reasons(self) -> list[str]:
        """Why it is referred, leaving out what the limits would cure."""
        job = Presentation(self.job.design, self._at_the_limits)
        return [reason for _, reasons in job.referrals.groups for reason in reasons]

    @property
    def first_reason(self) -> str:
        """A long one stops at the end of a sentence, if it can."""
        reason = self.reasons[0]
        sentences, stop, _ = reason[:_LONGEST_REASON].rpartition(". ")
        return f"{sentences}." if stop and len(reason) > _LONGEST_REASON else Truncator(reason).chars(_LONGEST_REASON)

    @cached_property
    def lower_snow(self) -> Link | None:
        """The zones in which the job would do better, where the estimated one holds it back."""
        job = self.job
        found = job.unknowns.found if job.unknowns else None
        lower = job.tables and limits_below_the_estimate(job.design, job.result, found, job.tables)
        if not lower:
            return None
        return Link(Unknowns(job.design, job.result, lower).by_snow_zone, link_to(self.project, "snow.zone"))

    @cached_property
    def ways_on(self) -> list[Link]:
        """From an answer that cannot be built."""
        index = self.job.unbuildable[0].index
        return [
            Link("Enter the maker's ballast plan", self._question(index, "array", "in_hand")),
            Link(self.job.words.say("use mechanical fixings"), self._question(index, "fixings", "held")),
        ]

    def _question(self, index: int, step: str, name: str) -> str:
        """For one that is no field of the design."""
        return f"{Stop(self.project, step, self.project.array_keys[index]).url}#question-{name}"

    @cached_property
    def joining(self) -> JoiningOffer | None:
        """Each trial is a calculation, so only the array with most ballast has one."""
        job = self.job
        loose = [
            view for view in job.unbuildable or job.arrays if (plan := view.result.ballast_plan) and not plan.joined
        ]
        if not (loose and job.tables):
            return None
        view = max(loose, key=lambda view: view.result.quantities.ballast_kg or 0)
        saves = joining_saves(job.design, job.result, view.index, job.tables)
        return JoiningOffer(saves, view.result.name, self._question(view.index, "fixings", "joined")) if saves else None

    @cached_property
    def _plan_to_attach(self) -> Link | None:
        plan = next((plan for plan in plan_files.plans_of(self.project) if not plan.file), None)
        url = reverse("projects:attach-plan", args=[self.project.pk, plan.array_key]) if plan else ""
        return Link("Attach the maker's plan", url) if url else None

    @cached_property
    def address_conflict(self) -> str:
        return self.project.address_conflict

    @property
    def can_issue(self) -> bool:
        is_answered = self.job.result.verdict != "incomplete" and self.job.design.site.altitude_known
        return is_answered and not (self.address_conflict or self._plan_to_attach)

    @cached_property
    def _issue(self) -> Link:
        return Link("Issue the report", reverse("reports:issue", args=[self.project.pk]))

    @property
    def issues_next(self) -> bool:
        return self.next_action is self._issue

    @cached_property
    def next_action(self) -> Link:
        if self.address_conflict:
            return Link("Check the site", reverse("projects:step", args=[self.project.pk, "site"]))
        if self.job.unbuildable:
            return self.ways_on[0]
        if self.lower_snow:
            return Link("Check the snow zone", self.lower_snow.url)
        if self.conditions:
            condition, url = self.conditions[0]
            return Link(f"Enter {condition.name}", url)
        if self.job.result.verdict == "fail":
            return Link("See what would help", "#help") if self.can_be_helped else Link("See what fails", "#in-full")
        if self.missing:
            return Link("Answer it" if len(self.missing) == 1 else "Finish the answers", self.missing[0].url)
        return self._issue if self.can_issue else self._plan_to_attach or Link("See the checks", "#in-full")
