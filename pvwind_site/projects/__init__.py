"""A project's stored draft, and every write to it."""
