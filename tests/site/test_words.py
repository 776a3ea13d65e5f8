"""A job is spoken of in its own country's words."""

import html
import json
import re
from pathlib import Path

import pytest
from django.contrib.staticfiles import finders
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from calcs.design import Design
from pvwind_site.projects import services
from pvwind_site.questions.steps import every_step
from pvwind_site.reports.models import ShareLink
from pvwind_site.review.models import Submission
from tests.background import sent_mail
from tests.conftest import client_of
from tests.designs import ASCE7, changed, example
from tests.site.helpers import issue, pdf_pages, project_of, step_url, submit, text_of

UK_ONLY = re.compile(
    r"\b(building control|building standards|verges?|material alteration|England|MCS|lofts?|fitters?|officers?|"
    r"postcodes?|a semi or|terraces?|scheme number|trussed rafters?|cut rafters?|duopitch|monopitch|wall plate)\b"
    r"|\{\w+\}",
    re.I,
)

# What a result, and all that is made of it, must do without as well.
UK_IN_A_RESULT = re.compile(
    r"(?i:\b(hooks?|characteristic|aluminium|fibre|(milli)?metres?|centred?|storeys?|competent person|neighbours?)\b)"
    r"|\d\s(N|kN|mm|m|kg|k?Pa)\b|kN/m²|\bin (N|mm|kg)\b"
)


def us_house(changes=None, wind=None):
    design, house = changed(example("phoenix", wind and {"wind": wind}), changes), example("house")
    hardware = {name: house["arrays"][0][name] for name in ("module", "fixings", "rails")}
    hardware["fixings"].pop("resistance_basis", None)
    hardware["fixings"]["name"] = "Example foot"
    design["arrays"] = [{"class": "above-roof", "rows": 2, "columns": 4, "standoff_mm": 127} | hardware]
    survey = (
        "construction",
        "rafters",
        "condition",
        "altered",
        "traps_snow",
        "held_down",
        "inspected_by",
        "inspected_on",
    )
    design["roof_structure"] = {name: house["roof_structure"][name] for name in survey} | {
        "dead_load_kpa": 0.6,
        "spare_capacity": {"load_kpa": 1, "source": "Example figure"},
    }
    design["building"]["own_from_m"] = 6
    return design


def words_in(response):
    """What is read, or read out: a PDF's text, or a page's with its sketches' labels and its pictures' descriptions."""
    assert response.status_code == 200
    if response["Content-Type"] == "application/pdf":
        return " ".join([response["Content-Disposition"], *pdf_pages(response.content)])
    page = response.content.decode()
    sketches = [Path(finders.find(name)).read_text() for name in re.findall(r"sketches/[\w-]+\.svg", page)]
    labels = re.findall(r">([^<]+)</text>", "".join(sketches))
    return " ".join([text_of(response), *labels, *map(html.unescape, re.findall(r'(?:alt|aria-label)="(.*?)"', page))])


def british_in(text):
    return [text[max(found.start() - 30, 0) : found.end() + 20] for found in UK_IN_A_RESULT.finditer(text)]


def job_pages(project):
    of_the_project = [f"projects:{name}" for name in ("result", "check", "add-array", "photos", "record-letter")]
    of_the_project += [f"reports:{name}" for name in ("draft", "quantities", "issue")]
    return [
        *(step_url(project, *step) for step in every_step(project.array_keys)),
        *(reverse(name, args=[project.pk]) for name in of_the_project),
        reverse("reports:fitters-sheet", args=[project.pk, "front"]),
    ]


