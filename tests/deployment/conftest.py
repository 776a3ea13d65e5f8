import os
import subprocess
import time
import uuid
from pathlib import Path

import psycopg
import pytest

from benchmarks.server import MANAGE

ROOT = Path(__file__).resolve().parents[2]
PRODUCTION = {
    "PVWIND_ENV": "production",
    "PVWIND_URL": "https://pvwind.example.com",
    "PVWIND_SECRET_KEY": uuid.uuid4().hex + uuid.uuid4().hex,
}


@pytest.fixture
def installation(tmp_path):
    """Makes the environment of a new, empty installation, on the database that the tests are running on."""

    def new(*, sqlite=False):
        name, url = f"test_{uuid.uuid4().hex}", "" if sqlite else os.environ.get("DATABASE_URL", "")
        if url:
            with psycopg.connect(url, autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {name}")
        ours = {"PVWIND_DATA_DIR": str(tmp_path / name), "DATABASE_URL": url.replace("/postgres?", f"/{name}?")}
        return {key: value for key, value in os.environ.items() if not key.startswith("DJANGO_")} | ours

    return new


def manage(environment, *arguments, command=MANAGE, check=True, **options):
    done = subprocess.run(
        [*command, *map(str, arguments)], env=environment, capture_output=True, text=True, check=False, **options
    )
    assert not check or done.returncode == 0, done.stderr
    return done


def eventually(look, seconds=45):
    """What `look` gives, once that is true. The default is less than a heartbeat takes to lapse."""
    deadline = time.monotonic() + seconds
    while not (seen := look()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.1)
    return seen
