import io
import json
from dataclasses import replace

import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, transaction
from django.test import Client

from calcs.editions import drafts
from calcs.editions.releases import reconcile
from calcs.editions.store import current_edition, current_tables, numbered_tables, tables_of
from calcs.models import Edition, EditionEvent
from calcs.tables import Tables, shipped_tables
from pvwind_site.background import HEAVY, recovery
from pvwind_site.editions import impact
from tests.background import work_off
from tests.conftest import client_of
from tests.designs import example, house, square_metre
from tests.site.helpers import draft_with, error_beside, fields_of, project_of, submission_of, submit, text_of, upload

ADMIN = "/admin/calcs/edition/"
STRONGER_EDGE = ("digest-above-roof", {"C|uplift_blocked": -4.5})


@pytest.fixture
def office(editor):
    return client_of(editor)


def publish(user, table, cells):
    draft = draft_with(user, table, cells)
    return drafts.publish(user, draft.pk, "Example reason", draft.digest)


def test_editing_a_grid_names_bad_cells_and_keeps_what_was_typed(office):
    url = submit(office, ADMIN, {"title": "Example", "copy_of": current_edition().pk}).url + "tables/digest-above-roof/"
    refused = submit(office, url, {"cell-0-1": "1.4", "cell-1-2": "lots", "cell-2-0": "−1,5"})
    assert "Central zone, uplift with the gap blocked: this is a suction" in text_of(refused)
    assert "Zone B, downward pressure: “lots” is not a number" in text_of(refused)
    assert submit(office, url, {"cell-0-1": "-1.4", "cell-1-2": "1.8"}, page=refused).status_code == 302
    edited = tables_of(Edition.objects.get(number=None))["digest-above-roof"]
    assert (edited.row("central")["uplift_blocked"], edited.row("C")["uplift_open"]) == (-1.4, -1.5)
    assert current_tables()["digest-above-roof"] == shipped_tables()["digest-above-roof"]
    assert "editor@example.com" in EditionEvent.objects.first().who


def test_two_editors_on_one_table_are_warned(office, editor):
    url = f"{ADMIN}{drafts.start(editor, 'Example').pk}/tables/gravity/"
    page = office.get(url)
    submit(office, url, {"cell-0-0": "9.8"})
    assert "Someone else changed this table" in text_of(submit(office, url, {"cell-0-0": "9.82"}, page=page))


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_download_and_upload(office, editor, extension):
    url = f"{ADMIN}{drafts.start(editor, 'Example').pk}/tables/digest-tile"
    same = office.post(f"{url}/", {"upload": "", "file": upload("t", office.get(f"{url}.{extension}").content)})
    assert "Nothing changes" in text_of(same)
    changed = office.post(f"{url}/", {"upload": "", "file": upload("t", b"Zone;Uplift\nedge;-0,25\ncentral;-0,14")})
    assert fields_of(changed)["cell-1-0"] == "-0.25"
    assert "headings" in error_beside(office.post(f"{url}/", {"upload": "", "file": upload("t", b"a,b\n1,2")}), "file")


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_us_and_sheet_roofs_tables_come_back_from_a_spreadsheet_and_save_unchanged(office, editor, extension):
    draft = drafts.start(editor, "Example")
    newer = ("asce7", "nds-", "us-", "sheet-", "short-rails", "timber-purlins")
    for name in (name for name in shipped_tables().by_name if name.startswith(newer)):
        url = f"{ADMIN}{draft.pk}/tables/{name}"
        loaded = office.post(f"{url}/", {"upload": "", "file": upload("t", office.get(f"{url}.{extension}").content)})
        assert "Nothing changes" in text_of(loaded), name
        assert submit(office, f"{url}/", page=loaded).status_code == 302, name
    assert Edition.objects.get(pk=draft.pk).digest == draft.digest


