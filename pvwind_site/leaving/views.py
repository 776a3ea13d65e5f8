from django.contrib import auth, messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from pvwind_site.accounts import membership
from pvwind_site.accounts.access import owner, signed_in
from pvwind_site.accounts.models import User
from pvwind_site.core.http import page_of, whole_number
from pvwind_site.leaving import departure, people
from pvwind_site.leaving.forms import CloseForm, HandOverForm
from pvwind_site.leaving.projects import delete_unissued
from pvwind_site.projects.access import own_project
from pvwind_site.projects.models import Project


def remove_member(request: HttpRequest, pk: int) -> HttpResponse:
    user, company_id = owner(request)
    member = get_object_or_404(User, pk=pk, company=company_id)
    form = HandOverForm(member, user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "leaving/remove_member.html", {"member": member, "form": form})
    try:
        with transaction.atomic():
            form.hand_over()
            revoked = departure.keys_of(member).count() + departure.links_of(member).count()
            membership.remove(member, by=user)
    except membership.MembershipError as error:
        messages.error(request, str(error))
        return redirect("accounts:company")
    outcome = f" Keys and links revoked: {revoked} of {len(form.held)}." if form.held else ""
    messages.success(request, f"{member} is no longer in the company.{outcome}")
    return redirect("home" if member == user else "accounts:company")


def close_account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = CloseForm(user, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            with transaction.atomic():
                form.hand_over()
                people.close(user)
        except membership.MembershipError as error:
            form.add_error(None, str(error))
        else:
            auth.logout(request)
            messages.success(request, "Your account is closed.")
            return redirect("home")
    context = {
        "form": form,
        "obstacle": people.obstacle(user),
        "is_alone": people.is_alone(user),
        "is_last_officer": people.is_last_officer(user),
    }
    return render(request, "leaving/close_account.html", context)


def links(request: HttpRequest) -> HttpResponse:
    working = departure.working_links(owner(request)[1])
    if request.method == "POST":
        if working.filter(pk=whole_number(request.POST.get("revoke"))).update(revoked_at=timezone.now()):
            messages.success(request, "The link no longer works.")
        return redirect("accounts:links")
    return render(request, "leaving/links.html", {"page": page_of(working, whole_number(request.GET.get("page"), 1))})


def delete_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    if request.method == "POST" and delete_unissued(Project.objects.filter(pk=pk)):
        messages.success(request, f"{project} is deleted.")
        return redirect("projects:list")
    return render(request, "leaving/delete_project.html", {"project": project})
