"""A real worker, killed in the middle of a send."""

import os
import subprocess
import time
from contextlib import contextmanager

import pytest
from django.db import connection

from benchmarks.server import MANAGE
from pvwind_site.mail import outbox
from pvwind_site.mail.models import Email
from tests.smtp import MailServer

pytestmark = pytest.mark.deployment
PATIENCE = 120


@pytest.fixture
def environment(transactional_db, installation, settings):
    """For another process to share this test's database."""
    ours, name = installation(sqlite=True), connection.settings_dict["NAME"]
    url = os.environ.get("DATABASE_URL", "").replace("/postgres?", f"/{name}?") or f"sqlite:///{name}"
    assert name in url
    return ours | {"DATABASE_URL": url, "PVWIND_SECRET_KEY": settings.SECRET_KEY}


@contextmanager
def worker_until_killed(environment):
    with subprocess.Popen([*MANAGE, "worker", "--queue", "mail"], env=environment) as process:
        try:
            yield
        finally:
            process.kill()


@pytest.mark.parametrize(("moment", "copies"), [("DATA", 1), ("ACCEPTED", 2), ("QUIT", 1)])
def test_killing_the_worker_loses_nothing_and_repeats_only_an_unanswered_send(environment, moment, copies):
    outbox.queue(["a@example.com", "b@example.com"], "Example", "Example body")
    with MailServer() as server:
        server.stall_at = moment
        server.start()
        environment["EMAIL_URL"] = f"smtp://127.0.0.1:{server.port}"
        with worker_until_killed(environment):
            assert server.stalled.wait(PATIENCE)
        with worker_until_killed(environment):
            deadline = time.monotonic() + PATIENCE
            while Email.objects.exclude(state="sent").exists():
                assert time.monotonic() < deadline
                time.sleep(0.1)
    assert sorted(server.recipients) == ["a@example.com"] * copies + ["b@example.com"]
    assert {(message["To"], message["Message-ID"]) for message in server.received} == set(
        Email.objects.values_list("recipient", "message_id")
    )
