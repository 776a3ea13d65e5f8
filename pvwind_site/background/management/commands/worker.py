from typing import Any
from uuid import uuid4

from django.core.management import BaseCommand, CommandParser

from pvwind_site.background import QUEUES
from pvwind_site.background.worker import work


class Command(BaseCommand):
    help = "Do background work. `serve` starts its own workers, so this is for another server or another machine."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--queue", action="append", choices=QUEUES, help="May be repeated. The default is all.")

    def handle(self, *_: Any, queue: list[str] | None, **__: Any) -> None:
        work(uuid4().hex, queue or QUEUES)
