from collections.abc import Callable

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone

from calcs.methods import METHODS
from pvwind_site.accounts.access import signed_in
from pvwind_site.accounts.models import User
from pvwind_site.core.middleware import takes_large_requests
from pvwind_site.projects import services
from pvwind_site.projects.access import own_project
from pvwind_site.projects.coverings import why_cleared
from pvwind_site.projects.models import Project
from pvwind_site.projects.mountings import covering_of
from pvwind_site.questions.steps import ARRAY_STEPS, JOINED, PROJECT_STEPS, step_id
from pvwind_site.questions.steps.array import KIT_IN_USE
from pvwind_site.wizard import answers, confirming, house_sketch, makers_plan, pickers, plan_tools, site_tools
from pvwind_site.wizard.conflicts import Seen
from pvwind_site.wizard.form import StepForm
from pvwind_site.wizard.kit_in_use import hardware_name
from pvwind_site.wizard.page import Page
from pvwind_site.wizard.proposal import Proposal, propose
from pvwind_site.wizard.route import Stop, next_url, route


@takes_large_requests(makers_plan.check_the_sender)
@services.retried
def step(request: HttpRequest, pk: int, slug: str, key: int | None = None) -> HttpResponse:
    project = own_project(request, pk)
    if slug not in ((*PROJECT_STEPS, *JOINED) if key is None else ARRAY_STEPS):
        raise Http404
    if key is not None and key not in project.array_keys:
        return _array_is_gone(request, project)
    stop = Stop(project, slug, key)
    if request.method == "POST":
        page = Page(stop, answers.posted_texts(stop, request.POST), Seen.from_token(stop, request.POST.get("seen", "")))
        page.take_up_earlier_fields(request.POST)
    else:
        seen = Seen.now(stop)
        page = Page(stop, dict(seen.texts), seen)
        _suggest_the_inspector(page, signed_in(request))

    page.hints |= confirming.reminders(stop)
    makers_plan.prepare(page)
    saving = not _use_tools(request, page) and request.method == "POST"
    proposal = propose(page, request.POST) if saving else None
    attach = makers_plan.take(request, page, saving=proposal is not None)
    if proposal and not page.errors:
        return redirect(_save(request, page, proposal, attach))
    return _show(request, page)


def _suggest_the_inspector(page: Page, user: User) -> None:
    """Whoever first opens the survey has usually just made it. No finding is ever suggested."""
    if not Stop(page.stop.project, "roof").is_done:
        page.fill({"roof_structure.inspected_by": user.name, "roof_structure.inspected_on": str(timezone.localdate())})


def _use_tools(request: HttpRequest, page: Page) -> bool:
    """Let the step's buttons change its fields. Returns True if one did, so that nothing is saved unseen."""
    stop, data = page.stop, request.POST
    redraw = pickers.prepare(page, data)
    if stop.slug == "array":
        redraw |= plan_tools.prepare(page, data)
    if "house" in page.texts:
        redraw |= house_sketch.prepare(page, data)
    if stop.slug == "site" and stop.project.method.uk:
        redraw |= site_tools.prepare(page, data)
        if (method := data.get("switch-to") if data else request.GET.get("method")) in METHODS:
            page.texts["wind-method"] = str(method)
            page.context["switched_to"] = METHODS[str(method)].title
            redraw = True
    return redraw


def _save(request: HttpRequest, page: Page, proposal: Proposal, attach: Callable[[], None] | None) -> str:
    """Returns where to go next."""
    stop, project, user = page.stop, page.stop.project, signed_in(request)
    colleague = project.updated_by if project.version != page.seen.version and project.updated_by != user else None
    ballast_route, was_allowable = _ballast_route(stop), project.takes_allowable
    cleared = [project.array_name(index) for index in proposal.remounted if "fixings" in project.arrays[index]]
    project.draft = proposal.draft
    _ask_the_fixings_again(project, proposal.remounted)
    project.steps_done = list(dict.fromkeys([*project.steps_done, *_answered(stop, proposal)]))
    answers.remember(stop, page.texts, proposal.reading)
    if project.takes_allowable != was_allowable:
        confirming.ask_again(project, proposal.set_aside)
    if _ballast_route(stop) != ballast_route:
        project.steps_done = [done for done in project.steps_done if done != step_id("fixings", stop.key)]
    services.save(project, user, proposal.assessment, also=attach)
    if colleague:
        messages.warning(
            request, f"{colleague} also changed this project while you were editing. Both sets of changes are kept."
        )
    finished = proposal.assessment.outcome.result is not None
    if (
        stop.slug in ("site", "building", "house")
        and not finished
        and (pressure := proposal.assessment.outcome.pressure_pa)
    ):
        messages.info(
            request, project.words.say(f"The peak wind pressure on this roof is {project.units.show(pressure, 'Pa')}.")
        )
    if cleared:
        messages.warning(request, why_cleared(cleared, covering_of(project.draft)))
    if proposal.forgot_the_rafters:
        moved = "The first rafter and any hook positions were measured from another edge, so they are cleared."
        messages.warning(request, project.words.say(moved))
    if proposal.set_aside:
        messages.warning(request, "The resistances are cleared. Each question shows the figure that it had.")
    if proposal.switch_to:
        return f"{Stop(project, 'site').url}?method={proposal.switch_to}"
    if "photos" in request.POST:
        return reverse("projects:photos", args=[project.pk])
    return next_url(project, "projects:result" if finished else "projects:check")


def _ask_the_fixings_again(project: Project, indexes: list[int]) -> None:
    steps = {step_id("fixings", project.array_keys[index]) for index in indexes}
    project.steps_done = [done for done in project.steps_done if done not in steps]
    project.typed = {step: texts for step, texts in project.typed.items() if step not in steps}


def _ballast_route(stop: Stop) -> str:
    """When the array step changes it, the ballast step has new questions to ask."""
    return stop.in_hand if stop.slug == "array" and stop.project.arrays[stop.index]["class"] == "flat-stand" else ""


def _answered(stop: Stop, proposal: Proposal) -> list[str]:
    """Of the steps on a page, one may turn out not to have applied."""
    values = proposal.reading.values
    return [part.id for part in stop.parts if part is stop or any(ask.name in values for ask, _ in part.asks)]


def _show(request: HttpRequest, page: Page) -> HttpResponse:
    stop = page.stop
    stops = route(stop.project)
    if stop.slug == "array":
        page.context["plan"] = plan_tools.plan_of(page)
        page.context["centre_the_array"] = stop.project.words.say("Centre the array")
    if any(section.extra == KIT_IN_USE for section in stop.sections):
        page.context["hardware_name"] = hardware_name(stop)
    context = {
        "project": stop.project,
        "units": stop.project.units,
        "stop": stop,
        "stops": stops,
        "numbers": [stops.index(part) + 1 for part in stop.parts],
        "form": StepForm(page),
        "seen": page.seen.token(stop),
        "clashes": page.clashes,
    }
    return render(request, "projects/wizard/step.html", context | page.context)


def _array_is_gone(request: HttpRequest, project: Project) -> HttpResponse:
    typed = {
        name.removeprefix("array-").replace("-", " ").replace("_", " "): text
        for name, text in request.POST.items()
        if name.startswith("array-") and text not in ("", "none")
    }
    return render(
        request, "projects/wizard/array_gone.html", {"project": project, "typed": typed}, status=409 if typed else 404
    )
