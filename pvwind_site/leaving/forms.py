from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.utils.formats import date_format
from django.utils.timezone import localdate

from pvwind_site.accounts import membership
from pvwind_site.accounts.models import User
from pvwind_site.api.models import ApiKey
from pvwind_site.core.forms import Form
from pvwind_site.leaving import departure
from pvwind_site.reports.models import ShareLink


def _key_in_words(key: ApiKey) -> str:
    return f"API key “{key}”, {key.start}…"


def _link_in_words(link: ShareLink) -> str:
    maker = (
        "" if link.held_by_id else f". Made on {date_format(localdate(link.created_at))}; its maker was not recorded"
    )
    return f"Link to {link.revision} for “{link}”{maker}"


class HandOverForm(Form):
    """Lists what a leaver holds. An owner can tick what is to be kept."""

    def __init__(self, member: User, by: User, data: Any) -> None:
        super().__init__(data)
        self.member = member
        self.held = {f"key-{key.pk}": _key_in_words(key) for key in departure.keys_of(member)}
        self.held |= {f"link-{link.pk}": _link_in_words(link) for link in departure.links_of(member)}
        owners = membership.other_owners(member)
        if self.held and by.is_owner and owners.exists():
            for name, words in self.held.items():
                self.fields[name] = forms.BooleanField(label=words, required=False)
            self.fields["holder"] = forms.ModelChoiceField(
                owners, label="Who takes over those that you keep?", initial=by.pk, required=False, empty_label=None
            )

    def _ticked(self, kind: str) -> list[int]:
        names = [name for name in self.held if name.startswith(kind) and self.cleaned_data.get(name)]
        return [int(name.partition("-")[2]) for name in names]

    def clean(self) -> None:
        if (self._ticked("key") or self._ticked("link")) and not self.cleaned_data.get("holder") and not self.errors:
            self.add_error("holder", "Choose the owner who takes them over.")

    def hand_over(self) -> None:
        keys, links = self._ticked("key"), self._ticked("link")
        if keys or links:
            departure.hand_over(self.member, self.cleaned_data["holder"], keys, links)


class CloseForm(HandOverForm):
    def __init__(self, user: User, data: Any) -> None:
        super().__init__(user, user, data)
        self.fields["password"] = forms.CharField(
            label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
        )

    def clean_password(self) -> None:
        if not get_adapter().reauthenticate(self.member, self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")
