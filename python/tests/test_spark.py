"""The Spark ML stages on PySpark, and the command on PySpark's Spark."""

import os
import re

import pandas as pd
import pytest
from conftest import FORMAT_1, PRICES, QUICK, ROOT, table
from pyspark.ml import Pipeline, PipelineModel
from pyspark.sql import SparkSession

import mom
from mom.job.ml import MomEstimator, MomModel

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


@pytest.fixture(scope="module")
def spark():
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", mom.jar_path())
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", 2)
        .getOrCreate()
    )
    yield session
    session.stop()


def read(spark, path):
    return spark.read.csv(str(path), "ticker string, date date, close double", header=True)


def scores(model, rows):
    scored = model.transform(rows).where("regime_state is not null").orderBy("ticker", "date")
    return [row.regime_log_score for row in scored.collect()]


def test_a_saved_pipeline_gives_the_commands_numbers(spark, command_run, tmp_path):
    stage = MomEstimator(idCol="ticker", timeCol="date", **QUICK).setValueCol("close")
    Pipeline(stages=[stage.setOptions("--states=2")]).save(str(tmp_path / "stages"))
    rows = read(spark, PRICES)
    Pipeline.load(str(tmp_path / "stages")).fit(rows).save(str(tmp_path / "fitted"))
    fitted = PipelineModel.load(str(tmp_path / "fitted"))

    assert scores(fitted, rows) == list(table(command_run / "regimes.csv")["log_score"])
    model = fitted.stages[0]
    assert isinstance(model, MomModel)
    assert (model.getBins(), model.getValueCols(), model.failures()) == (3, ["close"], {})
    assert "p_state" in model.setOutputPrefix("p_").transform(rows.limit(0)).columns


def test_a_model_that_java_saved_in_format_1_loads(spark, tmp_path):
    model = MomModel.load(str(FORMAT_1 / "spark-ml-model"))
    PipelineModel([model]).save(str(tmp_path / "pipeline"))
    pipeline = PipelineModel.load(str(tmp_path / "pipeline"))

    expected = list(table(FORMAT_1 / "run/regimes.csv")["log_score"])
    assert scores(pipeline, read(spark, FORMAT_1 / "prices.csv")) == pytest.approx(expected, 1e-12)
    assert (model.getIdCol(), model.getOutputPrefix(), model.warnings()) == (
        "ticker",
        "regime_",
        {},
    )


def test_the_parameters_are_those_of_the_jvm(spark):
    stage = MomEstimator()
    assert [p.name for p in stage.params] == [p.name() for p in stage._java_obj.params()]
    assert (stage.getStates(), stage.isSet("states"), stage.getOptions()) == (2, False, [])
    with pytest.raises(TypeError, match="no parameter select"):
        MomEstimator(select="bic")


def test_spark_connect_is_told_why_it_cannot_run(monkeypatch):
    monkeypatch.setenv("SPARK_CONNECT_MODE_ENABLED", "1")
    with pytest.raises(mom.MomError, match="Spark Connect has no RDDs"):
        MomEstimator()


def test_the_manuals_example_runs(spark, tmp_path, monkeypatch):
    code = re.search(r"```python\n([^`]*)```", (ROOT / "docs/library.md").read_text())[1]
    code = code.replace('"examples/prices.csv"', repr(str(PRICES)))
    variables = {}
    exec(code.replace('"regime-model"', repr(str(tmp_path / "model"))), variables)
    # A return needs one earlier row, and its autoregression one more.
    assert variables["regimes"].where("regime_state in (0, 1)").count() == 4 * 998


def test_what_spark_writes_is_read_without_it(spark, fitted, tmp_path, monkeypatch):
    # Spark's "lz4" is Hadoop's framing, which no other writer here makes.
    codecs = {"SIM-BANK": "lz4", "SIM-COIN": "snappy", "SIM-OIL": "zstd", "SIM-TECH": "gzip"}
    for ticker, codec in codecs.items():
        rows = read(spark, PRICES).where(f"ticker = '{ticker}'")
        rows.write.parquet(str(tmp_path / "prices"), "append", compression=codec)
    monkeypatch.setenv("SPARK_HOME", str(tmp_path))
    regimes = mom.fit(tmp_path / "prices", **QUICK).regimes
    pd.testing.assert_frame_equal(regimes, fitted.regimes, check_exact=True)


def test_parquet_and_master_find_pysparks_spark(prices, fitted, tmp_path, monkeypatch):
    monkeypatch.delenv("SPARK_HOME", raising=False)
    prices.to_parquet(tmp_path / "prices.parquet")
    settings = {"master": "local[2]", "conf": {"spark.ui.enabled": "false"}, "format": "parquet"}
    regimes = mom.fit(tmp_path / "prices.parquet", **settings, **QUICK).regimes
    pd.testing.assert_frame_equal(regimes, fitted.regimes, check_exact=True, check_dtype=False)
