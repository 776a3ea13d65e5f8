from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from calcs.design.glossary import in_words
from calcs.units import UnitSystem
from pvwind_site.accounts.access import installer
from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.forms import ItemForm
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item
from pvwind_site.core.http import matching, page_of, whole_number
from pvwind_site.countries import COUNTRIES, Country
from pvwind_site.questions.asking import Section
from pvwind_site.questions.wording import worded


def _company_and_country(request: HttpRequest) -> tuple[int, Country]:
    company_id = installer(request)[1]
    return company_id, COUNTRIES[Company.objects.only("country").get(pk=company_id).country]


def company_and_units(request: HttpRequest) -> tuple[int, UnitSystem]:
    company_id, country = _company_and_country(request)
    return company_id, country.method.units


@require_safe
def item_list(request: HttpRequest, kind: str = "module") -> HttpResponse:
    (company_id, country), query = _company_and_country(request), request.GET.get("q", "")
    if kind not in KINDS:
        raise Http404
    items = matching(Item.objects.filter(company=company_id, kind=kind), query).order_by("name")
    page = page_of(items, whole_number(request.GET.get("page"), 1))
    rows = [(item, _figures(item, country)) for item in page.rows]
    context = {"kinds": KINDS, "kind": kind, "about": KINDS[kind], "page": page, "rows": rows, "query": query}
    return render(request, "catalogue/list.html", context)


def _figures(item: Item, country: Country) -> list[tuple[str, str]]:
    kind, method = KINDS[item.kind], country.method
    names = [name for name in kind.fields[1:] if name in item.values]
    names = [name for name in names if not (item.allowable and name.endswith("resistance_basis"))]
    section = worded(Section("", [kind.ask(name) for name in names]), method.words, allowable=item.allowable)
    return [(ask.title, in_words(ask.spec, item.values[ask.path], method.units)) for ask in section.asks]


def edit(request: HttpRequest, kind: str, pk: int | None = None) -> HttpResponse:
    company_id, country = _company_and_country(request)
    if kind not in KINDS:
        raise Http404
    item = Item(company_id=company_id, kind=kind, values={})
    if pk is not None:
        item = get_object_or_404(Item, pk=pk, company=company_id, kind=kind)
    form = ItemForm(item, country, request.POST or None)
    if form.is_valid():
        item.hold(form.cleaned_data).save()
        messages.success(request, f"{item} is saved." + (" Projects that use it keep their own copy." if pk else ""))
        return redirect("catalogue:list", kind)
    title = f"{'Change' if pk else 'Add'} a {KINDS[kind].singular}"
    return render(request, "form_page.html", {"form": form, "title": title, "button": "Save"})


@require_POST
def delete(request: HttpRequest, kind: str, pk: int) -> HttpResponse:
    item = get_object_or_404(Item, pk=pk, company=installer(request)[1], kind=kind)
    item.delete()
    messages.success(request, f"{item} is deleted. Projects that use it keep their own copy.")
    return redirect("catalogue:list", kind)
