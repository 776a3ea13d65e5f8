"""Bringing stored verdicts up to this release, as each project is next listed, opened or saved.

The earlier engine has gone, so the stored verdict is the only record of what it said.
"""

from collections.abc import Sequence
from math import inf
from typing import TypedDict

from calcs import __version__
from calcs.editions.store import published, tables_of
from calcs.models import Edition
from pvwind_site.core.busy import unless_busy
from pvwind_site.core.slices import within
from pvwind_site.projects.drafts import attempt, verdict_of
from pvwind_site.projects.models import Project

_FIELDS = ("verdict", "product_version", "verdict_edition", "correction")


class Correction(TypedDict):
    """Verdicts of one design, under two releases. `after` is empty where the design is refused."""

    before: str
    after: str
    from_version: str
    to_version: str


def is_behind(project: Project) -> bool:
    return project.product_version != __version__


def catch_up(projects: Sequence[Project], seconds: float = inf) -> None:
    """Works from the stored drafts, so that an edit on its way to being saved is not taken for a correction."""
    behind = {project.pk: project for project in projects if is_behind(project)}
    if not behind:
        return
    editions = {edition.number: edition for edition in published() if edition.number}
    done = []
    for stored in within(seconds, Project.objects.filter(pk__in=list(behind)).only("draft", *_FIELDS)):
        if is_behind(stored):
            _recalculate(stored, editions)
            done.append(stored)
        for name in _FIELDS:
            setattr(behind[stored.pk], name, getattr(stored, name))
    # A project that was saved meanwhile has caught up by itself. What cannot be kept now is worked out again.
    unless_busy(lambda: Project.objects.exclude(product_version=__version__).bulk_update(done, _FIELDS))


def mark_seen(project: Project) -> None:
    """The caller saves the project, which gives it today's verdict."""
    project.product_version, project.correction = __version__, {}


def _recalculate(project: Project, editions: dict[int, Edition]) -> None:
    def verdict_under(number: int) -> str:
        return verdict_of(attempt(project.draft, tables_of(editions[number])))

    current = max(editions)
    now = verdict_under(current)
    # A move that the verdict's own edition does not show is the tables' doing, and has their notice.
    if now != project.verdict and verdict_under(project.verdict_edition) != project.verdict:
        project.correction = _correction(project, now) or {}
    project.verdict, project.product_version, project.verdict_edition = now, __version__, current


def _correction(project: Project, now: str) -> Correction | None:
    """One that follows on from an unseen correction starts where that one did."""
    before, since, unseen = project.verdict, project.product_version, project.correction
    if unseen and unseen["after"] == before:
        before, since = unseen["before"], unseen["from_version"]
    if before in ("", now):
        return None
    return Correction(before=before, after=now, from_version=since, to_version=__version__)
