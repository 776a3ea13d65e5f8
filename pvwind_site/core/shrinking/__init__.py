"""Shrinking a picture, in a process of its own: `python -m pvwind_site.core.shrinking PATH LONGEST_SIDE`.

No decoder can be told how much memory to take, but a process can, and it gives all of it back. This part starts for
every picture, so it must not import Django.
"""

from enum import IntEnum

MOST_PIXELS = 64_000_000
MOST_MEMORY_BYTES = 335_000_000  # With the program's own code, 350 MB.


class Refusal(IntEnum):
    """The process's exit status."""

    DAMAGED = 10
    TOO_MANY_PIXELS = 11
    TOO_MUCH_MEMORY = 12


class PictureError(Exception):
    def __init__(self, refusal: Refusal) -> None:
        self.refusal = refusal
