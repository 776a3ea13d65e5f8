from collections.abc import Iterator
from itertools import product
from pathlib import Path

from PIL import Image, ImageOps
from PIL.ExifTags import Base
from PIL.JpegImagePlugin import JpegImageFile

from pvwind_site.core.shrinking import MOST_MEMORY_BYTES
from pvwind_site.core.shrinking.pieces import Piece, assemble, check_size, fitted

_PIECE = 512
_OVERHEAD_BYTES = 30_000_000
Image.MAX_IMAGE_PIXELS = None  # Ours is lower, and has its own message.


def read_picture(path: Path, longest_side: int) -> Image.Image:
    """Small, upright, and with nothing but its pixels."""
    with path.open("rb") as file:
        is_heif = file.read(8).endswith(b"ftyp")
    if is_heif:
        from pvwind_site.core.shrinking.heif import read_heif  # noqa: PLC0415  Slow to import.

        return read_heif(path, longest_side)
    with Image.open(path, formats=("JPEG", "PNG")) as opened:
        check_size(opened.size)
        if isinstance(opened, JpegImageFile) and _held_whole_bytes(opened) > MOST_MEMORY_BYTES - _OVERHEAD_BYTES:
            raise MemoryError  # The decoder would call it damaged.
        opened.draft("RGB", fitted(opened.size, longest_side))
        opened.load()
        small = assemble(opened.size, _pieces(opened), longest_side)
        small.getexif()[Base.Orientation] = opened.getexif().get(Base.Orientation, 1)
    upright = ImageOps.exif_transpose(small)
    upright.info.clear()
    return upright


def _held_whole_bytes(jpeg: JpegImageFile) -> float:
    """A progressive JPEG is held at two bytes a sample, however small it is to become."""
    samples = [across * down for _, across, down, _ in jpeg.layer]
    return 2 * jpeg.width * jpeg.height * sum(samples) / max(1, *samples) if jpeg.info.get("progressive") else 0


def _pieces(image: Image.Image) -> Iterator[Piece]:
    for top, left in product(range(0, image.height, _PIECE), range(0, image.width, _PIECE)):
        right, bottom = min(left + _PIECE, image.width), min(top + _PIECE, image.height)
        yield Piece(left, top, image.crop((left, top, right, bottom)))
