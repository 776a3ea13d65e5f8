"""Snow under ASCE 7-16 and 7-22: chapter 7. Loads are on plan, and 7-22's are at strength level."""

from dataclasses import dataclass

from calcs.case import Case
from calcs.design import Setting
from calcs.design.arrays import BaseArray, FlatStand
from calcs.design.roof import Snow
from calcs.structure.factors import snow_level
from calcs.surface.geometry import face_of
from calcs.terms import Term, greatest, interpolate, least
from calcs.wind.asce7 import cite, wind_of
from calcs.working import Working

PSF = "psf"
# A figure typed in feet or psf is stored in SI, and must still land on its limit.
_PLACES = 2


@dataclass(frozen=True)
class SnowFigures:
    """The snow on one surface, in psf. The last three are None where their rule does not apply."""

    p_g: Term
    c_e: Term
    c_t: Term
    i_s: Term
    c_s: Term
    p_f: Term
    p_s: Term
    governing: Term
    p_m: Term | None
    rain: Term | None
    unbalanced: Term | None


def snow_figures(work: Working, setting: Setting) -> SnowFigures | None:
    """On the modules, for a table of design criteria. None if there is no snow, or it is not known."""
    if not (setting.snow and setting.snow.ground_kpa):
        return None
    return _Site(work, setting, on_the_ground(work, setting, setting.snow.ground_kpa)).on_the_modules()


def on_the_ground(work: Working, setting: Setting, load_kpa: float) -> Term:
    meaning = f"{snow_level(setting)} ground snow load"
    return work.step("p_g", meaning, Term(load_kpa, "p_given", "kN/m²").to(PSF), PSF, "As entered")


def on_the_roof(case: Case[BaseArray], ground: Term) -> tuple[Term, Term]:
    """On the array, and on the roof as it is today."""
    site = _Site(case.work, case.design, ground.to(PSF))
    _note_the_limits(case)
    return site.on_the_modules().governing, site.on_the_roof_today().governing


