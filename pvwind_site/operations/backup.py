"""A backup is a zip of every record, in a form that either database can load."""

import hashlib
import io
import json
import zipfile
from datetime import datetime
from pathlib import Path
from typing import Any

from django.apps import apps
from django.contrib.auth.models import Group
from django.core import serializers
from django.core.management.color import no_style
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from calcs import __version__
from calcs.models import Edition, EditionEvent, ShippedSnapshot
from pvwind_site.accounts.models import Authority, Company, User
from pvwind_site.core import permanence
from pvwind_site.locations.models import TerrainTile
from pvwind_site.reports.models import Revision

# `migrate` makes the first two again, and the others are only of the moment.
_LEFT_OUT = (
    "contenttypes.ContentType",
    "auth.Permission",
    "sessions.Session",
    "core.RequestCount",
    "catalogue.PendingImport",
)
_MANIFEST, _RECORDS = "manifest.json", "records.jsonl"


class BackupError(Exception):
    """The message tells the operator why."""


class _ExactEncoder(DjangoJSONEncoder):
    def default(self, o: Any) -> Any:
        """Django's own drops the microseconds."""
        return o.isoformat() if isinstance(o, datetime) else super().default(o)


def _models() -> list[type[Model]]:
    return [model for model in apps.get_models() if model._meta.label not in _LEFT_OUT]


def _migrations() -> list[str]:
    return sorted(f"{app}.{name}" for app, name in MigrationRecorder(connection).applied_migrations())


def _counts() -> dict[str, int]:
    return {model._meta.label: model._base_manager.count() for model in _models()}


def holds_work() -> bool:
    return any(model.objects.exists() for model in (User, Company, Authority)) or Edition.objects.count() > 1


def back_up(path: Path) -> int:
    """From one moment of a running site. Returns the number of issued reports."""
    unfinished = path.with_name(path.name + ".partial")
    unfinished.touch(mode=0o600)
    with connection.cursor() as cursor, zipfile.ZipFile(unfinished, "w", zipfile.ZIP_DEFLATED) as archive:
        # Begun by hand, because on SQLite `atomic` would take the write lock for the whole backup.
        cursor.execute(
            "BEGIN ISOLATION LEVEL REPEATABLE READ" if connection.vendor == "postgresql" else "BEGIN DEFERRED"
        )
        try:
            counts = _counts()
            archive.writestr(
                _MANIFEST, json.dumps({"version": __version__, "migrations": _migrations(), "counts": counts})
            )
            with io.TextIOWrapper(archive.open(_RECORDS, "w", force_zip64=True), encoding="utf-8") as stream:
                rows = (
                    row for model in _models() for row in model._base_manager.order_by("pk").iterator(chunk_size=20)
                )
                serializers.get_serializer("jsonl")().serialize(
                    rows, stream=stream, cls=_ExactEncoder, use_natural_foreign_keys=True
                )
        finally:
            cursor.execute("ROLLBACK")
    unfinished.replace(path)
    return counts[Revision._meta.label]


@transaction.atomic
def restore(path: Path) -> int:
    """Into an empty, migrated database: all or nothing. Returns the number of issued reports, each checked."""
    if holds_work():
        raise BackupError("This database already holds work. Restore into an empty one.")
    with zipfile.ZipFile(path) as archive:
        manifest = json.loads(archive.read(_MANIFEST))
        if manifest["migrations"] != _migrations():
            raise BackupError(
                f"This backup is from PVWind {manifest['version']}. Restore it with that version, then upgrade."
            )
        permanence.drop_triggers()
        for model in (EditionEvent, Edition, ShippedSnapshot, Group, TerrainTile):
            model._base_manager.all().delete()
        with archive.open(_RECORDS) as stream:
            waiting = []
            for record in serializers.deserialize("jsonl", stream, handle_forward_references=True):
                record.save()
                waiting += [record] if record.deferred_fields else []
        for record in waiting:
            record.save_deferred_fields()
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), _models()):
            cursor.execute(statement)
    permanence.install_triggers()
    if _counts() != manifest["counts"]:
        raise BackupError("The backup is not whole: its records do not match its own count of them.")
    return verify_reports()


def verify_reports() -> int:
    for revision in Revision.objects.only("pdf", "sha256", "reference", "number").iterator(chunk_size=20):
        if hashlib.sha256(revision.pdf).hexdigest() != revision.sha256:
            raise BackupError(f"The PDF of {revision} does not match its SHA-256.")
    return Revision.objects.count()
