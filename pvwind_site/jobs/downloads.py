"""Downloads of a project as it stands now."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from calcs.editions.store import current_tables
from calcs.files.sheets import write_csv
from pvwind_site.core.http import download
from pvwind_site.core.rate_limits import rate_limited
from pvwind_site.projects.access import own_project
from pvwind_site.projects.drafts import evaluate
from pvwind_site.projects.models import Project
from pvwind_site.showing import pdf
from pvwind_site.showing.presentation import Presentation
from pvwind_site.showing.quantities import HEADINGS, quantity_rows


def _job(project: Project) -> Presentation | None:
    outcome = evaluate(project.draft, current_tables(), project.units, keep_steps=True)
    return Presentation(outcome.design, outcome.result) if outcome.design and outcome.result else None


@require_safe
@rate_limited("pdf")
def report(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    if (job := _job(project)) is None:
        return redirect("projects:check", pk)
    return download(
        pdf.report_pdf(job, pdf.Cover.of(project)), "application/pdf", f"{project.reference} draft {project}", "pdf"
    )


@require_safe
@rate_limited("pdf")
def fitters_sheet(request: HttpRequest, pk: int, face: str) -> HttpResponse:
    project = own_project(request, pk)
    if (job := _job(project)) is None:
        return redirect("projects:check", pk)
    found = next((view for view in job.faces if view.name == face), None)
    if found is None:
        raise Http404
    sheet = pdf.fitters_sheet(job, found, pdf.Cover(project.reference, project.company))
    return download(sheet, "application/pdf", f"{project.reference} {job.words.fitter}s sheet {face}", "pdf")


@require_safe
def quantities(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    if (job := _job(project)) is None:
        return redirect("projects:check", pk)
    return download(
        write_csv([HEADINGS, *quantity_rows(job)]), "text/csv; charset=utf-8", f"{project.reference} quantities", "csv"
    )
