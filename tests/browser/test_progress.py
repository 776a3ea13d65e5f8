import pytest
from playwright.sync_api import expect

from pvwind_site.background import HEAVY, recovery
from tests.background import work_off
from tests.browser.conftest import PHONE
from tests.designs import five_arrays
from tests.site.helpers import project_of

pytestmark = pytest.mark.browser


@pytest.mark.parametrize("scripts", [True, False])
def test_the_progress_page_moves_on_by_itself(open_browser, owner, scripts):
    recovery.beat("example", [HEAVY])
    project, installer = project_of(owner, five_arrays()), open_browser(owner, java_script_enabled=scripts, **PHONE)
    installer.page.goto(project.get_absolute_url())
    installer.press("Download draft report")
    installer.sees("Making the draft report", "Next in line")
    work_off()
    expect(installer.page.get_by_role("heading", level=1)).to_have_text("The draft report is ready")
    assert installer.download("Download the draft report").startswith(b"%PDF")
