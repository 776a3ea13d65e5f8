"""Peak memory while the largest photographs are uploaded. A fresh process plays the worker, and runs this file."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path
from typing import IO

import django
from django.core.wsgi import get_wsgi_application
from django.test import Client, RequestFactory
from PIL import Image

from benchmarks.timing import Ratio

_MOST_MB, _FILE_BYTES, _THREADS = 350, 20 * 2**20, 4
_TOKEN = "a" * 32


def peak_memory() -> Iterator[Ratio]:
    with tempfile.TemporaryDirectory() as folder:
        _make_pictures(Path(folder))
        probe = subprocess.run([sys.executable, "-m", __name__, folder], stdout=subprocess.PIPE, check=True)
    worker, decoder = map(float, probe.stdout.split())
    yield Ratio(f"Worker, {_THREADS} uploads of 12 largest photographs / {_MOST_MB} MB", worker, _MOST_MB, 1, "MB")
    yield Ratio(f"Its decoding process, at worst / {_MOST_MB} MB", decoder, _MOST_MB, 1, "MB")


def _make_pictures(folder: Path) -> None:
    """64 megapixels each, padded to the largest size of file."""
    from pillow_heif import register_heif_opener  # noqa: PLC0415  A worker does not load it.

    register_heif_opener()
    picture, quickly = Image.radial_gradient("L").resize((9216, 6912)).convert("RGB"), {"preset": "ultrafast"}
    picture.save(folder / "plain.jpg")
    picture.save(folder / "progressive.jpg", progressive=True)
    picture.save(folder / "plain.png", compress_level=1)
    picture.save(folder / "tiled.heic", tile_size=512, enc_params=quickly)
    picture.save(folder / "whole.heic", enc_params=quickly)
    for path in folder.iterdir():
        with path.open("ab") as file:
            file.write((_FILE_BYTES - file.tell()).to_bytes(4) + b"free")
            file.truncate(_FILE_BYTES)


def _write_form(body: IO[bytes], pictures: list[Path]) -> None:
    for path in islice(cycle(pictures), 12):
        body.write(f'--edge\r\nContent-Disposition: form-data; name="photos"; filename="{path.name}"\r\n\r\n'.encode())
        with path.open("rb") as file:
            shutil.copyfileobj(file, body)
        body.write(b"\r\n")
    body.write(b"--edge--\r\n")
    body.flush()


def _upload(url: str, cookies: str, form: Path) -> None:
    """Django's test client would hold the whole request in memory, which no server does."""
    environ = (
        RequestFactory().post(url, headers={"Host": "localhost", "Cookie": cookies, "X-CSRFToken": _TOKEN}).environ
    )
    environ |= {"CONTENT_TYPE": "multipart/form-data; boundary=edge", "CONTENT_LENGTH": str(form.stat().st_size)}
    with form.open("rb") as body:
        response = get_wsgi_application()(environ | {"wsgi.input": body}, lambda *_: None)  # type: ignore[arg-type]
    response.close()
    if response.status_code != 302:
        raise RuntimeError(f"The photographs were answered with {response.status_code}.")


def _play_the_worker(folder: Path) -> None:
    django.setup()
    import weasyprint  # noqa: F401, PLC0415  As in a worker that has made a report.

    from calcs.design import parse_design  # noqa: PLC0415
    from calcs.examples import examples  # noqa: PLC0415
    from pvwind_site.accounts.models import Company, User  # noqa: PLC0415
    from pvwind_site.projects.services import from_design  # noqa: PLC0415

    company, client = Company.objects.create(name="Example company"), Client()
    user = User.objects.create(email=f"photographer-{os.getpid()}@example.com", company=company)
    client.force_login(user)
    cookies = f"sessionid={client.cookies['sessionid'].value}; csrftoken={_TOKEN}"
    projects = [from_design(user, parse_design(examples()["house"].design)) for _ in range(_THREADS)]
    pictures, form = sorted(folder.iterdir()), folder / "form"
    with form.open("wb") as body:
        _write_form(body, pictures)
    with ThreadPoolExecutor(_THREADS) as pool:
        list(pool.map(lambda project: _upload(f"/projects/{project.pk}/photos/", cookies, form), projects))
    # `getrusage` would give this process the peak of the one that started it.
    own_kb = int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
    print(own_kb * 1024 / 1e6, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6)


if __name__ == "__main__":
    _play_the_worker(Path(sys.argv[1]))
