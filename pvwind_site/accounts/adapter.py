from datetime import timedelta
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.conf import settings
from django.http import HttpRequest

from pvwind_site.accounts.membership import pending_invitation
from pvwind_site.mail import outbox


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return settings.SIGN_UP == "open" or (settings.SIGN_UP == "invitation" and bool(pending_invitation(request)))

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        message = self.render_mail(template_prefix, email, {"email": email} | context)
        # A link to confirm an address lasts as long as one to reset a password.
        outbox.queue(message.to, message.subject, message.body, life=timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT))

    def add_message(
        self, request: HttpRequest, level: int, message_template: str | None = None, *args: Any, **kwargs: Any
    ) -> None:
        # The next page shows that someone is signed in; a banner would only push it down.
        if message_template != "account/messages/logged_in.txt":
            super().add_message(request, level, message_template, *args, **kwargs)
