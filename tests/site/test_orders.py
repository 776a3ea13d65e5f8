"""PDFs that a worker makes: prepared drafts, and large reports."""

import json
import threading
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.test import Client
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from calcs.editions import drafts
from pvwind_site.accounts.models import Company, User
from pvwind_site.api.models import ApiKey
from pvwind_site.background import HEAVY, QUEUES, QUICK, recovery
from pvwind_site.background.models import Heartbeat
from pvwind_site.projects import services
from pvwind_site.projects.models import EngineerLetter, Photo, Project
from pvwind_site.reports import issuing, making, ordering
from pvwind_site.reports.models import Order, Revision
from tests.background import work_off
from tests.conftest import client_of
from tests.designs import changed, five_arrays, house
from tests.site.helpers import blank_pdf, draft_with, pdf_pages, picture, project_of, submit, text_of

DECLARATION = {"role": "Example role", "declared": "on"}


@pytest.fixture(autouse=True)
def _workers(db):
    recovery.beat("example", QUEUES)


@pytest.fixture
def made(monkeypatch, quick_pdfs):
    """The covers of the drafts made so far. Each PDF is only its number."""
    covers = []

    def report_pdf(_job, cover):
        covers.append(cover)
        return f"%PDF-{len(covers)}".encode()

    monkeypatch.setattr("pvwind_site.showing.pdf.report_pdf", report_pdf)
    return covers


@pytest.fixture
def large(owner):
    return project_of(owner, five_arrays())


def at(project, rest=""):
    return f"/projects/{project.pk}/{rest}"


def test_a_draft_is_prepared_once_while_its_result_is_read(web, owner, made):
    project = project_of(owner)
    web.get(at(project))
    web.get(at(project))
    assert (len(made), len(work_off(QUICK))) == (0, 1)
    web.get(at(project))
    assert (web.get(at(project, "report.pdf")).content, work_off(), len(made)) == (b"%PDF-1", [], 1)


def test_a_download_that_comes_before_the_worker_does_not_wait_for_it(web, owner, made):
    web.get(at(project := project_of(owner)))
    assert web.get(at(project, "report.pdf")).content == b"%PDF-1"
    work_off()
    assert len(made) == 1


def change_the_design(w):
    w.project.arrays[0]["rows"] = 1
    services.save(w.project, w.owner)


def publish(w):
    draft = draft_with(None, "gravity", {"g|value": 9.8})
    drafts.publish(None, draft.pk, "Example reason", draft.digest)


def wait_a_day(w):
    tomorrow = timezone.now() + timedelta(days=1)
    w.monkeypatch.setattr(timezone, "now", lambda: tomorrow)


CHANGES = {
    "design": change_the_design,
    "edition": publish,
    "date": wait_a_day,
    "release": lambda w: w.monkeypatch.setattr("pvwind_site.reports.papers.__version__", "99.0.0"),
    "new photograph": lambda w: Photo.objects.create(project=w.project, jpeg=picture()),
    "no photograph": lambda w: Photo.objects.all().delete(),
    "caption": lambda w: Photo.objects.update(caption="Example caption"),
    "letter": lambda w: EngineerLetter.objects.create(project=w.project, pdf=blank_pdf(), recorded_by=w.owner),
    "company": lambda w: Company.objects.update(name="Renamed"),
    "logo": lambda w: Company.objects.update(logo=picture()),
    "scheme number": lambda w: Company.objects.update(scheme_number="EX-999"),
}


@pytest.mark.parametrize("when", ["after", "during"])
@pytest.mark.parametrize("change", CHANGES)
def test_a_prepared_draft_is_never_stale(web, owner, made, monkeypatch, change, when):
    world = SimpleNamespace(project=project_of(owner), owner=owner, monkeypatch=monkeypatch)
    Photo.objects.create(project=world.project, jpeg=picture())
    web.get(at(world.project))
    if when == "during":
        outcome, changes = making.pdf_outcome, [CHANGES[change]]
        monkeypatch.setattr(making, "pdf_outcome", lambda pdf: (changes and changes.pop()(world), outcome(pdf))[1])
    work_off()
    if when == "after":
        CHANGES[change](world)
    assert web.get(at(world.project, "report.pdf")).content == b"%PDF-2"


def test_what_is_kept_is_bounded_and_goes_with_its_project(web, owner, made, monkeypatch):
    monkeypatch.setattr(making, "MOST_KEPT_BYTES", 2 * len(b"%PDF-1"))
    projects = [project_of(owner) for _ in range(7)]
    for project in projects:
        web.get(at(project))
    assert len(work_off()) == 5  # Leafing through results queues only so many.
    assert set(Order.objects.values_list("project", flat=True)) == {projects[3].pk, projects[4].pk}
    projects[3].delete()
    assert Order.objects.count() == 1
    Order.objects.update(finished_at=timezone.now() - timedelta(days=2))
    web.get(at(projects[0]))
    work_off()
    assert Order.objects.get().project == projects[0]


@pytest.mark.parametrize("path", ["report.pdf", "fitters-sheet/front.pdf"])
def test_a_large_pdf_is_made_on_the_heavy_queue(web, large, path):
    waiting = web.get(at(large, path), follow=True)
    assert "Next in line" in text_of(waiting)
    assert b'<noscript><meta http-equiv="refresh"' in waiting.content
    progress = web.get(at(large, path)).url
    assert web.post(progress).json()["done"] == 1
    assert (work_off(QUICK), len(work_off(HEAVY))) == ([], 1)
    assert (web.post(progress).json()["done"], "is ready" in text_of(web.get(progress))) == (3, True)
    assert large.reference in pdf_pages(web.get(at(large, path)).content)[0]


