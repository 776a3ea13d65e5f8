import gc
import json
import math
import re
from math import cos, radians, sin

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from calcs.calculate import site_pressure
from calcs.design import DesignError, parse_design
from calcs.examples import examples
from calcs.result import Result
from calcs.tables import shipped_tables
from tests import designs
from tests.calcs.test_reference_cases import CASES
from tests.calcs.test_tables import VARIED_DESIGNS
from tests.designs import changed, example, first, house, run, square_metre, stand


def two(low, high):
    return st.lists(st.floats(low, high), min_size=2, max_size=2).map(sorted)


@given(
    st.sampled_from(["uk-eurocode", "bs6399"]),
    two(20, 35),
    two(3, 50),
    two(-5, 1300),
    st.floats(0, 120),
    st.floats(0, 25),
)
def test_more_wind_height_or_altitude_never_lowers_the_pressure(method, speeds, heights, altitudes, sea, town):
    def pressure(speed, height, altitude):
        wind = {"method": method, "basic_speed_ms": speed, "sea_distance_km": sea, "town_distance_km": town}
        return run(
            square_metre({"wind": wind, "building.height_m": height, "site.altitude_m": altitude})
        ).wind.pressure_pa

    least = pressure(speeds[0], heights[0], altitudes[0]) * (1 - 1e-9)
    assert pressure(speeds[1], heights[0], altitudes[0]) >= least
    assert pressure(speeds[0], heights[0], altitudes[1]) >= least
    # The UK annex eases its altitude factor above 10 m, which above about 600 m can outweigh the gain from height.
    level = 0 if method == "uk-eurocode" and heights[1] > 10 and altitudes[0] > 600 else altitudes[0]
    assert pressure(speeds[0], heights[1], level) >= pressure(speeds[0], heights[0], level) * (1 - 1e-9)


@given(
    st.lists(st.sampled_from(["I", "II", "III"]), min_size=2, max_size=2).map(sorted),
    two(3, 15),
    two(-5, 1300),
    st.booleans(),
)
def test_nor_does_it_in_the_digest(zones, heights, altitudes, hilly):
    def pressure(zone, height, altitude):
        wind = {"method": "digest489", "zone": zone, "significant_topography": hilly}
        return run(
            square_metre({"wind": wind, "building.height_m": height, "site.altitude_m": altitude})
        ).wind.pressure_pa

    least = pressure(zones[0], heights[0], altitudes[0])
    assert pressure(zones[1], heights[0], altitudes[0]) >= least
    assert pressure(zones[0], heights[1], altitudes[0]) >= least
    assert pressure(zones[0], heights[0], altitudes[1]) >= least


EDITIONS = st.sampled_from(["7-16", "7-22"])


@given(EDITIONS, st.sampled_from("BCD"), two(35, 105), two(4, 18), two(-50, 3000))
def test_under_asce_7_wind_and_height_raise_it_and_altitude_lowers_it(edition, exposure, speeds, heights, altitudes):
    def pressure(speed, height, altitude):
        wind = designs.ASCE7 | {"edition": edition, "basic_speed_ms": speed, "exposure": exposure}
        design = designs.abroad(wind, {"building.height_m": height, "site.altitude_m": altitude})
        return site_pressure(parse_design(design), shipped_tables())

    least = pressure(speeds[0], heights[0], altitudes[1]) * (1 - 1e-9)
    assert pressure(speeds[1], heights[0], altitudes[1]) >= least
    assert pressure(speeds[0], heights[1], altitudes[1]) >= least
    assert pressure(speeds[0], heights[0], altitudes[0]) >= least


@given(EDITIONS, st.sampled_from(["duopitch", "hipped"]), st.floats(3, 45), st.floats(35, 80), st.integers(1, 3))
def test_under_asce_7_every_module_takes_16_psf_and_exposure_never_helps(edition, roof, pitch, speed, columns):
    wind = designs.ASCE7 | {"edition": edition, "basic_speed_ms": speed}
    shape = {"building.roof": roof, "building.pitch_deg": pitch, "building.height_m": 8, "array.columns": columns}
    found, exposed = (
        first(square_metre({"wind": wind | {"all_exposed": all_exposed}, "snow": None} | shape)).modules
        for all_exposed in (False, True)
    )
    for module, as_exposed in zip(found, exposed, strict=True):
        assert min(-module.uplift_pa, module.down_pa) >= 16 * 47.88
        assert as_exposed.uplift_pa <= module.uplift_pa * (1 - 1e-9)
        assert as_exposed.down_pa == pytest.approx(module.down_pa)


MIRRORED = [
    square_metre({"building.roof": roof} | kind)
    for roof in ("duopitch", "monopitch", "hipped")
    for kind in ({}, {"array.class": "integrated", "array.standoff_mm": None})
] + [stand()]
MIRRORED += [
    square_metre({"wind": designs.ASCE7 | {"edition": edition}, "snow": None, "building.roof": roof})
    for edition in ("7-16", "7-22")
    for roof in ("duopitch", "hipped")
]


