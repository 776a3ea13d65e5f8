"""A fixing's certificate and its maker's manual, as they are written: MCS 012 gives uplift alone, often in kPa."""

from dataclasses import replace

from calcs.design.hardware import Fixings, MakersLimits
from pvwind_site.questions.asking import Answers, Ask, Conversion, Section, When, when
from pvwind_site.questions.steps.situation import Situation

_AS_A_FORCE, _AS_A_PRESSURE = when("certified", "force"), when("certified", "pressure")
_UPLIFTS = ("uplift_resistance_n", "uplift_resistance_pa")


def fixing(name: str, label: str = "", hint: str = "", when: When | None = None) -> Ask:
    return Ask(Fixings, f"array.fixings.{name}", label, hint, when)


def _read_the_form(fixings: Answers) -> Answers:
    is_a_pressure = fixings.get("uplift_resistance_pa") or fixings.get("tested_area_m2")
    return {"certified": "pressure" if is_a_pressure else "force"}


def _write_the_form(answers: Answers, _fixings: Answers) -> Answers:
    other = ("uplift_resistance_pa", "tested_area_m2") if answers["certified"] == "force" else ("uplift_resistance_n",)
    return dict.fromkeys(other)


def _read_a_kits_form(fixings: Answers) -> Answers:
    """An in-roof kit's certificate is nearly always a pressure."""
    is_a_force = not fixings.get("uplift_resistance_pa") and (fixings.get(_UPLIFTS[0]) or fixings.get("per_module"))
    return {"certified": "force" if is_a_force else "pressure"}


_HOOKS_FORM = Conversion(Fixings, "array.fixings", _read_the_form, _write_the_form)
_KITS_FORM = replace(_HOOKS_FORM, read=_read_a_kits_form)


def _uplift(situation: Situation, noun: str) -> list[Ask]:
    on_hooks = situation.kind == "above-roof" and not situation.tilted
    if not (on_hooks or situation.kind == "integrated"):
        return [fixing("uplift_resistance_n", "Resistance in uplift")]
    unit = "kPa" if situation.method.units.unit("Pa") == "Pa" else situation.method.units.unit("Pa")
    forms = {"force": f"As a force, for one {noun}", "pressure": f"As a pressure, in {unit}"}
    form = _HOOKS_FORM if on_hooks else _KITS_FORM
    same = "1 kPa is 1 kN/m²." if unit == "kPa" else ""
    asks = [
        Ask(None, "certified", "How is the uplift given?", choices=forms, conversion=form, gives=_UPLIFTS),
        fixing("uplift_resistance_n", "Resistance in uplift", when=_AS_A_FORCE),
        replace(fixing("uplift_resistance_pa", "Certified uplift pressure", same, _AS_A_PRESSURE), written_in="kN/m²"),
    ]
    hint = "The pressure holds only at the spacing that was tested: the modules' area divided by the number of hooks."
    return [*asks, fixing("tested_area_m2", hint=hint, when=_AS_A_PRESSURE)] if on_hooks else asks


def as_tested(noun: str) -> Ask:
    support = "a rafter at least as wide" if noun == "hook" else "a support at least as strong"
    return fixing("as_tested", f"Will you use the same screws as the certificate's test, into {support}?")


def basis(situation: Situation) -> list[Ask]:
    if not situation.method.uk:
        return []
    resistances = (*_UPLIFTS, "down_resistance_n", "shear_resistance_n")
    hint = "A characteristic figure is divided by a safety factor here; a design one is not."
    ask = fixing("resistance_basis", "What kind of figure is it?", hint)
    return [replace(ask, required=False, needed_with=tuple(f"array.fixings.{name}" for name in resistances))]


def clamps() -> Section:
    asks = [
        fixing("clamps_certified", "Does the system's certificate cover the clamps?"),
        fixing("clamp_resistance_n", when=When("array.fixings.clamps_certified", (False, None), only_hides=True)),
    ]
    return Section("The clamps", asks)


def kind_wanted(situation: Situation) -> str:
    """Outside the UK, where the job's load combinations decide it."""
    if situation.allowable:
        return "Allowable (ASD) loads, with the maker's safety factor in them: not ultimate or test loads."
    return "Design resistances, to go with factored loads."


def section(situation: Situation, noun: str, condition: When | None = None) -> Section:
    asks = [fixing("name", "Make and model"), fixing("certificate", "Certificate number"), *_uplift(situation, noun)]
    asks += basis(situation)
    asks.append(as_tested(noun))
    if situation.roof != "flat" and not situation.sheet:
        hint = "From the certificate. Needed on a timber roof, to compare with the survey."
        if situation.kind == "integrated":
            hint = "From the certificate. Leave it empty for a kit that is certified by a pressure on battens."
        asks.append(fixing("tested_rafter_width_mm", hint=hint, when=when("array.fixings.as_tested", True)))
    source = "From its certificate." if situation.method.uk else kind_wanted(situation)
    intro = f"{source} Leave out what you don't know, and the result says what it must be."
    legend = "The kit's certificate" if situation.kind == "integrated" else f"The {noun}"
    return Section(legend, asks, intro, when=condition, catalogue="hook")


def other_resistances(*more: Ask, condition: When | None = None, intro: str = "") -> Section:
    asks = [
        fixing("down_resistance_n", "Resistance in compression"),
        fixing("shear_resistance_n", "Resistance in shear"),
        *more,
    ]
    intro = intro or "Few certificates give these. A fixing's must be the same kind of figure as its uplift."
    return Section("Compression and shear, if the maker gives them", asks, intro, when=condition, folded=True)


def makers_limits(
    situation: Situation, condition: When | None = None, *, folded: bool = False, in_roof: bool = False
) -> Section:
    level = "At allowable-stress (ASD) level" if situation.method.us_codes else "Unfactored"
    hints = {
        "source": "Its title, edition and table.",
        "uplift_pa": "Not needed with a certified pressure." if in_roof else f"{level}, for its largest span.",
        "down_pa": f"{level}, and both together. If the manual gives no loads, the job is referred to the maker.",
    }
    asks = [
        Ask(MakersLimits, f"array.fixings.makers_limits.{name}", hint=hint, required=False)
        for name, hint in hints.items()
    ]
    intro = "Most certificates give uplift alone. The loads that the manual allows for then answer the other checks."
    return Section("The maker's manual", asks, intro, when=condition, folded=folded)
