from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

Handler = Callable[[HttpRequest], HttpResponse]


def declared_size(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH", ""))
    return int(length[:20]) if length.isascii() and length.isdigit() else 0


def refuse_large_requests(get_response: Handler) -> Handler:
    """Answer before the body is read. The API has a lower limit, and its own way of saying so."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if declared_size(request) > settings.MOST_REQUEST_BYTES and not request.path.startswith("/api/v1/"):
            return HttpResponse(render_to_string("413.html", {"limit": settings.MOST_REQUEST_BYTES}), status=413)
        return get_response(request)

    return middleware
