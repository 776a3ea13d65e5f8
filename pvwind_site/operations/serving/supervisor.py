"""Keeping child processes running, and leaving none behind. They are forked, so they start at once and share memory."""

import gc
import logging
import multiprocessing
import os
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from uuid import uuid4

from django.db import Error, connections

from pvwind_site.background import stopping

logger = logging.getLogger(__name__)
GRACE_SECONDS = 8  # Docker allows ten.
_TICK_SECONDS = 0.2
_LEAST_SECONDS_BETWEEN_STARTS = 2


@dataclass
class Child:
    """A job that always has a process. `run` and `after` are given a name that is new to each one."""

    title: str
    run: Callable[[str], None]
    after: Callable[[str], None] = lambda _: None
    process: BaseProcess | None = None
    next_start: float = 0


class Supervisor:
    def __init__(self, children: Sequence[Child]) -> None:
        self._children = children
        # Only this process keeps the writing end, so the children read the end of the pipe when it dies.
        self._lifeline, self._held_end = os.pipe()

    def run(self) -> None:
        """Until a signal. `stop` must follow."""
        stopping.listen()
        gc.freeze()  # Or each child's collector would touch, and so copy, all that they share.
        while not stopping.asked():
            for child in self._children:
                self._keep_running(child)
            wait([process.sentinel for process in self._processes()], _TICK_SECONDS)

    def stop(self) -> None:
        deadline = time.monotonic() + GRACE_SECONDS
        for process in self._processes():
            process.terminate()
        for process in self._processes():
            process.join(max(deadline - time.monotonic(), 0))
            process.kill()
            process.join()
        for child in self._children:
            self._clear_up(child)

    def _processes(self) -> list[BaseProcess]:
        return [child.process for child in self._children if child.process]

    def _keep_running(self, child: Child) -> None:
        if child.process and not child.process.is_alive():
            logger.warning("The %s stopped with status %s.", child.title, child.process.exitcode)
            self._clear_up(child)
        if not child.process and time.monotonic() >= child.next_start:
            child.next_start = time.monotonic() + _LEAST_SECONDS_BETWEEN_STARTS
            connections.close_all()  # A connection must not be shared with a child.
            name = uuid4().hex
            process = multiprocessing.get_context("fork").Process(target=self._live, args=(child, name), name=name)
            try:
                process.start()
            except OSError as error:
                logger.error("The %s could not start: %s.", child.title, error.strerror)
            else:
                child.process = process

    def _clear_up(self, child: Child) -> None:
        process, child.process = child.process, None
        if process:
            try:
                child.after(process.name)
            except Error as error:
                logger.error("The database did not hear that the %s had stopped: %s", child.title, error)
            connections.close_all()
            process.close()

    def _live(self, child: Child, name: str) -> None:
        os.close(self._held_end)
        threading.Thread(target=self._follow_the_supervisor, daemon=True).start()
        child.run(name)

    def _follow_the_supervisor(self) -> None:
        os.read(self._lifeline, 1)
        stopping.ask()
        time.sleep(GRACE_SECONDS)
        os._exit(1)
