"""One error, in the words of each front end."""

import json

from tests.designs import example
from tests.site.helpers import error_beside, project_of, step_url, submit, text_of, upload
from tests.site.test_api import api_as, send

TOO_TALL = example("brighton", {"building.height_m": 18})
REASON = "Digest 489's tables stop at 15 m, parapet included."
IN_A_FILE = f"{REASON} The UK Eurocode (uk-eurocode) and BS 6399-2 (bs6399) methods go higher."
IN_THE_WIZARD = f"{REASON} The UK Eurocode and BS 6399-2 methods go higher."


def test_the_wizard_leaves_out_the_design_files_names(web, owner):
    project = project_of(owner, TOO_TALL)
    assert error_beside(submit(web, step_url(project, "building")), "building-height_m") == IN_THE_WIZARD
    assert IN_THE_WIZARD in text_of(web.get(f"{project.get_absolute_url()}check/"))
    assert IN_THE_WIZARD in text_of(web.get(step_url(project, "array")))
    assert "(uk-eurocode)" not in text_of(submit(web, step_url(project, "array"), {"plan": "fit-inner"}))
    assert error_beside(submit(web, step_url(project, "site"), {"wind-zone": "IV"}), "wind-zone") == (
        "Digest 489 has no pressures for zone IV. The UK Eurocode and BS 6399-2 methods cover it."
    )


def test_the_api_gives_one_code_for_a_file_and_for_a_project(owner):
    api, fault = api_as(owner), {"field": "building.height_m", "code": "digest-height-not-covered"}
    assert send(api, "calculate", TOO_TALL).json()["errors"] == [fault | {"message": IN_A_FILE}]
    assert send(api, "projects", TOO_TALL).json()["errors"] == [fault | {"message": IN_THE_WIZARD}]
    assert "code" in api.get("/api/v1/openapi.json").json()["components"]["schemas"]["Fault"]["required"]


def test_the_upload_form_says_what_it_takes_and_names_fields_as_a_file_does(web):
    def refusal_of(content):
        return error_beside(web.post("/projects/upload/", {"file": upload("job.json", content)}), "file")

    assert refusal_of(b"\x89PNG\x00\x01\xff") == "This is neither a design file (JSON) nor a PDF report."
    zone_four = refusal_of(json.dumps(example("brighton", {"wind.zone": "IV"})).encode())
    assert zone_four.startswith("wind.zone: Digest 489 has no pressures for zone IV. The UK Eurocode (uk-eurocode)")
