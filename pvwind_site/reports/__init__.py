"""Issued reports: freezing a project as a revision, withdrawing one, and links to it."""
