import re
from datetime import timedelta

import pytest
from django.contrib.auth.models import Permission
from django.core.management import call_command
from django.test import Client
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from pvwind_site.accounts.models import Invitation
from pvwind_site.background import MAIL, recovery
from pvwind_site.mail import outbox, upkeep
from pvwind_site.mail.models import Email
from tests.background import sent_mail, work_off
from tests.conftest import PASSWORD, client_of, make_user
from tests.site.helpers import project_of, submission_of, submit, text_of
from tests.smtp import MailServer

pytestmark = pytest.mark.usefixtures("db", "quick_pdfs")
LIST = "/admin/mail/email/"


@pytest.fixture
def server(settings):
    with MailServer() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
        yield server


@pytest.fixture
def operator(db):
    return client_of(make_user("administrator", is_staff=True, is_superuser=True))


def retry_all(client):
    chosen = list(Email.objects.values_list("pk", flat=True))
    return text_of(client.post(LIST, {"action": "retry", "_selected_action": chosen}, follow=True))


def states():
    return list(Email.objects.order_by("pk").values_list("state", flat=True))


def test_with_the_server_down_pages_answer_and_the_mail_follows(server, settings, owner):
    settings.ACCOUNT_EMAIL_VERIFICATION, settings.DEFAULT_FROM_EMAIL = "mandatory", "reports@example.org"
    root = make_user("root", is_staff=True, is_superuser=True)
    newcomer = {"name": "Example", "company": "Example", "password1": PASSWORD}
    for url, answers in [
        ("signup", newcomer | {"email": "new@example.com"}),
        ("signup", newcomer | {"email": owner.email}),
        ("password/reset", {"email": owner.email}),
        ("password/reset", {"email": "o'nobody@example.com"}),
        ("login", {"login": root.email, "password": PASSWORD}),
    ]:
        assert "on its way" in text_of(Client().post(f"/accounts/{url}/", answers, follow=True))
    work_off()
    assert states() == ["waiting"] * 5
    server.start()
    work_off(retries=True)
    assert sorted(server.recipients) == sorted(
        ["new@example.com", owner.email, owner.email, "o'nobody@example.com", root.email]
    )
    for message in server.received:
        words = re.sub(r"http://\S+", "", message.get_content())
        assert (message["From"], "PVWind" in message["Subject"]) == ("PVWind <reports@example.org>", True)
        assert ("PVWind" in words, "testserver" in words, "&#" in words) == (True, False, False)


def test_a_refusal_stops_nobody_else_and_only_a_passing_one_is_retried(server, operator):
    server.refusals = {"a@example.com": "550 No <b>such</b> user", "b@example.com": "451 Try later"}
    server.start()
    outbox.queue(["a@example.com", "b@example.com", "c@example.com"], "Example", "Example body")
    work_off()
    assert (states(), server.recipients) == (["failed", "waiting", "sent"], ["c@example.com"])
    server.refusals = {}
    work_off(retries=True)
    assert states() == ["failed", "sent", "sent"]
    assert "550 No <b>such</b> user" in text_of(operator.get(LIST))
    assert "Queued again: 1 of 3" in retry_all(operator)
    work_off()
    assert server.recipients == ["c@example.com", "b@example.com", "a@example.com"]


def test_retries_back_off_then_stop(server):
    outbox.queue(["a@example.com"], "Example", "Example body")
    waits = []
    while states() == ["waiting"]:
        before = timezone.now()
        assert len(work_off(retries=True)) == 1
        waits += [
            (task.run_after - before) // timedelta(minutes=1) for task in DBTaskResult.objects.filter(status="READY")
        ]
    assert waits == [1, 5, 15, 60, 240, 720, 1440]
    assert "connection to the mail server failed" in Email.objects.get(state="failed").problem


def test_retrying_one_that_waits_sends_it_now_and_once(server, operator):
    outbox.queue(["a@example.com"], "Example", "Example body")
    work_off()
    server.start()
    retry_all(operator), retry_all(operator)
    work_off()
    assert (server.recipients, work_off(retries=True)) == (["a@example.com"], [])


def test_seeing_the_queue_is_not_leave_to_retry():
    reader = make_user("reader", is_staff=True)
    reader.user_permissions.add(Permission.objects.get(codename="view_email"))
    outbox.queue(["a@example.com"], "Example", "Example body")
    Email.objects.update(state="failed")
    assert "No worker is sending mail" in text_of(client_of(reader).get(LIST))
    retry_all(client_of(reader))
    assert states() == ["failed"]


