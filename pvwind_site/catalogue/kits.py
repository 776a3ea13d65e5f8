"""Adding kits to a company's catalogue. A kit that is there already is never changed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count

from django.db import transaction
from django.utils import timezone

from pvwind_site.accounts.models import Company
from pvwind_site.catalogue.models import Kit

MOST_KITS = 200


class CatalogueFullError(Exception):
    """Nothing is saved. The message is for the user."""


@dataclass(frozen=True)
class Addition:
    """What becomes of a kit that is offered: `kit` is the company's own if it has the same one."""

    kit: Kit
    is_new: bool
    offered_as: str

    @property
    def is_renamed(self) -> bool:
        return self.is_new and self.kit.name != self.offered_as


def additions(company_id: int, offered: Iterable[Kit]) -> list[Addition]:
    """Writes nothing. Raises `CatalogueFullError`."""
    held, found = list(Kit.objects.filter(company=company_id)), []
    for kit in offered:
        if same := next((other for other in held if _is_the_same(other, kit)), None):
            found.append(Addition(same, False, kit.name))
            continue
        name = _free_name(kit.name, {other.name for other in held})
        held.append(
            Kit(company_id=company_id, country=kit.country, values=kit.values, allowable=kit.allowable).called(name)
        )
        found.append(Addition(held[-1], True, kit.name))
    if len(held) > MOST_KITS:
        raise CatalogueFullError(
            f"A company can keep {MOST_KITS} kits, and this would make {len(held)}. Delete some from the catalogue."
        )
    return found


def _is_the_same(held: Kit, kit: Kit) -> bool:
    return held.values == kit.values and held.suits(kit.country) and held.has_resistances_for(allowable=kit.allowable)


def _free_name(name: str, taken: set[str]) -> str:
    numbered = (f"{name[:194]} ({number})" for number in count(2))
    return next(other for other in numbered if other not in taken) if name in taken else name


def add(company_id: int, offered: Sequence[Kit]) -> list[Addition]:
    with transaction.atomic():
        Company.objects.select_for_update().only("pk").get(pk=company_id)
        found = additions(company_id, offered)
        Kit.objects.bulk_create(addition.kit for addition in found if addition.is_new)
    return found


def note_the_use(kit: Kit | None) -> None:
    if kit:
        Kit.objects.filter(pk=kit.pk).update(used_at=timezone.now())
