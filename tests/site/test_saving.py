"""A save calculates once, and never stores the verdict of another draft or edition."""

from dataclasses import replace
from unittest.mock import Mock

import pytest
from django.db import transaction

from calcs.editions.drafts import publish
from calcs.editions.store import current_tables
from pvwind_site.projects import drafts, services
from pvwind_site.projects.models import Project
from pvwind_site.reports.papers import job_of
from pvwind_site.showing.pdf import Cover, report_pdf
from tests.site.helpers import draft_with, fields_of, project_of, step_url, text_of

WEAK = 20


@pytest.fixture
def project(owner):
    return project_of(owner)


@pytest.fixture
def calculate(monkeypatch, project):
    monkeypatch.setattr(drafts, "calculate", counted := Mock(wraps=drafts.calculate))
    return counted


@pytest.mark.parametrize("slug", ["job", "site", "building", "roof", "array", "fixings"])
def test_saving_a_step_calculates_once(web, project, calculate, slug):
    fields = fields_of(web.get(step_url(project, slug)))
    calculate.reset_mock()
    assert web.post(step_url(project, slug), fields).status_code == 302
    assert calculate.call_count == 1


def test_the_stored_verdict_is_that_of_the_new_answers(web, project):
    url = step_url(project, "fixings")
    assert project.verdict == "pass"
    web.post(url, fields_of(web.get(url)) | {"array-fixings-uplift_resistance_n": WEAK})
    project.refresh_from_db()
    assert project.verdict == "fail"


def test_an_assessment_of_an_earlier_draft_is_not_trusted(project, owner):
    earlier = drafts.assess(project.draft, current_tables(), project.units)
    project.arrays[0]["fixings"]["uplift_resistance_n"] = WEAK
    services.save(project, owner, earlier)
    assert (earlier.outcome.result.verdict, project.verdict) == ("pass", "fail")


def test_an_assessment_under_another_edition_is_not_trusted(project, owner, calculate):
    earlier = replace(drafts.assess(project.draft, current_tables(), project.units), edition="0")
    calculate.reset_mock()
    services.save(project, owner, earlier)
    assert calculate.call_count == 1


def test_the_guard_notices_slow_work_in_a_transaction(project, slow_work_in_transactions):
    with transaction.atomic():
        job = job_of(project, current_tables())
        assert len(slow_work_in_transactions) == 1
        report_pdf(job, Cover())
    assert len(slow_work_in_transactions) > 1
    slow_work_in_transactions.clear()


@pytest.fixture
def while_calculating(monkeypatch):
    """Has something happen once, between a save's reading of the project and its writing."""

    def arrange(event):
        def assess(*arguments):
            while events:
                events.pop()()
            return drafts.assess(*arguments)

        events = [event]
        monkeypatch.setattr(services, "assess", assess)
        monkeypatch.setattr("pvwind_site.wizard.proposal.assess", assess)

    return arrange


def rename(project, user):
    project = Project.objects.get(pk=project.pk)
    project.draft["job"]["name"] = "Renamed"
    services.save(project, user)


def test_a_step_that_is_overtaken_keeps_both_changes(web, project, colleague, while_calculating):
    fields = fields_of(web.get(url := step_url(project, "fixings"))) | {"array-fixings-uplift_resistance_n": WEAK}
    while_calculating(lambda: rename(project, colleague))
    assert text_of(web.post(url, fields, follow=True)).count("Both sets of changes are kept") == 1
    project.refresh_from_db()
    assert (project.name, project.verdict, project.version) == ("Renamed", "fail", 3)


def test_an_array_that_is_overtaken_is_added_once(web, project, colleague, while_calculating):
    while_calculating(lambda: rename(project, colleague))
    web.post(f"/projects/{project.pk}/arrays/add/", {"kind": "above-roof", "face": "back"})
    project.refresh_from_db()
    assert (project.name, len(project.arrays)) == ("Renamed", 2)


def test_a_save_does_not_undo_archiving(project, owner, while_calculating):
    while_calculating(lambda: Project.objects.update(archived=True))
    services.save(project, owner)
    assert Project.objects.get().archived


def test_an_edition_published_during_a_save_gives_the_verdict(project, owner, editor, while_calculating):
    draft = draft_with(editor, "gravity", {"g|value": 9.8})
    while_calculating(lambda: publish(editor, draft.pk, "Example reason", draft.digest))
    services.save(project, owner)
    assert Project.objects.get().verdict_edition == 2
