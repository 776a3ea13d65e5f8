"""Companies take turns at the heavy queue: each has one order in line, and its others stand behind everyone's."""

from django.db.models import QuerySet
from django.utils import timezone
from django_tasks.base import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from pvwind_site.reports.models import Order

# Task priorities. Nobody has yet asked for a draft that is only being prepared.
IN_LINE, BEHIND, UNASKED = 0, -1, -2


def pending(company_id: int) -> QuerySet[Order]:
    unfinished = (TaskResultStatus.READY, TaskResultStatus.RUNNING)
    return Order.objects.filter(company=company_id, finished_at=None, task__status__in=unfinished)


def move_up(company_id: int) -> None:
    """If the company has nothing in line, its oldest order joins the end."""
    asked = pending(company_id).filter(task__priority__gt=UNASKED).order_by("-task__priority", "task__enqueued_at")
    if first := asked.values_list("pk", flat=True).first():
        DBTaskResult.objects.filter(pk=first, priority=BEHIND).update(priority=IN_LINE, enqueued_at=timezone.now())


def ahead_of(order: Order) -> int:
    task = order.task
    others = Order.objects.filter(finished_at=None, task__queue_name=task.queue_name).exclude(pk=order.pk)
    waiting = others.filter(task__status=TaskResultStatus.READY)
    return (
        others.filter(task__status=TaskResultStatus.RUNNING)
        | waiting.filter(task__priority__gt=task.priority)
        | waiting.filter(task__priority=task.priority, task__enqueued_at__lt=task.enqueued_at)
    ).count()
