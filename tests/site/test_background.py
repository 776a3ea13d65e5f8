from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import QUICK, recovery
from pvwind_site.background.models import Heartbeat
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
