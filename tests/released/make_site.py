"""Makes this folder's database and backup. It runs on release 1.0.0, not on this code: see README.md."""

# ruff: noqa: E402
import gzip
import json
import sys
from pathlib import Path

import django
import numpy as np

django.setup()

from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.contrib.admin.models import ADDITION, LogEntry
from django.contrib.auth.models import Group, Permission
from django.core.management import call_command
from django.db import connection

from calcs.design import parse_design
from calcs.editions import drafts
from calcs.editions.store import current_edition
from pvwind_site.accounts.models import Invitation, User, hashed
from pvwind_site.api.models import ApiKey
from pvwind_site.catalogue.models import Item
from pvwind_site.editions import impact
from pvwind_site.locations import terrain
from pvwind_site.locations.models import TerrainTile
from pvwind_site.operations.demo import Demo
from pvwind_site.projects import services
from pvwind_site.projects.drafts import engineering_digest
from pvwind_site.projects.models import EngineerLetter, Photo
from pvwind_site.reports.models import ShareLink
from pvwind_site.review import workflow
from pvwind_site.review.models import Kind
from tests.designs import example
from tests.site.helpers import blank_pdf, draft_with, picture

folder = Path(sys.argv[1])
call_command("migrate", verbosity=0)
demo = Demo()
owner, officer, company = demo.installer, demo.officer, demo.company
known = {"password": "an example password", "invitation": "example-invitation", "totp": generate_totp_secret()}

editor = demo._user("editor", is_staff=True)
editor.groups.add(Group.objects.get(name="Table editors"))
editor.user_permissions.add(Permission.objects.get(codename="view_authority"))
for user in User.objects.all():
    user.set_password(known["password"])
    user.save()
TOTP.activate(officer, known["totp"])
RecoveryCodes.activate(officer)
LogEntry.objects.log_actions(User.objects.get(is_superuser=True).pk, [demo.authority], ADDITION)
company.logo = picture()
company.save()
Invitation.objects.create(
    email="invited@example.com", company=company, invited_by=owner, token_hash=hashed(known["invitation"])
)
known["api_key"] = ApiKey.make(owner, company.pk, "Example key")

array = example("house")["arrays"][0]
hook = {name: value for name, value in array["fixings"].items() if name == "name" or name.endswith("_n")}
rail = {name: value for name, value in array["rails"].items() if name not in ("per_row", "first_rafter_mm")}
for kind, values in (("module", array["module"]), ("hook", hook | {"resistance_basis": "design"}), ("rail", rail)):
    Item(company=company, kind=kind).hold(values).save()
TerrainTile.objects.create(key=53010, heights=terrain.pack(np.full((200, 200), 42, np.int16)))

unfinished = services.start(owner, "uk", "above-roof")
unfinished.draft["job"], unfinished.steps_done = {"name": "Example: unfinished"}, ["job"]
services.save(unfinished, owner)
demo.project("Digest 489", "brighton")
demo.project("flat roof", "flat-roof")

house = demo.project("resubmitted with a letter")
Photo.objects.create(project=house, caption="Example photograph", jpeg=picture())
first = demo.submitted(house, Kind.CHANGES, "send an engineer's letter.")
workflow.record(first, owner, Kind.COMMENT, "Example comment: it follows – with 1.5 kN/m² allowed.")
workflow.withdraw(first.revision, owner, "Example reason: it lacks the letter.")
EngineerLetter.objects.create(
    project=house,
    engineer="Example engineer",
    reference="EXAMPLE-1",
    pdf=blank_pdf(),
    design_digest=engineering_digest(parse_design(house.draft)),
    recorded_by=owner,
)
services.save(house, owner)
ShareLink.objects.create(revision=demo.submitted(house).revision, label="Example reader")

cells = current_edition().content["digest-pressure"]["cells"]
edited = draft_with(editor, "digest-pressure", {name: round(value * 1.1) for name, value in cells.items()})
while impact.advance(edited).left:
    pass
drafts.publish(editor, edited.pk, "Example reason: not real values.", edited.digest)
demo.project("saved under edition 2", "in-roof")
drafts.start(editor, "Example draft")
drafts.discard(editor, drafts.start(editor, "Example discarded draft").pk)

call_command("backup", folder / "backup.zip")
copy = folder / "pvwind.sqlite3"
connection.cursor().execute("VACUUM INTO %s", [str(copy)])
(folder / "pvwind.sqlite3.gz").write_bytes(gzip.compress(copy.read_bytes()))
copy.unlink()
(folder / "sign-ins.json").write_text(json.dumps(known, indent=2) + "\n")
