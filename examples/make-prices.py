#!/usr/bin/env python3
"""Writes prices.csv: simulated daily closes of made-up assets, with calm and wild spells."""

import datetime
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


def weekdays() -> Iterator[datetime.date]:
    day = datetime.date(2021, 1, 4)
    while True:
        if day.weekday() < 5:
            yield day
        day += datetime.timedelta(days=1)


def rows(
    name: str, price: float, calm_volatility: float, wild_volatility: float, wild_drift: float
) -> Iterator[str]:
    draws = random.Random(name)
    wild, change = False, 0.0
    for _, day in zip(range(DAYS), weekdays(), strict=False):
        yield f"{name},{day},{price:.2f}\n"
        wild ^= draws.random() < (LEAVE_WILD if wild else LEAVE_CALM)
        if wild:
            change = draws.gauss(wild_drift + WILD_REVERSAL * change, wild_volatility)
        else:
            change = draws.gauss(CALM_DRIFT, calm_volatility)
        price *= math.exp(change)


with pathlib.Path(__file__).with_name("prices.csv").open("w", newline="") as out:
    out.write("ticker,date,close\n")
    for asset, settings in ASSETS.items():
        out.writelines(rows(asset, *settings))
