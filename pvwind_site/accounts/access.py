"""Who is asking. Each view starts with one of these, and looks things up only through what it returns."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from pvwind_site.accounts.models import User


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def installer(request: HttpRequest) -> tuple[User, int]:
    """The user, and their company's key."""
    user = signed_in(request)
    if user.company_id is None:
        raise PermissionDenied("This page is for members of an installer company.")
    return user, user.company_id


def owner(request: HttpRequest) -> tuple[User, int]:
    user, company_id = installer(request)
    if not user.is_owner:
        raise PermissionDenied("Only an owner of your company can do this.")
    return user, company_id


def officer(request: HttpRequest) -> tuple[User, int]:
    """The user, and their authority's key."""
    user = signed_in(request)
    if user.authority_id is None:
        raise PermissionDenied("This page is for the authorities that review reports.")
    return user, user.authority_id
