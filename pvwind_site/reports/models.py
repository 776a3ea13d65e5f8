import json
import secrets
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django_tasks.base import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from calcs.design import parse_design
from calcs.models import Edition
from calcs.result import Result
from pvwind_site.accounts.models import Company, User
from pvwind_site.core.models import Permanent
from pvwind_site.projects.models import EngineerLetter, Project
from pvwind_site.showing.presentation import Presentation

# The columns to leave behind when revisions are listed.
HEAVY = ("pdf", "design_json", "result_json")


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Revision(Permanent):
    """An issued report, with all that is needed to read it again and to recalculate it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    reference = models.CharField(max_length=20)
    token = models.CharField(max_length=40, unique=True)

    name = models.CharField(max_length=200)
    address = models.TextField()
    company_name = models.CharField(max_length=200)
    verdict = models.CharField(max_length=10)
    # Text, because PostgreSQL's JSON type would reorder the checks.
    design_json = models.TextField()
    result_json = models.TextField()
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    product_version = models.CharField(max_length=40)
    letter = models.ForeignKey(EngineerLetter, models.PROTECT, null=True, related_name="+")
    photo_count = models.PositiveSmallIntegerField(default=0)
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    project_version = models.PositiveIntegerField()
    issued_at = models.DateTimeField()
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    declared_by = models.CharField(max_length=200)
    declared_role = models.CharField(max_length=200)
    declaration = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_revision_of_a_number"),
            models.CheckConstraint(condition=models.Q(verdict__in=["pass", "refer", "fail"]), name="issued_complete"),
        ]

    def __str__(self) -> str:
        return f"{self.reference} revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("reports:revision", args=[self.pk])

    @cached_property
    def job(self) -> Presentation:
        return Presentation(parse_design(json.loads(self.design_json)), Result.from_json(json.loads(self.result_json)))

    @property
    def letter_is_stale(self) -> bool:
        return self.letter is not None and self.letter.is_stale_for(self.job.design)

    @property
    def state(self) -> str:
        if Withdrawal.objects.filter(revision=self.pk).exists():
            return "withdrawn"
        later = Revision.objects.filter(project=self.project_id, number__gt=self.number)
        return "superseded" if later.exists() else "current"


class Withdrawal(Permanent):
    revision = models.OneToOneField(Revision, models.PROTECT, related_name="withdrawal")
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    by_name = models.CharField(max_length=200)
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.reason


class ShareLink(models.Model):
    """Lets someone with no account read one whole report, until it is revoked."""

    revision = models.ForeignKey(Revision, models.PROTECT, related_name="links")
    token = models.CharField(max_length=40, unique=True, default=new_token)
    label = models.CharField(max_length=200)
    # Its maker, or whoever took it over. The first release recorded neither.
    held_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.label


class Order(models.Model):
    """A PDF that a worker is to make, and what came of it. It goes when its task's record does."""

    task = models.OneToOneField(DBTaskResult, models.CASCADE, primary_key=True, related_name="+")
    company = models.ForeignKey(Company, models.CASCADE, related_name="+")
    # The API's drafts have no project.
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+", db_index=False)
    # Which of the project's papers it is: see `reports.papers`.
    paper = models.CharField(max_length=60)
    fingerprint = models.CharField(max_length=64, blank=True)
    # The declaration, or the API's design.
    details = models.JSONField(default=dict)
    declarer = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")

    finished_at = models.DateTimeField(null=True)
    refusal = models.TextField(blank=True)
    revision = models.ForeignKey(Revision, models.CASCADE, null=True, related_name="+")
    size = models.PositiveIntegerField(default=0)
    pdf = models.BinaryField(default=b"")

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["project", "paper"], name="one_order_of_a_paper")]

    def __str__(self) -> str:
        return self.paper

    @property
    def failure(self) -> str:
        if self.finished_at is None and self.task.status == TaskResultStatus.FAILED:
            return "Something went wrong on our side. Try again, and tell whoever runs this site if it happens twice."
        return self.refusal

    @property
    def is_pending(self) -> bool:
        return self.finished_at is None and not self.failure

    @property
    def is_being_made(self) -> bool:
        return self.is_pending and self.task.status == TaskResultStatus.RUNNING
