"""Giving a dead worker's task to another. The back end would leave it running for ever."""

from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.dispatch import Signal
from django.utils import timezone
from django_tasks.base import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import presence
from pvwind_site.background.models import Heartbeat

BEAT = timedelta(seconds=10)
# Longer than a write can wait for SQLite's lock.
_PRESUMED_DEAD = timedelta(seconds=60)
_MOST_RUNS = 3
_KEPT = timedelta(days=7)

# Sent at every beat, within the transaction, for an app to see to the tasks that were given up.
recovered = Signal()


class WorkerLostError(Exception):
    """The task's worker died each time that it ran."""


def beat(worker: str, queues: Sequence[str]) -> None:
    Heartbeat.objects.update_or_create(worker=worker, defaults={"queues": ",".join(queues), "at": timezone.now()})


def is_served(queue: str) -> bool:
    """Whether any worker is taking this queue's tasks."""
    return Heartbeat.objects.filter(queues__contains=queue, at__gt=timezone.now() - _PRESUMED_DEAD).exists()


def declare_dead(worker: str) -> None:
    """For whoever knows, so that its task need not wait for the heartbeat to lapse."""
    Heartbeat.objects.filter(worker=worker).delete()
    recover()
    presence.forget(worker)


@transaction.atomic
def recover() -> None:
    now = timezone.now()
    Heartbeat.objects.filter(at__lte=now - _PRESUMED_DEAD).delete()
    running = list(DBTaskResult.objects.running().select_for_update())
    alive = set(Heartbeat.objects.values_list("worker", flat=True))
    for task in (task for task in running if task.worker_ids[-1] not in alive):
        if len(task.worker_ids) < _MOST_RUNS:
            DBTaskResult.objects.filter(pk=task.pk).update(status=TaskResultStatus.READY, started_at=None)
        else:
            task.set_failed(WorkerLostError(f"Its worker stopped {_MOST_RUNS} times."))
    recovered.send(None)
    DBTaskResult.objects.finished().filter(finished_at__lt=now - _KEPT).delete()
