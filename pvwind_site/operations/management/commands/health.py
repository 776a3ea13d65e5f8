from http.client import HTTPConnection, HTTPException
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from pvwind_site.environment import setting


class Command(BaseCommand):
    help = "Ask the server on this machine for /healthz. For a container's health check, since the image has no curl."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=setting("PORT", "8000"))

    def handle(self, *_: Any, port: int, **__: Any) -> None:
        connection = HTTPConnection("127.0.0.1", port, timeout=5)
        try:
            connection.request("GET", "/healthz")
            response = connection.getresponse()
        except (OSError, HTTPException) as error:
            raise CommandError(f"Nothing answers on port {port}: {error}.") from None
        if response.status != 200:
            raise CommandError(f"The server answered {response.status}.")
        self.stdout.write("ok")
