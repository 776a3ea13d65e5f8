"""What the drawings show, read back from their SVG."""

import re
from xml.etree import ElementTree

import pytest

from calcs.design import parse_design
from calcs.result import RafterLoad, WorstRafter
from calcs.surface.placement import lay_out
from calcs.units import SI, US
from pvwind_site.showing.drawings import rails
from pvwind_site.showing.drawings.dimensions import with_room
from pvwind_site.showing.drawings.frame import between
from pvwind_site.showing.drawings.roof_plan import Drawn, Plan
from pvwind_site.showing.drawings.worst_rafter import worst_rafter
from tests.designs import example, first, run

# The third of six houses, with 4 × 1134 + 3 × 20 = 4596 mm of modules.
TERRACE = {"building.length_m": 33, "building.own_from_m": 11, "building.own_length_m": 5.5, "array.columns": 4}
# Rafters at 200, 800... from the verge, under 3442 mm of modules that start at 900.
OVERRUN = {"array.columns": 3, "array.left_mm": 900, "array.rails.max_overhang_mm": 50}


def elements(drawing, name):
    return list(ElementTree.fromstring(drawing).iterfind(f".//{{*}}{name}"))


def words(drawing):
    return [text.text.replace("\xa0", " ") for text in elements(drawing, "text")]


def roof_plan(*arguments, **options):
    return Plan(*arguments, **options).drawing


def plan(changes=None, **options):
    array = first(example("house", changes))
    return roof_plan([Drawn.from_result(array)], array.zone_areas, SI, **options)


def key(drawing):
    return {group[1].text: group[0].get("fill") for group in elements(drawing, "g") if group.get("transform")}


def test_a_terrace_is_cropped_to_the_clients_part_and_measured_from_its_party_walls():
    drawing = plan(TERRACE | {"array.left_mm": 11_400}, live=True)
    labels = words(drawing)
    assert (labels.count("Party wall"), labels.count("Neighbour")) == (2, 2)
    assert {"5500 mm", "400 mm", "4596 mm", "504 mm"} <= set(labels)
    assert not {"33000 mm", "11400 mm"} & set(labels)
    assert float(elements(drawing, "rect")[0].get("width")) > 320
    movable = next(group for group in elements(drawing, "g") if group.get("class") == "movable")
    assert [float(movable.get(f"data-{end}-left")) for end in ("least", "most")] == [11_000, 16_500 - 4596]


@pytest.mark.parametrize(("face", "wall_is_left"), [("front", False), ("back", True)])
def test_a_semi_has_one_party_wall_on_the_side_where_it_is_seen(face, wall_is_left):
    drawing = plan({"building.length_m": 16, "building.own_length_m": 8, "array.face": face})
    (label,) = (text for text in elements(drawing, "text") if text.text == "Party wall")
    assert (float(label.get("x")) < 320) == wall_is_left
    assert "Party wall" not in words(plan())


@pytest.mark.parametrize("changes", [{"array.left_mm": 0}, {"building.roof": "hipped", "array.face": "left"}])
def test_an_array_on_a_neighbours_roof_stays_in_view(changes):
    design = parse_design(example("house", TERRACE | changes))
    placed = lay_out(design.building, design.arrays[0])
    (grip,) = elements(roof_plan([Drawn(placed.layout, dict.fromkeys(placed.cells, 0))], [], SI, live=True), "rect")
    assert 0 < float(grip.get("x")) < 640 - float(grip.get("width"))


def test_a_hip_keeps_its_angle_where_it_is_cut():
    assert set(between([(0, 0), (10, 0), (6, 4), (4, 4)], 1, 5)) == {(1, 0), (5, 0), (5, 4), (4, 4), (1, 1)}


def test_a_zone_has_the_same_colour_on_every_roof():
    mixed = key(plan({"wind_model": "envelope"}))
    central = key(plan({"array.rows": 1}))
    all_edge = key(plan({"wind_model": "envelope", "building.length_m": 33}))
    assert "Zone central: −1.3" not in all_edge
    assert all_edge["Zone edge: −2.2"] == mixed["Zone edge: −2.2"] < mixed["Zone central: −1.3"]
    assert all_edge["Module at −2.2"] == mixed["Module at −2.2"] < central["Module at −1.3"]


def test_two_shades_with_the_same_figures_are_told_apart_by_their_zones():
    # At this pitch, zones 1 and 2e have the same coefficient.
    roof = {"roof": "duopitch", "length_m": 14.6, "width_m": 9.9, "pitch_deg": 22.6, "height_m": 5.1}
    place = {"array.rows": 2, "array.columns": 8, "array.left_mm": 2700, "array.bottom_mm": 700}
    array = first(example("us-house", {"building": roof, "wind.edition": "7-16"} | place))
    entries = key(roof_plan([Drawn.from_result(array)], array.zone_areas, US))
    assert {words.partition(":")[0] for words in filter(None, entries) if words.startswith("Module")} == {
        "Module in 1",
        "Module in 2e",
    }


