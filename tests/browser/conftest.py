import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import Driver

expect.set_options(timeout=20_000)
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}


@pytest.fixture(scope="session")
def chromium():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("Chromium is not installed.")
    # Playwright runs an event loop in this thread, which Django takes for asynchronous code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def open_browser(chromium, live_server, transactional_db):
    """Opens a fresh browser each time. Any script error or breach of the security policy fails the test."""
    drivers = []

    def opened(user=None, **options):
        drivers.append(Driver(chromium.new_context(base_url=live_server.url, **options), user))
        return drivers[-1]

    yield opened
    for driver in drivers:
        driver.page.context.close()
    assert not [problem for driver in drivers for problem in driver.problems]
