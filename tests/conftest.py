import os
import traceback

import pytest
import weasyprint
from django.contrib.auth.hashers import MD5PasswordHasher
from django.core.cache import cache
from django.db import connection
from django.test import Client, TransactionTestCase
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from calcs import calculate
from pvwind_site.accounts.models import Authority, Company, User
from pvwind_site.core import permanence

hypothesis_settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=100, suppress_health_check=list(HealthCheck)
)
hypothesis_settings.load_profile("seeded")

PASSWORD = "an example password"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.database)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"Nothing may be skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(autouse=True, scope="session")
def _let_tests_empty_permanent_tables():
    flush = TransactionTestCase._fixture_teardown

    def drop_triggers_then_flush(test):
        cache.clear()
        permanence.drop_triggers()
        flush(test)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", drop_triggers_then_flush)
        yield


@pytest.fixture(autouse=True)
def slow_work_in_transactions(monkeypatch):
    """Every test fails if it calculates, lays out a PDF or hashes a password in one of the product's transactions."""
    found = []

    def guard(owner, name):
        work = getattr(owner, name)

        def guarded(*args, **kwargs):
            if not all(block._from_testcase for block in connection.atomic_blocks):
                found.append("".join(traceback.format_stack(limit=12)))
            return work(*args, **kwargs)

        monkeypatch.setattr(owner, name, guarded)

    guard(calculate, "_pressure")  # Every calculation starts with it, however `calculate` was imported.
    guard(weasyprint.HTML, "render")
    guard(MD5PasswordHasher, "encode")
    yield found
    assert not found, f"Slow work in a transaction:\n{found[0]}"


def make_user(role, **fields):
    return User.objects.create_user(f"{role}@example.com", PASSWORD, name=f"Example {role}", **fields)


def client_of(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def owner(db):
    return make_user(
        "owner", company=Company.objects.create(name="Example Solar", scheme_number="EX-123"), is_owner=True
    )


@pytest.fixture
def colleague(owner):
    return make_user("colleague", company=owner.company)


@pytest.fixture
def outsider(db):
    return make_user("outsider", company=Company.objects.create(name="Another Example"), is_owner=True)


@pytest.fixture
def officer(db):
    return make_user("officer", authority=Authority.objects.create(name="Example Council"))


@pytest.fixture
def editor(db):
    user = make_user("editor", is_staff=True)
    user.groups.add(user.groups.model.objects.get(name="Table editors"))
    return user


@pytest.fixture
def web(owner):
    return client_of(owner)


@pytest.fixture
def quick_pdfs(monkeypatch):
    """For tests of what happens to a report, not of what is in it: a real one takes a second."""
    monkeypatch.setattr("pvwind_site.reports.issuing.report_pdf", lambda _, cover: f"%PDF-{cover.issue}".encode())
