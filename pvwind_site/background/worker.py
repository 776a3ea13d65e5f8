import logging
import threading
from collections.abc import Sequence

from django.db import Error, connection
from django_tasks_db.management.commands.db_worker import Worker

from pvwind_site.background import recovery

logger = logging.getLogger(__name__)
_POLL_SECONDS = 0.3


def work(name: str, queues: Sequence[str]) -> None:
    """Runs these queues' tasks until a signal stops it. `name` must be new to each process."""
    recovery.beat(name, queues)
    recovery.recover()
    stopped = threading.Event()
    beating = threading.Thread(target=_keep_beating, args=(name, queues, stopped), daemon=True)
    beating.start()
    worker = Worker(
        queue_names=list(queues),
        excluded_queue_names=[],
        interval=_POLL_SECONDS,
        batch=False,
        backend_name="default",
        startup_delay=False,
        max_tasks=None,
        worker_id=name,
    )
    worker.configure_signals()
    try:
        worker.run()
    finally:
        stopped.set()
        beating.join()
        recovery.declare_dead(name)


def _keep_beating(name: str, queues: Sequence[str], stopped: threading.Event) -> None:
    while not stopped.wait(recovery.BEAT.total_seconds()):
        try:
            recovery.beat(name, queues)
            recovery.recover()
        except Error:
            logger.exception("The worker could not reach the database")
            connection.close()
