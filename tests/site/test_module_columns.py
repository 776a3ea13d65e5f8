import pytest

from calcs.files.sheets import write_xlsx
from calcs.files.text import UnreadableFileError
from pvwind_site.catalogue.importing import read_modules
from pvwind_site.catalogue.models import Item, PendingFile
from tests.site.helpers import error_beside, fields_of, submit, text_of, upload

SIZE = {"name": "A", "height_mm": 1722, "width_mm": 1134}
BOTH = {"test_load_pa": 2400, "down_test_load_pa": 5400}


def listing(headings, cells):
    return f"Name;Length (mm);Width (mm);{headings}\nA;1722;1134;{cells}".encode()


@pytest.mark.parametrize(
    ("headings", "cells", "stored", "reason"),
    [
        ("Test load (front);Test load (rear)", "5400;2400", BOTH, ""),
        ("Test load (Pa) (rear);Test load [front, Pa]", "2400;5400", BOTH, ""),
        ("Max. static load, front (kPa);Max. static load, back (kN/m²)", "5.4;2.4", BOTH, ""),
        ("Load (snow) N/m2;WindLoad_Pa", "5400;2400", BOTH, ""),
        ("Test load (+);Test load (-)", "+5400;-2400", BOTH, ""),
        ("Design load (rear);Test load (rear)", "1600;2400", {"test_load_pa": 2400}, "design load"),
        ("Wind load;Wind speed (mph)", "2400;130", {"test_load_pa": 2400}, ""),
        ("Wind load (design)", "1600", {}, "design load"),
        ("Test load", "5400", {}, "front (snow) load or the rear"),
        ("Wind load (front)", "5400", {}, "front (snow) load or the rear"),
        ("Snow/wind load", "5400/2400", {}, "front (snow) load or the rear"),
        ("Rear load (breaking)", "6000", {}, "“breaking” is not understood"),
        ("Rear load;Rear load (end clamps)", "2400;1200", {}, "competes"),
        ("Wind load;Rear load", "4000;2400", {}, "competes"),
        ("Weight (packed);Weight (kg)", "24;21.5", {"mass_kg": 21.5}, "packaging"),
        ("Gross weight;Net weight;Weight (kg/pallet)", "24;21.5;800", {"mass_kg": 21.5}, "pallet"),
        ("Weight (kg);Weight (lb)", "21.5;47.4", {"mass_kg": 21.5}, ""),
        ("Weight;Mass", "24;21.5", {}, "competes"),
        ("Weight (kg/m²)", "11", {}, "not a unit for this"),
        ("Weight (kg/lb)", "21.5", {}, "more than one unit"),
        ("Weight (st)", "3.4", {}, "“st” is not understood"),
        ("Length (cell);Cable length;Width (pallet)", "182;1200;1200", {}, "part of the module"),
        ("Height;W", "30;400", {}, "thickness"),
    ],
)
def test_every_word_of_a_heading_counts(headings, cells, stored, reason):
    found = read_modules("list", listing(headings, cells))
    assert (list(found.modules.values()), found.problems) == ([SIZE | stored], [])
    doubts = " ".join(remark for remark in found.remarks if "is not used" in remark)
    assert reason in doubts if reason else not doubts


@pytest.mark.parametrize(
    ("rows", "stored"),
    [
        ([["Name", "Length", "Width", "Test load", None], [None, "mm", "mm", "Front", "Rear"]], BOTH),
        ([[None, "Module", None, "Test load", None], ["Name", "Length", "Width", "Front", "Rear"]], BOTH),
        ([[None, None, None, "Design", None], ["Name", "Length", "Width", "Snow load", "Wind load"]], {}),
    ],
)
def test_a_heading_may_take_two_rows(rows, stored):
    assert read_modules("list", write_xlsx([*rows, ["A", 1722, 1134, 5400, 2400]])).modules == {"A": SIZE | stored}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"Name,Cell size (mm)\nA,182 x 182", "part of the module"),
        (b"Name,Length,Height,Width\nA,1722,1800,1134", "competes"),
        (b"Name,Length (in),Width (in),Weight\nA,68,45,47", "kilograms or pounds"),
        (b"Naam,Lengte,Breedte\nA,1722,1134", "No row has the headings"),
    ],
)
def test_a_list_that_needs_an_answer_says_so(content, message):
    with pytest.raises(UnreadableFileError, match=message):
        read_modules("list", content)


