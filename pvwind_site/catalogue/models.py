from typing import Any

from django.db import models
from django.utils import timezone

from calcs.design.errors import DesignError
from calcs.design.paths import put, value_at
from calcs.design.reading import parse_part
from calcs.units import SI, UnitSystem
from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.kit_values import mounting_name, size_of, why_unsound
from pvwind_site.core.http import search_text
from pvwind_site.countries import COUNTRIES
from pvwind_site.questions.resistances import kind_of_resistance, resistances_in


def faults(kind: str, values: dict[str, Any], units: UnitSystem = SI) -> dict[str, str]:
    """What the design would refuse, by field. A gap is no fault here: the wizard asks for it."""
    part: dict[str, Any] = {}
    for path, value in values.items():
        put(part, path, value)
    try:
        parse_part(KINDS[kind].model, part, units)
    except DesignError as error:
        return {fault.field: fault.message for fault in error.errors if fault.code != "missing"}
    return {}


class Item(models.Model):
    company = models.ForeignKey(Company, models.CASCADE, related_name="items")
    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=200)
    values = models.JSONField()
    # Its resistances are allowable values, not design ones.
    allowable = models.BooleanField(default=False)
    search_text = models.TextField()
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "kind", "name"], name="one_item_of_a_name")]
        indexes = [models.Index(fields=["company", "kind", "-updated_at"], name="recent_items")]

    def __str__(self) -> str:
        return self.name

    def hold(self, values: dict[str, Any]) -> "Item":
        self.values, self.name, self.updated_at = values, values[KINDS[self.kind].fields[0]], timezone.now()
        self.search_text = search_text(self.name, values.get(KINDS[self.kind].fields[1], ""))
        return self


class Kit(models.Model):
    """A module and its mounting. A project copies its values, which never change once it is saved."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="kits")
    name = models.CharField(max_length=200)
    # The country that it was described for, which says what its resistances mean.
    country = models.CharField(max_length=10)
    values = models.JSONField()
    # Its resistances are allowable values, not design ones.
    allowable = models.BooleanField(default=False)
    search_text = models.TextField()
    used_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["company", "name"], name="one_kit_of_a_name")]

    def __str__(self) -> str:
        return self.name

    def called(self, name: str) -> "Kit":
        parts = ("module", "fixings", "rails", "ballast")
        known_by = (value_at(self.values, f"{part}.{field}") for part in parts for field in ("name", "certificate"))
        self.name = " ".join(name.split())
        self.search_text = search_text(self.name, *filter(None, known_by))
        return self

    def suits(self, country: str) -> bool:
        """Whether a new job there can start from it."""
        return not why_unsound(self.values, self.country, country)

    def has_resistances_for(self, *, allowable: bool) -> bool:
        return self.allowable == allowable or not any(resistances_in(self.values))

    @property
    def country_name(self) -> str:
        return COUNTRIES[self.country].name

    @property
    def units(self) -> UnitSystem:
        return COUNTRIES[self.country].method.units

    @property
    def summary(self) -> str:
        parts = [mounting_name(self.values), size_of(self.values, self.units)]
        if COUNTRIES[self.country].has_allowable and any(resistances_in(self.values)):
            parts.append(f"{kind_of_resistance(allowable=self.allowable)} resistances")
        return " · ".join(parts)


class PendingImport(models.Model):
    """Modules that have been read from a file and are waiting to be confirmed."""

    company = models.ForeignKey(Company, models.CASCADE, related_name="+")
    modules = models.JSONField()
    problems = models.JSONField()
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