class _Site:
    """What the modules and the bare roof have in common."""

    def __init__(self, work: Working, setting: Setting, p_g: Term) -> None:
        self.work, self.setting, self.p_g = work, setting, p_g
        self.wind, self.rules = wind_of(setting), work.table("asce7-snow")
        self.snow = setting.snow or Snow(ground_kpa=0)
        self.pitch = Term(setting.building.pitch_deg, "θ", "°")
        self.c_e, self.i_s = self._exposure(), self._importance()
        self.p_m, self.rain, self.unbalanced = self._minimum(), self._rain(), self._unbalanced()

    def on_the_modules(self) -> SnowFigures:
        table, slides = self.work.table("asce7-snow-modules"), self.snow.slides_clear and not self.snow.guards
        if slides:
            text = "On the installer's word, snow can slide off the modules and clear of the roof."
            self.work.note("assumption", "snow-slides", text)
        level_to = table["sliding_level_to_deg" if slides else "held_level_to_deg"]
        return self._surface("", "the array", table["thermal_factor"], level_to)

    def on_the_roof_today(self) -> SnowFigures:
        row = self.work.table("asce7-snow-roof").row(self.wind.edition)
        return self._surface(",roof", "the roof today", row["thermal_factor"], row["level_to_deg"])

    def _surface(self, tag: str, name: str, thermal: float, level_to_deg: float) -> SnowFigures:
        level = snow_level(self.setting)
        c_t = self._step(f"C_t{tag}", f"Thermal factor of {name}", Term(thermal), "", "Table 7.3-2")
        flat = self.rules["flat_roof_factor"] * self.c_e * c_t * self.i_s * self.p_g
        p_f = self._step(f"p_f{tag}", f"{level} flat roof snow load, for {name}", flat, PSF, "7.3")
        slope = interpolate(self.pitch, [(level_to_deg, 1), (self.rules["bare_from_deg"], 0)])
        c_s = self._step(f"C_s{tag}", f"Slope factor of {name}, 1 up to {level_to_deg:g}°", slope, "", "7.4")
        p_s = self._step(f"p_s{tag}", f"{level} sloped roof snow load, for {name}", c_s * p_f, PSF, "7.4")
        worst = greatest(p_s + self.rain if self.rain else p_s, *filter(None, (self.p_m, self.unbalanced)))
        load = self._step("s_roof" if tag else "s", f"{level} snow load on {name}, on plan", worst, PSF, "chapter 7")
        return SnowFigures(self.p_g, self.c_e, c_t, self.i_s, c_s, p_f, p_s, load, self.p_m, self.rain, self.unbalanced)

    def _exposure(self) -> Term:
        if (exposure := self.snow.exposure) is None:
            factor, words = self.rules["usual_exposure_factor"], "with the roof's exposure not stated"
        else:
            factor = self.work.table("asce7-snow-exposure").row(self.wind.exposure)[exposure.replace("-", "_")]
            words = f"{exposure.replace('-', ' ').replace('partly', 'partially')} in terrain {self.wind.exposure}"
        return self._step("C_e", f"Snow exposure factor, {words}", Term(factor), "", "Table 7.3-1")

    def _importance(self) -> Term:
        if self.wind.edition == "7-22":
            return self._step("I_s", "No importance factor: the ground snow load allows for risk", Term(1), "", "7.2")
        meaning = f"Snow importance factor, risk category {self.wind.category}"
        return self._step("I_s", meaning, Term(self._of_the_category("importance")), "", "Table 1.5-2")

    def _of_the_category(self, column: str) -> float:
        return self.work.table("asce7-snow-risk").row(self.wind.category)[column]

    def _cap_psf(self) -> float:
        return self._of_the_category("cap_psf") if self.wind.edition == "7-22" else self.rules["cap_7_16_psf"]

    def _minimum(self) -> Term | None:
        if self.pitch.value >= self.rules["low_slope_under_deg"]:
            return None
        clause = "7.3.3" if self.wind.edition == "7-22" else "7.3.4"
        load = self.i_s * least(self.p_g, self._cap_psf())
        return self._step("p_m", "Minimum snow load on a low-slope roof", load, PSF, clause)

    def _rain(self) -> Term | None:
        drains = self.pitch.value >= _eave_to_ridge_ft(self.setting) / self.rules["rain_feet_per_degree"]
        if drains or round(self.p_g.value, _PLACES) > self._cap_psf():
            return None
        load = self.rules.term(f"rain_{self.wind.edition.replace('-', '_')}_psf")
        return self._step("p_rain", "Rain-on-snow surcharge", load, PSF, "7.10")

    def _unbalanced(self) -> Term | None:
        if not _can_unbalance(self.work, self.setting) or _is_wide(self.work, self.setting):
            return None
        return self._step("p_unb", "Unbalanced snow load on the leeward slope", self.i_s * self.p_g, PSF, "7.6.1")

    def _step(self, symbol: str, meaning: str, term: Term, unit: str, clause: str) -> Term:
        return self.work.step(symbol, meaning, term, unit, cite(self.setting, clause))


def _eave_to_ridge_ft(setting: Setting) -> float:
    return round(Term(face_of(setting.building, "front").plan_depth_mm, unit="mm").to("ft").value, _PLACES)


def _can_unbalance(work: Working, setting: Setting) -> bool:
    """A hip roof has a leeward slope as a gable does, so it is treated alike."""
    if setting.building.roof not in ("duopitch", "hipped"):
        return False
    table = work.table("asce7-snow-unbalanced")
    return table["least_pitch_deg"] <= setting.building.pitch_deg <= table["greatest_pitch_deg"]


def _is_wide(work: Working, setting: Setting) -> bool:
    return _eave_to_ridge_ft(setting) > work.table("asce7-snow-unbalanced")["greatest_run_ft"]


def _note_the_limits(case: Case[BaseArray]) -> None:
    work, design, building = case.work, case.design, case.design.building
    if _can_unbalance(work, design) and _is_wide(work, design):
        text = (
            f"The roof is {_eave_to_ridge_ft(design):g} ft from eave to ridge, on plan. Over "
            f"{work.table('asce7-snow-unbalanced')['greatest_run_ft']:g} ft, unbalanced snow includes a drift beside "
            "the ridge, which is not calculated here."
        )
        work.note("refer", "unbalanced-snow", text)
    if building.parapet_mm:
        work.note("refer", "parapet-drift", "Snow drifts against the parapet. That drift is not calculated here.")
    if isinstance(case.array, FlatStand) and case.array.tilt_deg:
        work.note("refer", "row-drift", "Snow drifts around the tilted rows. That drift is not calculated here.")
    if design.snow and design.snow.exposure is None:
        text = "The roof is not sheltered from the wind by trees or taller buildings. A sheltered one keeps more snow."
        work.note("assumption", "snow-exposure", text)
    text = "No snow is taken to drift or slide onto the array from a higher roof or a neighboring building."
    work.note("assumption", "no-higher-roof", text)
