#!/usr/bin/env python3
"""Writes tickets.csv: simulated daily counts at a help desk, with quiet and busy spells."""

import datetime
import pathlib
import random

DAYS = 730
# By spell: the mean count on a weekday, and the probability that the spell ends in a day.
MEAN = {"quiet": 6, "busy": 15}
LEAVE = {"quiet": 0.02, "busy": 0.08}
WEEKEND_SHARE = 0.5


def poisson(draws: random.Random, mean: float) -> int:
    count, waited = 0, draws.expovariate(mean)
    while waited < 1:
        count, waited = count + 1, waited + draws.expovariate(mean)
    return count


draws = random.Random("tickets")
spell = "quiet"
with pathlib.Path(__file__).with_name("tickets.csv").open("w", newline="") as out:
    out.write("date,tickets,weekend\n")
    for number in range(DAYS):
        day = datetime.date(2023, 1, 1) + datetime.timedelta(days=number)
        if draws.random() < LEAVE[spell]:
            spell = "busy" if spell == "quiet" else "quiet"
        weekend = day.weekday() >= 5
        count = poisson(draws, MEAN[spell] * (WEEKEND_SHARE if weekend else 1))
        out.write(f"{day},{count},{weekend:d}\n")
