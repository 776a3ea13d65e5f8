"""A step's page between requests: what is in its fields, and what to say about them."""

from dataclasses import dataclass, field
from typing import Any

from calcs.design.paths import put
from pvwind_site.wizard import answers
from pvwind_site.wizard.answers import Reading, Texts
from pvwind_site.wizard.conflicts import Clash, Seen
from pvwind_site.wizard.route import Stop


@dataclass
class Page:
    stop: Stop
    texts: Texts
    seen: Seen
    errors: dict[str, str] = field(default_factory=dict)
    hints: dict[str, str] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)
    # Parts of the design that the page holds outside its questions, by path.
    parts: dict[str, Any] = field(default_factory=dict)
    context: dict[str, Any] = field(default_factory=dict)

    def fill(self, values: dict[str, Any]) -> None:
        """Put values into the fields, by their questions' paths. Any that this step does not ask are ignored."""
        for ask, _ in self.stop.asks:
            if ask.path in values:
                self.texts[ask.name] = ask.as_typed(values[ask.path], self.stop.project.units)

    def read(self) -> tuple[Reading, dict[str, Any]]:
        """The answers, and the draft as it would be with them."""
        reading = answers.read(self.stop, self.texts)
        draft = answers.written(self.stop, reading)
        for path, part in self.parts.items():
            put(draft, path, part)
        return reading, draft
