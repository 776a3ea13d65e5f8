"""A save calculates once, and never stores the verdict of another draft or edition."""

from dataclasses import replace
from unittest.mock import Mock

import pytest

from calcs.editions.store import current_tables
from pvwind_site.projects import drafts, services
from tests.site.helpers import fields_of, project_of, step_url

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
