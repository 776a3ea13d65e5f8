"""Closing an account, and taking a person's name out of the records."""

from contextlib import suppress
from uuid import uuid4

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from django.db import transaction
from django.db.models import ProtectedError, QuerySet
from django.utils import timezone

from calcs.models import Edition, EditionEvent
from pvwind_site.accounts import membership
from pvwind_site.accounts.models import Authority, Company, Invitation, User
from pvwind_site.core import permanence
from pvwind_site.leaving import companies
from pvwind_site.leaving.admin_log import forget_in_the_admin_log
from pvwind_site.mail.models import Email
from pvwind_site.reports.models import Order, Withdrawal
from pvwind_site.review.models import Event, Kind

NOBODY = "Former user"


def is_alone(user: User) -> bool:
    return user.company is not None and not user.company.members.exclude(pk=user.pk).exists()


def is_last_officer(user: User) -> bool:
    return user.authority is not None and not _active_others(user).filter(authority=user.authority).exists()


def _active_others(user: User) -> QuerySet[User]:
    return User.objects.filter(is_active=True).exclude(pk=user.pk)


def obstacle(user: User) -> str:
    """Why the account cannot be closed, if it cannot."""
    others = _active_others(user)
    if user.is_superuser and not others.filter(is_superuser=True).exists():
        return "The site would be left with no superuser. Make another first."
    has_colleagues = user.company is not None and others.filter(company=user.company).exists()
    if user.is_owner and has_colleagues and not membership.other_owners(user).exists():
        return f"{user.company} would be left with no owner. Make a colleague an owner first."
    return ""


@transaction.atomic
def close(user: User) -> None:
    """The name stays, because reports and decisions were signed with it."""
    if company := user.company:
        membership.lock(company)
    if reason := obstacle(user):
        raise membership.MembershipError(reason)
    alone = is_alone(user)
    if is_last_officer(user):
        Authority.objects.filter(pk=user.authority_id or 0).update(accepting=False)
    membership.see_out(user)
    _erase_the_sign_in(user)
    if company and alone:
        companies.wind_up(company)


@transaction.atomic
def erase_with_its_members(company: Company) -> None:
    """An administrator keeps their account. One that other records name is closed, and the rest are deleted."""
    membership.lock(company)
    members = list(company.members.filter(is_staff=False, is_superuser=False))
    companies.erase(company)
    for member in members:
        _erase_the_sign_in(member)
        forget_in_the_admin_log(User.objects.filter(pk=member.pk))
        with suppress(ProtectedError):
            member.delete()


def _erase_the_sign_in(user: User) -> None:
    invitations = Invitation.objects.filter(email__iexact=user.email)
    forget_in_the_admin_log(invitations)
    invitations.delete()
    Email.objects.filter(recipient__iexact=user.email).delete()
    EmailAddress.objects.filter(user=user).delete()
    Authenticator.objects.filter(user=user).delete()
    user.groups.clear()
    user.user_permissions.clear()
    user.set_unusable_password()
    user.email, user.name = f"{uuid4().hex}@closed.invalid", user.name or NOBODY
    user.company = user.authority = user.last_login = None
    user.is_active = user.is_owner = user.is_staff = user.is_superuser = False
    user.closed_at = user.closed_at or timezone.now()
    user.save()


@transaction.atomic
def anonymise(user: User) -> None:
    """An issued report's declaration stays, and so does whatever anyone typed."""
    _rename_in_reviews(user)
    Order.objects.filter(declarer=user).delete()
    permanence.amend(Withdrawal.objects.filter(by=user), by_name=NOBODY)
    events = EditionEvent.objects.filter(user=user)
    permanence.amend(Edition.objects.filter(published_by__in=events.values("who")), published_by=NOBODY)
    permanence.amend(events, who=NOBODY)
    forget_in_the_admin_log(User.objects.filter(pk=user.pk))
    user.name = NOBODY
    close(user)


def _rename_in_reviews(user: User) -> None:
    # Leaving may add to the history, so it comes before the history is rewritten.
    membership.see_out(user)
    names = {str(user)}
    theirs = Event.objects.filter(by=user).exclude(by_name="PVWind")
    signatures = theirs.values_list("by_name", "submission__authority__name", "submission__revision__company_name")
    for signed, *sides in set(signatures):
        side = next((f", {side}" for side in sides if signed.endswith(f", {side}")), "")
        names.add(signed.removesuffix(side))
        permanence.amend(theirs.filter(by_name=signed), by_name=NOBODY + side)
    # An assignment holds only a name, so a namesake's authority is left alone.
    namesakes = User.objects.filter(name__in=names, authority__isnull=False).exclude(pk=user.pk)
    assignments = Event.objects.filter(kind=Kind.ASSIGNED, text__in=[f"To {name}." for name in names])
    permanence.amend(
        assignments.exclude(submission__authority__in=namesakes.values("authority")), text="To a former user."
    )
