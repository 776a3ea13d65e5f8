"""Saved projects, and the wizards that fill them in."""
