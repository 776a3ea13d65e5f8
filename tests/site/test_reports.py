import csv
import hashlib
import io
import json

import pypdf
import pytest
from django.db import DatabaseError, transaction
from django.test import Client

from calcs.design import parse_design
from pvwind_site.projects.models import Project
from pvwind_site.reports.models import Revision, ShareLink
from pvwind_site.showing import pdf
from pvwind_site.showing.presentation import Presentation
from tests.designs import example, house, run
from tests.site.helpers import (
    blank_pdf,
    error_beside,
    issue,
    pdf_pages,
    picture,
    project_of,
    step_url,
    submit,
    text_of,
    upload,
)

DECLARED = {"role": "Example role", "declared": "on"}


def test_an_issued_report(web, owner):
    submit(web, "/company/details/", {"logo": upload("logo.png", picture("PNG"))})
    project = project_of(
        owner, example("house", {"roof_structure.condition": "sagging", "wind.return_period_years": 25})
    )
    web.post(f"/projects/{project.pk}/photos/", {"photos": upload("loft.jpg", picture()), "caption": "Example loft"})
    web.post(
        f"/projects/{project.pk}/letters/add/",
        {"engineer": "Example engineer", "reference": "E/9", "pdf": upload("a.pdf", blank_pdf())},
    )
    content = web.get(submit(web, f"/projects/{project.pk}/issue/", DECLARED).url + "report.pdf").content
    revision, reader, pages = Revision.objects.get(), pypdf.PdfReader(io.BytesIO(content)), pdf_pages(content)

    assert hashlib.sha256(content).hexdigest() == revision.sha256
    for words in (
        "Example address",
        "Example Solar",
        "EX-123",
        "Refer",
        "sagging",
        "25 years",
        "Hook in uplift",
        "E/9",
        revision.token,
    ):
        assert words in pages[0]
    assert pages[1].count("2 Basis") == 1
    assert all(
        f"{project.reference} · Revision 1" in page and f"Page {n} of {len(pages)}" in page
        for n, page in enumerate(pages, 1)
    )
    assert all(
        words in " ".join(pages)
        for words in ("Example loft", "Declared by Example owner", "later edition", "Cross-checked")
    )
    assert "DRAFT" not in " ".join(pages)
    assert round(float(reader.pages[0].mediabox.width)) == 595
    assert reader.outline
    assert reader.root_object["/MarkInfo"]["/Marked"]
    assert reader.xmp_metadata.pdfaid_part == "3"
    assert set(reader.attachments) == {"design.json", "engineers-letter.pdf"}

    web.post("/projects/upload/", {"file": upload("report.pdf", content)})
    assert Project.objects.last().draft == project.draft


def test_a_draft_is_marked_on_every_page_and_a_us_one_is_in_us_units_on_letter(web, owner):
    content = web.get(f"/projects/{project_of(owner, example('phoenix')).pk}/report.pdf").content
    pages = pdf_pages(content)
    assert all("DRAFT" in page for page in pages)
    assert round(float(pypdf.PdfReader(io.BytesIO(content)).pages[0].mediabox.width)) == 612
    text = " ".join(pages)
    assert all(words in text for words in ("18.7 psf", "90 mph", "60 ft"))
    assert not [words for words in (" Pa", " mm", "kN", "MCS", "AD 541", "15%") if words + " " in text]


def test_a_fitters_sheet_gives_like_arrays_together(web, owner):
    design = example("house", {"array.columns": 2, "array.left_mm": 500})
    design["arrays"] += [design["arrays"][0] | {"left_mm": left} for left in (3500, 6500)]
    project = project_of(owner, design)
    content = web.get(f"/projects/{project.pk}/fitters-sheet/front.pdf").content
    (page,) = pdf_pages(content)
    assert page.count("hooks, at") == 1
    assert "Arrays 1 to 3, each: Fit" in page
    assert round(float(pypdf.PdfReader(io.BytesIO(content)).pages[0].mediabox.width)) == 595
    assert web.get(f"/projects/{project.pk}/fitters-sheet/back.pdf").status_code == 404


def test_quantities(web, owner):
    project = project_of(owner, house({"array.module.name": "=HYPERLINK(1)"}))
    rows = list(csv.reader(io.StringIO(web.get(f"/projects/{project.pk}/quantities.csv").content.decode("utf-8-sig"))))
    assert [(row[2], row[3], row[5]) for row in rows[1:]] == [
        ("Modules", "'=HYPERLINK(1)", "12"),
        ("Hooks", "Example hook (made up)", "48"),
        ("Rail and clamps", "Not counted: there is no hook plan", ""),
    ]


MARKUP = '<img src="file:///etc/hostname"><script>x</script>"; } {{ 7|add:7 }}'


def test_users_text_stays_text(web, owner):
    texts = ("job.name", "job.address", "job.client", "array.name", "array.module.name", "roof_structure.remarks")
    design = house(dict.fromkeys(texts, MARKUP) | {"site.location": {"place": MARKUP}})
    design["arrays"].append(design["arrays"][0] | {"rows": 1, "columns": 1, "left_mm": 100})
    project = project_of(owner, design)
    for url in (
        "/projects/",
        project.get_absolute_url(),
        f"/projects/{project.pk}/check/",
        step_url(project, "array"),
        step_url(project, "site"),
    ):
        page = web.get(url).content.decode()
        assert "&lt;img src=" in page
        assert "<script>x" not in page
        assert 'src="file:' not in page
    response = web.get(f"/projects/{project.pk}/report.pdf")
    assert "<script>x</script>" in pdf_pages(response.content)[0]
    assert response["Content-Disposition"].count('"') == 2


