"""Frames go in and come back with their ids, times and numbers."""

import datetime
import io

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import QUICK, WALK

import mom
from mom._csv import read_csv
from mom._input import as_pandas, write_series
from mom._tables import to_frame

DAYS = pd.date_range("2024-03-08", periods=4)
IDS = ["007", "7", "=A1", "'=B", "'x", "NA", "-", "-a", "a,b", 'q"', "x\ny", " pad ", "#1", "Total"]
IDS += ["id", "日本", "2020-01-01", "1e5", '="1"', "c\r\nd"]


def test_ids_times_and_doubles_survive_a_fit_and_a_save(tmp_path):
    # These hours cross the end of summer time, when one local hour comes twice.
    times = pd.date_range("2024-11-02 09:30:00.000001", periods=60, freq="h", tz="America/New_York")
    scales = np.geomspace(1e-300, 1e300, len(IDS))
    wide = pd.DataFrame(np.outer(WALK, scales), index=times, columns=IDS)

    fitted = mom.fit(wide, states=1, **QUICK)
    fitted.save(tmp_path / "run")
    result = mom.load(tmp_path / "run")
    pd.testing.assert_frame_equal(result.regimes, fitted.regimes, check_exact=True)

    back = result.regimes.pivot(index="time", columns="id", values="value")[IDS]
    pd.testing.assert_frame_equal(
        back, wide[1:], check_exact=True, check_names=False, check_freq=False
    )
    assert set(result.summary["id"]) == set(result.parameters["model"]) == set(IDS)
    assert (result.summary["last_time"] == times[-1]).all()
    assert set(result.simulate(1)["id"]) == set(IDS)


def test_ids_that_csv_would_write_alike_stay_apart(tmp_path):
    result = mom.fit(pd.DataFrame({"=a": WALK, "'=a": WALK}), states=1, **QUICK)
    assert list(result.summary["id"]) == ["'=a", "=a"]
    with pytest.raises(mom.InputError, match='cannot tell.*format="parquet"'):
        result.save(tmp_path / "run")


