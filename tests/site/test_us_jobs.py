"""A US job's figures are never carried to an edition, or a kind of resistance, that they were not entered for."""

import json
import re

import pytest

from calcs.units import convert
from pvwind_site.catalogue.kit_file import KitFileError, kit_file, read_kits
from pvwind_site.catalogue.models import Item, Kit
from pvwind_site.projects import services
from pvwind_site.projects.models import Project
from tests.designs import ASCE, ASCE7, changed
from tests.site.helpers import error_beside, fields_of, project_of, step_url, submit, text_of
from tests.site.test_words import us_house

SPEED, SNOW, UPLIFT = "wind-basic_speed_ms", "snow-ground_kpa", "array-fixings-uplift_resistance_n"
STRENGTH = ASCE7 | {"combinations": "strength"}


def job(owner, wind=ASCE7):
    """With 20 psf of snow, and attachments that take 500 lb."""
    figures = {"snow": {"ground_kpa": 0.9576}, "array.fixings.uplift_resistance_n": convert(500, "lbf", "N")}
    return project_of(owner, changed(us_house(), {"wind": wind} | figures))


def stored(project):
    return Project.objects.get(pk=project.pk)


def boxes(page):
    return dict(re.findall(r'type="checkbox" name="(confirm-[^"]+)"[^>]* value="([^"]+)"', page.content.decode()))


def test_a_new_job_asks_the_edition_and_links_to_the_hazard_tool(web, owner):
    project = services.start(owner, "us", "above-roof")
    assert 'href="https://ascehazardtool.org/"' in web.get(url := step_url(project, "site")).content.decode()
    answers = {SPEED: "115", SNOW: "0", "site-altitude_m": "0", "wind-exposure": "C"}
    assert error_beside(refused := submit(web, url, answers), "wind-edition") == "Choose an answer."
    assert submit(web, url, {"wind-edition": "7-22"}, refused).status_code == 302
    assert stored(project).draft["wind"] == ASCE7 | {"edition": "7-22", "basic_speed_ms": 51.4096}  # 115 × 0.44704


@pytest.mark.parametrize(
    ("wind", "change"),
    [
        (ASCE7, {"wind-edition": "7-22"}),
        (ASCE7, {"wind-category": "III"}),
        (STRENGTH, {"wind-method": "asce7-05"}),
        (ASCE, {"wind-method": "asce7", "wind-edition": "7-16", "wind-combinations": "strength"}),
    ],
)
def test_a_speed_and_a_snow_load_for_another_map_must_be_confirmed(web, owner, wind, change):
    project = job(owner, wind)
    before = fields_of(web.get(url := step_url(project, "site")))
    asked = submit(web, url, change)
    assert all("Look it up again" in error_beside(asked, name) for name in (SPEED, SNOW))
    assert fields_of(asked).items() >= (change | {SPEED: before[SPEED], SNOW: before[SNOW]}).items()
    assert submit(web, url, page=asked).status_code == 200
    assert stored(project).version == project.version

    tick = {f"confirm-{SPEED}": boxes(asked)[f"confirm-{SPEED}"]}
    assert submit(web, url, tick | {SNOW: "28"}, asked).status_code == 302
    assert stored(project).draft["wind"]["basic_speed_ms"] == wind["basic_speed_ms"]


def test_a_confirmation_lapses_with_a_further_change(web, owner):
    asked = submit(web, url := step_url(job(owner), "site"), {"wind-edition": "7-22"})
    assert "Look it up again" in error_beside(submit(web, url, boxes(asked) | {"wind-category": "IV"}, asked), SPEED)


@pytest.mark.parametrize(
    ("wind", "change", "label", "was"),
    [
        (ASCE7, "strength", "Resistance in uplift", "allowable (ASD)"),
        (STRENGTH, "asd", "Allowable resistance", "design"),
    ],
)
def test_another_kind_of_resistance_is_asked_for_again(web, owner, wind, change, label, was):
    project = job(owner, wind)
    asked = submit(web, url := step_url(project, "site"), {"wind-combinations": change})
    assert f"resistances are {was} values" in error_beside(asked, "wind-combinations")
    assert stored(project).draft == project.draft

    assert submit(web, url, boxes(asked), asked).url == step_url(project, "fixings")
    page = web.get(step_url(project, "fixings"))
    assert (fields_of(page)[UPLIFT], stored(project).verdict != "pass") == ("", True)
    assert all(words in text_of(page) for words in (label, f"500 lbf was the {was} value"))


