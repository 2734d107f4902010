#!/usr/bin/env python3
"""Times the continuous models beside hmmlearn and statsmodels, in one run.

Usage: benchmarks/continuous.py
An iteration is given in nanoseconds of processor time per observation and restart. Mom's is what a
long fit takes beyond a short one, which leaves out start-up and compilation. The peers' is the
best of five. The whole fit is given in processor seconds, and mom's includes its start-up.
"""

import resource
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from hmmlearn.hmm import GaussianHMM, PoissonHMM
from job import prices
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

MOM = Path(__file__).resolve().parent.parent / "submit/mom"
LENGTH = 1472
PEER_ITERATIONS = 50
RETURNS = 100 * np.diff(np.log(prices(2, LENGTH + 1).to_numpy()), axis=0)
COUNTS = np.random.default_rng(1).poisson(3 + 5 * np.abs(RETURNS[:, :1]))
WHOLE_ROWS = 5000
WHOLE_STARTS = 20


def fit(table: pd.DataFrame, options: str) -> tuple[float, pd.DataFrame]:
    """Returns the processor seconds of a fit, and its restarts."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        table.to_csv(folder / "y.csv", index=False)
        files = ["--input", str(folder / "y.csv"), "--output", str(folder / "run")]
        usual = "--time none --encode level --prior 0 --threads 1 --no-report --no-regimes"
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [str(MOM), "fit", *files, *usual.split(), *options.split()]
        subprocess.run(command, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return seconds, pd.read_csv(folder / "run/restarts.csv")


def mom_iteration(values: np.ndarray, options: str) -> float:
    table = pd.DataFrame(values).add_prefix("y")
    columns = " ".join(f"--value {name}" for name in table.columns)
    plain = f"{columns} {options} --restarts 32 --plain --tolerance 0 --max-iterations"
    (short, few), (long, many) = (fit(table, f"{plain} {count}") for count in (3000, 12000))
    return 1e9 * (long - short) / (many.iterations.sum() - few.iterations.sum()) / LENGTH


def peer_iteration(iterate: Callable[[], int]) -> float:
    def once() -> float:
        began = time.thread_time()
        iterations = iterate()
        return 1e9 * (time.thread_time() - began) / iterations / LENGTH

    return min(once() for _ in range(5))


def statsmodels() -> int:
    values = RETURNS[:, 0]
    model = MarkovRegression(values[1:], 2, exog=values[:-1], switching_variance=True)
    # Its EM has no public entry of its own.
    model._fit_em(maxiter=PEER_ITERATIONS, tolerance=-np.inf, return_params=True)
    return PEER_ITERATIONS


def hmmlearn(states: int, values: np.ndarray) -> int:
    """From a given start and with scaling, which is its fastest way."""
    fast = {"n_iter": PEER_ITERATIONS, "tol": -np.inf, "init_params": "st", "random_state": 1}
    sizes = np.arange(1.0, states + 1)
    columns = values.shape[1]
    if values is COUNTS:
        model = PoissonHMM(states, implementation="scaling", **fast)
        model.lambdas_ = 5 * sizes.reshape(-1, 1)
    else:
        kind = "diag" if columns == 1 else "full"
        model = GaussianHMM(states, kind, implementation="scaling", **fast)
        model.means_ = np.zeros((states, columns))
        model.covars_ = np.multiply.outer(sizes, np.ones(1) if columns == 1 else np.eye(columns))
    return int(model.fit(values).monitor_.iter)


def iterations() -> None:
    one = RETURNS[:, :1]
    print("| model | mom | peer | its time | times as fast |\n|---|---|---|---|---|")
    for name, states, values, options, peer in (
        ("Gaussian, 2 states", 2, one, "gaussian --order 0", "hmmlearn"),
        ("Gaussian, 2 states, 1 lag", 2, one, "gaussian --order 1", "statsmodels"),
        ("Gaussian, 3 states", 3, one, "gaussian --order 0", "hmmlearn"),
        ("Gaussian, 2 states, 2 columns", 2, RETURNS, "gaussian --order 0", "hmmlearn"),
        ("Poisson, 2 states", 2, COUNTS, "poisson", "hmmlearn"),
        ("Poisson, 3 states", 3, COUNTS, "poisson", "hmmlearn"),
    ):
        ours = mom_iteration(values, f"--states {states} --observations {options}")
        iterate = partial(hmmlearn, states, values) if peer == "hmmlearn" else statsmodels
        theirs = peer_iteration(iterate)
        print(f"| {name} | {ours:.1f} | {peer} | {theirs:.0f} | {theirs / ours:.0f} |", flush=True)


def whole_fit() -> None:
    """Two regimes whose transitions follow a covariate, from as many starts in both programs."""
    random = np.random.default_rng(1)
    z, chances = random.normal(size=WHOLE_ROWS), random.random(WHOLE_ROWS)
    states = np.zeros(WHOLE_ROWS, dtype=int)
    for t in range(1, WHOLE_ROWS):
        leaves = chances[t] < 1 / (1 + np.exp(3 + (z[t] if states[t - 1] else -z[t])))
        states[t] = states[t - 1] ^ leaves
    y = random.normal(1 - 2 * states, 1 + states)
    options = "--value y --transition-covariate z --observations gaussian --order 0 --restarts"
    ours, restarts = fit(pd.DataFrame({"y": y, "z": z}), f"{options} {WHOLE_STARTS}")
    began = time.process_time()
    covariates = np.column_stack([np.ones(WHOLE_ROWS), z])
    model = MarkovRegression(y, 2, exog_tvtp=covariates, switching_variance=True)
    starts = model.start_params + random.normal(0, 0.1, (WHOLE_STARTS, model.k_params))
    with warnings.catch_warnings(action="ignore"):
        best = max(model.fit(start, cov_type="none").llf for start in starts)
    theirs = time.process_time() - began
    print(
        f"\nA whole fit with a transition covariate: mom {ours:.1f} s"
        f" (ln L {restarts.log_likelihood.max():.2f}), statsmodels {theirs:.1f} s"
        f" (ln L {best:.2f}), {theirs / ours:.0f} times as long"
    )


if __name__ == "__main__":
    # The first command may have to build the jar.
    fit(pd.DataFrame({"y": RETURNS[:, 0]}), "--restarts 1")
    iterations()
    whole_fit()
