"""The tests run on the installed package, and compare it with the mom command."""

import contextlib
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mom

ROOT = Path(__file__).parents[2]
PRICES = ROOT / "examples/prices.csv"
FORMAT_1 = ROOT / "spark-job/src/test/resources/fixtures/format-1"
QUICK = {"restarts": 2, "bins": 3}
WALK = 100 * np.exp(np.random.default_rng(1).normal(0, 0.02, 60).cumsum())


def command(*arguments, **settings):
    words = [sys.executable, "-m", "mom", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, **settings)


def table(path, dates=()):
    # Python's own parser gives each double exactly.
    rows = pd.read_csv(path, dtype=str)
    for name in rows:
        with contextlib.suppress(ValueError):
            rows[name] = pd.to_datetime(rows[name]) if name in dates else rows[name].map(float)
    return rows


@pytest.fixture(scope="session")
def prices():
    return table(PRICES, ["date"])


@pytest.fixture(scope="session")
def command_run(tmp_path_factory):
    run = tmp_path_factory.mktemp("command") / "run"
    done = command("fit", "--input", PRICES, "--restarts", 2, "--bins", 3, "--output", run)
    assert done.returncode == 0, done.stderr
    return run


@pytest.fixture(scope="session")
def fitted(prices):
    return mom.fit(prices.pivot(index="date", columns="ticker", values="close"), **QUICK)
