"""The inputs, with what the arrays of a class share given once and the rest in tables."""

from dataclasses import dataclass

from calcs.design.glossary import Entry, Group
from calcs.result import Result
from pvwind_site.showing.naming import array_names, grouped

_MOST_COLUMNS = 5
# About as many characters of a title and its answer as fit across half a page.
_HALF_A_LINE = 62


@dataclass(frozen=True)
class Differences:
    """A row for each array, or for several that agree in these columns. None is for an input that was not given."""

    caption: str
    titles: list[str]
    rows: list[tuple[str, list[Entry | None]]]


def arranged(groups: list[Group], result: Result) -> tuple[list[Group], list[Differences]]:
    """The last of `groups` are the arrays'."""
    count = len(result.arrays)
    shared, tables = groups[:-count], []
    fields = [{entry.path.split(".", 2)[2]: entry for entry in group.entries} for group in groups[-count:]]
    for indexes in grouped(range(count), lambda index: fields[index]["class"].text):
        names, first = array_names(result, indexes), fields[indexes[0]]
        titles = {path: entry.title for index in indexes for path, entry in fields[index].items()}
        differing = [path for path in titles if len({_text(fields[index], path) for index in indexes}) > 1]
        title = names if len(indexes) == 1 else "Every array" if len(indexes) == count else f"Common to {names}"
        shared.append(Group(title, [entry for path, entry in first.items() if path not in differing]))
        columns = [path for path in differing if path != "name"]
        for start in range(0, len(columns), _MOST_COLUMNS):
            some = {path: titles[path] for path in columns[start : start + _MOST_COLUMNS]}
            caption = f"Where {'the arrays' if len(indexes) == count else names} differ" + ", continued" * bool(start)
            tables.append(_table(caption, some, {index: fields[index] for index in indexes}, result))
    return shared, tables


def in_two_columns(groups: list[Group]) -> list[list[Group]]:
    """In order and whole, with the taller column as short as it can be."""
    heights = [
        2 + sum(1 + (len(entry.title) + len(entry.text)) // _HALF_A_LINE for entry in group.entries) for group in groups
    ]
    cut = min(range(1, len(groups) + 1), key=lambda at: max(sum(heights[:at]), sum(heights[at:])))
    return [column for column in (groups[:cut], groups[cut:]) if column]


def _text(fields: dict[str, Entry], path: str) -> str | None:
    return fields[path].text if path in fields else None


def _table(caption: str, titles: dict[str, str], arrays: dict[int, dict[str, Entry]], result: Result) -> Differences:
    alike = grouped(arrays, lambda index: tuple(_text(arrays[index], path) for path in titles))
    rows = [(array_names(result, indexes), [arrays[indexes[0]].get(path) for path in titles]) for indexes in alike]
    return Differences(caption, list(titles.values()), rows)
