import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.test import Client

from pvwind_site.api.models import ApiKey
from pvwind_site.core import rate_limits
from tests.site.helpers import issue, project_of, text_of


@pytest.fixture
def clock(monkeypatch):
    now = [600_000]
    monkeypatch.setattr(rate_limits, "time", type("Clock", (), {"time": lambda: now[0]}))
    return now


def test_rate_limits_are_by_caller_and_by_minute(web, owner, settings, clock, quick_pdfs):
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, 2)
    api = Client(headers={"Authorization": f"Bearer {ApiKey.make(owner, owner.company_id, 'Example')}"})
    calls = [
        (Client(), "/methods/"),
        (web, f"/reports/{issue(project_of(owner), owner).pk}/report.pdf"),
        (api, "/api/v1/projects"),
    ]
    for client, url in calls:
        responses = [client.get(url) for _ in range(3)]
        assert [response.status_code for response in responses] == [200, 200, 429]
        assert responses[2]["Retry-After"] == "60"
    assert Client().get("/methods/", headers={"X-Forwarded-For": "127.0.0.9"}).status_code == 429
    assert Client(REMOTE_ADDR="127.0.0.2").get("/methods/").status_code == 200
    clock[0] += 60
    assert [client.get(url).status_code for client, url in calls] == [200] * 3


def test_the_content_security_policy_is_strict(db):
    policy = Client().get("/")["Content-Security-Policy"]
    assert all(rule in policy for rule in ("default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"))
    assert "unsafe" not in policy


def test_an_oversized_request_is_refused_before_it_is_read(web):
    response = web.generic("POST", "/projects/upload/", b"x", CONTENT_LENGTH=str(10**9))
    assert (response.status_code, "64.0 MB" in text_of(response)) == (413, True)


def test_error_pages_help(web, owner, monkeypatch):
    assert "for the authorities that review reports" in text_of(web.get("/review/"))
    assert "whole address was copied" in text_of(web.get(f"/projects/{10**30}/"))
    monkeypatch.setattr("pvwind_site.jobs.listing.standings", lambda _: 1 / 0)
    web.raise_request_exception = False
    response = web.get("/projects/")
    assert (response.status_code, "saved earlier is safe" in text_of(response)) == (500, True)


def test_health_follows_the_database(db):
    def unavailable(*_):
        raise OperationalError

    assert Client().get("/healthz").content == b"ok\n"
    with connection.execute_wrapper(unavailable):
        assert Client().get("/healthz").status_code == 503


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes" in capsys.readouterr().out