def test_a_page_that_asked_for_the_other_kind_is_not_saved_unseen(web, owner):
    project = project_of(owner, changed(us_house(), {"wind": ASCE7, "array.fixings": None, "array.rails": {}}))
    opened = web.get(url := step_url(project, "fixings"))
    assert submit(web, step_url(project, "site"), {"wind-combinations": "strength", SNOW: "0"}).status_code == 302
    page = submit(web, url, {UPLIFT: "500"}, opened)
    assert "The kind of resistance to enter is now design" in text_of(page)
    assert (fields_of(page)[UPLIFT], "fixings" in stored(project).arrays[0]) == ("500", False)


@pytest.mark.parametrize(
    ("kind", "building"),
    [
        ("flat-stand", {}),
        ("above-roof", {"house": "detached", "building-roof": "flat", "height": "ridge"}),
        ("above-roof", {"house": "detached", "building-roof": "monopitch", "height": "ridge"}),
    ],
)
def test_flat_and_monoslope_roofs_reach_a_result(web, owner, kind, building):
    project = services.start(owner, "us", kind, job={"name": "Example"})
    answers = building | {
        "wind-edition": "7-22",
        SPEED: "115",
        SNOW: "0",
        "site-altitude_m": "0",
        "wind-exposure": "C",
        "building-length_m": "60",
        "building-width_m": "40",
        "building-height_m": "22",
        "building-pitch_deg": "3/12",
        "module-size": "67.8 x 44.6",
        "array-module-mass_kg": "47",
        "array-mounting_mass_kg": "6",
        "array-standoff_mm": "4",
        "in_hand": "neither",
        "array-tilt_deg": "10",
        "array-row_pitch_mm": "60",
        "array-rows": "2",
        "array-columns": "3",
        "array-count": "6",
        "array-fixings-screws-diameter_mm": "5/16",
    }
    for slug in ("site", "building", "roof", "array", "fixings"):
        page = submit(web, step_url(project, slug), answers)
        assert page.status_code == 302, text_of(page)
    assert stored(project).verdict
    if kind == "above-roof":
        assert stored(project).arrays[0]["fixings"]["screws"] == {"diameter_mm": 7.9375}  # 25.4 × 5/16


def test_a_superseded_job_saves_unchanged_and_is_offered_no_stands(web, owner):
    project = job(owner, ASCE)
    for slug in ("site", "building", "roof", "array", "fixings"):
        assert "Allowable resistance" not in text_of(page := web.get(step_url(project, slug)))
        assert submit(web, step_url(project, slug), page=page).status_code == 302
    assert stored(project).draft["wind"] == project.draft["wind"]
    assert (project.classes, job(owner).classes) == (["above-roof"], ["above-roof", "flat-stand"])


@pytest.mark.parametrize(("wind", "allowable"), [(ASCE7, True), (STRENGTH, False), (ASCE, False)])
def test_kits_and_copies_keep_their_kind_of_resistance(web, owner, wind, allowable):
    project = job(owner, wind)
    assert services.duplicate_for_another_site(project, owner).takes_allowable == allowable
    web.post(f"/catalogue/kits/from-project/{project.pk}/")
    kit = Kit.objects.get()
    assert kit.allowable == read_kits(kit_file([kit]).encode())[0].allowable == allowable

    web.post("/projects/new/", {"country": "us", "class": f"kit-{kit.pk}"})
    started = Project.objects.latest("pk")
    assert (started.draft["wind"]["method"], started.takes_allowable, "module" in started.arrays[0]) == (
        "asce7",
        allowable,
        True,
    )
    other = web.get(f"/projects/{job(owner, STRENGTH if allowable else ASCE7).pk}/arrays/add/")
    assert "Kits left out because this job takes" in text_of(other)
    assert f"kit-{kit.pk}" not in other.content.decode()


