from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from calcs.units import UnitSystem, unit_of
from pvwind_site.accounts.access import installer
from pvwind_site.catalogue import pending as imports
from pvwind_site.catalogue.import_forms import ImportForm, MappingForm
from pvwind_site.catalogue.models import PendingImport
from pvwind_site.catalogue.views import company_and_units
from pvwind_site.core.http import whole_number

_PER_PAGE = 50
_STORED = {
    "height_mm": "Length",
    "width_mm": "Width",
    "mass_kg": "Weight",
    "test_load_pa": "Uplift test load",
    "down_test_load_pa": "Downward test load",
    "certificate": "Certificate",
}


def import_modules(request: HttpRequest) -> HttpResponse:
    company_id = installer(request)[1]
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if not form.is_valid():
        return render(request, "form_page.html", {"form": form, "title": "Import modules", "button": "Preview"})
    return redirect("catalogue:preview", imports.start(company_id, form.cleaned_data["uploads"]).pk)


def preview(request: HttpRequest, pk: int) -> HttpResponse:
    company_id, units = company_and_units(request)
    pending = get_object_or_404(PendingImport, pk=pk, company=company_id)
    answers = request.POST if any(name.startswith("file") for name in request.POST) else None
    lists = [MappingForm(file, answers) for file in pending.files.defer("content").order_by("pk") if file.columns]
    if request.method == "POST" and not any(form.errors for form in lists):
        # Only what the user has seen is imported, whichever button was pressed.
        if answers and any(form.choices != form.file.choices for form in lists):
            imports.remap(pending, {form.file.pk: form.choices for form in lists})
            messages.info(request, "The columns are changed. Nothing is imported yet: check the values first.")
        elif "update" not in request.POST and not any(form.file.questions for form in lists):
            messages.success(request, f"Modules imported: {imports.confirm(pending):,}.")
            return redirect("catalogue:modules")
        return redirect("catalogue:preview", pk)
    context = {
        "pending": pending,
        "lists": lists,
        "unanswered": any(form.file.questions for form in lists),
        **_outcome(pending, units, max(whole_number(request.GET.get("page"), 1), 1)),
    }
    return render(request, "catalogue/preview.html", context)


def _outcome(pending: PendingImport, units: UnitSystem, page: int) -> dict[str, Any]:
    known, shown = imports.known_modules(pending.company_id), slice((page - 1) * _PER_PAGE, page * _PER_PAGE)
    stored = [known.get(module["name"], {}) | module for module in pending.modules]
    return {
        "modules": [
            (module["name"], _values(module, known.get(module["name"], {}), units)) for module in pending.modules[shown]
        ],
        "replaced": sum(module["name"] in known for module in stored),
        "weightless": sum("mass_kg" not in module for module in stored),
        "unrated": sum("test_load_pa" not in module for module in stored),
        "reversed": sum(0 < module.get("down_test_load_pa", 0) < module.get("test_load_pa", 0) for module in stored),
        "problems": pending.problems[shown],
        "page": {"number": page, "has_next": max(len(pending.problems), len(stored)) > shown.stop},
    }


def _values(module: dict[str, Any], known: dict[str, Any], units: UnitSystem) -> list[tuple[str, str, str]]:
    """Each value that will be stored: its title, its text, and what becomes of the catalogue's own."""

    def text(name: str, value: Any) -> str:
        return units.show(value, unit_of(name), 5) if unit_of(name) else str(value)

    def change(name: str) -> str:
        if name not in module:
            return "kept from the catalogue"
        return f"was {text(name, known[name])}" if known.get(name) and known[name] != module[name] else ""

    stored = known | module
    return [(title, text(name, stored[name]), change(name)) for name, title in _STORED.items() if stored.get(name)]
