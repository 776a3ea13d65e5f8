"""Submitting an issued report to building control, and the officer's review of it."""