def test_a_pdf_fetches_nothing(tmp_path, monkeypatch):
    (tmp_path / "secret.png").write_bytes(picture("PNG"))
    (tmp_path / "secret.txt").write_text("secret")
    folder = tmp_path.as_uri()
    html = f'<link rel="attachment" href="{folder}/secret.txt"><img alt="" src="{folder}/secret.png">'
    monkeypatch.setattr(pdf, "report_html", lambda *_: html)
    reader = pypdf.PdfReader(io.BytesIO(pdf.report_pdf(Presentation(parse_design(house()), run(house())), pdf.Cover())))
    assert (list(reader.attachments), list(reader.pages[0].images)) == (["design.json"], [])


def test_a_letter_must_be_a_pdf_and_changes_no_verdict(web, owner):
    project = project_of(owner, house({"roof_structure.altered": True}))
    url, letter = f"/projects/{project.pk}/letters/add/", {"engineer": "Example engineer", "reference": "E/9"}
    assert "not a PDF" in error_beside(web.post(url, letter | {"pdf": upload("a.pdf", b"<html>")}), "pdf")
    web.post(url, letter | {"pdf": upload("a.pdf", blank_pdf())})
    assert "The design has changed since" not in text_of(web.get(project.get_absolute_url()))
    submit(web, step_url(project, "array"), {"array-columns": "5"})
    assert "The design has changed since" in text_of(web.get(project.get_absolute_url()))
    assert Project.objects.get().verdict == "refer"
    assert "no design attached" in error_beside(
        web.post("/projects/upload/", {"file": upload("a.pdf", blank_pdf())}), "file"
    )


@pytest.mark.usefixtures("quick_pdfs")
class TestIssuing:
    def test_a_double_click_issues_once(self, web, owner):
        url = f"/projects/{project_of(owner).pk}/issue/"
        page = web.get(url)
        assert submit(web, url, DECLARED, page).url == submit(web, url, DECLARED, page).url
        assert Revision.objects.count() == 1

    def test_it_takes_a_declaration_of_what_was_seen(self, web, owner):
        project = project_of(owner)
        url = f"/projects/{project.pk}/issue/"
        page = web.get(url)
        assert "Confirm the declaration" in error_beside(submit(web, url, {"role": "Example role"}), "declared")
        submit(web, step_url(project, "array"), {"array-columns": "5"})
        assert "changed since you opened" in text_of(submit(web, url, DECLARED, page))
        assert not Revision.objects.exists()

    def test_an_incomplete_job_cannot_be_issued(self, web, owner):
        project = project_of(owner, house({"snow": None}))
        state = {"name": "x", "number": 1, "project_version": project.version, "edition": 1}
        assert "incomplete cannot be issued" in text_of(web.post(f"/projects/{project.pk}/issue/", DECLARED | state))
        assert not Revision.objects.exists()

    def test_nothing_changes_or_deletes_a_revision(self, web, owner):
        project = project_of(owner)
        revision = issue(project, owner)
        rows = Revision.objects.filter(pk=revision.pk)
        for attempt in (revision.save, rows.delete, lambda: rows.update(verdict="fail"), project.delete):
            with pytest.raises(DatabaseError), transaction.atomic():
                attempt()
        submit(web, step_url(project, "array"), {"array-columns": "5"})
        assert json.loads(rows.get().design_json)["arrays"][0]["columns"] == 6

    def test_verifying(self, web, owner):
        project, public = (
            project_of(owner, house({"job.client": "Example client", "job.reference": "Private"})),
            Client(),
        )
        revision = issue(project, owner)
        url, content = f"/verify/{revision.token}/", bytes(revision.pdf)
        page = text_of(public.get(url))
        assert all(words in page for words in (project.reference, "Current", "Pass"))
        assert not [words for words in ("Example", "Private") if words in page]
        assert "is the very file" in text_of(public.post(url, {"pdf": upload("a.pdf", content)}))
        assert "is not the file" in text_of(
            public.post(url, {"pdf": upload("a.pdf", content[:-1] + bytes([content[-1] ^ 1]))})
        )

        issue(project, owner)
        assert "Superseded" in text_of(public.get(url))
        submit(web, f"/reports/{revision.pk}/withdraw/", {"reason": "Example reason"})
        assert "Withdrawn" in text_of(public.get(url))
        assert "Example reason" not in text_of(public.get(url))
        assert "Example reason" in text_of(web.get(revision.get_absolute_url()))
        assert public.get(f"/shared/{revision.token}/").status_code == 404

    def test_a_read_only_link_works_until_it_is_revoked(self, web, owner):
        revision = issue(project_of(owner), owner)
        for label in ("One", "Two"):
            submit(web, revision.get_absolute_url(), {"label": label})
        one, two = ShareLink.objects.order_by("pk")
        web.post(f"/reports/{revision.pk}/links/{one.pk}/revoke/")
        assert [Client().get(f"/shared/{one.token}/{rest}").status_code for rest in ("", "report.pdf")] == [404, 404]
        assert "Fit 4 hooks" in text_of(Client().get(f"/shared/{two.token}/"))
