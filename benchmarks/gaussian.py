#!/usr/bin/env python3
"""Times one two-state Gaussian EM iteration in mom, statsmodels and hmmlearn, in one run.

Usage: benchmarks/gaussian.py
Figures are nanoseconds of processor time per observation, restart and iteration. Mom's is what a
long fit takes beyond a short one, which leaves out start-up and compilation. The peers' are the
best of five.
"""

import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from hmmlearn.hmm import GaussianHMM
from job import prices
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

MOM = Path(__file__).resolve().parent.parent / "submit/mom"
LENGTH = 1472
PEER_ITERATIONS = 50
RETURNS = 100 * np.diff(np.log(prices(1, LENGTH + 1).to_numpy()[:, 0]))


def mom(folder: Path, order: int) -> float:
    pd.DataFrame({"y": RETURNS}).to_csv(folder / "y.csv", index=False)
    options = (
        f"--encode return --observations gaussian --order {order} --restarts 32 --prior 0 --plain"
        " --tolerance 0 --threads 1 --no-report --no-regimes --overwrite"
    ).split()

    def fit(iterations: int) -> tuple[float, int]:
        files = ["--input", str(folder / "y.csv"), "--output", str(folder / "run")]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [str(MOM), "fit", *files, *options, "--max-iterations", str(iterations)]
        subprocess.run(command, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return seconds, pd.read_csv(folder / "run/restarts.csv")["iterations"].sum()

    fit(1)
    short, long = fit(5000), fit(25000)
    return 1e9 * (long[0] - short[0]) / (long[1] - short[1]) / LENGTH


def peer(iterate: Callable[[], int]) -> float:
    def once() -> float:
        began = time.thread_time()
        iterations = iterate()
        return 1e9 * (time.thread_time() - began) / iterations / LENGTH

    return min(once() for _ in range(5))


def statsmodels(order: int) -> int:
    lag = RETURNS[:-1] if order else None
    model = MarkovRegression(RETURNS[order:], 2, exog=lag, switching_variance=True)
    # Its EM has no public entry of its own.
    model._fit_em(maxiter=PEER_ITERATIONS, tolerance=-np.inf, return_params=True)
    return PEER_ITERATIONS


def hmmlearn() -> int:
    """From a given start and with scaling, which is its fastest way."""
    model = GaussianHMM(
        2, n_iter=PEER_ITERATIONS, tol=-np.inf, init_params="st", implementation="scaling"
    )
    model.means_, model.covars_ = np.zeros((2, 1)), np.array([[1.0], [4.0]])
    return int(model.fit(RETURNS.reshape(-1, 1)).monitor_.iter)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        ours = [mom(Path(scratch), order) for order in (0, 1)]
    print("| order | mom | peer | its time | times as fast |\n|---|---|---|---|---|")
    for order, name, theirs in (
        (0, "hmmlearn", peer(hmmlearn)),
        (0, "statsmodels", peer(lambda: statsmodels(0))),
        (1, "statsmodels", peer(lambda: statsmodels(1))),
    ):
        print(
            f"| {order} | {ours[order]:.1f} | {name} | {theirs:.0f} | {theirs / ours[order]:.0f} |"
        )
