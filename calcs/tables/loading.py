"""Reads the edition that ships with the product."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from calcs.tables.table import Table, Tables
from calcs.tables.words import Words

_FOLDER = Path(__file__).parent / "shipped"


@cache
def shipped_tables() -> Tables:
    parts = (tomllib.loads(path.read_text(encoding="utf-8")) for path in sorted(_FOLDER.glob("catalogue/*.toml")))
    return Tables("as shipped", {name: _read(name, entry) for part in parts for name, entry in part.items()})


def _read(name: str, entry: dict[str, Any]) -> Table:
    with (_FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        header, *lines = csv.reader(file)
    keys = entry.pop("keys")
    columns = tuple(column for column in header[keys:] if column != "meaning")
    cells = {tuple(line[:keys]): dict(zip(header, line, strict=True)) for line in lines}
    return Table(
        name=name,
        key_names=tuple(header[:keys]),
        columns=columns,
        rows={key: {column: float(row[column]) for column in columns if row[column]} for key, row in cells.items()},
        meanings={key: row["meaning"] for key, row in cells.items() if "meaning" in row},
        words=Words(**entry.pop("words", {})),
        **entry,
    )
