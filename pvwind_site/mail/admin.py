from typing import Any

from django.conf import settings
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from pvwind_site.background import MAIL, recovery
from pvwind_site.mail import upkeep
from pvwind_site.mail.models import Email, State


@admin.register(Email)
class EmailAdmin(admin.ModelAdmin[Email]):
    """It never shows a body, whose link would let the reader into someone's account."""

    list_display = ["recipient", "state", "why", "subject", "queued_at", "next_attempt_at"]
    list_filter = ["state"]
    search_fields = ["recipient", "subject"]
    fields = ["recipient", "subject", "state", "why", "queued_at", "attempts", "expires_at", "message_id"]
    actions = ["retry"]

    @admin.display(description="Problem", ordering="problem")
    def why(self, email: Email) -> str:
        expired = email.state != State.SENT and email.expires_at <= timezone.now()
        return email.problem + " It is too old to retry." * expired

    @admin.action(description="Retry now", permissions=["retry"])
    def retry(self, request: HttpRequest, chosen: QuerySet[Email]) -> None:
        total = chosen.count()
        retried = upkeep.retry(chosen)
        rest = " The rest are sent already, or too old." if retried < total else ""
        self.message_user(request, f"Queued again: {retried} of {total}.{rest}")

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        if request.method == "GET" and self.has_view_permission(request):
            if not settings.SENDS_MAIL:
                messages.warning(request, "EMAIL_URL is not set, so “sent” means written to the server's log.")
            if not recovery.is_served(MAIL):
                messages.warning(request, "No worker is sending mail. Run “pvwind serve” or “pvwind worker”.")
        return super().changelist_view(request, {"title": "Emails"} | (extra_context or {}))

    def has_retry_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("mail.retry_email")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Email | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Email | None = None) -> bool:
        return False
