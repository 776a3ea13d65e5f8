"""Questions are written once, in British English and for design resistances, and are put here in each job's words."""

from dataclasses import replace

from calcs.vocabulary import Vocabulary
from pvwind_site.questions.asking import Ask, Section
from pvwind_site.questions.resistances import as_allowable


def worded(section: Section, words: Vocabulary, *, allowable: bool) -> Section:
    asks = [in_words(ask, words) for ask in section.asks]
    return replace(
        section,
        legend=words.say(section.legend),
        intro=words.say(section.intro),
        sketch_alt=words.say(section.sketch_alt),
        asks=[_as_allowable(ask) for ask in asks] if allowable else asks,
    )


def in_words(ask: Ask, words: Vocabulary) -> Ask:
    choices = ask.choices and {choice: words.say(name) for choice, name in ask.choices.items()}
    ask = replace(ask, words=words, label=words.say(ask.label), hint=words.say(ask.hint), choices=choices)
    if spec := ask.own_spec:
        own_choices = spec.choices and {choice: words.say(name) for choice, name in spec.choices.items()}
        said = replace(spec, title=words.say(spec.title), choices=own_choices)
        return ask if said == spec else replace(ask, own_spec=said)
    return ask


def _as_allowable(ask: Ask) -> Ask:
    if not ask.is_a_resistance:
        return ask
    return replace(ask, label=as_allowable(ask.label or ask.title), titled_by_label=True)
