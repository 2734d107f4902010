"""The README's lines of Python run as they stand."""

import re

from conftest import ROOT


def test_the_readmes_example_gives_tomorrows_risk_of_each_asset(monkeypatch):
    monkeypatch.chdir(ROOT)
    variables = {}
    exec(re.search(r"```python\n([^`]*)```", (ROOT / "README.md").read_text())[1], variables)
    assert list(variables["tomorrow"]["id"]) == ["SIM-BANK", "SIM-COIN", "SIM-OIL", "SIM-TECH"]
    assert (variables["tomorrow"]["quantile_01"] < 0).all()
