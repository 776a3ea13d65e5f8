"""A database and a backup made by release 1.0.0 open whole. tests/released/README.md says what they hold."""

import base64
import gzip
import html
import json
import re
import sqlite3
import time
import zipfile
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.apps import apps
from django.conf import global_settings
from django.contrib.contenttypes.models import ContentType
from django.core import serializers
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, migrations, models, transaction
from django.db.migrations.loader import MigrationLoader
from django.test import Client

from calcs import __version__
from calcs.editions import drafts
from calcs.editions.store import current_tables, tables_of
from calcs.models import Edition, EditionEvent
from calcs.tables import shipped_tables
from calcs.tables.content import content_of
from pvwind_site.accounts.models import Company, User
from pvwind_site.editions import impact
from pvwind_site.editions.models import Finding
from pvwind_site.projects.models import EngineerLetter, Photo, Project
from pvwind_site.reports.models import Revision, ShareLink, Withdrawal
from pvwind_site.review.models import Event, Submission
from tests.calcs.test_sheet_planning import shed
from tests.conftest import client_of
from tests.deployment.conftest import ROOT, manage
from tests.designs import ASCE7, abroad, run
from tests.site.helpers import draft_with, project_of, submit

RELEASED = ROOT / "tests/released"
BACKUP = RELEASED / "backup.zip"
KNOWN = json.loads((RELEASED / "sign-ins.json").read_text())
with zipfile.ZipFile(BACKUP) as _archive:
    MANIFEST, LINES = json.loads(_archive.read("manifest.json")), _archive.read("records.jsonl").splitlines()
RECORDS = [json.loads(line) for line in LINES]


@pytest.fixture(params=["database", "backup"])
def released_site(request, transactional_db, installation, tmp_path):
    if request.param == "backup":
        call_command("restore", BACKUP)
        return
    environment = installation(sqlite=True)
    file = Path(environment["PVWIND_DATA_DIR"]) / "pvwind.sqlite3"
    file.parent.mkdir()
    file.write_bytes(gzip.decompress((RELEASED / "pvwind.sqlite3.gz").read_bytes()))
    if connection.vendor == "sqlite":
        connection.ensure_connection()
        with closing(sqlite3.connect(file)) as old:
            old.backup(connection.connection)
        ContentType.objects.clear_cache()
        call_command("migrate", verbosity=0)
    else:  # It comes to PostgreSQL as an operator would bring it, and before it has been upgraded.
        manage(environment, "backup", tmp_path / "moved.zip")
        call_command("restore", tmp_path / "moved.zip")


def stored(record):
    """What the database now has in each of a released record's fields, written as the backup writes it."""
    row = apps.get_model(record["model"])._base_manager.get(pk=record["pk"])
    fields = serializers.serialize("python", [row], use_natural_foreign_keys=True)[0]["fields"]
    return json.loads(json.dumps({name: fields[name] for name in record["fields"]}, default=datetime.isoformat))


def released_bytes(row, field):
    (record,) = (record for record in RECORDS if (record["model"], record["pk"]) == (row._meta.label_lower, row.pk))
    return base64.b64decode(record["fields"][field])


def check_every_record():
    # The snapshot is meant to follow the release.
    for record in (record for record in RECORDS if record["model"] != "calcs.shippedsnapshot"):
        assert stored(record) == record["fields"], (record["model"], record["pk"])
    for label, count in MANIFEST["counts"].items():
        if label not in ("calcs.Edition", "calcs.EditionEvent"):
            assert apps.get_model(label)._base_manager.count() == count, label


def check_permanence():
    published = Edition.objects.exclude(number=None)
    for rows in (
        published,
        *(model.objects.all() for model in (EditionEvent, EngineerLetter, Revision, Withdrawal, Event)),
    ):
        table, pk = rows.model._meta.db_table, rows.latest("pk").pk
        for statement in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}"):
            with pytest.raises(IntegrityError, match="permanent"), transaction.atomic(), connection.cursor() as cursor:
                cursor.execute(f"{statement} WHERE id = %s", [pk])


