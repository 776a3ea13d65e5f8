import copy
import re
from dataclasses import replace
from typing import Any

from calcs.vocabulary import capitalised
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item, faults
from pvwind_site.core.forms import Form
from pvwind_site.countries import Country
from pvwind_site.questions.asking import Ask, encoded
from pvwind_site.questions.resistances import is_a_resistance
from pvwind_site.questions.wording import in_words

_LABELS = {"width_mm": "Width, held upright", "height_mm": "Height, held upright"}
_HINTS = {
    "uplift_resistance_n": "Give this or the pressure, as the certificate does.",
    "uplift_resistance_pa": "You can type kPa, such as 2.4 kPa.",
    "tested_area_m2": "With a pressure, for a hook. An in-roof kit needs none.",
    "fixings.uplift_resistance_n": "From the approval, for the sheet or purlin that you fix it to.",
}
_KIND = Ask(
    None,
    "allowable",
    "What kind of figures are its resistances?",
    "A job takes them from the catalogue only if it uses the same kind.",
    choices={True: "Allowable (ASD)", False: "Design (LRFD)"},
)


class ItemForm(Form):
    def __init__(self, item: Item, country: Country, data: Any = None) -> None:
        super().__init__(data)
        units, kind = country.method.units, KINDS[item.kind]
        self.item, self.units = item, units
        asks_the_kind = (country.has_allowable or item.allowable) and any(map(is_a_resistance, kind.fields))
        # Where the kind is asked, it stands for the basis, unless the item came with a characteristic one.
        bases = [name for name in kind.fields if name.endswith("resistance_basis")] if asks_the_kind else []
        self.implied = {name: "design" for name in bases if item.values.get(name, "design") == "design"}
        for name in (name for name in kind.fields if name not in self.implied):
            ask = kind.ask(name, _LABELS.get(name, ""), _HINTS.get(name, ""))
            ask = in_words(ask, country.method.words)
            if asks_the_kind and is_a_resistance(name):
                ask = replace(ask, label=capitalised(re.sub(r"(?i)design ", "", ask.title)))
            self.fields[name] = copy.deepcopy(ask.form_field(units))
            self.initial[name] = ask.as_typed(item.values.get(name), units)
        if asks_the_kind:
            self.fields[_KIND.name] = copy.deepcopy(_KIND.form_field(units))
            self.initial[_KIND.name] = encoded(item.allowable) if item.pk else ""

    def clean(self) -> dict[str, Any]:
        self.item.allowable = bool(self.cleaned_data.pop(_KIND.name, False))
        values = {name: value for name, value in self.cleaned_data.items() if value is not None} | self.implied
        for name, message in faults(self.item.kind, values, self.units).items():
            self.add_error(name, message)
        either = KINDS[self.item.kind].either
        if either and not any(name in values or name in self.errors for name in either):
            self.add_error(either[0], "Give this as a force, or below as a pressure.")
        name_field = KINDS[self.item.kind].fields[0]
        namesakes = Item.objects.filter(company=self.item.company_id, kind=self.item.kind, name=values.get(name_field))
        if namesakes.exclude(pk=self.item.pk).exists():
            self.add_error(name_field, "The catalogue already has one of this name.")
        return values
