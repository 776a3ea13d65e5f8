"""Editions of the coefficient tables, kept in the database."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone


class Edition(models.Model):
    """A draft until it has a number. After that it is permanent, and the highest number is current."""

    permanent_when = "OLD.number IS NOT NULL"

    number = models.PositiveIntegerField(null=True, unique=True)
    title = models.CharField(max_length=200)
    content = models.JSONField()
    # A hash of the content, which tells caches and impact runs whether they are still good.
    digest = models.CharField(max_length=64)
    based_on = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    reason = models.TextField(blank=True)
    published_at = models.DateTimeField(null=True)
    published_by = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = [models.F("number").desc(nulls_first=True), "-pk"]
        default_permissions = ()
        permissions = [("edit_tables", "Can edit and publish coefficient tables")]
        constraints = [
            models.CheckConstraint(
                condition=Q(number=None, published_at=None)
                | (Q(number__isnull=False, published_at__isnull=False) & ~Q(reason="")),
                name="published_with_a_reason",
            )
        ]

    def __str__(self) -> str:
        return f"Edition {self.number}" if self.number else f"Draft: {self.title}"


class EditionEvent(models.Model):
    """Who did what. It outlives a draft that is discarded."""

    permanent_when = "1 = 1"

    edition = models.ForeignKey(Edition, models.DO_NOTHING, db_constraint=False, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    who = models.CharField(max_length=500)
    what = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.what


class ShippedSnapshot(models.Model):
    """The tables of the release last migrated to, so that the next can tell its corrections from local edits."""

    content = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return "Shipped tables"
