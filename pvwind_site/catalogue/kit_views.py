from django.contrib import messages
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.datastructures import MultiValueDict
from django.views.decorators.http import require_POST, require_safe

from calcs.design import DesignError
from calcs.design.sheets import SHEETS
from pvwind_site.accounts.access import installer
from pvwind_site.catalogue import kits
from pvwind_site.catalogue.kinds import KINDS
from pvwind_site.catalogue.kit_figures import figures_of
from pvwind_site.catalogue.kit_file import kit_file
from pvwind_site.catalogue.kit_forms import KitFileForm, RenameForm
from pvwind_site.catalogue.kit_values import kit_of, name_for, why_no_kit
from pvwind_site.catalogue.models import Kit
from pvwind_site.core.http import download, matching, page_of, whole_number
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects.access import own_project
from pvwind_site.projects.models import Project
from pvwind_site.projects.mountings import GOES_ON, covering_of, fixing_of


def _own_kit(request: HttpRequest, pk: int) -> Kit:
    return get_object_or_404(Kit, pk=pk, company=installer(request)[1])


@require_safe
def kit_list(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "")
    found = matching(Kit.objects.filter(company=installer(request)[1]), query).order_by("name")
    page = page_of(found, whole_number(request.GET.get("page"), 1))
    return render(request, "catalogue/kits.html", {"kinds": KINDS, "page": page, "query": query})


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    kit = _own_kit(request, pk)
    form = RenameForm(kit, request.POST or None)
    if form.is_valid():
        kit.called(form.cleaned_data["name"]).save(update_fields=["name", "search_text"])
        messages.success(request, "The kit is renamed.")
        return redirect("catalogue:kit", pk)
    countries = [country.name for key, country in COUNTRIES.items() if kit.suits(key)]
    context = {"kit": kit, "form": form, "figures": figures_of(kit), "countries": countries}
    context["coverings"] = [
        SHEETS[covering].lower() for covering in GOES_ON.get(fixing_of(kit.values), ()) if covering != "asbestos-cement"
    ]
    return render(request, "catalogue/kit.html", context)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    kit = _own_kit(request, pk)
    if request.method == "POST":
        kit.delete()
        messages.success(request, f"{kit} is deleted.")
        return redirect("catalogue:kits")
    context = {"title": f"Delete {kit}?", "intro": "Projects that use it keep their own copy.", "button": "Delete"}
    return render(request, "form_page.html", context)


@require_POST
def save_from_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    try:
        added = kits.add(project.company_id, _kits_in(request, project))
    except kits.CatalogueFullError as error:
        messages.error(request, str(error))
        return redirect(project)
    for addition in added:
        messages.success(request, _what_became_of(addition))
    for addition in reversed(added):
        kits.note_the_use(addition.kit)
    return redirect(project)


def _kits_in(request: HttpRequest, project: Project) -> list[Kit]:
    found: list[Kit] = []
    for index, array in enumerate(project.arrays):
        if reason := why_no_kit(array, covering_of(project.draft)):
            messages.warning(request, f"{project.array_name(index)} makes no kit yet: {reason}.")
            continue
        try:
            values = kit_of(array)
        except DesignError:
            messages.warning(request, f"{project.array_name(index)} makes no kit yet: finish its module and mounting.")
            continue
        if all(kit.values != values for kit in found):
            name = name_for(values, project.country)
            found.append(Kit(name=name, country=project.country, values=values, allowable=project.takes_allowable))
    return found


def _what_became_of(addition: kits.Addition) -> str:
    if not addition.is_new:
        return f"You already have this kit, as “{addition.kit}”."
    other = f" “{addition.offered_as}” has other figures, and is unchanged." if addition.is_renamed else ""
    return f"Saved as the kit “{addition.kit}”. Your next project can start from it.{other}"


@require_safe
def export(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    found = Kit.objects.filter(company=installer(request)[1]).order_by("name")
    chosen = list(found) if pk is None else [get_object_or_404(found, pk=pk)]
    return download(kit_file(chosen).encode(), "application/json", "kits" if pk is None else f"kit {chosen[0]}", "json")


def import_kits(request: HttpRequest) -> HttpResponse:
    """The preview carries the kits that it shows, and they are read again when it is confirmed."""
    company_id, previewed = installer(request)[1], request.POST.get("previewed")
    files = MultiValueDict({"file": [SimpleUploadedFile("kits", previewed.encode())]}) if previewed else request.FILES
    form = KitFileForm(request.POST, files) if request.method == "POST" else KitFileForm()
    if form.is_valid():
        try:
            return (_confirm if previewed else _preview)(request, company_id, form.cleaned_data["file"])
        except kits.CatalogueFullError as error:
            form.add_error("file", str(error))
    return render(request, "form_page.html", {"form": form, "title": "Import kits", "button": "Preview"})


def _preview(request: HttpRequest, company_id: int, offered: list[Kit]) -> HttpResponse:
    found = kits.additions(company_id, offered)
    context = {
        "additions": [(addition, figures_of(addition.kit)) for addition in found],
        "new": sum(addition.is_new for addition in found),
        "previewed": kit_file(offered, indent=None),
    }
    return render(request, "catalogue/kit_preview.html", context)


def _confirm(request: HttpRequest, company_id: int, offered: list[Kit]) -> HttpResponse:
    added = kits.add(company_id, offered)
    messages.success(request, f"Kits imported: {sum(addition.is_new for addition in added)}.")
    return redirect("catalogue:kits")
