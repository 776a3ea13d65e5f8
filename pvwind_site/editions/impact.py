"""Recalculating saved work under a draft, a slice at a time so that no request is held up."""

from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from calcs import __version__
from calcs.comparing.differences import result_changes
from calcs.editions.store import current_tables, tables_of
from calcs.models import Edition
from calcs.tables import Tables
from pvwind_site.core.slices import within
from pvwind_site.editions.models import Finding, ImpactRun
from pvwind_site.editions.notices import setback_of
from pvwind_site.projects.drafts import attempt, verdict_of
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision

SLICE_SECONDS = 0.5
_SLICE_ROWS = 100


@dataclass(frozen=True)
class Progress:
    done: int
    left: int

    @property
    def total(self) -> int:
        return self.done + self.left


@transaction.atomic
def run_for(edition: Edition) -> ImpactRun:
    """A draft's run starts afresh whenever the draft or the release has changed."""
    of_a_draft = ImpactRun.objects.filter(edition=edition, edition__number=None)
    of_a_draft.exclude(digest=edition.digest, product_version=__version__).delete()
    return ImpactRun.objects.get_or_create(
        edition=edition, product_version=__version__, defaults={"digest": edition.digest}
    )[0]


def recalculable() -> QuerySet[Revision]:
    """Revisions, with what is needed to recalculate them and no more."""
    return Revision.objects.select_related("edition").defer("pdf", "result_json", "edition__content").order_by("pk")


def _waiting(run: ImpactRun) -> tuple[QuerySet[Project], QuerySet[Revision]]:
    later = Revision.objects.filter(project=OuterRef("project"), number__gt=OuterRef("number"))
    return (
        Project.objects.filter(pk__gt=run.last_project).exclude(verdict="").order_by("pk"),
        recalculable().filter(~Exists(later), pk__gt=run.last_revision, withdrawal=None),
    )


def progress(run: ImpactRun) -> Progress:
    return Progress(run.done, sum(rows.count() for rows in _waiting(run)))


def advance(draft: Edition) -> Progress:
    run, before, after = run_for(draft), current_tables(), tables_of(draft)
    started_from, findings = run.done, []
    projects, revisions = _waiting(run)
    for row in within(SLICE_SECONDS, [*projects[:_SLICE_ROWS], *revisions[:_SLICE_ROWS]]):
        if isinstance(row, Project):
            findings.append(_project_finding(run, row, before, after))
            run.last_project = row.pk
        elif isinstance(row, Revision):
            findings.append(revision_finding(run, row, after))
            run.last_revision = row.pk
        run.done += 1
    with transaction.atomic():
        # If another request did this slice meanwhile, its findings stand.
        unmoved = ImpactRun.objects.filter(pk=run.pk, done=started_from)
        if unmoved.update(done=run.done, last_project=run.last_project, last_revision=run.last_revision):
            Finding.objects.bulk_create(finding for finding in findings if finding)
    return progress(run)


def revision_finding(run: ImpactRun, revision: Revision, tables: Tables) -> Finding:
    """A report that is no worse gets one too, so that lists know it has been checked."""
    setback = setback_of(revision, tables)
    verdict, cause = (setback.verdict, setback.cause.value) if setback else (revision.verdict, "")
    return Finding(run=run, revision=revision, verdict_before=revision.verdict, verdict_after=verdict, cause=cause)


def _project_finding(run: ImpactRun, project: Project, before: Tables, after: Tables) -> Finding | None:
    was, now = attempt(project.draft, before), attempt(project.draft, after)
    if isinstance(was, str) or not (isinstance(now, str) or result_changes(was, now)):
        return None
    return Finding(
        run=run,
        project=project,
        project_version=project.version,
        verdict_before=was.verdict,
        verdict_after=verdict_of(now),
    )
