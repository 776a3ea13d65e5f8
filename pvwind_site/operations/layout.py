"""The tables as some release had them, worked out from the names of its migrations."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from django.apps.registry import Apps
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.core.management.commands import migrate
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.db.models import Model

from pvwind_site.core.database import migration_lock


class Layout:
    def __init__(self, migrations: Iterable[str]) -> None:
        self.migrations = sorted(migrations)
        self._loader = MigrationLoader(None)
        keys = {(app, name) for app, _, name in (migration.partition(".") for migration in self.migrations)}
        for key, squashed in self._loader.replacements.items():
            if keys >= set(squashed.replaces):
                keys = keys - set(squashed.replaces) | {key}
        self._keys = sorted(keys)
        self.unknown = [".".join(key) for key in self._keys if key not in self._loader.graph.nodes]

    @classmethod
    def of_the_database(cls) -> "Layout":
        return cls(f"{app}.{name}" for app, name in MigrationRecorder(connection).applied_migrations())

    @cached_property
    def apps(self) -> Apps:
        state: ProjectState = self._loader.graph.make_state(self._keys, real_apps=self._loader.unmigrated_apps)
        return state.apps

    @property
    def models(self) -> list[type[Model]]:
        return [model for model in self.apps.get_models() if model._meta.managed and not model._meta.proxy]

    def create(self) -> None:
        """Empty tables. This sends no `post_migrate`, whose receivers need today's layout."""
        earlier = {parent.key for key in self._keys for parent in self._loader.graph.node_map[key].parents}
        MigrationExecutor(connection, _settle_constraints).migrate([key for key in self._keys if key not in earlier])
        seeded = [model._meta.db_table for model in self.apps.get_models(include_auto_created=True)]
        existing = set(seeded) & set(connection.introspection.table_names())
        connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), sorted(existing)))

    def drop(self) -> None:
        """Not by migrating backwards, which a migration is free to forbid."""
        if self.migrations:
            with connection.schema_editor() as editor:
                for model in self.models:
                    editor.delete_model(model)
            MigrationRecorder(connection).flush()


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """A transaction that can hold migrations. SQLite needs its foreign keys turned off before one begins."""
    try:
        with migration_lock(), connection.constraint_checks_disabled(), transaction.atomic():
            yield
            connection.check_constraints()
    finally:
        ContentType.objects.clear_cache()


def migrate_forward() -> None:
    """Within `all_or_nothing`. As in any upgrade, this also takes in the release's tables and installs the triggers."""
    call_command(_Migrate(), verbosity=0, interactive=False)


class _Migrate(migrate.Command):
    def migration_progress_callback(self, action: str, migration: Any = None, fake: bool = False) -> None:
        _settle_constraints(action)


def _settle_constraints(action: str, *_: Any) -> None:
    """PostgreSQL will not alter a table that has checks waiting, and here no commit comes between migrations."""
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()
