"""The registry of wind methods, and the PV classes that each covers."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calcs.case import Case, Method
from calcs.coefficients import above_roof, add_on, asce7_limits, asce7_tilted, flat_stand, integrated, tile, tno
from calcs.coefficients import asce7 as asce7_parallel
from calcs.coefficients import asce705 as asce_zones
from calcs.coefficients import asnzs1170 as asnzs_zones
from calcs.design import Setting
from calcs.design.wind import Asce7
from calcs.structure.factors import asce7_factors, asce_factors, asnzs_factors, eurocode_factors
from calcs.structure.permit import criteria
from calcs.structure.permit import zones as permit_zones
from calcs.surface.zones import Zoning
from calcs.units import US
from calcs.vocabulary import AMERICAN, AUSTRALASIAN, BRITISH
from calcs.wind import asce7, asce705, asnzs1170, bs6399, digest489, eurocode, given, uk_eurocode

DIGEST = "BRE Digest 489, Wind loads on roof-based photovoltaic systems (2004; there is a later edition, not used here)"
TNO = "Geurts and van Bentum (TNO), Wind loads on solar energy roofs"
AD_541 = "SCI AD 541, Imposed roof loads in combination with PV"
SOLAR_ABCS = "Solar ABCs, Wind Load Calculations for PV Arrays (2010)"
LEITCH = (
    "Leitch, Ginger and Holmes, Wind loads on solar panels mounted parallel to pitched roofs, "
    "and acting on the underlying roof (2016)"
)

_EDITIONS = "7-16 or 7-22"
_ANY_EUROPEAN: dict[str, Callable[[Case[Any]], Zoning]] = {"above-roof": above_roof.zoning, "add-on": add_on.zoning}
_UK_PUBLICATIONS = (DIGEST, TNO, AD_541, "BS EN 1990, BS EN 1991-1-3 and BS EN 1995-1-1, with their UK annexes")

_UK = Method(
    title="Engineer's pressure",
    publications=_UK_PUBLICATIONS,
    pressure=given.pressure,
    classes=_ANY_EUROPEAN
    | {"integrated": integrated.uk_module_zoning, "tile": tile.uk_zoning, "flat-stand": flat_stand.uk_zoning},
    flat_roof_classes=("flat-stand", "add-on"),
    factors=eurocode_factors,
    factor_sets=("en1990", "mcs", "en1990-rc1"),
    edge_margin_mm=lambda tables, _: tables["uk-guidance"]["edge_margin_mm"],
    words=BRITISH,
    uk=True,
)

METHODS: dict[str, Method] = {
    "uk-eurocode": replace(
        _UK,
        title="UK Eurocode",
        publications=("BS EN 1991-1-4, Wind actions, with the UK National Annex", *_UK_PUBLICATIONS),
        pressure=uk_eurocode.pressure,
    ),
    "digest489": replace(_UK, title="BRE Digest 489", pressure=digest489.pressure),
    "bs6399": replace(
        _UK,
        title="BS 6399-2",
        publications=("BS 6399-2, Code of practice for wind loads (withdrawn)", *_UK_PUBLICATIONS),
        pressure=bs6399.pressure,
    ),
    "given": replace(_UK, return_period="As in the source of the pressure"),
    "eurocode": Method(
        title="Eurocode",
        publications=("EN 1991-1-4, Wind actions", TNO, DIGEST, "EN 1990, EN 1991-1-3 and EN 1995-1-1"),
        pressure=eurocode.pressure,
        classes=_ANY_EUROPEAN
        | {
            "integrated": integrated.eurocode_module_zoning,
            "tile": tile.eurocode_zoning,
            "flat-stand": flat_stand.eurocode_zoning,
        },
        flat_roof_classes=("flat-stand", "add-on", "integrated"),
        factors=eurocode_factors,
        factor_sets=("en1990", "en1990-rc1"),
        annotate=tno.annotate,
    ),
    "asce7": Method(
        title="ASCE 7",
        publications=(
            f"ASCE {_EDITIONS}, Minimum Design Loads and Associated Criteria for Buildings and Other Structures",
            "National Design Specification for Wood Construction (NDS)",
        ),
        pressure=asce7.pressure,
        classes={"above-roof": asce7_parallel.zoning, "flat-stand": asce7_tilted.zoning},
        flat_roof_classes=("above-roof", "flat-stand"),
        factors=asce7_factors,
        factor_sets=("en1990",),
        summarise=criteria.summarise,
        annotate=permit_zones.annotate,
        above_roof_zones=("1'", "1", "2", "2e", "2n", "2r", "3", "3e", "3r", "all"),
        edge_margin_mm=asce7_limits.edge_margin_mm,
        units=US,
        words=AMERICAN,
        eurocodes=False,
        us_codes=True,
        unfactored="Strength-level",
        return_period="That of the map for the risk category",
    ),
    "asce7-05": Method(
        title="ASCE 7-05",
        publications=("ASCE 7-05, Minimum Design Loads for Buildings and Other Structures", SOLAR_ABCS),
        pressure=asce705.pressure,
        classes={"above-roof": asce_zones.zoning},
        flat_roof_classes=("above-roof",),
        factors=asce_factors,
        factor_sets=("en1990",),
        annotate=asce_zones.annotate,
        roofs=("flat", "duopitch", "hipped"),
        above_roof_zones=("1", "2", "3"),
        units=US,
        words=AMERICAN,
        eurocodes=False,
        unfactored="Unfactored",
        return_period="50 years, adjusted by the importance factor",
    ),
    "asnzs1170": Method(
        title="AS/NZS 1170.2",
        publications=("AS/NZS 1170.2, Wind actions", LEITCH),
        pressure=asnzs1170.pressure,
        classes={"above-roof": asnzs_zones.zoning},
        flat_roof_classes=(),
        factors=asnzs_factors,
        factor_sets=("en1990",),
        roofs=("duopitch",),
        above_roof_zones=("end", "central"),
        annotate=asnzs_zones.annotate,
        edge_margin_mm=asnzs_zones.edge_margin_mm,
        words=AUSTRALASIAN,
        eurocodes=False,
        unfactored="Ultimate",
    ),
}


def publications_of(setting: Setting) -> list[str]:
    """Of a method with several editions, only the one that the design uses."""
    wind = setting.wind
    edition = wind.edition if isinstance(wind, Asce7) else _EDITIONS
    return [title.replace(_EDITIONS, edition) for title in METHODS[wind.method].publications]
