from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, path

from pvwind_site.api import views
from pvwind_site.api.endpoints import api  # type: ignore[attr-defined]  # Importing it from here registers the endpoints.

_patterns, _app_name, _namespace = api.urls
# The API has its own keys, and takes no notice of a browser's sign-in.
_open = [
    URLPattern(pattern.pattern, login_not_required(pattern.callback), name=pattern.name)
    for pattern in _patterns
    if isinstance(pattern, URLPattern) and pattern.name != "api-root"
]

urlpatterns = [
    path("company/api-keys/", views.keys, name="api-keys"),
    path("company/api-keys/<int:pk>/revoke/", views.revoke_key, name="revoke-api-key"),
    path("api/v1/", ([*_open, path("", views.no_such_endpoint, {"rest": ""}, name="api-root")], _app_name, _namespace)),
    path("api/v1/<path:rest>", views.no_such_endpoint, name="no-such-endpoint"),
]
