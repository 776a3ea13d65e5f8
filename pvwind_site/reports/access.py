from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from pvwind_site.accounts.access import installer
from pvwind_site.core.http import download
from pvwind_site.reports.models import Revision


def own_revision(request: HttpRequest, pk: int) -> Revision:
    revisions: QuerySet[Revision] = Revision.objects.defer("pdf").filter(project__company=installer(request)[1])
    return get_object_or_404(revisions, pk=pk)


def pdf_of(revision: Revision) -> HttpResponse:
    return download(bytes(revision.pdf), "application/pdf", str(revision), "pdf")


def letter_of(revision: Revision) -> HttpResponse:
    if revision.letter is None:
        raise Http404
    return download(bytes(revision.letter.pdf), "application/pdf", f"{revision} engineers letter", "pdf")