@given(st.sampled_from(MIRRORED), st.integers(1, 4), st.integers(0, 570), st.integers(0, 30))
def test_a_mirrored_layout_gives_mirrored_results(design, columns, left, bottom):
    def loads(left_mm):
        try:
            modules = first(
                changed(design, {"array.columns": columns, "array.left_mm": left_mm, "array.bottom_mm": 100 * bottom})
            ).modules
        except DesignError:
            return []
        return [(module.zone, round(module.uplift_n, 6), round(module.down_n, 6)) for module in modules]

    spare = design["building"]["length_m"] * 1000 - (1020 * columns - 20)
    assert loads(10 * left + 3) == loads(spare - 10 * left - 3)[::-1]


@given(
    st.floats(200, 3000),
    st.floats(5, 60),
    st.floats(0, 400),
    st.floats(0.1, 0.3),
    st.floats(600, 2500),
    st.floats(0.1, 0.9),
    st.booleans(),
)
def test_the_ballast_satisfies_all_four_inequalities_and_one_exactly(q, tilt, front, friction, base, share, enclosed):
    ballast = {"friction": friction, "base_mm": base, "lever_mm": share * base}
    geometry = {
        "array.tilt_deg": tilt,
        "array.front_height_mm": front,
        "array.enclosed": enclosed,
        "array.ballast": ballast,
    }
    module = first(stand(geometry | {"wind": designs.given(q)})).modules[0]
    c, s, h0, b, weight = cos(radians(tilt)), sin(radians(tilt)), front / 1000, base / 1000, 98.1
    force, held, wall = -module.uplift_n, module.ballast_kg * 9.81, h0 + s
    push, pull, high, low = (0.5 * q * wall, 1.0 * q * wall, 0.5, 0.5) if enclosed else (0, 0, 0.75, 0.25)
    margins = [
        0.9 * (held + weight) - 1.5 * force * c,
        friction * (0.9 * (held + weight) - 1.5 * force * c) - 1.5 * (force * s + push),
        0.9 * (held * share * b + weight * c / 2) - 1.5 * (force * (high + h0 * s) + push * wall / 2),
        0.9 * (held * (1 - share) * b + weight * (b - c / 2))
        - 1.5 * (force * (b * c - low - h0 * s) + pull * wall / 2),
    ]
    assert min(margins) == pytest.approx(0, abs=1e-6)


def leaves(data, path=""):
    items = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else None
    if items is None:
        return [path[1:]]
    return [leaf for key, value in items for leaf in leaves(value, f"{path}.{key}")] + ([path[1:]] if path else [])


ODD_VALUES = st.one_of(
    st.floats(),
    st.floats(0, 100),
    st.floats(0, 5000),
    st.integers(-2, 40),
    st.sampled_from([None, True, "", "ten", "\x00", "\ud800", [], {}, [[]], 10**400, 1e-300, 5e-324]),
)


@pytest.mark.parametrize("design", VARIED_DESIGNS[::3])
@given(st.data())
def test_any_input_gives_a_finite_result_or_an_error_that_names_its_field(design, data):
    paths = [path for path in leaves(design) if not path.rpartition(".")[2].isdigit()]
    design = changed(design, {data.draw(st.sampled_from(paths)): data.draw(ODD_VALUES)})
    try:
        outcome = run(design).to_json()
    except DesignError as error:
        outcome = error.to_json()
    assert all(fault["field"] and fault["message"] for fault in outcome.get("errors", []))
    assert "invalid" not in [fault["code"] for fault in outcome.get("errors", [])]
    assert not re.search(
        r"\b(NaN|Infinity|nan|inf)\b(?!\)| ×| or inf)", json.dumps(outcome).replace("γ_G,inf", "").replace(",inf", "")
    )


def evaluate(text):
    """Work out a step's printed numbers as a reader with a calculator would."""
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).translate(
        str.maketrans({"−": "-", "×": "*", "^": "**", "°": "", "²": "**2", "³": "**3", "⁴": "**4"})
    )
    degrees = {name: lambda angle, name=name: getattr(math, name)(radians(angle)) for name in ("cos", "sin", "tan")}
    return eval(text, degrees | {"ln": math.log, "log10": math.log10, "exp": math.exp, "ceil": math.ceil})


@pytest.mark.parametrize("design", VARIED_DESIGNS + [case["design"] for case in CASES if "expect" in case][::4])
def test_each_step_follows_from_the_numbers_that_it_shows(design):
    steps = [step for step in run(design).steps if step.substituted]
    assert steps
    for step in steps:
        rounding = (
            1
            if "ceil" in step.formula
            else 0.003 * max(1, abs(step.value) / 100)
            if step.unit not in ("N", "lbf")
            else 3
        )
        if step.symbol == "m_extra":  # The difference of two blocks' masses, each shown to four figures.
            rounding = 0.1
        assert evaluate(step.substituted) == pytest.approx(step.value, rel=0.004, abs=rounding), step


@pytest.mark.parametrize("name", examples())
def test_a_result_survives_being_stored(name):
    stored = json.dumps(run(example(name)).to_json())
    assert json.dumps(Result.from_json(json.loads(stored)).to_json()) == stored


def test_calculating_changes_nothing():
    design = house()
    assert run(design) == run(design)
    assert design == house()


def test_no_shape_that_threads_share_is_prepared():
    """GEOS crashes when two threads test one prepared shape."""

    def prepared():
        gc.collect()
        return sum(shapely.is_prepared(each) for each in gc.get_objects() if issubclass(type(each), shapely.Geometry))

    before = prepared()
    run(house({"building.length_m": 10.123}))
    assert prepared() == before
