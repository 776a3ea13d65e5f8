"""What a method cannot do on a roof."""

from collections.abc import Sequence

from calcs.design import DesignError, Setting
from calcs.design.arrays import CLASS_NAMES
from calcs.methods import METHODS
from calcs.tables import Tables


def refuse_what_the_method_lacks(setting: Setting, kinds: Sequence[str], tables: Tables) -> None:
    method = METHODS[setting.wind.method]
    if setting.partial_factors not in method.factor_sets:
        raise DesignError.at(
            "partial_factors", f"These factors do not go with the {method.title} method.", code="factors-not-covered"
        )
    building, pitched_from = setting.building, tables["roof-zones"]["pitched_from_deg"]
    if method.us_codes and building.enclosed is False:
        message = "This method covers enclosed buildings. An open side or a dominant opening needs an engineer."
        raise DesignError.at("building.enclosed", message, code="roof-not-covered")
    is_sheet = setting.roof_structure is not None and setting.roof_structure.is_sheet
    if is_sheet:
        _refuse_what_sheets_cannot_take(setting, kinds, tables)
    for index, kind in enumerate(kinds):
        path, name = f"arrays.{index}.class", f"“{CLASS_NAMES[kind]}”"
        if kind not in method.classes:
            raise DesignError.at(
                path, f"The {method.title} method does not cover the class {name}.", code="class-not-covered"
            )
        if building.roof == "flat" and kind not in method.flat_roof_classes:
            raise DesignError.at(
                path, f"The class {name} needs a pitched roof, and this roof is flat.", code="needs-pitched-roof"
            )
        if building.roof != "flat" and kind == "flat-stand":
            raise DesignError.at(
                path,
                f"Stands need a flat roof, and this roof is {method.words.roof(building.roof)}.",
                code="needs-flat-roof",
            )
        if 0 < building.pitch_deg < pitched_from and kind not in method.flat_roof_classes and not is_sheet:
            message = f"A roof under {pitched_from:g}° counts as flat, and the class {name} needs a pitched one."
            raise DesignError.at("building.pitch_deg", message, code="needs-pitched-roof")


def _refuse_what_sheets_cannot_take(setting: Setting, kinds: Sequence[str], tables: Tables) -> None:
    least = tables["sheet-roofs"]["least_pitch_deg"]
    if setting.building.pitch_deg < least:
        field = "building.roof" if setting.building.roof == "flat" else "building.pitch_deg"
        message = f"A sheet roof needs a pitched shape, and a pitch of at least {least:g}°."
        raise DesignError.at(field, message, code="needs-pitched-roof")
    for index, kind in enumerate(kinds):
        if kind not in ("above-roof", "add-on"):
            message = f"The class “{CLASS_NAMES[kind]}” cannot go on a sheet roof."
            raise DesignError.at(f"arrays.{index}.class", message, code="class-not-covered")
