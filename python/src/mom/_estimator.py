"""An estimator for arrays, in the manner of scikit-learn and hmmlearn."""

from __future__ import annotations

import inspect
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from mom import _api
from mom._errors import InputError, NotFittedError
from mom._keywords import in_python_words
from mom._options import Observations

if TYPE_CHECKING:
    from mom._options import FitOptions

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


class RegimeEstimator:
    """Finds regimes in an array of shape (rows, columns), whose values are modelled as they stand.

    The parameters are those of `mom.fit`, and `options` holds any others. With `order=0` and
    `prior=0` the model is hmmlearn's `GaussianHMM` with full covariances. As in hmmlearn, `lengths`
    cuts the rows into sequences that share one model.
    """

    result_: _api.Result

    def __init__(
        self,
        states: int | range = 2,
        observations: Observations = "gaussian",
        order: int | None = None,
        *,
        shared: str | list[str] | None = None,
        bins: int | None = None,
        prior: float | None = None,
        duration: float | None = None,
        restarts: int | None = None,
        seed: int | None = None,
        max_iterations: int | None = None,
        tolerance: float | None = None,
        threads: int | None = None,
        options: FitOptions | None = None,
    ) -> None:
        self.states = states
        self.observations = observations
        self.order = order
        self.shared = shared
        self.bins = bins
        self.prior = prior
        self.duration = duration
        self.restarts = restarts
        self.seed = seed
        self.max_iterations = max_iterations
        self.tolerance = tolerance
        self.threads = threads
        self.options = options

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {name: getattr(self, name) for name in inspect.signature(type(self)).parameters}

    def set_params(self, **params: Any) -> RegimeEstimator:
        if unknown := params.keys() - self.get_params().keys():
            raise InputError(f"there is no parameter {min(unknown)!r}; give others in `options`")
        vars(self).update(params)
        return self

    def fit(self, X: ArrayLike, y: Any = None, lengths: ArrayLike | None = None) -> RegimeEstimator:
        """Trains one model. `y` is ignored, unless it is `lengths` in the place hmmlearn has it."""
        rows, names = _rows(X, _lengths(X, y, lengths))
        given = {name: value for name, value in self.get_params().items() if value is not None}
        given |= given.pop("options", {})
        own = _roles(names, pool=True, encode=_encoding(given, rows[names]))
        self.result_ = _whole(_api.fit(rows, **own | given))
        self.n_features_in_ = len(names)
        self._symbol_type = rows[names[0]].dtype
        return self

    @property
    def transmat_(self) -> Floats:
        """The probability of a transition from the state of a row to that of a column."""
        p = self._fitted().parameters.query("parameter == 'p'")
        return p.pivot(index="state", columns="to", values="estimate").to_numpy()

    def predict_proba(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Floats:
        """Each state's probability at each row, given the rows up to it."""
        return self._probabilities("filtered", X, lengths)

    def predict(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Integers:
        """The likeliest state at each row, given the rows up to it."""
        return np.asarray(self.predict_proba(X, lengths).argmax(axis=1), np.int64)

    def smooth(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Floats:
        """Each state's probability at each row, with hindsight."""
        return self._probabilities("smoothed", X, lengths)

    def decode(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Integers:
        """The likeliest whole path of states, with hindsight."""
        path = self._regimes(X, lengths, ["viterbi"], hindsight=True)["viterbi"]
        return path.fillna(self._first_state().argmax()).to_numpy(np.int64)

    def score(self, X: ArrayLike, y: Any = None, lengths: ArrayLike | None = None) -> float:
        """The log-likelihood of all rows but the first `order` of each sequence."""
        scores = self._regimes(X, _lengths(X, y, lengths), ["log_score"], hindsight=False)
        return float(scores["log_score"].sum())

    def sample(
        self, n_samples: int = 1, random_state: int | None = None
    ) -> tuple[NDArray[Any], Integers]:
        """Draws rows and their states. The default seed is the estimator's."""
        seed = self.seed if random_state is None else random_state
        drawn = self._fitted().simulate(n_samples, seed=seed)
        values = drawn.filter(regex="^value")
        if not len(values.columns):
            values = drawn[["symbol"]].astype(self._symbol_type)
        return values.to_numpy(), drawn["state"].to_numpy(np.int64)

    def _fitted(self) -> _api.Result:
        if not hasattr(self, "result_"):
            raise NotFittedError("this RegimeEstimator is not fitted yet; call fit first")
        return self.result_

    def _model(self) -> dict[str, Any]:
        return next(self._fitted()._records("models.jsonl"))

    def _first_state(self) -> Floats:
        """The distribution of the state before the first scored row."""
        return np.array([_total(state) for state in self._model()["mu"]])

    def _probabilities(self, kind: str, X: ArrayLike, lengths: ArrayLike | None) -> Floats:
        first = self._first_state()
        columns = [f"{kind}_{state}" for state in range(len(first))]
        known = self._regimes(X, lengths, columns, hindsight=kind == "smoothed").to_numpy()
        # Rows that are history only say nothing of the state.
        return np.where(np.isnan(known), first, known)

    def _regimes(
        self, X: ArrayLike, lengths: ArrayLike | None, columns: list[str], hindsight: bool
    ) -> pd.DataFrame:
        """Gives columns of the table `regimes` for every row, with NaN where it has none."""
        model = self._model()
        rows, names = _rows(X, lengths)
        if len(names) != self.n_features_in_:
            raise InputError(f"X has {len(names)} columns, but the fit had {self.n_features_in_}")
        regimes = pd.DataFrame(np.nan, rows.index, columns)
        history = 0 if "symbols" in model else int(self.result_.run["settings"]["order"])
        scored = rows[rows.groupby("id")["id"].transform("size") > history]
        if len(scored):
            options = _roles(names, horizon=0, viterbi="path", no_report=True)
            applied = _whole(self.result_.apply(scored, threads=self.threads, **options))
            regimes = applied.regimes.set_index("time")[columns].reindex(rows.index)
        return regimes.groupby(rows["id"]).bfill() if hindsight else regimes

    def __repr__(self) -> str:
        given = [(name, value) for name, value in self.get_params().items() if value is not None]
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in given)})"

    def __sklearn_tags__(self) -> Any:
        # Only scikit-learn calls this, so it is there to import.
        from sklearn.utils import InputTags, Tags, TargetTags

        return Tags("density_estimator", TargetTags(False), input_tags=InputTags(allow_nan=True))


def _lengths(X: ArrayLike, y: Any, lengths: ArrayLike | None) -> Any:
    """Tells hmmlearn's second argument from scikit-learn's, which has an item for each row."""
    return y if lengths is None and y is not None and len(y) != np.shape(X)[0] else lengths


def _rows(X: ArrayLike, lengths: ArrayLike | None) -> tuple[pd.DataFrame, list[str]]:
    values = X if isinstance(X, np.ndarray) else np.asarray(X)
    if values.ndim not in (1, 2) or not values.size:
        raise InputError(f"X must have the shape (rows, columns), not {values.shape}")
    counts = np.atleast_1d(len(values) if lengths is None else lengths)
    if counts.dtype.kind not in "iu" or (counts < 1).any() or counts.sum() != len(values):
        raise InputError(f"`lengths` must be whole numbers above 0 that add up to {len(values)}")
    rows = pd.DataFrame(values).add_prefix("x")
    sequences = np.repeat(np.arange(len(counts)), counts)
    return rows.assign(id=sequences, time=np.arange(len(rows))), list(rows.columns)


def _roles(names: list[str], **others: Any) -> dict[str, Any]:
    return {"id": "id", "time": "time", "value": names, "missing": "marginalize"} | others


def _total(probabilities: float | dict[str, Any]) -> float:
    """Adds up the unseen symbols, which a model's JSON nests under each state."""
    if isinstance(probabilities, dict):
        return sum(map(_total, probabilities.values()))
    return probabilities


def _encoding(options: dict[str, Any], values: pd.DataFrame) -> str | None:
    """The encoding that leaves the values as they stand."""
    kind = options.get("observations", "markov")
    if kind in ("markov", "independent") and not options.keys() & {"bins", "edges"}:
        numbers = values.select_dtypes("number")
        if not (numbers.fillna(0) % 1).to_numpy().any():
            return "category"
    return {"volatility": "return", "poisson": None}.get(kind, "level")


def _whole(result: _api.Result) -> _api.Result:
    """An array has no place for a sequence that failed."""
    for row in result.summary.query("status == 'failed'").itertuples():
        raise InputError(in_python_words(f"sequence {row.id!s} cannot be used: {row.message!s}"))
    return result
