"""The page where an owner makes and revokes keys."""

from datetime import timedelta

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from pvwind_site.accounts.access import owner
from pvwind_site.api.base import error_response
from pvwind_site.api.models import ApiKey
from pvwind_site.core.forms import Form


class KeyForm(Form):
    name = forms.CharField(label="What is the key for?", max_length=100)


@never_cache
def keys(request: HttpRequest) -> HttpResponse:
    user, company_id = owner(request)
    form, new_key = KeyForm(request.POST or None), None
    if form.is_valid():
        form, new_key = KeyForm(), ApiKey.make(user, company_id, form.cleaned_data["name"])
    current = ApiKey.objects.filter(company=company_id, revoked_at=None).select_related("created_by").order_by("pk")
    recent = ApiKey.objects.filter(company=company_id, revoked_at__gt=timezone.now() - timedelta(days=90))
    of_leavers = recent.exclude(created_by__company=company_id, created_by__is_active=True).select_related("created_by")
    context = {"form": form, "new_key": new_key, "keys": current, "of_leavers": of_leavers.order_by("pk")}
    return render(request, "api/keys.html", context)


@require_POST
def revoke_key(request: HttpRequest, pk: int) -> HttpResponse:
    key = get_object_or_404(ApiKey, pk=pk, company=owner(request)[1])
    key.revoked_at = key.revoked_at or timezone.now()
    key.save(update_fields=["revoked_at"])
    messages.success(request, f"The key “{key}” no longer works.")
    return redirect("api-keys")


@login_not_required
@csrf_exempt
def no_such_endpoint(_request: HttpRequest, rest: str) -> HttpResponse:
    return error_response(404, "path", "There is no such endpoint. See /api/v1/docs.", code="not-found")
