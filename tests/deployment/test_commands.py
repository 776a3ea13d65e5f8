import json
import re
from pathlib import Path

import pytest

from benchmarks.server import Browser, serving
from tests.deployment.conftest import PRODUCTION, ROOT, manage
from tests.designs import example
from tests.site.helpers import pdf_pages

pytestmark = pytest.mark.deployment


def test_calculate_needs_no_database(installation, tmp_path):
    environment = installation(sqlite=True) | {"DATABASE_URL": f"postgres:///none?host={tmp_path}"}
    designs = [example("brighton"), example("brighton", {"building.height_m": 16}), 7]
    done = manage(environment, "calculate", "-", input=json.dumps(designs), check=False)
    good, tall, seven = json.loads(done.stdout)
    assert (done.returncode, good["wind"]["pressure_pa"], tall["errors"][0]["field"], seven["errors"][0]["field"]) == (
        2,
        1243,
        "building.height_m",
        "file",
    )

    (tmp_path / "weak.json").write_text(json.dumps(example("brighton", {"array.fixings.uplift_resistance_n": 100})))
    done = manage(environment, "calculate", tmp_path / "weak.json", "--pdf", tmp_path / "weak.pdf")
    assert json.loads(done.stdout)["verdict"] == "fail"
    assert "Fail" in pdf_pages((tmp_path / "weak.pdf").read_bytes())[0]
    assert json.loads(manage(environment, "site", "bn11aa").stdout)[0]["altitude_m"] is None


def test_production_settings_are_clean_and_need_a_secret_key(installation):
    environment = installation() | PRODUCTION
    assert "no issues" in manage(environment, "check", "--deploy", "--fail-level", "WARNING").stdout
    refused = manage(environment | {"PVWIND_SECRET_KEY": ""}, "check", check=False)
    assert (refused.returncode, "PVWIND_SECRET_KEY" in refused.stderr) == (1, True)


def test_the_start_script_serves_with_its_data_outside_the_checkout(installation):
    environment = installation(sqlite=True)
    with serving(environment, [str(ROOT / "scripts/start")]) as server:
        page = Browser(server.port).get("/").body.decode()
        assets = re.findall(r'"(/static/[^"]+)"', page)
        assert {Browser(server.port).get(asset).status for asset in assets} == {200}
    assert {"secret-key", "pvwind.sqlite3"} <= {path.name for path in Path(environment["PVWIND_DATA_DIR"]).iterdir()}
