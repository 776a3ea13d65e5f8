"""Looking after email that is not being sent just now."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone
from django_tasks.base import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import MAIL, recovery
from pvwind_site.mail import delivery
from pvwind_site.mail.models import Email, State

_INTERRUPTED = "Its worker stopped before it had the mail server's answer, so it may or may not have gone."
_RESTORED = "It was unsent when the backup was made, and may have gone since. Retry it if not."


@receiver(recovery.recovered)
def tidy(**_: Any) -> None:
    now = timezone.now()
    Email.objects.filter(expires_at__lte=now).exclude(sealed_body="").update(sealed_body="")
    Email.objects.filter(queued_at__lt=now - delivery.KEPT).exclude(state=State.WAITING).delete()
    dead = DBTaskResult.objects.failed().filter(queue_name=MAIL).values("pk")
    for email in Email.objects.select_for_update().filter(state=State.WAITING, task_id__in=dead):
        delivery.settle(email, _INTERRUPTED)


@transaction.atomic
def retry(emails: QuerySet[Email]) -> int:
    """Tries each at once, unless it is sent or has expired. Returns how many."""
    now = timezone.now()
    unsent = list(emails.select_for_update().exclude(state=State.SENT).filter(expires_at__gt=now))
    for email in unsent:
        if email.state == State.WAITING:
            # Its own task is brought forward, since a second might send beside one that has just begun.
            DBTaskResult.objects.filter(pk=str(email.task_id), status=TaskResultStatus.READY).update(run_after=now)
            Email.objects.filter(pk=email.pk).update(next_attempt_at=now)
        else:
            email.attempts = 0
            delivery.schedule(email)
    return len(unsent)


def hold_after_restore() -> None:
    Email.objects.filter(state=State.WAITING).update(state=State.HELD, problem=_RESTORED, next_attempt_at=None)
