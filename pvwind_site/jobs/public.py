"""Pages for people with a link and no account."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from pvwind_site.core.rate_limits import rate_limited
from pvwind_site.editions.notices import setback_of
from pvwind_site.jobs.report_forms import VerifyForm
from pvwind_site.reports.access import letter_of, pdf_of
from pvwind_site.reports.models import HEAVY, Revision


def _shared(token: str) -> Revision:
    return get_object_or_404(Revision.objects.defer("pdf"), links__token=token, links__revoked_at=None)


@login_not_required
@never_cache
@rate_limited("public")
def verify(request: HttpRequest, token: str) -> HttpResponse:
    revision = get_object_or_404(Revision.objects.defer(*HEAVY), token=token)
    form = VerifyForm(request.POST, request.FILES) if request.method == "POST" else VerifyForm()
    matches = form.cleaned_data["pdf"] == revision.sha256 if form.is_valid() else None
    return render(request, "reports/verify.html", {"revision": revision, "form": form, "matches": matches})


@login_not_required
@never_cache
@require_safe
@rate_limited("public")
def shared(request: HttpRequest, token: str) -> HttpResponse:
    revision = _shared(token)
    context = {
        "revision": revision,
        "job": revision.job,
        "units": revision.job.units,
        "token": token,
        "setback": setback_of(revision),
    }
    return render(request, "reports/shared.html", context)


@login_not_required
@require_safe
@rate_limited("pdf")
def shared_pdf(_request: HttpRequest, token: str) -> HttpResponse:
    return pdf_of(_shared(token))


@login_not_required
@require_safe
@rate_limited("pdf")
def shared_letter(_request: HttpRequest, token: str) -> HttpResponse:
    return letter_of(_shared(token))
