"""Modules from PVsyst PAN files and from lists."""

from calcs.files.text import UnreadableFileError
from pvwind_site.catalogue.importing.found import Found
from pvwind_site.catalogue.importing.lists import read_list
from pvwind_site.catalogue.importing.mapping import propose
from pvwind_site.catalogue.importing.pan import looks_like_pan, read_pan
from pvwind_site.catalogue.importing.table import NO_HEADINGS, find_table

__all__ = ["Found", "read_modules"]


def read_modules(name: str, content: bytes) -> Found:
    """Raises `UnreadableFileError` if nothing can be made of the file. The remarks name any column left in doubt."""
    if looks_like_pan(name, content):
        return read_pan(name, content)
    table = find_table(content)
    mapping = propose(table)
    reading = read_list(table, mapping)
    unused = [f"“{table.columns[index].heading}” is not used: {why}." for index, why in mapping.reasons.items()]
    if reading.questions:
        is_foreign = not unused and not reading.questions.keys() <= mapping.columns.keys()
        raise UnreadableFileError(NO_HEADINGS if is_foreign else " ".join([*reading.questions.values(), *unused]))
    reading.found.remarks += [*reading.notes.values(), *unused]
    return reading.found
