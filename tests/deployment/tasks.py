"""A task that a test can catch in the middle."""

import os
import time
from pathlib import Path

from django_tasks import task

from pvwind_site.background import HEAVY


@task(queue_name=HEAVY)
def wait_for_the_word(folder):
    with Path(folder, "started").open("a") as started:
        print(os.getpid(), file=started)
    while not Path(folder, "go").exists():
        time.sleep(0.05)
    with Path(folder, "finished").open("a") as finished:
        print(os.getpid(), file=finished)
