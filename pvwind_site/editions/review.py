"""What an administrator sees before publishing a draft."""

from dataclasses import dataclass

from calcs.design import parse_design
from calcs.design.paths import value_at
from calcs.examples import examples
from calcs.tables import Table, Tables, grid
from calcs.tables.changes import Change, changes_in_words
from calcs.tables.content import content_of, differences
from calcs.units import UNITS, figure, with_unit
from pvwind_site.projects.drafts import attempt


@dataclass(frozen=True)
class Row:
    where: str
    what: str
    before: str
    after: str
    published: str = ""
    origin: str = ""


def changed_cells(before: Tables, after: Tables) -> list[Change]:
    return changes_in_words(differences(content_of(before), content_of(after)), after)


def table_warnings(before: Table, after: Table) -> list[str]:
    found = grid.warnings(before, after)
    if before.basis == "recalled" and after.basis not in ("recalled", "verified"):
        found.append("The basis is no longer “recalled”, which lifts its referrals without a named verification.")
    return found


def all_warnings(before: Tables, after: Tables) -> list[str]:
    return [f"{table.title}: {text}" for table in after for text in table_warnings(before[table.name], table)]


def published_examples(before: Tables, after: Tables) -> list[Row]:
    """Each figure that a publication prints, beside ours under both editions."""
    rows = []
    for example in examples().values():
        if not example.published:
            continue
        design = parse_design(example.design)
        outcomes = [attempt(design, tables) for tables in (before, after)]
        results = [outcome if isinstance(outcome, str) else outcome.to_json() for outcome in outcomes]
        for printed in example.published:
            size = UNITS[printed.unit][1]
            was, now = (
                result
                if isinstance(result, str)
                else with_unit(figure(value_at(result, printed.path) / size), printed.unit)
                for result in results
            )
            name = design.job.name.removeprefix("Example: ")
            published = with_unit(figure(printed.value), printed.unit)
            rows.append(Row(name, printed.title, was, now, published, example.origin))
    return rows


def broken_examples(tables: Tables) -> list[str]:
    """An edition under which an ordinary design cannot be calculated must not be published."""
    designs = [parse_design(example.design) for example in examples().values()]
    return [f"{design.job.name}: {why}" for design in designs if isinstance(why := attempt(design, tables), str)]
