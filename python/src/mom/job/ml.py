"""Stages for PySpark's pipelines. Start Spark with `spark.jars` set to `mom.jar_path()`."""

from collections.abc import Callable
from typing import Any, TypeVar

from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams
from pyspark.sql import DataFrame, SparkSession, is_remote

from mom._errors import MomError

__all__ = ["MomEstimator", "MomModel"]

T = TypeVar("T")
Stage = TypeVar("Stage", bound="_MomParams")


def _param(name: str, doc: str, converter: Callable[[Any], T]) -> "Param[T]":
    return Param(Params._dummy(), name, doc, converter)


def _require_rdds(dataset: DataFrame | None = None) -> None:
    if is_remote() or type(dataset).__module__.startswith("pyspark.sql.connect"):
        raise MomError(
            "Spark Connect has no RDDs and so cannot run mom; use a classic Spark session"
        )


def _require_jar() -> None:
    _require_rdds()
    session = SparkSession.getActiveSession() or SparkSession.builder.getOrCreate()
    jvm: Any = session._jvm
    if not jvm.org.apache.spark.util.Utils.classIsLoadable("mom.job.ml.MomModel"):
        raise MomError(
            "Spark lacks mom's jar; in a new Python process, start it with"
            ' SparkSession.builder.config("spark.jars", mom.jar_path())'
        )


class _MomParams(JavaParams, JavaMLWritable, JavaMLReadable[Any]):
    """The parameters of both stages. Each has a setter and a getter, such as `setStates`."""

    idCol = _param("idCol", "column of series ids", TypeConverters.toString)
    timeCol = _param("timeCol", "column of dates, timestamps or steps", TypeConverters.toString)
    valueCols = _param("valueCols", "columns of values", TypeConverters.toListString)
    covariateCols = _param("covariateCols", "columns in the mean", TypeConverters.toListString)
    transitionCovariateCols = _param(
        "transitionCovariateCols", "columns in the transitions' odds", TypeConverters.toListString
    )
    scaleCovariateCols = _param(
        "scaleCovariateCols", "columns in the logarithm of the scale", TypeConverters.toListString
    )
    poolCol = _param("poolCol", "one model for each value of this column", TypeConverters.toString)
    outputPrefix = _param("outputPrefix", "begins each added column", TypeConverters.toString)
    pool = _param("pool", "one model for all series", TypeConverters.toBoolean)
    encode = _param("encode", "what is modelled, such as log-return", TypeConverters.toString)
    observations = _param("observations", "the kind of model", TypeConverters.toString)
    bins = _param("bins", "number of bins", TypeConverters.toInt)
    states = _param("states", "number of hidden states", TypeConverters.toInt)
    order = _param("order", "how many observations the next depends on", TypeConverters.toInt)
    prior = _param("prior", "pseudo-observations of the prior", TypeConverters.toFloat)
    restarts = _param("restarts", "starts for each model", TypeConverters.toInt)
    seed = _param("seed", "decides the random starts", TypeConverters.toInt)
    options = _param("options", "other options of mom fit", TypeConverters.toListString)

    def setParams(self: Stage, **params: Any) -> Stage:
        """Sets parameters by name. `valueCol` stands for `valueCols` with one column."""
        if "valueCol" in params:
            params["valueCols"] = [params.pop("valueCol")]
        if unknown := [name for name in params if not self.hasParam(name)]:
            raise TypeError(f"there is no parameter {unknown[0]}; give other options in options=")
        return self._set(**params)

    def __getattr__(self, method: str) -> Callable[..., Any]:
        verb, name = method[:3], method[3:4].lower() + method[4:]
        param = getattr(type(self), "valueCols" if method == "setValueCol" else name, None)
        if verb not in ("get", "set") or not isinstance(param, Param):
            raise AttributeError(f"{type(self).__name__} has no attribute {method!r}")
        if verb == "get":
            return lambda: self.getOrDefault(name)
        if param.typeConverter is TypeConverters.toListString and name == param.name:
            # Lists may also be given as in Java, one item an argument.
            return lambda *items: self.setParams(
                **{name: items[0] if len(items) == 1 and not isinstance(items[0], str) else items}
            )
        return lambda value: self.setParams(**{name: value})

    def _transfer_params_from_java(self) -> None:
        super()._transfer_params_from_java()
        # PySpark leaves a default that is an array as an object of the JVM.
        for param, value in self._defaultParamMap.items():
            if param.typeConverter is TypeConverters.toListString:
                self._defaultParamMap[param] = list(value)

    @classmethod
    def read(cls) -> JavaMLReader[Any]:
        _require_jar()
        return super().read()


class MomModel(JavaModel, _MomParams):
    """Fitted models, which add to each row what `mom apply` would say of it."""

    def transform(self, dataset: DataFrame, params: Any = None) -> DataFrame:
        _require_rdds(dataset)
        return super().transform(dataset, params)

    def failures(self) -> dict[str, str]:
        """Returns why series could not be fitted, by their ids."""
        return dict(self._call_java("failures"))

    def warnings(self) -> dict[str, str]:
        """Returns what training warned of, by series id."""
        return dict(self._call_java("warnings"))


class MomEstimator(JavaEstimator[MomModel], _MomParams):
    """Fits models to a data frame of id, time and value, with the results of `mom fit`."""

    def __init__(self, **params: Any) -> None:
        super().__init__()
        _require_jar()
        self._java_obj = self._new_java_obj("mom.job.ml.MomEstimator", self.uid)
        # The defaults are the JVM's.
        self._transfer_params_from_java()
        self.setParams(**params)

    def _fit(self, dataset: DataFrame) -> MomModel:
        _require_rdds(dataset)
        return super()._fit(dataset)

    def _create_model(self, java_model: Any) -> MomModel:
        return MomModel(java_model)
