from typing import Any

from django.contrib.admin.models import LogEntry
from django.contrib.contenttypes.models import ContentType
from django.db.models import QuerySet


def forget_in_the_admin_log(rows: QuerySet[Any]) -> None:
    """The log keeps the name of everything that an administrator has touched."""
    keys = [str(pk) for pk in rows.values_list("pk", flat=True)]
    entries = LogEntry.objects.filter(content_type=ContentType.objects.get_for_model(rows.model), object_id__in=keys)
    entries.update(object_repr="Erased")
