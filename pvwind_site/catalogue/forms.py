import copy
from typing import Any

from calcs.units import UnitSystem
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item, faults
from pvwind_site.core.forms import Form

_LABELS = {"width_mm": "Width, held upright", "height_mm": "Height, held upright"}
_HINTS = {
    "uplift_resistance_n": "Give this or the pressure, as the certificate does.",
    "uplift_resistance_pa": "You can type kPa, such as 2.4 kPa.",
    "tested_area_m2": "With a pressure, for a hook. An in-roof kit needs none.",
    "fixings.uplift_resistance_n": "From the approval, for the sheet or purlin that you fix it to.",
}


class ItemForm(Form):
    def __init__(self, item: Item, units: UnitSystem, data: Any = None) -> None:
        super().__init__(data)
        self.item, self.units, kind = item, units, KINDS[item.kind]
        for name in kind.fields:
            ask = kind.ask(name, _LABELS.get(name, ""), _HINTS.get(name, ""))
            self.fields[name] = copy.deepcopy(ask.form_field(units))
            self.initial[name] = ask.as_typed(item.values.get(name), units)

    def clean(self) -> dict[str, Any]:
        values = {name: value for name, value in self.cleaned_data.items() if value is not None}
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