def test_only_a_us_kit_can_be_allowable():
    array = {"class": "above-roof", "standoff_mm": 100, "mounting_mass_kg": 3}
    array["module"] = {"width_mm": 1000, "height_mm": 1700, "mass_kg": 20}
    with pytest.raises(KitFileError, match="takes no allowable values"):
        read_kits(
            json.dumps({"pvwind_kits": 1, "kits": [{"country": "uk", "allowable": True, "array": array}]}).encode()
        )


@pytest.mark.parametrize(("wind", "copied"), [(ASCE7, "600"), (STRENGTH, ""), (ASCE, "")])
def test_a_parts_allowable_load_goes_only_into_a_job_that_takes_one(web, owner, wind, copied):
    owner.company.country = "us"
    owner.company.save()
    part = {"name": "Example foot", "uplift_resistance_n": "600"}
    assert error_beside(web.post("/catalogue/hook/add/", part), "allowable") == "Choose an answer."
    web.post("/catalogue/hook/add/", part | {"allowable": "yes"})
    assert "Allowable uplift resistance" in text_of(web.get("/catalogue/hook/"))

    page = submit(web, step_url(job(owner, wind), "fixings"), {"pick": Item.objects.get().pk})
    assert (fields_of(page)["array-fixings-name"], fields_of(page)[UPLIFT]) == ("Example foot", copied)
    assert ("has the allowable (ASD) value" in error_beside(page, UPLIFT)) == (not copied)


@pytest.mark.parametrize(
    ("wind", "change"),
    [
        (ASCE7, {"wind-edition": "7-22"}),
        (ASCE7, {"wind-method": "asce7-05"}),
        (ASCE, {"wind-method": "asce7", "wind-edition": "7-16", "wind-combinations": "strength"}),
    ],
)
def test_tested_coefficients_are_not_carried_to_other_zones(web, owner, wind, change):
    tested = {"source": "Example test", "zones": {"1": {"uplift": -0.5, "down": 0.3}}}
    project = project_of(owner, changed(us_house(), {"wind": wind, "array.tested_coefficients": tested}))
    url = step_url(project, "site")
    assert submit(web, url).status_code == 302
    asked = submit(web, url, change)
    others = {name: token for name, token in boxes(asked).items() if name != "confirm-zones"}
    asked = submit(web, url, others, asked)
    assert "agree to clear them" in text_of(asked)
    assert stored(project).arrays[0]["tested_coefficients"] == tested
    assert submit(web, url, boxes(asked), asked).status_code == 302
    assert "tested_coefficients" not in stored(project).arrays[0]
    assert "Example test" not in fields_of(web.get(step_url(project, "fixings"))).values()


UNWEIGHED = {"roof_structure.dead_load_kpa": None, "roof_structure.roofing": "asphalt-shingles"}
NO_UPLIFT = {"array.fixings.uplift_resistance_n": None}


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        (
            UNWEIGHED,
            ["Within the increase allowed", "Allowable uplift resistance", "at strength level", "psf, at its lightest"],
            ["Can take it", "unfactored", "Design forces", "design loads", "slates"],
        ),
        ({"roof_structure.construction": None}, ["Roof Not fully checked yet"], ["Within its limits"]),
        (NO_UPLIFT, ["of uplift (allowable value)"], ["design value", "resistance; the attachment's uplift"]),
        (NO_UPLIFT | {"wind.combinations": "strength"}, ["of uplift (design value)"], ["allowable value"]),
        ({"site.altitude_known": False}, ["4,921 ft above sea level"], ["any altitude"]),  # 1500 / 0.3048
    ],
)
def test_the_result_names_each_level_of_load(web, owner, changes, said, unsaid):
    design = changed(changed(us_house(), {"wind": ASCE7, "snow": {"ground_kpa": 0}}), changes)
    page = text_of(web.get(project_of(owner, design).get_absolute_url()))
    assert ([words for words in said if words not in page], [words for words in unsaid if words in page]) == ([], [])
