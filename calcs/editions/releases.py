"""Taking in the tables that a release ships, without overwriting an administrator's work."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone

from calcs import __version__
from calcs.editions import drafts
from calcs.editions.store import current_edition
from calcs.models import Edition, ShippedSnapshot
from calcs.tables import Tables
from calcs.tables.changes import in_words
from calcs.tables.content import Content, Difference, applied, content_of, differences, digest_of


@transaction.atomic
def reconcile(shipped: Tables) -> None:
    content = content_of(shipped)
    snapshot = ShippedSnapshot.objects.select_for_update().first()
    if snapshot is None:
        _publish_the_first(content)
    elif snapshot.content != content:
        _add_what_is_new(shipped)
        _offer_corrections(snapshot.content, shipped)
        snapshot.content = content
        snapshot.save()


def _publish_the_first(content: Content) -> None:
    ShippedSnapshot.objects.create(content=content)
    edition = Edition.objects.create(
        number=1,
        title="As shipped",
        content=content,
        digest=digest_of(content),
        reason="The tables as shipped.",
        published_at=timezone.now(),
        published_by=f"PVWind {__version__}",
    )
    drafts.record(edition, None, "Published edition 1: the tables as shipped.")


def _add_what_is_new(shipped: Tables) -> None:
    """No earlier result can have read these, so they need no review."""
    current = current_edition()
    if additions := [change for change in differences(current.content, content_of(shipped)) if change.before is None]:
        titles = dict.fromkeys(shipped[change.table].title for change in additions)
        reason = f"Added by PVWind {__version__}: {'; '.join(titles)}."
        draft = drafts.start(None, f"New tables in {__version__}")
        content = applied(current.content, additions)
        if lapsed := [shipped[name] for name in _verified_and_changed(current.content, additions)]:
            reason += f" To be verified again, for their new rows: {'; '.join(table.title for table in lapsed)}."
        for table in lapsed:
            content[table.name] |= {"basis": table.basis, "verified": ""}
        drafts.set_content(draft, content, reason)
        drafts.publish(None, draft.pk, reason, draft.digest)


def _verified_and_changed(content: Content, changes: list[Difference]) -> list[str]:
    """It was other values that were verified."""
    names = dict.fromkeys(change.table for change in changes if change.is_cell)
    return [name for name in names if content.get(name, {}).get("verified")]


def _offer_corrections(shipped_before: Content, shipped: Tables) -> None:
    current, shipped_now = current_edition().content, content_of(shipped)
    corrections = [
        change
        for change in differences(shipped_before, shipped_now)
        if change.before is not None and change.value_in(current) != change.after
    ]
    if not corrections:
        return
    untouched = [change for change in corrections if change.value_in(current) == change.before]
    content = applied(current, untouched)
    for name in _verified_and_changed(current, untouched):
        content[name] |= {"basis": shipped_now[name]["basis"], "verified": ""}
    draft = drafts.start(None, f"Corrections in PVWind {__version__}")
    drafts.set_content(draft, content, f"Applied {len(untouched)} corrections from the release, for review.")
    for change in corrections:
        if change not in untouched:
            drafts.record(draft, None, in_words(replace(change, before=change.value_in(current)), shipped).as_kept())
