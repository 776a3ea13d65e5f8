from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path

from pvwind_site.api import views
from pvwind_site.api.base import error_response
from pvwind_site.api.endpoints import api  # type: ignore[attr-defined]  # Importing it from here registers the endpoints.


def _for_programs(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The API has its own keys, takes no notice of a browser's sign-in, and gives every error one shape."""

    @login_not_required
    @wraps(view)
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code != 405:
            return response
        refusal = error_response(405, "method", f"Use {response['Allow']} here.", code="wrong-http-method")
        refusal["Allow"] = response["Allow"]
        return refusal

    return answer


_patterns, _app_name, _namespace = api.urls
_open = [
    URLPattern(pattern.pattern, _for_programs(pattern.callback), name=pattern.name)
    for pattern in _patterns
    if isinstance(pattern, URLPattern) and pattern.name != "api-root"
]

urlpatterns = [
    path("company/api-keys/", views.keys, name="api-keys"),
    path("company/api-keys/<int:pk>/revoke/", views.revoke_key, name="revoke-api-key"),
    path("api/v1/", ([*_open, path("", views.no_such_endpoint, {"rest": ""}, name="api-root")], _app_name, _namespace)),
    path("api/v1/<path:rest>", views.no_such_endpoint, name="no-such-endpoint"),
]
