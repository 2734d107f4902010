"""An estimator for arrays, in the manner of scikit-learn and hmmlearn."""

from __future__ import annotations

import inspect
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from mom import _api
from mom._errors import InputError, NotFittedError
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
        own: dict[str, Any] = {"pool": True, "missing": "marginalize"}
        own["encode"] = _encoding(given, rows[names])
        self.result_ = _whole(_api.fit(rows, **_roles(names) | own | given))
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
        filtered = self._regimes(X, lengths).filter(regex=r"^filtered_\d+$").to_numpy()
        # Rows that are history only say nothing of the state.
        return np.where(np.isnan(filtered), self._first_state(), filtered)

    def predict(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Integers:
        """The likeliest state at each row, given the rows up to it."""
        return np.asarray(self.predict_proba(X, lengths).argmax(axis=1), np.int64)

    def smooth(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Floats:
        """Each state's probability at each row, with hindsight."""
        return self._regimes(X, lengths).filter(regex=r"^smoothed_\d+$").bfill().to_numpy()

    def decode(self, X: ArrayLike, lengths: ArrayLike | None = None) -> Integers:
        """The likeliest whole path of states, with hindsight."""
        return self._regimes(X, lengths)["viterbi"].bfill().to_numpy(np.int64)

    def score(self, X: ArrayLike, y: Any = None, lengths: ArrayLike | None = None) -> float:
        """The log-likelihood of all rows but the first `order` of each sequence."""
        applied = self._apply(X, _lengths(X, y, lengths), no_regimes=True)
        return float(applied.summary["log_likelihood"].sum())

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

    def _first_state(self) -> Floats:
        """The distribution of the state before the first scored row."""
        mu = np.array(next(self._fitted()._records("models.jsonl"))["mu"], dtype=float)
        return np.asarray(mu.reshape(len(self.transmat_), -1).sum(axis=1))

    def _apply(self, X: ArrayLike, lengths: ArrayLike | None, **options: Any) -> _api.Result:
        rows, names = _rows(X, lengths)
        fitted = self._fitted()
        if len(names) != self.n_features_in_:
            raise InputError(f"X has {len(names)} columns, but the fit had {self.n_features_in_}")
        options |= {"missing": "marginalize", "threads": self.threads, "no_report": True}
        return _whole(fitted.apply(rows, horizon=0, viterbi="path", **_roles(names), **options))

    def _regimes(self, X: ArrayLike, lengths: ArrayLike | None) -> pd.DataFrame:
        regimes = self._apply(X, lengths).regimes
        return regimes.set_index("time").reindex(range(np.shape(X)[0]))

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


def _roles(names: list[str]) -> dict[str, Any]:
    return {"id": "id", "time": "time", "value": names}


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
        raise InputError(f"sequence {row.id!s} cannot be used: {row.message!s}")
    return result
