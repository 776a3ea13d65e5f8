"""Choosing hardware from the company's catalogue. Its values are copied, so a later edit changes no job."""

from django.http import QueryDict

from calcs.design.hardware import MakersLimits
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item
from pvwind_site.core.http import matching, whole_number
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
    kind = KINDS[item.kind]
    values = {name: item.values.get(name) for name in kind.fields}
    if item.kind == "hook":
        # These came from another hook's certificate and manual.
        values |= dict.fromkeys(("as_tested", *(f"makers_limits.{name}" for name in MakersLimits.model_fields)))
    if item.kind == "module":
        # The catalogue holds modules upright; keep the way that this array already lies.
        now = page.read()[0].values
        width, height = now.get("array-module-width_mm"), now.get("array-module-height_mm")
        if width and height and (width > height) != (values["width_mm"] > values["height_mm"]):
            values["width_mm"], values["height_mm"] = values["height_mm"], values["width_mm"]
    if values.get("resistance_basis", "design") != "design" and "array-fixings-resistance_basis" not in page.texts:
        page.errors["array-fixings-name"] = (
            f"{item.name} has characteristic resistances, and this country needs design ones."
        )
        return
    page.fill({f"{kind.path}.{name}": value for name, value in values.items()})
