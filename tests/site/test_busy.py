"""Reading, while another connection holds the lock that a write would need."""

import re
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from django.core import mail
from django.db import connection
from django.test import Client

from pvwind_site.background import QUEUES, recovery
from pvwind_site.core import rate_limits
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Order, ShareLink
from tests.background import work_off
from tests.conftest import client_of
from tests.site.helpers import project_of, submission_of, submit, text_of

pytestmark = pytest.mark.usefixtures("transactional_db")


@pytest.fixture(autouse=True)
def _one_minute(monkeypatch):
    monkeypatch.setattr(rate_limits, "time", SimpleNamespace(time=lambda: 600_000))
    monkeypatch.setattr(rate_limits, "_unwritten", rate_limits._Unwritten())


@contextmanager
def a_busy_writer():
    """It never lets go, so a page that waited for it would fail."""
    writer = connection.copy()
    tables = "core_requestcount, projects_project, editions_impactrun, editions_finding, reports_order"
    with writer.cursor() as cursor:
        sqlite = connection.vendor == "sqlite"
        cursor.execute("BEGIN IMMEDIATE" if sqlite else f"BEGIN; LOCK {tables} IN EXCLUSIVE MODE")
    try:
        yield
    finally:
        writer.close()


def test_pages_that_only_read_do_not_wait(web, owner, officer, quick_pdfs, monkeypatch):
    monkeypatch.setattr("pvwind_site.reports.issuing.__version__", "0.9.0")
    project, reviewer = project_of(owner), client_of(officer)
    revision = submission_of(project, owner, officer).revision
    shared = f"/shared/{ShareLink.objects.create(revision=revision).token}/"
    Project.objects.update(product_version="0.9.0", verdict="fail")
    recovery.beat("example", QUEUES)
    public = ["/", "/healthz", "/accounts/login/", "/methods/", "/api/v1/docs", f"/verify/{revision.token}/", shared]
    own = [f"/projects/{project.pk}/{rest}" for rest in ("", "check/", "report.pdf")]
    with a_busy_writer():
        for client, urls in ((Client(), [*public, f"{shared}report.pdf"]), (web, own), (reviewer, ["/review/"])):
            assert {url: client.get(url).status_code for url in urls} == dict.fromkeys(urls, 200)
        assert "has moved" in text_of(web.get("/projects/"))
    assert (Project.objects.get().verdict, Order.objects.count()) == ("fail", 0)
    web.get(own[0])
    assert (Project.objects.get().verdict, Order.objects.count()) == ("pass", 1)


def test_requests_are_still_counted(settings):
    settings.RATE_LIMITS = {"public": 3}

    def statuses(count):
        return [Client().get("/methods/").status_code for _ in range(count)]

    assert statuses(1) == [200]
    with a_busy_writer():
        assert statuses(3) == [200, 200, 429]
    assert statuses(1) == [429]


def test_other_writes_still_wait_their_turn():
    query = "PRAGMA busy_timeout" if connection.vendor == "sqlite" else "SHOW lock_timeout"
    with connection.cursor() as cursor:
        usual = cursor.execute(query).fetchone()
        with a_busy_writer():
            rate_limits.seconds_to_wait("public", "example")
        assert cursor.execute(query).fetchone() == usual


def test_an_invitation_opens_for_a_stranger(web):
    submit(web, "/company/invite/", {"email": "guest@example.com"})
    work_off()
    link = re.search(r"/invit\S+", mail.outbox[-1].body)[0]
    with a_busy_writer():
        assert "guest@example.com" in text_of(Client().get(link))
