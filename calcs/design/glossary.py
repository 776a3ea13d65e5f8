"""Each input's name, unit and range, read from the design models, and a design listed in those words."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, partial
from typing import Any

from pydantic import BaseModel

from calcs.design.arrays import CLASS_NAMES, BaseArray
from calcs.design.base import Words
from calcs.design.building import Building
from calcs.design.design import Design
from calcs.design.hardware import TestedCoefficients
from calcs.design.wind import Asce7
from calcs.units import UnitSystem, unit_of
from calcs.vocabulary import NEUTRAL, Vocabulary

# Defaults that only some methods or classes use, and so would mislead if listed unasked.
_UNLISTED_DEFAULTS = (
    "equalisation",
    "coefficients",
    "resistance_basis",
    "partial_factors",
    "known",
    "wind_model",
    "below_100_m",
    "own_from_m",
    "may_extend",
    "layout",
    "ridge_gap_mm",
    "rotation_deg",
    "fall_deg",
    "combined_rule",
    "direction",
)
# The fields that a sheet roof shares with a tiled one, by the ends of their paths, in its own words.
_ON_SHEETS = {
    "roof_structure.held_down": "The purlins are fixed down to the frame",
    "fixings.as_tested": "The approval covers what the fixings go into",
    "roof_structure.lining_kpa": "Weight of lining and insulation on the purlins",
    "fixings.tested_area_m2": "Area of module to each fixing in the test",
    "fixings.tested_rafter_width_mm": "Width of the purlin that was tested",
    "fixings.loads_every_rafter": "The fixings load every purlin alike",
    "fixings.hook_spacing_mm": "Largest spacing of fixings along a rail",
    "screws.count": "Bolts at each support",
    "screws.thread_mm": "Threaded length in the purlin",
    "rails.per_row": "Rails under each column",
    "rails.inset_mm": "From the module's sides to the outer rails",
    "rails.may_extend": "A rail may run on past its column to the next purlin",
    "rails.hooks_at_mm": "Bolt positions, up from the array's lower edge",
    "rails.staggered_hooks_at_mm": "Bolt positions on every second rail",
}


@dataclass(frozen=True)
class FieldSpec:
    title: str
    unit: str
    # A JSON Schema type, or "date".
    kind: str
    choices: dict[Any, str] | None
    required: bool
    default: Any
    least: float
    most: float
    longest: int | None


@dataclass(frozen=True)
class Entry:
    path: str
    title: str
    text: str


@dataclass(frozen=True)
class Group:
    title: str
    entries: list[Entry]


@cache
def _properties(model: type[BaseModel]) -> dict[str, Any]:
    properties: dict[str, Any] = model.model_json_schema(by_alias=False)["properties"]
    return properties


@cache
def spec_of(model: type[BaseModel], name: str, words: Vocabulary = NEUTRAL) -> FieldSpec:
    info, schema = model.model_fields[name], _properties(model)[name]
    schema = schema | schema.get("anyOf", [{}])[0]
    labels = next((item.labels for item in info.metadata if isinstance(item, Words)), {})
    choices = {value: words.fill(label) for value, label in labels.items()} or None
    if schema.get("type") == "boolean":
        choices = {True: "Yes", False: "No"}
    return FieldSpec(
        words.fill(info.title or ""),
        "" if choices else unit_of(name),
        schema.get("format") or schema.get("type", "object"),
        choices,
        info.is_required() or bool(info.validate_default),  # Required, unless another field replaces it.
        None if info.is_required() else info.default,
        schema.get("minimum", schema.get("exclusiveMinimum", -1e12)),
        schema.get("maximum", 1e12),
        schema.get("maxLength"),
    )


def sayer(design: Design, words: Vocabulary) -> Callable[[str], str]:
    """Puts a sentence about this design into these words, leaving whatever it quotes of the user's as typed."""
    return partial(words.say, keep=sorted({text for text in _typed(design) if words.say(text) != text}))


def _typed(part: BaseModel) -> Iterator[str]:
    """All the text that is not one of our own choices."""
    for name, value in part:
        for each in value if isinstance(value, tuple | list) else [value]:
            if isinstance(each, BaseModel):
                yield from _typed(each)
            elif isinstance(each, str) and not spec_of(type(part), name).choices:
                yield each


def in_words(spec: FieldSpec, value: Any, units: UnitSystem) -> str:
    if spec.choices and value in spec.choices:
        return spec.choices[value]
    if spec.kind == "date":
        day = value if isinstance(value, date) else date.fromisoformat(value)
        return f"{day.day} {day:%B %Y}"
    if isinstance(value, list | tuple):
        if len(value) > 60:
            return f"{len(value):,}, listed in the design file"
        if spec.unit:
            return ", ".join(units.number(item, spec.unit, 5) for item in value) + " " + units.unit(spec.unit)
        return "; ".join(f"row {row}, column {column}" for row, column in value)
    if units.unit(spec.unit) == "ft":
        feet, inches = divmod(round(units.value(value, "m") * 12, 3), 12)
        if feet >= 0 and inches.is_integer() and inches % 3:  # No short decimal is exact, so it was typed in inches.
            return f"{feet:g}′ {inches:g}″"
    return units.show(value, spec.unit, 5) if isinstance(value, int | float) else str(value)


