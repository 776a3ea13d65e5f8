"""The "New project" page, which is also the job's first step."""

import copy
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from calcs.design import DesignError
from calcs.design.reading import parse_part
from calcs.design.site import Job
from pvwind_site.accounts.access import installer
from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.choosing import MountingField
from pvwind_site.catalogue.kits import note_the_use
from pvwind_site.core.forms import Form
from pvwind_site.countries import COUNTRIES
from pvwind_site.projects import services
from pvwind_site.questions.asking import Ask
from pvwind_site.wizard.route import next_url

_NAMES = ("name", "client", "reference")


class StartForm(Form):
    def __init__(self, company_id: int, country: str, data: Any = None) -> None:
        super().__init__(data)
        method = COUNTRIES[country].method
        hints = {
            "address": "Include the postcode: it finds the site." if method.uk else "It is printed on the report.",
            "name": "Left empty, it is the first line of the address.",
        }
        for name in ("address", *_NAMES):
            ask = Ask(Job, f"job.{name}", hint=hints.get(name, ""))
            self.fields[ask.name] = copy.deepcopy(ask.form_field(method.units))
            self.fields[ask.name].ask = ask  # type: ignore[attr-defined]
        label = "How will the modules be mounted?"
        self.fields["class"] = self.mounting = MountingField(label, company_id, country, COUNTRIES[country].classes)
        self.initial["class"] = (self.mounting.kits or self.mounting.classes)[0].token

    def keep(self, typed: Any) -> None:
        """Show what was typed for another country, with its mounting if that is offered here too."""
        self.initial.update({name: typed[name] for name in self.fields if name != "class" and name in typed})
        if self.mounting.valid_value(typed.get("class")):
            self.initial["class"] = typed["class"]

    def clean(self) -> None:
        try:
            parse_part(Job, self.job)
        except DesignError as error:
            for fault in error.errors:
                self.add_error(f"job-{fault.field}", fault.message)

    @property
    def job(self) -> dict[str, str]:
        return {name: text for name in ("address", *_NAMES) if (text := self.cleaned_data.get(f"job-{name}"))}

    def address(self) -> Any:
        return self["job-address"]

    def names(self) -> list[Any]:
        return [self[f"job-{name}"] for name in _NAMES]

    def has_names(self) -> bool:
        return any(field.value() for field in self.names())


def start(request: HttpRequest) -> HttpResponse:
    user, company_id = installer(request)
    switched = request.POST.get("other-country")
    country = switched or request.POST.get("country") or request.GET.get("country")
    country = country or Company.objects.only("country").get(pk=company_id).country
    if country not in COUNTRIES:
        raise Http404
    form = StartForm(company_id, country, None if switched else request.POST or None)
    if switched:
        form.keep(request.POST)
    if form.is_valid():
        mounting = form.cleaned_data["class"]
        Company.objects.filter(pk=company_id).update(country=country)
        note_the_use(mounting.kit)
        allowable = bool(mounting.kit and mounting.kit.allowable)
        project = services.start(user, country, mounting.kind, mounting.values, form.job, allowable=allowable)
        return redirect(next_url(project))
    context = {"form": form, "country": country, "countries": COUNTRIES, "country_name": COUNTRIES[country].name}
    return render(request, "projects/start.html", context)
