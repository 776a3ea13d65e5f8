"""What another edition, or another release, makes of saved work."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcs.calculate import calculate
from calcs.design import Design, DesignError
from calcs.differences import Change, result_changes
from calcs.editions.store import current_tables, numbered_tables, tables_of
from calcs.models import Edition
from calcs.result import Result
from calcs.tables import Tables
from pvwind_site.editions.models import Finding
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision


def attempt(design: Design, tables: Tables) -> Result | str:
    """The result, or why there is none. An edited table can put any formula out of its domain."""
    try:
        return calculate(design, tables, keep_steps=False)
    except DesignError as error:
        return error.errors[0].message
    except (ArithmeticError, ValueError):
        return "A formula cannot be worked with these values."


@dataclass(frozen=True)
class Recalculation:
    changes: list[Change]
    refusal: str = ""


def recalculation(revision: Revision) -> Recalculation:
    """The frozen design, through today's engine, with the edition that it was issued under."""
    now = attempt(revision.job.design, tables_of(Edition.objects.defer("content").get(pk=revision.edition_id)))
    return Recalculation([], now) if isinstance(now, str) else Recalculation(result_changes(revision.job.result, now))


def failures_under(revision: Revision, tables: Tables) -> list[str]:
    """Why a report that did not fail when it was issued would under these tables."""
    if revision.verdict == "fail":
        return []
    now = attempt(revision.job.design, tables)
    return (
        [now]
        if isinstance(now, str)
        else list(dict.fromkeys(c.title for _, _, c in now.all_checks() if c.status == "fail"))
    )


def would_now_fail(revision: Revision) -> list[str]:
    return failures_under(revision, current_tables())


def movement(project: Project, design: Design, result: Result) -> list[Change]:
    """How the result differs from the one under the edition that the company last saw."""
    if str(project.edition) == result.basis.edition:
        return []
    before = attempt(design, numbered_tables(project.edition))
    return [] if isinstance(before, str) else result_changes(before, result)


def moved_verdicts(projects: Sequence[Project]) -> dict[int, str]:
    """For lists, from what was found when each edition was published: the verdict of each project that has moved."""
    by_key = {project.pk: project for project in projects}
    rows = Finding.objects.filter(project__in=list(by_key), run__edition__number__isnull=False).order_by(
        "run__edition__number"
    )
    return {
        key: verdict if version == by_key[key].version else by_key[key].verdict
        for key, version, verdict, number in rows.values_list(
            "project", "project_version", "verdict_after", "run__edition__number"
        )
        if number and number > by_key[key].edition
    }


def failing_revisions(keys: Sequence[int]) -> set[int]:
    """For lists: those that the current edition was found to fail."""
    findings = Finding.objects.filter(revision__in=keys, run__edition__number=int(current_tables().edition))
    return set(findings.values_list("revision", flat=True))
