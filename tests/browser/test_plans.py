import pytest
from playwright.sync_api import expect

from tests.browser.conftest import PHONE
from tests.designs import example, stand
from tests.site.helpers import pdf_pages, project_of, step_url

pytestmark = pytest.mark.browser

CENTRAL_ROW = {
    "array.rows": 1,
    "array.rails.max_overhang_mm": 600,
    "roof_structure.covering_kpa": 0.3,
    # With these the hooks may skip trusses, so that the wind decides their number.
    "roof_structure.rafters.depth_mm": 122,
    "roof_structure.rafters.span_m": 1.8,
    "roof_structure.strap_resistance_n": 20_000,
}


def open_plan(open_browser, owner, **options):
    person = open_browser(owner, **options)
    person.page.goto(step_url(project_of(owner, example("house", CENTRAL_ROW)), "array"))
    person.page.locator("#plan-drawing").scroll_into_view_if_needed()
    return person, person.page


def settled(page):
    expect(page.locator("#plan")).to_have_attribute("data-state", "current")


def middle(page):
    box = page.locator(".movable rect").bounding_box()
    return box["x"] + box["width"] * 5 / 12, box["y"] + box["height"] / 2, box["height"]


def test_dragging_into_the_edge_zone_raises_the_hook_count(open_browser, owner):
    person, page = open_plan(open_browser, owner)
    person.sees("zone central")
    before, (x, y, height) = int(page.inner_text("#fixing-count")), middle(page)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y + height / 2, steps=8)
    page.mouse.up()
    settled(page)
    person.sees("zone edge")
    hooks = int(page.inner_text("#fixing-count"))
    assert hooks > before
    person.press("Save and continue")
    person.press("See the result")
    person.sees(f"Fit {hooks} hooks")
    assert f"Fit {hooks} hooks" in pdf_pages(person.download("Fitter's sheet"))[0]


def test_keys_move_it_and_a_click_leaves_a_module_out(open_browser, owner):
    person, page = open_plan(open_browser, owner)
    page.locator(".movable").focus()
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowLeft"):
        page.keyboard.press(key)
    settled(page)
    expect(page.get_by_label("From the left edge")).to_have_value("1640")
    for left_out, modules in (("1,3", 5), ("", 6)):
        page.mouse.click(*middle(page)[:2])
        expect(page.get_by_label("Modules left out")).to_have_value(left_out)
        person.sees(f"{modules} modules")
        settled(page)
    person.press("avoiding the edge zones")
    person.sees("8 modules", "zone central")


def test_the_keys_stop_at_the_least_left_that_the_drawing_gives(open_browser, owner):
    _, page = open_plan(open_browser, owner)
    array = page.locator(".movable")
    array.evaluate("array => array.dataset.leastLeft = '1524.5'")  # It stands at 1548, and a key moves it by 50.
    array.press("ArrowLeft")
    expect(page.get_by_label("From the left edge")).to_have_value("1525")
    settled(page)


def test_it_works_by_touch(open_browser, owner):
    person, page = open_plan(open_browser, owner, **PHONE)
    x, y, height = middle(page)
    touch = page.context.new_cdp_session(page)
    for kind, points in [
        ("touchStart", [y]),
        *(("touchMove", [y + height * n / 10]) for n in range(1, 7)),
        ("touchEnd", []),
    ]:
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": at} for at in points]})
    person.sees("zone edge")
    settled(page)
    page.touchscreen.tap(*middle(page)[:2])
    person.sees("5 modules")


def test_reading_a_ballast_plan(open_browser, owner):
    # Sliding needs 592 kg on an exposed stand and 248 kg on the sheltered one: 24 and 10 blocks.
    person = open_browser(owner)
    person.page.goto(
        project_of(owner, stand({"array.rows": 3, "array.columns": 3, "array.ballast.block_kg": 25})).get_absolute_url()
    )
    person.sees(
        "24 blocks on each exposed central stand", "10 blocks on each sheltered stand", "202 blocks", "5,050 kg"
    )
    assert (
        person.page.locator("svg.plan text[font-weight=bold]").all_text_contents() == ["24"] * 4 + ["10"] + ["24"] * 4
    )
    expect(person.page.get_by_role("row", name="Central 8 24 600 Sliding")).to_be_visible()
    expect(person.page.get_by_role("img", name="where sliding governs")).to_be_visible()
