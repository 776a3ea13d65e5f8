from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from calcs.case import Method
from calcs.design import Design
from calcs.methods import METHODS
from calcs.units import UnitSystem
from calcs.vocabulary import Vocabulary
from pvwind_site.accounts.models import Company, User
from pvwind_site.core.models import Permanent
from pvwind_site.countries import COUNTRIES, takes_allowable
from pvwind_site.locations.agreement import Siting
from pvwind_site.projects.drafts import engineering_digest


class Project(models.Model):
    company = models.ForeignKey(Company, models.PROTECT, related_name="projects", db_index=False)
    country = models.CharField(max_length=10)
    # The design file, as far as it has been filled in.
    draft = models.JSONField()
    # A lasting number for each array, so that removing one does not move a colleague's page onto another.
    array_keys = models.JSONField(default=list)
    steps_done = models.JSONField(default=list)
    # Text as it was typed, by step and field: 17'3" for a length, and answers that the present method does not need.
    typed = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)
    archived = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    updated_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    # The address that the site's answers were given for.
    site_address = models.TextField(blank=True, default="")
    # The site step was done, and waits again because the address disagrees with it.
    site_reopened = models.BooleanField(default=False)
    # The installer's word that the building is far from its postcode: a `Siting.confirmation`.
    site_confirmed = models.CharField(max_length=40, blank=True, default="")

    # Copied from the draft and its result, for lists.
    name = models.CharField(max_length=200)
    address = models.TextField(blank=True)
    search_text = models.TextField(blank=True)
    verdict = models.CharField(max_length=10, blank=True)
    # The edition of the tables whose result the company has last seen.
    edition = models.PositiveIntegerField(default=1)
    # The release and the edition that gave the verdict. The first release recorded neither.
    product_version = models.CharField(max_length=40, default="1.0.0")
    verdict_edition = models.PositiveIntegerField(default=1)
    # How a release moved the verdict, until the company has seen it: a `corrections.Correction`.
    correction = models.JSONField(default=dict)

    names_a_job = True

    class Meta:
        indexes = [models.Index(fields=["company", "archived", "-updated_at", "-id"], name="project_list")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self._follow_the_address()
        is_new = self.pk is None
        super().save(*args, **kwargs)
        if not is_new:
            self.drop_unused_plan_files()

    def get_absolute_url(self) -> str:
        return reverse("projects:result", args=[self.pk])

    @property
    def reference(self) -> str:
        """Ours and not the installer's, because it is shown to the public and theirs may hold a name."""
        return f"PV-{self.pk:05}"

    @property
    def method(self) -> Method:
        return METHODS[self.draft["wind"]["method"]]

    @property
    def takes_allowable(self) -> bool:
        return takes_allowable(self.draft["wind"])

    @property
    def classes(self) -> list[str]:
        """Those of its country that its own method covers."""
        return [kind for kind in COUNTRIES[self.country].classes if kind in self.method.classes]

    @property
    def units(self) -> UnitSystem:
        return COUNTRIES[self.country].method.units

    @property
    def words(self) -> Vocabulary:
        return COUNTRIES[self.country].method.words_in(self.draft.get("site", {}).get("nation"))

    @property
    def arrays(self) -> list[dict[str, Any]]:
        arrays: list[dict[str, Any]] = self.draft["arrays"]
        return arrays

    def array_name(self, index: int) -> str:
        return str(self.arrays[index].get("name") or f"Array {index + 1}")

    @property
    def plan_references(self) -> dict[int, str]:
        """By the key of each array that has a maker's ballast plan."""
        plans = ((array.get("ballast") or {}).get("makers_plan") for array in self.arrays)
        return {key: plan.get("reference", "") for key, plan in zip(self.array_keys, plans, strict=False) if plan}

    def drop_unused_plan_files(self) -> None:
        """An array keeps its last file through a change of answer, in case the change was a slip."""
        files = list(self.plan_files.defer("pdf"))
        if not files:
            return
        last = {file.array_key: file.pk for file in reversed(files)}
        references = self.plan_references.items()
        kept = {file.pk for file in files if any(file.serves(*each) for each in references)}
        kept |= {last[key] for key in self.array_keys if key in last}
        self.plan_files.exclude(pk__in=kept).delete()

    @property
    def siting(self) -> Siting:
        return Siting(self.address, self.draft.get("site", {}).get("location"), self.site_address, self.site_confirmed)

    @property
    def address_conflict(self) -> str:
        """A sentence naming both places if the address disagrees with the site, or else empty."""
        return self.siting.conflict

    def _follow_the_address(self) -> None:
        """The site step is not done for as long as the address disagrees with it."""
        is_done = "site" in self.steps_done
        if not (is_done or self.site_reopened):
            return
        if is_done and (self.site_reopened or not self.site_address):  # It has just been saved.
            self.site_address = self.address
        siting = self.siting
        self.site_reopened = bool(siting.conflict)
        if self.site_reopened:
            self.steps_done = [step for step in self.steps_done if step != "site"]
            return
        self.steps_done = list(dict.fromkeys([*self.steps_done, "site"]))
        if siting.postcode:  # An address that has only lost its postcode must still be compared with it.
            self.site_address = self.address


class Photo(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="photos")
    caption = models.CharField(max_length=200, blank=True)
    jpeg = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.caption or "Survey photograph"


class PlanFile(models.Model):
    """A maker's ballast plan, as it was uploaded. It is replaced, never altered. Issued reports hold their own copy."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="plan_files")
    # The array that it was attached to, and the plan's reference at the time.
    array_key = models.PositiveIntegerField()
    reference = models.CharField(max_length=200, blank=True)
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    attached_at = models.DateTimeField(default=timezone.now)
    pdf = models.BinaryField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @staticmethod
    def compared(reference: str) -> str:
        return "".join(reference.casefold().split())

    def serves(self, array_key: int, reference: str) -> bool:
        """Plans with no reference cannot be told apart, so they share nothing."""
        own, wanted = self.compared(self.reference), self.compared(reference)
        return own == wanted and (bool(own) or array_key == self.array_key)


class EngineerLetter(Permanent):
    """An engineer's answer to a referral. It changes no verdict, and a later one replaces it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="letters")
    engineer = models.CharField(max_length=200)
    reference = models.CharField(max_length=200)
    pdf = models.BinaryField()
    # Shows whether the design has changed since the letter was recorded.
    design_digest = models.CharField(max_length=64)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.engineer}, {self.reference}"

    def is_stale_for(self, design: Design) -> bool:
        return self.design_digest != engineering_digest(design)
