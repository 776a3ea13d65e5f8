"""What can happen to a submission. Each change holds the project's lock, so simultaneous ones take turns."""

from django.db import transaction

from pvwind_site.accounts.models import Authority, User
from pvwind_site.core.http import search_text
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision, Withdrawal
from pvwind_site.review.models import Event, Kind, Status, Submission


class WorkflowError(Exception):
    """The message tells the user why."""


def _lock(revision: Revision) -> None:
    Project.objects.select_for_update().only("pk").get(pk=revision.project_id)


def record(submission: Submission, user: User, kind: Kind, text: str = "", about: tuple[str, str] = ("", "")) -> Event:
    by_name = f"{user}, {user.authority or user.company}"
    return Event.objects.create(
        submission=submission, kind=kind, text=text, about=about[0], about_title=about[1], by=user, by_name=by_name
    )


def _move(submission: Submission, user: User, kind: Kind, text: str) -> Event:
    submission.status = Status(kind.value)
    submission.save(update_fields=["status"])
    return record(submission, user, kind, text)


def submission_obstacle(revision: Revision) -> str:
    if revision.verdict == "fail":
        return f"A report that fails can go to an engineer, but not to {revision.job.words.authority}."
    state = revision.state
    return "" if state == "current" else f"This revision is {state}, so it cannot be submitted."


@transaction.atomic
def submit(revision: Revision, user: User, authority: Authority, application: str, note: str = "") -> Event:
    _lock(revision)
    if reason := submission_obstacle(revision):
        raise WorkflowError(reason)
    if revision.submissions.filter(authority=authority).exists():
        raise WorkflowError(f"This revision has already been submitted to {authority}.")
    previous = Submission.objects.filter(revision__project=revision.project_id, authority=authority).last()
    if previous and previous.status == Status.WAITING:
        _move(previous, user, Kind.REPLACED, f"By revision {revision.number}.")
    officer = previous.assigned_to if previous else None
    submission = Submission.objects.create(
        revision=revision,
        authority=authority,
        application=application,
        previous=previous,
        submitted_by=user,
        assigned_to=officer if officer and officer.is_active and officer.authority == authority else None,
        search_text=search_text(
            application, revision.reference, revision.name, revision.address, revision.company_name
        ),
    )
    return record(submission, user, Kind.SUBMITTED, note)


@transaction.atomic
def assign(submission: Submission, user: User, officer: User | None) -> None:
    _lock(submission.revision)
    submission.refresh_from_db(fields=["assigned_to"])
    if submission.assigned_to != officer:
        submission.assigned_to = officer
        submission.save(update_fields=["assigned_to"])
        record(submission, user, Kind.ASSIGNED, f"To {officer or 'nobody'}.")


@transaction.atomic
def decide(submission: Submission, user: User, decision: Kind, reasons: str) -> Event:
    _lock(submission.revision)
    submission.refresh_from_db(fields=["status"])
    if submission.status != Status.WAITING:
        raise WorkflowError(f"This is no longer waiting for a decision: {submission.get_status_display().lower()}.")
    if decision == Kind.ACCEPTED and (state := submission.revision.state) != "current":
        raise WorkflowError(f"This revision is {state}, so it cannot be accepted.")
    return _move(submission, user, decision, reasons)


@transaction.atomic
def withdraw(revision: Revision, user: User, reason: str) -> list[Event]:
    """A decision already made stays on record; its authority is still told."""
    _lock(revision)
    if revision.state == "withdrawn":
        return []
    Withdrawal.objects.create(revision=revision, reason=reason, by=user, by_name=str(user))
    return [
        (_move if submission.status == Status.WAITING else record)(submission, user, Kind.WITHDRAWN, reason)
        for submission in revision.submissions.all()
    ]