@pytest.mark.parametrize("kind", ["int64", "Int32", "float64", "category"])
def test_whole_ids_join_the_tables_to_the_frame_and_to_each_other(kind):
    rows = pd.DataFrame({"permno": [7, 12] * 30, "step": np.arange(60) // 2, "close": WALK})
    rows = rows.astype({"permno": kind})
    result = mom.fit(rows, id="permno", states=1, **QUICK)
    joined = result.regimes.merge(result.states, left_on="id", right_on="model")
    assert len(joined.merge(rows, left_on=["id", "time"], right_on=["permno", "step"])) == 58


@pytest.mark.parametrize("sectors", [[1, 20], ["1", "20"]])
def test_pools_come_back_as_they_were_named(sectors):
    rows = pd.DataFrame({"id": [7, 12] * 30, "sector": sectors * 30, "close": WALK})
    result = mom.fit(rows, time="none", pool_by="sector", states=1, **QUICK)
    assert sorted(result.summary["model"]) == list(result.states["model"]) == sectors


@pytest.mark.parametrize("kind", ["float32", "Float32", "float32[pyarrow]"])
def test_single_precision_keeps_its_digits(kind, tmp_path):
    wide = pd.DataFrame({"a": pd.Series([99.99, 0.1], dtype=kind), "b": [1.5, 2.5]})
    assert written(wide, tmp_path)[0].splitlines()[1:3] == [b'"a",0,99.99', b'"a",1,0.1']


def test_categories_that_look_like_numbers_stay_categories():
    grades = np.random.default_rng(2).choice(["1", "2", "10"], 60)
    rows = pd.DataFrame({"account": [7, 12] * 30, "step": np.arange(60) // 2, "grade": grades})

    result = mom.fit(rows, states=1, restarts=1)

    joined = rows.merge(result.regimes, left_on=["account", "step"], right_on=["id", "time"])
    assert list(joined["symbol"]) == list(joined["value"]) == list(grades)
    assert list(result.apply(rows).regimes["value"]) == list(result.regimes["value"])


def test_polars_and_a_long_frame_give_what_a_wide_frame_gives(prices, fitted):
    rows = pl.from_pandas(prices).with_columns(pl.col("date").cast(pl.Date)).reverse()
    regimes = mom.fit(rows.lazy(), **QUICK).regimes
    pd.testing.assert_frame_equal(regimes, fitted.regimes, check_exact=True, check_dtype=False)


def written(data, tmp_path, **options):
    options, kinds = write_series(as_pandas(data), tmp_path / "series.csv", options)
    return (tmp_path / "series.csv").read_bytes(), options, kinds


@pytest.mark.parametrize(
    "index",
    [
        DAYS,
        DAYS.as_unit("s"),
        DAYS.tz_localize("Asia/Tokyo"),
        DAYS.tz_localize("America/Havana", nonexistent="shift_forward"),
        DAYS.tz_localize("UTC").tz_convert("America/New_York"),
        DAYS.tz_localize(datetime.timezone(datetime.timedelta(hours=5, minutes=30))),
        DAYS.tz_localize("dateutil/Europe/Paris"),
        DAYS + pd.Timedelta("9h 30min 1us"),
        pd.period_range("1959Q1", periods=4, freq="Q"),
        pd.period_range("2020-01", periods=4, freq="M"),
        DAYS - DAYS[1],
        pd.to_timedelta(["0s", "1ms", "1h", "2D"]),
        pd.Index([-1, 0, 20200101, 1_700_000_000]),
    ],
    ids=lambda index: str(index.dtype),
)
def test_a_time_is_read_as_it_was_written(index, tmp_path):
    content, _, kinds = written(pd.Series(WALK[:4], index), tmp_path)
    times = to_frame(read_csv(content), kinds)["time"]
    assert list(times) == list(index)
    assert [getattr(t, "utcoffset", int)() for t in times] == [
        getattr(t, "utcoffset", int)() for t in index
    ]


A, B = [1.5, 2.5, 3.5, 4.5], [5.5, 6.5, 7.5, 8.5]
TEXT_DAYS = DAYS.strftime("%Y-%m-%d")
LONG = pd.DataFrame({"permno": [1, 1, 2, 2], "day": DAYS[[0, 1, 0, 1]], "ret": A})


@pytest.mark.parametrize(
    ("data", "ids"),
    [
        (pd.Series(A), {"series"}),
        (pd.Series(A, DAYS, name="close"), {"close"}),
        (pd.Series(A, DAYS.rename("x"), name="x"), {"x"}),
        (np.array(A), {"series"}),
        (A, {"series"}),
        (np.array([A, B]).T, {"0", "1"}),
        (pl.Series("x", A), {"x"}),
        (pd.DataFrame({"a": A, "b": B}), {"a", "b"}),
        (pd.DataFrame({10: A, 20: B}, DAYS.date), {"10", "20"}),
        (pd.DataFrame({"OPEN": A, "LOW": B}, TEXT_DAYS), {"OPEN", "LOW"}),
        (pd.DataFrame({"when": TEXT_DAYS, "a": A, "b": B})[1:], {"a", "b"}),
        (pd.DataFrame({"d": DAYS, "a": A}).set_index("d", drop=False), {"a"}),
        (pd.DataFrame({("Close", "a"): A, ("Open", "a"): B, ("Close", "b"): B}, DAYS), {"a", "b"}),
        (pd.DataFrame({("a", "Close"): A, ("a", "Open"): B}, DAYS), {"a"}),
        (LONG, {"1", "2"}),
        (LONG.assign(volume=[5, 6, 7, 8]), {"1", "2"}),
        (LONG.set_index("day"), {"1", "2"}),
        (LONG.set_index(["permno", "day"])["ret"], {"1", "2"}),
        (LONG.convert_dtypes(dtype_backend="pyarrow"), {"1", "2"}),
    ],
)
def test_the_shape_of_a_frame_decides_its_series(data, ids, tmp_path):
    content, options, _ = written(data, tmp_path)
    rows = pd.read_csv(io.BytesIO(content), dtype=str)
    assert set(rows[options["id"][0]]) == ids
    assert not rows.duplicated(options["id"] + options["time"]).any()


def test_the_fields_of_one_asset_are_not_a_wide_frame(tmp_path):
    content, options, _ = written(pd.DataFrame({"Open": A, "Close": B}, DAYS), tmp_path)
    assert content.splitlines()[0].endswith(b'"Open","Close"')
    assert "id" not in options


@pytest.mark.parametrize("swapped", [False, True])
def test_each_ticker_keeps_its_other_fields_for_mom_to_guess(swapped, tmp_path):
    fields = ["High", "Low", "Close", "Adj Close", "Volume"]
    columns = pd.MultiIndex.from_product([fields, ["a", "b"]])
    bars = pd.DataFrame([range(10)], DAYS[:1], columns.swaplevel() if swapped else columns)
    assert written(bars, tmp_path)[0].splitlines() == [
        b'"id","time","Adj Close","High","Low","Close","Volume"',
        b'"a",2024-03-08,6,0,2,4,8',
        b'"b",2024-03-08,7,1,3,5,9',
    ]


@pytest.mark.filterwarnings("ignore::mom.MomWarning")
def test_bars_and_covariates_give_what_they_give_in_a_file(prices, tmp_path):
    close = prices.query("ticker == 'SIM-OIL'").set_index("date")["close"]
    high, low, volume, rate = np.random.default_rng(3).uniform(1, 1.03, (4, len(close)))
    bars = close.to_frame("Close").assign(High=close * high, Low=close / low, Volume=volume**99)
    bars = bars.assign(**{"Adj Close": close / 2, "rate": rate})
    bars.to_csv(tmp_path / "oil.csv")
    options = {"observations": "volatility", "states": 3, "scale_covariate": "rate"}
    expected = mom.fit(tmp_path / "oil.csv", **options)
    assert {"scale:range", "scale:volume", "scale:rate"} <= set(expected.parameters["parameter"])

    tickers = pd.concat({"oil": bars}, axis="columns")
    result = mom.fit(tickers, **options)
    for regimes in (
        result.regimes,
        result.apply(tickers).regimes,
        mom.fit(bars, **options).regimes,
    ):
        assert list(regimes["log_score"]) == list(expected.regimes["log_score"])


def test_a_series_of_a_wide_frame_runs_from_its_first_value_to_its_last(tmp_path):
    content, _, _ = written(pd.Series([None, 1.5, None, 2.5, None], name="a"), tmp_path)
    assert content.splitlines()[1:] == [b'"a",1,1.5', b'"a",2,', b'"a",3,2.5']
    content, _, _ = written(pd.Series(A[:2], DAYS[:2], name="a"), tmp_path, time="none")
    assert content.splitlines()[1:] == [b'"a",1,1.5', b'"a",2,2.5']


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pd.DataFrame(), "empty"),
        (pd.DataFrame([[1.0, 2.0]], columns=["a", "a"]), "same name"),
        (np.ones((2, 2, 2)), "dimensions"),
        (pd.DataFrame({"from": DAYS, "to": DAYS, "x": A}), "time="),
        (pd.DataFrame({("Bid", "a"): A, ("Ask", "a"): B}), "value="),
    ],
)
def test_a_frame_with_two_readings_is_refused(data, cause):
    with pytest.raises(mom.InputError, match=cause):
        mom.fit(data)


def test_dropped_nanoseconds_give_a_warning(tmp_path):
    with pytest.warns(mom.MomWarning, match="nanoseconds"):
        written(pd.Series(A, DAYS.as_unit("ns") + pd.Timedelta(1)), tmp_path)
