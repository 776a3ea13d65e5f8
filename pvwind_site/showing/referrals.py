"""The words for a referral: why there is one, and who can settle it."""

from dataclasses import dataclass

from calcs.result import Referral

# For each kind, the most serious first: its sentence in the headline, and the line above its reasons.
_WORDS = {
    Referral("exceeded", "engineer"): (
        "A check is exceeded, so a structural engineer must look at this job before it is built.",
        "A check is exceeded. An engineer can settle it:",
    ),
    Referral("rule", "engineer"): (
        "A rule asks for a structural engineer to look at this job before it is built.",
        "A rule asks for an engineer, whatever the figures:",
    ),
    Referral("exceeded", "maker"): (
        "A part is loaded beyond its rating, so its maker must confirm it before it is fitted.",
        "A rating is exceeded. The maker can settle it:",
    ),
    Referral("rule", "maker"): (
        "A part has no stated resistance, so its maker must confirm it before it is fitted.",
        "No resistance is stated. The maker can settle it:",
    ),
}
_KIND_NOT_STORED = "No check fails, but a structural engineer must look at this job before it is built."


@dataclass(frozen=True)
class Referrals:
    """`reasons` are by kind. An older stored result has None for a kind, and always asked for an engineer."""

    reasons: dict[Referral | None, list[str]]
    every_check_passes: bool

    @property
    def needs_engineer(self) -> bool:
        return any(kind is None or kind.settled_by == "engineer" for kind in self.reasons)

    @property
    def needs_maker(self) -> bool:
        return any(kind and kind.settled_by == "maker" for kind in self.reasons)

    @property
    def heading(self) -> str:
        if not self.needs_engineer:
            return "What a maker must confirm"
        return "Why an engineer and a maker are needed" if self.needs_maker else "Why an engineer is needed"

    @property
    def groups(self) -> list[tuple[str, list[str]]]:
        return [
            (_WORDS[kind][1] if kind else "", self.reasons[kind]) for kind in (*_WORDS, None) if kind in self.reasons
        ]

    @property
    def headline(self) -> str:
        kinds = [kind for kind in _WORDS if kind in self.reasons]
        if not kinds:
            return _KIND_NOT_STORED
        most_serious = {kind.settled_by: kind for kind in reversed(kinds)}
        words = " ".join(_WORDS[kind][0] for kind in kinds if kind in most_serious.values())
        if all(kind.cause == "rule" for kind in kinds):
            opening = "Every check passes" if self.every_check_passes else "No check is exceeded"
            words = f"{opening}, but {words[0].lower()}{words[1:]}"
        return words if self.needs_engineer else f"{words} Nothing found calls for an engineer."
