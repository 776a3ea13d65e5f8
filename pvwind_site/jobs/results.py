"""The result page, and the changes that can be made from it."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from calcs.comparing.methods import other_uk_methods
from calcs.design import Design
from calcs.design.paths import put
from calcs.editions.store import current_tables
from calcs.planning.improvements import Improvement, improvements
from calcs.planning.refinements import refinement
from calcs.result import Result
from calcs.tables import Tables
from pvwind_site.accounts.access import signed_in
from pvwind_site.core.http import whole_number
from pvwind_site.editions.notices import movement
from pvwind_site.jobs.first_screen import FirstScreen
from pvwind_site.jobs.standing import revisions_of
from pvwind_site.projects import corrections, services
from pvwind_site.projects.access import own_project
from pvwind_site.projects.drafts import evaluate
from pvwind_site.projects.models import Project
from pvwind_site.reports import ordering
from pvwind_site.showing.cautions import warnings_of
from pvwind_site.showing.parts import words_of
from pvwind_site.showing.presentation import Presentation
from pvwind_site.wizard.route import link_to, next_url, stop_for


@require_safe
def result(request: HttpRequest, pk: int) -> HttpResponse:
    project, tables = own_project(request, pk), current_tables()
    corrections.catch_up([project])
    outcome = evaluate(project.draft, tables, project.units, keep_steps=True)
    if outcome.design is None or outcome.result is None:
        return redirect("projects:check", pk) if project.correction else redirect(next_url(project))
    design, found = outcome.design, outcome.result
    ordering.prepare_the_draft(project, tables)
    letter = project.letters.defer("pdf").last()
    job, helpful = Presentation(design, found, tables), _offered(design, found, tables)
    context = {
        "project": project,
        "units": project.units,
        "job": job,
        "first": FirstScreen(project, job, can_be_helped=bool(helpful)),
        "warnings": warnings_of(job),
        "to_finish": _to_finish(project, found),
        "improvements": helpful,
        "refinement": refinement(design, found, tables),
        "alternatives": other_uk_methods(design, tables),
        "moved": movement(project, design, found),
        "letter": letter,
        "letter_is_stale": letter and letter.is_stale_for(design),
        "revisions": revisions_of(project),
        "issuing": ordering.unfinished_issue(project),
    }
    return render(request, "projects/result.html", context)


def _offered(design: Design, found: Result, tables: Tables) -> list[Improvement]:
    say, offers = words_of(design).say, improvements(design, found, tables)
    return [replace(each, action=say(each.action), effect=say(each.effect)) for each in offers]


def _to_finish(project: Project, found: Result) -> dict[str, dict[str, str]]:
    """What is missing, with a link to each question, by step."""
    steps: dict[str, dict[str, str]] = {}
    for _, _, check in found.all_checks():
        for need in check.needs:
            steps.setdefault(stop_for(project, need.field).title, {})[need.text] = link_to(project, need.field)
    return steps


@require_POST
@services.retried
def improve(request: HttpRequest, pk: int) -> HttpResponse:
    project, tables = own_project(request, pk), current_tables()
    outcome = evaluate(project.draft, tables, project.units)
    code, action = request.POST.get("change", ""), None
    if outcome.design and outcome.result and whole_number(request.POST.get("version")) == project.version:
        if code == "refinement":
            action = _refine(project, outcome.design, outcome.result, tables)
        else:
            action = _improve(project, _offered(outcome.design, outcome.result, tables), code)
    if action is None:
        messages.warning(request, "The project has changed since that was suggested, so nothing was applied.")
        return redirect(project)
    services.save(project, signed_in(request))
    messages.success(request, f"Applied: {action[0].lower()}{action[1:]}.")
    return redirect(project)


def _refine(project: Project, design: Design, found: Result, tables: Tables) -> str | None:
    """Changes the draft and says how, if there is still anything on offer."""
    if (offer := refinement(design, found, tables)) is None:
        return None
    for path, value in offer.changes.items():
        put(project.draft, path, value)
    return offer.action


def _improve(project: Project, offered: list[Improvement], code: str) -> str | None:
    chosen = next((item for item in offered if f"{item.array} {item.code}" == code), None)
    if chosen is None:
        return None
    for path, value in chosen.changes.items():
        put(project.arrays[chosen.array], path, value)
    return chosen.action


@require_POST
@services.retried
def accept_edition(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    project.edition = int(current_tables().edition)
    corrections.mark_seen(project)
    services.save(project, signed_in(request))
    return redirect(project)
