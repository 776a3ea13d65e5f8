"""The site, with an empty page to compare against and a page that only looks a postcode up."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import path

from calcs.editions.store import current_tables
from pvwind_site.locations.look_up import look_up
from pvwind_site.urls import urlpatterns as site


def empty(request: HttpRequest) -> HttpResponse:
    return render(request, "base.html")


def site_look_up(request: HttpRequest) -> HttpResponse:
    return JsonResponse(look_up(request.GET["postcode"], current_tables()).to_json())


urlpatterns = [*site, path("empty/", empty), path("look-up/", site_look_up)]
