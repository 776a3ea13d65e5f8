"""A backup's records, one to a line in Django's JSON Lines form.

Django's own reader knows only today's models, so this one reads into those of the layout that wrote them.
"""

import json
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from typing import IO, Any

from django.apps import apps as installed
from django.contrib.auth.management import create_permissions
from django.core import serializers
from django.core.management.color import no_style
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection
from django.db.models import Max, Model

from pvwind_site.core.database import skip_past
from pvwind_site.operations.layout import Layout

Record = dict[str, Any]


class _ExactEncoder(DjangoJSONEncoder):
    def default(self, o: Any) -> Any:
        """Django's own drops the microseconds."""
        return o.isoformat() if isinstance(o, datetime) else super().default(o)


def write(models: Iterable[type[Model]], stream: IO[str]) -> None:
    rows = (row for model in models for row in model._base_manager.order_by("pk").iterator(chunk_size=20))
    serializers.serialize("jsonl", rows, stream=stream, cls=_ExactEncoder)


def load(layout: Layout, open_lines: Callable[[], IO[bytes]]) -> None:
    """Into the layout's empty tables, within a transaction, so a record may come before one that it refers to."""

    def records() -> Iterator[Record]:
        with open_lines() as lines:
            yield from map(json.loads, lines)

    keys = _Keys(layout, records())
    for record in records():
        _insert(layout.apps.get_model(record["model"]), record, keys)
    connection.check_constraints()
    _continue_numbering(layout.models)


class _Keys:
    """Release 1.0.0 referred to users, groups, permissions and content types by name, and left out the last two."""

    _NAMED_BY = {"accounts.user": "email", "auth.group": "name"}

    def __init__(self, layout: Layout, records: Iterator[Record]) -> None:
        self._apps, self._unread = layout.apps, records
        self._named: dict[tuple[str, str], Any] = {}
        self._has_permissions = False

    def primary(self, model: Any, key: Any) -> Any:
        if not isinstance(key, list):
            return key
        if (label := model._meta.label_lower) in self._NAMED_BY:
            self._read_the_names()
            return self._named[label, key[0]]
        self._make_the_permissions()
        *codename, app_label, model_name = key
        kinds = self._apps.get_model("contenttypes.ContentType").objects
        kind = kinds.get_or_create(app_label=app_label, model=model_name)[0]
        return model.objects.get_or_create(content_type=kind, codename=codename[0])[0].pk if codename else kind.pk

    def _read_the_names(self) -> None:
        for record in self._unread:
            if field := self._NAMED_BY.get(record["model"]):
                self._named[record["model"], record["fields"][field]] = record["pk"]

    def _make_the_permissions(self) -> None:
        if not self._has_permissions:
            for app in installed.get_app_configs():
                create_permissions(app, verbosity=0, apps=self._apps)
            self._has_permissions = True


def _insert(model: Any, record: Record, keys: _Keys) -> None:
    values, links = {model._meta.pk.attname: model._meta.pk.to_python(record["pk"])}, {}
    for name, value in record["fields"].items():
        field = model._meta.get_field(name)
        if field.many_to_many:
            links[name] = [keys.primary(field.related_model, key) for key in value]
        elif field.is_relation and isinstance(value, list):
            values[field.attname] = keys.primary(field.related_model, value)
        else:
            values[field.attname] = field.to_python(value)
    row = model(**values)
    row.save_base(raw=True, force_insert=True)
    for name, related in links.items():
        getattr(row, name).add(*related)


def _continue_numbering(models: list[type[Model]]) -> None:
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    for model in models:
        for field in model._meta.local_fields:
            if not getattr(field, "db_constraint", True):
                # A discarded draft's history outlives it, and would pass to the next edition to be given its number.
                skip_past(field.related_model, model._base_manager.aggregate(last=Max(field.attname))["last"])
