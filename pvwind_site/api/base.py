"""The API's keys, limits, errors and documentation."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, ValidationError
from ninja.openapi.docs import DocsBase
from ninja.openapi.schema import OpenAPISchema
from ninja.security import HttpBearer
from pydantic import TypeAdapter

from calcs import __version__
from calcs.design import Design, DesignError, FieldError
from calcs.design.errors import code_of
from calcs.result import Result
from pvwind_site.accounts.models import hashed
from pvwind_site.api.models import ApiKey
from pvwind_site.core.rate_limits import caller_of, rate_limited, seconds_to_wait

_COMPONENT = "#/components/schemas/{model}"


class RefusedError(Exception):
    def __init__(self, status: int, field: str, message: str, *, code: str, wait: int = 0) -> None:
        super().__init__(message)
        self.status, self.field, self.code, self.wait = status, field, code, wait


def error_response(status: int, field: str, message: str, *, code: str) -> JsonResponse:
    return JsonResponse(DesignError.at(field, message, code=code).to_json(), status=status)


def limit(kind: str, caller: str) -> None:
    if wait := seconds_to_wait(kind, caller):
        raise RefusedError(
            429, "request", f"Too many requests. Try again in {wait} seconds.", code="too-many-requests", wait=wait
        )


class CompanyKey(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> ApiKey | None:
        key = ApiKey.objects.filter(key_hash=hashed(token), revoked_at=None).first()
        if key is None:
            limit("api-key-guess", caller_of(request))
        else:
            limit("api", f"company {key.company_id}")
        return key


class _Docs(DocsBase):
    """A plain page made from the OpenAPI document. Swagger UI needs inline styles, which our policy forbids."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        schema = api.get_openapi_schema()
        operations = [
            (verb.upper(), path, details) for path, verbs in schema["paths"].items() for verb, details in verbs.items()
        ]
        shapes = [
            (name, list(shape.get("properties", {}).items()), shape.get("required", []))
            for name, shape in schema["components"]["schemas"].items()
        ]
        context = {
            "operations": operations,
            "shapes": shapes,
            "openapi_url": self.get_openapi_url(api, kwargs),
        }
        return render(request, "api/docs.html", context)


class _Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Designs are read by our own reader and not by Ninja's, so their schemas are added by hand."""
        schema = super().get_openapi_schema(**options)
        for name, model in (("Design", TypeAdapter(Design)), ("Result", TypeAdapter(Result))):
            found = model.json_schema(ref_template=_COMPONENT)
            schema["components"]["schemas"] |= found.pop("$defs") | {name: found}
        return schema


api = _Api(
    title="PVWind",
    version=__version__,
    urls_namespace="api",
    auth=CompanyKey(),
    docs=_Docs(),
    docs_decorator=rate_limited("public"),
)


@api.exception_handler(DesignError)
def _invalid_design(_request: HttpRequest, error: DesignError) -> HttpResponse:
    return JsonResponse(error.to_json(), status=422)


@api.exception_handler(RefusedError)
def _refused(_request: HttpRequest, error: RefusedError) -> HttpResponse:
    response = error_response(error.status, error.field, str(error), code=error.code)
    if error.wait:
        response["Retry-After"] = error.wait
    return response


@api.exception_handler(AuthenticationError)
def _no_key(_request: HttpRequest, _error: AuthenticationError) -> HttpResponse:
    message = "Send a current API key in the header: Authorization: Bearer KEY."
    response = error_response(401, "Authorization", message, code="no-key")
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(Http404)
def _not_found(_request: HttpRequest, _error: Http404) -> HttpResponse:
    return error_response(404, "id", "Your company has nothing with this id.", code="not-found")


@api.exception_handler(ValidationError)
def _bad_parameter(_request: HttpRequest, error: ValidationError) -> HttpResponse:
    faults = (FieldError(str(fault["loc"][-1]), fault["msg"], code=code_of(fault["type"])) for fault in error.errors)
    return JsonResponse(DesignError(*faults).to_json(), status=422)
