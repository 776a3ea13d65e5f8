"""An edition as plain data, and the differences between two.

The shape of a table (its rows and columns) belongs to the release, since the engine reads it by name.
An edition holds what an administrator can change: each cell, the source, the basis, the note and who verified it.
"""

import copy
import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from calcs.tables.table import Key, Table, Tables

# By table name: the fields in DESCRIPTIVE, and "cells", by `cell_id`.
Content: TypeAlias = dict[str, dict[str, Any]]
DESCRIPTIVE = ("source", "basis", "note", "verified")


def cell_id(key: Key, column: str) -> str:
    return "|".join((*key, column))


def table_content(table: Table) -> dict[str, Any]:
    cells = {cell_id(key, column): value for key, column, value in table.cells()}
    return {name: getattr(table, name) for name in DESCRIPTIVE} | {"cells": cells}


def content_of(tables: Tables) -> Content:
    return {table.name: table_content(table) for table in tables}


def digest_of(content: Content) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def tables_from(content: Content, edition: str, shipped: Tables) -> Tables:
    """What is newer than the edition, and so was never part of its results, comes from the release."""

    def overlaid(table: Table) -> Table:
        stored = content.get(table.name)
        if stored is None:
            return table
        rows = {
            key: {column: stored["cells"].get(cell_id(key, column), value) for column, value in row.items()}
            for key, row in table.rows.items()
        }
        return replace(table, rows=rows, **{name: stored[name] for name in DESCRIPTIVE})

    return Tables(edition, {table.name: overlaid(table) for table in shipped})


@dataclass(frozen=True)
class Difference:
    """One cell, or one of the descriptive fields. `before` is None where it is new."""

    table: str
    item: str
    is_cell: bool
    before: Any
    after: Any

    def value_in(self, content: Content) -> Any:
        stored = content.get(self.table, {})
        return (stored.get("cells", {}) if self.is_cell else stored).get(self.item)


def differences(before: Content, after: Content) -> Iterator[Difference]:
    for name, new in after.items():
        old = before.get(name, {"cells": {}})
        for field in DESCRIPTIVE:
            if old.get(field) != new[field]:
                yield Difference(name, field, False, old.get(field), new[field])
        for item, value in new["cells"].items():
            if old["cells"].get(item) != value:
                yield Difference(name, item, True, old["cells"].get(item), value)


def applied(content: Content, changes: list[Difference]) -> Content:
    result = copy.deepcopy(content)
    for change in changes:
        stored = result.setdefault(change.table, {"cells": {}})
        (stored["cells"] if change.is_cell else stored)[change.item] = change.after
    return result
