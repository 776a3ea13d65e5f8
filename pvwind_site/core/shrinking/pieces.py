"""A small picture built from the pieces of a large one, so that no second copy of the large one is ever made."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from PIL import Image

from pvwind_site.core.shrinking import MOST_PIXELS, PictureError, Refusal

Size = tuple[int, int]


class Piece(NamedTuple):
    left: int
    top: int
    image: Image.Image


def check_size(size: Size) -> None:
    if not all(size):
        raise PictureError(Refusal.DAMAGED)
    if size[0] * size[1] > MOST_PIXELS:
        raise PictureError(Refusal.TOO_MANY_PIXELS)


def fitted(size: Size, longest_side: int) -> Size:
    scale = min(1, longest_side / max(size))
    return max(1, round(size[0] * scale)), max(1, round(size[1] * scale))


def assemble(size: Size, pieces: Iterator[Piece], longest_side: int) -> Image.Image:
    """On white, and with no metadata. Pieces are joined at twice the final size, where rounding leaves no seam."""
    first = next(pieces)  # A decoder's peak comes before its first piece, and the canvas need not add to it.
    canvas = Image.new("RGB", fitted(size, 2 * longest_side), "white")
    across, down = canvas.width / size[0], canvas.height / size[1]
    for left, top, image in chain([first], pieces):
        x, y = round(left * across), round(top * down)
        width, height = round((left + image.width) * across) - x, round((top + image.height) * down) - y
        if width and height:
            small = _in_colour(image).resize((width, height), Image.Resampling.BOX)
            canvas.paste(small, (x, y), small if small.mode == "RGBA" else None)
    return canvas.resize(fitted(size, longest_side))


def _in_colour(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Sixteen-bit grey would otherwise turn white.
        image = image.point(lambda level: level / 256)
    return image.convert("RGBA" if image.has_transparency_data else "RGB")
