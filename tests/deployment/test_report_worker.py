"""Killing a real worker while it issues a large report."""

import hashlib
import os
import subprocess
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from django.db import connection
from django_tasks_db.models import DBTaskResult

from benchmarks.installers import DECLARATION
from benchmarks.server import MANAGE
from pvwind_site.background import HEAVY, recovery
from pvwind_site.background.models import Heartbeat
from pvwind_site.projects import services
from pvwind_site.reports.models import Order, Revision
from tests.deployment.conftest import ROOT
from tests.designs import five_arrays
from tests.site.helpers import project_of, submit, text_of

pytestmark = [pytest.mark.deployment, pytest.mark.usefixtures("transactional_db")]

# Runs `manage.py worker`, which kills itself as soon as one function has returned.
DOOMED = """
import os, runpy, signal, sys, django
django.setup()
from pvwind_site.reports import issuing
name, sys.argv = sys.argv[1], sys.argv[2:]
real = getattr(issuing, name)
setattr(issuing, name, lambda *arguments: (real(*arguments), os.kill(os.getpid(), signal.SIGKILL)))
runpy.run_path(sys.argv[0], run_name="__main__")
"""


@contextmanager
def worker(dies_after=None):
    name = connection.settings_dict["NAME"]
    url = f"sqlite:///{name}"
    if connection.vendor == "postgresql":
        url = os.environ["DATABASE_URL"].replace(urlsplit(os.environ["DATABASE_URL"]).path + "?", f"/{name}?")
    python, manage = MANAGE
    command = [python, *(["-c", DOOMED, dies_after] if dies_after else []), manage, "worker", "--queue", HEAVY]
    environment = os.environ | {"DATABASE_URL": url, "DJANGO_SETTINGS_MODULE": "pvwind_site.settings"}
    with subprocess.Popen(command, env=environment, cwd=ROOT) as process:
        try:
            yield process
        finally:
            process.kill()


def kill_one_worker(after):
    with worker(dies_after=after) as doomed:
        assert doomed.wait(timeout=300) == -9
    assert DBTaskResult.objects.running().count() == 1


def let_another_finish():
    Heartbeat.objects.all().delete()  # As a minute's silence would.
    with worker() as process:
        while not DBTaskResult.objects.finished().exists():
            assert process.poll() is None
            time.sleep(0.1)


@pytest.fixture
def project(web, owner):
    recovery.beat("example", [HEAVY])
    project = project_of(owner, five_arrays())
    submit(web, f"/projects/{project.pk}/issue/", DECLARATION)
    return project


@pytest.mark.parametrize(("after", "issued_by_then"), [("report_pdf", 0), ("issue", 1)])
def test_the_report_is_issued_exactly_once(web, project, after, issued_by_then):
    kill_one_worker(after)
    assert Revision.objects.count() == issued_by_then
    let_another_finish()
    revision = Revision.objects.get()
    assert (revision.number, revision.sha256) == (1, hashlib.sha256(revision.pdf).hexdigest())
    assert Order.objects.get().revision == revision
    assert web.get(f"/projects/{project.pk}/progress/issue/").url == revision.get_absolute_url()


def test_a_project_that_changed_meanwhile_is_not_issued(web, owner, project):
    kill_one_worker("job_to_issue")
    project.arrays.pop()
    project.array_keys.pop()
    services.save(project, owner)
    let_another_finish()
    assert not Revision.objects.exists()
    assert "Revision 1 was not issued" in text_of(web.get(project.get_absolute_url()))
