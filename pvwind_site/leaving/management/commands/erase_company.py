from typing import Any

from django.core.management import CommandParser

from pvwind_site.accounts.models import Company
from pvwind_site.core.http import whole_number
from pvwind_site.leaving import people
from pvwind_site.leaving.management.erasing import ErasingCommand, the_one
from pvwind_site.reports.models import Revision
from pvwind_site.review.models import Submission


class Command(ErasingCommand):
    help = "Erase a company and all that it holds, including its issued reports, their reviews and its accounts."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("company", help="Its name, or its number in the admin site.")
        super().add_arguments(parser)

    def handle(self, *_: Any, company: str, confirm: str | None, **__: Any) -> None:
        found = the_one(
            Company.objects.filter(pk=whole_number(company)) or Company.objects.filter(name=company), company
        )
        counts = {
            "members": found.members.count(),
            "projects": found.projects.count(),
            "issued reports": Revision.objects.filter(project__company=found).count(),
            "submissions": Submission.objects.filter(revision__project__company=found).count(),
        }
        listed = ", ".join(f"{name}: {count}" for name, count in counts.items())
        self.confirm(
            f"This erases company {found.pk}, {found} ({listed}). "
            "Authorities lose its reports and their decisions, and nobody can verify its PDFs.",
            found.name,
            confirm,
        )
        people.erase_with_its_members(found)
        self.stdout.write("Erased. Earlier backups still hold it.")
