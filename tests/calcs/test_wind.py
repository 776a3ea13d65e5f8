from itertools import product

import pytest

from calcs.comparing.methods import digest_zone, other_uk_methods
from calcs.design import parse_design
from calcs.tables import shipped_tables
from tests.designs import ESCARPMENT, HILL, close, codes, example, house, refusal, run


def pressure(changes):
    return run(house(changes)).wind.pressure_pa


@pytest.mark.parametrize(("table", "extra"), [("digest-pressure", 0), ("digest-pressure-hilly", 360)])
def test_bs6399_reproduces_the_digests_cells(table, extra):
    """Its altitude factor is 1 + A/1000, so 100, 200 and 300 m give 1.1, 1.2 and 1.3, and 360 m more adds 0.36."""
    cells = shipped_tables()[table]
    compared = 0
    for (zone, speed), height, band in product({"I": 21, "II": 23, "III": 25}.items(), (5, 10, 15), range(3)):
        wind = {"method": "bs6399", "basic_speed_ms": speed, "sea_distance_km": 0}
        found = pressure({"wind": wind, "building.height_m": height, "site.altitude_m": 100 * (band + 1) + extra})
        assert found == pytest.approx(cells.row(zone, str(height))[cells.columns[band]], abs=0.51)
        compared += 1
    assert compared == 27


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"building.height_m": 3}, 1068),
        ({"site.altitude_m": -3}, 1243),
        ({"site.altitude_m": 100}, 1480),
        ({"site.altitude_m": 300}, 1736),
        ({"site.altitude_m": 301}, 1736 * 1.2),
        ({"site.altitude_m": 401}, 1736 * 1.44),
        ({"site.hill": ESCARPMENT}, 2190),
        ({"site.hill": ESCARPMENT | {"height_m": 12}}, 1243),
        ({"building.height_m": 9.5, "building.parapet_mm": 500}, 1243),
    ],
)
def test_digest_rules(changes, expected):
    assert run(example("brighton", changes)).wind.pressure_pa == close(expected)


@pytest.mark.parametrize(
    ("design", "field", "alternative"),
    [
        (example("brighton", {"wind.zone": "IV"}), "wind.zone", "uk-eurocode"),
        (
            example("brighton", {"building.height_m": 14.8, "building.parapet_mm": 300}),
            "building.height_m",
            "uk-eurocode",
        ),
        (house({"building.height_m": 51}), "building.height_m", "given"),
        (house({"building.height_m": 51, "wind.method": "bs6399"}), "building.height_m", "given"),
    ],
)
def test_outside_a_methods_range_names_the_one_that_applies(design, field, alternative):
    error = refusal(design)
    assert (error.field, error.alternative) == (field, alternative)
    assert alternative in error.message


def test_a_hill_is_worked_in_both_directions():
    mirrored = HILL | {"upwind_length_m": 150, "downwind_length_m": 300, "crest_distance_m": -40}
    assert pressure({"site.hill": HILL}) == close(pressure({"site.hill": mirrored}), 1e-9)
    assert pressure({"site.hill": HILL}) > pressure({})


def test_short_return_period_is_an_override():
    # c_prob² = (1 − 0.2 ln(−ln 0.96)) / (1 − 0.2 ln(−ln 0.98)) = 1.6397 / 1.7804
    result = run(house({"wind.return_period_years": 25}))
    assert result.wind.pressure_pa == close(pressure({}) * 1.6397 / 1.7804)
    assert "short-return-period" in codes(result, "override")


def test_buildings_shelter_only_in_town():
    obstruction = {"wind.obstruction": {"height_m": 8, "distance_m": 10}}
    assert pressure(obstruction) == pressure({})
    assert pressure(obstruction | {"wind.town_distance_km": 2}) < pressure({"wind.town_distance_km": 2})


@pytest.mark.parametrize(("speed", "zone"), [(21, "I"), (21.1, "II"), (23, "II"), (25, "III"), (25.1, "IV")])
def test_digest_zone_from_the_map_speed(speed, zone):
    assert digest_zone(speed, shipped_tables()) == zone


def test_comparison_uses_the_zones_speed_and_explains_a_refusal():
    def others(changes):
        return {other.title: other for other in other_uk_methods(parse_design(house(changes)), shipped_tables())}

    at_the_coast = others({"wind.sea_distance_km": 0, "building.height_m": 10})
    assert at_the_coast["BRE Digest 489"].pressure_pa == 1243
    assert at_the_coast["BS 6399-2"].pressure_pa == close(0.613 * (23 * 1.05 * 1.78) ** 2)
    tall = others({"building.height_m": 20})["BRE Digest 489"]
    assert tall.pressure_pa is None
    assert tall.remark == "Digest 489's tables stop at 15 m, parapet included."


def test_changed_look_up_is_reported():
    looked_up = {
        "altitude_m": {"value": 80, "source": "Example"},
        "sea_distance_km": {"value": 50, "source": "Example"},
    }
    result = run(house({"site.location": {"place": "Example", "looked_up": looked_up}}))
    (note,) = [note.text for note in result.notes if note.code == "changed-look-up"]
    assert "Altitude" in note
    assert "80" in note
