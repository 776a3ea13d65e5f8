from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import HEAVY, MAIL, QUICK, presence, recovery
from pvwind_site.background.models import Heartbeat
from pvwind_site.background.worker import run_next
from tests.background import work_off

pytestmark = pytest.mark.django_db


@task(queue_name=QUICK)
def double(number):
    return 2 * number


def started_by(worker):
    recovery.beat(worker, [QUICK])
    (queued := DBTaskResult.objects.ready().get()).claim(worker)
    return queued


def test_a_task_is_run_again_only_once_its_worker_has_gone_quiet():
    double.enqueue(21)
    started_by("first")
    recovery.recover()
    assert (work_off(), recovery.is_served(QUICK)) == ([], True)
    Heartbeat.objects.update(at=timezone.now() - timedelta(minutes=2))
    recovery.recover()
    assert ([done.return_value for done in work_off()], recovery.is_served(QUICK)) == ([42], False)


def test_a_task_that_keeps_killing_its_worker_is_given_up():
    double.enqueue(1)
    for worker in "abc":
        started_by(worker)
        recovery.declare_dead(worker)
    assert DBTaskResult.objects.failed().get().exception_class_path.endswith("WorkerLostError")


def test_an_idle_worker_only_reads(django_assert_num_queries):
    double.enqueue(1)
    with django_assert_num_queries(1) as queries:
        assert not run_next("idle", [MAIL])
    assert queries[0]["sql"].startswith("SELECT")


def test_a_worker_has_departed_once_its_file_is_unlocked():
    with presence.present("brief"):
        assert presence.departed() == []
    assert presence.departed() == ["brief"]
    recovery.declare_dead("brief")
    assert presence.departed() == []


def test_the_health_page_names_each_queue_with_no_worker(client):
    recovery.beat("one", [QUICK])
    page = client.get("/healthz/workers")
    assert (page.status_code, page.text) == (503, "Queues with no worker: mail, heavy.\n")
    recovery.beat("other", [MAIL, HEAVY])
    assert client.get("/healthz/workers").text == "ok\n"
