"""Doing the queued work, in the test's own process and transaction."""

from django.core import mail
from django.utils import timezone
from django_tasks.base import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import MAIL


def work_off(*queues, retries=False):
    """Runs every task that is due, and any that those queue. With `retries`, also those already put off till later."""
    if retries:
        DBTaskResult.objects.filter(status=TaskResultStatus.READY).update(run_after=timezone.now())
    options = {"interval": 0, "batch": True, "startup_delay": False, "max_tasks": None, "excluded_queue_names": []}
    worker, done = Worker(queue_names=["*"], backend_name="default", worker_id="test", **options), []
    due = DBTaskResult.objects.filter(queue_name__in=queues) if queues else DBTaskResult.objects.all()
    while task := due.ready().first():
        task.claim("test")
        worker.run_task(task)
        done.append(task)
    assert [task.traceback for task in done if task.status == TaskResultStatus.FAILED] == []
    return done


def sent_mail():
    """Every email of the test so far, once the queue has been worked off."""
    work_off(MAIL)
    return mail.outbox
