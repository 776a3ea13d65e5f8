"""Adding an array to a project, changing its mounting, and removing it."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.design.arrays import CLASS_NAMES
from calcs.design.design import MOST_ARRAYS
from pvwind_site.accounts.access import signed_in
from pvwind_site.catalogue.kits import note_the_use
from pvwind_site.projects import remounting, services
from pvwind_site.projects.access import own_project
from pvwind_site.projects.coverings import why_cleared
from pvwind_site.projects.mountings import covering_of
from pvwind_site.wizard.array_form import AddArrayForm, ChangeMountingForm
from pvwind_site.wizard.route import Stop, next_url


@services.retried
def add_array(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    form = AddArrayForm(project, request.POST or None)
    if form.is_valid():
        if len(project.arrays) < MOST_ARRAYS:
            mounting, face = form.cleaned_data["kind"], form.cleaned_data["face"]
            key = services.add_array(project, signed_in(request), mounting.kind, face, mounting.values)
            note_the_use(mounting.kit)
            if "fixings" in (mounting.values or {}) and "fixings" not in project.arrays[-1]:
                messages.warning(request, why_cleared([f"“{mounting.name}”"], covering_of(project.draft)))
            return redirect(Stop(project, "array", key).url)
        form.add_error(None, f"The limit is {MOST_ARRAYS} arrays in one project.")
    return render(request, "projects/add_array.html", {"form": form, "project": project})


@services.retried
def change_mounting(request: HttpRequest, pk: int, key: int) -> HttpResponse:
    project = own_project(request, pk)
    if key not in project.array_keys:
        raise Http404
    index = project.array_keys.index(key)
    form = ChangeMountingForm(project, index, request.POST or None)
    if form.is_valid():
        mounting = form.cleaned_data["kind"]
        another_roof = remounting.change_mounting(project, signed_in(request), key, mounting.kind, mounting.values)
        note_the_use(mounting.kit)
        advice = "Describe the building and the roof again." if another_roof else "Check the layout."
        messages.success(request, f"The mounting is now “{mounting.name}”. {advice}")
        return redirect(next_url(project))
    context = {
        "form": form,
        "project": project,
        "array_name": project.array_name(index),
        "now": CLASS_NAMES[project.arrays[index]["class"]],
        "roof_is_shared": len(remounting.classes_open_to(project)) < len(project.classes),
    }
    return render(request, "projects/change_mounting.html", context)


@services.retried
def remove_array(request: HttpRequest, pk: int, key: int) -> HttpResponse:
    project = own_project(request, pk)
    if request.method == "POST":
        if len(project.arrays) == 1:
            messages.error(request, "A project needs at least one array.")
        elif key in project.array_keys:
            services.remove_array(project, signed_in(request), key)
        return redirect("projects:check", pk)
    if key not in project.array_keys:
        raise Http404
    title = f"Remove {project.array_name(project.array_keys.index(key))}?"
    return render(
        request,
        "form_page.html",
        {"project": project, "title": title, "intro": "Its answers are deleted.", "button": "Remove"},
    )
