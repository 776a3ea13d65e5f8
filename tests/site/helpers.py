import html
import io
import re

import pypdf
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from pillow_heif import register_heif_opener

from benchmarks.server import Reply
from calcs.design import parse_design
from calcs.editions import drafts
from calcs.editions.store import current_edition, current_tables
from calcs.tables.content import applied, differences
from pvwind_site.projects import services
from pvwind_site.reports import issuing
from pvwind_site.review import workflow
from tests.designs import house

register_heif_opener()  # For making pictures.


def text_of(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())).split())


def fields_of(response):
    """What a page would post if nothing were touched."""
    areas = re.findall(r'<textarea name="([^"]+)"[^>]*>\n?(.*?)</textarea>', response.content.decode(), re.S)
    chosen = re.findall(
        r'<select name="([^"]+)"(?:(?!</select>).)*?<option value="([^"]*)" selected', response.content.decode(), re.S
    )
    return Reply(200, "", response.content).fields() | {name: html.unescape(value) for name, value in areas + chosen}


def submit(client, url, answers=None, page=None):
    return client.post(url, fields_of(page or client.get(url)) | (answers or {}))


def error_beside(response, name):
    found = re.search(rf'id="id_{re.escape(name)}_error">.*?</span>(.*?)</p>', response.content.decode(), re.S)
    return html.unescape(found[1]) if found else ""


def project_of(user, design=None):
    return services.from_design(user, parse_design(design or house()))


def step_url(project, slug, key=1):
    return f"/projects/{project.pk}/{f'arrays/{key}/' if slug in ('array', 'fixings') else ''}steps/{slug}/"


def declaration(project):
    project.refresh_from_db()
    return issuing.Declared(
        "Example owner", "Example role", issuing.next_number(project), project.version, int(current_tables().edition)
    )


def issue(project, user):
    return issuing.issue(project, user, declaration(project), "http://testserver")


def submission_of(project, user, officer):
    return workflow.submit(issue(project, user), user, officer.authority, "EX/1").submission


def draft_with(user, table, cells):
    draft = drafts.start(user, "Example change")
    content = current_edition().content
    wanted = content | {table: content[table] | {"cells": content[table]["cells"] | cells}}
    drafts.set_content(draft, applied(content, list(differences(content, wanted))), "Example edit.")
    return draft


def upload(name, content):
    return SimpleUploadedFile(name, content)


def picture(kind="JPEG", size=(40, 20), **options):
    Image.new("RGB", size, "grey").save(out := io.BytesIO(), kind, **options)
    return out.getvalue()


def blank_pdf():
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(out := io.BytesIO())
    return out.getvalue()


def pdf_pages(content):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]
