"""Showing figures in templates. The tags use the `units` in the context."""

import re

from django import template
from django.template.context import Context
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from calcs.units import figure, percent

register = template.Library()

_SUBSCRIPT = re.compile(r"_(\w+(?:,\w+)*)")
_MARKS = {"pass": "✓", "refer": "→", "incomplete": "…", "fail": "✕", "refused": "⊘"}


@register.simple_tag(takes_context=True)
def show(context: Context, value: float | None, unit: str, digits: int = 3) -> str:
    return "–" if value is None else str(context["units"].show(value, unit, digits))


@register.simple_tag(takes_context=True)
def number(context: Context, value: float, unit: str, digits: int = 3) -> str:
    return str(context["units"].number(value, unit, digits))


@register.simple_tag(takes_context=True)
def at_least(context: Context, value: float, unit: str) -> int:
    return int(context["units"].at_least(value, unit))


@register.simple_tag(takes_context=True)
def unit(context: Context, name: str) -> str:
    return str(context["units"].unit(name))


@register.simple_tag(takes_context=True)
def say(context: Context, ours: str) -> str:
    """A template's own words, as the `job`'s country has them."""
    return str(context["job"].words.say(ours))


@register.filter(name="figure")
def significant(value: float, digits: int = 4) -> str:
    return figure(value, digits)


@register.filter("percent")
def as_percent(utilisation: float | None) -> str:
    return "–" if utilisation is None else percent(utilisation)


@register.filter
def subscripts(formula: str) -> SafeString:
    return mark_safe(_SUBSCRIPT.sub(r"<sub>\1</sub>", escape(formula)))


@register.simple_tag
def badge(verdict: str) -> SafeString:
    if not verdict:
        return format_html('<span class="badge">{}</span>', "Unfinished")
    mark = _MARKS[verdict]
    return format_html(
        '<span class="badge {}"><span aria-hidden="true">{}</span> {}</span>', verdict, mark, verdict.capitalize()
    )


@register.filter
def halves(rows: list[object]) -> list[list[object]]:
    """For two columns, of which the first is the longer."""
    middle = (len(rows) + 1) // 2
    return [half for half in (rows[:middle], rows[middle:]) if half]