def test_the_impact_is_shown_first_and_notices_follow(office, editor, web, owner, officer, quick_pdfs):
    moving, still = project_of(owner), project_of(owner, example("carlisle"))
    submission = submission_of(project_of(owner), owner, officer)
    url = f"{ADMIN}{draft_with(editor, *STRONGER_EDGE).pk}/review/"
    page = text_of(office.get(url))
    assert all(
        words in page
        for words in ("−2.2 to −4.5", "results move: 2", "would now fail: 1", "more than 25%", "Dynamic pressure 1243")
    )
    assert "Confirm" in error_beside(submit(office, url, {"reason": "Example reason"}), "confirmed")
    assert error_beside(submit(office, url, {"confirmed": "on"}), "reason")
    submit(office, url, {"reason": "Example reason", "confirmed": "on"})

    assert current_tables().edition == "2"
    assert "This result has moved" in text_of(web.get(moving.get_absolute_url()))
    assert "has moved" not in text_of(web.get(still.get_absolute_url()))
    assert text_of(web.get("/projects/")).count("has moved") == 2
    web.post(f"/projects/{moving.pk}/accept-edition/")
    assert "has moved" not in text_of(web.get(moving.get_absolute_url()))
    review = text_of(client_of(officer).get(submission.get_absolute_url()))
    assert all(words in review for words in ("With the current tables, this design would fail", "the figures agree"))
    assert "Would fail" in text_of(client_of(officer).get("/review/"))
    assert "this design would fail" in text_of(web.get(submission.revision.get_absolute_url()))


def test_a_long_run_goes_in_slices_and_must_finish_before_publishing(office, editor, owner, monkeypatch):
    monkeypatch.setattr(impact, "SLICE_SECONDS", 0)
    for _ in range(4):
        project_of(owner)
    draft = draft_with(editor, "gravity", {"g|value": 9.8})
    assert "Recalculating: 1 of 4" in text_of(office.get(f"{ADMIN}{draft.pk}/review/"))
    assert "not ready" in text_of(office.post(f"{ADMIN}{draft.pk}/review/", {"reason": "x", "seen": draft.digest}))
    assert [office.post(f"{ADMIN}{draft.pk}/impact/").json()["done"] for _ in range(3)] == [3, 4, 4]


def test_a_worker_finishes_a_run_with_the_page_closed(office, editor, owner, monkeypatch):
    monkeypatch.setattr(impact, "SLICE_SECONDS", 0)
    recovery.beat("example", [HEAVY])
    for _ in range(5):
        project_of(owner)
    url = f"{ADMIN}{draft_with(editor, *STRONGER_EDGE).pk}"
    assert "1 of 5. Check again You can close this page" in text_of(office.get(f"{url}/review/"))
    assert [office.post(f"{url}/impact/").json()["done"] for _ in range(2)] == [1, 1]
    assert len(work_off(HEAVY)) == 4  # One task for each slice, however often the page asked.
    assert office.post(f"{url}/impact/").json()["done"] == 5
    assert "results move: 5" in text_of(office.get(f"{url}/review/"))


def test_a_run_stops_when_its_draft_is_discarded(office, editor, owner, monkeypatch):
    monkeypatch.setattr(impact, "SLICE_SECONDS", 0)
    for _ in range(3):
        project_of(owner)
    url = f"{ADMIN}{draft_with(editor, *STRONGER_EDGE).pk}"
    office.get(f"{url}/review/")
    office.post(f"{url}/discard/")
    assert len(work_off(HEAVY)) == 1


def test_a_draft_that_breaks_ordinary_designs_cannot_be_published(office, editor):
    draft = draft_with(editor, "return-period", {"general|reference_years": 0.5})
    response = office.post(f"{ADMIN}{draft.pk}/review/", {"reason": "x", "seen": draft.digest, "confirmed": "on"})
    assert "ordinary designs cannot be calculated" in text_of(response)
    assert current_tables().edition == "1"


def test_a_published_edition_is_permanent_and_going_back_is_a_copy(office, editor):
    original, second = current_edition(), publish(editor, *STRONGER_EDGE)
    for attempt in (second.save, Edition.objects.filter(number=2).delete, EditionEvent.objects.all().delete):
        with pytest.raises(DatabaseError), transaction.atomic():
            attempt()
    assert "cannot be changed" in text_of(office.post(f"{ADMIN}{second.pk}/tables/gravity/", {"cell-0-0": "5"}))
    back = drafts.start(editor, "Back", original)
    assert drafts.publish(editor, back.pk, "Going back", back.digest).number == 3
    assert current_tables().by_name == shipped_tables().by_name


def test_an_overtaken_draft_keeps_both_sets_of_changes(office, editor):
    slow = draft_with(editor, "gravity", {"g|value": 9.8})
    publish(editor, *STRONGER_EDGE)
    with pytest.raises(drafts.DraftError, match="up to date"):
        drafts.publish(editor, slow.pk, "x", slow.digest)
    office.post(f"{ADMIN}{slow.pk}/update/")
    submit(office, f"{ADMIN}{slow.pk}/review/", {"reason": "x"})
    assert (current_tables()["gravity"]["g"], current_tables()["digest-above-roof"].row("C")["uplift_blocked"]) == (
        9.8,
        -4.5,
    )


