"""Notices after a release corrects the engine. An older engine is stood in for by what it would have stored."""

import json

import pytest
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calcs import __version__
from calcs.editions import drafts
from calcs.editions.store import current_edition
from pvwind_site.core import permanence
from pvwind_site.editions import impact
from pvwind_site.editions.models import ImpactRun
from pvwind_site.projects import services
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision, ShareLink
from tests.conftest import client_of
from tests.designs import house
from tests.site.helpers import draft_with, project_of, submission_of, text_of

pytestmark = pytest.mark.usefixtures("quick_pdfs")

OLD = "1.0.0"
CORRECTED = f"The calculation was corrected in the upgrade from PVWind {OLD} to {__version__}"
MARKER = "The result has moved with a correction of the calculation"
WEAK = house({"array.fixings.uplift_resistance_n": 100})
NOW = {
    "fail": WEAK,
    "be referred": house({"roof_structure.altered": True}),
    "be incomplete": house({"array.fixings.uplift_resistance_n": None}),
    "be refused": house({"building.pitch_deg": 2}),
}
HOPELESS_TABLES = ("digest-above-roof", {"C|uplift_blocked": -20, "central|uplift_blocked": -20})


def saved_by_the_old_engine(user, design, verdict):
    project = project_of(user, design)
    Project.objects.filter(pk=project.pk).update(verdict=verdict, product_version=OLD)
    return Project.objects.get(pk=project.pk)


def submitted(owner, officer, design=None, verdict="pass", version=OLD, wind_factor=1):
    """A report that says `verdict` of a design, whatever today's engine makes of it."""
    submission = submission_of(project_of(owner), owner, officer)
    result = json.loads(submission.revision.result_json) | {"verdict": verdict}
    result["wind"]["pressure_pa"] *= wind_factor
    permanence.drop_triggers()
    Revision.objects.filter(pk=submission.revision_id).update(
        verdict=verdict,
        product_version=version,
        result_json=json.dumps(result),
        design_json=json.dumps(design or house()),
    )
    permanence.install_triggers()
    return submission


def publish(editor, table, cells):
    draft = draft_with(editor, table, cells)
    while impact.advance(draft).left:
        pass
    return drafts.publish(editor, draft.pk, "Example reason", draft.digest)


def page(client, url):
    return text_of(client.get(url, follow=True))


def places(submission, owner, officer):
    revision, web, desk = submission.revision, client_of(owner), client_of(officer)
    link = ShareLink.objects.create(revision=revision, label="Example")
    return [
        page(web, revision.get_absolute_url()),
        page(Client(), reverse("reports:shared", args=[link.token])),
        page(desk, submission.get_absolute_url()),
        page(desk, "/review/"),
        page(web, "/projects/"),
        page(web, reverse("review:submit", args=[revision.pk])),
    ]


@pytest.mark.parametrize("list_first", [True, False])
def test_a_moved_verdict_is_shown_until_it_is_seen(web, owner, list_first):
    project = saved_by_the_old_engine(owner, WEAK, "pass")
    if list_first:
        assert f"{MARKER} ✕ Fail" in page(web, "/projects/")
    assert f"{CORRECTED}. The verdict was ✓ Pass and is now ✕ Fail" in page(web, project.get_absolute_url())
    assert f"{MARKER} ✕ Fail" in page(web, "/projects/")
    assert Project.objects.values_list("version", "updated_at").get() == (project.version, project.updated_at)
    web.post(f"/projects/{project.pk}/accept-edition/")
    assert "has moved" not in page(web, project.get_absolute_url()) + page(web, "/projects/")


@pytest.mark.parametrize("verdict", ["pass", ""])
def test_a_verdict_that_stands_or_is_the_first_brings_no_notice(web, owner, verdict):
    project = saved_by_the_old_engine(owner, house(), verdict)
    assert "✓ Pass" in page(web, "/projects/")
    assert "has moved" not in page(web, "/projects/") + page(web, project.get_absolute_url())


def test_the_notice_survives_a_save(web, owner):
    project = saved_by_the_old_engine(owner, WEAK, "pass")
    project.arrays[0]["fixings"] = project_of(owner).arrays[0]["fixings"]
    services.save(project, owner)
    assert "from ✓ Pass to ✕ Fail Later changes have moved it again" in page(web, project.get_absolute_url())
    assert f"{MARKER} ✓ Pass" in page(web, "/projects/")


def test_an_edit_is_not_taken_for_a_correction(web, owner):
    project = saved_by_the_old_engine(owner, house(), "pass")
    project.arrays[0]["fixings"]["uplift_resistance_n"] = 100
    services.save(project, owner)
    assert (project.verdict, "has moved" in page(web, project.get_absolute_url())) == ("fail", False)


@pytest.mark.parametrize("part", [{"pitch_deg": 2}, {"pitch_deg": 200}], ids=["by the method", "on reading"])
def test_a_project_that_is_now_refused_says_so(web, owner, part):
    project = saved_by_the_old_engine(owner, house(), "pass")
    project.draft["building"] |= part
    Project.objects.update(draft=project.draft)
    assert f"{MARKER} ⊘ Refused" in page(web, "/projects/")
    shown = page(web, project.get_absolute_url())
    assert all(words in shown for words in (CORRECTED, "is now ⊘ Refused", "can no longer be calculated"))
    assert "has moved" not in text_of(web.post(f"/projects/{project.pk}/accept-edition/", follow=True))


