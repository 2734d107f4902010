#!/usr/bin/env python3
"""Writes prices.csv: simulated daily bars of made-up assets, with calm and wild spells."""

import datetime
import itertools
import math
import pathlib
import random
from collections.abc import Iterator

DAYS = 1000
# By asset: the first price, the daily volatility when calm and when wild, and the wild drift.
ASSETS = {
    "SIM-BANK": (40, 0.008, 0.026, -0.002),
    "SIM-COIN": (900, 0.018, 0.060, 0.001),
    "SIM-OIL": (65, 0.010, 0.032, -0.001),
    "SIM-TECH": (120, 0.009, 0.030, -0.001),
}
LEAVE_CALM, LEAVE_WILD, CALM_DRIFT = 0.01, 0.02, 0.0008
# When wild, part of yesterday's return is given back: a plain hidden Markov model cannot see that.
WILD_REVERSAL = -0.4
# The high and the low are those of a price every five minutes.
TRADES = 78
USUAL_VOLUME, VOLUME_NOISE = 1_000_000, 0.4


def weekdays() -> Iterator[datetime.date]:
    day = datetime.date(2021, 1, 4)
    while True:
        if day.weekday() < 5:
            yield day
        day += datetime.timedelta(days=1)


def bar(draws: random.Random, close: float, change: float, volatility: float) -> str:
    """The high and the low of a random walk that is tied to both closes, and a volume."""
    steps = [draws.gauss(0, volatility / math.sqrt(TRADES)) for _ in range(TRADES)]
    drift = (change - sum(steps)) / TRADES
    path = [close * math.exp(x - change) for x in itertools.accumulate(s + drift for s in steps)]
    volume = USUAL_VOLUME * math.sqrt(volatility / 0.01) * draws.lognormvariate(0, VOLUME_NOISE)
    return f"{max(path):.2f},{min(path):.2f},{volume:.0f}"


def rows(
    name: str, price: float, calm_volatility: float, wild_volatility: float, wild_drift: float
) -> Iterator[str]:
    draws, bar_draws = random.Random(name), random.Random(name + " bars")
    wild, change = False, 0.0
    for _, day in zip(range(DAYS), weekdays(), strict=False):
        volatility = wild_volatility if wild else calm_volatility
        yield f"{name},{day},{price:.2f},{bar(bar_draws, price, change, volatility)}\n"
        wild ^= draws.random() < (LEAVE_WILD if wild else LEAVE_CALM)
        if wild:
            change = draws.gauss(wild_drift + WILD_REVERSAL * change, wild_volatility)
        else:
            change = draws.gauss(CALM_DRIFT, calm_volatility)
        price *= math.exp(change)


with pathlib.Path(__file__).with_name("prices.csv").open("w", newline="") as out:
    out.write("ticker,date,close,high,low,volume\n")
    for asset, settings in ASSETS.items():
        out.writelines(rows(asset, *settings))
