"""PVsyst's PAN files, in their text form."""

from calcs.files.numbers import NumberError, parse_quantity
from calcs.files.text import UnreadableFileError, decode_text
from pvwind_site.catalogue.importing.found import Found, full_name

_MOST_BYTES = 1024 * 1024
_BINARY = (
    "This PAN file is in PVsyst's older binary form, which cannot be read. "
    "Add the module by typing in its width, height and weight."
)
_FIGURES = {"width": ("width_mm", "mm", "m"), "height": ("height_mm", "mm", "m"), "weight": ("mass_kg", "kg", "kg")}


def looks_like_pan(name: str, content: bytes) -> bool:
    return name.lower().endswith(".pan") or b"pvobject_" in content[:400].replace(b"\x00", b"").lower()


def read_pan(name: str, content: bytes) -> Found:
    if not content.strip():
        raise UnreadableFileError("This file is empty.")
    if len(content) > _MOST_BYTES:
        raise UnreadableFileError("The limit is 1 MB for a PAN file.")
    try:
        lines = decode_text(content).splitlines()
    except UnreadableFileError:
        raise UnreadableFileError(_BINARY) from None
    entries: dict[str, str] = {}
    for key, _, value in (line.partition("=") for line in lines):
        entries.setdefault(key.strip().lower(), " ".join(value.split()))
    if "pvobject_" not in entries:
        raise UnreadableFileError(_BINARY)
    if entries["pvobject_"].lower() != "pvmodule":
        raise UnreadableFileError("This PVsyst file does not describe a module.")

    found, values = (
        Found(),
        dict[str, object](name=full_name(entries.get("manufacturer", ""), entries.get("model", ""))),
    )
    for key, (field, unit, written_in) in _FIGURES.items():
        if text := entries.get(key):
            try:  # PVsyst writes three decimals and never separates thousands.
                values[field] = parse_quantity(text.replace(",", "."), unit, typed_in=written_in)
            except NumberError:
                found.problems.append(f"{name}: its {key}, “{text[:40]}”, is not a number.")
                return found
    found.add(name, values)
    return found
