import json
import re

import pytest
from django.test import Client

from pvwind_site.api.models import ApiKey
from tests.designs import example, house
from tests.site.helpers import issue, pdf_pages, project_of, submit


def api_as(user):
    return Client(
        headers={"Authorization": f"Bearer {ApiKey.make(user, user.company_id, 'Example')}"}, enforce_csrf_checks=True
    )


@pytest.fixture
def api(owner):
    return api_as(owner)


def send(api, path, design):
    return api.post(
        f"/api/v1/{path}", design if isinstance(design, bytes) else json.dumps(design), content_type="application/json"
    )


def fault(response):
    (error,) = response.json()["errors"]
    assert error["message"]
    assert error["code"] != "invalid"
    return response.status_code, error["field"]


def test_calculate_and_draft_report(api):
    assert send(api, "calculate", example("brighton")).json()["wind"]["pressure_pa"] == 1243
    response = send(api, "draft-report", example("brighton"))
    assert response["Content-Type"] == "application/pdf", response.content
    assert all(words in pdf_pages(response.content)[0] for words in ("DRAFT", "1243", "Example Solar"))


def test_errors_have_the_design_files_shape(api):
    assert fault(send(api, "calculate", example("brighton", {"building.height_m": 16}))) == (422, "building.height_m")
    assert fault(send(api, "calculate", b"{")) == (422, "file")
    assert fault(send(api, "calculate", b"[" * 100_000)) == (422, "file")
    assert fault(send(api, "calculate", b" " * 3_000_000)) == (413, "file")
    assert fault(api.get("/api/v1/site")) == fault(api.get("/api/v1/site?postcode=BT11AA")) == (422, "postcode")
    assert fault(api.get("/api/v1/projects?page=x")) == (422, "page")
    assert fault(api.get("/api/v1/nothing")) == (404, "path")
    assert fault(api.get("/api/v1/calculate")) == (405, "method")
    assert fault(Client().get("/api/v1/projects")) == (401, "Authorization")


def test_site(api):
    assert (
        api.get("/api/v1/site?postcode=bn11aa").json().items()
        >= {"postcode": "BN1 1AA", "digest_zone": "II", "altitude_m": None}.items()
    )


def test_a_key_sees_only_its_companys_projects_and_reports(api, owner, outsider, quick_pdfs):
    revision, theirs = issue(project_of(owner), owner), api_as(outsider)
    paths = [f"projects/{revision.project_id}", f"reports/{revision.pk}", f"reports/{revision.pk}/pdf"]
    project, report, pdf = (api.get(f"/api/v1/{path}") for path in paths)
    assert project.json()["result"]["verdict"] == report.json()["verdict"] == "pass"
    assert (report.json()["state"], pdf.content) == ("current", bytes(revision.pdf))
    assert {fault(theirs.get(f"/api/v1/{path}")) for path in paths} == {(404, "id")}
    for path in ("projects", f"reports?project={revision.project_id}"):
        assert [len(client.get(f"/api/v1/{path}").json()["items"]) for client in (api, theirs)] == [1, 0]
    created = send(theirs, "projects", house())
    assert (created.status_code, outsider.company.projects.get().pk) == (201, created.json()["id"])


def test_a_key_is_shown_once_stored_hashed_and_revocable(web):
    key = re.search(r'id="new-key">([^<]+)', submit(web, "/company/api-keys/", {"name": "Example"}).content.decode())[1]
    assert key not in str(list(ApiKey.objects.values())) + web.get("/company/api-keys/").content.decode()
    api = Client(headers={"Authorization": f"Bearer {key}"})
    assert api.get("/api/v1/projects").status_code == 200
    web.post(f"/company/api-keys/{ApiKey.objects.get().pk}/revoke/")
    assert api.get("/api/v1/projects").status_code == 401


def test_the_schemas_are_public_and_whole(db):
    document = Client().get("/api/v1/openapi.json").json()
    referenced = set(re.findall(r"#/components/schemas/(\w+)", json.dumps(document)))
    assert {"Design", "Result", "Errors"} <= referenced <= set(document["components"]["schemas"])
    schema = Client().get("/api/v1/design.schema.json").json()
    assert (schema["additionalProperties"], "class" in schema["$defs"]["AboveRoof"]["required"]) == (False, True)
