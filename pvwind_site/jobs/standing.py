"""Where a project's reports have got to, so that an installer never has to ask."""

from collections.abc import Sequence

from django.db.models import Prefetch, QuerySet

from pvwind_site.editions.lists import listed_setbacks
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import HEAVY, Revision
from pvwind_site.review.models import Status, Submission


def revisions_of(project: Project) -> QuerySet[Revision]:
    submissions = Prefetch("submissions", Submission.objects.select_related("authority"))
    return project.revisions.defer(*HEAVY).prefetch_related(submissions).order_by("-number")


def standings(projects: Sequence[Project]) -> dict[int, str]:
    """A few words on each project's latest revision, in a fixed number of queries."""
    rows = (
        Revision.objects.filter(project__in=[project.pk for project in projects])
        .order_by("number", "submissions__id")
        .values_list("project", "pk", "number", "withdrawal", "submissions__status")
    )
    latest = {row[0]: row[1:] for row in rows}
    setbacks = listed_setbacks([pk for pk, _, withdrawal, _ in latest.values() if not withdrawal])
    found = {}
    for project, (pk, number, withdrawal, status) in latest.items():
        words = "withdrawn" if withdrawal else Status(status).label.lower() if status else "issued"
        found[project] = f"Revision {number} {words}" + (f"; {setbacks[pk]}" if pk in setbacks else "")
    return found
