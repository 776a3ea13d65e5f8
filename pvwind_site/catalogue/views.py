from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from calcs.design.glossary import in_words, spec_of
from calcs.units import UnitSystem
from pvwind_site.accounts.access import installer
from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.forms import ImportForm, ItemForm
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.models import Item, PendingImport
from pvwind_site.core.http import matching, page_of, whole_number
from pvwind_site.countries import COUNTRIES

_PREVIEWED, _PROBLEMS_PER_PAGE = 20, 100


def _company(request: HttpRequest) -> tuple[int, UnitSystem]:
    company_id = installer(request)[1]
    return company_id, COUNTRIES[Company.objects.only("country").get(pk=company_id).country].method.units


@require_safe
def item_list(request: HttpRequest, kind: str = "module") -> HttpResponse:
    (company_id, units), query = _company(request), request.GET.get("q", "")
    if kind not in KINDS:
        raise Http404
    items = matching(Item.objects.filter(company=company_id, kind=kind), query).order_by("name")
    page = page_of(items, whole_number(request.GET.get("page"), 1))
    specs = {name: spec_of(KINDS[kind].model, name) for name in KINDS[kind].fields[1:]}
    rows = [
        (
            item,
            [
                (spec.title, in_words(spec, item.values[name], units))
                for name, spec in specs.items()
                if name in item.values
            ],
        )
        for item in page.rows
    ]
    context = {"kinds": KINDS, "kind": kind, "about": KINDS[kind], "page": page, "rows": rows, "query": query}
    return render(request, "catalogue/list.html", context)


def edit(request: HttpRequest, kind: str, pk: int | None = None) -> HttpResponse:
    company_id, units = _company(request)
    if kind not in KINDS:
        raise Http404
    item = Item(company_id=company_id, kind=kind, values={})
    if pk is not None:
        item = get_object_or_404(Item, pk=pk, company=company_id, kind=kind)
    form = ItemForm(item, units, request.POST or None)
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


def import_modules(request: HttpRequest) -> HttpResponse:
    company_id = installer(request)[1]
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if not form.is_valid():
        return render(request, "form_page.html", {"form": form, "title": "Import modules", "button": "Preview"})
    files = form.cleaned_data["uploads"]
    PendingImport.objects.filter(created_at__lt=timezone.now() - timedelta(days=1)).delete()
    pending = PendingImport.objects.create(
        company_id=company_id,
        modules=list({name: module for found in files for name, module in found.modules.items()}.values()),
        problems=[problem for found in files for problem in found.problems],
        remarks=[remark for found in files for remark in found.remarks],
    )
    return redirect("catalogue:preview", pending.pk)


def preview(request: HttpRequest, pk: int) -> HttpResponse:
    company_id, units = _company(request)
    pending = get_object_or_404(PendingImport, pk=pk, company=company_id)
    known = dict(Item.objects.filter(company=company_id, kind="module").values_list("name", "values"))
    if request.method == "POST":
        # A figure that was typed in, such as a weight, survives a list that lacks it.
        items = [
            Item(company_id=company_id, kind="module").hold(known.get(module["name"], {}) | module)
            for module in pending.modules
        ]
        with transaction.atomic():
            Item.objects.bulk_create(
                items,
                batch_size=500,
                update_conflicts=True,
                update_fields=["values", "search_text", "updated_at"],
                unique_fields=["company", "kind", "name"],
            )
            pending.delete()
        messages.success(request, f"Modules imported: {len(items):,}.")
        return redirect("catalogue:modules")

    number = max(whole_number(request.GET.get("page"), 1), 1)
    context = {
        "pending": pending,
        "units": units,
        "modules": pending.modules[:_PREVIEWED],
        "replaced": sum(module["name"] in known for module in pending.modules),
        "weightless": sum("mass_kg" not in module for module in pending.modules),
        "problems": pending.problems[(number - 1) * _PROBLEMS_PER_PAGE : number * _PROBLEMS_PER_PAGE],
        "page": {"number": number, "has_next": len(pending.problems) > number * _PROBLEMS_PER_PAGE},
    }
    return render(request, "catalogue/preview.html", context)
