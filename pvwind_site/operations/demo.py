"""Example accounts, and a job in every state."""

import secrets
from typing import Any

from allauth.account.models import EmailAddress

from calcs.design import parse_design
from calcs.design.paths import put
from calcs.editions.store import current_tables
from calcs.examples import examples
from pvwind_site.accounts.models import Authority, Company, User
from pvwind_site.catalogue.models import Item
from pvwind_site.core.http import site_url
from pvwind_site.projects import services
from pvwind_site.projects.models import Project
from pvwind_site.reports import issuing
from pvwind_site.reports.models import Revision
from pvwind_site.review import workflow
from pvwind_site.review.models import Kind, Submission


class Demo:
    def __init__(self) -> None:
        self.sign_ins: list[tuple[str, str, str]] = []
        self.company = Company.objects.create(name="Example Solar (demonstration)", scheme_number="EXAMPLE-0000")
        self.authority = Authority.objects.create(name="Example Authority (demonstration)")
        self.installer = self._user("installer", company=self.company, is_owner=True)
        self._user("colleague", company=self.company)
        self.officer = self._user("officer", authority=self.authority)
        self._user("administrator", is_staff=True, is_superuser=True)

    def _user(self, role: str, **fields: Any) -> User:
        password = secrets.token_urlsafe(12)
        user = User.objects.create_user(f"{role}@example.com", password, name=f"Example {role}", **fields)
        EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
        self.sign_ins.append((role.capitalize(), user.email, password))
        return user

    def project(self, name: str, example: str = "house", changes: dict[str, Any] | None = None) -> Project:
        design = examples()[example].design
        for path, value in ({"job.name": f"Example: {name}"} | (changes or {})).items():
            put(design, path, value)
        return services.from_design(self.installer, parse_design(design))

    def issued(self, project: Project) -> Revision:
        edition = int(current_tables().edition)
        declared = issuing.Declared(
            self.installer.name, "Example role", issuing.next_number(project), project.version, edition
        )
        return issuing.issue(project, self.installer, declared, site_url(None))

    def submitted(self, project: Project, decision: Kind | None = None, reasons: str = "") -> Submission:
        submission = workflow.submit(
            self.issued(project), self.installer, self.authority, f"EXAMPLE/{project.pk}"
        ).submission
        if decision:
            workflow.assign(submission, self.officer, self.officer)
            workflow.decide(submission, self.officer, decision, f"Example reasons: {reasons}")
        return submission


def fill() -> list[tuple[str, str, str]]:
    """Returns each account's role, email address and password."""
    demo = Demo()
    array = examples()["house"].design["arrays"][0]
    hook = {name: value for name, value in array["fixings"].items() if name == "name" or name.endswith("_n")}
    rail = {name: value for name, value in array["rails"].items() if name not in ("per_row", "first_rafter_mm")}
    for kind, values in (("module", array["module"]), ("hook", hook | {"resistance_basis": "design"}), ("rail", rail)):
        Item(company=demo.company, kind=kind).hold(values).save()

    unfinished = services.start(demo.installer, "uk", "above-roof")
    unfinished.draft["job"], unfinished.steps_done = {"name": "Example: unfinished"}, ["job"]
    services.save(unfinished, demo.installer)
    Project.objects.filter(pk=demo.project("archived", "carlisle").pk).update(archived=True)
    demo.project("incomplete (Digest 489, Brighton)", "brighton")
    demo.project("passes, not yet issued")
    demo.project("referred, not yet issued", "flat-roof")
    demo.issued(demo.project("fails, issued for an engineer", changes={"arrays.0.fixings.uplift_resistance_n": 900}))
    demo.issued(demo.project("issued", "in-roof"))
    demo.submitted(demo.project("waiting for review", "flat-roof"))
    demo.submitted(demo.project("changes requested"), Kind.CHANGES, "give the hook's certificate number.")
    demo.submitted(demo.project("accepted", "in-roof"), Kind.ACCEPTED, "the checks are in order.")
    sagging = demo.project("rejected", changes={"roof_structure.condition": "sagging"})
    demo.submitted(sagging, Kind.REJECTED, "no engineer has seen the sagging roof.")
    workflow.withdraw(
        demo.submitted(demo.project("withdrawn")).revision, demo.installer, "Example reason: the job is cancelled."
    )

    resubmitted = demo.project("resubmitted")
    demo.submitted(resubmitted, Kind.CHANGES, "the altitude looks low.")
    resubmitted.draft["site"]["altitude_m"] = 75
    services.save(resubmitted, demo.installer)
    demo.submitted(resubmitted)
    return demo.sign_ins
