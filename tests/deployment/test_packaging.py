import json
import re
import sys

import pytest

from benchmarks.installers import DECLARATION, fill_in_a_job, report_is_whole, sign_up
from benchmarks.server import Browser, serving
from tests.deployment.conftest import PRODUCTION, ROOT, manage

pytestmark = pytest.mark.deployment


def test_the_wheel_and_a_git_install_do_the_main_job_from_any_folder(installation, tmp_path):
    environment = installation(sqlite=True)
    manage(environment, "-m", "venv", tmp_path / "clean", command=[sys.executable])
    pip, pvwind = ([str(tmp_path / "clean/bin" / name)] for name in ("pip", "pvwind"))
    manage(environment, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT, command=pip)
    manage(environment, "install", "--no-compile", next(tmp_path.glob("pvwind-*.whl")), command=pip)

    # The container's own commands, in production settings, behind a proxy that ends TLS.
    dockerfile, compose = (ROOT / "Dockerfile").read_text(), (ROOT / "docker-compose.yml").read_text()
    serve, health = (
        json.loads(re.search(pattern, dockerfile, re.M)[1]) for pattern in (r"^CMD (.*)", r"^HEALTHCHECK .* CMD (.*)")
    )
    assert json.dumps(["CMD", *health]) in compose
    assert (serve[:3], health[0], "USER pvwind" in dockerfile) == (["pvwind", "serve", "--host"], "pvwind", True)
    production = environment | PRODUCTION
    with serving(production, [*pvwind, "serve", "--host", "127.0.0.1"], tmp_path) as server:
        assert manage(production | {"PORT": str(server.port)}, *health[1:], command=pvwind).stdout == "ok\n"
        assert Browser(server.port).get("/").status == 301
        browser = Browser(
            server.port,
            {"X-Forwarded-Proto": "https", "Host": "pvwind.example.com", "Origin": PRODUCTION["PVWIND_URL"]},
        )
        assert (
            browser.get("/static/sketches/hill.svg").status == browser.get("/static/admin/css/base.css").status == 200
        )
        sign_up(browser, "installer")
        assert report_is_whole(browser, browser.submit(fill_in_a_job(browser, "Example job") + "issue/", DECLARATION))

    manage(environment, "install", "--no-deps", "--force-reinstall", f"git+{ROOT.as_uri()}", command=pip)
    assert (
        json.loads(manage(environment, "site", "bn11aa", command=pvwind, cwd=tmp_path).stdout)[0]["digest_zone"] == "II"
    )
    with serving(environment, [*pvwind, "serve"], tmp_path) as server:
        assert b"BRE Digest 489" in Browser(server.port).get("/methods/").body
        assert Browser(server.port).get("/static/css/base.css").status == 200
