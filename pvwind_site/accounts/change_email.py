from typing import Any

from allauth.account.forms import AddEmailForm
from allauth.account.models import EmailAddress
from django.db import transaction
from django.http import HttpRequest


class ChangeEmailForm(AddEmailForm):  # type: ignore[misc]
    @transaction.atomic
    def save(self, request: HttpRequest) -> Any:
        # allauth takes an unconfirmed address for an abandoned change, and would blank it on the account too.
        EmailAddress.objects.filter(user=self.user, verified=False).delete()
        return super().save(request)
