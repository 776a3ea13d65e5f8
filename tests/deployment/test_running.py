"""Several workers, a killed one, and backups."""

import json
import subprocess
import sys
import zipfile

import pytest

from benchmarks.installers import DECLARATION, fill_in_a_job, report_is_whole, sign_up, work_together
from benchmarks.server import Browser, serving
from tests.deployment.conftest import ROOT, manage

pytestmark = [pytest.mark.deployment, pytest.mark.database]

DIE_WHILE_ISSUING = """
import os, signal, django
django.setup()
from django.db import transaction
from django.db.models.signals import post_save
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision
from tests.site.helpers import issue

def die():
    os.kill(os.getpid(), signal.SIGKILL)

def once_written(**_):
    transaction.on_commit(die) if os.environ["WHEN"] == "after committing" else die()

post_save.connect(once_written, Revision)
project = Project.objects.get()
issue(project, project.updated_by)
"""
FINGERPRINT = """
import hashlib, json
from calcs.models import Edition
from pvwind_site.accounts.models import User
from pvwind_site.reports.models import Revision
from pvwind_site.review.models import Event
print(json.dumps([
    [
        (r.token, hashlib.sha256(r.pdf).hexdigest(), str(r.issued_at), r.result_json, r.state)
        for r in Revision.objects.order_by("pk")
    ],
    list(Event.objects.order_by("pk").values_list("kind", "text", "by_name")),
    list(User.objects.order_by("pk").values_list("email", "password", "company__name")),
    list(Edition.objects.values_list("number", "digest")),
]))
"""


def test_two_servers_share_sign_ins_work_and_rate_limits(installation):
    environment = installation()
    with serving(environment) as one, serving(environment) as other:
        tally = work_together(one.port, 3, 0)
        assert (tally.jobs, tally.errors, tally.lost) == (3, [], 0)
        browser = Browser(one.port)
        sign_up(browser, "traveller")
        assert browser.on_port(other.port).get("/projects/").status == 200
        # Three exports a minute; eight in a row must cross the limit even if a new minute starts among them.
        statuses = [browser.on_port(server.port).post("/company/export/", {}).status for server in (one, other) * 4]
        assert statuses.count(200) <= 6
        assert 429 in statuses


def test_killing_a_worker_while_it_issues_leaves_a_whole_revision_or_none(installation):
    environment = installation()
    with serving(environment) as server:
        browser = Browser(server.port)
        sign_up(browser, "installer")
        project = fill_in_a_job(browser, "Example job")
        for when, revisions in (("before committing", 0), ("after committing", 1)):
            settings = {"DJANGO_SETTINGS_MODULE": "pvwind_site.settings", "WHEN": when}
            killed = subprocess.run(
                [sys.executable, "-c", DIE_WHILE_ISSUING], env=environment | settings, cwd=ROOT, check=False
            )
            assert killed.returncode == -9
            assert browser.get(project).body.count(b'href="/reports/') == revisions
        first = browser.get(project).body.decode().partition('href="/reports/')[2].partition('"')[0]
        assert report_is_whole(browser, f"/reports/{first}")
        assert report_is_whole(browser, browser.submit(project + "issue/", DECLARATION))


def fingerprint(environment):
    return json.loads(manage(environment, "shell", "-v", "0", "-c", FINGERPRINT).stdout)


def test_demo_data_survives_backup_restore_and_a_move_between_databases(installation, tmp_path):
    """From SQLite into the database under test, and from there back again."""
    source, target, again = installation(sqlite=True), installation(), installation(sqlite=True)
    sign_ins = {line.split()[0]: line.split()[1:] for line in manage(source, "demo").stdout.splitlines()}
    assert "already holds" in manage(source, "demo", check=False).stderr
    manage(source, "backup", tmp_path / "one.zip")

    with zipfile.ZipFile(tmp_path / "one.zip") as whole, zipfile.ZipFile(tmp_path / "cut.zip", "w") as cut:
        cut.writestr("manifest.json", whole.read("manifest.json"))
        cut.writestr("records.jsonl", whole.read("records.jsonl").replace(b'"pdf": "JVBER', b'"pdf": "JVBEQ', 1))
    assert "does not match its SHA-256" in manage(target, "restore", tmp_path / "cut.zip", check=False).stderr

    manage(target, "restore", tmp_path / "one.zip")
    assert "already holds" in manage(target, "restore", tmp_path / "one.zip", check=False).stderr
    manage(target, "backup", tmp_path / "two.zip")
    manage(again, "restore", tmp_path / "two.zip")
    assert fingerprint(source) == fingerprint(target) == fingerprint(again)

    with serving(target) as server:
        browser, (email, password) = Browser(server.port), sign_ins["Installer"]
        browser.submit("/accounts/login/", {"login": email, "password": password})
        listed = browser.get("/projects/").body.decode().lower()
        states = (
            "unfinished",
            "incomplete",
            "issued",
            "waiting for review",
            "changes requested",
            "accepted",
            "rejected",
            "withdrawn",
        )
        assert all(state in listed for state in states)
        assert report_is_whole(browser, browser.submit(fill_in_a_job(browser, "Example job") + "issue/", DECLARATION))
