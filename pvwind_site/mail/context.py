from django.conf import settings
from django.http import HttpRequest


def sends_mail(_request: HttpRequest) -> dict[str, bool]:
    return {"sends_mail": settings.SENDS_MAIL}