def check_the_upgrade():
    # A data migration dates each verdict, and only the last project was saved after edition 2.
    assert list(Project.objects.order_by("pk").values_list("verdict_edition", flat=True)) == [1, 1, 1, 1, 2]

    edited, current = Edition.objects.get(number=2), Edition.objects.get(number=3)
    assert set(edited.content) < set(current.content) == set(content_of(shipped_tables()))
    assert current.content["digest-pressure"] == edited.content["digest-pressure"]
    assert not current.events.filter(what__contains="Example discarded draft").exists()


def check_newer_jobs_under_older_editions():
    """Editions 1 and 2 and the open draft have no table of ASCE 7-16 or 7-22, and no weight for a sheet."""
    older = Edition.objects.filter(pk__lte=3)
    assert all("asce7-wind" not in edition.content for edition in older)
    for design in (abroad(ASCE7, {"snow.ground_kpa": 1}), shed()):
        for edition in older:
            assert run(design, tables_of(edition)).arrays == run(design).arrays


def check_the_old_draft_can_be_published():
    """It edits a new row, and does not undo what has been published in a new table since it was started."""
    editor, office = User.objects.get(email="editor@example.com"), signed_in("editor")
    for design in (abroad(ASCE7, {"snow.ground_kpa": 1}), shed()):
        project_of(User.objects.get(email="installer@example.com"), design)
    later = draft_with(editor, "asce7-wind", {"directionality|value": 1})
    drafts.publish(editor, later.pk, "Example reason", later.digest)

    url, row = "/admin/calcs/edition/3/", list(shipped_tables()["roof-coverings"].rows).index(("trapezoidal-sheet",))
    assert submit(office, f"{url}tables/roof-coverings/", {f"cell-{row}-1": "0.12"}).status_code == 302
    assert b"Bring" in opened(office, f"{url}review/")
    office.post(f"{url}update/")
    while impact.advance(Edition.objects.get(pk=3)).left:
        pass
    assert submit(office, f"{url}review/", {"reason": "Example", "confirmed": "on"}).status_code == 302
    assert current_tables()["roof-coverings"].row("trapezoidal-sheet")["heavy"] == 0.12
    assert current_tables()["asce7-wind"]["directionality"] == 1
    assert Finding.objects.filter(run__edition=3, project=Project.objects.latest("pk")).exists()
    for number in range(1, 6):
        opened(Client(), f"/methods/editions/{number}/")


def check_new_records():
    assert Company.objects.create(name="Another Example").pk == 2
    with pytest.raises(IntegrityError):
        Photo.objects.create(project_id=999, jpeg=b"")


def opened(client, url):
    response = client.get(url, follow=True)
    assert response.status_code == 200, url
    assert not any("/accounts/" in address for address, _ in response.redirect_chain), url
    return response.getvalue()


def walk(client, start, within):
    """Opens each page that links lead to, except the PDFs that are made afresh. Returns them by address."""
    pages, waiting = {}, list(start)
    while waiting:
        if (url := waiting.pop()) not in pages:
            pages[url] = opened(client, url)
            links = re.findall(r'(?:href|src)="(/[^"#?]*)', html.unescape(pages[url].decode(errors="replace")))
            waiting += [link for link in links if re.match(within, link) and not re.match(FRESH_PDF, link)]
    return pages


FRESH_PDF = r"/projects/\d+/(report|fitters-sheet/.+)\.pdf"


def signed_in(role):
    return client_of(User.objects.get(email=f"{role}@example.com"))


