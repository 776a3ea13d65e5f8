"""The result page words each limit of a sheet roof."""

import re

import pytest

from tests.calcs.test_sheet_planning import NO_BENDING, NO_CLIP, NO_RESISTANCES, NO_TABLE, shed
from tests.site.helpers import project_of, text_of


@pytest.mark.parametrize(
    ("lacking", "words"),
    [
        (NO_RESISTANCES, r"the short rail can carry [\d.]+\skN of uplift"),
        (NO_TABLE, r"the purlin's table allows [\d.]+\skN/m downward"),
        (NO_CLIP, r"each hidden clip can carry [\d.]+\skN"),
        (NO_BENDING, r"the hanger bolt can carry [\d.]+\sN·m in bending"),
    ],
)
def test_a_limit_is_worded(web, owner, lacking, words):
    assert re.search(words, text_of(web.get(project_of(owner, shed(lacking)).get_absolute_url())))
