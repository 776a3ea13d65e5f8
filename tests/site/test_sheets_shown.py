"""Sheet roofs on pages and on paper."""

import html
import re
from dataclasses import replace

import pytest

from calcs.result import Result
from pvwind_site.showing import pdf
from pvwind_site.showing.drawings import points
from pvwind_site.showing.drawings.canvas import PHONE
from pvwind_site.showing.quantities import quantity_rows
from tests.conftest import client_of
from tests.designs import example, given
from tests.site.helpers import pdf_pages, project_of, submission_of, text_of
from tests.site.sheds import on_bolts, on_seams, shed, with_more_clamps
from tests.site.test_drawings import elements, words
from tests.site.test_showing import job_of, report

OF_TILED_ROOFS = re.compile(r".{0,60}\b(?:hook|rafter|batten|strap|tile|truss).{0,60}", re.I)
ASBESTOS = on_bolts({"roof_structure.covering": "asbestos-cement"})
OLD_SHEETS = on_bolts({"roof_structure.sheet.may_predate_2000": True})
SCREWED = {"array.fixings.as_tested": False, "array.fixings.screws": {"count": 1, "diameter_mm": 10, "thread_mm": 70}}
JOBS = {
    "short rail": with_more_clamps(),
    "seam clamp": on_seams(),
    "hanger bolt": on_bolts(),
    "purlin": on_bolts(SCREWED | {"roof_structure.purlins.first_mm": None}),
    "fixing": shed({"array.points": None}),
}


def read_out(markup):
    """What is seen, and the alternative text."""
    markup = re.sub(r"<style>.*?</style>", "", markup, flags=re.S)
    labels = re.findall(r'(?:aria-label|alt)="([^"]*)"', markup)
    return " ".join(html.unescape(" ".join([re.sub(r"<[^>]+>", " ", markup), *labels])).split())


def marks_of(drawing):
    """The middle of each mark, for each path of them. The key's come last."""
    paths = [path.get("d") for path in elements(drawing, "path") if path.get("class") == "fixings"]
    return [[(float(x), float(y)) for x, y in re.findall(r"M(\S+) ([\d.]+)", path)] for path in paths]


def sheet_of(job):
    return " ".join(pdf_pages(pdf.fitters_sheet(job, job.faces[0], pdf.Cover())))


@pytest.mark.parametrize("noun", JOBS)
def test_no_page_or_paper_speaks_of_a_tiled_roof(web, owner, noun):
    project, job = project_of(owner, JOBS[noun]), job_of(JOBS[noun])
    page = read_out(web.get(project.get_absolute_url()).content.decode())
    quantities = web.get(f"/projects/{project.pk}/quantities.csv").content.decode()
    papers = [read_out(pdf.report_html(job, pdf.Cover())), sheet_of(job)]
    assert all(noun in text.lower() for text in (page, *papers))
    assert "Modules" in quantities
    assert not OF_TILED_ROOFS.findall(" ".join([page, quantities, *papers]))


def test_nor_do_the_issued_pdf_and_the_officers_page(owner, officer):
    submission = submission_of(project_of(owner, with_more_clamps()), owner, officer)
    page = read_out(client_of(officer).get(submission.get_absolute_url()).content.decode())
    for text in (page, " ".join(pdf_pages(bytes(submission.revision.pdf)))):
        assert "Design forces on one short rail" in text
        assert "The frame under the purlins is not checked" in text
        assert not OF_TILED_ROOFS.findall(text)


def test_shared_fixings_are_drawn_once_in_a_path_for_each_group():
    ends, shared, *_ = marks_of(job_of(shed()).faces[0].plan.drawing)
    # Four rows with two to a side: 29 joints and 2 ends in each.
    assert (len(set(shared)), len(set(ends))) == (len(shared), len(ends)) == (4 * 2 * 29, 4 * 2 * 2)


def test_a_thousand_modules_cost_no_more_elements():
    def cost(rows, columns):
        building = {"building.length_m": 120, "building.width_m": 90}
        job = job_of(shed(building | {"array.rows": rows, "array.columns": columns}))
        plan = job.faces[0].plan.drawing
        groups = len(job.result.arrays[0].points.groups)
        assert sum(map(len, marks_of(plan)[:groups])) == 2 * rows * (columns + 1)
        return plan.count("</"), job.arrays[0].clamp_pattern.drawing.count("</"), groups

    # Both reach from the central zone into the edge one, and so have the same groups.
    (plan, pattern, groups), (small_plan, small_pattern, as_many) = cost(13, 77), cost(13, 10)
    assert groups == as_many
    assert plan <= small_plan
    assert pattern <= small_pattern


def test_groups_differ_without_their_colours():
    drawn = [re.search(r'd="([^"]+)".* fill="([^"]+)"', points.marks(group, [(0, 0)], 9)) for group in range(12)]
    assert len({(found[1], found[2] == "white") for found in drawn}) == 12


