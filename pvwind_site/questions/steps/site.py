from calcs.design import Setting
from calcs.design.glossary import spec_of
from calcs.design.roof import SNOW_ZONES, Snow
from calcs.design.site import NATIONS, Hill, Site
from calcs.planning.refinements import LOW_SNOW, REFINED_METHODS, USUAL, WIND_MODEL
from pvwind_site.questions.asking import Answers, Ask, Conversion, Section, no_unless_yes, when
from pvwind_site.questions.steps import united_states
from pvwind_site.questions.steps.situation import Situation
from pvwind_site.questions.steps.wind import UK_SURROUNDINGS, WIND_SECTIONS

NATION = "site.nation"
_GUARDS = Ask(Snow, "snow.guards", "Will guards stop snow sliding off?")
_WITH_A_ZONE = when("snow.zone", *SNOW_ZONES)
_ON_A_SLOPE = when("site.hill.shape", "hill", "escarpment")


def sections(situation: Situation) -> list[Section]:
    method = situation.method
    if method.uk:
        found = [
            Section("", [], extra="projects/wizard/place.html"),
            *UK_SURROUNDINGS,
            *_hill(),
            Section("Altitude", [_altitude(situation)], extra="projects/wizard/altitude.html"),
            *WIND_SECTIONS[situation.country],
            *_uk_snow(),
            _wind_model(),
            _nation(),
        ]
    elif situation.country == "us":
        found = [
            *united_states.wind_and_snow(situation),
            Section("", [Ask(Site, "site.altitude_m", "Ground elevation", "Above sea level, at the building.")]),
            *united_states.surroundings(),
            *_hill(),
            *united_states.options(_GUARDS),
        ]
    else:
        found = [Section("", [_altitude(situation)]), *WIND_SECTIONS[situation.country], *_hill(), _snow(situation)]
    if len(method.factor_sets) > 1:
        names = spec_of(Setting, "partial_factors").choices or {}
        hint = "EN 1990 is the usual choice. Lower factors are shown on the report's first page."
        factors = Ask(Setting, "partial_factors", hint=hint, choices={name: names[name] for name in method.factor_sets})
        found.append(Section("Partial factors", [factors], folded=True))
    return found


def _read_the_altitude(site: Answers) -> Answers:
    return {"site-altitude_m": site.get("altitude_m") if site.get("altitude_known", True) else None}


def _write_the_altitude(answers: Answers, _site: Answers) -> Answers:
    altitude = answers.get("site-altitude_m")
    return {"altitude_m": altitude or 0, "altitude_known": False if altitude is None else None}


def _altitude(situation: Situation) -> Ask:
    hint = "Ground level at the building, from a map or a survey."
    if not situation.method.uk:
        return Ask(Site, "site.altitude_m", hint=hint)
    return Ask(
        Site,
        "site.altitude_m",
        hint=f"{hint} If you don't know, leave it empty: the result says how high the site can be.",
        required=False,
        conversion=Conversion(Site, "site", _read_the_altitude, _write_the_altitude),
    )


def _nation() -> Section:
    hint = "It decides whose building rules the report quotes, and changes no figure."
    ask = Ask(Site, NATION, hint=hint, choices={**NATIONS, None: "Not known"})
    return Section("Change the nation", [ask], folded=True, stays_folded=True)


def _wind_model() -> Section:
    models = {
        "refined": "Refined by later measurements:\nThe usual choice. The report says that it departs from the Digest.",
        "envelope": "Digest 489's envelope:\nA wider edge strip, and the worst module's wind on every rafter.",
    }
    hint = "It matters only for modules above a pitched roof, and parallel to it."
    ask = Ask(Setting, WIND_MODEL, hint=hint, choices=models, usual=USUAL[WIND_MODEL])
    return Section("The wind model", [ask], when=when("wind.method", *REFINED_METHODS), folded=True)


def _hill() -> list[Section]:
    shapes = {
        None: "Level, or gentler than 1 in 20",
        "hill": "On or near a hill or ridge",
        "escarpment": "On or near an escarpment or cliff",
    }
    shape = Ask(Hill, "site.hill.shape", "What is the ground like?", choices=shapes, required=False)
    sizes = [
        Ask(Hill, "site.hill.height_m"),
        Ask(Hill, "site.hill.upwind_length_m", hint="On plan, from the foot to the crest."),
        Ask(
            Hill,
            "site.hill.downwind_length_m",
            hint="On plan, on the far side.",
            when=when("site.hill.shape", "hill"),
            required=True,
        ),
        Ask(Hill, "site.hill.crest_distance_m", hint="Negative if the site is on the upwind slope."),
        Ask(Hill, "site.hill.base_altitude_m"),
    ]
    alt = "A hill in section, with its height, its two slope lengths and the site's distance from the crest"
    return [
        Section("Hills", [shape], extra="projects/wizard/profile.html"),
        Section("The hill's dimensions", sizes, when=_ON_A_SLOPE, sketch="hill", sketch_alt=alt),
    ]


def _snow(situation: Situation) -> Section:
    hint = f"From the snow map in your code, or from {situation.words.authority}. Enter 0 if there is none."
    return Section("Snow", [Ask(Snow, "snow.ground_kpa", hint=hint), _GUARDS])


def _uk_snow() -> list[Section]:
    zones = (spec_of(Snow, "zone").choices or {}) | {None: "I don't know"}
    zone = Ask(Snow, "snow.zone", hint="From the map in the UK annex to BS EN 1991-1-3.", choices=zones)
    read = Ask(
        None,
        "zone_read",
        hint="If so, it is offered for your company's other sites within 10 km.",
        when=_WITH_A_ZONE,
        own_spec=no_unless_yes("Did you read this zone from the annex's map?"),
        conversion=Conversion(
            Snow,
            "snow",
            lambda snow: {"zone_read": snow.get("zone_source") == "map"},
            lambda answers, _: {"zone_source": "map" if answers["zone_read"] else None},
        ),
        gives=("zone_source",),
    )
    ways = {
        "formula": "Reduced by the annex's formula:\nThe usual choice. Near the sea it is still not reduced.",
        "held": "Held at the map's value:\nThe same snow as at 100 m.",
    }
    low = Ask(Snow, LOW_SNOW, when=_WITH_A_ZONE, choices=ways, usual=USUAL[LOW_SNOW], cannot_stand_alone=True)
    given = Ask(Snow, "snow.ground_kpa", hint="From an engineer, in place of the zone.")
    return [
        Section("Snow", [zone, read]),
        Section("Snow guards, a low site, or an engineer's snow load", [_GUARDS, low, given], folded=True),
    ]
