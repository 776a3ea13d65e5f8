import pytest

from pvwind_site.catalogue.models import Item
from tests.browser.conftest import PHONE

pytestmark = pytest.mark.browser
LIST = b"""Model,Length,Width,Weight (packed),Weight (kg),Test load (front),Test load,Price
Example 400 all black,172.2,113.4,24,21.5,5400,2400,80
Example 550,227.8,113.4,31,28,5400,2400,99
"""


def test_a_list_is_mapped_on_a_phone_without_scripts(open_browser, owner):
    person = open_browser(owner, java_script_enabled=False, **PHONE)
    page = person.page
    page.goto("/catalogue/import/")
    page.get_by_label("PAN files").set_input_files({"name": "list.csv", "mimeType": "text/csv", "buffer": LIST})
    person.press("Preview")
    person.sees("could be in centimetres or inches", "“Test load” is not used")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.get_by_label("Unit of length", exact=True).select_option("cm")
    page.get_by_label("Unit of width").select_option("cm")
    page.get_by_label("Test load in uplift (rear, wind)", exact=True).select_option(label="Test load: 2400")
    person.press("Update the preview")
    person.sees("2278")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    person.press("Import 2 modules")
    assert Item.objects.get(name="Example 550").values["test_load_pa"] == 2400
