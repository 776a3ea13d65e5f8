"""Choosing hardware from the company's catalogue. Its values are copied, so a later edit changes no job."""

from typing import Any

from django.http import QueryDict

from calcs.design.hardware import MakersLimits
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item
from pvwind_site.core.http import matching, whole_number
from pvwind_site.projects.mountings import GOES_ON, is_landscape
from pvwind_site.questions.asking import html_name
from pvwind_site.questions.resistances import kind_of_resistance, resistances_in
from pvwind_site.wizard.page import Page

_SHOWN = 6


def prepare(page: Page, data: QueryDict) -> bool:
    """Returns True if an item was searched for or picked."""
    kinds = [section.catalogue for section in page.stop.sections if section.catalogue]
    items = Item.objects.filter(company=page.stop.project.company_id)
    if picked := items.filter(pk=whole_number(data.get("pick")), kind__in=kinds).first() if "pick" in data else None:
        _copy(page, picked)
    pickers = {}
    for kind in kinds:
        query = data.get(f"find-{kind}", "").replace("\x00", "")
        found = list(matching(items.filter(kind=kind), query).order_by("-updated_at", "name")[: _SHOWN + 1])
        searchable = bool(query) or len(found) > _SHOWN
        pickers[kind] = {"items": found[:_SHOWN], "query": query, "searchable": searchable, "picked": picked}
    page.context["pickers"] = pickers
    return "pick" in data or "find" in data


def _copy(page: Page, item: Item) -> None:
    """Every field of the kind is set, so none of the last item's figures stays, such as a force beside a pressure."""
    kind = KINDS[item.kind]
    values = {name: item.values.get(name) for name in kind.fields}
    if item.kind == "hook" or item.kind in GOES_ON:
        if objection := _objection_to(page, item):
            page.errors["array-fixings-name"] = objection
            return
        # These came from another hook's certificate and manual.
        stale = ("as_tested", *(f"makers_limits.{name}" for name in MakersLimits.model_fields))
        page.fill({f"array.fixings.{name}": None for name in stale})
    if item.allowable != page.stop.project.takes_allowable:
        _leave_out_the_resistances(page, item, values)
    if item.kind == "module":
        # The catalogue holds modules upright; keep the way that this array already lies.
        chosen = page.texts.get("orientation") == "landscape"
        if (chosen or is_landscape(page.read()[1]["arrays"][page.stop.index])) != is_landscape({"module": values}):
            values["width_mm"], values["height_mm"] = values["height_mm"], values["width_mm"]
    page.fill({f"{kind.path}.{name}": value for name, value in values.items()})


def _leave_out_the_resistances(page: Page, item: Item, values: dict[str, Any]) -> None:
    theirs, wanted = kind_of_resistance(allowable=item.allowable), kind_of_resistance(allowable=not item.allowable)
    for name, _ in list(resistances_in(values)):
        values[name] = None
        page.errors[html_name(f"{KINDS[item.kind].path}.{name}")] = (
            f"The catalogue has the {theirs} value for {item.name}, and this job takes the {wanted} one. Enter that."
        )


def _objection_to(page: Page, hook: Item) -> str:
    asked = {ask.path for ask, _ in page.stop.asks}
    basis = hook.values.get("resistance_basis") or hook.values.get("fixings.resistance_basis", "design")
    if basis != "design" and "array.fixings.resistance_basis" not in asked:
        return f"{hook.name} has characteristic resistances, and this country needs design ones."
    if "uplift_resistance_pa" in hook.values and "array.fixings.uplift_resistance_pa" not in asked:
        return f"{hook.name} has its uplift resistance as a pressure, and this mounting needs that of one fixing."
    return ""
