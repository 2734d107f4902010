#!/usr/bin/env python3
"""Times the whole command beside the first release, hmmlearn and statsmodels, in one run.

Usage: benchmarks/job.py [--repeats N] [CASE ...]
It needs numpy, pandas, pyarrow, hmmlearn and statsmodels, and the project's git history.
Each figure is the median of the repeats. Processor time counts every thread of the process.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
RELEASE = "b406403"
# The peers fit this many assets, and their time is multiplied up to a thousand.
PEER_ASSETS = 5


def prices(assets: int, days: int) -> pd.DataFrame:
    """Two regimes of 1% and 2.5% volatility, which last 50 and 20 days on average."""
    random = np.random.default_rng(1)
    volatile = np.zeros(assets, dtype=bool)
    returns = np.empty((days, assets))
    for day in range(days):
        volatile ^= random.random(assets) < np.where(volatile, 1 / 20, 1 / 50)
        returns[day] = random.normal(0, np.where(volatile, 0.025, 0.01))
    dates = pd.date_range("1900-01-01", periods=days, name="date").strftime("%Y-%m-%d")
    names = pd.Index([f"A{number:06d}" for number in range(assets)], name="id")
    return pd.DataFrame(100 * np.exp(returns.cumsum(axis=0)), dates, names)


class Bench:
    """A scratch folder with both builds, and the table that is being printed."""

    def __init__(self, folder: Path, repeats: int) -> None:
        self.folder = folder
        self.repeats = repeats
        release = folder / "release"
        subprocess.run(["git", "clone", "-q", "-n", HERE.parent, release], check=True)
        subprocess.run(["git", "-C", release, "checkout", "-q", RELEASE], check=True)
        self.builds = {"release": release / "submit/mom", "this": HERE.parent / "submit/mom"}
        # The first fit builds the jar and its archive of classes.
        for mom in self.builds.values():
            self.once([mom, "fit", "--input", self.csv(1, 100), "--output", folder / "out"])
        print(
            "| case | program | wall, s | processor, s | peak memory, MB |\n|---|---|---|---|---|"
        )

    def csv(self, assets: int, days: int, leave_out: int = 0) -> Path:
        path = self.folder / f"{assets}x{days - leave_out}.csv"
        if not path.exists():
            rows = prices(assets, days).iloc[: days - leave_out].unstack().rename("close")
            rows.to_csv(path, float_format="%.6g")
        return path

    def once(self, command: list[object]) -> tuple[float, float, float]:
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        log = self.folder / "log"
        with log.open("w") as out:
            began = time.perf_counter()
            child = subprocess.Popen([str(word) for word in command], stdout=out, stderr=out)
            _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            sys.exit(f"{command} failed:\n{log.read_text()}")
        return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024

    def row(self, case: str, program: str, command: list[object]) -> None:
        runs = [self.once(command) for _ in range(self.repeats)]
        wall, processor, memory = (statistics.median(column) for column in zip(*runs, strict=True))
        print(f"| {case} | {program} | {wall:.2f} | {processor:.2f} | {memory:.0f} |", flush=True)

    def mom(self, case: str, *words: object, builds: tuple[str, ...] = ("release", "this")) -> None:
        for build in builds:
            self.row(case, build, [self.builds[build], *words, "--output", self.folder / "out"])

    def peer(self, case: str, name: str) -> None:
        command: list[object] = [
            sys.executable,
            HERE / "peers.py",
            name,
            self.csv(PEER_ASSETS, 2500),
        ]
        # A run on no asset gives the cost of starting Python, which is paid only once.
        began = self.once(command[:3])
        wall, processor, memory = self.once(command)
        times = 1000 / PEER_ASSETS
        print(
            f"| {case} | {name}, scaled from {PEER_ASSETS} assets | {(wall - began[0]) * times:.0f}"
            f" | {(processor - began[1]) * times:.0f} | {memory:.0f} |",
            flush=True,
        )


def small(bench: Bench) -> None:
    bench.mom("one asset of 1,258 days", "fit", "--input", bench.csv(1, 1258))
    shared = Path(os.environ.get("MOM_SHARED_DATA", "")) / "assets"
    fit = ("fit", "--input", shared if shared.is_dir() else bench.csv(44, 1258))
    bench.mom("44 assets", *fit)
    bench.mom("44 assets, volatility", *fit, "--observations", "volatility", builds=("this",))


def thousand(bench: Bench) -> None:
    bench.mom("1,000 assets of 2,500 days", "fit", "--input", bench.csv(1000, 2500))


def warm(bench: Bench) -> None:
    previous = bench.folder / "previous"
    yesterday = bench.csv(1000, 2500, leave_out=1)
    bench.once([bench.builds["this"], "fit", "--input", yesterday, "--output", previous])
    today = ("fit", "--input", bench.csv(1000, 2500), "--previous", previous)
    bench.mom("1,000 assets, --previous", *today, builds=("this",))


def continuous(bench: Bench) -> None:
    fit = ("fit", "--input", bench.csv(1000, 2500), "--observations")
    for kind in ("gaussian", "volatility"):
        bench.mom(f"1,000 assets, {kind}", *fit, kind, builds=("this",))


def peers(bench: Bench) -> None:
    bench.peer("1,000 assets of 2,500 days", "hmmlearn")
    bench.peer("1,000 assets, gaussian", "statsmodels")


def evaluate(bench: Bench) -> None:
    for days in (5000, 50000):
        bench.mom(f"evaluate, {days:,} rows", "evaluate", "--input", bench.csv(1, days))


def limits(bench: Bench) -> None:
    wide = bench.folder / "wide.parquet"
    prices(3000, 300).reset_index().to_parquet(wide)
    for case, words in {
        "--states 1..100": (bench.csv(1, 1258), "--states", "1..100"),
        "--bins 20000 on 100,000 rows": (bench.csv(1, 100000), "--bins", 20000),
        "--pool on 200,000 series of 3 rows": (bench.csv(200000, 3), "--pool"),
        "Parquet of 3,000 columns and 300 rows": (wide, "--wide"),
    }.items():
        bench.mom(case, "fit", "--input", *words, builds=("this",))


CASES: dict[str, Callable[[Bench], None]] = {
    case.__name__: case for case in (small, thousand, warm, continuous, peers, evaluate, limits)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=", ".join(CASES))
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    chosen = [CASES[name] for name in arguments.cases or CASES]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.repeats)
        for case in chosen:
            case(bench)
