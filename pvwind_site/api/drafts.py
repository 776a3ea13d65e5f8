"""A draft report in one call. A large one is made by a worker while the call waits."""

import threading
import time

from calcs.calculate import calculate
from calcs.design import Design
from calcs.editions.store import current_tables
from pvwind_site.accounts.models import Company
from pvwind_site.api.base import RefusedError
from pvwind_site.background import WAITING_THREADS
from pvwind_site.core.busy import unless_busy
from pvwind_site.reports import ordering, papers
from pvwind_site.reports.models import Order

_MOST_OF_A_COMPANY = WAITING_THREADS // 2
_places = threading.BoundedSemaphore(WAITING_THREADS)


def draft_report(design: Design, company: Company) -> bytes:
    if not ordering.is_for_a_worker(design.to_json()):
        return papers.loose_draft(design, company)
    if not _places.acquire(blocking=False):
        raise _too_many("Too many large reports are waiting.")
    try:
        calculate(design, current_tables(), keep_steps=False)  # A refusal need not wait its turn.
        if (order := ordering.order_a_loose_draft(design.to_json(), company, _MOST_OF_A_COMPANY)) is None:
            raise _too_many(f"Your company is already waiting for {_MOST_OF_A_COMPANY} large reports.")
        return _collect(order)
    finally:
        _places.release()


def _too_many(why: str) -> RefusedError:
    return RefusedError(429, "request", f"{why} Try again in 10 seconds.", code="too-many-requests", wait=10)


def _collect(order: Order) -> bytes:
    try:
        while (found := ordering.watch(pk=order.pk)) and found.is_pending:
            time.sleep(ordering.POLL_SECONDS)
        if found is None or found.failure:
            raise RefusedError(503, "request", found.failure if found else "It was cancelled.", code="not-made")
        return bytes(found.pdf)
    finally:
        unless_busy(Order.objects.filter(pk=order.pk).delete)
