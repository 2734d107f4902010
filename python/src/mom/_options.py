"""The keyword arguments of the functions, which are the long options of the commands.

Editors read these declarations as they stand, and `_keywords` gives them to `help`.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from typing import TYPE_CHECKING, Literal, TypedDict

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from mom._api import Result

StrPath = str | os.PathLike[str]
Column = str | int
Time = str | int | date | timedelta | pd.Period | np.datetime64
Encoding = Literal["log-return", "difference", "return", "log-level", "level", "category"]
Binning = Literal["quantile", "equal-width"]
Observations = Literal["markov", "independent", "gaussian", "student-t", "volatility", "poisson"]


class CommonOptions(TypedDict, total=False):
    config: StrPath | None
    """A file of name=value lines. Keyword arguments win over it."""


class InputOptions(TypedDict, total=False):
    id: Column | None
    """The column or index level of series ids. Default: guessed."""
    time: Column | None
    """The column or index level of times; "none" counts rows. Default: guessed."""
    value: Column | Iterable[Column] | None
    """The column of values, or several for a joint symbol or a vector. Default: guessed."""
    covariate: Column | Iterable[Column] | None
    """Columns that enter the mean of a continuous model, as they stand in the same row."""
    transition_covariate: Column | Iterable[Column] | None
    """Columns in which the log odds of each transition are linear."""
    scale_covariate: Column | Iterable[Column] | None
    """Columns in which the logarithm of the scale is linear."""
    high: Column | None
    """The column of highest prices, for the volatility model. Default: guessed."""
    low: Column | None
    """The column of lowest prices. Default: guessed."""
    volume: Column | None
    """The column of traded volumes. Default: guessed."""
    wide: bool | None
    """Whether each column is a series. Default: guessed for a frame."""
    sequence_rows: bool | None
    """Each row is a series."""
    from_: Time | None
    """Leave out earlier rows. A time without a zone is in the frame's."""
    to: Time | None
    """Leave out later rows. A day, month or year is included whole."""
    missing: Literal["skip", "marginalize", "fail"] | None
    """What becomes of a row without a value. Default: skip, but marginalize for categories."""
    duplicates: Literal["fail", "last", "keep"] | None
    """What becomes of rows with one time. Default: fail."""
    bad_rows: Literal["fail", "skip"] | None
    """What becomes of a row that cannot be read. Default: fail."""
    max_gap: timedelta | np.timedelta64 | str | int | None
    """A change across a longer gap is no observation. Give a time, "10d", or a number of steps."""
    encode: Encoding | Iterable[Encoding] | None
    """What is modelled, for all value columns or for each. Default: log-return for prices."""
    pool: bool | None
    """One model, named pool, for all series."""
    pool_by: Column | None
    """One model for each value of this column."""


class FileOptions(TypedDict, total=False):
    input: StrPath | Iterable[StrPath] | None
    """Files, folders or globs, in place of `data`."""
    table: str | None
    """A table of Spark's catalog, in place of `data`."""
    sheet: str | None
    """The sheet of a workbook. Default: the first that holds a table."""
    header: bool | None
    """The first row of a file names its columns. Default: guessed."""
    no_header: bool | None
    """No row of a file names its columns."""
    delimiter: str | None
    """What separates the cells of a file. Default: guessed."""
    decimal: Literal["point", "comma"] | None
    """The decimal mark of a file. Default: guessed."""
    date_format: str | None
    """How times are written, such as "dd/MM/yyyy". Default: guessed."""
    charset: str | None
    """The encoding of a file's text. Default: guessed."""
    missing_values: str | Iterable[str | float] | None
    """The spellings of a missing value, in place of the usual ones."""


class RunOptions(CommonOptions, total=False):
    quantiles: ArrayLike | None
    """More levels of quantiles and shortfalls, besides 0.01 and 0.05."""
    output: StrPath | None
    """Also keep the run directory in this local folder."""
    overwrite: bool | None
    """Replace a run directory in `output`."""
    resume: bool | None
    """Go on with an interrupted run in `output`."""
    format: Literal["csv", "parquet"] | None
    """The format of the tables in `output`, and of a saved result. Default: csv."""
    output_table: str | None
    """Also load the tables into Spark's catalog, under names with this prefix."""
    no_regimes: bool | None
    """Leave out the table of observations."""
    no_probabilities: bool | None
    """In the table of observations, give only the likeliest state and its probability."""
    no_report: bool | None
    """Leave out the report."""
    threads: int | None
    """The number of workers. Default: all cores."""
    verbose: bool | None
    """Also log the plan and the tasks."""
    master: str | None
    """Run on this Spark master, through spark-submit."""
    deploy_mode: Literal["client", "cluster"] | None
    """Where Spark's driver runs."""
    conf: Mapping[str, object] | Iterable[str] | None
    """Spark settings."""