def list_inputs(
    design: Design, units: UnitSystem, method_title: str, unused: tuple[str, ...] = (), words: Vocabulary = NEUTRAL
) -> list[Group]:
    """Everything that was entered, and each default that takes part."""

    def entries(*names: str) -> list[Entry]:
        return [entry for name in names for entry in _entries(design, name, "", units, words)]

    groups = [
        Group("Job", entries("job")),
        Group(
            "Site",
            [
                *entries("site"),
                Entry("wind.method", "Wind method", method_title),
                *entries("wind", "wind_model", "snow", "partial_factors"),
            ],
        ),
        Group("Building", entries("building")),
        Group("Roof survey", _with_the_plan(entries("roof_structure"), design)),
    ]
    for index, array in enumerate(design.arrays):
        path = f"arrays.{index}"
        listed = [Entry(f"{path}.class", "Class", CLASS_NAMES[array.kind])]
        listed += [
            entry
            for name in type(array).model_fields
            if name not in unused
            for entry in _entries(array, name, path + ".", units, words)
        ]
        groups.append(Group(design.array_name(index), listed))
    if design.roof_structure and design.roof_structure.is_sheet:
        groups = [Group(group.title, [_on_sheets(entry, words) for entry in group.entries]) for group in groups]
    idle = _taking_no_part(design)
    groups = [Group(each.title, [entry for entry in each.entries if not entry.path.endswith(idle)]) for each in groups]
    return [group for group in groups if group.entries]


def _taking_no_part(design: Design) -> tuple[str, ...]:
    """The ends of the paths of inputs that have a default, but that only some designs use."""
    if not isinstance(design.wind, Asce7):
        return "building.overhang_mm", "module.thickness_mm", "rafters.species"
    return () if any(array.fixings and array.fixings.screws for array in design.arrays) else ("rafters.species",)


def title_on_sheets(path: str) -> str:
    """Empty where the field's own title serves."""
    return _ON_SHEETS.get(".".join(path.split(".")[-2:]), "")


def _on_sheets(entry: Entry, words: Vocabulary) -> Entry:
    return replace(entry, title=words.say(title_on_sheets(entry.path)) or entry.title)


def _entries(part: BaseModel, name: str, prefix: str, units: UnitSystem, words: Vocabulary) -> Iterator[Entry]:
    value, path = getattr(part, name), prefix + name
    if isinstance(value, TestedCoefficients):
        yield Entry(f"{path}.source", spec_of(TestedCoefficients, "source").title, value.source)
        for zone, tested in sorted(value.zones.items()):
            text = f"{units.show(tested.uplift, '')} up, {units.show(tested.down, '')} down"
            yield Entry(f"{path}.zones.{zone}", f"Tested coefficients, {zone}", text)
    elif isinstance(part, Building) and name == "obstacles":
        for index in range(len(part.obstacles)):
            yield from (replace(each, title=words.say(each.title)) for each in _obstacle(part, index, units))
    elif name in ("sectors", "town_distance_km") and getattr(part, "sectors", None):
        if path == "wind.sectors":  # The twelve have a table of their own.
            yield Entry(path, "Distances to the sea and inside a town", "By direction")
    elif isinstance(value, BaseModel):
        for inner in type(value).model_fields:
            yield from _entries(value, inner, path + ".", units, words)
    elif value not in (None, "", ()) and (spec := spec_of(type(part), name, words)).title:
        unused = name == "spacing_mm" and isinstance(part, BaseArray) and getattr(part, "kind", "") == "tile"
        is_listed = name not in _UNLISTED_DEFAULTS or (name == "ridge_gap_mm" and getattr(part, "is_paired", False))
        if name in part.model_fields_set or (value is not False and is_listed and not unused):
            yield Entry(path, spec.title, in_words(spec, value, units))


def _obstacle(building: Building, index: int, units: UnitSystem) -> Iterator[Entry]:
    obstacle, path = building.obstacles[index], f"building.obstacles.{index}"
    name, face = f"{obstacle.title} {index + 1}", f", {obstacle.face} face" * (len(building.faces) > 1)
    size = "base × length to its apex" if obstacle.is_a_roof else "width × length"
    width, length = units.number(obstacle.width_mm, "mm", 5), units.show(obstacle.height_mm, "mm", 5)
    yield Entry(f"{path}.width_mm", f"{name}{face}: {size}", f"{width} × {length}")
    foot = "front edge" if building.roof == "flat" else "eave"
    for field, origin in (("left_mm", "left"), ("bottom_mm", foot)):
        yield Entry(f"{path}.{field}", f"{name}, from the {origin}", units.show(getattr(obstacle, field), "mm", 5))


def _with_the_plan(survey: list[Entry], design: Design) -> list[Entry]:
    """An obstacle overrules the survey's answer, so the two must not be printed at odds."""
    obstacles, roof = design.building.obstacles, design.roof_structure
    is_cut = roof is not None and roof.construction == "cut-rafters"
    settled = {
        "roof_structure.traps_snow": design.building.traps_snow,
        "roof_structure.hips_or_valleys": is_cut and any(obstacle.is_a_roof for obstacle in obstacles),
    }
    return [replace(entry, text="Yes, by the plan") if settled.get(entry.path) else entry for entry in survey]
