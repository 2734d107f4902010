"""Parquet and workbooks, which need no Spark, whether or not PySpark is installed."""

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from conftest import QUICK, command

import mom


@pytest.fixture(autouse=True)
def no_spark(monkeypatch, tmp_path):
    monkeypatch.setenv("SPARK_HOME", str(tmp_path))


def with_pyarrow(**settings):
    return lambda rows, path: pq.write_table(pa.table(rows), path, **settings)


def with_polars(**settings):
    return lambda rows, path: pl.from_pandas(rows).write_parquet(path, **settings)


WRITERS = {
    "pandas": pd.DataFrame.to_parquet,
    "index": lambda rows, path: rows.set_index(["ticker", "date"]).to_parquet(path),
    "categorical": lambda rows, path: rows.astype({"ticker": "category"}).to_parquet(path),
    "reversed": lambda rows, path: rows[::-1].to_parquet(path, index=False),
    **{codec: with_pyarrow(compression=codec) for codec in ("none", "gzip", "zstd", "lz4")},
    **{f"polars-{codec}": with_polars(compression=codec) for codec in ("snappy", "gzip", "lz4")},
    "polars": with_polars(),
    "int96": with_pyarrow(use_deprecated_int96_timestamps=True, version="1.0"),
    "pages": with_pyarrow(data_page_version="2.0", row_group_size=100, write_page_index=True),
    "checksums": with_pyarrow(write_page_checksum=True, write_statistics=False),
    "encodings": with_pyarrow(
        use_dictionary=False,
        column_encoding={
            "close": "BYTE_STREAM_SPLIT",
            "date": "DELTA_BINARY_PACKED",
            "ticker": "DELTA_BYTE_ARRAY",
        },
    ),
}


def test_parquet_of_every_writer_and_codec_is_read_and_written(prices, tmp_path):
    oil = prices.query("ticker == 'SIM-OIL'").reset_index(drop=True)
    (tmp_path / "in").mkdir()
    for name, write in WRITERS.items():
        write(oil.assign(ticker=name), tmp_path / "in" / f"{name}.parquet")

    options = ["--format", "parquet", "--states", 1, "--restarts", 1]
    done = command("fit", "--input", tmp_path / "in", "--output", tmp_path / "run", *options)

    assert done.returncode == 0, done.stderr
    assert all(line.startswith("mom: ") for line in done.stderr.splitlines())
    regimes = pd.read_parquet(tmp_path / "run/regimes.parquet")
    assert set(regimes["id"]) == set(WRITERS)
    for _, rows in regimes.groupby("id"):
        assert list(rows["value"]) == list(oil["close"][1:])
        assert list(pd.to_datetime(rows["time"]).dt.date) == list(oil["date"][1:].dt.date)


def test_partitioned_parquet_gives_what_the_frame_gives(prices, fitted, tmp_path):
    prices.to_parquet(tmp_path / "prices", partition_cols=["ticker"])
    regimes = mom.fit(tmp_path / "prices", **QUICK).regimes
    pd.testing.assert_frame_equal(regimes, fitted.regimes, check_exact=True)


def test_a_workbook_gives_what_the_frame_gives(prices, fitted, tmp_path):
    prices.to_excel(tmp_path / "prices.xlsx", sheet_name="closes", index=False, startrow=2)
    regimes = mom.fit(tmp_path / "prices.xlsx", sheet="closes", **QUICK).regimes
    pd.testing.assert_frame_equal(regimes, fitted.regimes, check_exact=True)


def test_parquet_that_cannot_be_read_is_refused(prices, tmp_path):
    prices.to_parquet(tmp_path / "brotli.parquet", compression="brotli")
    (tmp_path / "cut.parquet").write_bytes((tmp_path / "brotli.parquet").read_bytes()[:-9])
    for name, cause in {"brotli": "compressed with brotli", "cut": "cut short"}.items():
        with pytest.raises(mom.InputError, match=cause):
            mom.fit(tmp_path / f"{name}.parquet")
