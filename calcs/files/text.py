"""The one place where bytes become text."""

import codecs

from charset_normalizer import from_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Short files fit many code pages equally well, so only those that our users' software writes compete.
_LEGACY = ["cp1252", "mac_roman"]
NOT_TEXT = "This is not a text file."


class UnreadableFileError(Exception):
    """A file that cannot be read. The message tells the user why."""


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    """A line added to a UTF-8 file by an older Windows program."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("stray-cp1252", _as_cp1252)


def decode_text(content: bytes) -> str:
    try:
        encoding = _encoding(content)
        text = content.decode(encoding, "stray-cp1252" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError:
        raise UnreadableFileError(NOT_TEXT) from None
    # Some programs end a file with Ctrl-Z, and joining files leaves a second byte-order mark.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise UnreadableFileError(NOT_TEXT)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros and zeros.count(0) > 0.8 * len(zeros):
            return encoding
    if _is_utf_8(content):
        return "utf-8"
    matches = list(from_bytes(content[:100_000], cp_isolation=_LEGACY))
    if not matches:
        return "latin-1"
    return min(matches, key=lambda match: (round(match.chaos, 1), _LEGACY.index(match.encoding))).encoding


def _is_utf_8(content: bytes) -> bool:
    """One stray byte must not garble every other letter. Text in a code page is hardly ever valid UTF-8 by chance."""
    valid = content.decode("utf-8", "ignore")
    stray = len(content) - len(valid.encode())
    return stray == 0 or len(valid) - len(valid.encode("ascii", "ignore")) >= 3 * stray
