from typing import Any

from django.db import models
from django.utils import timezone

from calcs.design.errors import DesignError
from calcs.design.reading import parse_part
from calcs.units import SI, UnitSystem
from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.core.http import search_text


def faults(kind: str, values: dict[str, Any], units: UnitSystem = SI) -> dict[str, str]:
    """What the design would refuse, by field. A gap is no fault here: the wizard asks for it."""
    try:
        parse_part(KINDS[kind].model, values, units)
    except DesignError as error:
        return {fault.field: fault.message for fault in error.errors if fault.code != "missing"}
    return {}


class Item(models.Model):
    company = models.ForeignKey(Company, models.CASCADE, related_name="items")
    kind = models.CharField(max_length=10)
    name = models.CharField(max_length=200)
    values = models.JSONField()
    search_text = models.TextField()
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "kind", "name"], name="one_item_of_a_name")]
        indexes = [models.Index(fields=["company", "kind", "-updated_at"], name="recent_items")]

    def __str__(self) -> str:
        return self.name

    def hold(self, values: dict[str, Any]) -> "Item":
        self.values, self.name, self.updated_at = values, values[KINDS[self.kind].fields[0]], timezone.now()
        self.search_text = search_text(self.name, values.get("certificate", ""))
        return self


class PendingImport(models.Model):
    """Modules that have been read from a file and are waiting to be confirmed."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="+")
    modules = models.JSONField()
    problems = models.JSONField()
    remarks = models.JSONField()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{len(self.modules)} modules"


class PendingFile(models.Model):
    """One upload of a pending import and, if it is a list, how its columns are being read."""

    pending = models.ForeignKey(PendingImport, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    columns = models.JSONField(default=list)
    choices = models.JSONField(default=dict)
    notes = models.JSONField(default=dict)
    questions = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.name