def test_a_link_is_never_readable_and_is_not_kept(server, owner, operator):
    server.refusals = {owner.email: "554 Blocked http://testserver/accounts/password/reset/key/1-example/"}
    server.start()
    for address in (owner.email, "administrator@example.com"):
        Client().post("/accounts/password/reset/", {"email": address})
    work_off()
    failed, sent = Email.objects.order_by("pk")
    assert ("/reset/key/" in failed.body(), sent.sealed_body) == (True, "")
    stored = f"{list(Email.objects.values())} {list(DBTaskResult.objects.values())}"
    assert "/reset/key/" not in stored + text_of(operator.get(f"{LIST}{failed.pk}/change/"))
    assert round((failed.expires_at - failed.queued_at) / timedelta(days=1)) == 3

    Email.objects.update(expires_at=timezone.now())
    recovery.recover()
    assert (Email.objects.exclude(sealed_body="").count(), "0 of 2" in retry_all(operator)) == (0, True)
    Email.objects.update(queued_at=timezone.now() - timedelta(days=31))
    recovery.recover()
    assert states() == []


def test_nothing_is_sent_that_has_expired_or_been_cancelled(web):
    submit(web, "/company/invite/", {"email": "guest@example.com"})
    web.post(f"/company/invitations/{Invitation.objects.get().pk}/cancel/")
    outbox.queue(["a@example.com"], "Example", "Example body", life=timedelta())
    assert (sent_mail(), states()) == ([], ["failed"])


def test_a_changed_secret_key_is_named_as_the_cause(settings):
    outbox.queue(["a@example.com"], "Example", "Example body")
    settings.SECRET_KEY = "another example key"
    assert (sent_mail(), "secret key" in Email.objects.get(state="failed").problem) == ([], True)


def test_an_email_whose_task_is_given_up_shows_as_failed():
    outbox.queue(["a@example.com"], "Example", "Example body")
    for worker in "abc":
        recovery.beat(worker, [MAIL])
        DBTaskResult.objects.ready().get().claim(worker)
        recovery.declare_dead(worker)
    assert "worker stopped" in Email.objects.get(state="failed").problem


def test_the_history_tells_of_delay_failure_and_a_later_success(server, web, owner, officer):
    submission = submission_of(project_of(owner), owner, officer)
    client_of(officer).post(f"/submissions/{submission.pk}/decide/", {"decision": "accepted", "reasons": "Example"})

    def history():
        work_off(retries=True)
        return text_of(web.get(submission.get_absolute_url())), list(
            submission.events.order_by("pk").values_list("kind", flat=True)
        )

    page, kinds = history()
    assert ("has not gone yet" in page, kinds) == (True, ["submitted", "accepted"])
    server.refusals = {owner.email: "550 No such user"}
    server.start()
    history()
    upkeep.retry(Email.objects.all())
    page, kinds = history()
    assert ("has not gone yet" in page, kinds[2:]) == (False, ["unsent"])
    assert "The email about “Accepted” could not be sent to the installer" in page
    server.refusals = {}
    upkeep.retry(Email.objects.all())
    page, kinds = history()
    assert ("has now been sent to the installer" in page, kinds[2:]) == (True, ["unsent", "sent"])


def test_with_no_mail_no_page_promises_any(settings, web, owner, officer):
    settings.SENDS_MAIL = False
    web.post("/accounts/reauthenticate/", {"password": PASSWORD})
    submission = submission_of(project_of(owner), owner, officer)
    for page in [
        Client().get("/accounts/password/reset/"),
        Client().post("/accounts/password/reset/", {"email": owner.email}, follow=True),
        Client().get("/accounts/confirm-email/"),
        web.post("/accounts/email/", {"email": "new@example.com", "action_add": ""}, follow=True),
        web.post("/company/invite/", {"email": "guest@example.com"}, follow=True),
        web.post(f"/submissions/{submission.pk}/comment/", {"text": "Example"}, follow=True),
    ]:
        assert "This site sends no email" in text_of(page)
        assert not re.search("on its way|we send|will email|Send |sent to|Check your email", text_of(page))
    # The operator finds it in the log.
    assert "/reset/key/" in sent_mail()[0].body


def test_a_restore_holds_what_was_unsent(transactional_db, tmp_path):
    outbox.queue(["a@example.com"], "Example", "Example body")
    call_command("backup", tmp_path / "backup.zip")
    call_command("restore", tmp_path / "backup.zip")
    assert (sent_mail(), states()) == ([], ["held"])
    upkeep.retry(Email.objects.all())
    assert [message.body for message in sent_mail()] == ["Example body"]
