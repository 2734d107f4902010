"""The functions give the command's results, errors and warnings."""

import contextlib
import io
import os
import pickle
import pty
import re
import signal
import subprocess
import sys
import tempfile
import types

import matplotlib
import numpy as np
import pandas as pd
import pytest
from conftest import FORMAT_1, PRICES, QUICK, ROOT, command, table

import mom
from mom._progress import Progress

matplotlib.use("agg")


@pytest.mark.parametrize("name", ["summary", "regimes", "risk", "parameters", "states"])
def test_a_table_has_the_commands_numbers(fitted, command_run, name):
    expected = table(command_run / f"{name}.csv").select_dtypes("number")
    expected = expected.drop(columns=["symbol", "viterbi_y0"], errors="ignore")
    expected = expected.dropna(axis="columns", how="all")
    pd.testing.assert_frame_equal(
        getattr(fitted, name)[expected.columns], expected, check_exact=True, check_dtype=False
    )


def test_a_pickled_result_applies_to_a_series_and_to_a_path(fitted, prices):
    result = pickle.loads(pickle.dumps(fitted))
    oil = prices[prices["ticker"] == "SIM-OIL"].set_index("date")["close"].rename("SIM-OIL")
    expected = list(fitted.regimes.query("id == 'SIM-OIL'")["filtered_1"])
    assert list(result.apply(oil).regimes["filtered_1"]) == expected
    with pytest.warns(mom.MomWarning, match='come from "close"'):
        applied = result.apply(PRICES)
    assert list(applied.regimes["filtered_1"]) == list(fitted.regimes["filtered_1"])


def test_simulate_draws_what_the_command_draws(command_run):
    printed = command("simulate", "--model", command_run, "--length", 5, "--seed", 3).stdout
    drawn = mom.simulate(command_run, length=5, seed=3)
    assert list(drawn["value"]) == list(table(io.StringIO(printed))["value"])
    assert list(drawn["time"]) == [1, 2, 3, 4, 5] * 4


def test_a_run_of_the_first_release_loads():
    regimes = mom.load(FORMAT_1 / "run").regimes
    expected = table(FORMAT_1 / "run/regimes.csv", ["time"])
    assert list(regimes["time"]) == list(expected["time"])
    assert list(regimes["log_score"]) == list(expected["log_score"])


def test_a_saved_result_is_the_commands_run_directory(command_run, tmp_path):
    result = mom.fit(PRICES, **QUICK)
    result.save(tmp_path / "run")
    saved, written = mom.load(tmp_path / "run"), mom.load(command_run)
    assert saved.run["files"] == written.run["files"]
    assert sorted(os.listdir(tmp_path / "run")) == sorted(os.listdir(command_run))
    assert (tmp_path / "run/summary.csv").read_text() == (command_run / "summary.csv").read_text()
    for name in written.tables:
        expected = getattr(written, name)
        pd.testing.assert_frame_equal(getattr(saved, name), expected, check_exact=True)
        if len(expected):
            pd.testing.assert_frame_equal(getattr(result, name), expected, check_exact=True)


@pytest.mark.parametrize(("form", "place"), [("csv", "."), ("parquet", "summary.parquet")])
def test_save_replaces_only_a_run(fitted, tmp_path, form, place):
    result, run = mom.fit(PRICES, format=form, **QUICK), tmp_path / "run"
    result.save(run)
    assert (run / f"summary.{form}").exists()
    with pytest.raises(FileExistsError, match="overwrite=True"):
        result.save(run)
    (run / place / ".DS_Store").touch()
    fitted.save(run, overwrite=True)
    result.save(run, overwrite=True)
    mom.load(run).save(run, overwrite=True)
    (run / place / "notes.txt").write_text("mine")
    with pytest.raises(FileExistsError, match="notes.txt"):
        result.save(run, overwrite=True)
    assert os.listdir(tmp_path) == ["run"]
    with pytest.raises(mom.InputError, match="not a run directory"):
        mom.load(tmp_path)