@pytest.mark.parametrize(("first", "expected"), [("refer", "was → Refer and is now ✓ Pass"), ("pass", None)])
def test_an_unseen_correction_carries_into_the_next(web, owner, first, expected):
    project = saved_by_the_old_engine(owner, house(), "fail")
    Project.objects.update(correction={"before": first, "after": "fail", "from_version": "0.9", "to_version": OLD})
    shown = page(web, project.get_absolute_url())
    assert (f"from PVWind 0.9 to {__version__}. The verdict {expected}" in shown) == bool(expected)
    assert ("has moved" in shown) == bool(expected)


def test_a_move_of_the_tables_is_not_blamed_on_the_engine(web, owner, editor):
    project = saved_by_the_old_engine(owner, house(), "pass")
    publish(editor, *HOPELESS_TABLES)
    ImpactRun.objects.update(product_version=OLD)
    assert "new edition of the tables ✕ Fail" in page(web, "/projects/")
    shown = page(web, project.get_absolute_url())
    assert ("tables have changed" in shown, CORRECTED in shown) == (True, False)


@pytest.mark.parametrize("outcome", NOW)
def test_a_pass_that_is_no_longer_one_is_flagged_everywhere(owner, officer, outcome):
    submission = submitted(owner, officer, NOW[outcome])
    for shown in places(submission, owner, officer):
        assert f"would {outcome}" in shown.lower()
        assert "with the corrected calculation" in shown.lower()
        assert not any(words in shown for words in ("current tables", "do not agree", "can no longer be calculated"))
    assert Revision.objects.get().verdict == "pass"


@pytest.mark.parametrize(("verdict", "words"), [("pass", "the verdict stands"), ("refer", "would now be ✓ Pass")])
def test_a_report_that_is_no_worse_raises_no_alarm(owner, officer, verdict, words):
    submission = submitted(owner, officer, verdict=verdict, wind_factor=0.9)
    assert not any("corrected calculation" in shown for shown in places(submission, owner, officer))
    response = client_of(officer).get(submission.get_absolute_url())
    versions = f"PVWind {OLD} issued it, and PVWind {__version__} has just recalculated"
    assert all(said in text_of(response) for said in ("engine has been corrected", versions, words))
    assert b"notice error" not in response.content
    assert b"notice warning" not in response.content


def test_the_alarm_remains_for_the_same_version(owner, officer):
    shown = page(client_of(officer), submitted(owner, officer, WEAK, version=__version__).get_absolute_url())
    assert ("do not agree" in shown, "corrected" in shown, "current tables" in shown) == (True, False, False)


@pytest.mark.parametrize(
    ("design", "cause"),
    [(house(), "the current tables"), (NOW["be referred"], "the corrected calculation and the current tables")],
)
def test_the_tables_are_named_where_they_are_a_cause(owner, officer, editor, design, cause):
    submission = submitted(owner, officer, design)
    publish(editor, *HOPELESS_TABLES)
    assert all(f"with {cause}" in shown.lower() for shown in places(submission, owner, officer))


def test_a_notice_outlasts_an_edition_that_had_no_review(owner, officer, editor):
    submitted(owner, officer, version=__version__)
    publish(editor, *HOPELESS_TABLES)
    draft = draft_with(editor, "gravity", {"g|value": 9.8})
    drafts.publish(None, draft.pk, "As a release does", draft.digest)
    assert "Would fail with the current tables" in page(client_of(officer), "/review/")


def test_a_drafts_review_starts_again_and_leaves_out_the_engines_doing(owner, officer, editor):
    submitted(owner, officer, WEAK)
    draft = draft_with(editor, "gravity", {"g|value": 9.8})
    ImpactRun.objects.create(edition=draft, digest=draft.digest, product_version=OLD, last_revision=999, done=50)
    shown = page(client_of(editor), f"/admin/calcs/edition/{draft.pk}/review/")
    assert all(words in shown for words in ("recalculated: 2", "would now fail: 0"))


def test_lists_keep_a_fixed_number_of_queries(web, owner, officer, monkeypatch):
    monkeypatch.setattr(impact, "SLICE_SECONDS", 60)
    impact.run_for(current_edition())

    def queries_after_adding(count):
        for _ in range(count):
            saved_by_the_old_engine(owner, WEAK, "pass")
            submitted(owner, officer, WEAK)
        counts = []
        for _ in range(2):
            with CaptureQueriesContext(connection) as queries:
                web.get("/projects/")
            counts.append(len(queries))
        return counts

    catching_up, afterwards = queries_after_adding(1)
    assert queries_after_adding(4) == [catching_up, afterwards]
    assert afterwards <= 7


def test_a_list_that_runs_out_of_time_says_so_and_carries_on(web, owner, officer, monkeypatch):
    monkeypatch.setattr(impact, "SLICE_SECONDS", 0)
    for _ in range(2):
        saved_by_the_old_engine(owner, WEAK, "pass")
        submitted(owner, officer, WEAK)
    first, second = (page(web, "/projects/").lower() for _ in range(2))
    counts = [
        [shown.count(words) for words in ("not yet recalculated", "has moved", "would fail")]
        for shown in (first, second)
    ]
    assert counts == [[2, 1, 1], [0, 2, 2]]


def test_a_database_of_the_first_release_is_migrated(transactional_db, web, owner, officer, editor):
    moved = saved_by_the_old_engine(owner, WEAK, "pass")
    submitted(owner, officer, WEAK)
    publish(editor, "gravity", {"g|value": 9.8})
    later = project_of(owner)
    for app in ("editions", "projects"):
        call_command("migrate", app, "0001", verbosity=0)
    call_command("migrate", verbosity=0)

    stored = Project.objects.filter(pk__in=[moved.pk, later.pk]).order_by("pk")
    assert list(stored.values_list("product_version", "verdict_edition")) == [(OLD, 1), (OLD, 2)]
    listed = page(web, "/projects/")
    assert (listed.count(MARKER), listed.count("would fail with the corrected calculation")) == (1, 1)
