from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from pvwind_site.accounts.access import installer
from pvwind_site.projects.models import Project


def own_project(request: HttpRequest, pk: int) -> Project:
    """Another company's project is answered just as one that does not exist."""
    return get_object_or_404(Project, pk=pk, company=installer(request)[1])