def test_verifying_takes_a_name_and_date_and_lifts_the_referral(office, editor, web, owner):
    project = project_of(
        owner, square_metre({"array.class": "integrated", "array.standoff_mm": None, "building.roof": "hipped"})
    )
    assert "has not been verified" in text_of(web.get(project.get_absolute_url()))
    draft = drafts.start(editor, "Example")
    url = f"{ADMIN}{draft.pk}/tables/uk-cpe-hipped/"
    assert "who verified" in error_beside(submit(office, url, {"basis": "verified"}), "verified_by")
    submit(office, url, {"basis": "verified", "verified_by": "Example editor", "verified_on": "2025-05-01"})
    assert "who verified" in error_beside(submit(office, url, {"cell-0-0": "0.1"}), "verified_by")
    submit(office, f"{ADMIN}{draft.pk}/review/", {"reason": "Checked"})
    assert "has not been verified" not in text_of(web.get(project.get_absolute_url()))
    assert "Example editor, 1 May 2025" in text_of(Client().get("/methods/tables/uk-cpe-hipped/"))


def test_a_release_adds_new_tables_and_offers_corrections_without_overwriting(editor):
    publish(editor, "digest-tile", {"edge|uplift": -0.25})
    shipped = shipped_tables()
    corrected = replace(shipped["digest-tile"], rows={("central",): {"uplift": -0.15}, ("edge",): {"uplift": -0.22}})
    release = Tables("", {**shipped.by_name, "digest-tile": corrected, "new": replace(shipped["gravity"], name="new")})
    for _ in range(2):
        reconcile(release)

    current, draft = current_edition(), Edition.objects.get(number=None)
    assert (current.number, "new" in current.content) == (3, True)
    assert current.content["digest-tile"]["cells"] == {"central|uplift": -0.14, "edge|uplift": -0.25}
    assert draft.content["digest-tile"]["cells"] == {"central|uplift": -0.15, "edge|uplift": -0.25}
    assert "Edge zone, uplift: kept the local value, −0.25. The release has −0.22" in draft.events.first().what
    assert numbered_tables(1).by_name == shipped.by_name


def test_a_verified_table_that_gains_a_row_must_be_verified_again(office, editor):
    checked = {"basis": "verified", "verified_by": "Example editor", "verified_on": "2025-05-01"}
    draft = drafts.start(editor, "Example")
    for name in ("roof-coverings", "gravity"):
        submit(office, f"{ADMIN}{draft.pk}/tables/{name}/", checked)
    submit(office, f"{ADMIN}{draft.pk}/review/", {"reason": "Checked"})
    shipped = shipped_tables()
    coverings = shipped["roof-coverings"]
    longer = replace(coverings, rows={**coverings.rows, ("example",): {"light": 0.1, "heavy": 0.2}})
    reconcile(Tables("", {**shipped.by_name, "roof-coverings": longer}))

    assert (current_tables()["roof-coverings"].basis, current_tables()["gravity"].basis) == (
        coverings.basis,
        "verified",
    )
    assert f"To be verified again, for their new rows: {coverings.title}." in current_edition().reason


def test_calculate_can_use_a_stored_edition(editor, tmp_path):
    publish(editor, *STRONGER_EDGE)
    (file := tmp_path / "design.json").write_text(json.dumps(house()))

    def uplift(*options):
        call_command("calculate", file, *options, stdout=(out := io.StringIO()))
        return json.loads(out.getvalue())["arrays"][0]["modules"][0]["uplift_coefficient"]

    assert (uplift(), uplift("--edition", "1"), uplift("--edition", "2")) == (-2.2, -2.2, -4.5)
    with pytest.raises(CommandError, match="no edition 3"):
        uplift("--edition", "3")


def test_the_public_pages_show_every_table_and_publication(db):
    assert all(Client().get(f"/methods/tables/{table.name}/").status_code == 200 for table in shipped_tables())
    assert Client().get("/methods/").content.decode().count("/methods/publications/") == 8
    assert "Performance: fatigue Each report on free-standing stands says so. Not covered" in text_of(
        Client().get("/methods/publications/digest-489/")
    )


def test_the_us_pages_say_how_far_they_can_be_trusted(db):
    assert "It was not read directly" in text_of(Client().get("/methods/publications/asce-7/"))
    older = text_of(Client().get("/methods/publications/solar-abcs/"))
    assert ("superseded" in older, "not read directly" in older) == (True, False)
    validation = text_of(Client().get("/methods/validation/"))
    assert "Zone 3r, uplift −50.9 psf −50.85 psf The figures are from one public permit calculation" in validation
