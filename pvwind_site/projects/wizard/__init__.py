"""Keeps a released import path. The wizard is `pvwind_site.wizard`."""
