"""Two people on one step. A form carries the answers that it started from, so their changes can be told apart."""

from dataclasses import dataclass

from django.core import signing

from pvwind_site.questions.resistances import kind_of_resistance
from pvwind_site.wizard.answers import Texts, stored_texts
from pvwind_site.wizard.route import Stop


@dataclass(frozen=True)
class Seen:
    version: int
    texts: Texts
    # Whether its resistances were asked for as allowable values.
    allowable: bool = False

    @classmethod
    def now(cls, stop: Stop) -> "Seen":
        return cls(stop.project.version, stored_texts(stop), stop.project.takes_allowable)

    @classmethod
    def from_token(cls, stop: Stop, token: str) -> "Seen":
        try:
            return cls(*signing.loads(token, salt=f"{stop.project.pk} {stop.id}"))
        except signing.BadSignature:
            return cls.now(stop)

    def token(self, stop: Stop) -> str:
        return signing.dumps(
            [self.version, self.texts, self.allowable], salt=f"{stop.project.pk} {stop.id}", compress=True
        )


@dataclass(frozen=True)
class Clash:
    title: str
    theirs: str
    mine: str | None


def merge(stop: Stop, seen: Seen, mine: Texts) -> tuple[Texts, list[Clash]]:
    """My answers, with theirs wherever I changed nothing, and a list of what they changed."""
    theirs, merged, clashes = stored_texts(stop), dict(mine), []
    for ask, _ in stop.asks:
        name, before = ask.name, seen.texts.get(ask.name, theirs[ask.name])
        if theirs[name] in (before, mine[name]):
            continue
        words = dict(getattr(ask.form_field(stop.project.units), "choices", ()))
        if mine[name] == before:
            merged[name] = theirs[name]
        shown = [words.get(text, text) or "Nothing" for text in (theirs[name], mine[name])]
        clashes.append(Clash(ask.title, shown[0], None if mine[name] == before else shown[1]))
    if seen.allowable != stop.project.takes_allowable and any(ask.is_a_resistance for ask, _ in stop.asks):
        clashes.append(Clash("The kind of resistance to enter", kind_of_resistance(allowable=not seen.allowable), None))
    return merged, clashes
