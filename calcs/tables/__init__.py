"""Coefficient tables. The engine is handed one edition of them and holds no coefficient of its own."""

from calcs.tables.loading import shipped_tables
from calcs.tables.table import BASES, WEAK_BASES, Key, Table, Tables

__all__ = ["BASES", "WEAK_BASES", "Key", "Table", "Tables", "shipped_tables"]