def test_rails_run_on_to_their_rafters_and_no_hook_is_at_a_minus_distance():
    array = first(example("house", OVERRUN))
    (pattern,) = rails.patterns(array, SI)
    assert pattern.positions.startswith("100 mm to the left of the array's left edge, then 500, ")
    assert "3600 mm" in pattern.lengths
    assert {"100", "58", "Array's left edge"} <= set(words(pattern.drawing))

    drawing = roof_plan([Drawn.from_result(array)], array.zone_areas, SI)
    drawn = next(
        path.get("d") for path in elements(drawing, "path") if re.fullmatch(r"(M\S+ \S+H[\d.]+){4}", path.get("d"))
    )
    start, end = map(float, re.match(r"M(\S+) [\d.]+H([\d.]+)", drawn).groups())
    assert end - start == pytest.approx(3600 * 572 / 10_000, abs=0.2)


def test_a_rule_draws_the_same_wherever_the_rafters_might_be():
    unmeasured = {"array.rails.first_rafter_mm": None}
    assert plan(unmeasured) == plan(unmeasured | {"roof_structure.rafters.spacing_mm": 450})
    assert "Hook" not in words(plan(unmeasured))
    assert rails.patterns(first(example("house", unmeasured)), SI) == []


def rafter_with(loads):
    return worst_rafter(WorstRafter("rafter_bending", "", None, 5000, (1000, 3000), loads), SI)


def test_the_worst_rafter_gives_each_force_and_area_with_no_label_on_another():
    drawing = rafter_with(
        [
            RafterLoad(1000, 3000, 600, 0.8, "roof"),
            RafterLoad(2000, 2000, -900, 0.52, "array"),
            RafterLoad(2000, 2000, 1100, 0, "access"),
        ]
    )
    wanted = {"−900 N", "0.52 m²", "1100 N", "person", "Span checked, 2000 mm", "Roof's own weight: 600 N on 0.8 m²"}
    assert wanted <= set(words(drawing))
    hook, person = (float(text.get("x")) for text in elements(drawing, "text")[:4:2])
    assert person - hook > 40


def test_of_very_many_hooks_only_the_largest_is_labelled():
    drawing = rafter_with([RafterLoad(200 * n, 200 * n, 100 + n, 0.5, "array") for n in range(1, 21)])
    assert words(drawing)[0] == "Largest of 20 point loads: 120 N, 0.5 m²"


def test_an_arrays_name_stays_text():
    name = '</text><script a="">&x'
    design = example("house", OVERRUN | {"array.name": name})
    design["arrays"].append(design["arrays"][0] | {"left_mm": 5500})
    arrays = run(design).arrays
    drawing = roof_plan([Drawn.from_result(array) for array in arrays], arrays[0].zone_areas, SI)
    assert name in words(drawing)
    assert not elements(drawing, "script")


def test_obstacles_are_drawn_named_and_described():
    window = {"kind": "roof-window", "left_mm": 200, "bottom_mm": 1500, "width_mm": 780, "height_mm": 1180}
    drawing = plan({"building.obstacles": [window | {"face": "back"}, window]})
    assert {"2", "Roof window 2"} <= set(words(drawing))
    assert "Roof window 1" not in words(drawing)
    description = ElementTree.fromstring(drawing).get("aria-label").replace("\xa0", " ")
    assert "Roof window 2 is 780 mm by 1180 mm, 200 mm from the left and 1500 mm up." in description


def test_a_dimensions_label_moves_aside_or_gives_way():
    # Each label takes 5 × 0.6 × 10 = 30, with 2 to spare at each end.
    stretches = [(0, 4, "first"), (4, 60, "aside"), (60, 64, "gives")]
    assert with_room(stretches, 10, 200) == [(stretches[0], 17), (stretches[1], 51)]


def group(drawing, name):
    return next((each for each in elements(drawing, "g") if each.get("class") == name), None)


# With the front to the south, the left hip faces west. Looking east at it, north is on the left hand.
@pytest.mark.parametrize(
    ("front", "face", "right_and_up"),
    [
        (180, "front", (0, 1)),
        (180, "back", (0, -1)),
        (180, "left", (-1, 0)),
        (180, "right", (1, 0)),
        (225, "front", (-0.707, 0.707)),
        (0, "front", (0, -1)),
    ],
)
def test_the_arrow_points_north_on_each_face(front, face, right_and_up):
    building = parse_design(example("house", {"building.front_bearing_deg": front})).building
    needle = group(plan(bearing_deg=building.bearing_of(face)), "north")[0].get("d")
    tip, _, notch, _ = (complex(float(x), -float(y)) for x, y in re.findall(r"([\d.]+) ([\d.]+)", needle))
    assert (tip - notch) / abs(tip - notch) == pytest.approx(complex(*right_and_up), abs=0.01)
    assert group(plan(), "north") is None


# The house's 10 m take 572 units, so 2 m take 114.4, and 5 ft, or 1.524 m, take 87.2.
@pytest.mark.parametrize(("units", "label", "width"), [(SI, "2 m", 114.4), (US, "5 ft", 87.2)])
def test_a_plans_scale_bar_is_a_round_length_in_the_jobs_units(units, label, width):
    array = first(example("house"))
    bar, _, text = group(roof_plan([Drawn.from_result(array)], array.zone_areas, units), "scale-bar")
    assert text.text.replace("\xa0", " ") == label
    assert float(re.search(r"h([\d.]+)", bar.get("d"))[1]) == pytest.approx(width, abs=0.1)


def test_a_rafters_scale_bar_is_true():
    # Its 5 m take 326 units.
    bar, _, text = group(rafter_with([]), "scale-bar")
    assert (text.text, re.search(r"h([\d.]+)", bar.get("d"))[1]) == ("1\xa0m", "65.2")
