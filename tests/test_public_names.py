"""The manual's promises to programs."""

import re
from importlib import import_module
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs/python.md").read_text(encoding="utf-8")
NAMES = [
    (module, name)
    for module, names in re.findall(r"^\| `([\w.]+)` \| ([^|]+) \|", PAGE, re.MULTILINE)
    for name in re.findall(r"`(\w+)`", names)
]


@pytest.mark.parametrize(("module", "name"), NAMES)
def test_each_listed_name_can_be_imported(module, name):
    assert hasattr(import_module(module), name)


def test_the_example_runs(capsys):
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1])
    assert capsys.readouterr().out.startswith("pass Fit ")
    assert len(NAMES) > 30
