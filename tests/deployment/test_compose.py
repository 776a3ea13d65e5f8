"""What Compose would run, without Docker: its settings, and Caddy on loopback with an internal certificate."""

import re
import ssl
import subprocess
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPSConnection
from shutil import which

import pytest

from benchmarks.installers import sign_up
from benchmarks.server import Browser, free_port, serving
from tests.deployment.conftest import PRODUCTION, ROOT, eventually, manage

pytestmark = pytest.mark.deployment

SETTINGS = "from django.conf import settings as s; print(s.SECRET_KEY, s.SITE_URL, s.ALLAUTH_TRUSTED_PROXY_COUNT)"
CALLERS = (
    "from pvwind_site.core.models import RequestCount as R; print(sorted(R.objects.values_list('key', flat=True)))"
)
ON_LOOPBACK_ONLY = """{{
    admin off
    default_bind 127.0.0.1
    http_port {http}
    https_port {https}
    local_certs
    skip_install_trust
    ocsp_stapling off
"""


def composed(**dotenv):
    """The web service's settings, given this .env file. Compose borrows its substitutions from the shell."""
    lines = re.findall(r"^ +(PVWIND_\w+): (.*)", (ROOT / "docker-compose.yml").read_text(), re.M)
    script = "\n".join(f'echo "{name}={value}"' for name, value in lines)
    printed = manage(dotenv, "-c", script, command=["/bin/sh"]).stdout
    return dict(line.split("=", 1) for line in printed.splitlines())


def settings(environment):
    return manage(environment, "shell", "-v", "0", "-c", SETTINGS).stdout.split()


@contextmanager
def caddy(folder, upstream):
    http, https = free_port(), free_port()
    options = ON_LOOPBACK_ONLY.format(http=http, https=https)
    (folder / "Caddyfile").write_text((ROOT / "Caddyfile").read_text().replace("{\n", options, 1))
    environment = {"HOME": str(folder), "PVWIND_DOMAIN": "localhost", "PVWIND_UPSTREAM": f"127.0.0.1:{upstream}"}
    with subprocess.Popen([which("caddy"), "run"], cwd=folder, env=environment) as process:
        try:
            yield http, https
        finally:
            process.kill()


def ask(connection, method, path, headers):
    with closing(connection):
        connection.request(method, path, headers=headers)
        return connection.getresponse()


def test_with_no_settings_it_serves_plain_http_and_keeps_its_key_for_a_domain(installation):
    environment = installation(sqlite=True)
    with serving(environment | composed()) as server:
        sign_up(browser := Browser(server.port), "installer")
        assert browser.get("/projects/").status == 200
        # Behind a proxy of the operator's own, a form's origin is https.
        sign_up(Browser(server.port, {"X-Forwarded-Proto": "https", "Origin": f"https://127.0.0.1:{server.port}"}), "b")
    key, _ = settings(environment | composed())
    public = environment | composed(PVWIND_DOMAIN="pvwind.example.com")
    assert settings(public) == [key, "https://pvwind.example.com", "1"]
    assert "no issues" in manage(public, "check", "--deploy", "--fail-level", "WARNING").stdout


def test_an_earlier_env_file_means_what_it_did(installation):
    key, url = PRODUCTION["PVWIND_SECRET_KEY"], PRODUCTION["PVWIND_URL"]
    given = composed(PVWIND_SECRET_KEY=key, PVWIND_URL=url, POSTGRES_PASSWORD="example")
    assert (given["PVWIND_ENV"], settings(installation(sqlite=True) | given)) == ("production", [key, url, "1"])


@pytest.mark.parametrize(("name", "value"), [("PVWIND_DOMAIN", "https://example.com"), ("PVWIND_SECRET_KEY", "short")])
def test_a_bad_setting_for_a_domain_is_named(installation, name, value):
    given = composed(**{"PVWIND_DOMAIN": "example.com", name: value})
    refused = manage(installation(sqlite=True) | given, "check", check=False)
    assert (refused.returncode, name in refused.stderr) == (1, True)


@pytest.mark.skipif(not which("caddy"), reason="Caddy is not installed.")
def test_caddy_serves_https_and_tells_the_site_who_is_asking(installation, tmp_path):
    environment = installation(sqlite=True) | composed(PVWIND_DOMAIN="localhost")
    with serving(environment) as server, caddy(tmp_path, server.port) as (http, https):

        def securely(method, path, headers):
            with suppress(OSError):  # Until Caddy has made its certificate.
                trust = ssl.create_default_context(
                    cafile=tmp_path / ".local/share/caddy/pki/authorities/local/root.crt"
                )
                connection = HTTPSConnection("localhost", https, timeout=45, context=trust)
                return ask(connection, method, path, headers)

        forged = {"X-Forwarded-For": "192.0.2.1", "X-Forwarded-Proto": "http"}
        page = eventually(lambda: securely("GET", "/methods/", forged))
        assert (page.status, "max-age" in page.headers["Strict-Transport-Security"]) == (200, True)
        assert manage(environment, "shell", "-v", "0", "-c", CALLERS).stdout == "['public 127.0.0.1']\n"
        plain = ask(HTTPConnection("127.0.0.1", http, timeout=45), "GET", "/", {"Host": "localhost"})
        assert (plain.status, plain.headers["Location"].startswith("https://localhost")) == (308, True)
        eventually(lambda: manage(environment, "health", "--port", server.port, check=False).stdout == "ok\n")
