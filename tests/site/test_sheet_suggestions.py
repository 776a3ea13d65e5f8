"""Applying a suggested change on a sheet roof."""

from tests.calcs.test_sheet_planning import shed
from tests.designs import first
from tests.site.helpers import project_of, text_of


def test_one_click_adds_clamps_where_they_are_needed(web, owner):
    demand = first(shed({"array.left_mm": 500})).checks["fixing_uplift"].demand
    project = project_of(owner, shed({"array.left_mm": 500, "array.fixings.uplift_resistance_n": 0.9 * demand}))
    assert project.verdict == "fail"
    assert "Add clamps only where they are needed" in text_of(web.get(project.get_absolute_url()))
    web.post(f"/projects/{project.pk}/improve/", {"version": project.version, "change": "0 edge-clamps"})
    project.refresh_from_db()
    assert (project.verdict, project.arrays[0]["points"]["most_per_side"]) == ("pass", 3)
