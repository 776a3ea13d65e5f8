"""Editions of the tables as people meet them: the admin's editor, their impact on saved work, and the public pages."""
