"""Handing one email to the mail server, and what follows from its answer."""

import logging
import re
import smtplib
from contextlib import suppress
from datetime import timedelta
from email.utils import format_datetime, formataddr, parseaddr

from cryptography.fernet import InvalidToken
from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django_tasks import TaskContext, task

from pvwind_site.background import MAIL
from pvwind_site.mail.models import Email, State

logger = logging.getLogger(__name__)
KEPT = timedelta(days=30)
BACK_OFF = [timedelta(minutes=minutes) for minutes in (1, 5, 15, 60, 4 * 60, 12 * 60, 24 * 60)]
EXPIRED = "It expired before it could be sent."

# Sent with `email` once it is sent or has failed, in the transaction that says so.
settled = Signal()


def sender() -> tuple[str, str]:
    name, address = parseaddr(settings.DEFAULT_FROM_EMAIL)
    return name or "PVWind", address


def schedule(email: Email, wait: timedelta = timedelta()) -> None:
    """Within the transaction that made or locked the email."""
    email.state, email.next_attempt_at = State.WAITING, timezone.now() + wait
    email.task_id = deliver.using(run_after=email.next_attempt_at).enqueue(email.pk).id
    email.save()


@task(queue_name=MAIL, takes_context=True)
def deliver(context: TaskContext, pk: int) -> None:
    email = Email.objects.filter(pk=pk, state=State.WAITING, task_id=context.task_result.id).first()
    if email is None:
        return
    if email.expires_at <= timezone.now():
        _note_the_attempt(email, EXPIRED, final=True)
        return
    connection = get_connection()
    try:
        connection.open()
        connection.send_messages([_message(email)])
    except (OSError, ValueError, InvalidToken) as error:
        _note_the_attempt(email, _in_words(error), final=_is_permanent(error))
    else:
        # Before the goodbye, which can hang or fail after the server has taken the message.
        _note_the_attempt(email)
    finally:
        with suppress(OSError):
            connection.close()


def _message(email: Email) -> EmailMessage:
    headers = {"Message-ID": email.message_id, "Date": format_datetime(email.queued_at)}
    return EmailMessage(email.subject, email.body(), formataddr(sender()), [email.recipient], headers=headers)


@transaction.atomic
def _note_the_attempt(tried: Email, problem: str = "", *, final: bool = False) -> None:
    email = Email.objects.select_for_update().filter(pk=tried.pk).first()
    if email is None:
        return
    email.attempts += 1
    if not problem or final or email.attempts > len(BACK_OFF):
        settle(email, problem)
    else:
        email.problem = problem
        schedule(email, BACK_OFF[email.attempts - 1])


def settle(email: Email, problem: str) -> None:
    """Sent, or with a problem, failed. The caller holds the email's lock."""
    email.state, email.problem, email.next_attempt_at = State.FAILED if problem else State.SENT, problem, None
    if problem:
        logger.error("%s could not be sent: %s", email, problem)
    else:
        email.sealed_body = ""
    email.save()
    settled.send(Email, email=email)


def _reply(error: Exception) -> tuple[int, bytes | str] | None:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    return (error.smtp_code, error.smtp_error) if isinstance(error, smtplib.SMTPResponseException) else None


def _is_permanent(error: Exception) -> bool:
    reply = _reply(error)
    return reply[0] >= 500 if reply else not isinstance(error, OSError)


def _in_words(error: Exception) -> str:
    if isinstance(error, InvalidToken):
        return "It cannot be read, because the site's secret key has changed since it was queued."
    if reply := _reply(error):
        code, text = reply
        text = text.decode(errors="replace") if isinstance(text, bytes) else text
        # A spam filter may quote the message's link.
        text = re.sub(r"\S*/(accounts|invitations)/\S+", "(a link)", text).replace("\x00", "")
        return f"The mail server answered: {code} {text}"[:1000]
    cause = "The connection to the mail server failed" if isinstance(error, OSError) else "It could not be written"
    return f"{cause}: {error}"[:1000]
