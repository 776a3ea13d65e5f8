from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.core.wsgi import get_wsgi_application
from django.db import connections
from gunicorn.app.base import BaseApplication

from pvwind_site.core.database import migrate
from pvwind_site.environment import setting


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return get_wsgi_application()


class Command(BaseCommand):
    help = "Bring the database up to date, then serve the site with gunicorn."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=setting("PORT", "8000"))
        parser.add_argument("--workers", type=int, default=setting("PVWIND_WORKERS", "2"))

    def handle(self, *_: Any, host: str, port: int, workers: int, **__: Any) -> None:
        migrate()
        connections.close_all()  # A connection must not be shared with the workers that are about to fork.
        self.stdout.write(f"PVWind is at http://{host}:{port}/")
        self.stdout.flush()
        options = {"bind": f"{host}:{port}", "workers": workers, "threads": 4, "timeout": 120, "graceful_timeout": 10}
        _Server(options | {"loglevel": "warning", "control_socket_disable": True}).run()
