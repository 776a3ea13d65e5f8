"""The few calls that we need of the libheif that pillow-heif ships. Its own interface decodes only whole pictures."""

from typing import Any

import _pillow_heif
from cffi import FFI

ffi = FFI()
# Each structure is declared only as far as it is used, except one that libheif fills in.
ffi.cdef("""
    typedef struct { int code, subcode; const char *message; } error;
    typedef struct { uint8_t version, ignore_transformations; } options;
    typedef struct { uint8_t version; int primaries, transfer, matrix; uint8_t full_range; } colours;
    typedef struct {
        int version;
        uint32_t columns, rows, tile_width, tile_height, width, height, top_offset, left_offset;
        uint8_t extra_dimensions;
        uint32_t extra_dimension_size[8];
    } tiling;
    void *heif_context_alloc(void);
    void heif_context_set_max_decoding_threads(void *context, int threads);
    error heif_context_read_from_file(void *context, const char *path, void *options);
    error heif_context_get_primary_image_handle(void *context, void **handle);
    uint32_t heif_image_handle_get_item_id(void *handle);
    error heif_image_handle_get_image_tiling(void *handle, int transformed, tiling *found);
    options *heif_decoding_options_alloc(void);
    error heif_decode_image(void *handle, void **image, int colorspace, int chroma, options *);
    error heif_image_handle_decode_image_tile(
        void *handle, void **image, int colorspace, int chroma, options *, uint32_t column, uint32_t row);
    error heif_image_get_nclx_color_profile(void *image, colours **found);
    int heif_image_has_channel(void *image, int channel);
    int heif_image_get_width(void *image, int channel);
    int heif_image_get_height(void *image, int channel);
    int heif_image_get_bits_per_pixel_range(void *image, int channel);
    const uint8_t *heif_image_get_plane_readonly(void *image, int channel, int *stride);
    void heif_image_release(void *image);
    int heif_item_get_transformation_properties(void *context, uint32_t item, uint32_t *found, int most);
    uint32_t heif_item_get_property_type(void *context, uint32_t item, uint32_t property);
    int heif_item_get_property_transform_mirror(void *context, uint32_t item, uint32_t property);
    int heif_item_get_property_transform_rotation_ccw(void *context, uint32_t item, uint32_t property);
    void heif_item_get_property_transform_crop_borders(void *context, uint32_t item, uint32_t property,
        int width, int height, int *left, int *top, int *right, int *bottom);
""")
lib: Any = ffi.dlopen(_pillow_heif.__file__)
YCBCR, CHROMA_420 = 0, 1
Y, CB, CR, ALPHA = 0, 1, 2, 6
_NO_MEMORY = 6


def check(error: Any) -> None:
    if error.code:
        raise (MemoryError if error.code == _NO_MEMORY else ValueError)(ffi.string(error.message))


def made_by(function: Any, source: Any, *arguments: Any) -> Any:
    made = ffi.new("void **")
    check(function(source, made, *arguments))
    return made[0]
