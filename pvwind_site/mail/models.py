import base64

from cryptography.fernet import Fernet
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac


def _cipher() -> Fernet:
    return Fernet(base64.urlsafe_b64encode(salted_hmac("pvwind.mail", "body", algorithm="sha256").digest()))


def seal(body: str) -> str:
    """A body may hold a link that opens an account, so a copy of the database must not give it away."""
    return _cipher().encrypt(body.encode()).decode()


class State(models.TextChoices):
    WAITING = "waiting", "Waiting"
    SENT = "sent", "Sent"
    FAILED = "failed", "Failed"
    HELD = "held", "Held"


class Email(models.Model):
    recipient = models.CharField(max_length=254)
    subject = models.TextField()
    # Emptied once the email is sent or has expired.
    sealed_body = models.TextField()
    # The same on every attempt, so that a mailbox can recognise a repeat.
    message_id = models.CharField("Message-ID", max_length=300)
    # The record that it tells of, if any, as `outbox.topic` names it.
    topic = models.CharField(max_length=100, blank=True, db_index=True)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    problem = models.TextField(blank=True)
    # Only this task may send it.
    task_id = models.UUIDField(null=True)
    queued_at = models.DateTimeField("queued", default=timezone.now)
    next_attempt_at = models.DateTimeField("next attempt", null=True)
    expires_at = models.DateTimeField("expires")

    class Meta:
        default_permissions = ("view",)
        permissions = [("retry_email", "Can retry email")]

    def __str__(self) -> str:
        return f"Email {self.pk}"

    def body(self) -> str:
        return _cipher().decrypt(self.sealed_body).decode()
