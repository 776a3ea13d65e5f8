from collections.abc import Callable
from typing import Any, TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

ViewT = TypeVar("ViewT", bound=Callable[..., HttpResponse])


def declared_size(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH", ""))
    return int(length[:20]) if length.isascii() and length.isdigit() else 0


def takes_large_requests(check_access: Callable[..., object]) -> Callable[[ViewT], ViewT]:
    """Raise a view's limit to `MOST_REQUEST_BYTES`. `check_access` takes its arguments, and raises for a stranger."""

    def mark(view: ViewT) -> ViewT:
        vars(view)["check_large_request"] = check_access
        return view

    return mark


class RefuseLargeRequests(MiddlewareMixin):
    """Answer before the CSRF check reads the body. The API has a lower limit, and its own way of saying so."""

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        size, limit = declared_size(request), settings.USUAL_REQUEST_BYTES
        if size <= limit or request.path.startswith("/api/v1/"):
            return None
        if hasattr(view, "check_large_request") and request.user.is_authenticated:
            view.check_large_request(request, *args, **kwargs)
            limit = settings.MOST_REQUEST_BYTES
        return HttpResponse(render_to_string("413.html", {"limit": limit}), status=413) if size > limit else None
