from typing import Any

from django.core.management import CommandError, CommandParser
from django.db.models import Q

from pvwind_site.accounts.membership import MembershipError
from pvwind_site.accounts.models import User
from pvwind_site.core.http import whole_number
from pvwind_site.leaving import people
from pvwind_site.leaving.management.erasing import ErasingCommand, the_one
from pvwind_site.reports.models import Revision


class Command(ErasingCommand):
    help = "Close a person's account, and take their name out of every record but the reports that they issued."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("person", help="Their email address, or their number in the admin site.")
        super().add_arguments(parser)

    def handle(self, *_: Any, person: str, confirm: str | None, **__: Any) -> None:
        user = the_one(User.objects.filter(Q(pk=whole_number(person)) | Q(email__iexact=person)), person)
        if reason := people.obstacle(user):
            raise CommandError(reason)
        consequences = [
            f"This closes account {user.pk}, {user}, and takes their name out of the histories.",
            f"Issued reports that keep their declaration: {Revision.objects.filter(issued_by=user).count()}.",
        ]
        if people.is_alone(user):
            consequences.append(f"They are the last of {user.company}, so all but its issued projects is deleted.")
        if people.is_last_officer(user):
            consequences.append(f"They are the last officer of {user.authority}, so it stops accepting submissions.")
        self.confirm(" ".join(consequences), str(user), confirm)
        try:
            people.anonymise(user)
        except MembershipError as error:
            raise CommandError(str(error)) from None
        self.stdout.write("Anonymised. Earlier backups still name them.")
