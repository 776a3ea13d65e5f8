"""Stored editions of the tables. This and `calcs.models` are the only parts of `calcs` that use Django."""
