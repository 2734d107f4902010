"""A time among the options means what it would mean to pandas."""

import datetime

import pandas as pd
import pytest
from conftest import WALK

import mom

PLAIN = {"states": 1, "encode": "level", "observations": "gaussian", "order": 0, "restarts": 1}
DAYS = pd.date_range("2020-03-01", periods=60)
HOURS = pd.date_range("2020-03-05", periods=60, freq="3h")
TOKYO, NEW_YORK = "Asia/Tokyo", "America/New_York"


def at(text, zone):
    return pd.Timestamp(text, tz=zone)


@pytest.mark.parametrize(
    ("index", "first", "last"),
    [
        (DAYS.tz_localize(TOKYO), at("2020-03-05", TOKYO), at("2020-04-18", TOKYO)),
        (DAYS.tz_localize(NEW_YORK), at("2020-03-15", NEW_YORK), at("2020-04-18", NEW_YORK)),
        (DAYS.tz_localize(TOKYO), at("2020-03-04 15:00", "UTC"), at("2020-04-17 14:59", "UTC")),
        (HOURS.tz_localize(NEW_YORK), "2020-03-06 06:00", "2020-03-10"),
        (HOURS.tz_localize(TOKYO), at("2020-03-06", "UTC"), at("2020-03-11 03:00", TOKYO)),
        (DAYS.as_unit("ns"), DAYS.as_unit("ns").values[3], datetime.datetime(2020, 4, 20)),
        (pd.period_range("1990Q1", periods=60, freq="Q"), pd.Period("1991Q2"), pd.Period("2000Q3")),
        (HOURS - HOURS[0], pd.Timedelta(hours=6), datetime.timedelta(days=5)),
    ],
)
def test_a_window_holds_the_rows_that_pandas_would_select(index, first, last):
    series = pd.Series(WALK, index)
    zone = getattr(index, "tz", None)
    bounds = [t.tz_convert(zone) if isinstance(t, pd.Timestamp) else t for t in (first, last)]
    expected = series.loc[bounds[0] : bounds[1]]

    regimes = mom.fit(series, from_=first, to=last, **PLAIN).regimes

    assert 20 < len(expected) < 60
    assert list(regimes["time"]) == list(expected.index)
    assert list(regimes["value"]) == list(expected)


@pytest.mark.filterwarnings("ignore:.*indistinguishable")
@pytest.mark.parametrize("index", [DAYS.tz_localize(TOKYO), HOURS.tz_localize(TOKYO)])
def test_known_periods_are_on_the_clock_of_the_rows(index):
    # Midnights stand for whole days.
    first, last = index[16], index[24]
    day = pd.Timedelta(days=1)
    ends = {"from": [None, first, last + day], "to": [first - day, last, None]}
    known = pd.DataFrame(ends | {"state": [0, 1, 0]})

    options = PLAIN | {"states": 2, "prior": 0}
    result = mom.fit(pd.Series(WALK, index), known_states=known, **options)

    inside = (index >= first) & (index < last + day)
    means = result.parameters.query("parameter == 'intercept'")["estimate"]
    assert list(means) == pytest.approx([WALK[~inside].mean(), WALK[inside].mean()])


@pytest.mark.filterwarnings("ignore::mom.MomWarning")
def test_a_frame_of_future_covariates_moves_the_forecast():
    days = DAYS.tz_localize(TOKYO)
    rows = pd.DataFrame({"y": WALK, "rate": range(60)}, days)
    future = pd.DataFrame({"rate": [10.0, 500.0]}, days[-1] + pd.to_timedelta([1, 2], "D"))

    result = mom.fit(rows, value="y", covariate="rate", future=future, horizon=2, **PLAIN)

    fit = result.parameters.set_index("parameter")["estimate"]
    expected = fit["intercept"] + fit["covariate:rate"] * future["rate"]
    assert list(result.risk["mean"]) == pytest.approx(list(expected), abs=0.1)
    assert len(result.simulate(3, from_last=True)) == 3
