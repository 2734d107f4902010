#!/usr/bin/env python3
"""Measures the whole command beside release 1.1.0, in one run, and prints a Markdown table.

Usage: benchmarks/job.py [--scale X] [--repeats N] [--release DIR] [CASE ...]
It needs Linux, numpy, pandas and pyarrow; the case "peers" also needs hmmlearn and statsmodels.
Each figure is the median of the repeats. Processor time and peak memory are those of the command's
own process, so they are not given for a cluster.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
RELEASE = "a4d863f"
BUILDS = ("1.1.0", "this")
DAYS = 2500
EXECUTORS = ("--master", "local-cluster[2,1,4096]", "--conf", "spark.executor.memory=4g")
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


class Cost(NamedTuple):
    wall: float
    processor: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.wall:.1f} s, processor {self.processor:.1f} s, {self.megabytes:.0f} MB"


class Bench:
    """A scratch folder with both builds."""

    def __init__(self, folder: Path, release: Path | None, scale: float, repeats: int) -> None:
        self.folder = folder
        self.out = folder / "out"
        self.scale = scale
        self.repeats = repeats
        self.costs: dict[tuple[object, ...], list[Cost]] = {}
        if release is None:
            release = folder / "release"
            subprocess.run(["git", "clone", "-q", "-n", HERE.parent, release], check=True)
            subprocess.run(["git", "-C", release, "checkout", "-q", RELEASE], check=True)
        self.launchers = {"1.1.0": release / "submit/mom", "this": HERE.parent / "submit/mom"}
        # The first fit builds the jar and its archive of classes.
        for build in BUILDS:
            self.once(self.command(build, "fit", "--input", self.csv(1, 100)))

    def scaled(self, count: int) -> int:
        return max(2, round(count * self.scale))

    def csv(self, assets: int, days: int, leave_out: int = 0) -> Path:
        path = self.folder / f"{assets}x{days}-{leave_out}.csv"
        if not path.exists():
            table = prices(assets, days).iloc[: days - leave_out]
            with path.open("w") as out:
                out.write("id,date,close\n")
                rows = "".join(f"ID,{date},%.6g\n" for date in table.index)
                for name, closes in zip(table.columns, table.to_numpy().T, strict=True):
                    out.write(rows.replace("ID", name) % tuple(closes))
        return path

    def command(self, build: str, *words: object) -> list[object]:
        return [self.launchers[build], *words, "--output", self.out]

    def once(self, command: list[object], environment: dict[str, str] | None = None) -> Cost:
        shutil.rmtree(self.out, ignore_errors=True)
        log = self.folder / "log"
        with log.open("w") as out:
            began = time.perf_counter()
            child = subprocess.Popen(
                [str(word) for word in command],
                stdout=out,
                stderr=out,
                env=os.environ | (environment or {}),
            )
            _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            raise RuntimeError(f"{command} failed:\n{log.read_text()}")
        wall = time.perf_counter() - began
        return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)

    def both(self, *words: object) -> list[Cost]:
        """Measures a command under each build, unless another case has."""
        if words not in self.costs:
            # The builds take turns, so that a slow spell of the machine hits both.
            rounds = [
                [self.once(self.command(build, *words)) for build in BUILDS]
                for _ in range(self.repeats)
            ]
            self.costs[words] = [
                Cost(*map(statistics.median, zip(*runs, strict=True)))
                for runs in zip(*rounds, strict=True)
            ]
        return self.costs[words]

    def keep_as_previous(self) -> Path:
        previous = self.folder / "previous"
        shutil.rmtree(previous, ignore_errors=True)
        return self.out.rename(previous)

    def compare(self, case: str, *words: object) -> None:
        old, new = self.both(*words)
        shares = f"{new.wall / old.wall:.0%} of the time, {new.processor / old.processor:.0%}"
        row(case, old, f"{new}: {shares} of the processor's")


def row(case: str, old: object, new: object) -> None:
    print(f"| {case} | {old} | {new} |", flush=True)


def executors(bench: Bench) -> None:
    assets = bench.scaled(4000)
    fit = ("fit", "--input", bench.csv(assets, DAYS))

    def throughput(threads: Cost, cluster: Cost) -> str:
        return f"{threads.wall / cluster.wall:.0%}: {cluster.wall:.1f} s against {threads}"

    row(
        f"throughput of two executors against two threads, {assets:,} assets",
        *map(throughput, bench.both(*fit, "--threads", 2), bench.both(*fit, *EXECUTORS)),
    )


def jobs(bench: Bench) -> None:
    def count(build: str) -> int:
        events = Path(tempfile.mkdtemp(dir=bench.folder))
        settings = ("enabled=true", "compress=false", f"dir={events}")
        log = [word for one in settings for word in ("--conf", f"spark.eventLog.{one}")]
        bench.once(
            bench.command(build, "fit", "--input", bench.csv(8, 300), "--master", "local[2]", *log)
        )
        files = [file for file in events.rglob("[!.]*") if file.is_file()]
        return sum(file.read_text().count('"SparkListenerJobStart"') for file in files)

    row("Spark jobs of a plain fit with its report", *map(count, BUILDS))


def live_heap(bench: Bench, build: str, *words: object) -> str:
    """Fits on a driver of 512 MB that collects its garbage every two seconds."""
    log = bench.folder / "gc"
    options = f"-Xlog:gc:file={log}:none:filecount=0 -XX:+ExitOnOutOfMemoryError"
    small = ("--conf", "spark.driver.memory=512m", "--conf", "spark.cleaner.periodicGC.interval=2s")
    command = bench.command(build, "fit", *words, *EXECUTORS, *small)
    try:
        cost = bench.once(command, {"SPARK_SUBMIT_OPTS": options})
    except RuntimeError as failure:
        if not re.search("OutOfMemory|out of memory", str(failure)):
            raise
        return "out of memory"
    live = max(map(int, re.findall(r"Pause Full .*->(\d+)M", log.read_text())))
    return f"live heap {live} MB, {cost.wall:.0f} s"


def small_driver(bench: Bench, series: int, builds: tuple[str, ...]) -> None:
    def nights(build: str) -> str:
        if build not in builds:
            return "not run"
        cold = live_heap(bench, build, "--input", bench.csv(series, 61, leave_out=1))
        if not bench.out.exists():
            return cold
        today = ("--input", bench.csv(series, 61), "--previous", bench.keep_as_previous())
        return f"{cold}; {live_heap(bench, build, *today)}"

    row(
        f"{series:,} series of 60 days on a driver of 512 MB: cold; --previous",
        *map(nights, BUILDS),
    )


def driver(bench: Bench) -> None:
    small_driver(bench, bench.scaled(30_000), BUILDS)


def tenfold(bench: Bench) -> None:
    small_driver(bench, bench.scaled(300_000), ("this",))


def processor(bench: Bench) -> None:
    assets = bench.scaled(1000)
    fit = ("fit", "--input", bench.csv(assets, DAYS))
    bench.compare(f"{assets:,} assets, binned", *fit)
    bench.compare(f"{assets:,} assets, volatility", *fit, "--observations", "volatility")


def warm(bench: Bench) -> None:
    assets = bench.scaled(1000)
    fit = ("fit", "--input", bench.csv(assets, DAYS))
    cold = bench.both(*fit)[0]
    yesterday = bench.csv(assets, DAYS, leave_out=1)
    bench.once(bench.command("this", "fit", "--input", yesterday, "--no-regimes"))
    tonight = (*fit, "--previous", bench.keep_as_previous(), "--no-regimes")
    nights = bench.both(*tonight)
    row(
        "processor time of a warm night with --no-regimes, against 1.1.0's cold fit",
        *(f"{night.processor / cold.processor:.0%}: {night}" for night in nights),
    )


def wide(bench: Bench) -> None:
    columns = bench.scaled(3000)
    file = bench.folder / "wide.parquet"
    prices(columns, 300).reset_index().to_parquet(file)
    bench.compare(f"Parquet of {columns:,} columns and 300 rows", "fit", "--input", file, "--wide")


def pool(bench: Bench) -> None:
    series = bench.scaled(200_000)
    bench.compare(
        f"a pool of {series:,} series of 3 rows", "fit", "--input", bench.csv(series, 3), "--pool"
    )


def small(bench: Bench) -> None:
    bench.compare("one asset of 1,258 days", "fit", "--input", bench.csv(1, 1258))
    bench.compare("44 assets of 1,258 days", "fit", "--input", bench.csv(44, 1258))


def evaluate(bench: Bench) -> None:
    for days in (5000, 50000):
        bench.compare(f"evaluate, {days:,} rows", "evaluate", "--input", bench.csv(1, days))


def peers(bench: Bench) -> None:
    fit = ("fit", "--input", bench.csv(bench.scaled(1000), DAYS))
    for name, options in (("hmmlearn", ()), ("statsmodels", ("--observations", "gaussian"))):
        command: list[object] = [sys.executable, HERE / "peers.py", name]
        # A run on no asset gives the cost of starting Python, which is paid only once.
        start = bench.once(command).processor
        each = (
            bench.once([*command, bench.csv(PEER_ASSETS, DAYS)]).processor - start
        ) / PEER_ASSETS
        case = f"the fit that takes {name} {each * bench.scaled(1000):.0f} s of the processor"
        bench.compare(f"{case}, scaled from {PEER_ASSETS} assets", *fit, *options)


USUAL = (jobs, processor, warm, wide, pool, executors, driver)
CASES: dict[str, Callable[[Bench], None]] = {
    case.__name__: case for case in (*USUAL, tenfold, small, evaluate, peers)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "cases",
        nargs="*",
        metavar="CASE",
        help=f"{', '.join(CASES)}; by default the first {len(USUAL)}",
    )
    parser.add_argument("--scale", type=float, default=1, help="multiplies the numbers of series")
    parser.add_argument("--repeats", type=int, default=1)
    parser.add_argument("--release", type=Path, help=f"a checkout of {RELEASE}; default: from git")
    arguments = parser.parse_args()
    chosen = [CASES[name] for name in arguments.cases] or USUAL
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.release, arguments.scale, arguments.repeats)
        row("case", *BUILDS)
        row("---", "---", "---")
        for case in chosen:
            case(bench)
