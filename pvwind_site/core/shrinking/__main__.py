import resource
import sys
from contextlib import suppress
from pathlib import Path

from pvwind_site.core.shrinking import MOST_MEMORY_BYTES, PictureError, Refusal
from pvwind_site.core.shrinking.formats import read_picture

with suppress(ValueError):  # The operator's own limit is lower.
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY_BYTES, MOST_MEMORY_BYTES))
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
try:
    read_picture(Path(sys.argv[1]), int(sys.argv[2])).save(sys.stdout.buffer, "JPEG", quality=85)
except PictureError as error:
    sys.exit(error.refusal)
except MemoryError:
    sys.exit(Refusal.TOO_MUCH_MEMORY)
except (OSError, ValueError, SyntaxError, EOFError):
    sys.exit(Refusal.DAMAGED)
