"""The page on which someone waits for a large PDF."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.cache import never_cache

from pvwind_site.projects.access import own_project
from pvwind_site.projects.models import Project
from pvwind_site.reports import ordering, papers, turns
from pvwind_site.reports.models import Order


@never_cache
def progress(request: HttpRequest, pk: int, paper: str) -> HttpResponse:
    """The page's script posts to ask how far it has got."""
    project = own_project(request, pk)
    order = ordering.watch(project=project, paper=paper)
    if request.method == "POST":
        return JsonResponse(_stage(order))
    if order is None:
        return redirect(project)
    if order.revision_id:
        messages.success(request, f"Revision {order.details['declared']['number']} is issued.")
        return redirect("reports:revision", order.revision_id)
    name, source = _name_and_source(project, order)
    context = {"project": project, "order": order, "name": name, "source": source, "progress": _stage(order)}
    return render(request, "reports/progress.html", context | {"is_an_issue": paper == papers.ISSUE})


def _stage(order: Order | None) -> dict[str, object]:
    if order is None or not order.is_pending:
        done, text = 3, "Finished."
    elif order.is_being_made:
        done, text = 2, "Calculating, and laying out the pages."
    elif ahead := turns.ahead_of(order):
        done, text = 1, f"Waiting for {ahead} other large report{pluralize(ahead)}."
    else:
        done, text = 1, "Next in line."
    return {"done": done, "total": 3, "text": text}


def _name_and_source(project: Project, order: Order) -> tuple[str, str]:
    """What to call the paper, and the address that asks for it."""
    if order.paper == papers.ISSUE:
        return f"revision {order.details['declared']['number']}", reverse("reports:issue", args=[project.pk])
    if order.paper == papers.DRAFT:
        return "the draft report", reverse("reports:draft", args=[project.pk])
    face = order.paper.removeprefix(papers.SHEET)
    return f"the {project.words.fitter}'s sheet", reverse("reports:fitters-sheet", args=[project.pk, face])
