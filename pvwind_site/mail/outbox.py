"""Putting email in the queue. Nothing here talks to the mail server."""

from collections.abc import Iterable
from datetime import timedelta
from email.utils import make_msgid

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone

from pvwind_site.mail import delivery
from pvwind_site.mail.models import Email, seal


def topic(record: Model) -> str:
    return f"{record._meta.label_lower} {record.pk}"


def about(*records: Model) -> QuerySet[Email]:
    return Email.objects.filter(topic__in=[topic(record) for record in records])


@transaction.atomic
def queue(
    recipients: Iterable[str], subject: str, body: str, *, life: timedelta = delivery.KEPT, record: Model | None = None
) -> None:
    """Plain text, to each recipient separately. `life` is how long any link in it works."""
    for recipient in sorted(set(recipients)):
        email = Email.objects.create(
            recipient=recipient,
            subject=" ".join(subject.split()),
            sealed_body=seal(body),
            message_id=make_msgid(domain=delivery.sender()[1].rpartition("@")[2]),
            topic=topic(record) if record else "",
            expires_at=timezone.now() + life,
        )
        delivery.schedule(email)