def test_errors_and_warnings_are_moms_and_leave_no_files(prices, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(mom.InputError, match="^`states` must be 1 to"):
        mom.fit(prices, states=0)
    broken = prices.assign(close=prices["close"].mask(prices.index == 5, -1))
    with pytest.warns(mom.MomWarning, match="SIM-BANK.*not above 0") as caught:
        result = mom.fit(broken, **QUICK)
    assert "--" not in str(caught[0].message)
    assert caught[0].filename == __file__
    assert list(result.summary["status"]) == ["failed", "ok", "ok", "ok"]
    assert os.listdir(tmp_path) == []


def test_ctrl_c_stops_the_jvm(tmp_path):
    script = f"""
import logging, mom, sys
logging.basicConfig(level=logging.INFO, stream=sys.stdout)
mom.fit({str(PRICES)!r}, plain=True, tolerance=0, max_iterations=10**6)
"""
    with subprocess.Popen(
        [sys.executable, "-u", "-c", script],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        assert b"guessed" in python.stdout.readline()
        java = int(subprocess.check_output(["ps", "-o", "pid=", "--ppid", str(python.pid)]))
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate()[1]
    with pytest.raises(ProcessLookupError):
        os.kill(java, 0)
    assert os.listdir(tmp_path) == []


def test_a_terminal_shows_a_bar():
    script = f"import mom; mom.fit({str(PRICES)!r}, plain=True, tolerance=0, max_iterations=10**6)"
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        shown = os.read(screen, 1000)
        python.send_signal(signal.SIGINT)
    os.close(screen)
    os.close(terminal)
    assert re.match(rb"\rmom: \[[#-]{20}\] \w", shown)


def test_a_notebook_shows_a_bar_in_one_place_and_then_clears_it(monkeypatch, capsys):
    from IPython import display

    sent = []
    monkeypatch.setattr("IPython.get_ipython", lambda: types.SimpleNamespace(kernel=None))
    monkeypatch.setattr(
        sys.modules[display.DisplayHandle.__module__],
        "display",
        lambda data, display_id, update=False, **_: sent.append((data["text/plain"], update)),
    )
    progress = Progress()
    progress.show("a")
    progress.show("b")
    progress.clear()
    assert progress.is_watched
    assert sent == [("a", False), ("b", True), ("", True)]


def test_the_plot_shades_each_spell(fitted):
    rows = fitted.regimes.query("id == 'SIM-OIL'")
    ax = fitted.plot("SIM-OIL")
    assert list(ax.lines[0].get_ydata()) == list(rows["value"])
    assert len(ax.patches) == 1 + np.count_nonzero(np.diff(rows["viterbi"])) > 2
    with pytest.raises(mom.InputError, match="SIM-BANK"):
        fitted.plot()


def test_a_notebook_shows_the_summary_and_the_report(fitted, monkeypatch):
    assert "<td>SIM-OIL</td>" in fitted._repr_html_()
    assert fitted.report._repr_html_().count("<") == 2
    assert "about:srcdoc" in fitted.report._repr_html_()
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    page = fitted.report.open()
    assert opened == [page.as_uri()]
    assert "SIM-OIL" in page.read_text()


def test_the_manuals_example_prints_what_it_shows(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(PRICES.parent)
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs/python.md").read_text()
    steps = re.findall(r"```python\n([^`]*)```\n(?:\n```text\n([^`]*)```)?", manual)
    assert len(steps) >= 4
    variables = {}
    for code, shown in steps:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(code, variables)
        assert printed.getvalue().split() == shown.split()


def test_a_tilde_is_the_home_folder_in_every_path(tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    (home / "prices.csv").write_bytes(PRICES.read_bytes())
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.chdir(tmp_path)
    mom.fit(["~/prices.csv"], output="~/run", **QUICK)
    assert len(mom.apply("~/prices.csv", "~/run").summary) == 4
    assert len(mom.simulate("~/run", 5)) == 4 * 5
    assert os.listdir() == ["home"]
