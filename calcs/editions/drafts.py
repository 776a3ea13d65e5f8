"""Starting, changing and publishing a draft edition."""

from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import IntegrityError, transaction
from django.utils import timezone

from calcs import __version__
from calcs.editions.store import current_edition, tables_of
from calcs.models import Edition, EditionEvent
from calcs.tables import shipped_tables
from calcs.tables.changes import in_words
from calcs.tables.content import Content, applied, content_of, differences, digest_of, tables_from


class DraftError(Exception):
    """The message tells the administrator why."""


def _name(user: AbstractBaseUser | None) -> str:
    return f"PVWind {__version__}" if user is None else f"{user} ({user.get_username()})"


def record(edition: Edition, user: AbstractBaseUser | None, what: str) -> None:
    EditionEvent.objects.create(edition=edition, user_id=user.pk if user else None, who=_name(user), what=what)


def last_worked_on(user: AbstractBaseUser) -> Edition | None:
    """The open draft that this person most recently started or changed."""
    return Edition.objects.filter(number=None, events__user=user.pk).defer("content").order_by("-events__pk").first()


def _locked_draft(pk: int) -> Edition:
    draft = Edition.objects.select_for_update().filter(pk=pk, number=None).first()
    if draft is None:
        raise DraftError("This is no longer a draft, so it cannot be changed.")
    return draft


def _store(draft: Edition, content: Content) -> None:
    draft.content, draft.digest = content, digest_of(content)
    draft.save()


@transaction.atomic
def start(user: AbstractBaseUser | None, title: str, copy_of: Edition | None = None) -> Edition:
    """From the current edition, or to go back, as a copy of an older one."""
    current = current_edition()
    draft = Edition(title=title, based_on=current)
    additions = [
        change for change in differences((copy_of or current).content, current.content) if change.before is None
    ]
    _store(draft, applied((copy_of or current).content, additions))
    record(draft, user, f"Started the draft “{title}” from edition {(copy_of or current).number}.")
    return draft


@transaction.atomic
def change_table(user: AbstractBaseUser | None, pk: int, name: str, table: dict[str, Any], seen: str) -> int:
    """`seen` is the digest of the table that the editor started from. Returns how many items changed."""
    draft = _locked_draft(pk)
    content = content_of(tables_from(draft.content, "", shipped_tables()))
    changes = list(differences(content, {name: table}))
    if changes and seen != digest_of({name: content[name]}):
        raise DraftError(
            "Someone else changed this table while you were editing. Your values are below; save again to use them."
        )
    if changes:
        _store(draft, applied(content, changes))
        listed = [in_words(change, shipped_tables()) for change in changes]
        record(draft, user, "\n".join([f"Changed “{listed[0].table}”.", *map(str, listed)]))
    return len(changes)


@transaction.atomic
def set_content(draft: Edition, content: Content, what: str) -> None:
    _store(draft, content)
    record(draft, None, what)


@transaction.atomic
def bring_up_to_date(user: AbstractBaseUser, pk: int) -> None:
    """Carry a draft's own changes over to an edition that has been published since it was started."""
    draft, current = _locked_draft(pk), current_edition()
    # Editing fills a draft with any tables that are newer than it, and those are not its own changes.
    started_with = content_of(tables_of(draft.based_on or current))
    own = list(differences(started_with, draft.content))
    draft.based_on = current
    _store(draft, applied(current.content, own))
    record(draft, user, f"Brought the draft up to date with edition {current.number}.")


@transaction.atomic
def discard(user: AbstractBaseUser, pk: int) -> None:
    draft = _locked_draft(pk)
    record(draft, user, f"Discarded the draft “{draft.title}”.")
    draft.delete()


def publish(user: AbstractBaseUser | None, pk: int, reason: str, seen: str) -> Edition:
    """`seen` is the digest of the draft that was reviewed."""
    overtaken = DraftError(
        "Another edition has been published since this draft was started. Bring it up to date first."
    )
    try:
        with transaction.atomic():
            draft, current = _locked_draft(pk), current_edition()
            if draft.based_on_id != current.pk:
                raise overtaken
            if draft.digest != seen:
                raise DraftError("The draft has changed since you reviewed it. Review it again.")
            draft.number, draft.reason = (current.number or 0) + 1, reason
            draft.published_at, draft.published_by = timezone.now(), _name(user)
            draft.save()
            record(draft, user, f"Published edition {draft.number}: {reason}")
    except IntegrityError:  # Two drafts took the same number at once.
        raise overtaken from None
    return draft
