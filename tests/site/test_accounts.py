import io
import json
import re
import time
import zipfile
from datetime import timedelta

import pytest
from allauth.account.models import EmailAddress
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.test import Client
from django.utils import timezone

from pvwind_site.accounts.models import Authority, Invitation, User
from tests.background import sent_mail
from tests.conftest import PASSWORD, client_of, make_user
from tests.site import world
from tests.site.helpers import project_of, submit, text_of

NEWCOMER = {"name": "Example newcomer", "company": "Example Newco", "email": "New@Example.com", "password1": PASSWORD}


def link_in(mail):
    return re.search(r"http://testserver(\S+)", mail.body)[1]


def test_sign_up_starts_a_company_and_cannot_make_an_officer(officer):
    Client().post("/accounts/signup/", NEWCOMER | {"authority": officer.authority_id, "is_staff": "on"})
    user = User.objects.get(email="new@example.com")
    assert (user.company.name, user.is_owner, user.authority, user.is_staff) == ("Example Newco", True, None, False)
    assert user.check_password(NEWCOMER["password1"])


def test_password_reset(owner):
    client = Client()
    client.post("/accounts/password/reset/", {"email": owner.email})
    form = client.get(link_in(sent_mail()[0])).url
    client.post(form, {"password1": "another long password", "password2": "another long password"})
    assert (
        client.post("/accounts/login/", {"login": owner.email.upper(), "password": "another long password"}).url == "/"
    )


@pytest.mark.parametrize(
    ("mode", "public", "invited"), [("open", True, True), ("invitation", False, True), ("closed", False, False)]
)
def test_sign_up_can_be_closed_or_by_invitation(web, owner, settings, mode, public, invited):
    settings.SIGN_UP = mode
    Client().post("/accounts/signup/", NEWCOMER)
    assert User.objects.filter(email="new@example.com").exists() == public
    submit(web, "/company/invite/", {"email": "Guest@example.com"})
    guest = Client()
    guest.get(link_in(sent_mail()[-1]))
    guest.post("/accounts/signup/", NEWCOMER | {"email": "someone-else@example.com"})
    assert User.objects.filter(email="guest@example.com", company=owner.company, is_owner=False).exists() == invited


def test_an_invitation_works_once_for_its_address_and_expires(web, outsider):
    loner = make_user("loner")
    submit(web, "/company/invite/", {"email": loner.email})
    link = link_in(sent_mail()[0])
    assert "This invitation is for" in text_of(client_of(outsider).post(link))
    Invitation.objects.update(created_at=timezone.now() - timedelta(days=15))
    assert client_of(loner).post(link).status_code == 404
    Invitation.objects.update(created_at=timezone.now())
    assert [client_of(loner).post(link).status_code for _ in range(2)] == [302, 404]


def test_an_administrator_creates_an_authority_and_invites_its_officer(db):
    admin = client_of(make_user("administrator", is_staff=True, is_superuser=True))
    admin.post("/admin/accounts/authority/add/", {"name": "Example Council", "accepting": "on"})
    admin.post(
        "/admin/accounts/invitation/add/", {"email": "officer@example.com", "authority": Authority.objects.get().pk}
    )
    officer = Client()
    officer.get(link_in(sent_mail()[0]))
    officer.post("/accounts/signup/", {"name": "Example officer", "password1": PASSWORD})
    assert officer.get("/").url == "/review/"


def test_removing_a_colleague_ends_their_access_but_never_leaves_no_owner(web, owner, colleague):
    project, theirs = project_of(colleague), client_of(colleague)
    web.post(f"/company/members/{colleague.pk}/remove/")
    assert theirs.get(project.get_absolute_url()).status_code == 403
    assert "not in a company" in text_of(theirs.get("/", follow=True))
    assert "no owner" in text_of(web.post(f"/company/members/{owner.pk}/remove/", follow=True))
    assert web.get(project.get_absolute_url()).status_code == 200


def test_two_factor_sign_in_covers_the_admin_too(editor):
    def code(secret, ahead=0):
        return format_hotp_value(hotp_value(secret, int(time.time()) // 30 + ahead))

    client, credentials = Client(), {"login": editor.email, "password": PASSWORD}
    client.post("/accounts/login/", credentials)
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})
    secret = client.get("/accounts/2fa/totp/activate/").context["form"].secret
    # Twice, in case the code's half-minute ends in between.
    assert any(client.post("/accounts/2fa/totp/activate/", {"code": code(secret)}).status_code == 302 for _ in range(2))

    again = Client()
    assert again.post("/admin/login/", {"username": editor.email, "password": PASSWORD}).url.startswith(
        "/accounts/login/"
    )
    assert again.post("/accounts/login/", credentials).url == "/accounts/2fa/authenticate/"
    assert again.get("/admin/").status_code == 302


def test_sign_in_is_rate_limited(owner):
    for _ in range(6):
        Client().post("/accounts/login/", {"login": owner.email, "password": "wrong"})
    assert "Too many" in text_of(Client().post("/accounts/login/", {"login": owner.email, "password": PASSWORD}))


def test_a_company_exports_all_its_data_and_nobody_elses(web, owner, colleague, outsider, officer, editor, quick_pdfs):
    made, other = world.build(owner, colleague, officer, editor), project_of(outsider)
    archive = zipfile.ZipFile(io.BytesIO(b"".join(web.post("/company/export/").streaming_content)))
    folder = f"projects/{made.revision.reference}"
    assert archive.read(f"{folder}/revision-1/report.pdf") == bytes(made.revision.pdf)
    assert (
        json.loads(archive.read(f"{folder}/revision-1/revision.json"))["submissions"][0]["history"][0]["kind"]
        == "submitted"
    )
    assert {
        "logo.jpg",
        "catalogue.json",
        f"{folder}/photos/{made.photo}.jpg",
        f"{folder}/letters/{made.letter}.pdf",
    } <= set(archive.namelist())
    assert not [name for name in archive.namelist() if other.reference in name]


def test_an_unconfirmed_address_stays_until_its_replacement_is_confirmed(web, owner):
    EmailAddress.objects.create(user=owner, email=owner.email, primary=True)
    web.post("/accounts/reauthenticate/", {"password": PASSWORD})
    web.post("/accounts/email/", {"email": "new@example.com", "action_add": ""})
    assert "You sign in with owner@example.com" in text_of(web.get("/accounts/email/"))
    assert Client().post("/accounts/login/", {"login": "owner@example.com", "password": PASSWORD}).url == "/"
    web.post(re.search(r"/accounts/confirm-email/\S+", sent_mail()[-1].body)[0])
    owner.refresh_from_db()
    assert owner.email == "new@example.com"