def test_a_row_pushed_along_by_a_comma_is_left_out():
    rows = b"Name,Length,Width,Note,Price,Rear load\nA,1722,1134,,900,2400\nB,1722,1134,black, new,900,2400"
    found = read_modules("list", rows)
    assert found.modules == {"A": SIZE | {"test_load_pa": 2400}}
    assert "Row 3 (B): it has more cells" in found.problems[0]


def test_a_row_added_in_a_windows_code_page_keeps_its_letters():
    content = "Name,Length,Width\nÉté Solé,1722,1134\n".encode() + "Müller,1722,1134".encode("cp1252")
    assert list(read_modules("list", content).modules) == ["Été Solé", "Müller"]


def preview_of(web, *contents):
    url = web.post("/catalogue/import/", {"uploads": [upload(f"{n}.csv", c) for n, c in enumerate(contents)]}).url
    return url, f"file{PendingFile.objects.earliest('pk').pk}-"


def test_the_preview_shows_every_column_and_stored_value(web, owner):
    Item(company=owner.company, kind="module").hold(SIZE | {"mass_kg": 20, "test_load_pa": 5400}).save()
    headings = "Test load (front);Test load (rear);Weight (packed);Certificate;<b>Price</b>"
    url, _ = preview_of(web, listing(headings, "5400;2400;24;EX 1;99"))
    text = text_of(web.get(url))
    for words in (
        "Test load in uplift (rear, wind) “Test load (rear)” is read in Pa",
        "“Weight (packed)” is not used",
        "not used: <b>Price</b>",
        "Length 1722 mm Width 1134 mm Weight 20 kg (kept from the catalogue)",
        "Uplift test load 2400 Pa (was 5400 Pa) Downward test load 5400 Pa Certificate EX 1",
    ):
        assert words in text
    submit(web, url)
    assert Item.objects.get().values == SIZE | BOTH | {"mass_kg": 20, "certificate": "EX 1"}
    assert not PendingFile.objects.exists()


def test_the_user_maps_a_list_without_uploading_it_again(web):
    url, file = preview_of(web, b"Naam;Lengte;Breedte\nA;172,2;113,4")
    assert "No column is clearly the length" in text_of(web.get(url))
    assert "already the length" in error_beside(
        submit(web, url, {f"{file}height_mm": 1, f"{file}width_mm": 1}), f"{file}width_mm"
    )
    assert error_beside(submit(web, url, {f"{file}model": 9}), f"{file}model")
    submit(web, url, {f"{file}model": 0, f"{file}height_mm": 1, f"{file}width_mm": 2, "update": ""})
    assert "“Lengte” could be in centimetres or inches" in text_of(web.get(url))
    web.post(url)
    submit(web, url, {f"{file}height_mm_unit": "cm", f"{file}width_mm_unit": "cm", "update": ""})
    assert not Item.objects.exists()
    submit(web, url)
    assert Item.objects.get().values == SIZE


def test_a_changed_mapping_is_shown_before_it_is_imported(web):
    url, file = preview_of(web, listing("Snow load;Wind load", "5400;2400"))
    first_seen = fields_of(web.get(url))
    submit(web, url, {f"{file}test_load_pa": 3, f"{file}down_test_load_pa": 4})
    assert "right way round" in text_of(web.get(url))
    web.post(url, first_seen)  # From another tab, which still shows the first mapping.
    assert not Item.objects.exists()
    submit(web, url)
    assert Item.objects.get().values == SIZE | BOTH


def test_files_that_disagree_about_a_module_are_reported(web):
    url, _ = preview_of(web, listing("Wind load", "2400"), listing("Wind load", "4000"), listing("Snow load", "5400"))
    assert "1.csv (A): an earlier file gives it other figures" in text_of(web.get(url))
    submit(web, url)
    assert Item.objects.get().values == SIZE | BOTH
