import doctest
import re
from pathlib import Path

import pytest

import geohaze

ROOT = Path(__file__).resolve().parents[3]


@pytest.mark.parametrize("name", geohaze.__all__)
def test_the_examples_in_docstrings_hold(name):
    import pandas as pd

    own, runner = getattr(geohaze, name), doctest.DocTestRunner()
    assert own.__doc__
    for test in doctest.DocTestFinder().find(own, name, False, {**vars(geohaze), "pd": pd}):
        assert runner.run(test).failed == 0


def test_the_manual_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    text, names = (ROOT / "docs" / "guides" / "python.md").read_text(), {}
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(code, names)
    assert names["joined"]["probability"].iloc[0] == pytest.approx(0.841968, abs=1e-6)
