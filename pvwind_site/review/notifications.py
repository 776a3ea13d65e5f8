"""Emails about a submission. They are sent after its change is committed, so a mail failure loses nothing."""

from django.contrib import messages
from django.http import HttpRequest

from pvwind_site.accounts.models import User
from pvwind_site.core import mail
from pvwind_site.core.http import site_url
from pvwind_site.review import workflow
from pvwind_site.review.models import Event, Kind, Submission


def _installers(submission: Submission) -> list[User]:
    members = User.objects.filter(company=submission.revision.project.company_id, is_active=True)
    return list(members.filter(pk=submission.submitted_by_id) or members.filter(is_owner=True))


def _officers(submission: Submission) -> list[User]:
    officers = submission.authority.officers.filter(is_active=True)
    return list(officers.filter(pk=submission.assigned_to_id or 0) or officers)


def announce(request: HttpRequest, event: Event) -> None:
    submission = event.submission
    people = [*_installers(submission), *_officers(submission), event.by]
    if event.kind == Kind.COMMENT:
        people = [person for person in people if person != event.by]
    subject = f"{event}: {submission.revision}, application {submission.application}"
    context = {"event": event, "submission": submission, "link": site_url(request) + submission.get_absolute_url()}
    if not mail.send((person.email for person in people), subject, "mail/submission_event.txt", context):
        workflow.record(submission, event.by, Kind.UNSENT, f"The email about “{event}” could not be sent.")
        messages.warning(
            request, "This is saved, but the email about it could not be sent. Tell the other side yourself."
        )
