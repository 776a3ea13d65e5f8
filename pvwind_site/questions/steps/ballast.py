"""Ballast: a maker's plan to check, or what PVWind needs to design it."""

from typing import Any

from django import forms

from calcs.design.hardware import Ballast, Joined, MakersPlan
from calcs.design.paths import value_at
from calcs.units import UnitSystem, convert
from pvwind_site.core.forms import QuantityField
from pvwind_site.questions.asking import Ask, Section, When, when
from pvwind_site.questions.steps.situation import Situation

PLAN_FILE = "projects/wizard/makers_plan_file.html"


def _ask(name: str, label: str = "", hint: str = "") -> Ask:
    return Ask(Ballast, f"array.ballast.{name}", label, hint)


class _PressureField(QuantityField):
    """No pressure is possible both in pascals and in kilopascals, so a bare figure says which it is in."""

    def to_python(self, value: Any) -> Any:
        pressure = super().to_python(value)
        if pressure and str(value).strip()[-1].isdigit() and "/" not in str(value):
            least, most = self.plausible
            if least <= (as_kilopascals := round(convert(pressure, "kN/m²", "Pa"), 6)) <= most:
                return as_kilopascals
        return pressure


class _AskPressure(Ask):
    def _build_field(self, units: UnitSystem) -> forms.Field:
        if units.unit("Pa") != "Pa":
            return super()._build_field(units)
        return _PressureField("Pa", "Pa", (self.spec.least, self.spec.most), **self._field_options)


def of_a_plan(situation: Situation) -> list[Section]:
    def plan(name: str, hint: str, kind: type[Ask] = Ask) -> Ask:
        return kind(MakersPlan, f"array.ballast.makers_plan.{name}", hint=hint)

    pressure = "The peak or gust velocity pressure, in Pa or kPa: 850 or 0.85."
    if situation.method.us_codes:
        pressure = "The strength-level velocity pressure, with Kd. If a 7-22 plan gives it without, enter 0.85 of that."
    figures = [
        plan("reference", "Its number and revision, as printed on it."),
        plan("pressure_pa", pressure, _AskPressure),
        plan("friction", "The figure that the plan assumes."),
        plan("total_kg", "For this array. The ballast alone, without modules or frames."),
        plan("heaviest_kg", "The ballast alone, on the worst module."),
    ]
    roof = [
        _ask("friction", "Friction on this roof", "Between this roof and the mats. Leave empty for the usual value."),
        _ask("friction_source", hint="Such as a pull test on this roof. Needed for more than the usual value."),
    ]
    intro = (
        "PVWind checks the plan against this site and roof. Lift, sliding and overturning stay the maker's. "
        "No plan? Say so at the top of the array step."
    )
    return [
        Section("The maker's plan", figures, intro),
        Section("This roof", roof),
        Section("", [], extra=PLAN_FILE),
    ]


def to_design(situation: Situation, condition: When) -> list[Section]:
    blocks = [
        _ask("block_name"),
        _ask("block_kg", hint="The ballast is rounded up to whole blocks."),
        _ask("certificate"),
        _ask("provided_kg", hint="To check ballast that is already decided. Leave empty and PVWind designs it."),
    ]
    base = [
        _ask(
            "friction",
            hint="Leave empty for the usual value. Anything higher needs evidence for this roof and this mat.",
        ),
        _ask("friction_source"),
        _ask("base_mm", hint="Leave empty for the module's depth on plan."),
        _ask("lever_mm", hint="Leave empty for the middle of the base."),
    ]
    return [
        *([_joints(condition)] if situation.coefficients == "low-tilt" or situation.joined else []),
        Section("The ballast", blocks, when=condition, catalogue="block"),
        Section(
            "Friction and the base",
            base,
            when=condition,
            sketch="ballast",
            sketch_alt="A stand from the side, with its base and the ballast's centre marked",
        ),
    ]


def _joints(condition: When) -> Section:
    def joined(name: str, label: str = "", hint: str = "", choices: dict[Any, str] | None = None) -> Ask:
        return Ask(Joined, f"array.ballast.joined.{name}", label, hint, when("joined", True), choices)

    reaches = {
        0: "Not at all:\nThe joints only stop the stands sliding apart.",
        1: "To the next module:\nLifting one module lifts its neighbours, all round.",
        2: "Two modules away:\nLifting one module lifts two more in each direction.",
    }
    asks = [
        Ask(
            None,
            "joined",
            "Are the stands bolted together into blocks?",
            "Joined stands share the wind, and need much less ballast.",
            choices={True: "Yes", False: "No, each stands alone"},
            read=lambda array: bool(value_at(array, "ballast.joined")),
        ),
        joined("rows", hint="Up to a walkway or a break in the rails. An east-west pair is two rows."),
        joined("columns", hint="Modules side by side, up to an expansion gap."),
        joined("reach", "How far do the joints share lift?", "As the maker's lift test shows.", reaches),
        joined("reference", hint="The report or manual that says so. The report prints this."),
    ]
    return Section("Joined blocks", asks, when=condition)