def test_the_pattern_draws_like_columns_once_at_a_size_that_a_phone_can_show():
    pattern = job_of(with_more_clamps()).arrays[0].clamp_pattern
    assert words(pattern.drawn_on(PHONE))[-4:] == ["1", "2–29", "30", "R1–4"]
    # Three modules: two joints of three clamps, and two ends of two.
    assert sorted(map(len, marks_of(pattern.drawn_on(PHONE)))) == [4, 6]


def test_a_fitter_is_told_where_more_clamps_go_and_how_many():
    job = job_of(with_more_clamps())
    text = sheet_of(job)
    # A side is 1722 long: its quarter points, and its sixths. One more on each of 4 × 29 joints.
    assert "2 clamps: 430, 1292. 3 clamps: 287, 861, 1435." in text
    assert "columns 1 to 30 of rows 1 to 4" in text
    assert "That adds 116 short rails" in text
    amounts = {row[2]: row[5] for row in quantity_rows(job)}
    assert (amounts["Short rails"], amounts["End clamps"], amounts["Mid clamps"]) == (364, 16, 348)
    assert "Not counted" not in str(quantity_rows(job))


def test_clamps_on_seams_are_placed_column_by_column():
    # The array starts at 2700 and the seams at 200 + 400 n, so they cross module 1 at 300, 700 and 1100.
    # Module 2 starts 1154 further on, and so meets them at 346 and 746.
    assert job_of(on_seams()).arrays[0].clamps.positions[:2] == ["Column 1: 300, 700", "Column 2: 346, 746"]


@pytest.mark.parametrize("gap", [20, 200])
@pytest.mark.parametrize("along", ["rows", "columns"])
def test_every_module_finds_its_own_clamps(gap, along):
    changes = {"array.columns": 5, "array.spacing_mm": gap, "array.points.along": along, "array.omit": [[2, 3]]}
    found = job_of(shed(changes)).arrays[0].clamps.of_module
    assert len(found) == 19
    assert {tuple(clamp.side for clamp in clamps) for clamps in found.values()} == {(0, 0, 1, 1)}


def test_rails_up_the_slope_are_drawn_upright_and_listed_by_column():
    job = job_of(on_bolts())
    paths = [path.get("d") for path in elements(job.faces[0].plan.drawing, "path")]
    assert any(re.fullmatch(r"(M\S+ \S+V[\d.]+){24}", path) for path in paths)
    assert {"Hanger bolt", "Purlin"} <= set(words(job.faces[0].plan.drawing))
    # The array starts at 1095, and the purlins are at 200 + 1200 n.
    assert re.search(r"Columns 1 to 12, every rail: 7 hanger bolts, at 305, 1505, .* array's lower edge", sheet_of(job))


def test_the_first_screen_tells_the_purlins_from_the_frame(web, owner):
    page = text_of(web.get(project_of(owner, shed()).get_absolute_url()))
    assert "Referred The frame under the purlins is not checked. Issue the report" in page
    assert re.fullmatch(
        r"Within its calculated limits: purlin.* at \d+%\. The frame is left to an engineer\.",
        job_of(shed()).brief.roof,
    )


@pytest.mark.parametrize("design", [ASBESTOS, OLD_SHEETS, on_bolts({"roof_structure.sheet": {}})])
def test_asbestos_comes_first_and_nothing_invites_drilling(web, owner, design):
    job, warning = job_of(design), "sbestos: do not drill"
    page = text_of(web.get(project_of(owner, design).get_absolute_url()))
    assert page.index(warning) < page.index("Nothing, as it stands") < page.index("The answer in full")
    first_page, sheet = report(job)[0], sheet_of(job)
    assert warning in first_page
    assert warning in sheet
    assert not re.search("To the fitter|Fit ", first_page)
    assert not re.search("(?i)hanger bolts,|Rails lie|Quantities$|Fit ", sheet)
    assert [row[2] for row in quantity_rows(job) if row[5]] == ["Modules"]


def test_newer_fibre_cement_has_no_such_warning():
    assert "sbestos" not in sheet_of(job_of(on_bolts()))


def test_a_failing_sheet_shows_no_fixings():
    text = sheet_of(job_of(shed({"wind": given(2000)})))
    assert "Do not start work" in text
    assert "Short rail A" not in text


def test_a_house_shows_nothing_new_even_from_an_older_result():
    job = job_of(example("house"))
    stored = job.result.to_json()
    del stored["arrays"][0]["points"], stored["arrays"][0]["hook_plan"]["direction"]
    text = " ".join(report(replace(job, result=Result.from_json(stored))))
    assert "Rows and rails are counted from the eave" in text
    assert not re.search("Direction of the rails|Approval's rule|hanger bolt", text)


def test_the_rule_puts_every_bolt_in_a_purlin():
    assert "in each rail's first and last purlin, and in every purlin between" in sheet_of(job_of(JOBS["purlin"]))
