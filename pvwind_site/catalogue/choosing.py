"""One question for every page that gives an array its mounting: a kit, or a mounting type alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import F

from calcs.design.arrays import CLASS_NAMES
from pvwind_site.catalogue.models import Kit
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.mountings import kit_goes_on
from pvwind_site.questions.resistances import kind_of_resistance

_KITS_SHOWN = 4
_CLASS_HINTS = {
    "above-roof": "Framed modules over tiles, slates or sheets. Most retrofits.",
    "integrated": "Full-size modules that replace the covering and lie flush with it.",
    "tile": "Small units that hang on the battens, among ordinary tiles.",
    "flat-stand": "Tilted frames or tubs, held by ballast or fixed down.",
    "add-on": "Anything else that is fixed to a roof and stands in the wind.",
}
_ON_ANY_ROOF = {"above-roof": "Framed modules parallel to the roof, on shingles, tile or metal. Or on a flat roof."}


@dataclass(frozen=True)
class Mounting:
    kind: str
    hint: str
    kit: Kit | None = None

    @property
    def token(self) -> str:
        return f"kit-{self.kit.pk}" if self.kit else self.kind

    @property
    def name(self) -> str:
        return self.kit.name if self.kit else CLASS_NAMES[self.kind]

    @property
    def values(self) -> dict[str, Any] | None:
        return self.kit.values if self.kit else None


class MountingField(forms.TypedChoiceField):
    """Cleans to a `Mounting`. `catalogue/mounting_choice.html` draws it."""

    def __init__(
        self,
        label: str,
        company_id: int,
        country: str,
        classes: Sequence[str],
        hints: Mapping[str, str] | None = None,
        covering: str | None = None,
        allowable: bool | None = None,
    ) -> None:
        """`allowable` is the job's kind of resistance. A new job takes that of its kit."""
        saved = Kit.objects.filter(company=company_id).order_by(F("used_at").desc(nulls_last=True), "name")
        of_these_classes = [kit for kit in saved if kit.values["class"] in classes]
        of_the_country = [kit for kit in of_these_classes if kit.suits(country)]
        sound = [kit for kit in of_the_country if allowable is None or kit.has_resistances_for(allowable=allowable)]
        self.of_the_other_kind = len(of_the_country) - len(sound)
        self.kind_wanted = kind_of_resistance(allowable=bool(allowable))
        self.kits = [
            Mounting(kit.values["class"], kit.summary, kit) for kit in sound if kit_goes_on(kit.values, covering)
        ]
        self.withheld, self.for_other_coverings = (
            len(of_these_classes) - len(of_the_country),
            len(sound) - len(self.kits),
        )
        usual = _CLASS_HINTS | (_ON_ANY_ROOF if "above-roof" in COUNTRIES[country].method.flat_roof_classes else {})
        self.classes = [Mounting(kind, (hints or {}).get(kind, usual[kind])) for kind in classes]
        self.recent_kits, self.other_kits = self.kits[:_KITS_SHOWN], self.kits[_KITS_SHOWN:]
        self.other_tokens = [mounting.token for mounting in self.other_kits]
        by_token = {mounting.token: mounting for mounting in (*self.kits, *self.classes)}
        super().__init__(
            label=label,
            choices=[(token, mounting.name) for token, mounting in by_token.items()],
            coerce=by_token.get,
            error_messages={
                "required": "Choose an answer.",
                "invalid_choice": "That is not on offer for this job, or has been deleted. Choose another.",
            },
        )
