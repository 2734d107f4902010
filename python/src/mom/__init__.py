"""Markov Observation Models: regimes, forecasts and risk for pandas, polars and PySpark."""

from typing import TYPE_CHECKING, Any

from mom._errors import InputError, MomError, MomWarning
from mom._launcher import jar_path

if TYPE_CHECKING:
    from mom._api import Result, apply, evaluate, fit, load, simulate
    from mom._estimator import RegimeEstimator

__version__ = "1.2.0"
__all__ = [
    "InputError",
    "MomError",
    "MomWarning",
    "RegimeEstimator",
    "Result",
    "apply",
    "evaluate",
    "fit",
    "jar_path",
    "load",
    "simulate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        # The mom command imports this package too, and should not wait for pandas.
        if name not in __all__:
            raise AttributeError(f"module 'mom' has no attribute {name!r}")
        from mom import _api, _estimator

        return getattr(_estimator if name == "RegimeEstimator" else _api, name)

    def __dir__() -> list[str]:
        return __all__