def check_every_page(settings):
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, 10_000)
    letter, photo, link = EngineerLetter.objects.get(), Photo.objects.get(), ShareLink.objects.get()
    projects = [
        f"/projects/{project.pk}/{page}"
        for project in Project.objects.all()
        for page in ("", "check/", "photos/", "design.json")
    ]
    owner = signed_in("installer")
    own = walk(
        owner,
        ["/projects/", "/company/", "/company/api-keys/", "/catalogue/", *projects],
        r"/(projects/\d|reports|submissions|company|catalogue)",
    )
    submissions = [f"/submissions/{submission.pk}/" for submission in Submission.objects.all()]
    officers = walk(signed_in("officer"), ["/review/", *submissions], "/submissions/")
    public = walk(Client(), [f"/shared/{link.token}/"], "/shared/")
    editors = walk(signed_in("editor"), ["/admin/calcs/edition/"], r"/admin/calcs/edition/\d+/(review/)?$")

    house = f"/projects/{letter.project_id}/"
    assert {f"{house}steps/site/", f"{house}arrays/1/steps/fixings/", *submissions} <= set(own)
    assert {f"/admin/calcs/edition/{edition.pk}/" for edition in Edition.objects.all()} <= set(editors)
    assert opened(owner, f"{house}report.pdf").startswith(b"%PDF")
    assert own[f"{house}photos/{photo.pk}.jpg"] == released_bytes(photo, "jpeg")
    assert opened(owner, "/company/logo.jpg") == released_bytes(Company.objects.get(), "logo")
    assert own[f"{house}letters/{letter.pk}.pdf"] == released_bytes(letter, "pdf")
    assert public[f"/shared/{link.token}/letter.pdf"] == released_bytes(letter, "pdf")
    assert public[f"/shared/{link.token}/report.pdf"] == released_bytes(link.revision, "pdf")
    for submission, state in zip(Submission.objects.order_by("pk"), ("Withdrawn.", "Do not rely on"), strict=True):
        revision = submission.revision
        assert own[f"/reports/{revision.pk}/report.pdf"] == released_bytes(revision, "pdf")
        assert officers[f"/submissions/{submission.pk}/report.pdf"] == released_bytes(revision, "pdf")
        copy = SimpleUploadedFile("report.pdf", released_bytes(revision, "pdf"))
        verify = f"/verify/{revision.token}/"
        assert state in opened(Client(), verify).decode()
        assert b"the very file that was issued" in Client().post(verify, {"pdf": copy}).content

    assert not link.revision.letter_is_stale
    for page in (own[house], own[f"/reports/{link.revision_id}/"], officers[submissions[-1]]):
        assert b"Example engineer" in page
        assert not re.search(rb"design (has|was) changed", page)


