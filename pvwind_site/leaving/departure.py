"""The ways in that a person would keep after leaving, and the work that would wait for them."""

from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.dispatch import receiver
from django.template.loader import render_to_string
from django.utils import timezone

from pvwind_site.accounts import membership
from pvwind_site.accounts.models import User
from pvwind_site.api.models import ApiKey
from pvwind_site.mail import outbox
from pvwind_site.reports.models import HEAVY, ShareLink
from pvwind_site.review import workflow
from pvwind_site.review.models import Status, Submission


def keys_of(member: User) -> QuerySet[ApiKey]:
    return ApiKey.objects.filter(company=member.company_id or 0, created_by=member, revoked_at=None).order_by("pk")


def working_links(company_id: int) -> QuerySet[ShareLink]:
    links = ShareLink.objects.filter(revision__project__company=company_id, revoked_at=None).order_by("pk")
    return links.select_related("revision", "held_by").defer(*(f"revision__{name}" for name in HEAVY))


def links_of(member: User) -> QuerySet[ShareLink]:
    """A link whose maker was not recorded counts, unless it is older than their account."""
    perhaps_theirs = Q(held_by=None, created_at__gte=member.date_joined)
    return working_links(member.company_id or 0).filter(Q(held_by=member) | perhaps_theirs)


def hand_over(member: User, holder: User, keys: Iterable[int], links: Iterable[int]) -> None:
    """Within the transaction in which the member leaves."""
    if member.company:
        membership.lock(member.company)
    if not membership.other_owners(member).filter(pk=holder.pk).exists():
        raise membership.MembershipError(f"{holder} is no longer an owner, so cannot take anything over.")
    keys_of(member).filter(pk__in=keys).update(created_by=holder)
    links_of(member).filter(pk__in=links).update(held_by=holder)


@receiver(membership.leaving)
@transaction.atomic
def _end_their_access(member: User, by: User | None, **_: Any) -> None:
    keys, links = list(keys_of(member)), list(links_of(member))
    keys_of(member).update(revoked_at=timezone.now())
    links_of(member).update(revoked_at=timezone.now())
    if keys or links:
        owners = membership.other_owners(member).exclude(pk=by.pk if by else 0)
        body = render_to_string("mail/revoked.txt", {"member": member, "keys": keys, "links": links})
        outbox.queue(owners.values_list("email", flat=True), "PVWind has revoked a colleague's keys and links", body)
    for submission in Submission.objects.filter(assigned_to=member, status=Status.WAITING):
        workflow.assign(submission, member, None)
