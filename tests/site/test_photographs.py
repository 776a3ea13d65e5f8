import io
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.conf import settings
from django.test import Client
from PIL import Image, ImageChops, ImageOps, ImageStat
from PIL.ExifTags import IFD, Base

from pvwind_site.core import images
from pvwind_site.core.shrinking.formats import read_picture
from pvwind_site.jobs.project_forms import MOST_PHOTOS
from pvwind_site.projects.models import Photo
from tests.conftest import client_of
from tests.site.helpers import error_beside, picture, project_of, text_of, upload


@pytest.fixture
def url(owner):
    return f"/projects/{project_of(owner).pk}/photos/"


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "HEIF"])
def test_photographs_are_turned_upright_and_lose_their_location(web, url, kind):
    exif = Image.Exif()
    exif[Base.Orientation] = 6
    exif[IFD.GPSInfo] = {1: "N", 2: (50.0, 49.0, 0.0)}
    content = picture(kind, (4000, 2000) if kind == "JPEG" else (128, 64), exif=exif.tobytes(), comment="Somewhere")
    web.post(url, {"photos": upload("loft", content)})
    stored = Image.open(io.BytesIO(Photo.objects.get().jpeg))
    assert stored.size == ((700, 1400) if kind == "JPEG" else (64, 128))
    assert not stored.getexif()
    assert not {"exif", "xmp", "comment"} & set(stored.info)


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize(("kind", "options"), [("PNG", {}), ("HEIF", {}), ("HEIF", {"tile_size": 256})])
def test_pieces_join_up_whichever_way_the_camera_was_held(tmp_path, kind, options, orientation):
    """No side is a whole number of tiles, so a turn moves the spare part of the last tile to the start."""
    ramp = Image.linear_gradient("L")
    original = Image.merge("RGB", (ramp, ramp.rotate(90), Image.radial_gradient("L"))).resize((600, 300))
    original.getexif()[Base.Orientation] = orientation
    original.save(tmp_path / "a", kind, exif=original.getexif().tobytes(), **options)
    expected = ImageOps.contain(ImageOps.exif_transpose(original), (100, 100))
    found = read_picture(tmp_path / "a", 100)
    assert found.size == expected.size
    assert max(high for _, high in ImageStat.Stat(ImageChops.difference(found, expected)).extrema) < 16


@pytest.mark.parametrize(
    ("kind", "mode", "colour", "level"),
    [
        ("PNG", "RGBA", (0, 0, 0, 0), 255),
        ("HEIF", "RGBA", (0, 0, 0, 0), 255),
        ("PNG", "I;16", 128 * 256, 128),
        ("HEIF", "I;16", 128 * 256, 128),
        ("PNG", "1", 0, 0),
        ("JPEG", "CMYK", (0, 0, 0, 127), 128),
    ],
)
def test_any_kind_of_pixel_comes_out_as_on_white_paper(tmp_path, kind, mode, colour, level):
    Image.new(mode, (64, 64), colour).save(tmp_path / "a", kind)
    assert read_picture(tmp_path / "a", 16).getpixel((8, 8)) == pytest.approx((level,) * 3, abs=4)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"chroma": 444},
        {"matrix_coefficients": 0, "chroma": 444},
        {"matrix_coefficients": 1, "full_range_flag": 0},
        {"matrix_coefficients": 9},
        {"matrix_coefficients": 1, "full_range_flag": 0, "tile_size": 64},
    ],
    ids=str,
)
def test_a_heic_keeps_its_colours_and_loses_its_padding(tmp_path, options):
    Image.new("RGB", (101, 35), (200, 60, 30)).save(tmp_path / "a", "HEIF", quality=90, **options)
    found = read_picture(tmp_path / "a", 1400)
    assert found.size == (101, 35)
    assert found.getpixel((100, 34)) == pytest.approx((200, 60, 30), abs=4)


def claiming_to_be(side, **options):
    """A small JPEG whose header gives another size."""
    content = picture("JPEG", (257, 257), **options)
    return content.replace(b"\x08\x01\x01\x01\x01", b"\x08" + side.to_bytes(2) * 2)


def test_each_bad_photograph_is_named_with_its_fault(web, url):
    bad = {
        "a.jpg is not a JPEG": b"<svg/>",
        "b.jpg is not a JPEG, PNG or HEIC picture, or it is damaged": picture(size=(400, 400))[:-500],
        "c.heic is not a JPEG, PNG or HEIC picture, or it is damaged": picture("HEIF")[:-20],
        "d.jpg is over the limit of 64 megapixels": claiming_to_be(9000),
        "e.jpg is too large to open in the form": claiming_to_be(8000, progressive=True, subsampling=0),
    }
    files = [upload(message.split()[0], content) for message, content in bad.items()]
    error = error_beside(web.post(url, {"photos": [*files, upload("good.jpg", picture())]}), "photos")
    assert [message for message in bad if message not in error] == []
    assert not Photo.objects.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit.")
def test_the_decoder_is_held_to_its_memory(tmp_path):
    Image.new("1", (5000, 5000)).save(tmp_path / "a.png")  # 25 MB once decoded.
    lowered = "import runpy, pvwind_site.core.shrinking as s; s.MOST_MEMORY_BYTES = 20_000_000; "
    command = [sys.executable, "-c", lowered + "runpy.run_module(s.__name__)", tmp_path / "a.png", "100"]
    assert subprocess.run(command, check=False).returncode == images.Refusal.TOO_MUCH_MEMORY


def test_a_worker_decodes_one_picture_at_a_time(monkeypatch):
    meeting, met = threading.Barrier(2), []

    def shrink(*_):
        try:
            met.append(meeting.wait(0.2))
        except threading.BrokenBarrierError:
            met.append(None)
        return subprocess.CompletedProcess([], 0, b"")

    monkeypatch.setattr(images, "_shrink", shrink)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(images.PictureField(100).clean, [upload("a", b"a"), upload("b", b"b")]))
    assert met == [None, None]


def test_twelve_go_in_together_though_other_routes_would_refuse_them(web, url, settings):
    settings.USUAL_REQUEST_BYTES = settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 5000
    assert web.post(url, {"photos": [upload(f"{n}.jpg", picture()) for n in range(12)]}).status_code == 302
    assert Photo.objects.count() == 12
    assert "this has 12" in error_beside(web.post(url, {"photos": upload("a.jpg", picture())}), "photos")
    assert web.post("/projects/upload/", {"file": upload("a.json", b" " * 6000)}).status_code == 413


def test_only_the_projects_company_may_send_that_much(web, url, colleague, outsider):
    def send(client, size):
        return client.generic("POST", url, b"x", CONTENT_LENGTH=str(size))

    twelve = MOST_PHOTOS * (images.MOST_BYTES + 1000)
    clients = (web, client_of(colleague), client_of(outsider), Client())
    assert [send(client, twelve).status_code for client in clients] == [200, 200, 404, 413]
    assert "241.0 MB" in text_of(send(web, settings.MOST_REQUEST_BYTES + 1))
