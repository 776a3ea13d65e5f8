"""Recalculating saved work under a draft, a slice at a time so that no request is held up."""

import time
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from calcs.design import DesignError, parse_design
from calcs.differences import result_changes
from calcs.editions.store import current_tables, tables_of
from calcs.models import Edition
from calcs.tables import Tables
from pvwind_site.editions.models import Finding, ImpactRun
from pvwind_site.editions.notices import attempt, failures_under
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
def run_for(draft: Edition) -> ImpactRun:
    """A run starts afresh whenever the draft has changed."""
    ImpactRun.objects.filter(edition=draft, edition__number=None).exclude(digest=draft.digest).delete()
    return ImpactRun.objects.get_or_create(edition=draft, defaults={"digest": draft.digest})[0]


def _waiting(run: ImpactRun) -> tuple[QuerySet[Project], QuerySet[Revision]]:
    later = Revision.objects.filter(project=OuterRef("project"), number__gt=OuterRef("number"))
    return (
        Project.objects.filter(pk__gt=run.last_project).exclude(verdict="").order_by("pk"),
        Revision.objects.filter(~Exists(later), pk__gt=run.last_revision, withdrawal=None).defer("pdf").order_by("pk"),
    )


def progress(run: ImpactRun) -> Progress:
    return Progress(run.done, sum(rows.count() for rows in _waiting(run)))


def advance(draft: Edition) -> Progress:
    run, before, after = run_for(draft), current_tables(), tables_of(draft)
    started_from, deadline, findings = run.done, time.monotonic() + SLICE_SECONDS, []
    projects, revisions = _waiting(run)
    for row in [*projects[:_SLICE_ROWS], *revisions[:_SLICE_ROWS]]:
        if isinstance(row, Project):
            findings.append(_project_finding(row, before, after))
            run.last_project = row.pk
        elif isinstance(row, Revision):
            failing = failures_under(row, after)
            findings.append(
                Finding(revision=row, verdict_before=row.verdict, verdict_after="fail") if failing else None
            )
            run.last_revision = row.pk
        run.done += 1
        if time.monotonic() > deadline:
            break
    with transaction.atomic():
        # If another request did this slice meanwhile, its findings stand.
        unmoved = ImpactRun.objects.filter(pk=run.pk, done=started_from)
        if unmoved.update(done=run.done, last_project=run.last_project, last_revision=run.last_revision):
            run.findings.bulk_create(_in_run(finding, run) for finding in findings if finding)
    return progress(run)


def _in_run(finding: Finding, run: ImpactRun) -> Finding:
    finding.run = run
    return finding


def _project_finding(project: Project, before: Tables, after: Tables) -> Finding | None:
    try:
        design = parse_design(project.draft)
    except DesignError:
        return None
    was, now = attempt(design, before), attempt(design, after)
    if isinstance(was, str) or not (isinstance(now, str) or result_changes(was, now)):
        return None
    verdict = "" if isinstance(now, str) else now.verdict
    return Finding(project=project, project_version=project.version, verdict_before=was.verdict, verdict_after=verdict)
