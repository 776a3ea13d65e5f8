from django.db import models

from calcs.models import Edition
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision


class ImpactRun(models.Model):
    """How far the recalculation of saved work under a draft has got. Any worker can carry it on."""

    edition = models.OneToOneField(Edition, models.CASCADE, related_name="impact")
    digest = models.CharField(max_length=64)
    last_project = models.BigIntegerField(default=0)
    last_revision = models.BigIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Impact of {self.edition}"


class Finding(models.Model):
    """A project whose result moves, or a current issued report that would fail."""

    run = models.ForeignKey(ImpactRun, models.CASCADE, related_name="findings")
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="+")
    project_version = models.PositiveIntegerField(default=0)
    revision = models.ForeignKey(Revision, models.CASCADE, null=True, related_name="+")
    verdict_before = models.CharField(max_length=10)
    # Empty where the edition refuses the design.
    verdict_after = models.CharField(max_length=10, blank=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.project or self.revision)
