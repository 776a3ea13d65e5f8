from typing import Any

from django import template
from django.forms import BoundField

register = template.Library()


@register.filter
def radios(field: BoundField) -> list[dict[str, Any]]:
    """Each choice with its sketch, if it has one. A label's second line, after a colon, is its hint."""
    prefix = getattr(getattr(field.field, "ask", None), "sketches", "")
    found = []
    for widget in field.subwidgets:
        title, _, hint = str(widget.choice_label).partition(":\n")
        value = widget.data["value"]
        sketch = f"sketches/{prefix}-{value}.svg" if prefix and value != "none" else ""
        found.append({"widget": widget, "title": title, "hint": hint, "sketch": sketch})
    return found
