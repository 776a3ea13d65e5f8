"""HEIC, a tile at a time. A tile may be the whole picture, and RGB takes twice the room, so that is made in bands."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from PIL import Image

from pvwind_site.core.shrinking.libheif import ALPHA, CB, CHROMA_420, CR, YCBCR, Y, check, ffi, lib, made_by
from pvwind_site.core.shrinking.pieces import Piece, Size, assemble, check_size

_BAND_ROWS = 128
# The shares of red and blue in luma, by ITU-T H.273's code for the matrix. The rest are taken as BT.601.
_SHARES = {1: (0.2126, 0.0722), 9: (0.2627, 0.0593), 10: (0.2627, 0.0593)}
_BT_601 = (0.299, 0.114)
_NO_MATRIX = (0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0)  # The planes are green, blue and red.


def read_heif(path: Path, longest_side: int) -> Image.Image:
    """The context lasts as long as this short process does."""
    context, tiling = lib.heif_context_alloc(), ffi.new("tiling *")
    lib.heif_context_set_max_decoding_threads(context, 0)
    check(lib.heif_context_read_from_file(context, bytes(path), ffi.NULL))
    handle = made_by(lib.heif_context_get_primary_image_handle, context)
    check(lib.heif_image_handle_get_image_tiling(handle, 0, tiling))
    check_size(size := (tiling.width, tiling.height))
    small = assemble(size, _tiles(handle, tiling), longest_side)
    return _transformed(small, size, context, lib.heif_image_handle_get_item_id(handle))


def _tiles(handle: Any, tiling: Any) -> Iterator[Piece]:
    options = lib.heif_decoding_options_alloc()
    options.ignore_transformations = 1  # libheif misplaces the tiles of a picture that it turns.
    for row, column in product(range(tiling.rows), range(tiling.columns)):
        if tiling.rows * tiling.columns == 1:
            tile = made_by(lib.heif_decode_image, handle, YCBCR, CHROMA_420, options)
        else:
            tile = made_by(lib.heif_image_handle_decode_image_tile, handle, YCBCR, CHROMA_420, options, column, row)
        matrix, height = _to_rgb(tile), lib.heif_image_get_height(tile, Y)
        for top in range(0, height, _BAND_ROWS):
            band = _band(tile, top, min(top + _BAND_ROWS, height), matrix)
            yield Piece(column * tiling.tile_width, row * tiling.tile_height + top, band)
        lib.heif_image_release(tile)


def _band(tile: Any, top: int, bottom: int, matrix: tuple[float, ...]) -> Image.Image:
    luma = _plane(tile, Y, top, bottom)
    chroma = [
        _plane(tile, channel, top // 2, (bottom + 1) // 2).resize(luma.size, Image.Resampling.NEAREST)
        for channel in (CB, CR)
    ]
    band = Image.merge("RGB", (luma, *chroma)).convert("RGB", matrix)
    if lib.heif_image_has_channel(tile, ALPHA):
        band.putalpha(_plane(tile, ALPHA, top, bottom))
    return band


def _plane(tile: Any, channel: int, top: int, bottom: int) -> Image.Image:
    stride, bits = ffi.new("int *"), lib.heif_image_get_bits_per_pixel_range(tile, channel)
    pixels = lib.heif_image_get_plane_readonly(tile, channel, stride)
    if not pixels or bottom > lib.heif_image_get_height(tile, channel):
        raise ValueError("A plane is missing or short.")
    size, mode = (lib.heif_image_get_width(tile, channel), bottom - top), "I;16" if bits > 8 else "L"
    rows = ffi.buffer(pixels + top * stride[0], size[1] * stride[0])[:]
    plane = Image.frombytes(mode, size, rows, "raw", mode, stride[0])
    return plane.point(lambda level: level / 2 ** (bits - 8)).convert("L") if bits > 8 else plane


def _to_rgb(tile: Any) -> tuple[float, ...]:
    """Pillow's matrix: red, green and blue, each from Y, Cb, Cr and a constant."""
    found = ffi.new("colours **")
    is_stated = not lib.heif_image_get_nclx_color_profile(tile, found).code
    code, full_range = (found[0].matrix, found[0].full_range) if is_stated else (None, True)
    if code == 0:
        return _NO_MATRIX
    red, blue = _SHARES.get(code or 0, _BT_601)
    black, luma, chroma = (0, 1, 1) if full_range else (16, 255 / 219, 255 / 224)
    from_cb, from_cr, green = 2 * (1 - blue) * chroma, 2 * (1 - red) * chroma, 1 - red - blue
    rows = ((0, from_cr), (-from_cb * blue / green, -from_cr * red / green), (from_cb, 0))
    return tuple(term for cb, cr in rows for term in (luma, cb, cr, -black * luma - 128 * (cb + cr)))


def _transformed(image: Image.Image, size: Size, context: Any, item: int) -> Image.Image:
    """The file's own crops, turns and mirrorings, in its order. `size` follows the full-sized picture through them."""
    found = ffi.new("uint32_t[8]")
    for step in found[0 : lib.heif_item_get_transformation_properties(context, item, found, len(found))]:
        kind = lib.heif_item_get_property_type(context, item, step).to_bytes(4)
        if kind == b"irot":
            angle = lib.heif_item_get_property_transform_rotation_ccw(context, item, step)
            image, size = image.rotate(angle, expand=True), (size[1], size[0]) if angle % 180 else size
        elif kind == b"imir":
            sideways = lib.heif_item_get_property_transform_mirror(context, item, step)
            image = image.transpose(Image.Transpose.FLIP_LEFT_RIGHT if sideways else Image.Transpose.FLIP_TOP_BOTTOM)
        elif kind == b"clap":
            borders, scale = ffi.new("int[4]"), max(image.size) / max(size)
            lib.heif_item_get_property_transform_crop_borders(
                context, item, step, *size, *(borders + n for n in range(4))
            )
            left, top, right, bottom = (max(0, border) for border in borders)
            image = image.crop((left * scale, top * scale, image.width - right * scale, image.height - bottom * scale))
            size = size[0] - left - right, size[1] - top - bottom
    return image
