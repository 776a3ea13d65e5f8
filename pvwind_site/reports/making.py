"""Carrying out an order. Any of it may be done twice, by a second worker or by a request."""

from datetime import timedelta
from itertools import accumulate
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import TaskContext, task

from calcs.design import parse_design
from calcs.editions.store import current_tables
from pvwind_site.background import HEAVY
from pvwind_site.projects.models import Project
from pvwind_site.reports import issuing, papers, turns
from pvwind_site.reports.models import Order

MOST_KEPT_BYTES = 200 * 1024 * 1024
# A draft prints the date, so none is of use for longer.
_KEPT = timedelta(days=1)


@task(queue_name=HEAVY, takes_context=True)
def make_the_order(context: TaskContext) -> None:
    orders = Order.objects.select_related("company", "project__company", "declarer")
    if order := orders.filter(pk=UUID(context.task_result.id), finished_at=None).first():
        make(order)


def make(order: Order) -> None:
    if order.project is None:
        outcome = pdf_outcome(papers.loose_draft(parse_design(order.details), order.company))
    elif order.paper == papers.ISSUE:
        outcome = _issue(order, order.project)
    else:
        outcome = _paper(order.project, order.paper)
    with transaction.atomic():
        finish(Order.objects.filter(pk=order.pk), outcome)
        turns.move_up(order.company_id)


def _paper(project: Project, paper: str) -> dict[str, Any]:
    """Of the project as it is now. Should it change again, nobody will ask for this fingerprint."""
    tables = current_tables()
    fingerprint, job = papers.fingerprint(project, tables), papers.job_of(project, tables)
    if job is None or not papers.exists(job, paper):
        return {"refusal": "The project has changed since you asked for it. Check the result, then ask again."}
    return pdf_outcome(papers.render(project, paper, job)) | {"fingerprint": fingerprint}


def _issue(order: Order, project: Project) -> dict[str, Any]:
    declared, user = issuing.Declared(**order.details["declared"]), order.declarer
    if existing := issuing.already_issued(project, declared):
        return {"revision": existing}
    if user is None or not user.is_active or user.company_id != project.company_id:
        return {"refusal": "The person who made the declaration has left the company."}
    try:
        return {"revision": issuing.issue(project, user, declared, order.details["site_url"])}
    except issuing.IssueError as error:
        return {"refusal": str(error)}


def pdf_outcome(pdf: bytes) -> dict[str, Any]:
    return {"pdf": pdf, "size": len(pdf)}


def finish(order: QuerySet[Order], outcome: dict[str, Any]) -> None:
    if order.filter(finished_at=None).update(finished_at=timezone.now(), **outcome):
        _make_room()


def _make_room() -> None:
    """The newest always stays, and so does any that an API call has yet to collect."""
    kept = Order.objects.filter(size__gt=0)
    kept.filter(finished_at__lt=timezone.now() - _KEPT).delete()
    sizes = dict(kept.exclude(project=None).order_by("-finished_at").values_list("pk", "size"))
    totals = list(zip(sizes, accumulate(sizes.values()), strict=True))
    kept.filter(pk__in=[pk for pk, total in totals[1:] if total > MOST_KEPT_BYTES]).delete()