@pytest.mark.parametrize("wind", [None, ASCE7], ids=["7-05", "7-16"])
def test_a_us_job_has_no_uk_words_on_any_page_email_or_pdf(web, owner, officer, wind):
    owner.company.country = "us"
    owner.company.save()
    officer.name = "Example reviewer"
    officer.save()
    project, reviewer = project_of(owner, us_house(wind=wind)), client_of(officer)
    failing = project_of(owner, us_house({"wind.basic_speed_ms": 85, "building.roof": "hipped"}, wind))
    revision, failed = issue(project, owner), issue(failing, owner)
    assert failed.verdict == "fail"
    web.post(reverse("review:submit", args=[revision.pk]), {"authority": officer.authority_id, "application": "B-1"})
    submission, link = Submission.objects.get(), ShareLink.objects.create(revision=revision, label="Example reader")
    web.post(reverse("review:comment", args=[submission.pk]), {"text": "Example comment."})
    waiting = words_in(reviewer.get(submission.get_absolute_url()))
    queue = words_in(reviewer.get(reverse("review:queue")))
    reviewer.post(reverse("review:decide", args=[submission.pk]), {"decision": "changes", "reasons": "Example."})

    both = [reverse(f"review:{name}", args=[submission.pk]) for name in ("submission", "pdf")]
    installers = [
        *job_pages(project),
        *job_pages(failing),
        *(step_url(services.start(owner, "us", "above-roof"), *step) for step in every_step([1])),
        *map(reverse, ("projects:list", "projects:start", "projects:upload", "catalogue:modules", "accounts:invite")),
        *map(reverse, ("accounts:company", "accounts:edit-company", "accounts:profile")),
        *(reverse(name, args=[revision.pk]) for name in ("reports:revision", "reports:withdraw", "review:submit")),
        failed.get_absolute_url(),
    ]
    anyones = [reverse("account_signup"), reverse("reports:verify", args=[revision.token])]
    anyones += [reverse(name, args=[link.token]) for name in ("reports:shared", "reports:shared-pdf")]
    visits = [(web, installers + both), (reviewer, both), (Client(), anyones)]
    texts = {(n, url): words_in(client.get(url)) for n, (client, urls) in enumerate(visits) for url in urls}
    texts |= {"waiting": waiting, "queue": queue, "home": words_in(Client().get("/")).replace("UK postcode", "")}
    assert len(sent_mail()) >= 3
    texts |= {n: f"{email.subject} {email.body}" for n, email in enumerate(sent_mail())}

    assert {where: found for where, text in texts.items() if (found := [*UK_ONLY.finditer(text)])} == {}
    asked = {step_url(job, *step) for job in (project, failing) for step in every_step(job.array_keys)}
    shown = {*both, *anyones[1:], failed.get_absolute_url(), *job_pages(project), *job_pages(failing)} - asked
    of_results = {where: text for where, text in texts.items() if not isinstance(where, tuple) or where[1] in shown}
    del of_results["home"]
    assert sorted({found for text in of_results.values() for found in british_in(text)}) == []
    everything = " ".join(texts.values())
    for words in ("Submit to the building department", "left rake or", "Roof shape Gable", "License number"):
        assert words in everything


def test_the_command_prints_a_us_design_in_us_words(tmp_path):
    (design := tmp_path / "job.json").write_text(json.dumps(us_house()))
    call_command("calculate", str(design), "--pdf", str(pdf := tmp_path / "report.pdf"))
    report = " ".join(pdf_pages(pdf.read_bytes()))
    assert "is not for the building department" in report
    assert not UK_ONLY.search(report)


@pytest.mark.parametrize(
    ("name", "slug", "words"),
    [
        ("house", "fixings", "From the left verge or party wall"),
        ("house", "building", "Left end of a terrace"),
        ("australia", "building", "Roof shape Gable"),
        ("australia", "fixings", "From the left barge or party wall"),
        ("netherlands", "roof", "A converted attic"),
    ],
)
def test_the_wizard_asks_in_the_countrys_words(web, owner, name, slug, words):
    assert words in text_of(web.get(step_url(project_of(owner, example(name)), slug)))


def test_what_the_user_types_stays_as_typed(web, owner):
    project, typed = project_of(owner, us_house()), "Verge House {verge}, by Building Control"
    submit(web, step_url(project, "job"), {"job-name": typed, "job-client": typed})
    assert f"Client {typed}" in text_of(web.get(project.get_absolute_url()))


def test_no_view_template_script_or_drawing_knows_of_asce():
    root = Path(__file__).parents[2]
    folders = ("templates", "static/js", "static/css", "pvwind_site/showing", "pvwind_site/jobs", "pvwind_site/reports")
    files = [path for folder in folders for path in (root / folder).rglob("*.*") if path.suffix != ".pyc"]
    files += (root / "pvwind_site").rglob("*views.py")
    assert len(files) > 100
    assert [path.name for path in files if re.search(r"(?i)\basce(?![a-z])", path.read_text())] == []


def test_the_schema_has_neutral_titles():
    schema = json.dumps(Design.model_json_schema())
    assert "From the left gable edge" in schema
    assert not re.search(r"\{\w+\}", schema)
