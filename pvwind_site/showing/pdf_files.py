"""Reading PDFs that users upload."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pypdf import PdfReader

DESIGN_ATTACHMENT = "design.json"
MOST_PDF_BYTES = 40 * 1024 * 1024


class UnreadablePdfError(Exception):
    """The message tells the user why."""


@contextmanager
def _opened(content: bytes) -> Iterator["PdfReader"]:
    from pypdf import PdfReader  # noqa: PLC0415  Slow to import, and seldom needed.

    try:
        yield PdfReader(io.BytesIO(content))
    except Exception:  # noqa: BLE001  A damaged file can make pypdf raise almost anything.
        raise UnreadablePdfError("This is not a PDF, or it is damaged or needs a password.") from None


def attached_design(content: bytes) -> bytes:
    with _opened(content) as reader:
        found = next((item.content for item in reader.attachment_list if item.name == DESIGN_ATTACHMENT), None)
    if found is None:
        raise UnreadablePdfError(
            "This PDF has no design attached. Use the report as PVWind made it, not a printed or scanned copy."
        )
    return found


def check_letter(content: bytes) -> None:
    with _opened(content) as reader:
        pages = len(reader.pages)
    if not pages:
        raise UnreadablePdfError("This PDF has no pages.")
