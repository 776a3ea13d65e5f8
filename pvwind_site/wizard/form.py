"""A step's form, laid out with crispy-forms."""

import copy
from dataclasses import replace
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout, LayoutObject
from django import forms
from django.template import Context
from django.template.loader import render_to_string

from pvwind_site.core.forms import Form
from pvwind_site.questions.asking import Section
from pvwind_site.wizard.page import Page


class SectionLayout(LayoutObject):  # type: ignore[misc]
    def __init__(self, section: Section, boxes: dict[str, list[str]], *, is_open: bool) -> None:
        self.section, self.is_open = section, is_open
        self.fields = [name for ask in section.asks for name in (ask.name, *boxes.get(ask.name, ()))]

    def render(self, form: Form, context: Context, **options: Any) -> str:
        page: dict[Any, Any] = context.flatten()
        page |= {
            "section": self.section,
            "is_open": self.is_open,
            "picker": page["pickers"].get(self.section.catalogue),
        }
        page["fields"] = self.get_rendered_fields(form, context, **options)
        return render_to_string("projects/wizard/section.html", page)


class FoldsLayout(LayoutObject):  # type: ignore[misc]
    def __init__(self, folds: list[SectionLayout]) -> None:
        self.fields = folds

    def render(self, form: Form, context: Context, **options: Any) -> str:
        folds = self.get_rendered_fields(form, context, **options)
        is_open = any(fold.is_open for fold in self.fields)
        return render_to_string("projects/wizard/folds.html", {"folds": folds, "is_open": is_open})


def _with_one_fold(layouts: list[SectionLayout]) -> list[LayoutObject]:
    """The site step ends in a long run of things that are seldom changed."""
    shown = 1 + max(index for index, layout in enumerate(layouts) if not layout.section.folded)
    return [*layouts[:shown], FoldsLayout(layouts[shown:])]


class StepForm(Form):
    """Shows texts and errors that `wizard.answers` has already worked out, so a half-filled form can be redrawn."""

    def __init__(self, page: Page) -> None:
        stop, texts, errors, hints = page.stop, page.texts, page.errors, page.hints
        ticks = {each.name: each.token for each, given in page.confirmations.items() if given}
        super().__init__(texts | ticks, use_required_attribute=False)
        units = stop.project.units
        for ask, _ in stop.asks:
            field = self.fields[ask.name] = copy.deepcopy(ask.form_field(units))
            field.help_text = hints.get(ask.name, ask.hint)
            field.ask = ask  # type: ignore[attr-defined]
        self.fields.update(page.uploads)
        boxes: dict[str, list[str]] = {}
        for each in page.confirmations:
            boxes.setdefault(each.question, []).append(each.name)
            self.fields[each.name] = forms.BooleanField(
                label=each.label, widget=forms.CheckboxInput({"value": each.token})
            )
        self._messages = errors

        def layout_of(section: Section) -> SectionLayout:
            at_fault = any(ask.name in errors or ask.name in boxes for ask in section.asks)
            in_use = any(
                texts[ask.name] not in ("", ask.as_typed(ask.default, units), ask.as_typed(ask.usual, units))
                for ask in section.asks
            )
            if section.asks and section.asks[0].path in page.settled:
                section = replace(section, folded=not section.hidden_if_settled, stays_folded=True)
            else:
                section = replace(section, hidden_if_settled=False)
            opens = section.opens_when and texts.get(section.opens_when.name) in section.opens_when.tokens.split()
            return SectionLayout(
                section, boxes, is_open=at_fault or bool(opens) or (in_use and not section.stays_folded)
            )

        self.helper = FormHelper()
        layouts = list(map(layout_of, stop.sections))
        self.helper.layout = Layout(*(_with_one_fold(layouts) if "location" in page.context else layouts))

    def _clean_fields(self) -> None:
        for name in self.fields:
            if name in self._messages:
                self.add_error(name, self._messages[name])
