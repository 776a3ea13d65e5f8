"""What each part of the report holds, so that no part repeats another. A web page has no first page to lean on."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from calcs.design.glossary import Group
from calcs.result import TableUsed
from calcs.tables import WEAK_BASES
from pvwind_site.showing.check_rows import CheckRow, merged
from pvwind_site.showing.inputs import in_two_columns
from pvwind_site.showing.naming import grouped

if TYPE_CHECKING:
    from pvwind_site.showing.presentation import Presentation

# Lengths of the first page, in lines: past one it is set tighter, and past the other its warnings go to section 7.
_ROOMY, _FULL = 19, 28
_ON_THE_FIRST_PAGE = ("job.name", "job.address", "job.client", "job.reference")
_IN_THE_BASIS = ("wind.method", "wind.return_period_years")
_SAYS_NO_MORE = "See the reasons to refer."


@dataclass(frozen=True)
class OnPaper:
    job: "Presentation"

    @cached_property
    def _summary_lines(self) -> int:
        """Roughly how long the first page will be."""
        job = self.job
        texts = [text for kind in ("refer", "override", "warning") for text in job.notes.get(kind, [])]
        texts += [*job.over_today, *(instruction for _, instruction in job.instructions)]
        texts += [condition.text for condition in job.unknowns.conditions] if job.unknowns else []
        return len(job.worst_checks) + len(job.referrals.groups) + sum(1 + len(text) // 125 for text in texts)

    @property
    def is_dense(self) -> bool:
        return self._summary_lines > _ROOMY

    @property
    def first_warnings(self) -> list[str]:
        return self.job.notes.get("warning", []) if self._summary_lines <= _FULL else []

    @property
    def hardware_checks(self) -> list[CheckRow]:
        return [row for row in self.job.worst_checks if row.face is None]

    @property
    def roof_checks(self) -> list[CheckRow]:
        return [row for row in self.job.worst_checks if row.face is not None]

    @cached_property
    def first_page_has_every_check(self) -> bool:
        return len(self.job.worst_checks) == len(merged(self.job.checks, self.job.result))

    @property
    def check_remarks(self) -> list[tuple[str, str]]:
        """What the first page leaves unsaid of its checks, after the titles of those that it is true of."""
        return [
            ("; ".join(row.check.title for row in rows), self._remark(rows[0]))
            for rows in grouped(filter(self._remark, self.job.worst_checks), self._remark)
        ]

    def _remark(self, row: CheckRow) -> str:
        remark, needs = row.check.remark, row.needs
        is_said = any(remark in text for text in (_SAYS_NO_MORE, *self.job.notes.get("refer", [])))
        return f"{'' if is_said else remark} {needs and f'Needs {needs}.'}".strip()

    @property
    def input_columns(self) -> list[list[Group]]:
        given = {*_ON_THE_FIRST_PAGE, *_IN_THE_BASIS, *(path for each in self.job.site_values for path in each.paths)}
        groups = (
            Group(group.title, [entry for entry in group.entries if entry.path not in given])
            for group in self.job.shared_inputs
        )
        return in_two_columns([group for group in groups if group.entries])

    @property
    def assumptions(self) -> list[str]:
        """The list of tables says which of them are assumed."""
        of_tables = {note.text for note in self.job.result.notes if note.code == "assumed-table"}
        return [text for text in self.job.notes.get("assumption", []) if text not in of_tables]

    @property
    def sources(self) -> list[tuple[str, str, list[list[TableUsed]]]]:
        """Each basis, the weak ones first, with its meaning and its tables by source."""
        tables = self.job.result.tables
        return [
            (basis, words, grouped((table for table in tables if table.basis == basis), lambda table: table.source))
            for basis, words in sorted(self.job.bases.items(), key=lambda item: item[0] not in WEAK_BASES)
        ]
