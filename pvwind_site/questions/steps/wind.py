"""The questions of each wind method, by country."""

from dataclasses import replace

from calcs.design.wind import Asnzs1170, Digest489, Eurocode, Given, Obstruction, UkEurocode
from pvwind_site.questions.asking import Ask, Section, when
from pvwind_site.questions.steps import distances

_SITE_SPECIFIC = when("wind.method", "uk-eurocode", "bs6399")
_DIGEST, _GIVEN = when("wind.method", "digest489"), when("wind.method", "given")
_SHORT_PERIOD = "Under 50 years is shown on the report's first page."
_UK_METHODS = {
    "uk-eurocode": "UK Eurocode:\nThe current standard, and the usual choice.",
    "digest489": "BRE Digest 489:\nSimple and cautious. Up to 15 m high, in zones I to III.",
    "bs6399": "BS 6399-2:\nWithdrawn. The Digest's route for other sites.",
    "given": "An engineer's pressure:\nYou enter the figure and its source.",
}
_ZONES = {zone: f"Zone {zone}" for zone in ("I", "II", "III", "IV")}

# They are put before the method that they depend on, because they are what there is to confirm.
UK_SURROUNDINGS = [
    Section("", [distances.town()], when=replace(_SITE_SPECIFIC, only_hides=True), hidden_if_settled=True),
    Section("", distances.lake(), when=replace(_SITE_SPECIFIC, only_hides=True)),
]
_UK = [
    Section(
        "Change the wind method",
        [Ask(None, "wind.method", "Wind method", choices=_UK_METHODS, in_design=True, usual="uk-eurocode")],
        folded=True,
    ),
    Section(
        "Wind speed and distances",
        [
            Ask(
                UkEurocode,
                "wind.basic_speed_ms",
                hint="The mean speed on the UK wind map, not a gust.",
                when=_SITE_SPECIFIC,
            ),
            *distances.figures(_SITE_SPECIFIC),
            Ask(Digest489, "wind.zone", choices=_ZONES, when=_DIGEST),
            Ask(
                Digest489,
                "wind.significant_topography",
                "Is the site more than halfway up a hill steeper than 1 in 20?",
                when=_DIGEST,
            ),
            Ask(
                Given,
                "wind.pressure_pa",
                hint="Characteristic, at the top of the roof, with any hill allowed for.",
                when=_GIVEN,
            ),
            Ask(Given, "wind.source", hint="Who worked it out, and their reference.", when=_GIVEN),
        ],
        opens_when=when("wind.method", "digest489", "given"),
    ),
    Section(
        "Shelter from other buildings, and return period",
        [
            Ask(
                Obstruction,
                "wind.obstruction.height_m",
                hint="Their average, on the least sheltered side. Counts in a town only.",
                required=False,
            ),
            Ask(Obstruction, "wind.obstruction.distance_m", required=False),
            Ask(UkEurocode, "wind.return_period_years", hint=_SHORT_PERIOD, when=when("wind.method", "uk-eurocode")),
        ],
        when=_SITE_SPECIFIC,
        folded=True,
    ),
]

_EUROCODE_PERIOD = Section(
    "Return period", [Ask(Eurocode, "wind.return_period_years", hint=_SHORT_PERIOD)], folded=True
)
_DUTCH_TERRAIN = {"0": "0: coast", "II": "II: open", "III": "III: built up"}
_NETHERLANDS = [
    Section("Wind", [Ask(Eurocode, "wind.area", required=True), Ask(Eurocode, "wind.terrain", choices=_DUTCH_TERRAIN)]),
    _EUROCODE_PERIOD,
]
_EUROPE = [
    Section(
        "Wind",
        [
            Ask(
                Eurocode,
                "wind.basic_speed_ms",
                hint="The 10-minute mean from the national map, with any altitude factor applied.",
                required=True,
            ),
            Ask(Eurocode, "wind.terrain", hint="On the most open side."),
        ],
        intro="The Eurocode's recommended values are used. A national annex may replace them.",
    ),
    _EUROCODE_PERIOD,
]

_AUSTRALASIA = [
    Section(
        "Wind",
        [
            Ask(Asnzs1170, "wind.edition"),
            Ask(
                Asnzs1170,
                "wind.region",
                hint="2011: A1 to A7, W, B, C or D. 2021: A0 to A5, B1, B2, C, D, or NZ1 to NZ4.",
            ),
            Ask(Asnzs1170, "wind.terrain_category", hint="From 1 (very open) to 4 (city centre). 2.5 is allowed."),
            Ask(Asnzs1170, "wind.return_period_years"),
            Ask(Asnzs1170, "wind.new_zealand_or_tasmania", "Is the site in New Zealand or Tasmania?"),
            Ask(
                Asnzs1170,
                "wind.lee_zone",
                "Is it in a New Zealand lee zone?",
                when=when("wind.new_zealand_or_tasmania", True, None),
            ),
        ],
    ),
    Section("Shielding", [Ask(Asnzs1170, "wind.shielding", hint="1 means none, the safe answer.")], folded=True),
]

WIND_SECTIONS = {"uk": _UK, "nl": _NETHERLANDS, "europe": _EUROPE, "au-nz": _AUSTRALASIA}