class ForecastOptions(TypedDict, total=False):
    horizon: int | None
    """The number of steps to forecast. Default: 5."""
    future: pd.DataFrame | StrPath | None
    """Covariates for the steps ahead, by id and step or time."""
    viterbi: Literal["joint", "start-state", "path"] | None
    """Which of the unseen first state and symbol the path maximises over. Default: joint."""


class ModelOptions(TypedDict, total=False):
    states: int | range | str | None
    """The number of hidden states, or a range to choose from. Default: 2; 12 for volatility."""
    observations: Observations | None
    """The kind of model. Default: markov, on bins."""
    order: int | None
    """How many observations the next depends on. Default: 1; 0 for volatility and poisson."""
    select: Literal["evidence", "bic", "aic", "holdout"] | None
    """How to choose within a range of states. Default: evidence."""
    shared: str | Iterable[str] | None
    """What is the same in all states of a continuous model: intercept, ar, covariates, scale."""
    scale_terms: str | Iterable[str] | None
    """Which of leverage, recent, range and volume the volatility model uses. Default: all."""
    bins: int | Iterable[int] | None
    """The number of bins. Default: 5 for changes, 25 for levels."""
    binning: Binning | Iterable[Binning] | None
    """How the bins are cut. Default: quantile for changes, equal-width for levels."""
    edges: ArrayLike | None
    """The inner edges of the bins in the encoded unit, or a list of them for each column."""
    bins_per_series: bool | None
    """Each series of a pool gets its own edges, or its own scale."""
    duration: float | None
    """The prior expects a regime to last this many steps. Default: from the data."""
    prior: float | Literal["auto"] | None
    """The prior's pseudo-observations; 0 is maximum likelihood. Default: auto."""
    condition_on: int | None
    """So many first observations are history only. Default: 0."""
    restarts: int | None
    """Starts for each model. Default: 32, or 8 if those agree; 1 with a given start."""
    seed: int | None
    """Decides the random starts. Default: 0."""
    max_iterations: int | None
    """The most updates of a restart. Default: 1000."""
    tolerance: float | None
    """Stop when an update gains less than this share of the objective. Default: 1e-9."""
    plain: bool | None
    """Plain EM on every restart to the end, with no extrapolation or screening."""
    init: Result | StrPath | None
    """Start from a result, a run directory or a model file."""
    labels: pd.DataFrame | StrPath | None
    """Start from periods with the columns from, to, state and perhaps id."""
    known_states: pd.DataFrame | StrPath | None
    """Periods as for `labels`, whose states hold throughout training."""
    start_p: ArrayLike | None
    """The transition matrix to start from."""
    freeze: str | Iterable[str] | None
    """Which of p, q and mu stay as they start."""
    plan: Literal["auto", "reduce", "task"] | None
    """Whether E-steps or whole models are shared out as tasks. Default: auto."""


class ApplyOptions(InputOptions, ForecastOptions, FileOptions, RunOptions, total=False):
    pass


class FitOptions(ModelOptions, ApplyOptions, total=False):
    previous: Result | StrPath | None
    """The last run: start warm, and keep its bins and state numbers."""
    rebin: bool | None
    """With `previous`, learn the bins again."""
    standard_errors: bool | None
    """Give standard errors and 95% intervals in the table `parameters`."""


class EvaluateOptions(ModelOptions, InputOptions, FileOptions, RunOptions, total=False):
    train: int | None
    """Observations before the first fit. Default: 500."""
    refit_every: int | None
    """Observations between fits. Default: 250, or more after a long past."""
    window: int | None
    """Fit on so many last observations. Default: all the past."""
    baselines: str | Iterable[str] | None
    """What the model is compared with: hmm, chain, iid, ar, ewma, garch, gjr or range-gjr."""


class SimulateOptions(CommonOptions, total=False):
    series: int | None
    """The number of series for each model. Default: 1."""
    seed: int | None
    """Decides the draws. Default: 0."""
    from_last: bool | None
    """Go on from the run's last filter and value."""
