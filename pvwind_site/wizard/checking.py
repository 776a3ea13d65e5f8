"""Check your answers."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calcs.editions.store import current_tables
from pvwind_site.projects import corrections
from pvwind_site.projects.access import own_project
from pvwind_site.projects.drafts import evaluate
from pvwind_site.questions.asking import Section
from pvwind_site.wizard import answers, house_sketch
from pvwind_site.wizard.route import Stop, link_to, route, stop_for
from pvwind_site.wizard.wording import with_advice


@require_safe
def check(request: HttpRequest, pk: int) -> HttpResponse:
    project = own_project(request, pk)
    corrections.catch_up([project])
    errors, stops = evaluate(project.draft, current_tables(), project.units).errors, route(project)
    problems = {}
    for error in errors:
        stop = stop_for(project, error.field)
        text = (
            f"{stop.title}: {with_advice(error, project.draft)}" if stop.is_done else f"{stop.title}: finish this step."
        )
        problems[text] = link_to(project, error.field) if stop.is_done else stop.url
    summaries = [{"stop": stop, "answers": _summary(stop)} for stop in stops]
    context = {"project": project, "stops": stops, "summaries": summaries, "problems": problems}
    return render(request, "projects/wizard/check.html", context)


def _summary(stop: Stop) -> list[dict[str, str]]:
    """What was answered, and those open questions that are not tucked away as expert options."""
    if not stop.is_done:
        return []
    units, texts, applying = stop.project.units, answers.stored_texts(stop), set(answers.applicable(stop))
    rows = []
    if stop.slug == "site" and (location := stop.project.draft.get("site", {}).get("location")):
        rows.append({"title": "Location", "text": location["place"], "name": "place"})
    if "house" in texts and (building := house_sketch.valid_building(stop.project.draft)):
        rows.append({"title": "Worked out", "text": house_sketch.in_words(building, units), "name": "house"})
    for section in (section for section in stop.sections if _is_in_sight(section, texts)):
        for ask in (ask for ask in section.asks if ask in applying):
            value = answers.stored_value(stop, ask)
            if (value is not None or (ask.options and None in ask.options)) and not (
                section.folded and value == ask.default
            ):
                as_typed = texts[ask.name] if ask.spec.unit and texts[ask.name][-1:] not in "?0123456789" else ""
                rows.append({"title": ask.title, "text": as_typed or ask.in_words(value, units), "name": ask.name})
    return rows


def _is_in_sight(section: Section, texts: answers.Texts) -> bool:
    condition = section.when
    return not (condition and condition.only_hides) or texts[condition.name] in condition.tokens.split()
