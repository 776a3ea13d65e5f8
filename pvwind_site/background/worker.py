import logging
import threading
import time
from collections.abc import Sequence

from django.db import Error, close_old_connections, connection
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from pvwind_site.background import presence, recovery, stopping

logger = logging.getLogger(__name__)
_POLL_SECONDS = 0.3


def work(name: str, queues: Sequence[str]) -> None:
    """Runs these queues' tasks until a signal stops it. `name` must be new to each process."""
    # Not the library's handlers, with which a second signal fails the task for good.
    stopping.listen()
    with presence.present(name):
        _report(name, queues)
        stopped = threading.Event()
        beating = threading.Thread(target=_keep_beating, args=(name, queues, stopped), daemon=True)
        beating.start()
        try:
            while not stopping.asked():
                close_old_connections()
                if not run_next(name, queues):
                    time.sleep(_POLL_SECONDS)
        finally:
            stopped.set()
            beating.join()
            recovery.declare_dead(name)


def run_next(name: str, queues: Sequence[str]) -> bool:
    """Whether a task was due. It looks before the library does, which takes SQLite's write lock even to find none."""
    if not DBTaskResult.objects.ready().filter(queue_name__in=queues).exists():
        return False
    Worker(
        queue_names=list(queues),
        excluded_queue_names=[],
        interval=_POLL_SECONDS,
        batch=True,
        backend_name="default",
        startup_delay=False,
        max_tasks=1,
        worker_id=name,
    ).run()
    return True


def _report(name: str, queues: Sequence[str]) -> None:
    recovery.beat(name, queues)
    for worker in presence.departed():
        recovery.declare_dead(worker)
    recovery.recover()


def _keep_beating(name: str, queues: Sequence[str], stopped: threading.Event) -> None:
    while not stopped.wait(recovery.BEAT.total_seconds()):
        try:
            _report(name, queues)
        except Error:
            logger.exception("The worker could not reach the database")
            connection.close()
