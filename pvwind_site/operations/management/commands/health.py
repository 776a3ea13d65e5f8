from contextlib import closing
from http.client import HTTPConnection, HTTPException
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from pvwind_site.environment import setting


class Command(BaseCommand):
    help = "Ask the server on this machine whether its database answers and each queue has a worker."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=setting("PORT", "8000"))

    def handle(self, *_: Any, port: int, **__: Any) -> None:
        for path in ("/healthz", "/healthz/workers"):
            _ask(port, path)
        self.stdout.write("ok")


def _ask(port: int, path: str) -> None:
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=5)) as connection:
            connection.request("GET", path)
            response = connection.getresponse()
            reason = response.read(200).decode(errors="replace") if response.status == 503 else ""
    except (OSError, HTTPException) as error:
        raise CommandError(f"Nothing answers on port {port}: {error}.") from None
    if response.status != 200:
        raise CommandError(f"The server answered {response.status}. {reason}".strip())
