"""The report is for reading: it is short, legible, and says each thing once."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

from calcs.design import parse_design
from calcs.design.glossary import Entry, Group
from calcs.result import Result
from pvwind_site.showing import pdf
from pvwind_site.showing.inputs import in_two_columns
from pvwind_site.showing.presentation import Presentation
from tests.designs import example
from tests.site.helpers import pdf_pages
from tests.site.test_many_arrays import text_sizes, two_on_a_house
from tests.site.test_showing import ALTERED, STORED, WEAK_MODULE, WEAK_TRUSS, job_of, report

ISSUED = pdf.Cover(
    "EX-1", issue=pdf.Issue(1, datetime(2026, 3, 2, tzinfo=UTC), "Example", "Role", "http://testserver/v/1")
)
SCARP = {"shape": "escarpment", "base_altitude_m": 20, "height_m": 40, "upwind_length_m": 200, "crest_distance_m": 60}
MUCH_TO_SAY = WEAK_TRUSS | WEAK_MODULE | ALTERED | {"roof_structure.traps_snow": True, "wind.return_period_years": 25}


@pytest.mark.parametrize(
    ("design", "most"), [(example("house"), 6), (example("house", MUCH_TO_SAY), 7), (example("flat-roof"), 7)]
)
def test_a_report_is_short_and_legible_with_a_summary_of_one_page(design, most):
    content = pdf.report_pdf(job_of(design), ISSUED)
    pages = pdf_pages(content)
    assert len(pages) <= most
    assert all(words in pages[0] for words in ("Plan", "The roof before and after", "Overridden"))
    assert "Basis" in pages[1]
    assert min(text_sizes(content)) >= 7.999


def test_a_figure_is_read_in_the_working_and_fitted_in_the_appendix():
    job = job_of(example("house", {"site.hill": SCARP, "wind.town_distance_km": 2}))
    working, _, appendix = report(job)[1].partition("Appendix")
    assert "[Figure NA.7, fitted] c e : read at z = 8 m, d sea = 50 km" in working
    assert "[Figure NA.8, fitted] c eT : read at z = 8 m, d town = 2 km" in working
    # The slope is 40 / 200, which is shallow, so its effective length is 200 m: 8 / 200 and 60 / 200.
    assert "figure for escarpments] s: read at z / L e = 0.04, x / L e = 0.3" in working
    for coefficient in ("0.38747", "0.158975", "1.9115", "0.4609"):
        assert (working.count(coefficient), appendix.count(coefficient)) == (0, 1)
        assert any(coefficient in step["substituted"] for step in job.result.to_json()["steps"])


def test_steps_stored_without_readings_show_their_formulas():
    job = job_of(example("house"))
    stored = job.result.to_json()
    for step in stored["steps"]:
        del step["reading"], step["is_fit"]
    text = report(replace(job, result=Result.from_json(stored)))[1]
    assert "F = 1.1039 + 0.38747 × L" in text
    assert "Appendix" not in text


def test_nothing_is_said_twice():
    text = " ".join(report(job_of(example("house"))))
    for words in ("Hook in shear", "material alteration", "Example address", "How an array's load reaches", "p test /"):
        assert text.count(words) == 1, words


def test_checks_that_the_first_page_leaves_out_are_in_section_6():
    checks = report(job_of(two_on_a_house()))[1].partition("6 Checks")[2]
    assert all(f"{name}: Hook in shear" in checks for name in ("West", "<East>"))


@pytest.mark.parametrize(
    ("changes", "answer"),
    [
        ({}, "This report is that check, and the roof passes."),
        (ALTERED, "This report alone is not that check: an engineer must look."),
        ({"array.module.test_load_pa": None}, "This report is not that check while answers are missing."),
        ({"array.rails.moment_resistance_nm": 10}, "This report is not that check until it passes."),
    ],
)
def test_a_report_says_whether_it_is_the_check_that_is_called_for(changes, answer):
    text = " ".join(report(job_of(example("house", changes))))
    assert text.count("calls for a check of the roof") == text.count(f"calls for a check of the roof. {answer}") == 1


def test_a_stored_pass_says_that_it_is_the_check():
    job = Presentation(parse_design(STORED["design"]), Result.from_json(STORED["result"] | {"verdict": "pass"}))
    assert "a check of the roof. This report is that check" in report(job)[0]


@pytest.mark.parametrize(
    ("lengths", "first_column"), [([5, 5, 5, 5], 2), ([3, 3, 3, 30], 3), ([30, 3, 3], 1), ([4], 1)]
)
def test_the_inputs_fill_two_columns_evenly_and_in_order(lengths, first_column):
    groups = [Group(str(number), [Entry("path", "Title", "Text")] * length) for number, length in enumerate(lengths)]
    columns = in_two_columns(groups)
    assert len(columns[0]) == first_column
    assert [group for column in columns for group in column] == groups
