"""Rate limits counted in the database, so that they hold across workers."""

import threading
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from allauth.account.adapter import get_adapter
from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render

from pvwind_site.core.busy import unless_busy
from pvwind_site.core.models import RequestCount

View = TypeVar("View", bound=Callable[..., HttpResponseBase])
_TABLE = RequestCount._meta.db_table
# One statement, so that simultaneous requests cannot both read the same count.
_COUNT = f"""
    INSERT INTO {_TABLE} (key, minute, count) VALUES (%s, %s, %s)
    ON CONFLICT (key) DO UPDATE
    SET count = excluded.count + CASE WHEN {_TABLE}.minute = excluded.minute THEN {_TABLE}.count ELSE 0 END,
        minute = excluded.minute
    RETURNING count
"""


class _Unwritten:
    """This minute's requests that found the database busy. They are written with the caller's next."""

    def __init__(self) -> None:
        self._lock, self._minute, self._counts = threading.Lock(), 0, Counter[str]()

    def take(self, key: str, minute: int) -> int:
        with self._lock:
            if minute > self._minute:
                self._minute, self._counts = minute, Counter()
            return self._counts.pop(key, 0)

    def add(self, key: str, count: int) -> int:
        with self._lock:
            self._counts[key] += count
            return self._counts[key]


_unwritten = _Unwritten()


def caller_of(request: HttpRequest) -> str:
    return f"user {request.user.pk}" if request.user.is_authenticated else str(get_adapter().get_client_ip(request))


def seconds_to_wait(kind: str, caller: str) -> int:
    """Count a request. The answer is 0 while the caller is within the limit."""
    minute, second = divmod(int(time.time()), 60)
    key = f"{kind} {caller}"
    new = 1 + _unwritten.take(key, minute)
    count = unless_busy(lambda: _write(key, minute, new))
    if count is None:
        written = RequestCount.objects.filter(key=key, minute=minute).values_list("count", flat=True).first()
        count = (written or 0) + _unwritten.add(key, new)
    return 60 - second if count > settings.RATE_LIMITS[kind] else 0


def _write(key: str, minute: int, new: int) -> int:
    with connection.cursor() as cursor:
        cursor.execute(_COUNT, [key, minute, new])
        (count,) = cursor.fetchone()
    if count == new:  # Addresses are personal data, so old ones are not kept.
        RequestCount.objects.filter(minute__lt=minute - 1).delete()
    return int(count)


def rate_limited(kind: str, *, method: str | None = None) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if method in (None, request.method) and (wait := seconds_to_wait(kind, caller_of(request))):
                response = render(request, "429.html", status=429)
                response["Retry-After"] = wait
                return response
            return view(request, *args, **kwargs)

        return cast("View", limited)

    return decorate
