"""The calculation report and the fitter's sheet, through WeasyPrint."""

import base64
import threading
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import starmap
from typing import Any

import segno
from django.template.loader import render_to_string
from django.utils import timezone

from calcs.design import Design
from calcs.methods import METHODS
from pvwind_site.accounts.models import Company
from pvwind_site.locations.agreement import Siting
from pvwind_site.locations.look_up import CREDITS
from pvwind_site.projects.drafts import design_file
from pvwind_site.projects.models import EngineerLetter, Project
from pvwind_site.showing.arrays import FaceView
from pvwind_site.showing.bound import Document, bind
from pvwind_site.showing.bound_plans import PlanDocuments, plan_notes
from pvwind_site.showing.cautions import warnings_of
from pvwind_site.showing.drawings.frame import MOST_HEIGHT
from pvwind_site.showing.fonts import UndrawableError, undrawn
from pvwind_site.showing.pdf_files import DESIGN_ATTACHMENT
from pvwind_site.showing.pdf_finishing import write_archival
from pvwind_site.showing.presentation import Presentation
from pvwind_site.showing.quantities import items_for_face
from pvwind_site.showing.sheet import Sheet

DECLARATION = (
    "I am competent to survey this roof and specify this installation. The information entered is correct to the "
    "best of my knowledge, the hardware figures come from the sources named, and I have read the assumptions and "
    "the list of what was not checked."
)
PDF_OPTIONS: dict[str, Any] = {"pdf_variant": "pdf/a-3a", "pdf_tags": True}
_LETTER_FILE = "engineers-letter.pdf"
# The plan's height, and whether the rails and clamps go without their drawings. Their places are still listed.
_SHEET_LAYOUTS = ((MOST_HEIGHT, False), (300, False), (220, False), (220, True), (160, True))
# Pango's font map may not be shared between threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Issue:
    number: int
    at: datetime
    by: str
    role: str
    verify_url: str


@dataclass(frozen=True)
class Cover:
    """What a report says that is not in the design. Without an `issue` it is a draft."""

    reference: str = ""
    company: Company | None = None
    photos: list[tuple[str, bytes]] = field(default_factory=list)
    letter: EngineerLetter | None = None
    issue: Issue | None = None
    # None where there is no project to say.
    address_conflict: str | None = None
    bound: list[Document] = field(default_factory=list)
    plans: PlanDocuments = field(default_factory=PlanDocuments)

    @classmethod
    def of(cls, project: Project, issue: Issue | None = None) -> "Cover":
        photos = [(photo.caption, bytes(photo.jpeg)) for photo in project.photos.all()]
        letter = project.letters.last()
        bound = [Document("The engineer's letter", _LETTER_FILE, bytes(letter.pdf))] if letter else []
        plans = PlanDocuments.of(project)
        return cls(project.reference, project.company, photos, letter, issue, project.address_conflict, bound, plans)

    @property
    def documents(self) -> list[Document]:
        return self.bound + self.plans.documents


def _jpeg_url(content: bytes) -> str:
    return "data:image/jpeg;base64," + base64.b64encode(content).decode()


def _address_conflict(design: Design, cover: Cover) -> str:
    if cover.address_conflict is not None:
        return cover.address_conflict
    location = design.site.location
    return Siting(design.job.address, location.model_dump() if location else None).conflict


def _context(job: Presentation, cover: Cover) -> dict[str, Any]:
    return {
        "job": job,
        "units": job.units,
        "cover": cover,
        "date": cover.issue.at if cover.issue else timezone.now(),
        "logo": cover.company and cover.company.logo and _jpeg_url(bytes(cover.company.logo)),
        "printed": True,
        "warnings": warnings_of(job),
        "address_conflict": _address_conflict(job.design, cover),
    }


def report_html(job: Presentation, cover: Cover) -> str:
    bound = [bind(document, job.units.paper) for document in cover.documents]
    context = _context(job, cover) | {
        "bound": bound,
        "bound_letter": next((each for each in bound if each.document.file_name == _LETTER_FILE), None),
        "plan_notes": plan_notes(job.design, cover.plans, bound),
        "photos": [(caption, _jpeg_url(jpeg)) for caption, jpeg in cover.photos],
        "qr_code": cover.issue and segno.make(cover.issue.verify_url, error="m").svg_data_uri(border=0, scale=4),
        "letter_is_stale": cover.letter and cover.letter.is_stale_for(job.design),
        "declaration": DECLARATION,
        "credits": CREDITS if job.site_values and METHODS[job.design.wind.method].uk else "",
    }
    return render_to_string("reports/report.html", context)


def _lay_out(html: str, **options: Any) -> Any:
    # Imported here because it is slow to load, and needs system libraries that `calculate` does not.
    from weasyprint import HTML  # noqa: PLC0415
    from weasyprint.urls import URLFetcher  # noqa: PLC0415

    # The default fetcher would embed any local file or address that found its way into the HTML.
    return HTML(string=html, url_fetcher=URLFetcher(allowed_protocols=["data"])).render(**options)


def report_pdf(job: Presentation, cover: Cover) -> bytes:
    """Raises `UndrawableError` for an issued report that would print a box. A draft prints it."""
    from weasyprint import Attachment  # noqa: PLC0415

    html, design = report_html(job, cover), design_file(job.design.to_json())
    attachments = [
        Attachment(string=design, name=DESIGN_ATTACHMENT, description="The design file", relationship="Source")
    ]
    attachments += [
        Attachment(string=each.pdf, name=each.file_name, description=each.title, relationship="Supplement")
        for each in cover.documents
    ]
    options = PDF_OPTIONS | {"attachments": attachments}
    with _ONE_AT_A_TIME:
        document = _lay_out(html, **options)
        content = write_archival(document, options)
    if cover.issue and (characters := undrawn(document)):
        raise UndrawableError(characters)
    return content


def fitters_sheet(job: Presentation, face: FaceView, cover: Cover) -> bytes:
    """The drawings give up height if that keeps the sheet to one page. The text never shrinks."""
    context = _context(job, cover)
    content = Sheet(job, face, is_for_another_site=bool(context["address_conflict"]))
    context |= {"sheet": content, "face": face, "items": items_for_face(job, face)}

    def sheet(height: float, brief: bool) -> Any:
        plan = replace(content.plan, most_height=height)
        return _lay_out(render_to_string("reports/fitters_sheet.html", context | {"plan": plan, "brief": brief}))

    with _ONE_AT_A_TIME:
        document = sheet(*_SHEET_LAYOUTS[0])
        if len(document.pages) == 2:
            document = next((each for each in starmap(sheet, _SHEET_LAYOUTS[1:]) if len(each.pages) == 1), document)
        return bytes(document.write_pdf())
