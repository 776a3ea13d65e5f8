"""Stands on a flat roof."""
