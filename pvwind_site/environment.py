"""The parts of the settings that depend on the machine."""

import os
import re
import secrets
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import environ
from platformdirs import user_data_path

_LEAST_KEY_LENGTH = 50


def setting(name: str, default: str = "") -> str:
    """An empty variable counts as unset, which is how Compose passes on one that is."""
    return os.environ.get(name, "").strip() or default


def data_folder() -> Path:
    folder = Path(setting("PVWIND_DATA_DIR") or user_data_path("pvwind")).expanduser().resolve()
    with suppress(OSError):  # `calculate` needs no folder; anything that does will say so.
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def domain() -> str:
    name = setting("PVWIND_DOMAIN")
    if not re.fullmatch(r"[A-Za-z0-9.-]*", name):
        sys.exit("PVWIND_DOMAIN must be one bare name, such as pvwind.example.com, with no https:// and no port.")
    return name


def secret_key(folder: Path, *, production: bool, may_generate: bool) -> str:
    key = setting("PVWIND_SECRET_KEY")
    if production and (key or not may_generate) and len(key) < _LEAST_KEY_LENGTH:
        sys.exit(f"Production needs PVWIND_SECRET_KEY: at least {_LEAST_KEY_LENGTH} random characters.")
    if key:
        return key
    path, fresh = folder / "secret-key", secrets.token_urlsafe(_LEAST_KEY_LENGTH)
    try:
        if not path.exists():
            # Linking a finished file means that two processes starting together agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
                draft.write(fresh)
                draft.flush()
                os.link(draft.name, path)
        return path.read_text().strip()
    except OSError as error:
        if production:
            sys.exit(f"Set PVWIND_SECRET_KEY, since a key cannot be kept in {folder}: {error.strerror}.")
        return fresh


def database(folder: Path) -> dict[str, Any]:
    url = setting("DATABASE_URL")
    config: dict[str, Any] = (
        environ.Env.db_url_config(url)
        if url
        else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "pvwind.sqlite3")}
    )
    if config["ENGINE"].endswith("sqlite3"):
        # Several workers write at once: each takes the lock when it begins, and waits its turn.
        config["OPTIONS"] = {"init_command": "PRAGMA journal_mode=WAL;", "transaction_mode": "IMMEDIATE", "timeout": 30}
    return config | {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}


def mail() -> dict[str, Any]:
    config: dict[str, Any] = environ.Env.email_url_config(setting("EMAIL_URL", "consolemail://"))
    return config
