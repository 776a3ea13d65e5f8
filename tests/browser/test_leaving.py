import pytest

from pvwind_site.api.models import ApiKey
from pvwind_site.mail import outbox
from pvwind_site.mail.models import Email
from pvwind_site.reports.models import ShareLink
from tests.browser.conftest import PHONE
from tests.browser.test_every_page import faults
from tests.conftest import PASSWORD, make_user
from tests.site.helpers import issue, project_of

pytestmark = [pytest.mark.browser, pytest.mark.usefixtures("quick_pdfs")]


def test_an_owner_hands_over_a_key_deletes_a_project_and_leaves(open_browser, owner, colleague):
    revision, unissued = issue(project_of(owner), owner), project_of(owner)
    ApiKey.make(colleague, owner.company_id, "Example CRM")
    ShareLink.objects.create(revision=revision, label="Example engineer", held_by=colleague)
    ShareLink.objects.create(revision=revision, label="Example officer")
    person = open_browser(owner, **PHONE)
    person.page.goto("/company/")
    person.press("Remove Example colleague")
    assert faults(person.page) == []
    person.page.get_by_label("Example CRM").check()
    person.press("Remove")
    person.sees("Keys and links revoked: 2 of 3")

    person.page.goto(unissued.get_absolute_url())
    person.press("Delete")
    assert faults(person.page) == []
    person.press("Delete the project")
    person.sees("is deleted")

    person.page.goto("/profile/")
    person.press("Close your account")
    person.sees("You are the only member", "Example CRM")
    person.answer({"Your password": PASSWORD})
    person.press("Close my account")
    person.sees("Your account is closed")


def test_an_operator_retries_an_email(open_browser):
    outbox.queue(["a@example.com"], "Reset your PVWind password", "Example body")
    Email.objects.update(state="failed", problem="The mail server answered: 550 No such user")
    person = open_browser(make_user("administrator", is_staff=True, is_superuser=True), **PHONE)
    person.press("Emails")
    person.sees("550 No such user")
    assert faults(person.page) == []
    person.page.locator(".action-select").check()
    person.page.get_by_label("Action:").select_option("retry")
    person.press("Go")
    person.sees("Queued again: 1 of 1")
