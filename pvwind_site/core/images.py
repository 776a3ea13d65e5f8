"""Pictures from users, re-encoded so that nothing but their pixels survives."""

import io
import warnings

from django.core.exceptions import ValidationError
from PIL import Image, ImageFile, ImageOps
from pillow_heif import register_heif_opener

MOST_BYTES = 20 * 1024 * 1024
MOST_PIXELS = 64_000_000
ACCEPT = "image/jpeg,image/png,image/heic,image/heif,.heic,.heif"
LIMITS = f"JPEG, PNG or HEIC, up to {MOST_BYTES // 2**20} MB and {MOST_PIXELS // 10**6} megapixels"

register_heif_opener()


def clean_image(name: str, content: bytes, longest_side: int) -> bytes:
    """An upright JPEG with no location or other metadata."""
    too_large = ValidationError(f"{name} is over the limit of {MOST_PIXELS // 10**6} megapixels.")
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint turns this on, and half a picture would pass.
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            opened = Image.open(io.BytesIO(content), formats=("JPEG", "PNG", "HEIF"))
        if opened.width * opened.height > MOST_PIXELS:
            raise too_large
        opened.draft("RGB", (longest_side, longest_side))
        image = ImageOps.exif_transpose(opened)
        if image.mode.startswith("I"):  # Sixteen-bit grey would otherwise turn white.
            image = image.point(lambda level: level / 256)
        image = image.convert("RGBA")
        image.thumbnail((longest_side, longest_side))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise ValidationError(f"{name} is not a JPEG, PNG or HEIC picture, or it is damaged.") from None
    blank = Image.new("RGB", image.size, "white")
    blank.paste(image, mask=image)
    out = io.BytesIO()
    blank.save(out, "JPEG", quality=85)
    return out.getvalue()
