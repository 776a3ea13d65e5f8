import tempfile

from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.http import require_POST

from pvwind_site.accounts.access import owner
from pvwind_site.accounts.models import Company
from pvwind_site.core.rate_limits import rate_limited
from pvwind_site.operations.export import export_company


@require_POST
@rate_limited("export")
def export(request: HttpRequest) -> HttpResponseBase:
    company = Company.objects.get(pk=owner(request)[1])
    file = tempfile.TemporaryFile()  # noqa: SIM115  The response closes it.
    export_company(company, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename="pvwind-export.zip")
