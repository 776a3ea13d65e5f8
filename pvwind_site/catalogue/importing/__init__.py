"""Modules from PVsyst PAN files and from lists."""

from pvwind_site.catalogue.importing.found import Found
from pvwind_site.catalogue.importing.lists import read_list
from pvwind_site.catalogue.importing.pan import looks_like_pan, read_pan

__all__ = ["Found", "read_modules"]


def read_modules(name: str, content: bytes) -> Found:
    """Raises `UnreadableFileError` if nothing can be made of the file."""
    return read_pan(name, content) if looks_like_pan(name, content) else read_list(content)