def check_ways_in(settings, monkeypatch):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    owner, officer = Client(), Client()
    owner.post("/accounts/login/", {"login": "installer@example.com", "password": KNOWN["password"]})
    assert b"Example: unfinished" in opened(owner, "/projects/")

    asked = officer.post("/accounts/login/", {"login": "officer@example.com", "password": KNOWN["password"]})
    assert asked.url == "/accounts/2fa/authenticate/"
    # Twice, in case the code's half-minute ends in between.
    codes = (format_hotp_value(hotp_value(KNOWN["totp"], int(time.time()) // 30)) for _ in range(2))
    assert any(officer.post(asked.url, {"code": code}).status_code == 302 for code in codes)
    assert b"EXAMPLE/4" in opened(officer, "/review/")

    program = Client(headers={"Authorization": f"Bearer {KNOWN['api_key']}"})
    assert b"Example: flat roof" in opened(program, "/api/v1/projects")

    monkeypatch.setattr("pvwind_site.accounts.models.INVITATION_LIFE", timedelta(days=36_500))
    assert b"Example Solar" in Client().get(f"/invitations/{KNOWN['invitation']}/", follow=True).content


def test_the_released_site_opens_whole(released_site, settings, monkeypatch):
    """One test, because each restore takes seconds."""
    check_every_record()
    check_the_upgrade()
    check_permanence()
    check_ways_in(settings, monkeypatch)
    check_every_page(settings)
    check_newer_jobs_under_older_editions()
    check_the_old_draft_can_be_published()
    check_new_records()


def altered(path, lines=LINES, **manifest):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("manifest.json", json.dumps(MANIFEST | manifest))
        archive.writestr("records.jsonl", b"\n".join(lines))
    return path


def without(model):
    return [line for line, record in zip(LINES, RECORDS, strict=True) if record["model"] != model]


SPOILT_PDFS = [line.replace(b'"pdf": "JVBER', b'"pdf": "JVBEQ') for line in LINES]


def test_a_refused_backup_changes_nothing_and_the_next_restore_works(transactional_db, tmp_path):
    (tmp_path / "cut.zip").write_bytes(BACKUP.read_bytes()[:50_000])
    refusals = {
        tmp_path / "absent.zip": "No such file",
        tmp_path / "cut.zip": "not a whole PVWind backup",
        altered(tmp_path / "bare.zip", migrations=[]): "not a whole PVWind backup",
        altered(tmp_path / "later.zip", version="10.0.0"): f"10.0.0, which is later than this one, {__version__}",
        altered(tmp_path / "unknown.zip", migrations=[*MANIFEST["migrations"], "api.9999_x"]): "not know: api.9999_x",
        altered(tmp_path / "orphans.zip", without("accounts.company")): "not a whole PVWind backup",
        altered(tmp_path / "short.zip", without("projects.photo")): "lists 1 of projects.Photo, and holds 0",
        altered(tmp_path / "spoilt.zip", SPOILT_PDFS): "does not match its SHA-256",
    }
    before = list(Edition.objects.values())
    for path, message in refusals.items():
        with pytest.raises(CommandError, match=f"{re.escape(message)}.*Nothing was restored"):
            call_command("restore", path)
        assert (list(Edition.objects.values()), User.objects.count()) == (before, 0)
    with pytest.raises(IntegrityError, match="permanent"):
        Edition.objects.update(title="Example")

    call_command("restore", BACKUP)
    with pytest.raises(CommandError, match="already holds work"):
        call_command("restore", BACKUP)
    check_every_record()


def test_a_backup_of_the_restored_site_restores_too(transactional_db, tmp_path):
    call_command("restore", BACKUP)
    call_command("backup", tmp_path / "again.zip")
    editions = list(Edition.objects.values())
    with connection.constraint_checks_disabled(), connection.schema_editor() as editor:
        for model in apps.get_models():
            editor.delete_model(model)
        editor.execute("DROP TABLE django_migrations")
    call_command("restore", tmp_path / "again.zip")
    check_every_record()
    assert list(Edition.objects.values()) == editions


def test_later_migrations_can_change_restored_records_and_then_their_table(transactional_db, monkeypatch):
    """The last one fails, so that this also shows a whole upgrade being undone."""
    seen = []

    def rename(old_apps, _):
        old_apps.get_model("reports.Revision").objects.update(name="Example new name", issued_by=2)

    def look_then_fail(old_apps, _):
        seen.extend(old_apps.get_model("reports.Revision").objects.values_list("name", "example"))
        raise RuntimeError("Example failure")

    steps = (
        migrations.RunPython(rename),
        migrations.AddField("revision", "example", models.IntegerField(default=7)),
        migrations.RunPython(look_then_fail),
    )
    load_disk = MigrationLoader.load_disk

    def with_a_later_release(loader):
        load_disk(loader)
        last = max(key for key in loader.disk_migrations if key[0] == "reports")
        for number, step in enumerate(steps):
            migration = migrations.Migration(f"900{number}_example", "reports")
            migration.dependencies, migration.operations = [last], [step]
            last = ("reports", migration.name)
            loader.disk_migrations[last] = migration

    with monkeypatch.context() as patch:
        patch.setattr(MigrationLoader, "load_disk", with_a_later_release)
        with pytest.raises(RuntimeError, match="Example failure"):
            call_command("restore", BACKUP)
    assert seen == [("Example new name", 7)] * 2
    assert (Revision.objects.count(), Edition.objects.count()) == (0, 1)


@pytest.mark.deployment
@pytest.mark.database
def test_the_command_restores_into_a_new_database_after_a_failure(installation, tmp_path):
    new = installation()
    failed = manage(new, "restore", altered(tmp_path / "spoilt.zip", SPOILT_PDFS), check=False)
    assert (failed.returncode, "Nothing was restored" in failed.stderr) == (1, True)
    assert "match their hashes: 2." in manage(new, "restore", BACKUP).stdout
    manage(new, "migrate", "--check")
