"""Which of this machine's workers have gone. Each locks a file, and the system unlocks it however the worker dies.

After a crash or a power cut, that spares the wait for a heartbeat to lapse.
"""

import fcntl
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from django.conf import settings


def _folder() -> Path:
    return Path(settings.DATA_DIR) / "workers"


@contextmanager
def present(worker: str) -> Iterator[None]:
    with ExitStack() as held:
        with suppress(OSError):  # With no folder to write in, there is still the heartbeat.
            _folder().mkdir(exist_ok=True)
            draft = _folder() / f"{worker}.new"
            fcntl.flock(held.enter_context(draft.open("w")), fcntl.LOCK_EX)
            draft.rename(draft.with_suffix(".lock"))  # So that it is never seen unlocked.
        yield


def departed() -> list[str]:
    gone = []
    for path in _folder().glob("*.lock"):
        with suppress(OSError), path.open() as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            gone.append(path.stem)
    return gone


def forget(worker: str) -> None:
    with suppress(OSError):
        (_folder() / f"{worker}.lock").unlink()
