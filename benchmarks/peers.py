#!/usr/bin/env python3
"""What a user would write instead of mom: a loop over assets, with 32 starts for each.

Usage: benchmarks/peers.py hmmlearn|statsmodels [CSV of id,date,close]
"""

import sys
import warnings

import numpy as np
import pandas as pd
from hmmlearn.hmm import CategoricalHMM
from numpy.typing import NDArray
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

RESTARTS = 32


def with_hmmlearn(returns: NDArray[np.float64]) -> None:
    """A hidden Markov model of five quantile bins, at hmmlearn's looser default tolerance."""
    symbols = np.searchsorted(np.quantile(returns, [0.2, 0.4, 0.6, 0.8]), returns).reshape(-1, 1)
    fits = [
        CategoricalHMM(2, n_iter=1000, random_state=seed, implementation="scaling").fit(symbols)
        for seed in range(RESTARTS)
    ]
    best = max(fits, key=lambda fit: fit.score(symbols))
    best.predict_proba(symbols)
    best.decode(symbols)


def with_statsmodels(returns: NDArray[np.float64]) -> None:
    """The same model as --observations gaussian."""
    np.random.seed(1)
    percent = 100 * returns
    model = MarkovRegression(percent[1:], 2, exog=percent[:-1], switching_variance=True)
    model.fit(search_reps=RESTARTS, cov_type="none")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    fit = {"hmmlearn": with_hmmlearn, "statsmodels": with_statsmodels}[sys.argv[1]]
    for path in sys.argv[2:]:
        for _, asset in pd.read_csv(path).groupby("id"):
            fit(np.diff(np.log(asset["close"].to_numpy())))
