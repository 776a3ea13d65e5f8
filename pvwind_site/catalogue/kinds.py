"""Each kind of item is some of the fields of a part of the design, and keeps that part's names and ranges."""

from dataclasses import dataclass

from pydantic import BaseModel

from calcs.design.arrays import AboveRoof
from calcs.design.hardware import Ballast, Fixings, HangerBolt, Module, Points, Rails, Screws
from pvwind_site.questions.asking import Ask

_PARTS: dict[str, type[BaseModel]] = {"fixings": Fixings, "fixings.hanger_bolt": HangerBolt, "points": Points}


@dataclass(frozen=True)
class Kind:
    singular: str
    plural: str
    model: type[BaseModel]
    # Where the wizard asks for these fields.
    path: str
    # The first is the item's name, and the second its certificate.
    fields: tuple[str, ...]
    required: tuple[str, ...]
    # Two ways of giving one figure, which is needed.
    either: tuple[str, ...] = ()

    def ask(self, name: str, label: str = "", hint: str = "") -> Ask:
        owner = _PARTS.get(name.rpartition(".")[0], self.model)
        return Ask(owner, name, label, hint, required=name in (self.fields[0], *self.required))


def _sheet_fixing(singular: str, *own: str, required: tuple[str, ...] = ()) -> Kind:
    """Its fields are in more than one part of the array, so they are named by their paths."""
    shared = ("name", "certificate", "uplift_resistance_n", "down_resistance_n", "shear_resistance_n")
    fields = (*(f"fixings.{name}" for name in (*shared, "resistance_basis")), *own)
    needed = ("fixings.uplift_resistance_n", "fixings.resistance_basis", *required)
    return Kind(singular, f"{singular.capitalize()}s", AboveRoof, "array", fields, needed)


_ON_THE_SHEET = ("fixings.least_sheet_mm", "fixings.sheet_metal", "fixings.combined_rule")
KINDS = {
    "module": Kind(
        "module",
        "Modules",
        Module,
        "array.module",
        ("name", "certificate", "width_mm", "height_mm", "mass_kg", "test_load_pa", "down_test_load_pa"),
        ("width_mm", "height_mm"),
    ),
    "hook": Kind(
        "hook or fixing",
        "Hooks",
        Fixings,
        "array.fixings",
        (
            "name",
            "certificate",
            "uplift_resistance_n",
            "uplift_resistance_pa",
            "tested_area_m2",
            "down_resistance_n",
            "shear_resistance_n",
            "resistance_basis",
            "tested_rafter_width_mm",
        ),
        ("resistance_basis",),
        ("uplift_resistance_n", "uplift_resistance_pa"),
    ),
    "rail": Kind(
        "rail",
        "Rails",
        Rails,
        "array.rails",
        ("name", "certificate", "max_span_mm", "max_overhang_mm", "moment_resistance_nm"),
        (),
    ),
    "screw": Kind(
        "screw",
        "Screws",
        Screws,
        "array.fixings.screws",
        (
            "name",
            "certificate",
            "diameter_mm",
            "thread_mm",
            "shear_resistance_n",
            "withdrawal_resistance_n",
            "edge_distance_mm",
        ),
        ("diameter_mm",),
    ),
    "short-rail": _sheet_fixing(
        "short rail", *_ON_THE_SHEET, "points.rail_length_mm", required=("points.rail_length_mm",)
    ),
    "seam-clamp": _sheet_fixing("seam clamp", *_ON_THE_SHEET),
    "hanger-bolt": _sheet_fixing("hanger bolt", "fixings.hanger_bolt.bending_resistance_nm"),
    "block": Kind(
        "block", "Blocks", Ballast, "array.ballast", ("block_name", "certificate", "block_kg"), ("block_kg",)
    ),
}