def test_a_large_job_that_cannot_be_printed_orders_nothing(web, owner, large):
    assert web.get(at(large, "fitters-sheet/back.pdf")).status_code == 404
    del large.draft["building"]
    services.save(large, owner)
    assert (web.get(at(large, "report.pdf")).url, Order.objects.count()) == (at(large, "check/"), 0)


def test_companies_take_turns_and_unasked_drafts_come_last(web, owner, outsider, made):
    unasked, *mine = (project_of(owner, five_arrays()) for _ in range(4))
    theirs, other = [project_of(outsider, five_arrays()) for _ in range(2)], client_of(outsider)
    web.get(at(unasked))
    web.get(at(mine[0]))
    for project in mine:
        web.get(at(project, "report.pdf"))
    pages = [other.get(at(project, "report.pdf"), follow=True) for project in theirs]
    assert "Waiting for 1 other large report." in text_of(pages[0])
    work_off()
    expected = (mine[0], theirs[0], mine[1], theirs[1], mine[2], unasked)
    assert [cover.reference for cover in made] == [project.reference for project in expected]


def test_a_pdf_that_fails_says_so_and_can_be_tried_again(web, large, made):
    progress = web.get(at(large, "report.pdf")).url
    DBTaskResult.objects.get().set_failed(recovery.WorkerLostError())
    assert "was not made Something went wrong" in text_of(web.get(progress))
    web.get(at(large, "report.pdf"))
    work_off()
    assert web.get(at(large, "report.pdf")).content == b"%PDF-1"


def test_a_large_report_is_issued_once_however_often_it_is_asked_for(web, large, made):
    page = web.get(at(large, "issue/"))
    progress, again = (submit(web, at(large, "issue/"), DECLARATION, page).url for _ in range(2))
    assert (progress, Revision.objects.count()) == (again, 0)
    assert "Revision 1 is being issued" in text_of(web.get(at(large)))
    work_off()
    issued = Revision.objects.get().get_absolute_url()
    assert web.get(progress).url == submit(web, at(large, "issue/"), DECLARATION, page).url == issued
    assert "being issued" not in text_of(web.get(at(large)))


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (change_the_design, "declare again"),
        (publish, "declare again"),
        (lambda w: User.objects.filter(email__startswith="colleague").update(company=None), "has left the company"),
    ],
)
def test_a_declaration_that_no_longer_holds_issues_nothing(web, owner, colleague, large, made, change, why):
    progress = submit(client_of(colleague), at(large, "issue/"), DECLARATION).url
    change(SimpleNamespace(project=large, owner=owner))
    work_off()
    assert not Revision.objects.exists()
    for page in (text_of(web.get(url)) for url in (progress, at(large))):
        assert "Revision 1 was not issued" in page
        assert why in page
    submit(web, at(large, "issue/"), DECLARATION)
    work_off()
    assert Revision.objects.get().issued_by == owner


def test_a_project_deleted_while_its_report_is_made_issues_nothing(web, owner, monkeypatch):
    def report_pdf(_job, _cover):
        Project.objects.all().delete()
        return b"%PDF"

    monkeypatch.setattr(issuing, "report_pdf", report_pdf)
    answer = submit(web, at(project_of(owner), "issue/"), DECLARATION)
    assert (answer.status_code < 500, Revision.objects.count()) == (True, 0)


def test_with_no_worker_everything_is_made_in_the_request(web, large, made):
    Heartbeat.objects.all().delete()
    web.get(at(large))
    assert web.get(at(large, "report.pdf")).content == b"%PDF-1"
    assert submit(web, at(large, "issue/"), DECLARATION).url == Revision.objects.get().get_absolute_url()
    assert not DBTaskResult.objects.exists()


def test_the_progress_page_takes_over_from_a_worker_that_has_gone(web, large, made):
    progress = submit(web, at(large, "issue/"), DECLARATION).url
    Heartbeat.objects.all().delete()
    url = web.get(progress).url
    work_off()
    assert url == Revision.objects.get().get_absolute_url()


@pytest.fixture
def ask(owner):
    api = Client(headers={"Authorization": f"Bearer {ApiKey.make(owner, owner.company_id, 'Example')}"})
    return lambda design: api.post("/api/v1/draft-report", json.dumps(design), "application/json")


@pytest.mark.parametrize("worker", ["works", "has gone"])
def test_the_api_waits_for_a_large_draft(ask, made, monkeypatch, worker):
    def sleep(_):
        assert made == []
        return work_off(HEAVY) if worker == "works" else Heartbeat.objects.all().delete()

    monkeypatch.setattr("pvwind_site.api.drafts.time", SimpleNamespace(sleep=sleep))
    assert (ask(five_arrays()).content, DBTaskResult.objects.count(), Order.objects.count()) == (b"%PDF-1", 1, 0)


def test_the_api_refuses_at_once_and_leaves_threads_for_houses(ask, owner, made, monkeypatch):
    assert ask(changed(five_arrays(), {"building.pitch_deg": 2})).status_code == 422
    with monkeypatch.context() as patch:
        patch.setattr("pvwind_site.api.drafts._places", threading.Semaphore(0))
        assert (ask(five_arrays())["Retry-After"], ask(house()).status_code) == ("10", 200)
    for _ in range(4):
        ordering.order_a_loose_draft(five_arrays(), owner.company, 4)
    assert "already waiting for 4" in ask(five_arrays()).json()["errors"][0]["message"]
