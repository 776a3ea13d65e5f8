"""A steel purlin's capacities, in whichever of three ways its maker's table prints them."""

from django.core.exceptions import ValidationError

from calcs.design.sheets import LoadTable, Purlins
from pvwind_site.questions.asking import Answers, Ask, Conversion, measure, when

_FORM, _PART = "table_gives", "roof_structure.purlins"
_WAYS = {"down": "downward", "uplift": "in uplift"}
_FORMS = {"line": "Along the purlin", "total": "As a total on one span", "area": "Over the roof's area"}


def _per_metre(form: str, purlins: Answers) -> float:
    """What turns the table's figure into a line load."""
    needed, words = ("span_m", "span") if form == "total" else ("spacing_mm", "spacing")
    if not purlins.get(needed):
        raise ValidationError({_FORM: f"Give the purlins' {words} above, so that these figures can be converted."})
    return float(1 / purlins[needed] if form == "total" else purlins[needed] / 1000)


def _write(answers: Answers, purlins: Answers) -> Answers:
    if (form := answers[_FORM]) == "line":
        return {}
    figures = {way: answers.get(f"{form}_{way}") for way in _WAYS}
    return {
        f"load_table.{way}_knpm": figure and round(figure * _per_metre(form, purlins), 6)
        for way, figure in figures.items()
    }


_TABLE = Conversion(Purlins, _PART, lambda _purlins: {_FORM: "line"}, _write)


def questions(*, allowable: bool) -> list[Ask]:
    hint = "Use its ultimate (factored) figures for this span, not its working loads."
    if allowable:
        hint = "Use its allowable (ASD) figures for this span, not its factored ones."
    source = "The maker, the section, the table and its edition."
    return [
        Ask(None, _FORM, "How does the table give the load?", hint, choices=_FORMS, conversion=_TABLE),
        *(Ask(LoadTable, f"{_PART}.load_table.{way}_knpm", when=when(_FORM, "line")) for way in _WAYS),
        *_converted("total", "Total design load on a span", "kN", 1500),
        *_converted("area", "Design load over the roof", "kN/m²", 50),
        Ask(LoadTable, f"{_PART}.load_table.source", hint=source),
    ]


def _converted(form: str, title: str, unit: str, most: float) -> list[Ask]:
    return [
        Ask(
            None,
            f"{form}_{way}",
            when=when(_FORM, form),
            required=False,
            conversion=_TABLE,
            gives=(f"load_table.{way}_knpm",),
            own_spec=measure(f"{title}, {words}", unit, 0.05, most),
        )
        for way, words in _WAYS.items()
    ]
